"""Long form, in which a column names the criterion that each row is about."""

from ... import vocabulary as words
from ...cells.parsing import TEXT
from ...labels import are_direction_words, role_of
from ...layout.columns import SheetColumn, crossing, settles
from ...layout.plan import Doubt, Plan, Role, Why


def find_long_form(plan: Plan, leading: list[SheetColumn], people: bool) -> None:
    """If the table is in long form, give roles to the columns of criteria, of values, and of what is said of them."""
    if not plan.having(Role.HEADINGS) and not plan.sheet.transposed:
        plan.give(_naming_criteria(plan, leading), Role.HEADINGS)
    if not plan.having(Role.HEADINGS):
        return
    criteria = plan.having(Role.HEADINGS)[0]
    for column in plan.free:
        is_worded = column.is_text and are_direction_words(column.texts[:50])
        role = Role.DIRECTIONS if is_worded else role_of(column.criterion)
        is_other_type = role is Role.DIRECTIONS and column.is_text and not is_worded
        if role and not is_other_type and (role is Role.WEIGHTS or settles(criteria, column)):
            plan.give([column], role)
        elif column.is_text and len(column.distinct) > 1 and settles(criteria, column):
            plan.columns.leave([column.index], Why("describing the criteria"))
    figures = _figures(plan, leading) or [one for one in plan.free if one.index > criteria.index][-1:]
    headed = [one for one in figures if one.key in words.VALUE_COLUMNS][:1]
    values = plan.having(Role.CRITERIA) or headed or figures
    others = (one.index for one in figures if one not in values)
    plan.columns.leave(others, Why("not being the column of values"), Doubt("left out, may hold the values"))
    plan.give(values, Role.CRITERIA)
    several = len({one.criterion for one in values}) > 1 and not any(one.criterion.isdigit() for one in values)
    if several and people and not plan.having(Role.PEOPLE):
        for column in values:
            column.person, column.criterion = column.criterion, ""


def _figures(plan: Plan, leading: list[SheetColumn]) -> list[SheetColumn]:
    """Return the columns that may hold the values of a long table."""
    free = [one for one in plan.free if one not in leading and not one.is_text and any(one.counts[TEXT:])]
    return sorted([*free, *plan.having(Role.CRITERIA)], key=lambda column: column.index)


def _naming_criteria(plan: Plan, leading: list[SheetColumn]) -> list[SheetColumn]:
    """Return the column of labels that is crossed with the alternatives' names, if there is one."""
    names = plan.having(Role.NAMES)
    labels = [one for one in leading if one in plan.free or one in names]
    labels = [one for one in labels if one.key not in words.TIME_COLUMNS and not one.is_unique and any(one.texts)]
    if len(labels) < 2:
        return []
    figures = _figures(plan, leading)
    # A weight comes with one of the labels, whatever the other is.
    figures = [one for one in figures if not role_of(one.name)] or figures
    if headed := [one for one in labels if one.key in words.CRITERIA_CORNERS and one not in names]:
        # Of a code and a name for the criterion, the name is the longer.
        chosen = max(headed, key=lambda one: len("".join(one.distinct)))
    elif len(labels) == 2 and len({one.criterion for one in figures}) == 1 and crossing(labels[:1], labels[1]) > 0.7:
        names_come_second = labels[1] in names or (labels[1].key in words.NAME_COLUMNS and not names)
        chosen = labels[0 if names_come_second else 1]
    else:
        return []
    is_crossed = any(crossing([one], chosen) > 0.3 for one in labels if one is not chosen)
    return [chosen] if figures and chosen not in names and is_crossed else []


def take_long_statements(plan: Plan) -> bool:
    """Give their role to rows that have a label such as Weight for a name. Return whether there are any."""
    names = plan.having(Role.NAMES)
    if not names or not plan.having(Role.HEADINGS):
        return False
    roles = {name: role for name in names[-1].distinct if len(name) > 1 and (role := role_of(name))}
    rows = zip(names[-1].rows.tolist(), names[-1].labels(), strict=True) if roles else ()
    found = {row: roles[name] for row, name in rows if name in roles and row not in plan.rows.told}
    for row, role in found.items():
        plan.rows[row] = role
    return bool(found)
