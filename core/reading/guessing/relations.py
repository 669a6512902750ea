"""How columns of labels stand to each other."""

import re
from collections.abc import Sequence

import numpy as np

from .. import vocabulary as words
from ..cells.parsing import MEASURE
from ..layout.columns import SheetColumn
from ..layout.plan import Plan, Role


def free_columns(plan: Plan) -> list[SheetColumn]:
    lines = plan.columns
    return [one for one in plan.having(Role.NOTHING) if one.index not in lines.told and one.index not in lines.reasons]


def give(plan: Plan, columns: Sequence[SheetColumn], role: Role) -> None:
    for column in columns:
        plan.columns[column.index] = role


def is_label(column: SheetColumn, first: SheetColumn) -> bool:
    if column.words is not None:
        return False
    if column is first and column.counts[MEASURE]:
        lettered = all(re.fullmatch(r"\d{1,2}[a-fA-F]", text) for text in column.texts)
        if np.isnan(column.parsed.point).mean() >= 0.5 or (lettered and len({text[-1] for text in column.texts}) > 1):
            return True
    headed = column.key in words.NAME_COLUMNS and (
        column is first or not column.is_numeric or column.could_number_things
    )
    headed = headed and not (column.is_numeric and column.has_fractions)
    return column.is_text or headed or (column is first and not column.is_numeric and bool(column.distinct))


def rows_of(columns: Sequence[SheetColumn]) -> list[tuple[str, ...]]:
    return list(zip(*(column.labels() for column in columns), strict=True))


def crossing(first: Sequence[SheetColumn], second: SheetColumn) -> float:
    """How nearly each value of the one comes with each value of the other. 0 if either has only one."""
    rows, own = rows_of(first), second.labels()
    sizes = len(set(rows)), len(set(own))
    return len(set(zip(rows, own, strict=True))) / (sizes[0] * sizes[1]) if min(sizes) > 1 else 0


def settles(key: SheetColumn, other: SheetColumn) -> bool:
    """Whether rows that agree in one column always agree in the other."""
    return len(set(rows_of([key, other]))) == len(set(key.labels()))
