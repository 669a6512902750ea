"""Choosing among the lines outside the matrix that speak of its criteria, and saying which are used."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ...model import Notice, listed, quoted, upper_first
from ..cells.parsing import NUMBER
from ..cells.sheet import TYPED, Sheet
from ..formats.source import InputFile, named_file
from ..labels import directions_under, role_of
from ..layout.plan import CHOSEN, STATEMENTS, WORDS, WORKINGS, Plan, Role, Statement, TableDoubt
from ..options import ReadError, ReadOptions
from ..stating.lines import criteria_of, matrix_statements, people_of
from ..survey import Survey
from .cleaning import with_grades
from .outside import Search, source_of, statements_on
from .spare_weights import question_total, weights_of_total


@np.errstate(all="ignore")
def find_tables(
    plan: Plan, whole: Sheet, others: Sequence[Sheet], options: ReadOptions, book: InputFile, taken: Statement | None
) -> None:
    """Let the plan take weights, directions and the like from the rest of its sheet, other sheets or a second file.

    A rival reading may have a line that is `taken` unless the user has named another of its kind.
    """
    is_asked = bool(options.criteria_file or options.criteria_sheet)
    if not plan.available_criteria or (plan.exact and not is_asked):
        return
    rest = _rest_of(whole, plan)
    if not (rest.filled.any() or others or is_asked or taken or plan.result):
        return
    names, people = criteria_of(plan), people_of(plan)
    alternatives = [text for column in plan.having(Role.NAMES) for text in column.texts[:2_000]]
    words = [word for meanings in options.words.values() for word in meanings]

    def found_on(sheet: Sheet, source: str, *, expected: bool = False) -> list[Statement]:
        pointed = plan.pointed if sheet is rest else {}
        search = Search(names, _orders(plan, names), alternatives, people, pointed, expected)
        return statements_on(with_grades(sheet, words) if words and sheet.filled.any() else sheet, search, source)

    asked = list[Statement]()
    wanted = None if (options.criteria_sheet or "none").casefold() == "none" else str(options.criteria_sheet)
    if options.criteria_file is not None:
        file = named_file(options.criteria_file)
        source = quoted(file.name) if file.name else "the file of criteria"
        try:
            for sheet in InputFile(file.data, ReadOptions(sheet=wanted), Survey()).choices():
                asked = asked or found_on(sheet, f" of {source}", expected=True)
        except ReadError as error:
            raise ReadError(f"In {source}: {error}", "criteria_file") from None
        _check_asked(asked, upper_first(source), names, "criteria_file")
    elif wanted is not None:
        if book.workbook is None:
            raise ReadError(f"The file is text, not a workbook, so it has no sheet {quoted(wanted)}.", "criteria_sheet")
        sheet = book.workbook.sheet(book.workbook.find(wanted, "criteria_sheet"))
        others = [other for other in others if other is not sheet]
        asked = found_on(rest if sheet.name == whole.name else sheet, source_of(sheet), expected=True)
        _check_asked(asked, f"The sheet {quoted(sheet.name)}", names, "criteria_sheet")
    own = found_on(rest, "") if wanted is None or wanted != whole.name else []
    asked = [one for one in own if one.address in plan.pointed and one.places] + asked
    elsewhere = [one for sheet in others for one in found_on(sheet, source_of(sheet))]
    # A sheet that holds little else is likelier to be meant than one full of workings.
    elsewhere.sort(key=lambda one: (one.by_order, int(one.sheet.filled.sum())))
    seen = [one for one in (*own, *elsewhere) if one not in asked and (one.source or one.address not in plan.pointed)]
    allowed = wanted is not None or options.criteria_sheet is None
    if taken and allowed and plan.rows.told.isdisjoint(plan.rows.of(taken.role)):
        asked.append(taken)
    _choose(plan, asked, seen, weights_of_total(plan, whole), allowed=allowed)
    if allowed:
        question_total(plan)
    lacks_person_weights = people and not plan.having(Role.PERSON_WEIGHT)
    if lacks_person_weights and (line := person_weights_on([rest, *others], people, names, rest)):
        plan.outside.append(line)
        plan.note(f"How much each person counts is taken from {line.where}.")


def person_weights_on(
    sheets: Sequence[Sheet], people: Sequence[str], criteria: Sequence[str], own: Sheet | None = None
) -> Statement | None:
    """Return the first line that gives all these people a weight. `own` is the sheet of the matrix."""
    for sheet in sheets:
        for line in statements_on(
            sheet, Search(people, alternatives=criteria), "" if sheet is own else source_of(sheet)
        ):
            if line.role is Role.WEIGHTS and len(line.places) == len(people):
                line.role = Role.PERSON_WEIGHT
                return line
    return None


def _rest_of(whole: Sheet, plan: Plan) -> Sheet:
    """Return the sheet without the matrix, and without the lines that the user has dismissed."""
    whole = whole.flipped() if plan.sheet.transposed else whole
    used = ~plan.rows.are(Role.NOTHING)
    for row, why in plan.rows.reasons.items():
        is_pointed = bool(plan.pointed) and plan.sheet.row_address(row) in plan.pointed
        used[row] = not is_pointed and (used[row] or why in (CHOSEN, WORKINGS) or why.option == "skip_hidden")
    # A list of the criteria may adjoin the matrix, and so be among its columns.
    last = max((j for j in plan.span if plan.columns.reasons.get(j) != WORDS or j <= plan.numeric[-1]), default=-1)
    taken = whole.crossing(plan.sheet.rows[used], plan.sheet.columns[[j for j in plan.span if j <= last]])
    for address in (address for address, role in plan.pointed.items() if role is Role.NOTHING):
        taken[[i for i in range(len(whole.rows)) if whole.row_address(i) == address]] = True
        taken[:, [j for j in range(len(whole.columns)) if whole.column_address(j) == address]] = True
    return whole.without(taken) if (whole.filled & ~taken).any() else whole.part(slice(0))


def _orders(plan: Plan, names: list[str]) -> list[list[str]]:
    """Return the lists that a table without names may follow. It may have lines for columns that are left out."""
    orders = [names]
    for reasons in ((CHOSEN,), (WORDS,), (CHOSEN, WORDS)) if not plan.having(Role.HEADINGS) else ():
        columns = sorted((*plan.having(Role.CRITERIA), *plan.left_out_as(*reasons)), key=lambda one: one.index)
        orders.append(list(dict.fromkeys(one.criterion for one in columns)))
    return orders


def _check_asked(found: list[Statement], source: str, names: list[str], option: str) -> None:
    if not any(one.places for one in found):
        raise ReadError(
            f"{source} has no weights or directions for the criteria {listed(map(quoted, names), 12)}. "
            "Give each criterion a line with its name, under headings such as Weight and Direction.",
            option,
        )


def _choose(
    plan: Plan, asked: list[Statement], seen: list[Statement], spare: Statement | None, *, allowed: bool
) -> None:
    """Use what the user asked for, or else the matrix's own rows, or else the first table that fits.

    Failing all those, the weights are `spare`, from which the file's own totals follow.
    """
    names, pointed = criteria_of(plan), {one.address for one in asked if not one.source}
    inside = [one for one in matrix_statements(plan) if one.address not in pointed]
    for role in STATEMENTS:
        offered = [one for one in seen if one.role is role]
        used = [one for one in asked if one.role is role and one.places]
        is_told = bool(used) or not allowed
        if not is_told and not any(one.role is role for one in inside):
            used = [one for one in offered if not _fault(one, names)]
            # Of several computed lines that disagree, as in a sheet for each scenario, none is the one that is meant.
            if len({str(_content(one, names)) for one in used if _is_computed(one)}) > 1:
                used = [one for one in used if not _is_computed(one)]
            if spare and role is Role.WEIGHTS and not used:
                used = [spare]
                plan.columns.doubts.pop(plan.result.column if plan.result else -1, None)
        used = [one for one in used if one.table == used[0].table]
        plan.outside += used
        if used and not is_told and used[0].by_order and used[0] is not spare:
            text = f"the {role} in {used[0].where} are matched by their order alone"
            plan.doubt(text, "with nothing from outside the matrix", criteria_sheet="none")
        known = [_content(one, names) for one in used or inside if one.role is role]
        for one in (one for one in offered if one not in used):
            if is_told or _content(one, names) in known:
                plan.passed_over.append(one)
            if _content(one, names) not in known:
                _report_unused(plan, one, _fault(one, names), has_others=bool(known), is_told=is_told)
    for _, group in groupby(sorted(plan.outside, key=lambda one: one.table or ()), lambda one: one.table):
        lines = list(group)
        taken = listed((f"the {one.role} in {one.line}" for one in lines), 9)
        how = " Where its names are not the matrix's, it is matched by order." if lines[0].by_order else ""
        plan.note(f"Taken from a table outside the matrix: {taken}{lines[0].source}.{how}", "criteria_sheet")


def _report_unused(plan: Plan, line: Statement, fault: str, *, has_others: bool, is_told: bool) -> None:
    """Say that a line is not used, if it names the criteria or has a label that leaves no doubt about what it is."""
    shares_its_line = bool(line.places) and any(one.where == line.where for one in plan.outside)
    is_named = bool(line.places) and not line.by_order
    what = f"the {line.role} in {line.area if shares_its_line else line.where}"
    if _is_computed(line) or not (is_named or (role_of(line.label) and not has_others)):
        return
    is_plain = is_named and role_of(line.label) and (line.source or not has_others)
    if is_plain and not any(note.code == "unused-criteria-table" for note in plan.notes):
        reason = f", as {fault or 'others are used'}" if fault or has_others else ""
        text = f"Seen and not used{reason}: {what}."
        plan.notes.append(Notice("unused-criteria-table", text, "caution", option="criteria_sheet"))
    if not is_told:
        plan.passed_over.append(line)
        said = next((doubt.text for doubt in plan.doubts if doubt.text.startswith(f"the {line.role} in ")), None)
        plan.doubts.append(_rival_with(plan, line, f"with {what}", fault)._replace(text=said or f"{what} are not used"))


def _rival_with(plan: Plan, line: Statement, remark: str, fault: str) -> TableDoubt:
    """Return the rival reading that takes an unused line, in spite of its `fault` if that can be mended."""
    lacking = [column for column in plan.having(Role.CRITERIA) if column.criterion not in line.places]
    if line.role is Role.WEIGHTS and lacking and line.places and not line.by_order:
        # A list of weights may also be the list of the criteria.
        marks = [f"{plan.sheet.column_address(column.index)}={Role.NOTHING}" for column in lacking]
        without = listed((column.mention for column in lacking), 3)
        return TableDoubt("", f"without {without}, and {remark}", {"mark": marks}, line)
    if not (line.source or line.places):
        # A mark lets a line without names be matched by order. If that fails, the reading is not offered.
        return TableDoubt("", remark, {"mark": [f"{line.address}={line.role}"]})
    if fault:
        return TableDoubt("")
    if line.source:
        return TableDoubt("", remark, {"criteria_sheet": line.sheet.name})
    return TableDoubt("", remark, line=line)


def _is_computed(line: Statement) -> bool:
    return any(line.sheet.formulas[places[0]] != TYPED for places in line.places.values())


def _fault(line: Statement, names: list[str]) -> str:
    """Return why a line that nobody asked for cannot be used, or an empty text."""
    sheet, places = line.sheet, [line.places[name][0] for name in names if name in line.places]
    if not places:
        return "they match the criteria neither by name nor in number"
    if line.role is Role.DIRECTIONS:
        texts = [text for place in places if (text := sheet.text(*place))]
        return "" if all(directions_under(line.label, texts)) else "not all say benefit or cost"
    if line.role is not Role.WEIGHTS:
        return ""
    if lacking := [name for name in names if name not in line.places or sheet.kinds[line.places[name][0]] < NUMBER]:
        return f"they have no number for {listed(map(quoted, lacking), 3)}"
    numbers = line.numbers(names)
    # Unrounded weights at the end of a long calculation are its result, rather than anyone's judgement.
    is_unrounded = (np.abs(numbers.round(6) - numbers) > 1e-12).all()
    if not line.source and is_unrounded and (sheet.kinds >= NUMBER).sum() > 15 * len(names):
        return "they are the result of workings"
    return "some are negative" if (numbers < 0).any() else ""


def _content(line: Statement, names: list[str]) -> list[object]:
    """Return what a line says, in a form that is the same for a copy of it, or for the same weights as shares."""
    sheet, places = line.sheet, [line.places[name][0] for name in names if name in line.places]
    texts = [sheet.text(*place) for place in places]
    if line.role is Role.WEIGHTS and places:
        numbers = line.numbers(name for name in names if name in line.places)
        if numbers.sum() > 0:
            return list((numbers / numbers.sum()).round(2))
    return list(directions_under(line.label, texts) if line.role is Role.DIRECTIONS else texts)
