"""An Excel workbook in which a reviewer can follow every step."""

import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
import xlsxwriter

from ..methods import METHODS
from ..model import candidate_frame
from ..results import Comparison, Ranking, conclusion, guard_sentences, steps_of
from . import tables
from .csv_files import shielded
from .extras import extra_sections
from .section import Section
from .tables import flat, headed

_MAX_STEP_CELLS = 500_000
_MAX_DOMINANCE = 200


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, and some need 17 to read back the same."""

    def __format__(self, _: str) -> str:
        return float.__repr__(self).upper()


def workbook(comparison: Comparison) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as excel:
        book = _Book(excel)
        extras = extra_sections(comparison)
        _summary(book, comparison, extras)
        _input(book, comparison)
        for section in extras:
            for title, table in section.tables.items():
                book.table(title, table)
        if comparison.changed:
            table = tables.comparison_table(comparison)
            book.table(
                "Before and after",
                headed(table),
                "Highlighted rows are in a reversed pair.",
                table["reversed"].tolist(),
            )
            pairs = tables.pairs_table(comparison)
            book.table(
                "Reversed pairs", pairs, "Pairs whose relation changed, nearest the top first.", [True] * len(pairs)
            )
            _steps(book, comparison.before, " before")
            _steps(book, comparison.after, " after")
        else:
            _steps(book, comparison.before, "")
    return output.getvalue()


def _summary(book: "_Book", comparison: Comparison, extras: list[Section]) -> None:
    settings = comparison.analysis.settings
    formula = METHODS[settings.method].formula(settings)
    rows: list[Sequence[object]] = [("Steadyrank", comparison.analysis.title or "Analysis")]
    sections = {
        "Conclusion": conclusion(comparison),
        **{section.title: section.sentences for section in extras if section.sentences},
        "Formula": [*formula.steps, *filter(None, [formula.note])],
        "The guard": guard_sentences(settings),
        "Notices": comparison.notices,
    }
    rows += tables.settings_table(comparison.before).to_numpy().tolist()
    for heading, lines in sections.items():
        rows += [(), *(("" if place else heading, line) for place, line in enumerate(lines))]
    sheet = book.sheet("Summary", rows)
    sheet.set_column(0, 0, 16, book.label)
    sheet.set_column(1, 1, 110, book.wrapped)


def _input(book: "_Book", comparison: Comparison) -> None:
    analysis = comparison.analysis
    problem = analysis.problem
    header = ["Alternative", *(shielded(name, formulas=False) for name in problem.criteria)]
    body = zip(problem.alternatives, problem.values.tolist(), strict=True)
    book.sheet(
        "Matrix",
        [header, *tables.matrix_rows(problem), *([shielded(name, formulas=False), *row] for name, row in body)],
    )
    if analysis.candidates:
        candidates = flat(candidate_frame(analysis.candidates, problem))
        active = [candidate.active for candidate in analysis.candidates]
        candidates.insert(1, "Switched on", active, allow_duplicates=True)
        book.table("Candidates", candidates)


def _steps(book: "_Book", ranking: Ranking, when: str) -> None:
    book.table(f"Ranking{when}", tables.ranking_table(ranking))
    for title, (about, build) in steps_of(ranking, _MAX_DOMINANCE).items():
        table = flat(build())
        most = _MAX_STEP_CELLS // table.shape[1]
        cut = f" Only the first {most:,} of {len(table):,} rows are shown." if len(table) > most else ""
        book.table(f"{title}{when}", table.iloc[:most], about + cut)


class _Book:
    def __init__(self, excel: Any) -> None:
        self._excel = excel
        self._header = excel.add_format(
            {"bold": True, "bottom": 1, "bg_color": "#E8EEF4", "text_wrap": True, "valign": "top"}
        )
        self._reversed = excel.add_format({"bold": True, "bg_color": "#FCE3D0"})
        self._remark = excel.add_format({"italic": True, "font_color": "#555555"})
        self.label = excel.add_format({"bold": True, "valign": "top"})
        self.wrapped = excel.add_format({"text_wrap": True, "valign": "top"})

    def table(self, name: str, frame: pd.DataFrame, remark: str = "", marked: Sequence[bool] = ()) -> None:
        sheet = self.sheet(name, [list(frame.columns), *frame.itertuples(index=False, name=None)], marked)
        if remark:
            sheet.write_string(len(frame) + 2, 0, remark, self._remark)

    def _sheet_name(self, title: str) -> str:
        """Excel takes 31 characters, none of a few marks, and no name twice in any letter case."""
        stem = name = re.sub(r"[][:*?/\\']", " ", title)[:31].strip() or "Table"
        taken, number = {sheet.name.lower() for sheet in self._excel.worksheets()}, 1
        while name.lower() in taken:
            number += 1
            name = f"{stem[:25]} ({number})"
        return name

    def sheet(self, name: str, rows: list[Sequence[object]], marked: Sequence[bool] = ()) -> Any:
        sheet = self._excel.add_worksheet(self._sheet_name(name))
        for i, row in enumerate(rows):
            style = self._header if i == 0 else self._reversed if marked and marked[i - 1] else None
            for j, cell in enumerate(row):
                _write(sheet, i, j, cell, style)
        for j in range(len(rows[0])):
            texts: Iterable[object] = (row[j] for row in rows[1:200] if j < len(row))
            longest = max((len(cell) for cell in texts if isinstance(cell, str)), default=0)
            sheet.set_column(j, j, min(max(longest + 2, 14), 50))
        sheet.freeze_panes(1, 1)
        return sheet


def _write(sheet: Any, row: int, column: int, cell: object, style: Any) -> None:
    """Each cell by its own type, so that text is never taken for a formula, a link or markup."""
    if isinstance(cell, bool | np.bool_):
        cell = "yes" if cell else "no"
    if isinstance(cell, str):
        if cell.startswith("<r>"):  # XlsxWriter would write this as raw rich-text XML.
            sheet.write_rich_string(row, column, "<", "r", cell[2:], *filter(None, [style]))
        elif cell:
            sheet.write_string(row, column, cell, style)
    elif isinstance(cell, int | float | np.number):
        sheet.write_number(row, column, _Exact(cell), style)
    else:
        sheet.write_blank(row, column, None, style)
