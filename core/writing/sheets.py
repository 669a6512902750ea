"""Sheets of a workbook, in which text stays text and nothing is cut off without a word."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np
import pandas as pd

#: Excel's limits. Two rows are kept free for a remark.
MAX_ROWS, MAX_COLUMNS, MAX_LETTERS = 1_048_574, 16_384, 32_767
_MEASURED_ROWS = 200


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, and some need 17 to read back the same."""

    def __format__(self, _: str) -> str:
        return float.__repr__(self).upper()


class WorkbookWriter:
    """Rows are written from the top down and once only, so that XlsxWriter need not keep them."""

    def __init__(self, excel: Any) -> None:
        self._excel = excel
        self._header = excel.add_format(
            {"bold": True, "bottom": 1, "bg_color": "#E8EEF4", "text_wrap": True, "valign": "top"}
        )
        self._reversed = excel.add_format({"bold": True, "bg_color": "#FCE3D0"})
        self._remark = excel.add_format({"italic": True, "font_color": "#555555"})
        #: A sentence for each sheet that does not hold everything.
        self.cuts: list[str] = []

    def reserve(self, title: str) -> Any:
        """A sheet of labels and sentences, which takes its place now and is filled later."""
        sheet = self._excel.add_worksheet(self._sheet_name(title))
        sheet.set_column(0, 0, 18, self._excel.add_format({"bold": True, "text_wrap": True, "valign": "top"}))
        sheet.set_column(1, 1, 110, self._excel.add_format({"text_wrap": True, "valign": "top"}))
        return sheet

    def table(self, title: str, frame: pd.DataFrame, remark: str = "", marked: Sequence[bool] = ()) -> None:
        self.sheet(title, chain([list(frame.columns)], frame.itertuples(index=False, name=None)), remark, marked)

    def sheet(
        self, title: str, rows: Iterable[Sequence[object]], remark: str = "", marked: Sequence[bool] = ()
    ) -> None:
        sheet, rest = self._excel.add_worksheet(self._sheet_name(title)), iter(rows)
        top = list(islice(rest, _MEASURED_ROWS))
        for j in range(min(len(top[0]), MAX_COLUMNS)):
            cells = (row[j] for row in top[1:] if j < len(row))
            longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
            sheet.set_column(j, j, min(max(longest + 2, 14), 50))
        sheet.freeze_panes(1, 1)
        count = self.fill(sheet, chain(top, rest), marked)
        if remark:
            sheet.write_string(count + 1, 0, remark, self._remark)

    def fill(self, sheet: Any, rows: Iterable[Sequence[object]], marked: Sequence[bool] = ()) -> int:
        """Write as much as Excel can hold, and return the number of rows."""
        count, lost = 0, set()
        for i, row in enumerate(rows):
            if i == MAX_ROWS:
                lost.add(f"rows after the first {MAX_ROWS:,}")
                break
            if len(row) > MAX_COLUMNS:
                lost.add(f"columns after the first {MAX_COLUMNS:,}")
            style = self._header if i == 0 else self._reversed if marked and marked[i - 1] else None
            for j, cell in enumerate(row[:MAX_COLUMNS]):
                if isinstance(cell, str) and len(cell) > MAX_LETTERS:
                    lost.add(f"a text's characters after the first {MAX_LETTERS:,}")
                _write(sheet, i, j, cell, style)
            count = i + 1
        self.cuts += [f"“{sheet.name}” lacks {what}, which Excel cannot hold." for what in sorted(lost)]
        return count

    def _sheet_name(self, title: str) -> str:
        """Excel takes 31 characters, none of a few marks, and no name twice in any letter case."""
        stem = name = re.sub(r"[][:*?/\\']", " ", title)[:31].strip() or "Table"
        taken, number = {sheet.name.lower() for sheet in self._excel.worksheets()}, 1
        while name.lower() in taken:
            number += 1
            name = f"{stem[:25]} ({number})"
        return name


def _write(sheet: Any, row: int, column: int, cell: object, style: Any) -> None:
    """Each cell by its own type, so that text is never taken for a formula, a link or markup."""
    if isinstance(cell, float) and cell == cell:
        sheet.write_number(row, column, _Exact(cell), style)
    elif isinstance(cell, bool | np.bool_):
        sheet.write_string(row, column, "yes" if cell else "no", style)
    elif isinstance(cell, str):
        if cell.startswith("<r>"):  # XlsxWriter would write this as raw rich-text XML.
            sheet.write_rich_string(row, column, "<", "r", cell[2:MAX_LETTERS], *filter(None, [style]))
        elif cell:
            sheet.write_string(row, column, cell, style)
    elif isinstance(cell, int | np.integer):
        sheet.write_number(row, column, int(cell), style)
    else:
        sheet.write_blank(row, column, None, style)
