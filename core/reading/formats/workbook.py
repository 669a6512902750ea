"""From an xlsx, xls or ods workbook to cells.

A tiny or damaged workbook can make the parser ask for terabytes, which ends the process that it runs in.
So it runs in a process of its own, `workbook_worker.py`, with bounded memory and time.
"""

import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...model import quoted, quoted_list
from ..cells.parsing import Duration
from ..cells.sheet import Sheet
from ..limits import MAX_SHEET_CELLS, size_fault, too_large
from ..options import ReadError
from .archive import Archive, Marks

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MAX_UNPACKED_BYTES = 800 * 2**20
_MAX_SECONDS = 120
#: Sheets up to this size are fetched along with the first, to save starting the worker for each.
_SMALL_CELLS = 50_000
_DAMAGED = "The file cannot be opened as a workbook. It may be damaged, or another kind of document."


class Workbook:
    """A workbook's sheets, each fetched when it is first wanted."""

    def __init__(self, data: bytes, *, in_part: bool = False) -> None:
        self._data, self._in_part, self._archive = data, in_part, Archive(data)
        if self._archive.unpacked > _MAX_UNPACKED_BYTES:
            raise ReadError("The workbook " + too_large(f"unpacks to {self._archive.unpacked // 2**20:,} MB"))
        found = self._ask({"wanted": self._archive.small_sheets(_SMALL_CELLS), "cells": _SMALL_CELLS})
        self.names: tuple[str, ...] = tuple(found["names"])
        self.hidden = frozenset[str](found["hidden"])
        self._fetched: dict[str, Any] = {name: one for name, one in found["sheets"].items() if "rows" in one}
        #: The sheets that cost next to nothing to look at.
        self.small = [name for name in self.names if name in self._fetched]
        self._sheets: dict[str, Sheet] = {}
        if not self.names:
            raise ReadError("The workbook has no sheet with cells.")

    def find(self, wanted: str, option: str) -> str:
        """The sheet with this name, or else with this number."""
        by_name = (name for name in self.names if name.strip().casefold() == wanted.strip().casefold())
        by_number = (name for number, name in enumerate(self.names, 1) if str(number) == wanted)
        if (name := next(by_name, None) or next(by_number, None)) is None:
            raise ReadError(
                f"There is no sheet {quoted(wanted)}. The workbook has {quoted_list(self.names, 12)}.", option
            )
        return name

    def sheet(self, name: str) -> Sheet:
        if name not in self._sheets:
            if name not in self._fetched:
                for size in self._archive.sizes(name):
                    self._check_size(name, *size)
                self._fetched |= self._ask({"wanted": [name], "cells": MAX_SHEET_CELLS}, name)["sheets"]
            self._check_size(name, *self._fetched[name]["size"])
            self._sheets[name] = _sheet_of(name, self._fetched.pop(name), self._archive.marks(name))
        return self._sheets[name]

    def _check_size(self, name: str, height: int, width: int) -> None:
        if fault := size_fault(height, width, in_part=self._in_part):
            raise self._refusal(name, fault)

    def _refusal(self, name: str | None, fault: str) -> ReadError:
        if name is None:
            return ReadError(f"The workbook {fault}")
        others = [other for other in self.names if other != name]
        advice = f" Or choose another sheet: the workbook also has {quoted_list(others)}." if others else ""
        return ReadError(f"The sheet {quoted(name)} {fault}{advice}", "sheet" if others else None)

    def _ask(self, request: dict[str, Any], name: str | None = None) -> Any:
        command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_worker.py"))]
        message = json.dumps(request).encode() + b"\n" + self._data
        try:
            done = subprocess.run(command, input=message, capture_output=True, timeout=_MAX_SECONDS)
        except subprocess.TimeoutExpired:
            raise self._refusal(name, too_large(f"takes over {_MAX_SECONDS} seconds to open")) from None
        if not done.returncode:
            return json.loads(done.stdout)
        if any(sign in done.stderr for sign in (b"memory allocation", b"MemoryError", b"exceed", b"too large")):
            if name is None and request["wanted"] != []:
                return self._ask(request | {"wanted": []})
            raise self._refusal(name, too_large("expands to more than fits in memory"))
        if b"password" in done.stderr.lower():
            raise ReadError("The workbook has a password. Save a copy without one.")
        raise ReadError(_DAMAGED)


def _sheet_of(name: str, content: dict[str, Any], marks: Marks) -> Sheet:
    """Join what the worker read of a sheet with what its XML adds."""
    rows = content["rows"]
    for i, j, hours in content["durations"]:
        rows[i][j] = Duration.of(hours)
    for (i, j), cell in marks.cells.items():
        if i < len(rows) and j < len(rows[i]):
            rows[i][j] = cell
    sheet = Sheet.of(rows)
    formulas = np.zeros(sheet.cells.shape, np.int8) if marks.formulas else sheet.formulas
    for (top, left, bottom, right), code in marks.formulas:
        formulas[top : bottom + 1, left : right + 1] = code
    merged = (*map(tuple, content["merged"]), *marks.merged)
    return replace(sheet, name=name, hidden=frozenset(marks.hidden), formulas=formulas, merged=merged)
