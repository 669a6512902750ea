"""An Excel workbook in which a reviewer can follow every step (docs/workbook.md)."""

import io
from itertools import chain

import pandas as pd

from ..results import Comparison, Ranking, stated_criteria, working_tables
from . import tables
from .csv_files import escaped_name
from .display import with_index_column, with_readable_headings
from .extras import extra_sections
from .model_scope import uses_entropy, why_no_model
from .model_sheet import add_model_sheet
from .section import Section
from .sheets import WorkbookWriter
from .stated_matrix import own_rows, statement_rows
from .summary_sheet import write_summary

#: An intermediate table is cut to about this many cells, but never to fewer rows than this.
_MAX_STEP_CELLS, _MIN_STEP_ROWS = 100_000, 20
#: A table with fewer columns than this may have a row for each criterion, and keeps that many rows.
_NARROW_TABLE = 10
#: The rows and columns of the dominance table.
_MAX_DOMINANCE = 200


def workbook(comparison: Comparison, why: Section) -> bytes:
    """Return the bytes of a workbook: a summary, the model, the input, each ranking's tables, and the sections."""
    # Imported here so that a command that writes no workbook starts sooner.
    import xlsxwriter

    output = io.BytesIO()
    # The rows of a large workbook pass through temporary files, which are gone when it is closed.
    is_large = comparison.analysis.problem.values.size > _MAX_STEP_CELLS / 2
    mode = "constant_memory" if is_large else "in_memory"
    sections = [why, *extra_sections(comparison)]
    with xlsxwriter.Workbook(output, {mode: True}) as excel:
        book = WorkbookWriter(excel)
        summary = excel.add_worksheet("Summary")
        if not why_no_model(comparison):
            add_model_sheet(excel, comparison)
        _add_input(book, comparison)
        if comparison.changed:
            _add_changes(book, comparison)
            _add_ranking(book, comparison.before, " before")
            _add_ranking(book, comparison.after, " after")
        else:
            _add_ranking(book, comparison.before, "")
        sheet_names = {}
        for section in sections:
            first = len(excel.worksheets())
            for title, table in section.tables.items():
                book.table(title, table)
            sheet_names[section] = [sheet.name for sheet in excel.worksheets()[first:]]
        write_summary(excel, summary, comparison, sheet_names, book.omissions)
    return output.getvalue()


def _add_input(book: WorkbookWriter, comparison: Comparison) -> None:
    """Add the matrix, in a form that can be read back, and the candidates."""
    analysis = comparison.analysis
    problem = analysis.problem
    header = ["Alternative", *(escaped_name(name, formulas=False) for name in problem.criteria)]
    statements = (
        [mark, *(escaped_name(cell, formulas=False) if isinstance(cell, str) else cell for cell in cells)]
        for mark, cells in statement_rows(problem)
    )
    body = ([escaped_name(name, formulas=False), *values] for name, values in own_rows(problem))
    book.sheet("Matrix", chain([header], statements, body))
    if analysis.candidates:
        candidates = with_index_column(tables.own_candidates(analysis))
        active = [candidate.active for candidate in analysis.candidates]
        candidates.insert(1, "Switched on", active, allow_duplicates=True)
        book.table("Candidates", candidates)


def _add_changes(book: WorkbookWriter, comparison: Comparison) -> None:
    """Add the comparison and the reversed pairs."""
    table, pairs = tables.comparison_table(comparison), tables.pairs_table(comparison)
    book.table(
        "Before and after",
        with_readable_headings(table),
        "Highlighted rows are in a reversed pair.",
        table["reversed"].tolist(),
    )
    book.table("Reversed pairs", pairs, "Pairs whose relation changed, nearest the top first.", [True] * len(pairs))


def _add_ranking(book: WorkbookWriter, ranking: Ranking, when: str) -> None:
    """Add a ranking and its intermediate tables. `when` is appended to each title."""
    book.table(f"Ranking{when}", tables.ranking_table(ranking))
    steps = working_tables(ranking, _MAX_DOMINANCE)
    if not uses_entropy(ranking):
        del steps["Entropies"]
    for title, (description, build) in steps.items():
        table, cut = with_index_column(build()), ""
        least = len(stated_criteria(ranking)) if table.shape[1] < _NARROW_TABLE else _MIN_STEP_ROWS
        most = max(_MAX_STEP_CELLS // table.shape[1], least)
        if len(table) > most:
            # The virtual rows come last, so some of the end is kept.
            last = most // 10
            cut = f"“{title}{when}” has only the first {most - last:,} and the last {last:,} of {len(table):,} rows."
            book.omissions.append(cut)
            table = pd.concat([table.head(most - last), table.tail(last)])
        book.table(f"{title}{when}", table, f"{description} {cut}".strip())
