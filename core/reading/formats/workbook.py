"""Reads the cells of an xlsx, xls or ods workbook.

A tiny or damaged workbook can make the parser ask for terabytes, which ends the process that it runs in.
So it runs in a process of its own, `workbook_worker.py`, with bounded memory and time.
"""

import json
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...model import quoted, quoted_list
from ..cells.parsing import Duration
from ..cells.sheet import Sheet, column_letters
from ..limits import MAX_SHEET_CELLS, too_large, too_many_cells
from ..options import ReadError
from .archive import Archive, SheetDetails

#: The first bytes of a zip archive (xlsx, ods) and of a compound file (xls, or any encrypted Office file).
SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MAX_UNPACKED_BYTES = 800 * 2**20
_MAX_SECONDS = 120
#: Sheets up to this size are fetched along with the list of sheets, to save starting the worker for each.
_SMALL_CELLS = 50_000
_OUT_OF_MEMORY = (b"memory allocation", b"MemoryError", b"exceed", b"too large")
#: The name of the stream that holds an encrypted xlsx, xlsb or other Office file.
_ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")
#: An encrypted xls workbook begins with the records BOF, perhaps WriteProtect, and FilePass.
_ENCRYPTED_XLS = re.compile(rb"\x09\x08(?:\x10\0..\x05\0.{12}|\x08\0..\x05\0.{4})(?:\x86\0\0\0)?\x2f\0", re.DOTALL)


class Workbook:
    """A workbook's sheets, each fetched when it is first wanted."""

    def __init__(self, data: bytes) -> None:
        self._data, self._archive = data, Archive(data)
        if self._archive.unpacked_bytes > _MAX_UNPACKED_BYTES:
            raise ReadError("The workbook " + too_large(f"unpacks to {self._archive.unpacked_bytes // 2**20:,} MB"))
        found = self._run_worker(self._archive.small_sheets(_SMALL_CELLS), _SMALL_CELLS)
        self.names: tuple[str, ...] = tuple(found["names"])
        self.hidden = frozenset[str](found["hidden"])
        self._fetched: dict[str, Any] = {name: one for name, one in found["sheets"].items() if "rows" in one}
        #: The sheets that cost next to nothing to look at.
        self.small = [name for name in self.names if name in self._fetched]
        self._sheets: dict[str, Sheet] = {}
        if not self.names:
            raise ReadError("The workbook has no sheet with cells.")

    def find(self, wanted: str, option: str) -> str:
        """Return the name of the sheet with this name, or else with this number. A refusal points to `option`."""
        by_name = (name for name in self.names if name.strip().casefold() == wanted.strip().casefold())
        by_number = (name for number, name in enumerate(self.names, 1) if str(number) == wanted)
        if (name := next(by_name, None) or next(by_number, None)) is None:
            raise ReadError(
                f"There is no sheet {quoted(wanted)}. The workbook has {quoted_list(self.names, 12)}.", option
            )
        return name

    def sheet(self, name: str) -> Sheet:
        """Return a sheet, which is read when first asked for. One that is too large is refused."""
        if name not in self._sheets:
            if name not in self._fetched:
                for size in self._archive.sizes(name):
                    self._check_size(name, *size)
                self._fetched |= self._run_worker([name], MAX_SHEET_CELLS, name)["sheets"]
            size = self._fetched[name]["size"]
            self._check_size(name, *size)
            self._sheets[name] = _sheet_of(name, self._fetched.pop(name), self._archive.details(name, *size))
        return self._sheets[name]

    def _check_size(self, name: str, height: int, width: int) -> None:
        if height * width > MAX_SHEET_CELLS:
            raise self._refusal(name, too_many_cells(height, width))

    def _refusal(self, name: str | None, fault: str) -> ReadError:
        """Return the error for a fault of this sheet, or of the whole workbook if `name` is None."""
        if name is None:
            return ReadError(f"The workbook {fault}")
        others = [other for other in self.names if other != name]
        advice = f" Or choose another sheet: the workbook also has {quoted_list(others)}." if others else ""
        return ReadError(f"The sheet {quoted(name)} {fault}{advice}", "sheet" if others else None)

    def _run_worker(self, wanted: list[str] | None, most_cells: int, name: str | None = None) -> Any:
        """Return what `workbook_worker.read` returns. `name` is the sheet that a failure is laid to, if any."""
        command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_worker.py"))]
        message = json.dumps([wanted, most_cells]).encode() + b"\n" + self._data
        try:
            done = subprocess.run(command, input=message, capture_output=True, timeout=_MAX_SECONDS)
        except subprocess.TimeoutExpired:
            raise self._refusal(name, too_large(f"takes over {_MAX_SECONDS} seconds to open")) from None
        if not done.returncode:
            return json.loads(done.stdout)
        if self._archive.is_encrypted or _ENCRYPTED_STREAM in self._data or _ENCRYPTED_XLS.search(self._data):
            raise ReadError("The workbook has a password. Save a copy without one.")
        if not any(sign in done.stderr for sign in _OUT_OF_MEMORY):
            raise ReadError("The file cannot be opened as a workbook. It may be damaged, or another kind of document.")
        if name is None and wanted != []:
            # One huge sheet must not keep the others from being listed.
            return self._run_worker([], most_cells)
        raise self._refusal(name, too_large("expands to more than fits in memory"))


def _sheet_of(name: str, content: dict[str, Any], details: SheetDetails) -> Sheet:
    """Join what the worker read of a sheet with what its XML adds."""
    rows = content["rows"]
    for i, j, hours in content["durations"]:
        rows[i][j] = Duration.of(hours)
    for (i, j), cell in details.blanks.items():
        if i < len(rows) and j < len(rows[i]):
            rows[i][j] = cell
    hidden = {str(row + 1) for row in np.flatnonzero(details.hidden_rows).tolist()}
    hidden.update(map(column_letters, np.flatnonzero(details.hidden_columns).tolist()))
    merged = (*map(tuple, content["merged"]), *details.merged)
    sheet = replace(Sheet.of(rows), name=name, hidden=frozenset(hidden), merged=merged)
    return replace(sheet, formulas=details.formulas) if details.formulas.any() else sheet
