"""From a path or bytes to a sheet of cells. The content decides the format, never the file's name."""

import os
import re
from pathlib import Path
from typing import IO, TypeAlias

import numpy as np

from ..model import quoted
from . import workbook
from .cells import EMPTY, NUMBER, text_of
from .decoding import decode
from .delimited import split
from .options import MAX_BYTES, MAX_SAVED_BYTES, ReadError, ReadOptions, Survey
from .sheet import Sheet

#: A path, an open binary file, or a file's content. For pasted text, pass `text.encode()`.
Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes]

_PREVIEW = 40, 30


def content_of(source: Source) -> bytes:
    if isinstance(source, bytes):
        data = source
    elif not isinstance(source, str | os.PathLike):
        if not hasattr(source, "read") or not isinstance(data := source.read(MAX_SAVED_BYTES + 1), bytes):
            raise ReadError(f"Give a path, bytes or a file opened in binary mode, not a {type(source).__name__}.")
    else:
        try:
            with Path(source).open("rb") as file:
                data = file.read(MAX_SAVED_BYTES + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "it is not a file's name"
            raise ReadError(f"Cannot open {quoted(source)}: {reason.lower()}.") from None
    limit = MAX_SAVED_BYTES if is_json(data) else MAX_BYTES
    if len(data) > limit:
        raise ReadError(f"The file is larger than the limit of {limit // 2**20} MB.")
    return data


def is_json(data: bytes) -> bool:
    """Whether the content is a JSON object, in any Unicode encoding, and so meant as a saved analysis."""
    return bool(re.match(rb'(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*\{[\s\0]*["}]', data[:1_000]))


def sheet_of(data: bytes, options: ReadOptions, survey: Survey) -> Sheet:
    if data.startswith(workbook.SIGNATURES):
        sheet = workbook.open_sheet(data, None if options.sheet is None else str(options.sheet), survey)
    elif data.startswith(b"%PDF"):
        raise ReadError("The file is a PDF. Save the table as CSV, xlsx, xls or ods.")
    elif is_json(data):
        raise ReadError("The file is JSON, not a table. Only a saved analysis can be opened from JSON.")
    elif options.sheet is not None:
        raise ReadError(f"The file is text, not a workbook, so it has no sheet {quoted(options.sheet)}.", "sheet")
    else:
        text = decode(data, options.encoding, survey)
        if re.match(r"\s*<(\?xml|!doctype|html|table)\b", text, re.IGNORECASE):
            raise ReadError("The file is a web page or XML. Open it in a spreadsheet, and save it as xlsx or CSV.")
        sheet = split(text, options.separator, survey)

    # A spreadsheet that did not recognise the separator keeps each whole line in its first column.
    if sheet.cells.shape[1] == 1 and np.mean(sheet.kinds >= NUMBER) < 0.5:
        lines = "\n".join(map(text_of, sheet.cells[:, 0]))
        if re.search(r"[,;\t]\s*\d", lines):
            sheet = split(lines, options.separator, survey)

    survey.preview = [[text_of(cell)[:200] for cell in row] for row in sheet.cells[: _PREVIEW[0], : _PREVIEW[1]]]
    if options.cells:
        sheet = sheet.within(options.cells)
    if options.transpose:
        sheet = sheet.flipped()
    if (sheet.kinds == EMPTY).all():
        raise ReadError(f"The cells {options.cells} are empty." if options.cells else "The file is empty.")
    return sheet


def sheet_rows(source: Source) -> list[list[str]]:
    """The cells of a file's first table as text, in rows of one length. An empty cell is an empty text.

    Raises:
        ReadError: if the file is empty, or neither text nor a workbook.
    """
    sheet = sheet_of(content_of(source), ReadOptions(), Survey())
    return [[text_of(cell) for cell in row] for row in sheet.cells]
