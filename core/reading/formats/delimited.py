"""From text to cells: CSV, TSV and columns set apart by spaces."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import pyarrow as pa  # type: ignore[import-untyped]
from pyarrow import csv as arrow_csv

from ..cells.parsing import NUMBER, TEXT, kind_of, text_of
from ..cells.ranges import parse_range
from ..cells.sheet import CellRows, Sheet
from ..limits import MAX_SHEET_CELLS, MAX_SHEET_COLUMNS, size_fault
from ..options import SEPARATORS, ReadError, Survey
from ..vocabulary import NAME_COLUMNS, label_key

_SAMPLE_CHARACTERS = 200_000
_SAMPLE_LINES = 100
#: A cell such as (5, 7, 9), typed without the quotation marks that its commas need.
_UNQUOTED_TRIPLE = re.compile(
    r"(?<=[,;]) ?(\((?:[-\d.,]{1,20}; ?){2}[-\d.,]{1,20}\)|\((?:[-\d.]{1,20}, ?){2}[-\d.]{1,20}\))(?=[,;\r\n]|$)"
)


def split(text: str, separator: str | None, survey: Survey, *, in_part: bool = False) -> Sheet:
    if declared := re.match(r'"?sep=([,;|\t ])"?[,;\t ]*(?=[\r\n])', text, re.IGNORECASE):
        text = text[declared.end() :]
        separator = separator or next(name for name, mark in SEPARATORS.items() if mark == declared[1])
    ours = re.search(r"[\r\n]\[direction\]([,;])", text[:_SAMPLE_CHARACTERS])
    if ours and separator is None:
        separator = "comma" if ours[1] == "," else "semicolon"
    if not ours and "(" in text[:_SAMPLE_CHARACTERS]:
        text = _UNQUOTED_TRIPLE.sub(r'"\1"', text)
    if separator is None:
        separator = _likeliest(text[:_SAMPLE_CHARACTERS])
        if separator == "space":
            survey.note("Spaces are taken to separate the columns.", "separator")
    survey.separator = separator

    _check_size(text, separator, in_part)
    if len(text) > _SAMPLE_CHARACTERS and (sheet := _regular(text, separator)):
        return sheet
    rows: CellRows = []
    width = 0
    for row in _records(text, separator):
        # Unlike a list, a tuple of texts costs the garbage collector nothing.
        rows.append(tuple(row))
        width = max(width, len(row))
        if len(rows) * width > MAX_SHEET_CELLS:
            raise ReadError(f"The file {size_fault(len(rows), width)}")
    if not ours:
        _check_quotes(text, rows, SEPARATORS[separator])
    by_custom = _omits_corner_by_custom(rows, separator, text)
    shifted = not by_custom and _seems_to_omit_corner(rows)
    if by_custom or shifted:
        top = next(i for i, row in enumerate(rows) if row)
        rows[top] = ("", *rows[top])
    return replace(Sheet.of(rows, separator), header_shifted=shifted)


def _regular(text: str, separator: str) -> Sheet | None:
    """Arrow splits a large file much faster, if each line is one row of the same length. None if that is not so."""
    mark = SEPARATORS[separator]
    if separator == "space" or f'{mark} "' in text or re.search(rf"[{mark}] [-\d]", text[:10_000]):
        return None
    width = len(next(_records(text[:_SAMPLE_CHARACTERS], separator)))
    names = list(map(str, range(width)))
    try:
        table = arrow_csv.read_csv(
            io.BytesIO(text.encode()),
            arrow_csv.ReadOptions(use_threads=False, column_names=names, block_size=2**27),
            arrow_csv.ParseOptions(delimiter=mark, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    if width < 2 or len(table) != _line_count(text) or len(table) * width > MAX_SHEET_CELLS:
        return None
    return Sheet.of_columns([column.combine_chunks() for column in table.columns], separator)


def _line_count(text: str) -> int:
    return (text.count("\n") or text.count("\r")) + (not text.endswith(("\n", "\r")))


def _check_size(text: str, separator: str, in_part: bool) -> None:
    """Refuse a file that is plainly too large without splitting all of it."""
    if (count := _line_count(text)) > MAX_SHEET_COLUMNS:
        widths = sorted(map(len, islice(_records(text[: 5 * _SAMPLE_CHARACTERS], separator), 20)))
        width = widths[len(widths) // 2]
        if size_fault(count, width, in_part=in_part):
            lines = islice(re.finditer(r"\d[^\r\n]*", text), MAX_SHEET_CELLS // max(width, 3) + 1)
            if fault := size_fault(sum(1 for _ in lines), width, in_part=in_part):
                raise ReadError(f"The file {fault}", None if size_fault(count, width, in_part=True) else "cells")


def _records(text: str, separator: str) -> Iterator[list[str]]:
    lines: Iterator[str] = io.StringIO(text, newline="")
    mark = SEPARATORS[separator]
    if separator == "space":
        # Where wide gaps set the columns apart, a single space belongs to a name.
        sample = [line.strip() for line in islice(io.StringIO(text, newline=""), _SAMPLE_LINES) if line.strip()]
        wide = r"[ \t]{2,}|\t"
        counts = [len(re.split(wide, line)) for line in sample[1:]]
        if counts and min(counts) == max(counts) > 1 and not re.search(r"(^|  )[-\d.,]+ [-\d.,]+( |$)", sample[-1]):
            lines, mark = (re.sub(wide, "\t", line.strip()) for line in lines), "\t"
        else:
            lines = (line.strip().replace("\t", " ") for line in lines)
    reader = csv.reader(lines, delimiter=mark, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        raise ReadError(
            f"A cell that reaches line {reader.line_num:,} is too long. Look for an unclosed quotation mark."
        ) from None


def _likeliest(sample: str) -> str:
    """The separator that leaves the most digits inside whole numbers."""
    digits = dict.fromkeys(SEPARATORS, 0)
    for name in SEPARATORS:
        try:
            for row in islice(_records(sample, name), _SAMPLE_LINES):
                if len(row) > 1:
                    numbers = "".join(cell for cell in row[:50] if kind_of(cell) >= NUMBER or _is_range(cell))
                    digits[name] += sum(map(str.isdigit, numbers))
        except ReadError:
            continue
    # Spaces also occur inside names, so they must do much better than a real separator.
    digits["space"] //= 2
    if any(digits.values()):
        return max(digits, key=lambda name: digits[name])
    return max(("comma", "semicolon", "tab"), key=lambda name: sample.count(SEPARATORS[name]))


def _is_range(cell: str) -> bool:
    return bool(re.search(r"\.\.|to|[±(…\[]|,.*,|\+/?-", cell) and parse_range(cell))


def _check_quotes(text: str, rows: CellRows, mark: str) -> None:
    """An unclosed quotation mark swallows the lines after it into one cell."""
    if '"' in text and (_line_count(text) > len(rows) or text.count('"') % 2):
        for number, row in enumerate(rows, start=1):
            for cell in map(str, row):
                spilt = ("\n" in cell or "\r" in cell) and re.search(rf"{re.escape(mark)}\s*-?\d[\d.,]*[\r\n]", cell)
                if spilt and (mark != " " or len(row) == 1):
                    raise ReadError(f"Row {number:,} opens a quotation mark and does not close it.")


def _omits_corner_by_custom(rows: CellRows, separator: str, text: str) -> bool:
    """Return whether the names column lacks its heading, as is usual from R and in tables set out with spaces."""
    filled = [row for row in rows[:_SAMPLE_LINES] if row]
    customary = separator in ("space", "tab") or text.lstrip().startswith('"')
    return customary and _header_is_one_short(filled) and all(row[-1] != "" for row in filled[1:])


def _seems_to_omit_corner(rows: CellRows) -> bool:
    """Return whether every row begins with a name and is one cell longer than a header that has none for names."""
    filled = [row for row in rows if row]
    if not _header_is_one_short(filled) or label_key(text_of(filled[0][0])) in NAME_COLUMNS:
        return False
    body = filled[1:]
    return any(row[-1] != "" for row in body) and all(kind_of(row[0]) == TEXT for row in body)


def _header_is_one_short(rows: CellRows) -> bool:
    if len(rows) < 2 or any(len(row) != len(rows[0]) + 1 for row in islice(rows, 1, None)):
        return False
    # A title is no header: the line under it holds no number.
    return all(kind_of(cell) == TEXT for cell in rows[0]) and any(kind_of(cell) >= NUMBER for cell in rows[1])
