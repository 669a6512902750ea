"""Writing the sheets of a workbook. Text is never taken for a formula, and whatever Excel cannot hold is reported."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .decimals import points_places

#: Excel's limits. Two rows are kept free for a remark.
MAX_ROWS, MAX_COLUMNS, MAX_CHARACTERS = 1_048_574, 16_384, 32_767
#: A column is as wide as the longest text in this many rows, within these limits in characters.
_MEASURED_ROWS, _NARROWEST, _WIDEST = 200, 14, 50

HEADER_STYLE = {"bold": True, "bottom": 1, "bg_color": "#E8EEF4", "text_wrap": True, "valign": "top"}
REMARK_STYLE = {"italic": True, "font_color": "#555555"}


class _ExactFloat(float):
    """A float that is written with every digit. XlsxWriter gives 16, and some need 17 to read back the same."""

    def __format__(self, _: str) -> str:
        return float.__repr__(self).upper()


class WorkbookWriter:
    """Adds sheets to an XlsxWriter workbook. Rows are written once, from the top, so that it need not keep them."""

    def __init__(self, excel: Any) -> None:
        self._excel = excel
        self._header = excel.add_format(HEADER_STYLE)
        self._reversed = excel.add_format({"bold": True, "bg_color": "#FCE3D0"})
        self._remark = excel.add_format(REMARK_STYLE)
        #: A sentence for each sheet that does not hold everything.
        self.omissions: list[str] = []

    def table(self, title: str, frame: pd.DataFrame, remark: str = "", marked: Sequence[bool] = ()) -> None:
        """Add a sheet that holds a DataFrame without its index, unless it has no rows. See `sheet`."""
        if len(frame):
            self.sheet(title, chain([list(frame.columns)], frame.itertuples(index=False, name=None)), remark, marked)

    def sheet(
        self, title: str, rows: Iterable[Sequence[object]], remark: str = "", marked: Sequence[bool] = ()
    ) -> None:
        """Add a sheet whose first row is the header. `marked` highlights other rows, and `remark` goes below."""
        sheet = self._excel.add_worksheet(self._sheet_name(title))
        rest = iter(rows)
        top = list(islice(rest, _MEASURED_ROWS))
        for j in range(min(len(top[0]), MAX_COLUMNS)):
            cells = (row[j] for row in top[1:] if j < len(row))
            longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
            sheet.set_column(j, j, min(max(longest + 2, _NARROWEST), _WIDEST))
        sheet.freeze_panes(1, 1)
        count = self._fill(sheet, chain(top, rest), marked)
        if remark:
            sheet.write_string(count + 1, 0, remark, self._remark)

    def _fill(self, sheet: Any, rows: Iterable[Sequence[object]], marked: Sequence[bool]) -> int:
        """Write as much as Excel can hold, and return the number of rows."""
        count, lost = 0, set()
        for i, row in enumerate(rows):
            if i == MAX_ROWS:
                lost.add(f"rows after the first {MAX_ROWS:,}")
                break
            if len(row) > MAX_COLUMNS:
                lost.add(f"columns after the first {MAX_COLUMNS:,}")
            style = None
            if i == 0:
                style = self._header
            elif marked and marked[i - 1]:
                style = self._reversed
            for j, cell in enumerate(row[:MAX_COLUMNS]):
                if isinstance(cell, str) and len(cell) > MAX_CHARACTERS:
                    lost.add(f"a text's characters after the first {MAX_CHARACTERS:,}")
                write_cell(sheet, i, j, cell, style)
            count = i + 1
        self.omissions += [f"“{sheet.name}” lacks {what}, which Excel cannot hold." for what in sorted(lost)]
        return count

    def _sheet_name(self, title: str) -> str:
        """Return a name that Excel accepts: at most 31 characters, none of []:*?/\\', and unique in any letter case."""
        stem = name = re.sub(r"[][:*?/\\']", " ", title)[:31].strip() or "Table"
        taken, number = {sheet.name.lower() for sheet in self._excel.worksheets()}, 1
        while name.lower() in taken:
            number += 1
            name = f"{stem[:25]} ({number})"
        return name


def points_format(points: ArrayLike) -> str:
    """Return the number format that shows these points with the decimals that they have everywhere else."""
    return "0." + "0" * points_places(points)


def write_cell(sheet: Any, row: int, column: int, cell: object, style: Any) -> None:
    """Write a cell by its own type, so that text is never taken for a formula, a link or markup."""
    if isinstance(cell, float) and not math.isnan(cell):
        sheet.write_number(row, column, _ExactFloat(cell), style)
    elif isinstance(cell, bool | np.bool_):
        sheet.write_string(row, column, "yes" if cell else "no", style)
    elif isinstance(cell, str):
        if cell.startswith("<r>"):  # XlsxWriter would write this as raw rich-text XML.
            sheet.write_rich_string(row, column, "<", "r", cell[2:MAX_CHARACTERS], *filter(None, [style]))
        elif cell:
            sheet.write_string(row, column, cell, style)
    elif isinstance(cell, int | np.integer):
        sheet.write_number(row, column, int(cell), style)
    else:
        sheet.write_blank(row, column, None, style)
