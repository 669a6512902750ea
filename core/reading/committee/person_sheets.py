"""A sheet for each person."""

from collections import Counter

from ...model import name_key
from ..cells.sheet import Sheet
from ..formats.source import InputFile
from ..labels import is_person
from ..layout.plan import Role
from ..options import ReadError, ReadOptions
from ..search.evidence import serves_another_table
from ..search.readings import FileSearch
from ..vocabulary import STATISTIC_ROWS, label_key

_SUMMARIES = STATISTIC_ROWS | {"summary", "aggregate", "aggregated", "result", "results", "combined", "overall"}


def is_summary(name: str) -> bool:
    """Return whether a sheet's name says that it sums up the others, as "Average" does."""
    return label_key(name) in _SUMMARIES


def person_sheets(book: InputFile, options: ReadOptions) -> list[Sheet]:
    """Return the sheets that each hold one person's scores: those named like people or, if asked, all with a matrix."""
    asked, workbook = name_key(options.people or "") == "sheets", book.workbook
    if workbook is None:
        if asked:
            raise ReadError("The file is text, not a workbook, so it has no sheets for people.", "people")
        return []
    if not asked and (options.people or options.sheet is not None or sum(map(is_person, workbook.names)) < 2):
        return []
    search, headings = FileSearch(book, options, with_tables=False), dict[Sheet, set[str]]()
    for name in book.allowed(workbook.names):
        if not is_summary(name) and (asked or is_person(name)):
            for proposal in search.proposals([book.sheet(name)])[:1]:
                plan = search.uncorrected_plan(proposal)
                if len(plan.body) > 1 and not serves_another_table(plan):
                    scored = (one for one in plan.filled_columns if plan.columns[one.index] is not Role.NAMES)
                    headings[proposal.whole] = {name_key(one.criterion) for one in scored}
    counts = Counter(map(frozenset, headings.values()))
    usual = max(counts, key=counts.__getitem__, default=frozenset())
    sheets = [sheet for sheet, own in headings.items() if own & usual]
    if asked and len(sheets) < 2:
        raise ReadError("Fewer than two sheets hold a matrix, so there is not one for each person.", "people")
    return sheets if len(sheets) > 1 else []
