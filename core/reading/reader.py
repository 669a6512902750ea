"""Reading a matrix: bytes to cells, cells to the plan of one reading, and that plan to a Decision."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import PurePath

from ..decision import (
    Decision,
    NumberTable,
    Problem,
    missing_cells,
    origin_of,
    prepare,
    with_committee_means,
    with_file_result,
    with_matrix_as_person,
    words_of,
)
from ..model import SteadyrankError, quoted, quoted_list
from .cells.sheet import Sheet
from .choosing import QUESTIONS, caution_text, choose, note_sheet
from .committee.empty_columns import bare_table, empty_headings
from .committee.further_people import finished, with_further_people
from .committee.joining import Joining, as_people, with_people, with_person_weights, with_weights_as_peoples
from .committee.person_files import read_form_or_answers, signed
from .committee.person_sheets import person_sheets
from .formats.source import InputFile, Source, content_of, file_name
from .layout.corrections import check_names, criterion_named
from .layout.plan import Plan, Role
from .layout.review import check, report, words_refusal
from .layout.scale_offers import propose_scales
from .limits import check_decision
from .options import ReadError, ReadOptions, RemediableError
from .search.readings import FileSearch, Proposal
from .search.tables import person_weights_on
from .stating.decision import decision_of_plan
from .stating.directions import stated_directions
from .survey import Offer, Survey, Surveyed, survey_of, surveyed

#: A refusal about one of these is a slip in a name that the user gave, and says nothing against the reading.
_NAMING_OPTIONS = ("cost", "benefit", "keep", "ignore", "only")


@dataclass(frozen=True, eq=False)
class Reading(Surveyed):
    """A matrix as it was read from a file."""

    problem: Problem

    @property
    def units(self) -> dict[str, str]:
        """The unit that each criterion's cells carried, or an empty text."""
        return dict(self._survey.units)


def read_matrix(source: Source, options: ReadOptions | None = None) -> Reading:
    """Read a decision matrix from a CSV, TSV, TXT, xlsx, xls or ods file, given as a path or as bytes.

    Args:
        source: A path, bytes, or a file opened in binary mode.
        options: Corrections to the reading.

    Returns:
        The problem, and notices of what the reader decided. If the reading is not certain, one of them says so.

    Raises:
        ReadError: if the file cannot be read as it is. Its `option` names the correction that may help.
    """
    return _read(content_of(source), options or ReadOptions(), file_name(source))


def read_decision(source: Source, options: ReadOptions | None = None, name: str = "") -> tuple[Decision, Survey]:
    """Return what a file states, and how it was read. Its `name` stands for the first person, if others have files."""
    reading = _read(content_of(source), options or ReadOptions(), name or file_name(source))
    return origin_of(reading.problem).decision, survey_of(reading)


def _read(data: bytes, options: ReadOptions, name: str) -> Reading:
    with surveyed() as survey:
        book = InputFile(data, options, survey)
        try:
            return Reading(survey, _problem(book, options, name, survey))
        except SteadyrankError as error:
            raise _with_tried_remedy(error, book, options, survey) from None


def read_for_scoring(source: Source, options: ReadOptions | None = None) -> Decision:
    """Return what a file states, even if it cannot be ranked yet. An empty column is a pending criterion."""
    options = options or ReadOptions()
    with surveyed() as survey:
        book, name = InputFile(content_of(source), options, survey), file_name(source)
        decision = _with_empty_columns(book, options, name, survey)
        return with_further_people(decision, options, PurePath(name).stem) if options.person else decision


def _stated(book: InputFile, options: ReadOptions, name: str, survey: Survey) -> Decision:
    """Return what one file states, and record in `survey` how it was read."""
    search, doubts = FileSearch(book, options), list[str]()
    if form := read_form_or_answers(book, options, survey):
        decision = _of_form(signed(form, name, survey), options, survey)
    elif sheets := person_sheets(book, options):
        decision, doubts = _of_people(search, sheets, survey)
    else:
        decision, doubts = _of_sheets(search, search.sheets(), survey)
    survey.certain = not doubts
    if doubts:
        survey.caution("check-reading", caution_text(survey.offers[survey.chosen - 1], doubts), "reading")
    return replace(decision, notices=tuple(survey.notices))


def _with_empty_columns(book: InputFile, options: ReadOptions, name: str, survey: Survey) -> Decision:
    """Return what a file states, with a pending criterion for each column that it leaves for people to score."""
    if (sheet := next(book.choices(), None)) and (bare := bare_table(sheet)):
        return _of_form(bare, options, survey)
    trial = Survey()
    decision = _stated(book, options, name, trial)
    if trial.cells and (headings := empty_headings(trial.cells, decision)):
        with suppress(ReadError):
            _stated(book, kept := replace(options, keep=(*options.keep, *headings)), name, Survey())
            options = kept
    decision = _stated(book, options, name, survey)
    table = with_committee_means(decision).originals
    return replace(
        decision, criteria=tuple(replace(one, pending=not table.has_cells(one.key)) for one in decision.criteria)
    )


def _of_form(decision: Decision, options: ReadOptions, survey: Survey) -> Decision:
    """Return a decision whose layout needed no search, with the options for directions and blanks applied."""
    sheet, names = survey.cells, [criterion.name for criterion in decision.criteria]
    cells = sheet.range_of(0, sheet.cells.shape[0], 0, sheet.cells.shape[1]) if sheet else ""
    survey.offers, survey.certain = [Offer(survey.sheet, cells, len(decision.originals), len(names), False)], True
    for word in words_of(decision):
        if word.meaning is None and not options.missing:
            survey.words.setdefault(word.criterion.name, []).append(word.text)
    if survey.words and sheet:
        propose_scales([sheet], options, survey)
        raise words_refusal(survey)
    stated = stated_directions(options, lambda name, option: criterion_named(name, names, option))
    criteria = tuple(replace(one, direction=stated.get(one.name, one.direction)) for one in decision.criteria)
    return replace(decision, criteria=criteria, originals=replace(decision.originals, blanks=options.missing))


def _problem(book: InputFile, options: ReadOptions, name: str, survey: Survey) -> Problem:
    """Read a file and any further people's files into a problem, and record in `survey` how that went."""
    if options.person:
        decision = with_further_people(_with_empty_columns(book, options, name, survey), options, PurePath(name).stem)
        survey.notices = list(decision.notices)
    else:
        decision = _stated(book, options, name, survey)
    check_decision(decision)
    survey.missing_cells = missing_cells(NumberTable.of(with_committee_means(decision).originals, decision.criteria))
    if decision.people and not survey.missing_cells:
        survey.faults.clear()
    problem = prepare(decision).problem
    survey.notices += origin_of(problem).notices
    return problem


def _of_sheets(search: FileSearch, sheets: list[Sheet], survey: Survey) -> tuple[Decision, list[str]]:
    """Return what the chosen reading of these sheets states, and the doubts about it."""

    def attempt(proposal: Proposal, plan: Plan) -> None:
        prepare(_of_plan(plan, [proposal.whole], ReadOptions(cells=search.options.cells), Survey()))

    proposal, plan, doubts = choose(search, sheets, survey, attempt)
    whole, survey.certain = proposal.whole, not doubts
    if not search.accounted:
        note_sheet(search, whole, survey)
    decision = _of_plan(plan, [whole, *search.book.others(whole)], search.options, survey)
    return _with_own_result(decision, plan), doubts


def _of_plan(plan: Plan, sheets: list[Sheet], options: ReadOptions, survey: Survey) -> Decision:
    """Return what a plan states. `sheets` are its own and the others, which may hold a scale for its words."""
    report(plan, options, survey)
    propose_scales(sheets, options, survey)
    check(plan, options, survey)
    check_names(plan, options, plan.available_criteria)
    decision = decision_of_plan(plan, options, survey)
    if not options.words and not any(column.numbers for column in plan.having(Role.CRITERIA)) and survey.words:
        raise words_refusal(survey)
    return decision


def _with_own_result(decision: Decision, plan: Plan) -> Decision:
    """Return the decision with the totals or the ranks that the file's author worked out, if every row has one."""
    line, table = plan.result, decision.originals
    if line is None or any(person.scores.columns for person in decision.people):
        return decision
    numbers = plan.sheet.numbers(list(line.rows.values()), [line.column])[:, 0].tolist()
    by_key = dict(zip(plan.sheet.row_addresses(list(line.rows)), numbers, strict=True))
    values = {name: by_key.get(key, math.nan) for key, name in zip(table.keys, table.names, strict=True)}
    if not all(map(math.isfinite, values.values())):
        return decision
    return with_file_result(decision, line.label, values, is_rank=line.is_rank)


def _of_people(search: FileSearch, sheets: list[Sheet], survey: Survey) -> tuple[Decision, list[str]]:
    """Read one sheet for each person. The first shows the layout, and corrections hold for all."""
    book, names = search.book, [sheet.name for sheet in sheets]
    survey.note(f"Each of these sheets is read as one person's: {quoted_list(names)}.", "people")
    says = person_weights_on([other for other in book.others(sheets[0]) if other.name not in names], names, ())
    search.accounted = {*names, *([says.sheet.name] if says else [])}
    decision, doubts = _of_sheets(search, sheets[:1], survey)
    decision, earlier_people = replace(decision, file_result=None), len(decision.people)
    if not any(person.scores.columns for person in decision.people):
        decision = with_matrix_as_person(decision, names[0], [criterion.key for criterion in decision.criteria])
        earlier_people += 1
    rest = FileSearch(book, replace(search.options, criteria_sheet=None, criteria_file=None), with_tables=False)
    rest.accounted = set(survey.sheets)
    for sheet in sheets[1:]:
        own = Survey()
        try:
            theirs, their_doubts = _of_sheets(rest, [sheet], own)
        except ReadError as error:
            raise ReadError(f"On the sheet {quoted(sheet.name)}: {error}", error.option) from None
        doubts += [f"on the sheet {quoted(sheet.name)}, {doubt}" for doubt in their_doubts if doubt not in doubts]
        known = set(survey.notices)
        survey.notices += (replace(one, text=f"{sheet.name}: {one.text}") for one in own.notices if one not in known)
        for column, words in own.words.items():
            survey.words[column] = list(dict.fromkeys([*survey.words.get(column, ()), *words]))
        decision = with_people(decision, as_people(theirs, sheet.name), Joining(sheet.name), survey)
    decision = finished(with_weights_as_peoples(decision, len(decision.people) - earlier_people, None, survey))
    return with_person_weights(decision, says, survey) if says else decision, doubts


def _with_tried_remedy(error: SteadyrankError, book: InputFile, options: ReadOptions, survey: Survey) -> ReadError:
    """Return a refusal that names a way round it only if that way gives a matrix."""
    message, option = str(error), getattr(error, "option", None)
    survey.notices = [one for one in survey.notices if one.code != "check-reading"]
    if survey.certain and option in _NAMING_OPTIONS:
        return ReadError(message, option)
    survey.certain = False
    if isinstance(error, RemediableError):
        text, field, value = error.remedy
        changes = {field: (*options.ignore, value) if field == "ignore" else value}
        try:
            _problem(book, replace(options, **changes), "", Survey())  # type: ignore[arg-type]
        except SteadyrankError as other:
            text = text if getattr(other, "option", None) in QUESTIONS else ""
        message, option = (f"{message} {text}", field) if text else (message, None)
    if survey.offers and option != "reading":
        needs = option if option in QUESTIONS else None
        survey.offers[survey.chosen - 1] = replace(survey.offers[survey.chosen - 1], works=bool(needs), needs=needs)
        option = option or ("reading" if len(survey.offers) > 1 else None)
    return ReadError(message, option)
