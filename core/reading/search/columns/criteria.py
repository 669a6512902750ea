"""Which of the remaining columns are criteria."""

from itertools import groupby

import numpy as np

from ....model import counted, quoted, quoted_list
from ... import vocabulary as words
from ...cells.parsing import BLANK, EMPTY, NUMBER, TEXT, Duration, Uncomputed
from ...layout.columns import SheetColumn
from ...layout.plan import WORDS, Doubt, Plan, Role, Why
from .identifiers import is_id, is_surely_id
from .totals import MAY_BELONG, leave_out_results, question_results

_RESULTS = words.RANK_COLUMNS | words.RESULT_COLUMNS | words.TOTAL_COLUMNS
_MAY_NOT_BELONG = Doubt("kept, may not belong among the criteria", Role.NOTHING)


def find_criteria(plan: Plan) -> None:
    """Make each column that has no role yet a criterion, unless there is a reason against it."""
    for column in plan.free:
        objection = None if plan.exact and column.headed else _objection(column, plan)
        if objection:
            plan.columns.leave([column.index], *objection)
        else:
            plan.columns[column.index] = Role.CRITERIA
    if not plan.exact and not plan.having(Role.HEADINGS):
        _choose_subheading(plan)
        _name_after_groups(plan)
        leave_out_results(plan)
        question_results(plan)
        _question_criteria(plan)


def _objection(column: SheetColumn, plan: Plan) -> tuple[Why, Doubt | None] | None:
    """Return why a column is no criterion, with any doubt about that."""
    if column.words is not None:
        return None
    if not any(column.counts[TEXT:]):
        first = column.sheet.cells[column.rows[0], column.index]
        if column.headed and column.key not in _RESULTS and isinstance(first, Uncomputed):
            return None
        marks = ", blank marks, errors such as #DIV/0!, or formulas that were never computed"
        has_weight = (plan.sheet.kinds[plan.rows.of(Role.WEIGHTS), column.index] >= NUMBER).any()
        is_lost = has_weight and column.headed and not words.TOTAL_HEADING.search(column.key)
        doubt = Doubt("left out for want of values, may have a weight") if is_lost else None
        return Why(f"having only empty cells{marks if column.counts[BLANK] else ''}"), doubt
    if not column.is_numeric:
        if column.numbers:
            return Why(f"mostly text, with only {counted(column.numbers, 'number')}"), MAY_BELONG
        return WORDS, None
    if not column.is_plain:
        return None
    if plan.having(Role.HEADINGS):
        return Why("not being the column of values"), None if is_surely_id(column, plan.filled_columns) else MAY_BELONG
    if is_id(column, plan.filled_columns):
        return Why("an ID or a label"), None if is_surely_id(column, plan.filled_columns) else MAY_BELONG
    if not column.headed and column.counts[EMPTY] > len(column.rows) / 2 and plan.header is not None:
        return Why("stray cells with no heading"), MAY_BELONG
    if _is_beyond_header(column, plan):
        return Why("standing apart from the table"), MAY_BELONG
    return None


def _is_beyond_header(column: SheetColumn, plan: Plan) -> bool:
    """Tell whether a column follows an empty one, and has no word above it as the first criterion has."""
    if plan.header is None or plan.sheet.transposed:
        return False
    first, kinds = plan.numeric[0], plan.sheet.kinds[plan.header]
    follows_gap = not set(range(first, column.index)) <= {one.index for one in plan.filled_columns}
    return bool(follows_gap and kinds[first] == TEXT and kinds[column.index] != TEXT)


def _groups(plan: Plan, role: Role | None = None) -> list[list[SheetColumn]]:
    """Return the columns under each upper heading, or those of them that have a role."""
    runs = (list(run) for group, run in groupby(plan.filled_columns, lambda column: column.group) if group)
    return [[one for one in run if role in (None, plan.columns[one.index])] for run in runs]


def _choose_subheading(plan: Plan) -> None:
    """Where each criterion has the same few columns, such as a measurement and its rating, ask which of them counts."""
    groups = [run for run in _groups(plan, Role.CRITERIA) if len(run) > 1 and any(one.subheading for one in run)]
    if len(groups) < 2 or any(one.index in plan.columns.told or one.lowest is not None for one in groups[0]):
        return
    weights = plan.sheet.kinds[plan.rows.of(Role.WEIGHTS)[:1]] >= NUMBER
    has_one_weight = all(weights[:, [one.index for one in run]].sum() == 1 for run in groups)
    ratings = (k for k, one in enumerate(groups[0]) if one.subheading.casefold() in words.RATING_COLUMNS)
    chosen = next(ratings, len(groups[0]) - 1 if has_one_weight else None)

    def only(place: int | None) -> dict[int, Role]:
        return {
            one.index: Role.CRITERIA if place is None or k == min(place, len(run) - 1) else Role.NOTHING
            for run in groups
            for k, one in enumerate(run)
        }

    plan.columns.leave((j for j, role in only(chosen).items() if role is Role.NOTHING), Why("not being the ratings"))
    names = [one.subheading or one.name for one in groups[0]]
    taken = "each is taken" if chosen is None else f"{quoted(names[chosen])} is taken"
    for place in (place for place in (*range(len(names)), None) if place != chosen):
        plan.doubt(
            f"each heading has {quoted_list(names)} under it, and {taken}",
            f"with {quoted_list(names)}" if place is None else f"with {quoted(names[place])} only",
            mark=[f"{plan.sheet.column_address(j)}={role}" for j, role in only(place).items()],
        )


def _name_after_groups(plan: Plan) -> None:
    """If one column is left under each upper heading, let that heading, and what stands under it, be its own."""
    runs = [(run, left) for run, left in zip(_groups(plan), _groups(plan, Role.CRITERIA), strict=True) if left]
    if len(runs) > 1 and all(len(left) == 1 for _, left in runs) and any(one.subheading for one in plan.filled_columns):
        for run, (column,) in runs:
            column.name = column.criterion = column.group
            column.group, column.heading_span = "", tuple(one.index for one in run)


def _question_criteria(plan: Plan) -> None:
    """Raise a doubt about each criterion that may only date, place or number its row."""
    guessed = [column for column in plan.having(Role.CRITERIA) if column.index not in plan.columns.told]
    names = plan.having(Role.NAMES)
    names_repeat = len(names) == 1 and not plan.having(Role.PEOPLE) and not names[0].is_unique
    has_coordinates = sum(one.key in words.COORDINATES for one in guessed) > 1
    for column in guessed if len(plan.body) > 1 else ():
        dates = column.key in words.TIME_COLUMNS and (names_repeat or not np.ptp(column.values))
        places = has_coordinates and column.key in words.COORDINATES
        precedes_names = column is plan.filled_columns[0] and plan.filled_columns[1:2] == names and len(guessed) > 1
        is_code = column is guessed[0] and column.is_whole and (precedes_names or column.values.min() >= 1e8)
        counts_rows = len(column.rows) > 6 and column.counts_up
        lacks_heading = plan.header is not None and not column.headed
        if dates or places or counts_rows or lacks_heading or (is_code and column.could_number_things):
            plan.columns.doubts.setdefault(column.index, _MAY_NOT_BELONG)
        elif isinstance(column.sheet.cells[column.rows[0], column.index], Duration):
            plan.columns.doubts[column.index] = Doubt("read as hours, may be times of day", Role.NOTHING)
    plain = [one for one in guessed if one.is_plain and not one.group]
    unweighted = [one for row in plan.rows.of(Role.WEIGHTS)[:1] for one in plain if np.isnan(one.number_in(row))]
    for column in unweighted if len(guessed) > len(unweighted) + 1 else ():
        plan.columns.doubts[column.index] = Doubt("with no weight, may not belong among the criteria", Role.NOTHING)
