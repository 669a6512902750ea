"""What a block that was pasted into a grid stands for.

The browser has laid the block over the cells, as a spreadsheet would. That is right for plain values, but not for
a whole table, for headings above values, or for a list of criteria that runs down the page.
"""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice, repeat, zip_longest

from ...decision import Criterion, Decision, ValueRange, new_key
from ...model import SteadyrankError, name_key
from ..cells.parsing import direction_of
from ..limits import check_matrix
from .cells import typed_cell
from .edits import HEAD_ROWS, NAME_COLUMN, NAME_ROW, SWITCH_COLUMN, SWITCH_TEXTS, GridEdit, Paste

Lines = Sequence[Sequence[str]]


def matrix_paste(decision: Decision, paste: Paste, laid: GridEdit) -> GridEdit | None:
    """Return the edit of the matrix that a paste stands for, or None if it is a table of its own, to read as a file.

    `laid` is the edit that the browser made of it.

    Raises:
        SteadyrankError: if the matrix would grow past a limit, or a list of criteria has too many columns.
    """
    if not paste.is_laid or _is_comma_separated_table(lines := _lines(paste.text)):
        return None
    # New rows and columns keep the keys that the browser gave them, since it may have sent more edits for them.
    row_keys = _extended(decision.originals.keys, (row for row, _ in laid.cells if row not in HEAD_ROWS))
    column_keys = _extended([NAME_COLUMN, *(one.key for one in decision.criteria)], (key for _, key in laid.cells))
    check_matrix(len(row_keys), len(column_keys) - 1)
    row = 0 if paste.row in HEAD_ROWS else _index(row_keys, paste.row)
    column = _index(column_keys, paste.column)

    if paste.row in HEAD_ROWS and (listed := _listed_criteria(lines, paste.row, column)):
        fields = HEAD_ROWS[HEAD_ROWS.index(paste.row) :]
        if any(text.strip() for line in listed for text in line[len(fields) :]):
            raise SteadyrankError(
                "The paste has more than a name, a direction, a weight and two bounds to a criterion."
            )
        check_matrix(len(decision.originals), max(column, 1) + len(listed) - 1)
        return _laid(list(zip_longest(*listed, fillvalue=""))[: len(fields)], fields, column_keys[max(column, 1) :])

    if paste.row == NAME_ROW:
        is_headed = len(lines) > 1 and (column == 0 or not _are_directions(lines[1]))
    else:
        is_headed = paste.row not in HEAD_ROWS and _has_headings(lines, decision.criteria, skip=int(column == 0))
    is_too_wide = paste.row not in HEAD_ROWS and column + max(map(len, lines)) > len(decision.criteria) + 1
    if (is_headed or is_too_wide) and _is_own_table(decision, lines[is_headed:], row, column, is_headed=is_headed):
        return None
    return _laid(lines, [NAME_ROW, *row_keys[row:]], column_keys[column:]) if is_headed else laid


def is_candidates_table(decision: Decision, paste: Paste) -> bool:
    """Return whether a paste into the candidates' grid has headings or too many columns, and so is read as a file."""
    if not paste.is_laid:
        return True
    lines = _lines(paste.text)
    keys = [NAME_COLUMN, *(criterion.key for criterion in decision.criteria)]
    if paste.column == SWITCH_COLUMN and lines[-1][0] in SWITCH_TEXTS:
        return False
    column = keys.index(paste.column) if paste.column in keys else 0
    is_too_wide = any(text.strip() for line in lines for text in line[len(keys) - column :])
    has_headings = _has_headings(lines, decision.criteria, skip=int(column == 0))
    return is_too_wide or has_headings or _is_comma_separated_table(lines)


def _is_own_table(decision: Decision, values: Lines, row: int, column: int, *, is_headed: bool) -> bool:
    """Return whether a block with headings, or one too wide for the matrix, is not meant to join that matrix."""
    if max(map(len, values)) == 1:
        return False
    if column == 0:
        return row == 0 or is_headed
    has_names = not any(_is_value(line[0]) for line in values)
    # Values for more rows than a blank start has would all wait for their names.
    return has_names or (len(values) > len(decision.originals) and not decision.originals.filled_cells())


def _listed_criteria(lines: Lines, row: str, column: int) -> Lines:
    """Return the lines of a paste into a row of the head, without any headings, if each is about one criterion."""
    if len(lines) < 2:
        return []
    if all(len(line) == 1 for line in lines):
        are_names = column > 0 and not any(_is_value(line[0]) or direction_of(line[0]) for line in lines[1:])
        return lines if row != NAME_ROW or are_names else []
    for listed in (lines, lines[1:]):
        names, directions = ([line[index] if index < len(line) else "" for line in listed] for index in (0, 1))
        if row == NAME_ROW and _are_directions(directions) and not any(map(_is_value, directions)):
            return [] if _are_directions(names) else listed
    return []


def _has_headings(lines: Lines, criteria: Sequence[Criterion], skip: int) -> bool:
    """Return whether the first line has words above numbers, or the criteria's names. `skip` columns do not count."""
    if len(lines) < 2:
        return False
    words = {name_key(word) for criterion in criteria for word in criterion.words}
    pairs = list(zip_longest(lines[0], lines[-1], fillvalue=""))[skip:]
    above_numbers = [first for first, last in pairs if _is_value(last)]
    are_words = all(_is_heading(text) and name_key(text) not in words for text in above_numbers)
    names = {criterion.name for criterion in criteria}
    return bool(above_numbers and are_words) or sum(text.strip() in names for text in lines[0]) > 1


def _is_comma_separated_table(lines: Lines) -> bool:
    """Return whether lines without tabs are the text of a CSV file with headings."""
    if any(len(line) > 1 for line in lines) or _is_number(lines[-1][0]):
        return False
    split = [re.split("[,;]", line[0]) for line in (*lines[:1], *lines[1:][-1:])]
    return len(split[0]) > 1 and _has_headings(split, (), skip=1)


def _is_value(text: str) -> bool:
    """Return whether a text begins like a number or a range, with any sign or currency before it."""
    return bool(re.match(r"[\W_]*\d", text)) or _is_number(text)


def _is_number(text: str) -> bool:
    return isinstance(typed_cell(text, Criterion("", "")), float | ValueRange)


def _is_heading(text: str) -> bool:
    return not _is_value(text) and isinstance(typed_cell(text, Criterion("", "")), str)


def _are_directions(texts: Sequence[str]) -> bool:
    """Return whether each text is a direction or empty, and not all are numbers such as 1."""
    stated = [text.strip() for text in texts if text.strip()]
    return all(map(direction_of, stated)) and not all(map(_is_value, stated))


def _laid(lines: Lines, rows: Sequence[str], columns: Sequence[str]) -> GridEdit:
    """Return the edit that writes lines into these rows and columns, and into new ones where those run out."""

    def enough(keys: Sequence[str], count: int) -> list[str]:
        return list(islice(chain(keys, (new_key() for _ in repeat(None))), count))

    columns = enough(columns, max(map(len, lines)))
    cells = {
        (row, column): text.strip()
        for row, line in zip(enough(rows, len(lines)), lines, strict=True)
        for column, text in zip(columns, line, strict=False)
    }
    # An empty heading leaves a criterion its name.
    return GridEdit({cell: text for cell, text in cells.items() if text or cell[0] != NAME_ROW})


def _extended(keys: Iterable[str], more: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(chain(keys, more)))


def _index(keys: Sequence[str], key: str) -> int:
    return keys.index(key) if key in keys else len(keys)


def _lines(text: str) -> list[list[str]]:
    """Return the cells of tab-separated text. There is at least one line, and each has at least one cell."""
    try:
        lines = list(csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), delimiter="\t"))
    except csv.Error:
        # A quotation mark that is never closed makes one endless cell.
        lines = [line.split("\t") for line in text.splitlines()]
    return [line or [""] for line in lines] or [[""]]
