"""Which sheet holds the matrix."""

from ...model import name_key, quoted, quoted_list
from ..cells.sheet import Sheet
from ..formats.source import InputFile
from ..layout.plan import Plan, Role
from ..options import ReadError, ReadOptions, Survey
from ..vocabulary import STATISTIC_ROWS, label_key
from .labels import is_person
from .proposing import is_about_criteria, is_matrix, propose
from .results import is_score

_SUMMARIES = STATISTIC_ROWS | {"summary", "aggregate", "aggregated", "result", "results", "combined", "overall"}


def matrix_sheet(book: InputFile, options: ReadOptions, survey: Survey) -> Sheet:
    """The first sheet with a matrix that is no mere list of criteria or, if there is none, the likeliest."""
    workbook = book.workbook
    if workbook is None or options.sheet is not None or len(workbook.names) == 1:
        chosen = next(book.choices(), None)
    else:
        chosen = _likeliest(book, options)
    if chosen is None:
        raise ReadError("Every sheet of the workbook is hidden.", "skip_hidden")
    survey.cells = chosen
    if workbook is not None:
        survey.sheet = chosen.name
        if options.sheet is None and (others := [name for name in workbook.names if name != chosen.name]):
            survey.note(
                f"The sheet {quoted(chosen.name)} is read. The workbook also has {quoted_list(others)}.", "sheet"
            )
        if options.sheet is None and chosen.name in workbook.hidden:
            survey.note(f"The sheet {quoted(chosen.name)} is hidden in the workbook.", "skip_hidden")
    return chosen


def _likeliest(book: InputFile, options: ReadOptions) -> Sheet | None:
    best, best_merit = None, -1
    try:
        for sheet in book.choices():
            plan = _bare_plan(sheet, options)
            merit = 0 if plan is None else 1 + bool(plan.having(Role.CRITERIA)) + is_matrix(plan)
            if plan and merit > 1 and is_matrix(plan) and not is_about_criteria(plan, book.others(sheet)):
                # A list of results, or of one criterion's grades, serves only if there is nothing better.
                if len(plan.offered) > 1 and not all(map(is_score, plan.having(Role.CRITERIA))):
                    return sheet
                if plan.having(Role.HEADINGS):
                    return sheet
                merit += 1
            if plan and (sheet.name == "Matrix" or (is_matrix(plan) and _is_graded(plan))):
                return sheet
            if merit > best_merit:
                best, best_merit = sheet, merit
    except ReadError:
        # A sheet that is too large matters only if no other will do.
        if best_merit < 3:
            raise
    return best


def _is_graded(plan: Plan) -> bool:
    """Whether it is a matrix of words, rather than a cover sheet's prose."""
    words = [column for column in plan.table[1:] if column.counts[-1]]
    return len(words) > 1 and len({word for one in words for word in one.distinct}) < len(words) * len(plan.body) * 0.7


def _bare_plan(sheet: Sheet, options: ReadOptions) -> Plan | None:
    """The plan of a sheet's top, without the corrections that name its rows and columns."""
    try:
        return propose(sheet.part(slice(2_000)), ReadOptions(transpose=options.transpose, words=options.words))
    except ReadError:
        return None


def people_sheets(book: InputFile, options: ReadOptions) -> list[Sheet]:
    """The sheets that each hold one person's scores: those named like people or, if asked for, all with a matrix."""
    asked, workbook = name_key(options.people or "") == "sheets", book.workbook
    if workbook is None:
        if asked:
            raise ReadError("The file is text, not a workbook, so it has no sheets for people.", "people")
        return []
    if not asked and (options.people or options.sheet is not None or sum(map(is_person, workbook.names)) < 2):
        return []
    names = [
        name
        for name in book.allowed(workbook.names)
        if label_key(name) not in _SUMMARIES and (asked or is_person(name))
    ]
    plans = [(sheet, plan) for sheet in map(workbook.sheet, names) if (plan := _bare_plan(sheet, options))]
    plans = [
        (sheet, plan) for sheet, plan in plans if is_matrix(plan) and not is_about_criteria(plan, book.others(sheet))
    ]
    headings = [{name_key(one.criterion) for one in plan.table[1:]} for _, plan in plans]
    usual = max(headings, key=headings.count, default=set())
    sheets = [sheet for (sheet, _), own in zip(plans, headings, strict=True) if own & usual]
    if asked and len(sheets) < 2:
        raise ReadError("Fewer than two sheets hold a matrix, so there is not one for each person.", "people")
    return sheets if len(sheets) > 1 else []
