"""Reading a matrix: bytes to cells, cells to a plan, and the plan to a Decision."""

from dataclasses import dataclass, field, replace
from pathlib import PurePath

from ..decision import Decision, NumberTable, Problem, missing_cells, origin_of, prepare, with_committee_means
from ..model import NoticeText, quoted, quoted_list
from .cells.sheet import Sheet
from .committee.joining import with_person, with_person_weights
from .committee.person_files import with_person_file
from .formats.source import InputFile, Source, content_of, file_name, named_file
from .guessing.choosing import matrix_sheet, people_sheets
from .guessing.proposing import propose
from .guessing.tables import find_tables
from .layout.corrections import check_names
from .layout.plan import Role
from .layout.review import check, report, suggest_transposing, words_refusal
from .layout.scale_offers import propose_scales
from .limits import check_decision
from .options import ReadError, ReadOptions, Survey, surveyed
from .stating.decision import decision_of_plan


@dataclass(frozen=True, eq=False)
class Surveyed:
    _survey: Survey = field(repr=False)

    @property
    def notices(self) -> tuple[str, ...]:
        """Each guess that the reader made."""
        return tuple(map(NoticeText, self._survey.guesses))


@dataclass(frozen=True, eq=False)
class Reading(Surveyed):
    problem: Problem

    @property
    def units(self) -> dict[str, str]:
        """The unit that each criterion's cells carried, or an empty text."""
        return dict(self._survey.units)


def survey_of(outcome: Surveyed | ReadError) -> Survey:
    return outcome._survey


def read_matrix(source: Source, options: ReadOptions | None = None) -> Reading:
    """Read a decision matrix from a CSV, TSV, TXT, xlsx, xls or ods file, given as a path or as bytes.

    Args:
        source: A path, bytes, or a file opened in binary mode.
        options: Corrections to the reader's guesses.

    Returns:
        The problem, and a notice for each guess.

    Raises:
        ReadError: if the file cannot be read as it is. Its `option` names the correction that may help.
    """
    return _read(content_of(source), options or ReadOptions(), file_name(source))


def read_decision(source: Source, options: ReadOptions | None = None, name: str = "") -> tuple[Decision, Survey]:
    """What a file states, and how it was read. Its `name` stands for the first person, if further ones have files."""
    reading = _read(content_of(source), options or ReadOptions(), name or file_name(source))
    return origin_of(reading.problem).decision, survey_of(reading)


def _read(data: bytes, options: ReadOptions, name: str) -> Reading:
    with surveyed() as survey:
        book = InputFile(data, options, survey)
        if sheets := people_sheets(book, options):
            decision = _of_people(book, sheets, options, survey)
        else:
            sheet = matrix_sheet(book, options, survey)
            decision = _of_sheet(book, sheet, book.others(sheet), options, survey)
        decision = replace(decision, notices=tuple(survey.guesses), title=PurePath(name).stem)
        for number, source in enumerate(options.person, 2):
            file = named_file(source)
            decision = with_person_file(decision, file.name or f"Person {number}", file.data, options)
        decision, survey.guesses = replace(decision, title=""), list(decision.notices)
        check_decision(decision)
        survey.gaps = missing_cells(NumberTable.of(with_committee_means(decision).originals, decision.criteria))
        if decision.people and not survey.gaps:
            survey.faults.clear()
        problem = prepare(decision).problem
        survey.guesses += origin_of(problem).notices
        return Reading(survey, problem)


def _of_sheet(book: InputFile, sheet: Sheet, others: list[Sheet], options: ReadOptions, survey: Survey) -> Decision:
    survey.plan = plan = propose(sheet, options)
    try:
        if plan.offered:
            find_tables(plan, sheet, others, options, book)
    finally:
        report(plan, options, survey)
    propose_scales([sheet, *others], options, survey)
    check(plan, options, survey)
    check_names(plan, options, plan.offered)
    decision = decision_of_plan(plan, options, survey)
    if not options.words and not any(column.numbers for column in plan.having(Role.CRITERIA)) and survey.words:
        raise words_refusal(survey)
    if not decision.people:
        suggest_transposing(plan, NumberTable.of(decision.originals, decision.criteria).values, survey)
    return decision


def _of_people(book: InputFile, sheets: list[Sheet], options: ReadOptions, survey: Survey) -> Decision:
    """One sheet for each person. The first shows the layout, and corrections hold for all."""
    first = sheets[0]
    survey.cells, survey.sheet = first, first.name
    survey.note(f"Each of these sheets is read as one person's: {quoted_list(one.name for one in sheets)}.", "people")
    others = [other for other in book.others(first) if all(other.name != sheet.name for sheet in sheets)]
    decision = replace(_of_sheet(book, first, others, options, survey), title=first.name)
    for sheet in sheets[1:]:
        own = Survey()
        try:
            theirs = _of_sheet(book, sheet, [], replace(options, criteria_sheet=None, criteria_file=None), own)
        except ReadError as error:
            raise ReadError(f"On the sheet {quoted(sheet.name)}: {error}", error.option) from None
        known = {notice.text for notice in survey.guesses}
        survey.guesses += (
            replace(one, text=f"{sheet.name}: {one.text}") for one in own.guesses if one.text not in known
        )
        for column, words in own.words.items():
            survey.words[column] = list(dict.fromkeys([*survey.words.get(column, ()), *words]))
        decision = with_person(decision, sheet.name, theirs, survey)
    return with_person_weights(decision, others, survey)
