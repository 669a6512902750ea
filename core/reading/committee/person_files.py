"""A file for each person."""

import re
from dataclasses import replace

from ...decision import Criterion, Decision
from ...model import SteadyrankError, about_file, name_key, quoted, quoted_list
from ..cells.numbers import DecimalMarks
from ..cells.sheet import Sheet
from ..choosing import plan_of_extra_file
from ..formats.source import InputFile, content_of
from ..layout.plan import Plan, Role
from ..layout.review import check, report
from ..limits import check_decision
from ..options import EVERY_COLUMN, ReadError, ReadOptions, meanings_of
from ..search.cleaning import with_grades
from ..search.outside import Search, statements_on
from ..search.readings import FileSearch
from ..stating.decision import decision_of_plan
from ..stating.statements import LineReader
from ..survey import Survey
from .joining import with_person


def with_person_file(decision: Decision, name: str, data: bytes, options: ReadOptions | None = None) -> Decision:
    """With one more person, whose scores, weights or both are in a file. Rows and columns are matched by name.

    If the decision has no scores from people yet, its matrix becomes the first person's, named by its title.

    Args:
        decision: What is stated so far.
        name: The person's name, or the name of their file.
        data: The file's content.
        options: How the matrix was read. Only what holds for any file is taken from it.

    Returns:
        The decision with that person, and with a notice for each guess.

    Raises:
        ReadError: if the file cannot be read, or shares no criterion or no alternative with the decision.
    """
    given, survey = options or ReadOptions(), Survey()
    words = {one.name: one.words for one in decision.criteria if one.words}
    options = ReadOptions(
        encoding=given.encoding, decimal=given.decimal, skip_hidden=given.skip_hidden, words={**given.words, **words}
    )
    try:
        book, criteria = InputFile(content_of(data), options, survey), [one.name for one in decision.criteria]
        plan = plan_of_extra_file(FileSearch(book, options, criteria, with_tables=False), survey)
        if _has_scores(plan, decision):
            report(plan, options, survey)
            check(plan, options, survey)
            theirs = decision_of_plan(plan, options, survey)
        else:
            theirs = _weights_alone(survey.cells or plan.sheet, decision, options, survey)
    except SteadyrankError as error:
        raise ReadError(f"{name}: {error}") from None
    notices = [about_file(one, name) for one in survey.notices]
    joining = Survey()
    person = re.sub(r"\.(csv|tsv|txt|xlsx|xls|ods)$", "", name, flags=re.IGNORECASE)
    joined = with_person(decision, person, theirs, joining)
    check_decision(joined)
    return replace(joined, notices=(*decision.notices, *notices, *joining.notices))


def _has_scores(plan: Plan, decision: Decision) -> bool:
    """Tell whether a plan shares a criterion with the decision, and has rows that could be its alternatives."""
    labels = {name_key(text) for column in plan.filled_columns if not column.is_numeric for text in column.texts}
    shares_criteria = {name_key(one.name) for one in decision.criteria}.intersection(
        map(name_key, plan.available_criteria)
    )
    return bool(shares_criteria) and (
        len(plan.body) > 1 or not labels.isdisjoint(map(name_key, decision.originals.names))
    )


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
