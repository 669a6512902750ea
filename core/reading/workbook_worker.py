"""Runs as a script: a JSON request line and a workbook in, one sheet as JSON out. See `workbook.py`."""

import io
import json
import math
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MAX_MEMORY = 2 * 2**30


def _plain(cell: object) -> str | float:
    """Dates, times and truth values become text, so that none is ever taken for a number."""
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return float(cell)
    return str(cell)


def _has_table(rows: list[list[Any]]) -> bool:
    def numeric(cell: object) -> bool:
        return isinstance(cell, int | float) or (isinstance(cell, str) and len(cell) < 20 and cell[:1].isdigit())

    counts = [sum(map(numeric, row)) for row in rows[:500]]
    return sum(counts) >= 4 and sum(map(bool, counts)) >= 2


def _read(data: bytes, wanted: str | None, most_cells: int) -> dict[str, Any]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is None:
        ordered = sorted(sheets, key=lambda s: (s.visible != SheetVisibleEnum.Visible, s.name != "Matrix"))
        choices = [sheet.name for sheet in ordered]
    else:
        choices = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
        choices = choices or [name for number, name in enumerate(names, 1) if str(number) == wanted]

    best: dict[str, Any] = {"sheets": names, "sheet": None}
    for name in choices:
        sheet = book.get_sheet_by_name(name)
        height, width = (end + 1 for end in sheet.end or (-1, -1))
        rows = sheet.to_python(skip_empty_area=False) if height * width <= most_cells else []
        found = best | {"sheet": name, "size": (height, width), "rows": [[*map(_plain, row)] for row in rows]}
        if height * width > most_cells or _has_table(rows) or (name == "Matrix" and rows):
            return found
        best = best if best.get("rows") else found
    return best


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY, _MAX_MEMORY))
    request = json.loads(sys.stdin.buffer.readline())
    sys.stdout.write(json.dumps(_read(sys.stdin.buffer.read(), request["sheet"], request["cells"])))
