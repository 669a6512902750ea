"""Choosing among the lines outside the matrix, and saying which are used and which are not."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ...model import Notice, listed, quoted, upper_first
from ..cells.parsing import NUMBER
from ..cells.sheet import Sheet
from ..formats.source import InputFile, named_file
from ..layout.plan import CHOSEN, NO_ALTERNATIVE, STATEMENTS, WORDS, WORKINGS, Plan, Role, Statement
from ..options import ReadError, ReadOptions, Survey
from ..stating.lines import criteria_of, matrix_statements, people_of
from .grades import graded
from .labels import directions_under
from .outside import statements_on
from .side import Search


def find_tables(plan: Plan, whole: Sheet, others: Sequence[Sheet], options: ReadOptions, book: InputFile) -> None:
    """Let the plan take weights, directions and the like from the rest of its sheet, other sheets or a second file."""
    if plan.exact and not (options.criteria_file or options.criteria_sheet):
        return
    rest = _rest_of(whole, plan)
    if not (rest.filled.any() or others or options.criteria_file or options.criteria_sheet):
        return
    names, people = criteria_of(plan), people_of(plan)
    alternatives = [text for column in plan.having(Role.NAMES) for text in column.texts[:2_000]]
    words = [word for meanings in options.words.values() for word in meanings]

    def found_on(sheet: Sheet, source: str, *, expected: bool = False, own: bool = False) -> list[Statement]:
        search = Search(names, _orders(plan, names), alternatives, people, plan.pointed if own else {}, expected)
        return statements_on(graded(sheet, words) if words and sheet.filled.any() else sheet, search, source)

    asked, option = list[Statement](), "criteria_sheet"
    wanted = None if (options.criteria_sheet or "none").casefold() == "none" else str(options.criteria_sheet)
    if options.criteria_file is not None:
        file, option = named_file(options.criteria_file), "criteria_file"
        source = quoted(file.name) if file.name else "the file of criteria"
        try:
            for sheet in InputFile(file.data, ReadOptions(sheet=wanted), Survey()).choices():
                asked = asked or found_on(sheet, f" of {source}", expected=True)
        except ReadError as error:
            raise ReadError(f"In {source}: {error}", option) from None
        _check_asked(asked, upper_first(source), names, option)
    elif wanted is not None:
        if book.workbook is None:
            raise ReadError(f"The file is text, not a workbook, so it has no sheet {quoted(wanted)}.", option)
        sheet = book.workbook.sheet(book.workbook.find(wanted, option))
        others = [other for other in others if other is not sheet]
        asked = found_on(rest if sheet.name == whole.name else sheet, _of(sheet), expected=True)
        _check_asked(asked, f"The sheet {quoted(sheet.name)}", names, option)

    own = found_on(rest, "", own=True) if wanted is None or wanted != whole.name else []
    asked = [one for one in own if one.mark in plan.pointed and one.places] + asked
    elsewhere = [one for sheet in others for one in found_on(sheet, _of(sheet))]
    # A sheet that holds little else is likelier to be meant than one full of workings.
    elsewhere.sort(key=lambda one: (one.by_order, int(one.sheet.filled.sum())))
    seen = [one for one in (*own, *elsewhere) if one not in asked and (one.source or one.mark not in plan.pointed)]
    _choose(plan, asked, seen, names, allowed=wanted is not None or options.criteria_sheet is None)
    if people and not plan.having(Role.PERSON_WEIGHT):
        for sheet, source in ((rest, ""), *((other, _of(other)) for other in others)):
            found = statements_on(sheet, Search(people, alternatives=names), source)
            if say := next((one for one in found if one.role is Role.WEIGHTS and len(one.places) == len(people)), None):
                say.role = Role.PERSON_WEIGHT
                plan.outside.append(say)
                plan.note(f"How much each person counts is taken from {say.where}.")
                break
    _claim_lines(plan)


def _of(sheet: Sheet) -> str:
    return f" of the sheet {quoted(sheet.name)}"


def _rest_of(whole: Sheet, plan: Plan) -> Sheet:
    """The sheet without the matrix, and without the lines that the user has dismissed."""
    whole = whole.flipped() if plan.sheet.transposed else whole
    used = ~plan.rows.are(Role.NOTHING)
    for row, why in plan.rows.reasons.items():
        pointed = plan.pointed.get(plan.sheet.row_mark(row)) if plan.pointed else None
        used[row] = not pointed and (used[row] or why in (CHOSEN, WORKINGS) or why.option == "skip_hidden")
    taken = np.zeros(whole.kinds.shape, dtype=bool)
    taken[np.ix_(plan.sheet.rows[used], plan.sheet.columns[plan.span])] = True
    for mark in (mark for mark, role in plan.pointed.items() if role is Role.NOTHING):
        taken[[i for i in range(len(whole.rows)) if whole.row_mark(i) == mark]] = True
        taken[:, [j for j in range(len(whole.columns)) if whole.column_mark(j) == mark]] = True
    return whole.without(taken) if (whole.filled & ~taken).any() else whole.part(slice(0))


def _orders(plan: Plan, names: list[str]) -> list[list[str]]:
    """A table may also have lines for columns that are words, or that the user left out."""
    lines = plan.columns
    wider = [
        [one.criterion for one in plan.table if one.criterion in names or lines.reasons.get(one.index) in reasons]
        for reasons in ((CHOSEN,), (WORDS,), (CHOSEN, WORDS))
    ]
    labels = {one.criterion for one in plan.table if lines[one.index] not in (Role.CRITERIA, Role.NOTHING)}
    orders = [[name for name in dict.fromkeys(order) if name not in labels] for order in wider]
    return [names, *(order for order in orders if set(order) >= set(names))]


def _check_asked(found: list[Statement], source: str, names: list[str], option: str) -> None:
    if not any(one.places for one in found):
        raise ReadError(
            f"{source} has no weights or directions for the criteria {listed(map(quoted, names), 12)}. "
            "Give each criterion a line with its name, under headings such as Weight and Direction.",
            option,
        )


def _choose(plan: Plan, asked: list[Statement], seen: list[Statement], names: list[str], *, allowed: bool) -> None:
    """What the user asked for comes first, then the matrix's own rows, then the first table that fits."""
    pointed = {one.mark for one in asked if not one.source}
    inside = [one for one in matrix_statements(plan) if one.mark not in pointed]
    unused = list[tuple[Statement, str]]()
    for role in STATEMENTS:
        offered = [one for one in seen if one.role is role]
        used = [one for one in asked if one.role is role and one.places]
        if not used and allowed and not any(one.role is role for one in inside):
            used = [one for one in offered if not _fault(one, names, plan)]
        used = [one for one in used if one.table == used[0].table]
        plan.outside += used
        known = [_content(one, names) for one in used or inside if one.role is role]
        for one in (one for one in offered if one not in used and _content(one, names) not in known):
            reason = _fault(one, names, plan) or ("others are used" if known else "")
            # The workings on another sheet are full of rows that only look like directions.
            if one.label or not one.source or not known:
                unused.append((one, reason))
    for _, group in groupby(sorted(plan.outside, key=lambda one: one.table or ()), lambda one: one.table):
        lines = list(group)
        taken = listed((f"the {one.role} in {one.line}" for one in lines), 9)
        how = " Where its names are not the matrix's, it is matched by order." if lines[0].by_order else ""
        plan.note(f"Taken from a table outside the matrix: {taken}{lines[0].source}.{how}", "criteria_sheet")
    for reason in dict.fromkeys(reason for _, reason in unused):
        lines = [one for one, own in unused if own == reason]
        seen_there = listed(dict.fromkeys(f"the {one.role} in {one.where}" for one in lines), 4)
        text = f"Seen and not used{f', as {reason}' if reason else ''}: {seen_there}."
        option = "criteria_sheet" if lines[0].source or not allowed else "mark"
        plan.notes.append(Notice("unused-criteria-table", text, "caution", option=option))


def _fault(statement: Statement, names: list[str], plan: Plan) -> str:
    """Why a line that nobody asked for cannot be used."""
    sheet, places = statement.sheet, [statement.places[name][0] for name in names if name in statement.places]
    if not places:
        return "they match the criteria neither by name nor in number"
    if statement.role is Role.DIRECTIONS:
        texts = [text for place in places if (text := sheet.text(*place))]
        return "" if all(directions_under(statement.label, texts)) else "not all say benefit or cost"
    if statement.role is not Role.WEIGHTS:
        return ""
    if lacking := [
        name for name in names if name not in statement.places or sheet.kinds[statement.places[name][0]] < NUMBER
    ]:
        return f"they have no number for {listed(map(quoted, lacking), 3)}"
    numbers = np.array([sheet.point[place] for place in places])
    # Weights at the end of a long calculation are that calculation's result, rather than anyone's judgement.
    left_out = sum(why is NO_ALTERNATIVE for why in plan.rows.reasons.values())
    if (
        not statement.source
        and left_out > 2 * len(plan.body) + 6
        and (np.abs(numbers.round(6) - numbers) > 1e-12).all()
    ):
        return "they are the result of workings"
    return "some are negative" if (numbers < 0).any() else ""


def _content(statement: Statement, names: list[str]) -> list[object]:
    """What a line says, in a form that is the same for a copy of it, or for the same weights as shares."""
    sheet, places = statement.sheet, [statement.places[name][0] for name in names if name in statement.places]
    texts = [sheet.text(*place) for place in places]
    if statement.role is Role.WEIGHTS and places:
        numbers = np.array([sheet.numbers([i], [j])[0, 0] for i, j in places])
        if numbers.sum() > 0:
            return list((numbers / numbers.sum()).round(2))
    return list(directions_under(statement.label, texts) if statement.role is Role.DIRECTIONS else texts)


def _claim_lines(plan: Plan) -> None:
    """A table that is used needs no notice that it was left out."""
    sheet = plan.sheet
    for one in plan.outside:
        if not one.source:
            cells = [one.sheet.in_file(*place) for places in one.places.values() for place in places]
            ends = np.array(cells)[:, ::-1] if sheet.transposed else np.array(cells)
            (top, left), (bottom, right) = ends.min(axis=0), ends.max(axis=0)
            reach = (3, 1) if one.sheet.transposed == sheet.transposed else (1, 3)
            for row in np.flatnonzero((sheet.rows >= top - reach[0]) & (sheet.rows <= bottom)).tolist():
                labelled = top <= sheet.rows[row] or not (sheet.kinds[row, plan.span] >= NUMBER).any()
                if plan.rows.reasons.get(row) is NO_ALTERNATIVE and labelled and left <= sheet.columns[plan.span[-1]]:
                    del plan.rows.reasons[row]
            for column in np.flatnonzero((sheet.columns >= left - reach[1]) & (sheet.columns <= right)).tolist():
                if column not in plan.span:
                    plan.columns.reasons.pop(column, None)
