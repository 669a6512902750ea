"""Weights that no label gives away: unused lines with one number for each criterion, and what the totals show."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...model import Bools, Floats, name_key, quoted
from ..cells.parsing import MEASURE, NUMBER
from ..cells.sheet import TYPED, Sheet
from ..labels import are_shares, role_of
from ..layout.plan import BODY, CHOSEN, WORKINGS, Plan, ResultLine, Role, Statement
from ..stating.headings import weights_in_headings
from ..stating.lines import criteria_of, people_of
from ..vocabulary import TOTAL_HEADING, label_key
from .arithmetic import gives_totals, is_multiple
from .outside import source_of

#: How much of a sheet is searched, and how many of the lines that are found are compared.
_MOST_ROWS, _MOST_COLUMNS, _MOST_LINES = 400, 100, 20


class SpareLine(NamedTuple):
    statement: Statement
    #: In the order of the criteria.
    numbers: Floats
    is_typed: bool
    #: How many of these it has: a label of weights, a sum of 1 or 100, and a place of its own on the plan's sheet.
    signs: int


def spare_weights(plan: Plan, sheets: Sequence[Sheet]) -> list[SpareLine]:
    """Return the lines that may hold the weights that a plan lacks, likeliest first. Its own sheet is the first."""
    names, found = criteria_of(plan), list[SpareLine]()
    if len(names) < 2 or not _lacks_weights(plan):
        return []
    for whole in sheets:
        turned, searched = whole.flipped() if plan.sheet.transposed else whole, np.s_[:_MOST_ROWS, :_MOST_COLUMNS]
        sheet, source = turned.part(*searched), "" if whole is sheets[0] else source_of(whole)
        free = np.isin(sheet.kinds, (NUMBER, MEASURE))
        if whole is sheets[0]:
            free &= ~_in_matrix(plan, turned)[searched]
        found += [*_lines(sheet, free, names, source), *_lines(sheet.flipped(), free.T, names, source)]
    # A copy of an alternative is not worth offering.
    known = list(plan.sheet.numbers(plan.body[:_MOST_ROWS], plan.criteria_columns))
    distinct = []
    for line in sorted(found, key=lambda line: -line.signs)[:_MOST_LINES]:
        if not any(_are_alike(line.numbers, other) for other in known):
            known.append(line.numbers)
            distinct.append(line)
    return distinct


def weights_of_total(plan: Plan, whole: Sheet) -> Statement | None:
    """Return the typed line on a plan's sheet from which the file's own totals follow, if there is one."""
    if not plan.result or plan.result.is_rank:
        return None
    values, totals = _values_and_totals(plan, plan.result)
    typed = (line for line in spare_weights(plan, [whole]) if line.is_typed and len(line.numbers) == values.shape[1])
    return next((line.statement for line in typed if gives_totals(line.numbers, values, totals)), None)


def question_total(plan: Plan) -> None:
    """Raise a doubt if a plan has no weights, and a workbook computes a total that is not the plain sum."""
    result = plan.result
    if not result or not _lacks_weights(plan) or not TOTAL_HEADING.search(label_key(result.label)):
        return
    values, totals = _values_and_totals(plan, result)
    is_computed = plan.sheet.formulas[list(result.rows.values()), result.column].any()
    if is_computed and np.isfinite(values).all() and not is_multiple(totals, values.sum(axis=1), share=0.6):
        plan.doubt(f"{quoted(result.label)} is not the plain sum of the scores, and no weights for it are found")


def _lacks_weights(plan: Plan) -> bool:
    """Tell whether a plan is one person's, and has weights neither in a line nor in its headings."""
    return not (plan.has_weights or people_of(plan) or weights_in_headings(criteria_of(plan)))


def _values_and_totals(plan: Plan, result: ResultLine) -> tuple[Floats, Floats]:
    rows = list(islice(result.rows, _MOST_ROWS))
    totals = plan.sheet.numbers([result.rows[row] for row in rows], [result.column])[:, 0]
    return plan.sheet.numbers(rows, plan.criteria_columns), totals


def _in_matrix(plan: Plan, sheet: Sheet) -> Bools:
    """Return the cells of a whole sheet that hold the plan's rows, or the headings of its criteria."""
    rows, columns = plan.sheet.rows, plan.sheet.columns
    settled = [row for row, why in plan.rows.reasons.items() if why in (CHOSEN, WORKINGS)]
    headings = sheet.crossing(rows[plan.rows.of(Role.HEADINGS)], columns[plan.criteria_columns])
    return headings | sheet.crossing(rows[[*plan.rows.of(*BODY), *settled]], columns[plan.span])


def _lines(sheet: Sheet, free: Bools, names: Sequence[str], source: str) -> Iterator[SpareLine]:
    """Yield the runs of `free` numbers in the sheet's rows that show any sign of being weights."""
    for row in np.flatnonzero(free.sum(axis=1) >= len(names)).tolist():
        for columns in _runs(sheet, row, free, len(names)):
            columns = _in_order_of(names, sheet, row, columns)
            numbers = sheet.numbers([row], columns)[0]
            if not (numbers >= 0).all() or not numbers.any() or (np.diff(numbers) == 1).all():
                continue
            above, below = (
                sheet.numbers([i], columns)[0] if 0 <= i < len(free) and free[i, columns].all() else None
                for i in (row - 1, row + 1)
            )
            label = next(filter(role_of, (sheet.text(row, j) for j in range(min(columns))[-2:])), "")
            is_typed = bool((sheet.formulas[row, columns] == TYPED).all())
            is_alone = all(other is None or _are_alike(other, numbers) for other in (above, below))
            # The priorities of a pairwise table follow its normalised lines, which are shares too.
            is_last_of_shares = are_shares(numbers) and (below is None or not are_shares(below) or is_alone)
            is_typed_alone = is_typed and is_alone and not source and bool(np.ptp(numbers))
            if signs := sum((role_of(label) is Role.WEIGHTS, is_last_of_shares, is_typed_alone)):
                places = {name: [(row, j)] for name, j in zip(names, columns, strict=True)}
                address, table = sheet.row_address(row), (source, sheet.transposed, -1 - columns[0], 0)
                line = Statement(Role.WEIGHTS, sheet, places, address, label, source=source, table=table, by_order=True)
                yield SpareLine(line, numbers, is_typed, signs)


def _runs(sheet: Sheet, row: int, free: Bools, count: int) -> Iterator[list[int]]:
    """Yield the columns of each run of `count` numbers in a row, touching or evenly spaced. Their sum may follow."""
    columns = np.flatnonzero(free[row])
    is_spaced = len(set(np.diff(columns))) == 1
    for run in [columns] if is_spaced else np.split(columns, np.flatnonzero(np.diff(columns) > 1) + 1):
        numbers = sheet.numbers([row], run)[0]
        if len(run) == count or (len(run) == count + 1 and np.isclose(numbers[:-1].sum(), numbers[-1], rtol=0.01)):
            yield run[:count].tolist()


def _in_order_of(names: Sequence[str], sheet: Sheet, row: int, columns: list[int]) -> list[int]:
    """Return the columns in the order of the criteria if a row above names them all, and otherwise as they stand."""
    keys = list(map(name_key, names))
    for above in range(row - 1, max(row - len(names) - 4, -1), -1):
        named = {name_key(sheet.text(above, j)): j for j in columns}
        if named.keys() == set(keys):
            return [named[key] for key in keys]
    return columns


@np.errstate(all="ignore")
def _are_alike(first: Floats, second: Floats) -> bool:
    """Tell whether two lines are the same shares of their sums."""
    return first.shape == second.shape and bool(np.abs(first / first.sum() - second / second.sum()).max() < 0.002)
