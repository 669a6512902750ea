"""Opens a path or bytes as sheets of cells. The content decides the format, never the file's name."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path, PurePath
from typing import IO, TypeAlias

import numpy as np

from ...model import quoted
from ..cells.parsing import NUMBER, text_of
from ..cells.sheet import Sheet
from ..limits import MAX_BYTES, MAX_SAVED_BYTES
from ..options import FileNotes, FurtherFile, NamedFile, ReadError, ReadOptions
from .decoding import decode
from .delimited import split
from .workbook import SIGNATURES, Workbook

#: A path, an open binary file, or a file's content. For pasted text, pass `text.encode()`.
Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes]


def content_of(source: Source) -> bytes:
    """Return a file's bytes, and refuse a file that is too large."""
    if isinstance(source, bytes):
        data = source
    elif isinstance(source, str | os.PathLike):
        try:
            with Path(source).open("rb") as file:
                data = file.read(MAX_SAVED_BYTES + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "it is not a file's name"
            raise ReadError(f"Cannot open {quoted(source)}: {reason.lower()}.") from None
    elif not hasattr(source, "read") or not isinstance(data := source.read(MAX_SAVED_BYTES + 1), bytes):
        raise ReadError(f"Give a path, bytes or a file opened in binary mode, not a {type(source).__name__}.")
    limit = MAX_SAVED_BYTES if is_json(data) else MAX_BYTES
    if len(data) > limit:
        raise ReadError(f"The file is larger than the limit of {limit // 2**20} MB.")
    return data


def is_json(data: bytes) -> bool:
    """Return whether the content is a JSON object, in any Unicode encoding, and so meant as a saved analysis."""
    return bool(re.match(rb'(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*\{[\s\0]*["}]', data[:1_000]))


def file_name(source: Source | FurtherFile) -> str:
    """Return a file's name without its folder, or an empty text if only its content is known."""
    if isinstance(source, NamedFile):
        return source.name
    return PurePath(source).name if isinstance(source, str | os.PathLike) else ""


def named_file(source: FurtherFile) -> NamedFile:
    return source if isinstance(source, NamedFile) else NamedFile(file_name(source), content_of(source))


class InputFile:
    """A file's sheets. A text file has one."""

    def __init__(self, data: bytes, options: ReadOptions, notes: FileNotes) -> None:
        self._options, self._notes = options, notes
        self.workbook: Workbook | None = None
        if data.startswith(SIGNATURES):
            self.workbook = Workbook(data)
            notes.sheets = self.workbook.names
        elif data.startswith(b"%PDF"):
            raise ReadError("The file is a PDF. Save the table as CSV, xlsx, xls or ods.")
        elif is_json(data):
            raise ReadError("The file is JSON, not a table. Only a saved analysis can be opened from JSON.")
        elif options.sheet is not None:
            raise ReadError(f"The file is text, not a workbook, so it has no sheet {quoted(options.sheet)}.", "sheet")
        else:
            text = decode(data, options.encoding, notes)
            if re.match(r"\s*<(\?xml|!doctype|html|table)\b", text, re.IGNORECASE):
                raise ReadError("The file is a web page or XML. Open it in a spreadsheet, and save it as xlsx or CSV.")
            self._text = split(text, options.separator, notes)

    def choices(self) -> Iterator[Sheet]:
        """Yield the sheets on which the matrix may be, the likeliest first."""
        book = self.workbook
        if book is None:
            yield self._split_whole_lines(self._text)
        elif self._options.sheet is not None:
            yield self._split_whole_lines(book.sheet(book.find(str(self._options.sheet), "sheet")))
        else:
            yield from map(self.sheet, sorted(self.allowed(book.names), key=lambda name: name in book.hidden))

    def sheet(self, name: str) -> Sheet:
        """Return a workbook's sheet."""
        return self._split_whole_lines(self.workbook.sheet(name) if self.workbook else self._text)

    def others(self, sheet: Sheet) -> list[Sheet]:
        """Return those of the other sheets that are small."""
        book = self.workbook
        return [book.sheet(name) for name in self.allowed(book.small) if name != sheet.name] if book else []

    def allowed(self, names: Iterable[str]) -> list[str]:
        """Return these sheets' names, without the hidden ones if the options skip those."""
        hidden = self.workbook.hidden if self.workbook and self._options.skip_hidden else frozenset()
        return [name for name in names if name not in hidden]

    def _split_whole_lines(self, sheet: Sheet) -> Sheet:
        """Split a sheet whose one column holds whole lines, as when a spreadsheet did not recognise the separator."""
        if sheet.cells.shape[1] == 1 and np.mean(sheet.kinds >= NUMBER) < 0.5:
            lines = "\n".join(map(text_of, sheet.cells[:, 0]))
            if re.search(r"[,;\t]\s*\d", lines):
                return replace(split(lines, self._options.separator, self._notes), name=sheet.name)
        return sheet


def sheet_rows(source: Source) -> list[list[str]]:
    """Return as text the cells of a file's first sheet that has numbers, or else of its first that is not empty.

    Raises:
        ReadError: if the file is empty, or neither text nor a workbook.
    """
    chosen = None
    for sheet in InputFile(content_of(source), ReadOptions(), FileNotes()).choices():
        if (sheet.kinds >= NUMBER).sum() > 1:
            chosen = sheet
            break
        if chosen is None and sheet.filled.any():
            chosen = sheet
    if chosen is None:
        raise ReadError("The file is empty.")
    return [[text_of(cell) for cell in row] for row in chosen.cells]
