"""An Excel workbook in which a reviewer can follow every step."""

import io
from collections.abc import Iterator, Sequence
from itertools import chain

import pandas as pd

from ..methods import METHODS
from ..results import Comparison, Ranking, conclusion, guard_sentences, notes_of, stated_criteria, working_tables
from . import tables
from .csv_files import shielded
from .extras import extra_sections
from .section import Section
from .sheets import WorkbookWriter
from .stated_matrix import own_rows, statement_rows
from .tables import flat, headed

_MAX_STEP_CELLS = 100_000
_MAX_DOMINANCE = 200


def workbook(comparison: Comparison, why: Section) -> bytes:
    # Imported here so that a command that writes no workbook starts sooner.
    import xlsxwriter

    output = io.BytesIO()
    # The rows of a large workbook pass through temporary files, which are gone when it is closed.
    mode = "constant_memory" if comparison.analysis.problem.values.size > _MAX_STEP_CELLS / 2 else "in_memory"
    sections = [why, *extra_sections(comparison)]
    with xlsxwriter.Workbook(output, {mode: True}) as excel:
        book = WorkbookWriter(excel)
        summary = book.reserve("Summary")
        _input(book, comparison)
        if comparison.changed:
            _changes(book, comparison)
            _steps(book, comparison.before, " before")
            _steps(book, comparison.after, " after")
        else:
            _steps(book, comparison.before, "")
        for section in sections:
            for title, table in section.tables.items():
                book.table(title, table)
        book.fill(summary, _summary(comparison, sections, book.cuts))
    return output.getvalue()


def _summary(comparison: Comparison, sections: list[Section], cuts: list[str]) -> Iterator[Sequence[object]]:
    settings = comparison.analysis.settings
    formula = METHODS[settings.method].formula(settings)

    def block(heading: str, lines: Sequence[str]) -> list[Sequence[object]]:
        return [*(("" if place else heading, line) for place, line in enumerate(lines)), ()] if lines else []

    yield "Steadyrank", comparison.analysis.title or "Analysis"
    yield from block("Conclusion", conclusion(comparison))
    yield from block("Caution", comparison.cautions)
    yield from block("Left out", cuts)
    for section in sections:
        yield from block(section.title, section.sentences)
    yield from [*tables.settings_table(comparison.before).to_numpy().tolist(), ()]
    yield from block("Formula", [*formula.steps, *filter(None, [formula.note])])
    yield from block("The guard", guard_sentences(settings))
    yield from block("Notices", notes_of(comparison, without=["screened"]))


def _input(book: WorkbookWriter, comparison: Comparison) -> None:
    analysis = comparison.analysis
    problem = analysis.problem
    header = ["Alternative", *(shielded(name, formulas=False) for name in problem.criteria)]
    marked = (
        [mark, *(shielded(cell, formulas=False) if isinstance(cell, str) else cell for cell in cells)]
        for mark, cells in statement_rows(problem)
    )
    body = ([shielded(name, formulas=False), *values] for name, values in own_rows(problem))
    book.sheet("Matrix", chain([header], marked, body))
    if analysis.candidates:
        candidates = flat(tables.own_candidates(analysis))
        active = [candidate.active for candidate in analysis.candidates]
        candidates.insert(1, "Switched on", active, allow_duplicates=True)
        book.table("Candidates", candidates)


def _changes(book: WorkbookWriter, comparison: Comparison) -> None:
    table, pairs = tables.comparison_table(comparison), tables.pairs_table(comparison)
    book.table(
        "Before and after", headed(table), "Highlighted rows are in a reversed pair.", table["reversed"].tolist()
    )
    book.table("Reversed pairs", pairs, "Pairs whose relation changed, nearest the top first.", [True] * len(pairs))


def _steps(book: WorkbookWriter, ranking: Ranking, when: str) -> None:
    book.table(f"Ranking{when}", tables.ranking_table(ranking))
    for title, (about, build) in working_tables(ranking, _MAX_DOMINANCE).items():
        table, cut = flat(build()), ""
        # A step that has a row for each criterion is short enough.
        most = max(_MAX_STEP_CELLS // table.shape[1], len(stated_criteria(ranking)) if table.shape[1] < 10 else 20)
        if len(table) > most:
            # The virtual rows come last, so some of the end is kept.
            last = most // 10
            cut = f"“{title}{when}” has only the first {most - last:,} and the last {last:,} of {len(table):,} rows."
            book.cuts.append(cut)
            table = pd.concat([table.head(most - last), table.tail(last)])
        book.table(f"{title}{when}", table, f"{about} {cut}".strip())
