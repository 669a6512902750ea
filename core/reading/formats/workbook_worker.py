"""Parses a workbook in a process of its own, for `workbook.py`.

Its input is one line of JSON with the last two arguments of `read`, and then the workbook. Its output is JSON.
"""

import datetime
import io
import json
import math
import re
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MAX_MEMORY = 2 * 2**30
_MAX_SHEETS = 200
#: The parser leaves a duration of an ods file as this text if it is negative, or a day or more.
_ODS_DURATION = re.compile(r"(-?)PT(\d{1,9})H(\d\d?)M(\d\d?(?:\.\d+)?)S")


def _plain(cell: object) -> str | float:
    """Return a finite number as it is and the rest as text, so that no date or truth value counts as a number."""
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return float(cell)
    return str(cell)


def _hours(cell: object) -> float | None:
    """Return a time or a duration in hours, and None for any other cell."""
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell) - datetime.datetime.min
    elif isinstance(cell, str) and (match := _ODS_DURATION.fullmatch(cell)):
        hours, minutes, seconds = map(float, match.groups()[1:])
        cell = datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds) * (-1 if match[1] else 1)
    return cell / datetime.timedelta(hours=1) if isinstance(cell, datetime.timedelta) else None


def _content(sheet: CalamineSheet) -> dict[str, Any]:
    """Return a sheet's rows, its durations as (row, column, hours), and its merged ranges."""
    rows = sheet.to_python(skip_empty_area=False)
    return {
        "rows": [[*map(_plain, row)] for row in rows],
        "durations": [
            (i, j, hours)
            for i, row in enumerate(rows)
            for j, cell in enumerate(row)
            if not isinstance(cell, float) and (hours := _hours(cell)) is not None
        ],
        "merged": [(*start, *end) for start, end in sheet.merged_cell_ranges or ()],
    }


def read(data: bytes, wanted: list[str] | None, most_cells: int) -> dict[str, Any]:
    """Return the sheets' names, the size of each that is wanted (all, for None), and its content if that fits."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    listed = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names, sheets = [sheet.name for sheet in listed], dict[str, Any]()
    for name in [name for name in names if wanted is None or name in wanted][:_MAX_SHEETS]:
        sheet = book.get_sheet_by_name(name)
        height, width = (end + 1 for end in sheet.end or (-1, -1))
        sheets[name] = {"size": (height, width)}
        if height * width <= most_cells:
            sheets[name] |= _content(sheet)
    hidden = [sheet.name for sheet in listed if sheet.visible != SheetVisibleEnum.Visible]
    return {"names": names, "hidden": hidden, "sheets": sheets}


def _bound_memory() -> None:
    """Limit the memory of this process: by a job object on Windows, and by a resource limit elsewhere."""
    if sys.platform == "win32":
        import ctypes
        from ctypes import wintypes

        class Limits(ctypes.Structure):
            """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

            _fields_ = (
                ("times", ctypes.c_int64 * 2),
                ("flags", wintypes.DWORD),
                ("working_set", ctypes.c_size_t * 2),
                ("processes", wintypes.DWORD),
                ("affinity", ctypes.c_size_t),
                ("classes", wintypes.DWORD * 2),
                ("counters", ctypes.c_uint64 * 6),
                ("process_memory", ctypes.c_size_t),
                ("other_memory", ctypes.c_size_t * 3),
            )

        extended_limits, limit_process_memory = 9, 0x100
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.GetCurrentProcess.restype = wintypes.HANDLE
        job = wintypes.HANDLE(kernel.CreateJobObjectW(None, None))
        limits = Limits(flags=limit_process_memory, process_memory=_MAX_MEMORY)
        kernel.SetInformationJobObject(job, extended_limits, ctypes.byref(limits), ctypes.sizeof(limits))
        kernel.AssignProcessToJobObject(job, wintypes.HANDLE(kernel.GetCurrentProcess()))
    else:
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY, _MAX_MEMORY))


if __name__ == "__main__":
    with suppress(ValueError, OSError):
        _bound_memory()
    request = json.loads(sys.stdin.buffer.readline())
    sys.stdout.write(json.dumps(read(sys.stdin.buffer.read(), *request)))
