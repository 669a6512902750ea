"""A file for each person: a filled score form, a table of scores or weights, or a survey's export for several."""

import io
import re
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ...decision import Criterion, Decision, nearest_name
from ...model import Notice, SteadyrankError, about_file, name_key, quoted, quoted_list
from ..cells.numbers import DecimalMarks
from ..cells.sheet import Sheet
from ..choosing import plan_of_extra_file
from ..formats.source import InputFile, content_of
from ..layout.plan import Plan, Role
from ..layout.review import check, report
from ..limits import check_decision
from ..options import EVERY_COLUMN, NamedFile, ReadError, ReadOptions, meanings_of
from ..search.cleaning import with_grades
from ..search.outside import Search, statements_on
from ..search.readings import FileSearch
from ..stating.decision import decision_of_plan
from ..stating.statements import LineReader
from ..survey import Survey
from .answers import read_answers
from .joining import Joining, as_people, with_first_person, with_people
from .score_form import is_score_form, read_score_form

#: Enough of a workbook's properties to hold the time at which it was saved.
_MAX_PROPERTIES = 20_000


class _PeopleFile(NamedTuple):
    """What one file states, with all its scores as people's."""

    file: NamedFile
    stated: Decision
    notices: list[Notice]
    #: Whether it is a form or a survey, and whether its people gave their own names there.
    is_form: bool
    is_signed: bool


def with_person_files(
    decision: Decision,
    files: Sequence[NamedFile],
    options: ReadOptions | None = None,
    *,
    expected: Sequence[Criterion] = (),
    first_person: str | None = None,
) -> Decision:
    """Return the decision with the people in these files. Rows and columns are matched by name.

    Args:
        decision: What is stated so far.
        files: Each gives its name to its person, unless it holds their own.
        options: How the matrix was read. Only what holds for any file is taken from it.
        expected: The criteria that the matrix's file left empty.
        first_person: For a command, which can ask nothing: the name to give the matrix if it holds someone's scores.
            Without it, the matrix is never a person, and each unknown alternative waits for the user to match it.

    Returns:
        The decision with those people, and with a notice for each guess.

    Raises:
        ReadError: if a file cannot be read, or shares no alternative with the decision.
    """
    asks, joined, notices = first_person is None, decision, list(decision.notices)
    read = [_read(file, decision, options or ReadOptions(), expected) for file in files]
    for one in _older_forms_first(read):
        survey, name = Survey(), one.stated.people[0].name if len(one.stated.people) == 1 else one.file.name
        # Forms that nobody has signed may all have the same file name.
        replaces = one.is_signed or (asks and not one.is_form and name in (person.name for person in decision.people))
        if one.is_signed and len(one.stated.people) == 1:
            _note_similar_person(name, joined, survey)
        joined = with_people(joined, one.stated, Joining(name, replaces, asks, expected), survey)
        notices += (about_file(notice, one.file.name) for notice in (*one.notices, *survey.notices))
    if first_person is not None and not any(one.is_form for one in read):
        survey = Survey()
        joined = with_first_person(decision, joined, first_person, survey)
        notices += survey.notices
    check_decision(joined)
    return replace(joined, notices=tuple(notices))


def read_form_or_answers(
    book: InputFile, options: ReadOptions, survey: Survey, known: Sequence[str] = ()
) -> Decision | None:
    """Return what a score form or a survey's export states, or None for any other file. `known` are alternatives."""
    sheet = next(book.choices(), None)
    if sheet is None:
        return None
    stated = (
        read_score_form(book, sheet, options) if is_score_form(sheet) else read_answers(sheet, options, survey, known)
    )
    if stated:
        survey.cells, survey.sheet = sheet, sheet.name or None
    return stated


def signed(stated: Decision, file_name: str, survey: Survey) -> Decision:
    """Return a form's decision with the file's name for a person who has not given their own."""
    if all(person.name for person in stated.people):
        return stated
    survey.note("No name is filled in on the form, so the file's is used.")
    return replace(stated, people=(replace(stated.people[0], name=_stem(file_name) or "Person 1"),))


def _stem(file_name: str) -> str:
    return re.sub(r"\.(csv|tsv|txt|xlsx|xls|ods)$", "", file_name, flags=re.IGNORECASE)


def _read(file: NamedFile, decision: Decision, given: ReadOptions, expected: Sequence[Criterion]) -> _PeopleFile:
    """Read one file, with the matrix's words and the options that hold for any file."""
    survey, words = Survey(), {one.name: one.words for one in decision.criteria if one.words}
    options = ReadOptions(
        encoding=given.encoding, decimal=given.decimal, skip_hidden=given.skip_hidden, words={**given.words, **words}
    )
    try:
        book = InputFile(content_of(file.data), options, survey)
        if form := read_form_or_answers(book, options, survey, decision.originals.names):
            is_signed = all(person.name for person in form.people)
            return _PeopleFile(file, signed(form, file.name, survey), survey.notices, True, is_signed)
        criteria = [one.name for one in (*decision.criteria, *expected)]
        plan = plan_of_extra_file(FileSearch(book, options, criteria, with_tables=False), survey)
        if _has_scores(plan, decision):
            report(plan, options, survey)
            check(plan, options, survey)
            theirs = decision_of_plan(plan, options, survey)
        else:
            theirs = _weights_alone(survey.cells or plan.sheet, decision, options, survey)
    except SteadyrankError as error:
        raise ReadError(f"{file.name}: {error}") from None
    return _PeopleFile(file, as_people(theirs, _stem(file.name)), survey.notices, False, False)


def _older_forms_first(files: list[_PeopleFile]) -> list[_PeopleFile]:
    """Return the files in their order, except that one person's forms follow the times at which they were saved."""
    places: dict[str, list[int]] = {}
    for place, one in enumerate(files):
        if one.is_signed and len(one.stated.people) == 1:
            places.setdefault(name_key(one.stated.people[0].name), []).append(place)
    ordered = list(files)
    for own in places.values():
        times = {place: _time_saved(files[place].file.data) for place in own} if len(own) > 1 else {}
        if times and all(times.values()):
            for place, source in zip(own, sorted(own, key=times.__getitem__), strict=True):
                ordered[place] = files[source]
    return ordered


def _time_saved(data: bytes) -> bytes:
    """Return when an xlsx file was last saved, as text that sorts by time, or nothing if it does not say."""
    with suppress(zipfile.BadZipFile, KeyError), zipfile.ZipFile(io.BytesIO(data)) as archive:
        properties = archive.open("docProps/core.xml").read(_MAX_PROPERTIES)
        if match := re.search(rb"<dcterms:modified[^>]*>([^<]+)", properties):
            return match[1]
    return b""


def _note_similar_person(name: str, decision: Decision, survey: Survey) -> None:
    """Give a notice if a new person's name is nearly that of someone who is there already."""
    names = {person.name: person.name for person in decision.people}
    if name_key(name) not in map(name_key, names) and (near := nearest_name(name, names)):
        survey.note(
            f"{quoted(name)} is taken as another person than {quoted(near)}. If they are one, remove the older."
        )


def _has_scores(plan: Plan, decision: Decision) -> bool:
    """Tell whether a plan's rows are alternatives: some are the decision's, or they are scored on its criteria."""
    labels = {name_key(text) for column in plan.filled_columns if not column.is_numeric for text in column.texts}
    criteria = {name_key(one.name) for one in decision.criteria}
    shares_criteria = not criteria.isdisjoint(map(name_key, plan.available_criteria))
    return not labels.isdisjoint(map(name_key, decision.originals.names)) or (shares_criteria and len(plan.body) > 1)


def _weights_alone(sheet: Sheet, decision: Decision, options: ReadOptions, survey: Survey) -> Decision:
    """Return a decision with only the weights, for a person's file that holds no scores."""
    names = [criterion.name for criterion in decision.criteria]
    scale = meanings_of(options).get(EVERY_COLUMN, {})
    found = statements_on(with_grades(sheet, scale), Search(names, [names], expected=True), "")
    line = next((line for line in found if line.role is Role.WEIGHTS and line.places), None)
    if line is None:
        raise ReadError(f"The file has neither scores nor weights for the criteria {quoted_list(names, 12)}.")
    weights = LineReader(DecimalMarks([], sheet.separator, options.decimal, None), survey, scale).numbers(line)
    if lacking := [name for name in names if name not in weights]:
        raise ReadError(f"There is no weight for {quoted(lacking[0])} in {line.where}.")
    if line.by_order:
        survey.note("Its names are not the matrix's, so the weights are matched by order.")
    return Decision(tuple(Criterion(name, name, weight=weights[name]) for name in names))
