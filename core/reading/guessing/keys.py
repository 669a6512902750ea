"""The columns that say whose row it is: names, people, the criterion in long form, and the year in a panel."""

from .. import vocabulary as words
from ..cells.parsing import EMPTY, TEXT
from ..layout.columns import SheetColumn, filled_forward
from ..layout.plan import Plan, Role
from .criteria import is_id
from .labels import are_people
from .long_form import NOT_A_VALUE, find_long_form, sort_long_columns
from .names import find_names
from .relations import crossing, free_columns, give, is_label, rows_of

_KEY_HEADINGS = words.NAME_COLUMNS | words.CRITERIA_CORNERS | words.MAYBE_PERSON_COLUMNS


def find_keys(plan: Plan, *, names: bool, people: bool) -> None:
    """Give such columns their roles. `names` and `people` are whether those may be guessed."""
    free = free_columns(plan)
    if plan.exact:
        give(plan, free[:1] if names and not plan.having(Role.NAMES) else [], Role.NAMES)
        return
    leading = _leading(plan)
    _fill_merged(leading)
    if plan.block_role is Role.NAMES:
        labels = [column for column in leading if column in free and not column.is_numeric]
        give(plan, [] if plan.having(Role.PEOPLE) else labels[-1:], Role.PEOPLE)
        return
    if people and not plan.having(Role.PEOPLE):
        _find_people(plan, leading)
    if not plan.having(Role.HEADINGS):
        find_long_form(plan, leading)
    if plan.having(Role.HEADINGS):
        sort_long_columns(plan, leading, people)
    if plan.having(Role.PEOPLE):
        give(
            plan,
            [one for one in free_columns(plan) if words.PERSON_WEIGHT_COLUMN.fullmatch(one.key) and one.is_numeric],
            Role.PERSON_WEIGHT,
        )
    if names and not plan.having(Role.NAMES):
        find_names(plan, leading)
    if plan.having(Role.HEADINGS) and plan.having(Role.CRITERIA):
        plan.columns.leave((one.index for one in free_columns(plan) if one.is_numeric), NOT_A_VALUE)


def _leading(plan: Plan) -> list[SheetColumn]:
    """The columns before the first that could be a criterion or, if there are none, after the last."""
    ahead = _labelling(plan, plan.table)
    behind = [] if ahead else _labelling(plan, plan.table[::-1])
    return behind[::-1] if sum(column.is_text for column in behind) and len(behind) > 1 else ahead


def _labelling(plan: Plan, columns: list[SheetColumn]) -> list[SheetColumn]:
    found: list[SheetColumn] = []
    for column in columns:
        keyed = column.key in _KEY_HEADINGS | words.TIME_COLUMNS or bool(words.PERSON_COLUMN.fullmatch(column.key))
        keyed = keyed and column is not columns[-1] and column.words is None and not column.is_unique
        aside = is_id(column, plan.table) or column.key in words.RANK_COLUMNS or not any(column.counts[TEXT:])
        aside = (
            aside
            or column.index in plan.columns.told
            or bool(found and words.PERSON_WEIGHT_COLUMN.fullmatch(column.key))
        )
        if plan.columns[column.index] is Role.CRITERIA or not (keyed or aside or is_label(column, plan.table[0])):
            break
        found.append(column)
    return found


def _fill_merged(leading: list[SheetColumn]) -> None:
    """An outer label may be written only on the first of its rows."""
    for k, column in enumerate(leading):
        inner = [other for other in leading[k + 1 :] if not other.counts[EMPTY] and not other.is_unique]
        if inner and column.counts[EMPTY] >= len(column.rows) / 3 and column.texts[0]:
            outer = [filled_forward(one.texts) for one in leading]
            column.merged = len(set(zip(*outer, strict=True))) == len(column.rows)


def _find_people(plan: Plan, leading: list[SheetColumn]) -> None:
    for column in free_columns(plan):
        sure = bool(words.PERSON_COLUMN.fullmatch(column.key)) or (column.is_text and are_people(column.texts[:200]))
        if sure or column.key in words.MAYBE_PERSON_COLUMNS:
            others = [one for one in leading if one is not column and not one.is_unique and any(one.texts)]
            if not sure:
                others = [one for one in others if one.is_text and one.key not in words.CRITERIA_CORNERS]
                others = [one for one in others if one.key not in words.TIME_COLUMNS]
            crossed = max((crossing([one], column) for one in others), default=0)
            alone = sure and column.is_text and any(len(one.distinct) == 1 for one in others) and column.is_unique
            keyed = column in leading or column.is_text
            if (keyed and crossed > 0.5) or (sure and keyed and others and _share_names(others, column)) or alone:
                if alone and len(others) == 1 and others[0].key not in words.NAME_COLUMNS:
                    continue
                give(plan, [column], Role.PEOPLE)
                return


def _share_names(others: list[SheetColumn], people: SheetColumn) -> bool:
    """Whether the same names come from several people, and from each of them once."""
    rows = rows_of([*others, people])
    return len(set(rows)) == len(rows) and len({row[:-1] for row in rows}) <= len(rows) * 0.7 and not people.is_unique
