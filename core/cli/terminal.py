"""Printing for people, and writing files."""

import re
import sys
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from ..model import SteadyrankError, display_width, quoted
from ..results import Comparison, cautions_of
from ..writing import Section, cell_text, numeric_columns, with_even_decimals, with_percentages

_MAX_ROWS = 100
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_REMEDIES = {
    "likely-cost": "--cost NAME or --benefit NAME",
    "weight-paradox": "--variant monotone",
    "dominant-weight": "--weights W1,W2,... or equal",
    "unseen-difference": "--guard expanded",
}


def printable(text: str) -> str:
    """With a sign in place of each control character, which a terminal would obey."""
    return _CONTROLS.sub("\N{REPLACEMENT CHARACTER}", text.replace("\r\n", "\n"))


def say(*lines: str, aside: bool = False) -> None:
    """With `aside`, on standard error, so that standard output stays one clean table."""
    print(*map(printable, lines), sep="\n", file=sys.stderr if aside else sys.stdout)


def show_cautions(comparison: Comparison, *, aside: bool = False) -> None:
    """Each caution, with the flag that answers it."""
    for caution in cautions_of(comparison):
        remedy = f" [{_REMEDIES[caution.code]}]" if caution.code in _REMEDIES else ""
        say(f"Caution: {caution.text}{remedy}", aside=aside)


def show_table(title: str, frame: pd.DataFrame, *, even: bool = False) -> None:
    """If `even`, each column has one number of decimals."""
    shown = frame.head(_MAX_ROWS)
    body = (with_even_decimals(shown, minus="-") if even else shown).itertuples(index=False, name=None)
    rows = [[printable(" ".join(cell_text(cell).split())) for cell in row] for row in (tuple(frame.columns), *body)]
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    right = numeric_columns(frame)
    say("", title)
    for row in rows:
        pads = (" " * (width - display_width(text)) for text, width in zip(row, widths, strict=True))
        print(
            "  ".join(
                pad + text if flush else text + pad for text, pad, flush in zip(row, pads, right, strict=True)
            ).rstrip()
        )
    if len(frame) > _MAX_ROWS:
        print(f"The first {_MAX_ROWS} of {len(frame):,} rows. The other formats have them all.")


def show_section(section: Section) -> None:
    if section.terminal:
        say("", *section.terminal)
    for title in section.terminal_tables:
        show_table(title, with_percentages(section.tables[title], section.percent), even=True)


def show_notices(notices: Iterable[str], *, aside: bool = False) -> None:
    lines = [f"Notice: {notice}" for notice in notices]
    if lines and aside:
        say(*lines, aside=True)
    elif lines:
        say("", *lines)


def show_csv(text: str) -> None:
    sys.stdout.write(printable(text))


def write_file(name: str, content: bytes, inputs: Iterable[str] = ()) -> None:
    """Write a file, unless it is one of the `inputs`."""
    path = Path(name)
    try:
        if path.exists() and any(path.samefile(other) for other in inputs):
            raise SteadyrankError(f"Writing {quoted(name)} would overwrite the input. Choose another name.")
        path.write_bytes(content)
    except OSError as error:
        raise SteadyrankError(f"Cannot write {quoted(name)}: {str(error.strerror).lower()}.") from None
