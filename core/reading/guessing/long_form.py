"""Long form, in which a column names the criterion that each row is about."""

from .. import vocabulary as words
from ..cells.parsing import TEXT
from ..layout.columns import SheetColumn
from ..layout.plan import STATEMENTS, Plan, Role, Why
from .labels import are_direction_words, role_of
from .relations import crossing, free_columns, give, settles

NOT_A_VALUE = Why("not being the column of values")


def _figures(plan: Plan, leading: list[SheetColumn]) -> list[SheetColumn]:
    free = [one for one in free_columns(plan) if one not in leading and not one.is_text and any(one.counts[TEXT:])]
    return sorted([*free, *plan.having(Role.CRITERIA)], key=lambda column: column.index)


def find_long_form(plan: Plan, leading: list[SheetColumn]) -> None:
    named_by = plan.having(Role.NAMES)
    labels = [one for one in leading if one in free_columns(plan) or one in named_by]
    labels = [one for one in labels if one.key not in words.TIME_COLUMNS and any(one.texts) and not one.is_unique]
    figures = _figures(plan, leading)
    if len(labels) == 2 and len(figures) > 1:
        # A weight comes with one of the two labels, whatever the other is.
        figures = [one for one in figures if not (role_of(one.name) and any(settles(key, one) for key in labels))]
    said = [one for one in labels if one.key in words.CRITERIA_CORNERS and one not in named_by]
    if said and len(labels) > 1:
        # Of a code and a name for the criterion, the name is the later or the longer.
        chosen = max(said, key=lambda one: len("".join(one.distinct)))
    elif len(labels) == 2 and len({one.criterion for one in figures}) == 1 and crossing(labels[:1], labels[1]) > 0.7:
        reversed_order = labels[1] in named_by or (labels[1].key in words.NAME_COLUMNS and not named_by)
        chosen = labels[0 if reversed_order else 1]
    else:
        return
    others = [one for one in labels if one is not chosen]
    if figures and chosen not in named_by and any(crossing([one], chosen) > 0.3 for one in others):
        give(plan, [chosen], Role.HEADINGS)


def sort_long_columns(plan: Plan, leading: list[SheetColumn], people: bool) -> None:
    criteria = plan.having(Role.HEADINGS)[0]
    for column in free_columns(plan):
        role = role_of(column.name) if column.headed else None
        if column.is_text:
            role = Role.DIRECTIONS if are_direction_words(column.texts[:50]) else role
            role = None if role is Role.DIRECTIONS and not are_direction_words(column.texts[:50]) else role
        with_criterion = settles(criteria, column)
        if role in STATEMENTS and (with_criterion or role is Role.WEIGHTS):
            give(plan, [column], role or Role.NOTHING)
        elif with_criterion and column.is_text and len(column.distinct) > 1:
            plan.columns.leave([column.index], Why("describing the criteria"))
    figures = [one for one in _figures(plan, leading) if not words.PERSON_WEIGHT_COLUMN.fullmatch(one.key)]
    figures = figures or [one for one in free_columns(plan) if one.index > criteria.index][-1:]
    values = plan.having(Role.CRITERIA) or [one for one in figures if one.key in words.VALUE_COLUMNS][:1] or figures
    plan.columns.leave((one.index for one in figures if one not in values), NOT_A_VALUE)
    give(plan, values, Role.CRITERIA)
    several = len({one.criterion for one in values}) > 1 and not any(one.criterion.isdigit() for one in values)
    if several and people and not plan.having(Role.PEOPLE):
        for column in values:
            column.person, column.criterion = column.criterion, ""


def take_long_statements(plan: Plan) -> bool:
    """Give their role to rows that have a label such as Weight for a name. Returns whether there are any."""
    names = plan.having(Role.NAMES)
    if not names or not plan.having(Role.HEADINGS):
        return False
    roles = {name: role for name in names[-1].distinct if len(name) > 1 and (role := role_of(name))}
    rows = zip(names[-1].rows.tolist(), names[-1].labels(), strict=True) if roles else ()
    found = {row: roles[name] for row, name in rows if name in roles and row not in plan.rows.told}
    for row, role in found.items():
        plan.rows[row] = role
        plan.rows.remarks.pop(row, None)
    return bool(found)
