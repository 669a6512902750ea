"""Columns of numbers that only identify their rows."""

import re

import numpy as np

from ... import vocabulary as words
from ...layout.columns import SheetColumn

#: Headings of IDs, and those that criteria have too.
_ID = re.compile(r"(?i:\bid\b|_id$)|[a-z]I[Dd]$")
_MAYBE_ID = re.compile(r"^(index|code|key|row|no|phone|nis)$|(?<!of) code$")
_NUMBER_OF_THING = re.compile(r"\w (number|num)$|^(kode|kod|codigo|cod|no|nomor) \w|代码|编码")


def is_id(column: SheetColumn, table: list[SheetColumn]) -> bool:
    """Tell whether a column's heading, place or numbers make it likelier to be an ID than a criterion."""
    if column.words is not None or column.has_fractions:
        return False
    if _MAYBE_ID.search(column.key):
        is_large = column.values.min() > 100 and column.key != "index"
        return column is table[0] or _precedes_names(column, table) or column.counts_up or is_large
    if column.key in words.ID_COLUMNS or _ID.search(column.name):
        return True
    if not column.could_number_things:
        return False
    # 1, 2, 3 can be honest scores. A longer count is not.
    is_long = len(column.rows) > (3 if column is table[0] else 12) and not re.fullmatch(r"\D+1", column.key)
    return bool(
        re.search(r"\w (no|nr|#)$", column.key)
        or _has_leading_zeros(column)
        or (column.counts_up and is_long)
        or ((column.counts_up or _NUMBER_OF_THING.search(column.key)) and _precedes_names(column, table))
    )


def is_surely_id(column: SheetColumn, table: list[SheetColumn]) -> bool:
    """Tell whether more than its heading shows a column to be an ID."""
    if not column.could_number_things:
        return False
    is_consecutive = np.ptp(column.values) == len(column.rows) - 1 and (column is table[0] or len(column.rows) > 12)
    return bool(is_consecutive) or _precedes_names(column, table) or _has_leading_zeros(column)


def _has_leading_zeros(column: SheetColumn) -> bool:
    return any(re.fullmatch(r"0\d{2,}", column.sheet.text(row, column.index)) for row in column.rows[:200])


def _precedes_names(column: SheetColumn, table: list[SheetColumn]) -> bool:
    """Tell whether a column is among the first three, with distinct words just after it and none before."""
    place = table.index(column)
    names_follow = any(other.is_text and other.is_unique for other in table[place + 1 : place + 3])
    return place < 3 and not table[0].is_text and names_follow
