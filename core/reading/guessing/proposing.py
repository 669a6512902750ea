"""A plan for one sheet: the guess, and then the user's corrections."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace

import numpy as np

from ...model import name_key
from ..cells.parsing import GRADE, NUMBER
from ..cells.sheet import Sheet
from ..cells.word_scales import GRADES
from ..layout.columns import SheetColumn
from ..layout.corrections import correct_columns, correct_rows, keep_only, kept_rows, narrow
from ..layout.marks import Mark, marks_on, transposed_by
from ..layout.plan import NO_ALTERNATIVE, STATEMENTS, WORKINGS, Plan, Role
from ..limits import MAX_SHEET_COLUMNS, too_many_criteria
from ..options import ReadError, ReadOptions
from ..stating.lines import criteria_of
from ..vocabulary import CRITERIA_CORNERS, SETTING_COLUMNS, STATISTIC_ROWS, label_key
from .blocks import find_blocks
from .criteria import doubt_criteria, find_criteria
from .evidence import are_shares, has_criteria_across
from .extent import find_extent
from .grades import graded
from .headers import are_parts, headed_columns
from .keys import find_keys
from .labels import are_alternatives, are_direction_words, role_of
from .long_form import take_long_statements
from .walk import Walk, own_plan

_MAX_TABLES = 4


def propose(whole: Sheet, options: ReadOptions, wanted: Sequence[str] = ()) -> Plan:
    """The plan for a sheet. For a file of candidates, `wanted` are the matrix's criteria."""
    marks = marks_on(whole, options.mark)
    sheet = whole.within(options.cells) if options.cells else whole
    if not sheet.filled.any():
        raise ReadError(f"The cells {options.cells} are empty." if options.cells else "The file is empty.")
    turned = transposed_by(marks)
    if options.transpose if turned is None else turned:
        return _first_matrix(sheet.flipped(), options, marks, wanted)
    plan = _first_matrix(sheet, options, marks, wanted)
    if turned is None and options.names is None and not wanted and _has_criteria_in_rows(plan, marks):
        flipped = _first_matrix(sheet.flipped(), options, marks, wanted)
        if is_matrix(flipped):
            flipped.note(
                "The table is transposed, as a column of directions or weights shows its rows to be criteria.", "names"
            )
            return flipped
    return plan


def _first_matrix(sheet: Sheet, options: ReadOptions, marks: list[Mark], wanted: Sequence[str]) -> Plan:
    """The first table that is no mere list of criteria or, if there is none, the first."""
    sheet = graded(sheet, [word for meanings in options.words.values() for word in meanings])
    first = plan = _planned(sheet, options, marks, wanted)
    if wanted or any(mark.only or mark.role is Role.HEADINGS for mark in marks):
        return first
    rest, passed = sheet, list[int]()
    for _ in range(_MAX_TABLES):
        if is_matrix(plan) and not is_about_criteria(plan, [sheet]):
            if plan is not first:
                plan.rows.leave(
                    (row for row in passed if row < plan.body[0] and plan.rows[row] is Role.NOTHING),
                    NO_ALTERNATIVE,
                )
            return plan
        rows = [*np.flatnonzero(~plan.rows.are(Role.NOTHING)).tolist(), *plan.rows.told]
        rows += [row for row, why in plan.rows.reasons.items() if why is WORKINGS]
        taken = np.zeros(sheet.kinds.shape, dtype=bool)
        taken[: max(rows, default=0) + 1, plan.span] = True
        rest, passed = rest.without(taken), passed + rows
        if (rest.kinds >= NUMBER).sum() < 4:
            break
        try:
            plan = _planned(rest, options, marks, wanted)
        except ReadError:
            break
    return first


def _planned(sheet: Sheet, options: ReadOptions, marks: list[Mark], wanted: Sequence[str]) -> Plan:
    def pointed(role: Role, across: bool, only: bool) -> list[int]:
        fitting = [one for one in marks if one.role is role and one.is_across(sheet) == across]
        last = max((k for k, one in enumerate(fitting) if one.only), default=None if only else 0)
        return [] if last is None else sorted({line for one in fitting[last:] for line in one.lines(sheet)})

    people = name_key(options.people or "")
    if (plan := own_plan(sheet)) is None:
        rows, headings = pointed(Role.ALTERNATIVES, True, True), pointed(Role.HEADINGS, True, False)
        headings = [row for row in headings if not rows or row < rows[0]]
        rows = [row for row in rows if sheet.kinds[row].any()]
        below = np.arange(len(sheet.rows)) > max(headings, default=-1)
        lower = sheet.without(~below[:, None]) if headings and sheet.kinds[below].any() else sheet
        extent = find_extent(lower, whole=bool(options.cells), rows=rows, criteria=pointed(Role.CRITERIA, False, True))
        if (count := int(extent.numeric.sum())) > MAX_SHEET_COLUMNS and not (options.only or wanted):
            raise too_many_criteria(count)
        kept = kept_rows(sheet, extent.columns.tolist(), options, marks)
        walk = Walk(sheet, extent, kept, whole=bool(options.cells))
        plan = walk.proposed(headings[-1] if headings else options.header)
        if people in ("", "blocks"):
            find_blocks(plan, walk.judge, wanted=bool(people))
    correct_rows(plan, options, marks)
    if options.where and len(plan.body):
        narrow(plan, headed_columns(replace(plan, notes=[]), people=False), options)
    columns, notes = deepcopy(plan.columns), list(plan.notes)
    _plan_columns(plan, options, marks, wanted)
    # In long form, the rows of an alternative called Weight are known for what they are only by now.
    if take_long_statements(plan):
        plan.columns, plan.notes = columns, notes
        _plan_columns(plan, options, marks, wanted)
    return plan


def _plan_columns(plan: Plan, options: ReadOptions, marks: list[Mark], wanted: Sequence[str]) -> None:
    people = name_key(options.people or "")
    plan.table = headed_columns(plan, people=people != "none")
    if len(plan.body):
        correct_columns(plan, options, marks, wanted)
        find_keys(plan, names=options.names is None, people=people == "")
        find_criteria(plan)
        plan.offered = criteria_of(plan)
        keep_only(plan, options, marks, plan.offered)
        _find_group_weights(plan)
        doubt_criteria(plan)


def _find_group_weights(plan: Plan) -> None:
    """Under a header of groups, a row of weights with one figure for each group holds the groups' weights."""
    criteria = plan.having(Role.CRITERIA)
    groups = sorted({column.group for column in criteria})
    for row in plan.rows.of(Role.WEIGHTS) if groups and all(groups) else ():
        given = sorted(column.group for column in criteria if plan.sheet.text(row, column.index))
        between = row < max(plan.rows.of(Role.HEADINGS)) and len(plan.rows.of(Role.WEIGHTS)) > 1
        if given == groups or between:
            plan.rows[row] = Role.GROUP_WEIGHTS


def is_matrix(plan: Plan) -> bool:
    graded_columns = [column for column in plan.table if column.counts[GRADE]]
    return len(plan.body) > 1 and bool(plan.having(Role.CRITERIA) or graded_columns)


def _directions(plan: Plan) -> bool:
    """Whether a column holds directions. Plus and minus, or higher and lower, may be scores unless it is so headed."""
    for column in (column for column in plan.table if column.is_text):
        words = [label_key(text) for text in column.texts[:50] if text]
        plain = role_of(column.name) is Role.DIRECTIONS or not {"+", "-", "higher", "lower", "larger", "smaller"} & set(
            words
        )
        if plain and are_direction_words(words):
            return True
    return False


def is_about_criteria(plan: Plan, sheets: Sequence[Sheet]) -> bool:
    """Whether the table's rows serve some other table: its criteria with weights or judgements, or its scale."""
    criteria, names = plan.having(Role.CRITERIA), plan.having(Role.NAMES)
    if plan.exact or plan.having(Role.HEADINGS) or len(plan.body) > 100 or not criteria:
        return False
    labels = [set(map(name_key, column.texts)) for column in plan.table if column.is_text or column in names]
    square = any(len(own & {name_key(one.name) for one in criteria}) > max(len(own) * 0.7, 1) for own in labels)
    if square and all(one.values[k] == 1 for k, one in enumerate(criteria[: len(plan.body)])):
        return True
    plain = [column for column in criteria if role_of(column.name) not in STATEMENTS]
    corner = any(column.key in CRITERIA_CORNERS for column in plan.table)
    plain = _scored(plain) if corner else plain
    if _is_scale(labels, criteria):
        return True
    if len(plain) > 1 and not (corner and role_of(plan.sheet.name) is Role.WEIGHTS):
        return False
    if corner or _directions(plan) or role_of(plan.sheet.name) or (not plain and are_shares(criteria[0].values)):
        return True
    rows = (set(map(name_key, row)) for sheet in sheets for row in sheet.cells[:200, :200])
    return any(len(own & row) > max(len(own) / 2, 1) for row in rows for own in labels)


def _scored(columns: list[SheetColumn]) -> list[SheetColumn]:
    """Beside a list of criteria, the columns that could be alternatives."""
    scored = [one for one in columns if role_of(one.name) is None and one.key not in STATISTIC_ROWS]
    return scored if any(one.key not in SETTING_COLUMNS for one in scored) else []


def _is_scale(labels: list[set[str]], columns: list[SheetColumn]) -> bool:
    figures = len(columns) == 1 or are_parts([column.name for column in columns])
    return figures and any(len(own) > 2 and own <= GRADES for own in labels)


def _has_criteria_in_rows(plan: Plan, marks: list[Mark]) -> bool:
    if plan.exact or plan.having(Role.HEADINGS) or len(plan.body) > 1_000:
        return False
    spanned = {line for one in marks if one.role in STATEMENTS and one.columns for line in one.lines(plan.sheet)}
    if spanned.intersection(plan.span):
        return True
    said = plan.rows.of(*STATEMENTS)
    cornered = any(column.key in CRITERIA_CORNERS and column.is_unique for column in plan.having(Role.NAMES))
    scored = _scored(plan.having(Role.CRITERIA))
    if said or len(scored) < 2:
        return False
    weighted = any(role_of(column.name) is Role.WEIGHTS for column in (*plan.table[:4], plan.table[-1]))
    # The corner may as well speak of the headings, and Weight be in kilograms.
    cornered = cornered and not has_criteria_across(np.column_stack([column.values for column in scored]))
    names = [text for column in plan.having(Role.NAMES) for text in column.texts]
    return (weighted and (cornered or are_alternatives([one.name for one in scored], names))) or _directions(plan)
