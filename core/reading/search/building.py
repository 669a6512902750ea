"""The plan for one table, one way round: what its cells suggest, and then the user's corrections."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace

import numpy as np

from ...model import name_key
from ..cells.sheet import Sheet
from ..labels import owner_of
from ..layout.corrections import correct_columns, correct_rows, keep_only, kept_rows, narrow
from ..layout.marks import Mark, outlined
from ..layout.plan import EXPORT_LABELS, REPLACED, STATEMENTS, Doubt, Lines, Plan, Role
from ..limits import MAX_SHEET_COLUMNS, too_many_criteria
from ..options import ReadOptions
from ..stating.lines import criteria_of
from ..vocabulary import OVERALL_LABEL, WORKED_OUT
from .arithmetic import is_multiple
from .blocks import Block
from .columns.criteria import find_criteria
from .columns.headings import headed_columns
from .columns.keys import find_keys
from .columns.long_form import take_long_statements
from .outline import Outline
from .rows.by_label import sort_rows
from .rows.by_numbers import sort_out_workings
from .rows.header import find_header
from .rows.person_blocks import find_person_blocks


def is_own_file(sheet: Sheet) -> bool:
    """Tell whether a sheet still has the shape in which Steadyrank wrote it, so that nothing needs to be searched."""
    rows = np.flatnonzero(sheet.kinds[:20].any(axis=1)).tolist()
    return sheet.cells[rows[:2], :1].ravel().tolist() == ["Alternative", EXPORT_LABELS["direction"]]


@np.errstate(all="ignore")
def build_plan(sheet: Sheet, block: Block, options: ReadOptions, marks: list[Mark], wanted: Sequence[str]) -> Plan:
    """Return the plan for a block of a cleaned sheet, which is turned so that the alternatives are in rows.

    The user's `options` and `marks` overrule what the cells suggest. For candidates, the criteria are `wanted`.
    """
    outline = None
    if is_own_file(sheet):
        plan = _own_plan(sheet)
    else:
        plan, outline = _sorted_by_labels(sheet, block, options, marks, wanted)
    correct_rows(plan, options, marks)
    if outline and not plan.blocks:
        sort_out_workings(plan, outline)
    if options.where and len(plan.body):
        narrow(plan, headed_columns(replace(plan, notes=[], doubts=[]), people=False), options)
    before = deepcopy(plan.columns), list(plan.notes), list(plan.doubts)
    _sort_columns(plan, options, marks, wanted)
    # In long form, the rows of an alternative called Weight are known for what they are only by now.
    if take_long_statements(plan):
        plan.columns, plan.notes, plan.doubts = before
        _sort_columns(plan, options, marks, wanted)
    return plan


def _own_plan(sheet: Sheet) -> Plan:
    rows, span = (np.flatnonzero(sheet.filled.any(axis=axis)).tolist() for axis in (1, 0))
    plan = Plan(sheet, Lines(len(sheet.rows)), Lines(len(sheet.columns)), span, span[1:], rows[0], exact=True)
    plan.rows[rows[1:]], plan.rows[rows[0]] = Role.ALTERNATIVES, Role.HEADINGS
    for mark, role in zip(EXPORT_LABELS.values(), STATEMENTS, strict=True):
        plan.rows[np.flatnonzero(sheet.cells[:, 0] == mark).tolist()] = role
    return plan


def _sorted_by_labels(
    sheet: Sheet, block: Block, options: ReadOptions, marks: list[Mark], wanted: Sequence[str]
) -> tuple[Plan, Outline]:
    """Return a first plan of a block, and its outline. The rows have the roles that marks and labels give them."""
    rows, criteria, headings = outlined(sheet, marks)
    if rows:
        block = block._replace(top=rows[0], bottom=rows[-1] + 1)
    elif headings and block.top <= headings[-1] < block.bottom - 1:
        block = block._replace(top=headings[-1] + 1)
    if criteria:
        block = block._replace(left=criteria[0], right=criteria[-1] + 1)
    outline = Outline(sheet, block, whole=bool(options.cells), criteria=criteria)
    if len(outline.numeric) > MAX_SHEET_COLUMNS and not (options.only or wanted):
        raise too_many_criteria(len(outline.numeric))
    plan = Plan(sheet, Lines(len(sheet.rows)), Lines(len(sheet.columns)), outline.span, outline.numeric)
    kept = kept_rows(sheet, outline.span, options, marks)
    if wanted and not headings and set(map(name_key, wanted)) <= set(map(name_key, outline.texts(block.top))):
        headings = [block.top]
    find_header(plan, outline, options.header, headings[-1] if headings else None, kept)
    sort_rows(plan, outline, kept | plan.rows.told)
    if (people := name_key(options.people or "")) == "blocks" or not (people or sheet.transposed):
        find_person_blocks(plan, outline, wanted=bool(people))
    return plan, outline


def _sort_columns(plan: Plan, options: ReadOptions, marks: list[Mark], wanted: Sequence[str]) -> None:
    """Give each column of the plan its role, as the user said or else as its heading and its cells suggest."""
    people = name_key(options.people or "")
    plan.filled_columns = headed_columns(plan, people=people != "none")
    if len(plan.body):
        correct_columns(plan, options, marks, wanted)
        find_keys(plan, names=options.names is None, people=people == "")
        find_criteria(plan)
        plan.available_criteria = criteria_of(plan)
        keep_only(plan, options, marks, plan.available_criteria)
        if not plan.exact and not plan.having(Role.HEADINGS):
            _find_group_weights(plan)
            for role in (Role.WEIGHTS, Role.GROUP_WEIGHTS):
                _choose_weights(plan, role, may_be_people=people != "none")


def _find_group_weights(plan: Plan) -> None:
    """Under a header of groups, take a row of weights with one figure for each group as the groups' weights."""
    criteria, weights = plan.having(Role.CRITERIA), plan.rows.of(Role.WEIGHTS)
    groups = sorted({column.group for column in criteria})
    for row in weights if groups and all(groups) else ():
        given = sorted(column.group for column in criteria if plan.sheet.text(row, column.index))
        if given == groups or (row < max(plan.rows.of(Role.HEADINGS)) and len(weights) > 1):
            plan.rows[row] = Role.GROUP_WEIGHTS


def _choose_weights(plan: Plan, role: Role, *, may_be_people: bool) -> None:
    """Of several rows of weights that are nobody's own, keep one. Ask about any other that says something else."""
    labels = {row: name_key(plan.label(row)) for row in plan.rows.of(role)}
    if len(labels) < 2 or plan.blocks or plan.having(Role.PEOPLE):
        return
    numbers = dict(zip(labels, plan.sheet.numbers(list(labels), plan.criteria_columns), strict=True))
    own = [row for row, label in labels.items() if not WORKED_OUT.search(label) or row in plan.rows.told]
    if len(own) > 1:
        are_copies = all(is_multiple(numbers[row], numbers[own[0]]) for row in own[1:])
        if may_be_people and not are_copies and not all(owner_of(labels[row]) for row in own):
            text = f"{plan.describe(own)} may not be several people's weights"
            plan.doubt(text, f"with the weights in {plan.describe(own[:1])} only", people="none")
        return
    overall = [row for row in labels if OVERALL_LABEL.search(labels[row]) and not plan.rows.of(Role.GROUP_WEIGHTS)]
    kept = [*overall, *own, *labels][0]
    for row in set(labels) - {kept}:
        is_same = is_multiple(numbers[row], numbers[kept]) or np.ptp(numbers[row]) == np.ptp(numbers[kept]) == 0
        is_sure = is_same or plan.sheet.formulas[row].any()
        plan.rows.leave([row], REPLACED, None if is_sure else Doubt(f"left out, may be the {role}", role))
