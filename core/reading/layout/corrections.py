"""The user's corrections, as edits to a plan."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

import numpy as np

from ...model import listed, name_key, quoted, quoted_list
from ..cells.parsing import EMPTY, TEXT
from ..cells.sheet import Sheet
from ..options import EVERY_COLUMN, ReadError, ReadOptions, meanings_of
from ..vocabulary import label_key
from .columns import SheetColumn, pick, picked, required
from .marks import Mark
from .plan import BODY, CHOSEN, REPLACED, STATEMENTS, Plan, Role, Why

HIDDEN = Why("hidden in the workbook", "skip_hidden")


def rows_named(sheet: Sheet, span: Sequence[int], name: str) -> list[int]:
    """Return the rows with this label, or else the row with this number."""
    wanted = name_key(name)
    figures = (sheet.kinds[:, span[:3]] > TEXT).mean(axis=0) > 0.5
    columns = [j for k, j in enumerate(span[:3]) if not (k and figures[k])]
    columns += [j for j in span[3:][-1:] if (sheet.kinds[:, j] == TEXT).mean() > 0.5]
    labelled = {i for j in columns for i in range(len(sheet.rows)) if name_key(sheet.text(i, j)) == wanted}
    if labelled or not (place := re.fullmatch(rf"(?:{sheet.row_word} )?(\w+)", wanted)):
        return sorted(labelled)
    return [i for i, mark in enumerate(sheet.row_addresses(np.arange(len(sheet.rows)))) if mark == place[1].upper()]


def kept_rows(sheet: Sheet, span: Sequence[int], options: ReadOptions, marks: Iterable[Mark]) -> set[int]:
    """Return the rows with values that the user calls alternatives or candidates."""
    rows = {row for name in options.keep for row in rows_named(sheet, span, name) if (sheet.kinds[row] > TEXT).any()}
    return rows.union(*(mark.lines(sheet) for mark in marks if mark.role in BODY and mark.is_across(sheet)))


def correct_rows(plan: Plan, options: ReadOptions, marks: Iterable[Mark]) -> None:
    """Give the rows the roles that the user stated, by options and then by marks."""
    sheet, lines = plan.sheet, plan.rows
    if options.skip_hidden and sheet.hidden:
        lines.leave((row for row in lines.of(*BODY, *STATEMENTS) if sheet.row_address(row) in sheet.hidden), HIDDEN)
    for role, names in ((Role.ALTERNATIVES, options.keep), (Role.NOTHING, options.ignore)):
        for name in names:
            rows = [row for row in rows_named(sheet, plan.span, name) if lines[row] is not Role.HEADINGS]
            _tell_rows(plan, rows, role)
    for mark in marks:
        chosen = mark.lines(sheet)
        if not mark.is_across(sheet):
            outside = [j for j in chosen if j not in plan.span]
            if mark.role in STATEMENTS or mark.role is Role.NOTHING:
                plan.pointed |= {sheet.column_address(j): mark.role for j in outside}
                plan.columns.tell(outside, Role.NOTHING)
            else:
                plan.span = sorted({*plan.span, *outside})
            continue
        if mark.role in (Role.PEOPLE, Role.PERSON_WEIGHT):
            raise ReadError(f"Only a {sheet.column_word} can be marked as {mark.role}.", "mark")
        if mark.only:
            lines.leave(set(lines.of(mark.role)) - lines.told - set(chosen), CHOSEN)
        elif mark.role in STATEMENTS or mark.role is Role.HEADINGS:
            # The user's row takes the place of a guessed one.
            guessed = set(lines.of(mark.role)) - lines.told - set(chosen)
            if mark.role is Role.HEADINGS and plan.header in chosen:
                guessed = set()
            lines.leave(guessed, REPLACED)
        _tell_rows(plan, chosen, mark.role)
    if plan.header is not None and lines[plan.header] is not Role.HEADINGS:
        plan.header = max(lines.of(Role.HEADINGS), default=None)


def _tell_rows(plan: Plan, rows: list[int], role: Role) -> None:
    """Give rows a stated role. One that lies outside the matrix is noted for the search for tables of criteria."""
    lines, filled = plan.rows, (plan.sheet.kinds[rows][:, plan.span] != EMPTY).any(axis=1)
    for row, inside in zip(rows, filled.tolist(), strict=True):
        apart = lines[row] is Role.NOTHING and (row not in lines.told or plan.sheet.row_address(row) in plan.pointed)
        if apart and (role in STATEMENTS or role is Role.NOTHING):
            plan.pointed[plan.sheet.row_address(row)] = role
        elif plan.pointed:
            plan.pointed.pop(plan.sheet.row_address(row), None)
        lines.tell([row], role if inside else Role.NOTHING)


def narrow(plan: Plan, table: list[SheetColumn], options: ReadOptions) -> None:
    """Leave out the rows that `where` does not ask for."""
    for name, wanted in options.where.items():
        column = required(name, table, "where")
        column.merged = column.counts[EMPTY] >= len(column.rows) / 2 and bool(column.texts[0])
        labels = column.labels()
        have = set(map(name_key, labels))
        if lacking := [value for value in wanted if name_key(value) not in have]:
            choices = quoted_list(dict.fromkeys(filter(None, labels)), 16)
            raise ReadError(
                f"No row has {quoted_list(lacking)} under {quoted(column.name)}. It has {choices}.", "where"
            )
        kept, plan.splits[name] = set(map(name_key, wanted)), column.distinct
        plan.rows.leave(
            (int(row) for row, one in zip(column.rows, labels, strict=True) if name_key(one) not in kept), CHOSEN
        )
    if not len(plan.body):
        raise ReadError("No row has all of those values.", "where")
    asked = (f"{quoted(name)} is {listed(map(quoted, values), 5, 'or')}" for name, values in options.where.items())
    plan.note(f"Only the rows are read in which {listed(asked)}.")


def correct_columns(plan: Plan, options: ReadOptions, marks: Iterable[Mark], wanted: Sequence[str]) -> None:
    """Give the columns the roles that the user stated. The rest are guessed afterwards."""
    lines, table, sheet = plan.columns, plan.filled_columns, plan.sheet

    def tell(columns: Iterable[SheetColumn], role: Role) -> None:
        lines.tell((column.index for column in columns), role)

    if options.skip_hidden:
        lines.leave((one.index for one in table if sheet.column_address(one.index) in sheet.hidden), HIDDEN)
    tell((required(name, table, "where") for name, values in options.where.items() if len(values) == 1), Role.NOTHING)
    for role, names in ((Role.CRITERIA, options.keep), (Role.NOTHING, options.ignore)):
        tell((column for name in names for column in picked(name, table)), role)
    tell((one for one in table if one.headed and name_key(one.criterion) in set(map(name_key, wanted))), Role.CRITERIA)
    if options.names is not None and (name_key(options.names) != "none" or pick(options.names, table)):
        tell([required(options.names, table, "names")], Role.NAMES)
    if options.people is not None and name_key(options.people) not in ("none", "sheets", "blocks"):
        tell([required(options.people, table, "people")], Role.PEOPLE)
    for mark in (mark for mark in marks if not mark.is_across(sheet)):
        chosen = [column for column in table if column.index in mark.lines(sheet)]
        if mark.role in (Role.NAMES, Role.PEOPLE, Role.HEADINGS):
            for column in plan.having(mark.role):
                lines[column.index] = Role.NOTHING
                lines.told.discard(column.index)
                lines.reasons.pop(column.index, None)
        tell(chosen, mark.role)
    _give_words(plan, options)


def _give_words(plan: Plan, options: ReadOptions) -> None:
    """Give each column the numbers that the user stated for its words, or for the words of all columns."""
    meanings = meanings_of(options)
    common = meanings.pop(EVERY_COLUMN, {})
    known = set(map(name_key, common))
    for column in plan.filled_columns[plan.numeric[0] > plan.span[0] :] if common else ():
        found = sum(name_key(word) in known for word in column.distinct)
        if found and (column.numbers or found >= len(column.distinct) / 2):
            column.words = common
    for name, words in meanings.items():
        for column in picked(name, plan.filled_columns):
            column.words = {**(column.words or {}), **words}


def keep_only(plan: Plan, options: ReadOptions, marks: Iterable[Mark], criteria: Sequence[str]) -> None:
    """Leave out the criteria that `only`, or a mark of the only criteria, does not name."""
    lines = plan.columns
    if any(mark.only and mark.role is Role.CRITERIA for mark in marks):
        others = (*plan.having(Role.CRITERIA), *(one for one in plan.having(Role.NOTHING) if one.index in lines.doubts))
        lines.tell((one.index for one in others if one.index not in lines.told), Role.NOTHING)
    if not options.only:
        return
    if plan.having(Role.HEADINGS):
        wanted = {criterion_named(name, criteria, "only") for name in options.only}
        plan.only = [name for name in criteria if name in wanted]
        return
    chosen = [
        column
        for name in options.only
        for column in picked(name, plan.filled_columns)
        or picked(criterion_named(name, criteria, "only"), plan.filled_columns)
    ]
    lines.tell((one.index for one in plan.having(Role.CRITERIA)), Role.NOTHING)
    lines.tell((one.index for one in plan.having(Role.NOTHING)), Role.NOTHING)
    lines.tell((one.index for one in chosen), Role.CRITERIA)


def criterion_named(name: str, criteria: Sequence[str], option: str) -> str:
    """Return the criterion with this name, or else the only one that differs by case or a remark in brackets."""
    for form in (str, name_key, lambda text: label_key(text.strip("↑↓"))):
        if len(found := [one for one in criteria if form(one) == form(name)]) == 1:
            return found[0]
    close = get_close_matches(name, criteria, 8, 0.3) if len(criteria) > 16 else []
    choices = quoted_list(dict.fromkeys([*close, *criteria]), 16)
    raise ReadError(f"There is no criterion named {quoted(name)}. The choices are {choices}.", option)


def check_names(plan: Plan, options: ReadOptions, criteria: Sequence[str]) -> None:
    """Refuse a correction that names no row or column of the file."""
    for name in options.words:
        if name != EVERY_COLUMN and name_key(name) not in map(name_key, criteria):
            required(name, plan.filled_columns, "words")
    for option, names in (("keep", options.keep), ("ignore", options.ignore)):
        for name in names:
            if not picked(name, plan.filled_columns) and not rows_named(plan.sheet, plan.span, name):
                raise ReadError(f"There is no column or row named {quoted(name)}.", option)
