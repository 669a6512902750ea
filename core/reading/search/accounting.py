"""Accounting for every number in a file: it is used, or shown to be workings or an ID, or else it is a doubt."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...model import Bools, Floats, listed, quoted_list
from ..cells.parsing import GRADE, NUMBER
from ..cells.sheet import TYPED, Sheet
from ..layout.plan import NO_ALTERNATIVE, Plan, Role
from .arithmetic import UNUSUAL, is_multiple, is_rescaled, statistic_in
from .blocks import Block, touching_cells

#: Arithmetic is tried on tables of up to this many rows, and on this many blocks of a sheet.
_MOST_ROWS, _MOST_BLOCKS = 2_000, 100


@np.errstate(all="ignore")
def unaccounted(plan: Plan, whole: Sheet, others: Sequence[Sheet]) -> str:
    """Return a clause on where a plan's sheet and the `others` have numbers that it neither uses nor explains."""
    sheet = whole.flipped() if plan.sheet.transposed else whole
    ranges = [sheet.range_of(*block) for block in _unexplained(plan, sheet, _in_table(plan, sheet))]
    places = [f"in {listed(ranges, 3)}"] if ranges else []
    turned = (other.flipped() if plan.sheet.transposed else other for other in others)
    names = [one.name for one in turned if any(_unexplained(plan, one, np.zeros(one.kinds.shape, dtype=bool)))]
    places += [f"on the sheet{'s' * (len(names) > 1)} {quoted_list(names, 3)}"] if names else []
    return f"the numbers {' and '.join(places)} are not used" if places else ""


def _in_table(plan: Plan, sheet: Sheet) -> Bools:
    """Return the cells whose rows and columns have a role, a reason against one, or a doubt of their own."""
    strays = (row for row, why in plan.rows.reasons.items() if why is NO_ALTERNATIVE and row not in plan.rows.doubts)
    unexplained = [row for row in strays if plan.rows[row] is Role.NOTHING]
    covered = sheet.crossing(np.delete(plan.sheet.rows, unexplained), plan.sheet.columns[plan.span])
    # A number in the header is a heading only if its column is used.
    unspoken = plan.columns.reasons.keys() - plan.columns.doubts.keys() - plan.columns.told
    passed = [j for j in unspoken if plan.columns[j] is Role.NOTHING]
    covered &= ~sheet.crossing(plan.sheet.rows[plan.rows.of(Role.HEADINGS)], plan.sheet.columns[passed])
    covered[:, plan.sheet.columns[list(plan.columns.told.difference(plan.span))]] = True
    covered[plan.sheet.rows[[row for row in plan.rows.told if plan.rows[row] is Role.NOTHING]]] = True
    return covered


def _unexplained(plan: Plan, sheet: Sheet, covered: Bools) -> Iterator[Block]:
    """Yield the blocks of typed numbers that are not `covered`, not statements, and not worked out from the matrix."""
    left = (sheet.kinds >= NUMBER) & (sheet.kinds != GRADE) & ~covered & (sheet.formulas == TYPED)
    for line in (one for one in (*plan.outside, *plan.passed_over) if one.sheet.name == sheet.name):
        for cell in line.cells:
            row, column = cell[::-1] if sheet.transposed else cell
            left[row : row + 1, column : column + 1] = False
    blocks = touching_cells(left) if left.any() else []
    tables = [plan.sheet.numbers(plan.body, plan.criteria_columns)] if blocks and len(plan.body) <= _MOST_ROWS else []
    weights = plan.sheet.numbers(plan.rows.of(Role.WEIGHTS), plan.criteria_columns)
    for number, block in enumerate(blocks):
        numbers = sheet.numbers(block.rows[: _MOST_ROWS + 1], block.columns)
        if number >= _MOST_BLOCKS or not (_counts_up(numbers) or _is_worked_out(numbers, tables, weights)):
            yield block


def _counts_up(numbers: Floats) -> bool:
    """Tell whether a lone line is 1, 2, 3 and so on."""
    return 1 in numbers.shape and numbers.size > 2 and np.array_equal(numbers.ravel(), np.arange(1, numbers.size + 1))


def _is_worked_out(numbers: Floats, tables: list[Floats], weights: Floats) -> bool:
    """Tell whether each row is part of a rescaled copy of the matrix, a statistic of a table, or the weights again.

    `tables` are the matrix and the copies of it that are known so far. A new copy is added to them.
    """
    if not tables or tables[0].shape[1] not in (numbers.shape[1], numbers.shape[1] - 1):
        return False
    count, width = tables[0].shape
    if numbers.shape[1] > width and not _counts_up(numbers[:count, :1]):
        return False
    numbers, row = numbers[:, -width:], 0
    while row < len(numbers):
        copy = numbers[row : row + count]
        if len(copy) == count and any(all(map(is_rescaled, copy.T, table.T)) for table in tables[:3]):
            tables.append(copy)
            row += count
            continue
        fits = filter(None, (statistic_in(numbers[row], table) for table in (tables[0], tables[-1])))
        if any(fit.chance < UNUSUAL for fit in fits) or any(is_multiple(numbers[row], known) for known in weights):
            row += 1
        else:
            return False
    return True
