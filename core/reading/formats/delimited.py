"""Splits text into cells: CSV, TSV and columns set apart by spaces."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import pyarrow as pa  # type: ignore[import-untyped]
from pyarrow import csv as arrow_csv

from ..cells.parsing import NUMBER, TEXT, kind_of, text_of
from ..cells.ranges import parse_range
from ..cells.sheet import CellRows, Sheet
from ..limits import MAX_SHEET_CELLS, too_many_cells
from ..options import SEPARATORS, FileNotes, ReadError
from ..vocabulary import NAME_COLUMNS, label_key

#: How much of a file is looked at to guess its form.
_SAMPLE_CHARACTERS = 200_000
_SAMPLE_LINES = 100
_SAMPLE_COLUMNS = 50
#: A cell such as (5, 7, 9), typed without the quotation marks that its commas need.
_UNQUOTED_TRIPLE = re.compile(
    r"(?<=[,;]) ?(\((?:[-\d.,]{1,20}; ?){2}[-\d.,]{1,20}\)|\((?:[-\d.]{1,20}, ?){2}[-\d.]{1,20}\))(?=[,;\r\n]|$)"
)
_WIDE_SPACE = re.compile(r"[ \t]{2,}|\t")


def split(text: str, separator: str | None, notes: FileNotes) -> Sheet:
    """Return the cells of a text. `separator` is a key of `SEPARATORS`, or None to have it guessed."""
    if declared := re.match(r'"?sep=([,;|\t ])"?[,;\t ]*(?=[\r\n])', text, re.IGNORECASE):
        text = text[declared.end() :]
        separator = separator or next(name for name, mark in SEPARATORS.items() if mark == declared[1])
    # A file that Steadyrank exported has this row, and needs no repairs.
    exported = re.search(r"[\r\n]\[direction\]([,;])", text[:_SAMPLE_CHARACTERS])
    if exported and separator is None:
        separator = "comma" if exported[1] == "," else "semicolon"
    if not exported and "(" in text[:_SAMPLE_CHARACTERS]:
        text = _UNQUOTED_TRIPLE.sub(r'"\1"', text)
    if separator is None:
        separator = _guess_separator(text[:_SAMPLE_CHARACTERS])
        if separator == "space":
            notes.note("Spaces are taken to separate the columns.", "separator")
    notes.separator = separator

    if len(text) > _SAMPLE_CHARACTERS and (sheet := _split_with_arrow(text, separator)):
        return sheet
    rows: CellRows = []
    width = 1
    for row in _rows(text, separator):
        # Unlike a list, a tuple of texts costs the garbage collector nothing.
        rows.append(tuple(row))
        width = max(width, len(row))
        _check_size(len(rows), width)
    if not exported:
        _check_quotes(text, rows, SEPARATORS[separator])
    # R leaves out the heading of the names, and so do tables that are set out with spaces.
    is_custom = separator in ("space", "tab") or text.lstrip().startswith('"')
    filled = [row for row in rows if row]
    is_custom = is_custom and all(row[-1] != "" for row in filled[1:_SAMPLE_LINES])
    if lacks_corner := _lacks_corner(filled, is_custom):
        rows[rows.index(filled[0])] = ("", *filled[0])
    return replace(Sheet.of(rows, separator), header_shifted=lacks_corner and not is_custom)


def _split_with_arrow(text: str, separator: str) -> Sheet | None:
    """Split a large file fast. Return None unless each line is one row, of one length and without padded cells."""
    mark = SEPARATORS[separator]
    padded = re.search(rf"[{mark}] [-\d]", text[:10_000]) or ('"' in text and f'{mark} "' in text)
    if separator == "space" or padded:
        return None
    width = len(next(_rows(text[:_SAMPLE_CHARACTERS], separator)))
    names = list(map(str, range(width)))
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(text.encode()),
            arrow_csv.ReadOptions(use_threads=False, column_names=names, block_size=2**27),
            arrow_csv.ParseOptions(delimiter=mark, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    # Only between quotation marks can a row span lines.
    if width < 2 or ('"' in text and len(table) != _line_count(text)):
        return None
    _check_size(len(table), width)
    return Sheet.of_columns([column.combine_chunks() for column in table.columns], separator)


def _line_count(text: str) -> int:
    return (text.count("\n") or text.count("\r")) + (not text.endswith(("\n", "\r")))


def _check_size(height: int, width: int) -> None:
    if height * width > MAX_SHEET_CELLS:
        raise ReadError(f"The file {too_many_cells(height, width)}")


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    """Yield the cells of each line. Where wide spaces separate the cells, a single space stays within its cell."""
    lines: Iterator[str] = io.StringIO(text, newline="")
    mark = SEPARATORS[separator]
    if separator == "space" and _has_wide_spaces(text):
        lines, mark = (_WIDE_SPACE.sub("\t", line.strip()) for line in lines), "\t"
    elif separator == "space":
        lines = (line.strip().replace("\t", " ") for line in lines)
    reader = csv.reader(lines, delimiter=mark, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        raise ReadError(
            f"A cell that reaches line {reader.line_num:,} is too long. Look for an unclosed quotation mark."
        ) from None


def _has_wide_spaces(text: str) -> bool:
    """Return whether runs of spaces set the columns apart, so that a single space belongs to a name."""
    sample = [line.strip() for line in islice(io.StringIO(text, newline=""), _SAMPLE_LINES) if line.strip()]
    widths = {len(_WIDE_SPACE.split(line)) for line in sample[1:]}
    two_close_numbers = r"(^|  )[-\d.,]+ [-\d.,]+( |$)"
    return len(widths) == 1 and widths != {1} and not re.search(two_close_numbers, sample[-1])


def _guess_separator(sample: str) -> str:
    """Return the separator that puts the most digits in cells that are numbers or ranges."""
    digits = dict.fromkeys(SEPARATORS, 0)
    for name in SEPARATORS:
        with suppress(ReadError):
            for row in islice(_rows(sample, name), _SAMPLE_LINES):
                if len(row) > 1:
                    digits[name] += sum(map(str.isdigit, "".join(filter(_is_figure, row[:_SAMPLE_COLUMNS]))))
    # Spaces also occur inside names, so they must do much better than a real separator.
    digits["space"] //= 2
    if any(digits.values()):
        return max(digits, key=lambda name: digits[name])
    return max(("comma", "semicolon", "tab"), key=lambda name: sample.count(SEPARATORS[name]))


def _is_figure(cell: str) -> bool:
    """Return whether a cell is a number or a range."""
    signs_of_a_range = r"\.\.|to|[±(…\[]|,.*,|\+/?-"
    return kind_of(cell) >= NUMBER or bool(re.search(signs_of_a_range, cell) and parse_range(cell))


def _check_quotes(text: str, rows: CellRows, mark: str) -> None:
    """Refuse a file in which an unclosed quotation mark has pulled the following lines into one cell."""
    if '"' not in text or (_line_count(text) <= len(rows) and text.count('"') % 2 == 0):
        return
    end_of_a_row = re.compile(rf"{re.escape(mark)}\s*-?\d[\d.,]*[\r\n]")
    for number, row in enumerate(rows, start=1):
        if (mark != " " or len(row) == 1) and any(end_of_a_row.search(str(cell)) for cell in row):
            raise ReadError(f"Row {number:,} opens a quotation mark and does not close it.")


def _lacks_corner(rows: CellRows, is_custom: bool) -> bool:
    """Return whether the header is one cell shorter than every other row, for want of a heading for the names."""
    if len(rows) < 2 or any(len(row) != len(rows[0]) + 1 for row in islice(rows, 1, None)):
        return False
    # A title is no header: the line under it holds no number.
    is_header = all(kind_of(cell) == TEXT for cell in rows[0]) and any(kind_of(cell) >= NUMBER for cell in rows[1])
    has_names = label_key(text_of(rows[0][0])) not in NAME_COLUMNS and all(kind_of(row[0]) == TEXT for row in rows[1:])
    return is_header and (is_custom or has_names) and any(row[-1] != "" for row in rows[1:])
