"""The columns that say whose row it is: names, people, the criterion in long form, and the year in a panel."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ...model import named, quoted
from .. import vocabulary as words
from ..cells import EMPTY, MEASURE, TEXT
from ..columns import Column, filled_forward
from ..plan import STATEMENTS, Plan, Role, Why
from .criteria import is_id
from .labels import are_direction_words, are_people, role_of

_KEY_HEADINGS = words.NAME_COLUMNS | words.CRITERIA_CORNERS | words.MAYBE_PERSON_COLUMNS
_NOT_A_VALUE = Why("not being the column of values")


def find_keys(plan: Plan, *, names: bool, people: bool) -> None:
    """Give such columns their roles. `names` and `people` are whether those may be guessed."""
    free = _free(plan)
    if plan.exact:
        _give(plan, free[:1] if names and not plan.having(Role.NAMES) else [], Role.NAMES)
        return
    leading = _leading(plan)
    _fill_merged(leading)
    if plan.block_role is Role.NAMES:
        labels = [column for column in leading if column in free and not column.is_numeric]
        _give(plan, [] if plan.having(Role.PEOPLE) else labels[-1:], Role.PEOPLE)
        return
    if people and not plan.having(Role.PEOPLE):
        _find_people(plan, leading)
    if not plan.having(Role.HEADINGS):
        _find_long_form(plan, leading)
    if plan.having(Role.HEADINGS):
        _sort_long_columns(plan, leading, people)
    if plan.having(Role.PEOPLE):
        _give(plan, [one for one in _free(plan) if words.SAY_COLUMN.fullmatch(one.key) and one.is_numeric], Role.SAY)
    if names and not plan.having(Role.NAMES):
        _find_names(plan, leading)


def _free(plan: Plan) -> list[Column]:
    lines = plan.columns
    return [one for one in plan.having(Role.NOTHING) if one.index not in lines.told and one.index not in lines.reasons]


def _give(plan: Plan, columns: Sequence[Column], role: Role) -> None:
    for column in columns:
        plan.columns[column.index] = role


def _is_label(column: Column, first: Column) -> bool:
    if column.words is not None:
        return False
    if column is first and column.counts[MEASURE]:
        lettered = all(re.fullmatch(r"\d{1,2}[a-fA-F]", text) for text in column.texts)
        if np.isnan(column.parsed.point).mean() >= 0.5 or (lettered and len({text[-1] for text in column.texts}) > 1):
            return True
    headed = column.key in words.NAME_COLUMNS and (
        column is first or not column.is_numeric or column.could_number_things
    )
    return column.is_text or headed or (column is first and not column.is_numeric and bool(column.distinct))


def _leading(plan: Plan) -> list[Column]:
    """The columns before the first that could be a criterion."""
    leading = []
    for column in plan.table:
        keyed = column.key in _KEY_HEADINGS | words.TIME_COLUMNS or bool(words.PERSON_COLUMN.fullmatch(column.key))
        keyed = keyed and not column.is_unique and column is not plan.table[-1] and column.words is None
        aside = is_id(column, plan.table) or column.key in words.RANK_COLUMNS or not any(column.counts[TEXT:])
        aside = aside or bool(words.SAY_COLUMN.fullmatch(column.key) and leading)
        if plan.columns[column.index] is Role.CRITERIA or not (
            keyed or aside or column.index in plan.columns.told or _is_label(column, plan.table[0])
        ):
            break
        leading.append(column)
    return leading


def _fill_merged(leading: list[Column]) -> None:
    """An outer label may be written only on the first of its rows."""
    for k, column in enumerate(leading):
        inner = [other for other in leading[k + 1 :] if not other.counts[EMPTY] and not other.is_unique]
        if inner and column.counts[EMPTY] >= len(column.rows) / 3 and column.texts[0]:
            outer = [filled_forward(one.texts) for one in leading]
            column.merged = len(set(zip(*outer, strict=True))) == len(column.rows)


def _tuples(columns: Sequence[Column]) -> list[tuple[str, ...]]:
    return list(zip(*(column.labels() for column in columns), strict=True))


def _crossing(first: Sequence[Column], second: Column) -> float:
    """How nearly each value of the one comes with each value of the other. 0 if either has only one."""
    rows, own = _tuples(first), second.labels()
    sizes = len(set(rows)), len(set(own))
    return len(set(zip(rows, own, strict=True))) / (sizes[0] * sizes[1]) if min(sizes) > 1 else 0


def _settles(key: Column, other: Column) -> bool:
    """Whether rows that agree in one column always agree in the other."""
    return len(set(_tuples([key, other]))) == len(set(key.labels()))


def _find_people(plan: Plan, leading: list[Column]) -> None:
    for column in _free(plan):
        sure = bool(words.PERSON_COLUMN.fullmatch(column.key)) or (column.is_text and are_people(column.texts[:200]))
        if sure or column.key in words.MAYBE_PERSON_COLUMNS:
            others = [one for one in leading if one is not column and not one.is_unique and any(one.texts)]
            if not sure:
                others = [one for one in others if one.is_text and one.key not in words.CRITERIA_CORNERS]
                others = [one for one in others if one.key not in words.TIME_COLUMNS]
            crossed = max((_crossing([one], column) for one in others), default=0)
            alone = sure and column.is_text and any(len(one.distinct) == 1 for one in others) and column.is_unique
            keyed = column in leading or column.is_text
            if (keyed and crossed > 0.5) or (sure and keyed and others and _share_names(others, column)) or alone:
                if alone and len(others) == 1 and others[0].key not in words.NAME_COLUMNS:
                    continue
                _give(plan, [column], Role.PEOPLE)
                return


def _share_names(others: list[Column], people: Column) -> bool:
    """Whether the same names come from several people, and from each of them once."""
    rows = _tuples([*others, people])
    return len(set(rows)) == len(rows) and len({row[:-1] for row in rows}) <= len(rows) * 0.7 and not people.is_unique


def _figures(plan: Plan, leading: list[Column]) -> list[Column]:
    free = [one for one in _free(plan) if one not in leading and not one.is_text and any(one.counts[TEXT:])]
    return sorted([*free, *plan.having(Role.CRITERIA)], key=lambda column: column.index)


def _find_long_form(plan: Plan, leading: list[Column]) -> None:
    named_by = plan.having(Role.NAMES)
    labels = [one for one in leading if one in _free(plan) or one in named_by]
    labels = [one for one in labels if one.key not in words.TIME_COLUMNS and any(one.texts) and not one.is_unique]
    figures = _figures(plan, leading)
    if len(labels) == 2 and len(figures) > 1:
        # A weight comes with one of the two labels, whatever the other is.
        figures = [one for one in figures if not (role_of(one.name) and any(_settles(key, one) for key in labels))]
    said = [one for one in labels if one.key in words.CRITERIA_CORNERS and one not in named_by]
    if said and len(labels) > 1:
        # Of a code and a name for the criterion, the name is the later or the longer.
        chosen = max(said, key=lambda one: len("".join(one.distinct)))
    elif len(labels) == 2 and len({one.criterion for one in figures}) == 1 and _crossing(labels[:1], labels[1]) > 0.7:
        reversed_order = labels[1] in named_by or (labels[1].key in words.NAME_COLUMNS and not named_by)
        chosen = labels[0 if reversed_order else 1]
    else:
        return
    others = [one for one in labels if one is not chosen]
    if figures and chosen not in named_by and any(_crossing([one], chosen) > 0.3 for one in others):
        _give(plan, [chosen], Role.HEADINGS)


def _sort_long_columns(plan: Plan, leading: list[Column], people: bool) -> None:
    criteria = plan.having(Role.HEADINGS)[0]
    for column in _free(plan):
        role = role_of(column.name) if column.headed else None
        if column.is_text:
            role = Role.DIRECTIONS if are_direction_words(column.texts[:50]) else role
            role = None if role is Role.DIRECTIONS and not are_direction_words(column.texts[:50]) else role
        with_criterion = _settles(criteria, column)
        if role in STATEMENTS and (with_criterion or role is Role.WEIGHTS):
            _give(plan, [column], role or Role.NOTHING)
        elif with_criterion and column.is_text and len(column.distinct) > 1:
            plan.columns.leave([column.index], Why("describing the criteria"))
    figures = [one for one in _figures(plan, leading) if not words.SAY_COLUMN.fullmatch(one.key)]
    figures = figures or [one for one in _free(plan) if one.index > criteria.index][-1:]
    values = plan.having(Role.CRITERIA) or [one for one in figures if one.key in words.VALUE_COLUMNS][:1] or figures
    plan.columns.leave((one.index for one in figures if one not in values), _NOT_A_VALUE)
    _give(plan, values, Role.CRITERIA)
    several = len({one.criterion for one in values}) > 1 and not any(one.criterion.isdigit() for one in values)
    if several and people and not plan.having(Role.PEOPLE):
        for column in values:
            column.person, column.criterion = column.criterion, ""


def _find_names(plan: Plan, leading: list[Column]) -> None:
    free = _free(plan)
    if not free:
        return
    first, inner = free[0], [*plan.having(Role.PEOPLE), *plan.having(Role.HEADINGS)]
    inner_rows = _tuples(inner) if inner else [(plan.blocks.get(row, ""),) for row in first.rows] if plan.blocks else []

    def is_key(columns: Sequence[Column]) -> bool:
        if not inner_rows and len(columns) == 1:
            return columns[0].is_unique
        rows = _tuples(columns)
        return len(set(zip(rows, inner_rows or rows, strict=True))) == len(rows)

    ahead = [one for one in leading if one in free and _is_label(one, first)]
    labels = [one for one in ahead or free if _is_label(one, plan.table[0]) or one in ahead]
    if keys := [one for one in labels if is_key([one]) and (one in ahead or one.is_text)]:
        best = max(keys, key=lambda column: (column.key in words.NAME_COLUMNS, not _is_code(column)))
        if len(ahead) > 1 or best not in ahead or best.is_numeric:
            plan.note(f"The names are taken from {quoted(best.name)}.", "names")
        chosen = [best]
    elif ahead:
        # A code or a region adds nothing to a name that settles it.
        chosen = sorted(ahead, key=lambda one: (-len(one.distinct), _is_code(one), one.key in words.TIME_COLUMNS))
        count = len(set(_tuples(chosen)))
        chosen = next(chosen[:k] for k in range(1, len(chosen) + 1) if len(set(_tuples(chosen[:k]))) == count)
        chosen.sort(key=lambda column: column.index)
        if not is_key(chosen):
            splitting = (one for one in free if one not in ahead and _splits(one, chosen, one in leading, plan.table))
            chosen += [one for one in splitting if is_key([*chosen, one])][:1]
        if len(chosen) > 1:
            plan.note(f"The names are made from {named(column.name for column in chosen)} together.", "where")
    else:
        chosen = _numbers_as_names(plan, first, bool(inner_rows))
    _give(plan, chosen, Role.NAMES)


def _splits(column: Column, names: list[Column], leading: bool, table: list[Column]) -> bool:
    """Whether the same names come again for each value of a column, as they do for each year of a panel."""
    if column.merged:
        return _crossing(names, column) >= 0.7
    if column.counts[EMPTY] or column.words is not None or not (column.is_text or column.is_whole):
        return False
    years = column.is_whole and bool(((column.values > 1900) & (column.values < 2100)).all())
    if column.key in words.TIME_COLUMNS or years:
        return _crossing(names, column) >= 0.7
    counts, beside = Counter(column.texts), leading or table.index(column) == table.index(names[-1]) + 1
    # Two sizes of each of two brands are criteria. Rounds 1, 2 and 3 are not.
    counting = column.is_whole and column.values.min() in (0, 1) and np.ptp(column.values) == len(counts) - 1
    large = len(counts) > 2 and len(column.rows) > 8
    return _crossing(names, column) == 1 and (column.is_text or (beside and (counting or large)))


def _numbers_as_names(plan: Plan, first: Column, repeated: bool) -> list[Column]:
    likely = (not first.headed and plan.header is not None) or (
        first.key in words.NUMBERED_COLUMNS and first.could_number_things
    )
    if is_id(first, plan.table) or ((likely or (repeated and first.is_whole)) and len(plan.table) > 1):
        plan.note(f"The numbers in {quoted(first.name)} are taken as names, not as a criterion.", "names")
        splitting = (one for one in _free(plan)[1:] if one.key in words.TIME_COLUMNS and not first.is_unique)
        return [first, *(one for one in splitting if _splits(one, [first], True, plan.table))]
    also = f", and {quoted(first.name)} is a criterion" if first.is_numeric else ""
    plan.note(f"No column of names is found, so the alternatives are numbered{also}.", "names")
    return []


def _is_code(column: Column) -> bool:
    coded = all(re.fullmatch(r"[A-Za-z]{0,3}[-_]?\d+", text) for text in column.texts[:20])
    return coded or column.key in words.ID_COLUMNS or column.key.endswith(" code")
