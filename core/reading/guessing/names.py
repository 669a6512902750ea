"""The columns whose cells name the alternatives, with the year or round of a panel."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ...model import quoted, quoted_list
from .. import vocabulary as words
from ..cells.parsing import EMPTY
from ..layout.columns import SheetColumn
from ..layout.plan import Plan, Role
from .criteria import is_id
from .relations import crossing, free_columns, give, is_label, rows_of


def find_names(plan: Plan, leading: list[SheetColumn]) -> None:
    free = free_columns(plan)
    if not free:
        return
    first, inner = free[0], [*plan.having(Role.PEOPLE), *plan.having(Role.HEADINGS)]
    # In a database's table, each row has a number of its own before those of the alternative and the criterion.
    if inner and first.is_whole and first.is_unique and len(free) > 1 and free[1] in leading:
        free = free[1:]
        first = free[0]
    inner_rows = rows_of(inner) if inner else [(plan.blocks.get(row, ""),) for row in first.rows] if plan.blocks else []

    def is_key(columns: Sequence[SheetColumn]) -> bool:
        if not inner_rows and len(columns) == 1:
            return columns[0].is_unique
        rows = rows_of(columns)
        return len(set(zip(rows, inner_rows or rows, strict=True))) == len(rows)

    ahead = [one for one in leading if one in free and is_label(one, first)]
    labels = [one for one in ahead or free if is_label(one, plan.table[0]) or one in ahead]
    if keys := [one for one in labels if is_key([one]) and (one in ahead or one.is_text)]:
        best = max(keys, key=lambda column: (column.key in words.NAME_COLUMNS, not _is_code(column)))
        if len(ahead) > 1 or best not in ahead or best.is_numeric:
            plan.note(f"The names are taken from {quoted(best.name)}.", "names")
        chosen = [best]
    elif ahead:
        # A code or a region adds nothing to a name that settles it.
        chosen = sorted(ahead, key=lambda one: (-len(one.distinct), _is_code(one), one.key in words.TIME_COLUMNS))
        count = len(set(rows_of(chosen)))
        chosen = next(chosen[:k] for k in range(1, len(chosen) + 1) if len(set(rows_of(chosen[:k]))) == count)
        chosen.sort(key=lambda column: column.index)
        if not is_key(chosen):
            splitting = (one for one in free if one not in ahead and _splits(one, chosen, one in leading, plan.table))
            chosen += [one for one in splitting if is_key([*chosen, one])][:1]
        if len(chosen) > 1:
            plan.note(f"The names are made from {quoted_list(column.name for column in chosen)} together.", "where")
    else:
        chosen = _numbers_as_names(plan, first, bool(inner_rows))
    give(plan, chosen, Role.NAMES)


def _splits(column: SheetColumn, names: list[SheetColumn], leading: bool, table: list[SheetColumn]) -> bool:
    """Whether the same names come again for each value of a column, as they do for each year of a panel."""
    if column.merged:
        return crossing(names, column) >= 0.7
    if column.counts[EMPTY] or column.words is not None or not (column.is_text or column.is_whole):
        return False
    years = column.is_whole and bool(((column.values > 1900) & (column.values < 2100)).all())
    if column.key in words.TIME_COLUMNS or years:
        return crossing(names, column) >= 0.7
    counts, beside = Counter(column.texts), leading or table.index(column) == table.index(names[-1]) + 1
    # Two sizes of each of two brands are criteria. Rounds 1, 2 and 3 are not.
    counting = column.is_whole and column.values.min() in (0, 1) and np.ptp(column.values) == len(counts) - 1
    large = len(counts) > 2 and len(column.rows) > 8
    return crossing(names, column) == 1 and (column.is_text or (beside and (counting or large)))


def _numbers_as_names(plan: Plan, first: SheetColumn, repeated: bool) -> list[SheetColumn]:
    likely = (not first.headed and plan.header is not None) or (
        first.key in words.NUMBERED_COLUMNS and first.could_number_things
    )
    if is_id(first, plan.table) or ((likely or (repeated and first.is_whole)) and len(plan.table) > 1):
        plan.note(f"The numbers in {quoted(first.name)} are taken as names, not as a criterion.", "names")
        splitting = (one for one in free_columns(plan)[1:] if one.key in words.TIME_COLUMNS and not first.is_unique)
        return [first, *(one for one in splitting if _splits(one, [first], True, plan.table))]
    also = f", and {quoted(first.name)} is a criterion" if first.is_numeric else ""
    plan.note(f"No column of names is found, so the alternatives are numbered{also}.", "names")
    return []


def _is_code(column: SheetColumn) -> bool:
    coded = all(re.fullmatch(r"[A-Za-z]{0,3}[-_]?\d+", text) for text in column.texts[:20])
    return coded or column.key in words.ID_COLUMNS or column.key.endswith(" code")
