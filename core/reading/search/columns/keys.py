"""The columns that say whose row it is: names, people, and the year of a panel."""

import re
from collections.abc import Sequence

import numpy as np

from ....model import quoted, quoted_list
from ... import vocabulary as words
from ...cells.parsing import EMPTY, MEASURE, TEXT
from ...labels import are_people
from ...layout.columns import SheetColumn, crossing, filled_forward, rows_of
from ...layout.plan import Doubt, Plan, Role
from .identifiers import is_id, is_surely_id
from .long_form import find_long_form

_KEY_HEADINGS = words.NAME_COLUMNS | words.CRITERIA_CORNERS | words.MAYBE_PERSON_COLUMNS | words.TIME_COLUMNS


def find_keys(plan: Plan, *, names: bool, people: bool) -> None:
    """Give such columns their roles. `names` and `people` are whether those may be guessed."""
    if plan.exact:
        plan.give(plan.free[:1] if names and not plan.having(Role.NAMES) else [], Role.NAMES)
        return
    leading = _labelling(plan, plan.filled_columns)
    if not leading:
        behind = _labelling(plan, plan.filled_columns[::-1])[::-1]
        leading = behind if len(behind) > 1 and any(column.is_text for column in behind) else []
    _fill_outer_labels(leading)
    if plan.block_role is Role.NAMES:
        labels = [column for column in leading if column in plan.free and not column.is_numeric]
        plan.give([] if plan.having(Role.PEOPLE) else labels[-1:], Role.PEOPLE)
        return
    if people and not plan.having(Role.PEOPLE):
        plan.give([column for column in plan.free if _names_people(column, leading)][:1], Role.PEOPLE)
    if plan.having(Role.PEOPLE):
        says = [one for one in plan.free if words.PERSON_WEIGHT_COLUMN.fullmatch(one.key) and one.is_numeric]
        plan.give(says, Role.PERSON_WEIGHT)
    find_long_form(plan, leading, people)
    if names and not plan.having(Role.NAMES) and plan.free:
        plan.give(_names(plan, leading), Role.NAMES)


def _is_label(column: SheetColumn, first: SheetColumn) -> bool:
    """Tell whether a column's cells could be names. `first` is the table's first column."""
    if column.words is not None:
        return False
    if column is first and column.counts[MEASURE]:
        lettered = all(re.fullmatch(r"\d{1,2}[a-fA-F]", text) for text in column.texts)
        if np.isnan(column.parsed.point).mean() >= 0.5 or (lettered and len({text[-1] for text in column.texts}) > 1):
            return True
    if not column.is_numeric:
        return column.is_text or column.key in words.NAME_COLUMNS or (column is first and bool(column.distinct))
    return column.key in words.NAME_COLUMNS and not column.has_fractions and column is first


def _labelling(plan: Plan, columns: list[SheetColumn]) -> list[SheetColumn]:
    """Return those of the columns that come before the first that could be a criterion."""
    found: list[SheetColumn] = []
    for column in columns:
        is_key = column.key in _KEY_HEADINGS or bool(words.PERSON_COLUMN.fullmatch(column.key))
        is_key = is_key and column is not columns[-1] and column.words is None and not column.is_unique
        is_aside = (
            column.index in plan.columns.told or not any(column.counts[TEXT:]) or column.key in words.RANK_COLUMNS
        )
        is_key = is_key or bool(found and words.PERSON_WEIGHT_COLUMN.fullmatch(column.key))
        is_label = is_key or is_aside or _is_label(column, plan.filled_columns[0]) or is_id(column, plan.filled_columns)
        if plan.columns[column.index] is Role.CRITERIA or not is_label:
            break
        found.append(column)
    return found


def _fill_outer_labels(leading: list[SheetColumn]) -> None:
    """Let an outer label that is written only on the first of its rows stand for the rest."""
    for k, column in enumerate(leading):
        has_inner = any(not other.counts[EMPTY] and not other.is_unique for other in leading[k + 1 :])
        if column.counts[EMPTY] >= len(column.rows) / 3 and has_inner and column.texts[0]:
            outer = [filled_forward(one.texts) for one in leading]
            column.merged = len(set(zip(*outer, strict=True))) == len(column.rows)


def _names_people(column: SheetColumn, leading: list[SheetColumn]) -> bool:
    """Tell whether a column is headed or filled like one of people, and the same names come from several of them."""
    is_sure = bool(words.PERSON_COLUMN.fullmatch(column.key)) or (column.is_text and are_people(column.texts[:200]))
    if not (is_sure or column.key in words.MAYBE_PERSON_COLUMNS) or not (column in leading or column.is_text):
        return False
    others = [one for one in leading if one is not column and not one.is_unique and any(one.texts)]
    if not is_sure:
        others = [one for one in others if one.is_text and one.key not in words.CRITERIA_CORNERS | words.TIME_COLUMNS]
        return any(crossing([one], column) > 0.5 for one in others)
    if column.is_unique:
        has_one_name = any(len(one.distinct) == 1 for one in others)
        return column.is_text and has_one_name and (len(others) > 1 or others[0].key in words.NAME_COLUMNS)
    rows = rows_of([*others, column])
    names_recur = len(set(rows)) == len(rows) and len({row[:-1] for row in rows}) <= len(rows) * 0.7
    return bool(others) and (names_recur or any(crossing([one], column) > 0.5 for one in others))


def _names(plan: Plan, leading: list[SheetColumn]) -> list[SheetColumn]:
    """Return the column that tells the alternatives apart, or the fewest that do so together."""
    free, inner = plan.free, [*plan.having(Role.PEOPLE), *plan.having(Role.HEADINGS)]
    # In a database's table, each row has a number of its own before those of the alternative and the criterion.
    if inner and free[0].is_whole and free[0].is_unique and len(free) > 1 and free[1] in leading:
        free = free[1:]
    inner_rows = rows_of(inner) or [(plan.blocks.get(row, ""),) for row in (plan.body.tolist() if plan.blocks else ())]

    def is_key(columns: Sequence[SheetColumn]) -> bool:
        if not inner_rows and len(columns) == 1:
            return columns[0].is_unique
        rows = rows_of(columns)
        return len(set(zip(rows, inner_rows or rows, strict=True))) == len(rows)

    ahead = [one for one in leading if one in free and _is_label(one, free[0])]
    if keys := [one for one in ahead or free if (one in ahead or one.is_text) and is_key([one])]:
        best = max(keys, key=lambda column: (column.key in words.NAME_COLUMNS, not _is_code(column)))
        if len(ahead) > 1 or best not in ahead or best.is_numeric:
            # In a turned table, the word at the start of the names' row heads the criteria.
            source = f"row {plan.sheet.column_address(best.index)}" if plan.sheet.transposed else best.mention
            plan.note(f"The names are taken from {source}.", "names")
        return [best]
    if not ahead:
        return _numbers_as_names(plan, free[0], bool(inner_rows))
    # A code or a region adds nothing to a name that settles it.
    chosen = sorted(ahead, key=lambda one: (-len(one.distinct), _is_code(one), one.key in words.TIME_COLUMNS))
    count = len(set(rows_of(chosen)))
    chosen = next(chosen[:k] for k in range(1, len(chosen) + 1) if len(set(rows_of(chosen[:k]))) == count)
    chosen.sort(key=lambda column: column.index)
    if not is_key(chosen):
        splitting = (one for one in free if one not in ahead and _splits(one, chosen, one in leading))
        chosen += [one for one in splitting if is_key([*chosen, one])][:1]
    if len(chosen) > 1:
        plan.note(f"The names are made from {quoted_list(column.name for column in chosen)} together.", "where")
    return chosen


def _splits(column: SheetColumn, names: list[SheetColumn], leading: bool) -> bool:
    """Tell whether the same names come again for each value of a column, as they do for each year of a panel."""
    if not column.merged and (column.counts[EMPTY] or column.words is not None):
        return False
    holds_years = column.is_whole and bool(((column.values > 1900) & (column.values < 2100)).all())
    if column.merged or holds_years or (column.key in words.TIME_COLUMNS and not column.has_fractions):
        return crossing(names, column) >= 0.7
    levels, adjoins = len(set(column.texts)), leading or column.index == names[-1].index + 1
    # Two sizes of each of two brands are criteria. Rounds 1, 2 and 3 are not.
    counts_rounds = column.is_whole and column.values.min() in (0, 1) and np.ptp(column.values) == levels - 1
    is_large = column.is_whole and levels > 2 and len(column.rows) > 8
    return (column.is_text or (adjoins and (counts_rounds or is_large))) and crossing(names, column) == 1


def _numbers_as_names(plan: Plan, first: SheetColumn, repeated: bool) -> list[SheetColumn]:
    """Return the first column as the names if its numbers only label the rows, or else no column."""
    lacks_heading = not first.headed and plan.header is not None
    numbers_things = first.key in words.NUMBERED_COLUMNS and first.could_number_things
    is_likely = len(plan.filled_columns) > 1 and (lacks_heading or numbers_things or (repeated and first.is_whole))
    if not (is_likely or is_id(first, plan.filled_columns)):
        also = f", and {quoted(first.name)} is a criterion" if first.is_numeric else ""
        plan.note(f"No column of names is found, so the alternatives are numbered{also}.", "names")
        return []
    plan.note(f"The numbers in {quoted(first.name)} are taken as names, not as a criterion.", "names")
    if not (repeated or is_surely_id(first, plan.filled_columns)):
        plan.columns.doubts[first.index] = Doubt("taken as the names, may be a criterion", Role.CRITERIA)
    dates = [one for one in plan.free[1:] if one.key in words.TIME_COLUMNS and not first.is_unique]
    return [first, *(one for one in dates if _splits(one, [first], True))]


def _is_code(column: SheetColumn) -> bool:
    """Tell whether a column holds codes such as A12, which make poorer names than words do."""
    coded = all(re.fullmatch(r"[A-Za-z]{0,3}[-_]?\d+", text) for text in column.texts[:20])
    return coded or column.key in words.ID_COLUMNS or column.key.endswith(" code")
