"""Columns that an earlier calculation added to the matrix: totals, rescaled copies, distances and scores."""

import re

import numpy as np

from ...model import Floats
from .. import vocabulary as words
from ..layout.columns import SheetColumn
from ..layout.plan import Plan, Role, Why

_SAMPLE = 1_000
_RESCALED = re.compile(r"norm|scaled|weighted|terbobot|standardi[sz]ed|\bz\b|归一|标准化")
_DISTANCE = re.compile(r"[sd] ?i? ?([-+*]|plus|minus|pos|neg|best|worst)?|.*\b(dist|distance|separation|jarak)\b.*")


def result_objection(column: SheetColumn, plan: Plan, earlier: list[SheetColumn]) -> Why | None:
    """Why a column of numbers is a result. `earlier` are the criteria to its left."""
    if _is_rank(column) and (not earlier or _could_rank(column)):
        return Why("an earlier ranking")
    if _RESCALED.search(column.name.casefold()) and any(_is_rescaled(column, other) for other in earlier):
        return Why("rescaled copies of other columns")
    if len(earlier) < 2:
        return None
    if is_score(column) and _is_ranked(column, plan.table):
        return Why("the score behind an earlier ranking")
    if _is_closeness(column, plan.table):
        return Why("the distances and the score of an earlier ranking")
    if _is_total(column, plan.table, earlier) or _is_weighted_total(column, plan, earlier):
        return Why("a total of other columns")
    return None


def is_score(column: SheetColumn) -> bool:
    return column.key in words.RESULT_COLUMNS or bool(words.METHOD_RESULT.search(column.key))


def _is_rank(column: SheetColumn) -> bool:
    return column.key in words.RANK_COLUMNS or (is_score(column) and bool(re.search(r"\brank(ing)?\b", column.key)))


def _could_rank(column: SheetColumn) -> bool:
    """A place in a league table of thousands is a criterion. A place among these few is a result."""
    return bool(np.nanmax(column.values, initial=0) <= 2 * len(column.rows))


def _is_ranked(column: SheetColumn, columns: list[SheetColumn]) -> bool:
    """Whether a column of ranks follows this column's order."""
    ranks = (other.values for other in columns if _is_rank(other))
    steps = (np.diff(column.values[np.argsort(rank)]) for rank in ranks)
    return any((step <= 0).all() or (step >= 0).all() for step in steps)


def _is_rescaled(column: SheetColumn, source: SheetColumn) -> bool:
    """Whether one column is a linear function of the other, or of its reciprocal."""
    own, theirs = column.values[:_SAMPLE], source.values[:_SAMPLE]
    if len(own) < 3:
        return False
    with np.errstate(all="ignore"):
        return any(abs(np.corrcoef(own, one)[0, 1]) > 0.9995 for one in (theirs, 1 / theirs))


def _is_closeness(column: SheetColumn, columns: list[SheetColumn]) -> bool:
    """Whether it is one of three neighbours that hold the two distances of TOPSIS and the score made from them."""
    place = columns.index(column)
    for start in range(max(place - 2, 0), min(place + 1, len(columns) - 2)):
        three = columns[start : start + 3]
        if all(_DISTANCE.fullmatch(one.key) for one in three[:2]) and three[2].has_fractions:
            first, second, score = (one.values[:_SAMPLE] for one in three)
            with np.errstate(all="ignore"):
                if any(np.allclose(score, part / (first + second), atol=0.01) for part in (first, second)):
                    return True
    return False


def _is_last(column: SheetColumn, columns: list[SheetColumn]) -> bool:
    later = (other for other in reversed(columns) if other.index > column.index and other.is_numeric)
    return all(other.key in words.TOTAL_COLUMNS | words.RANK_COLUMNS for other in later)


def _is_total(column: SheetColumn, columns: list[SheetColumn], earlier: list[SheetColumn]) -> bool:
    last = _is_last(column, columns)
    if column.key in words.TOTAL_COLUMNS and last:
        return True
    if not column.headed and not earlier[-1].headed:
        return False
    # Under any other heading, it takes more than a few small numbers that happen to add up.
    suggested = not column.headed or re.search(r"\b(total|sum)\b", column.key)
    if not suggested and not (last and len(earlier) > 2 and _vary_freely(_figures(earlier), column)):
        return False
    total = _figures(earlier).sum(axis=1)
    return any(np.allclose(column.values[:_SAMPLE], one, rtol=1e-3, atol=0) for one in (total, total / len(earlier)))


def _vary_freely(figures: Floats, column: SheetColumn) -> bool:
    """Evenly spaced columns are all functions of each other, which shows nothing."""
    spread = np.nan_to_num(figures[:50] - figures[0])
    return len(np.unique(column.values[:50])) > 3 and bool(np.linalg.matrix_rank(spread) > 1)


def _is_weighted_total(column: SheetColumn, plan: Plan, earlier: list[SheetColumn]) -> bool:
    """Whether a column that has no weight of its own follows from the weights of the others."""
    for row in plan.rows.of(Role.WEIGHTS)[:3] if _is_last(column, plan.table) else ():
        *others, own = plan.sheet.numbers([row], [one.index for one in (*earlier, column)])[0]
        weights = np.array(others)
        if weights.sum() > 0 and (np.isnan(own) or np.isclose(own, weights.sum())):
            total = _figures(earlier) @ weights
            if any(np.allclose(column.values[:_SAMPLE], one, rtol=0.01) for one in (total, total / weights.sum())):
                return True
    return False


def _figures(columns: list[SheetColumn]) -> Floats:
    return np.column_stack([column.values[:_SAMPLE] for column in columns])
