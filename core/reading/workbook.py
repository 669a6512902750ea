"""From an xlsx, xls or ods workbook to cells.

A tiny or damaged workbook can make the parser ask for terabytes, which ends the process that it runs in.
So it runs in a process of its own, `workbook_worker.py`, with bounded memory and time.
"""

import io
import json
import subprocess
import sys
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path

from ..model import named, quoted
from .options import MAX_SHEET_CELLS, ReadError, Survey
from .sheet import Sheet, check_size, too_large

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MAX_UNPACKED_BYTES = 800 * 2**20
_MAX_SECONDS = 120
_DAMAGED = "The file cannot be opened as a workbook. It may be damaged, or another kind of document."


def open_sheet(data: bytes, wanted: str | None, survey: Survey) -> Sheet:
    unpacked = 0
    # The worker says what is wrong with an archive that cannot be listed.
    with suppress(zipfile.BadZipFile, zlib.error, NotImplementedError, ValueError, OSError):
        unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
    if unpacked > _MAX_UNPACKED_BYTES:
        raise too_large(f"unpacks to {unpacked // 2**20:,} MB")

    command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_worker.py"))]
    request = json.dumps({"sheet": wanted, "cells": MAX_SHEET_CELLS}).encode()
    try:
        done = subprocess.run(command, input=request + b"\n" + data, capture_output=True, timeout=_MAX_SECONDS)
    except subprocess.TimeoutExpired:
        raise too_large(f"takes over {_MAX_SECONDS} seconds to open") from None
    if done.returncode:
        if any(sign in done.stderr for sign in (b"memory allocation", b"MemoryError", b"exceed", b"too large")):
            raise too_large("expands to more than fits in memory")
        if b"password" in done.stderr.lower():
            raise ReadError("The workbook has a password. Save a copy without one.")
        raise ReadError(_DAMAGED)

    found = json.loads(done.stdout)
    survey.sheets, survey.sheet = tuple(found["sheets"]), found["sheet"]
    if not survey.sheets:
        raise ReadError("The workbook has no sheet with cells.")
    if survey.sheet is None:
        raise ReadError(f"There is no sheet {quoted(wanted)}. The workbook has {named(survey.sheets, 12)}.", "sheet")
    check_size(*found["size"])
    if wanted is None and (others := [name for name in survey.sheets if name != survey.sheet]):
        survey.note(f"The sheet {quoted(survey.sheet)} is read. The workbook also has {named(others)}.", "sheet")
    return Sheet.of(found["rows"])
