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
        #: The sheets that were too large to be looked at, after another had been found to hold a table.
        self.unread: set[str] = set()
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
        """Yield the sheets on which the matrix may be, the likeliest first. A large one is opened only if need be."""
        book, has_table = self.workbook, False
        if book is None or self._options.sheet is not None:
            yield self.sheet(book.find(str(self._options.sheet), "sheet") if book else "")
            return
        if not (names := self.allowed(book.names)):
            raise ReadError("Every sheet of the workbook is hidden.", "skip_hidden")
        for name in sorted(names, key=lambda name: name in book.hidden):
            if name in book.small or not has_table:
                yield (sheet := self.sheet(name))
                has_table = has_table or (sheet.kinds >= NUMBER).sum() > 3
            else:
                self.unread.add(name)

    def sheet(self, name: str) -> Sheet:
        """Return a sheet. One whose only column holds whole lines, as after a wrong separator, is split."""
        sheet = self.workbook.sheet(name) if self.workbook else self._text
        if sheet.cells.shape[1] == 1 and np.mean(sheet.kinds >= NUMBER) < 0.5:
            lines = "\n".join(map(text_of, sheet.cells[:, 0]))
            if re.search(r"[,;\t]\s*\d", lines):
                return replace(split(lines, self._options.separator, self._notes), name=sheet.name)
        return sheet

    def others(self, sheet: Sheet) -> list[Sheet]:
        """Return those of the other sheets that are small."""
        book = self.workbook
        return [book.sheet(name) for name in self.allowed(book.small) if name != sheet.name] if book else []

    def allowed(self, names: Iterable[str]) -> list[str]:
        """Return these sheets' names, without the hidden ones if the options skip those."""
        hidden = self.workbook.hidden if self.workbook and self._options.skip_hidden else frozenset()
        return [name for name in names if name not in hidden]
