"""Printing for people, and writing files."""

import sys
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from ..model import SteadyrankError, columns_wide, quoted
from ..writing import Section, cell_text, numeric_columns, tables

_MAX_ROWS = 100


def show_table(title: str, frame: pd.DataFrame) -> None:
    body = frame.head(_MAX_ROWS).itertuples(index=False, name=None)
    rows = [[" ".join(cell_text(cell).split()) for cell in row] for row in (tuple(frame.columns), *body)]
    widths = [max(map(columns_wide, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    right = numeric_columns(frame)
    print(f"\n{title}")
    for row in rows:
        pads = (" " * (width - columns_wide(text)) for text, width in zip(row, widths, strict=True))
        print(
            "  ".join(
                pad + text if flush else text + pad for text, pad, flush in zip(row, pads, right, strict=True)
            ).rstrip()
        )
    if len(frame) > _MAX_ROWS:
        print(f"The first {_MAX_ROWS} of {len(frame):,} rows. The other formats have them all.")


def show_section(section: Section) -> None:
    if section.terminal:
        print("", *section.terminal, sep="\n")
    for title in section.terminal_tables:
        show_table(title, tables.with_percentages(section.tables[title], section.percent))


def show_notices(notices: Iterable[str], *, aside: bool = False) -> None:
    """With `aside`, on standard error, so that standard output stays one clean table."""
    lines = [f"Notice: {notice}" for notice in notices]
    if lines and aside:
        print(*lines, sep="\n", file=sys.stderr)
    elif lines:
        print("", *lines, sep="\n")


def show_csv(text: str) -> None:
    sys.stdout.write(text.replace("\r\n", "\n"))


def write_file(name: str, content: bytes, inputs: Iterable[str] = ()) -> None:
    """Write a file, unless it is one of the `inputs`."""
    path = Path(name)
    try:
        if path.exists() and any(path.samefile(other) for other in inputs):
            raise SteadyrankError(f"Writing {quoted(name)} would overwrite the input. Choose another name.")
        path.write_bytes(content)
    except OSError as error:
        raise SteadyrankError(f"Cannot write {quoted(name)}: {str(error.strerror).lower()}.") from None
