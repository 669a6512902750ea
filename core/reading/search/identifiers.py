"""Columns of numbers that only identify their rows."""

import re

import numpy as np

from .. import vocabulary as words
from ..layout.columns import SheetColumn

#: Headings of IDs that are also the names of criteria.
_MAYBE_IDS = {"index", "code", "key", "row", "no", "phone", "nis"}
_CODED = re.compile(r"\w (number|num)$|^(kode|kod|codigo|cod|no|nomor) \w|代码|编码")


def is_id(column: SheetColumn, table: list[SheetColumn]) -> bool:
    """Tell whether a column's heading, place or numbers make it likelier to be an ID than a criterion."""
    if column.words is not None or (column.is_numeric and column.has_fractions):
        return False
    if column.key in _MAYBE_IDS or re.search(r"(?<!of) code$", column.key):
        is_large = column.is_whole and column.values.min() > 100 and column.key != "index"
        return _leads(column, table) or not column.is_numeric or column.counts_up or is_large
    if (
        column.key in words.ID_COLUMNS
        or re.search(r"\bid$|^id\b", column.key)
        or re.search(r"[a-z]I[Dd]$", column.name)
    ):
        return True
    if not column.could_number_things:
        return False
    if re.search(r"\w (no|nr|#)$", column.key) or _has_leading_zeros(column):
        return True
    if (_CODED.search(column.key) or column.counts_up) and _precedes_names(column, table):
        return True
    if not column.counts_up or (column.headed and re.fullmatch(r"\D+1", column.name)):
        return False
    # 1, 2, 3 can be honest scores. A longer count is not.
    if column is table[0] and len(table) > 1:
        return len(column.rows) > 3
    return len(column.rows) > 12


def is_surely_id(column: SheetColumn, table: list[SheetColumn]) -> bool:
    """Tell whether more than its heading shows a column to be an ID."""
    if not column.could_number_things:
        return False
    is_consecutive = np.ptp(column.values) == len(column.rows) - 1 and (_leads(column, table) or len(column.rows) > 12)
    return bool(is_consecutive) or _precedes_names(column, table) or _has_leading_zeros(column)


def _has_leading_zeros(column: SheetColumn) -> bool:
    return any(re.fullmatch(r"0\d{2,}", column.sheet.text(row, column.index)) for row in column.rows[:200])


def _leads(column: SheetColumn, table: list[SheetColumn]) -> bool:
    """Tell whether a column is the table's first, or stands before its names."""
    return column is table[0] or _precedes_names(column, table)


def _precedes_names(column: SheetColumn, table: list[SheetColumn]) -> bool:
    """Tell whether a column is among the first three, with distinct words just after it and none before."""
    place = table.index(column)
    names_follow = any(other.is_text and other.is_unique for other in table[place + 1 : place + 3])
    return place < 3 and not table[0].is_text and names_follow
