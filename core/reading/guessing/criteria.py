"""Which of the remaining columns are criteria."""

import re

import numpy as np

from ...model import counted, listed, named, quoted
from .. import vocabulary as words
from ..cells import EMPTY, TEXT, Uncomputed
from ..columns import Column
from ..plan import WORDS, Plan, Role, Why

_RESULTS = words.RANK_COLUMNS | words.RESULT_COLUMNS | words.TOTAL_COLUMNS
#: Headings of IDs that are also the names of criteria.
_MAYBE_IDS = {"index", "code", "key", "row", "no", "phone", "nis"}


def find_criteria(plan: Plan) -> None:
    """Each column that has no role yet is a criterion, unless there is a reason against it."""
    lines, earlier = plan.columns, list[Column]()
    for column in plan.having(Role.NOTHING):
        if column.index not in lines.told and column.index not in lines.reasons:
            why = None if plan.exact and column.headed else _objection(column, plan.table, earlier)
            if why:
                lines.leave([column.index], why)
            else:
                lines[column.index] = Role.CRITERIA
        if column.is_numeric and (lines[column.index] is Role.CRITERIA or column.index in lines.told):
            earlier.append(column)


def doubt_criteria(plan: Plan) -> None:
    guessed = [column for column in plan.having(Role.CRITERIA) if column.index not in plan.columns.told]
    if plan.exact or not guessed or plan.having(Role.HEADINGS):
        return
    if counting := [one.name for one in guessed if len(one.rows) > 3 and one.counts_up]:
        plan.note(f"Kept as a criterion, though it only counts the rows: {named(counting)}.", "ignore")
    results = [one for one in guessed if one.key in words.RANK_COLUMNS]
    results += (
        guessed[-1:] if len(guessed) > 2 and guessed[-1].key in words.RESULT_COLUMNS | words.TOTAL_COLUMNS else []
    )
    if results:
        plan.note(f"Kept as a criterion, though it may be a result: {named(one.name for one in results)}.", "ignore")
    for column in guessed:
        long_codes = column.could_number_things and column.values.min() >= 1e8 and (column.values % 100 > 0).all()
        if long_codes and len(set(map(len, column.texts))) == 1 and column is guessed[0]:
            plan.note(f"Kept as a criterion, though it may be an ID: {quoted(column.name)}.", "ignore")
    if plan.header is not None and (bare := [column.name for column in guessed if not column.headed]):
        plan.note(f"Kept as a criterion, though it has no heading: {listed(bare)}.", "ignore")


def is_id(column: Column, columns: list[Column]) -> bool:
    if column.words is not None or (column.is_numeric and column.has_fractions):
        return False
    first = column is columns[0]
    if column.key in _MAYBE_IDS or re.search(r"(?<!of) code$", column.key):
        large = column.is_whole and column.values.min() > 100 and column.key != "index"
        return first or not column.is_numeric or column.counts_up or large
    if (
        column.key in words.ID_COLUMNS
        or re.search(r"\bid$|^id\b", column.key)
        or re.search(r"[a-z]I[Dd]$", column.name)
    ):
        return True
    if not column.could_number_things:
        return False
    # Nobody writes a measurement with zeros in front.
    sample = [column.sheet.text(row, column.index) for row in column.rows[:200]]
    if re.search(r"\w (no|nr|#)$", column.key) or any(re.fullmatch(r"0\d{2,}", text) for text in sample):
        return True
    if not column.counts_up or (column.headed and re.fullmatch(r"\D+1", column.name)):
        return False
    # 1, 2, 3 can be honest scores. A longer count is not, nor is one that stands before the names.
    if first and len(columns) > 1:
        before_names = any(other.is_text and other.is_unique for other in columns[1:3])
        return before_names or len(column.rows) > 3
    return len(column.rows) > 12


def _objection(column: Column, columns: list[Column], earlier: list[Column]) -> Why | None:
    if column.words is not None:
        return None
    if not any(column.counts[TEXT:]):
        if (
            column.headed
            and column.key not in _RESULTS
            and isinstance(column.sheet.cells[column.rows[0], column.index], Uncomputed)
        ):
            return None
        return Why("having only empty cells, blank marks, errors such as #DIV/0!, or formulas that were never computed")
    if not column.is_numeric:
        return Why(f"mostly text, with only {counted(column.numbers, 'number')}") if column.numbers else WORDS
    if column.lowest is not None or column.person:
        return None
    if column.key in words.RANK_COLUMNS and (not earlier or _could_rank(column)):
        return Why("an earlier ranking")
    if len(earlier) > 1 and column.key in words.RESULT_COLUMNS and _is_ranked(column, columns):
        return Why("the score behind an earlier ranking")
    if is_id(column, columns) or (column.key in words.NAME_COLUMNS and not earlier and column.could_number_things):
        return Why("an ID or a label")
    if len(earlier) > 1 and _is_total(column, columns, earlier):
        return Why("a total of other columns")
    if not column.headed and column.counts[EMPTY] > len(column.rows) / 2 and earlier and earlier[-1].headed:
        return Why("stray cells with no heading")
    return None


def _could_rank(column: Column) -> bool:
    """A place in a league table of thousands is a criterion. A place among these few is a result."""
    return bool(np.nanmax(column.values, initial=0) <= 2 * len(column.rows))


def _is_ranked(column: Column, columns: list[Column]) -> bool:
    """Whether a column of ranks follows this column's order."""
    ranks = (other.values for other in columns if other.key in words.RANK_COLUMNS)
    steps = (np.diff(column.values[np.argsort(rank)]) for rank in ranks)
    return any((step <= 0).all() or (step >= 0).all() for step in steps)


def _is_total(column: Column, columns: list[Column], earlier: list[Column]) -> bool:
    later = (other for other in reversed(columns) if other.index > column.index and other.is_numeric)
    last = all(other.key in words.TOTAL_COLUMNS | words.RANK_COLUMNS for other in later)
    if column.key in words.TOTAL_COLUMNS and last:
        return True
    if not column.headed and not earlier[-1].headed:
        return False
    # Under any other heading, it takes more than a few small numbers that happen to add up.
    suggested = not column.headed or re.search(r"\b(total|sum)\b", column.key)
    if not suggested and not (last and len(earlier) > 2 and len(np.unique(column.values[:50])) > 3):
        return False
    total = np.sum([other.values[:1_000] for other in earlier], axis=0)
    return any(np.allclose(column.values[:1_000], one, rtol=1e-3, atol=0) for one in (total, total / len(earlier)))
