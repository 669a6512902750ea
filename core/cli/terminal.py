"""Printing for people, and writing files."""

import re
import sys
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from ..model import Notice, SteadyrankError, display_width, quoted
from ..reading import Survey
from ..results import Comparison, cautions_of
from ..writing import Section, cell_text, numeric_columns, with_even_decimals, with_percentages

_MAX_ROWS = 100
_BAR_WIDTH = 30
#: The escape sequence that erases the rest of a terminal's line.
_ERASE = "\033[K"
#: Control characters other than tab and newline.
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
#: The flag that answers each kind of caution.
_REMEDIES = {
    "likely-cost": "--cost NAME or --benefit NAME",
    "weight-paradox": "--variant monotone",
    "dominant-weight": "--weights W1,W2,... or equal",
    "unseen-difference": "--guard expanded",
    "uneven-judges": "--even-judges",
}


def printable(text: str) -> str:
    """Return the text with a replacement sign for each control character, which a terminal would obey."""
    return _CONTROLS.sub("\N{REPLACEMENT CHARACTER}", text.replace("\r\n", "\n"))


def say(*lines: str, aside: bool = False) -> None:
    """Print lines safely. With `aside` they go to standard error, so that standard output stays one clean table."""
    print(*map(printable, lines), sep="\n", file=sys.stderr if aside else sys.stdout)


def show_cautions(comparison: Comparison, *, aside: bool = False) -> None:
    """Print each caution, with the flag that answers it."""
    for caution in cautions_of(comparison):
        remedy = f" [{_REMEDIES[caution.code]}]" if caution.code in _REMEDIES else ""
        say(f"Caution: {caution.text}{remedy}", aside=aside)


def show_readings(survey: Survey | None, *, aside: bool = False, refused: bool = False) -> None:
    """List a file's readings, if the one that is taken is in doubt, or is refused and has rivals."""
    if survey is None or survey.certain or len(survey.offers) < (2 if refused else 1):
        return
    say("The readings, to take with --reading N:", aside=aside)
    for number, offer in enumerate(survey.offers, 1):
        state = (" (refused)" if refused else " (taken)") if number == survey.chosen else ""
        say(f"  {number}. {offer.summary}{state}", aside=aside)


def show_assumed_directions(notice: Notice | None) -> None:
    """Print the notice about assumed directions, if there is one, with the flag that states them."""
    if notice:
        say(f"{notice.text} [--directions cost,benefit,...]")


def show_table(title: str, frame: pd.DataFrame, *, even: bool = False) -> None:
    """Print a table's first rows in aligned columns. If `even`, all numbers in a column have the same decimals."""
    shown = frame.head(_MAX_ROWS)
    body = (with_even_decimals(shown, minus="-") if even else shown).itertuples(index=False, name=None)
    rows = [[printable(" ".join(cell_text(cell).split())) for cell in row] for row in (tuple(frame.columns), *body)]
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    is_numeric = numeric_columns(frame)
    say("", title)
    for row in rows:
        cells = map(_padded, row, widths, is_numeric)
        print("  ".join(cells).rstrip())
    if len(frame) > _MAX_ROWS:
        print(f"The first {_MAX_ROWS} of {len(frame):,} rows. The other formats have them all.")


def _padded(text: str, width: int, align_right: bool) -> str:
    """Return the text padded to a width on screen, where some characters take two columns."""
    padding = " " * (width - display_width(text))
    return padding + text if align_right else text + padding


def draw_progress_bar(share_done: float, text: str) -> None:
    """Draw a bar and a text over the current line of standard error, which must be a terminal."""
    bar = "#" * round(_BAR_WIDTH * share_done)
    print(f"\r[{bar:<{_BAR_WIDTH}}] {text}{_ERASE}", end="", file=sys.stderr, flush=True)


def clear_progress_bar() -> None:
    print(f"\r{_ERASE}", end="", file=sys.stderr, flush=True)


def show_section(section: Section) -> None:
    """Print the sentences and tables that a section of the results marks for the terminal."""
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
    """Write a file. Raise `SteadyrankError` if that fails, or if it would overwrite one of the `inputs`."""
    path = Path(name)
    try:
        if path.exists() and any(path.samefile(other) for other in inputs):
            raise SteadyrankError(f"Writing {quoted(name)} would overwrite the input. Choose another name.")
        path.write_bytes(content)
    except OSError as error:
        raise SteadyrankError(f"Cannot write {quoted(name)}: {str(error.strerror).lower()}.") from None
