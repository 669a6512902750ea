"""What the workbook parser does not tell, from the XML of an xlsx or ods file: sizes, hidden lines, errors, formulas.

The XML is searched piece by piece, so memory stays bounded. Whatever cannot be found counts as absent: the parser
says what is wrong with a damaged file.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from html import unescape

from ..cells.parsing import Uncomputed
from ..cells.sheet import TYPED, CellRange, column_letters, column_number
from ..limits import MAX_SHEET_ROWS
from .formulas import FormulaScope

_FAULTS = (zipfile.BadZipFile, zlib.error, NotImplementedError, RuntimeError, ValueError, OSError, KeyError, EOFError)
_PIECE = 2**20
_SAMPLE = 2**15
_MAX_COLUMNS = 16_384
#: Generous, so that a sheet of few cells is never taken for a large one.
_BYTES_PER_CELL = 60
_TAG = rb"<(?:\w{1,9}:)?"
_VALUED = re.compile(_TAG + rb'c r="([A-Z]{1,3})(\d{1,7})"[^<>]{0,200}(?<!/)><(?!/)')
_CELL = re.compile(
    _TAG + rb'c r="([A-Z]{1,3})(\d{1,7})"([^<>]{0,200})(?<!/)>'
    rb"(" + _TAG + rb"f\b[^<>]{0,200}>(?:([^<]*)</[\w:]+>)?)?(?:" + _TAG + rb"v>([^<]*))?"
)


@dataclass
class Marks:
    #: The numbers of hidden rows and the letters of hidden columns.
    hidden: set[str] = field(default_factory=set)
    #: Errors and uncomputed formulas, by row and column.
    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    #: The cells that each formula fills, and its code.
    formulas: list[tuple[CellRange, int]] = field(default_factory=list)
    #: The merged ranges of an ods file. The parser tells those of other formats.
    merged: list[CellRange] = field(default_factory=list)


class Archive:
    def __init__(self, data: bytes) -> None:
        self._sizes: dict[str, int] = {}
        with suppress(*_FAULTS):
            self._zip = zipfile.ZipFile(io.BytesIO(data))
            self._sizes = {entry.filename: entry.file_size for entry in self._zip.infolist()}
        self.unpacked = sum(self._sizes.values())
        book, links = (next(self._pieces(f"xl/{name}"), b"") for name in ("workbook.xml", "_rels/workbook.xml.rels"))
        self._stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', book))
        defined = re.findall(_TAG + rb'definedName\s[^<>]*?\bname="([^"]*)"[^<>]*>([^<]*)', book)
        self._names = {_text(name).lower(): _text(meaning) for name, meaning in defined}
        targets = {link.get("Id"): link.get("Target", "") for link in _elements(rb"Relationship", links)}
        self._paths = {
            sheet.get("name", ""): posixpath.join("/xl", targets.get(sheet.get("id"), "")).lstrip("/")
            for sheet in _elements(rb"sheet", book)
        }

    def small_sheets(self, cells: int) -> list[str] | None:
        """The sheets that have about this many cells at most. None if only the parser can tell."""
        if not self._paths:
            return None
        light = (name for name, path in self._paths.items() if self._sizes.get(path, 0) <= cells * _BYTES_PER_CELL)
        return [name for name in light if all(height * width <= cells for height, width in self.sizes(name))]

    def sizes(self, name: str) -> Iterator[tuple[int, int]]:
        """Rows and columns that a sheet has at least, as more and more of it is sampled."""
        height = width = 0
        for piece in self._pieces(self._paths.get(name, "")):
            if found := _VALUED.findall(piece[:_SAMPLE] + piece[_SAMPLE:][-_SAMPLE:]):
                height = max(height, int(found[-1][1]))
                width = max(width, *(column_number(letters.decode()) + 1 for letters in {one[0] for one in found}))
                yield height, width

    def marks(self, name: str) -> Marks:
        return self._xlsx_marks(name) if name in self._paths else self._ods_marks(name)

    def _tables_on(self, path: str) -> frozenset[str]:
        """Return the names, in lower case, of the tables on the xlsx sheet at this path."""
        folder, file = posixpath.split(path)
        names = set[str]()
        for link in _elements(rb"Relationship", next(self._pieces(f"{folder}/_rels/{file}.rels"), b"")):
            if link.get("Type", "").endswith("/table"):
                target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
                tables = _elements(rb"table", next(self._pieces(target), b""))
                names.update(table.get("displayName", "").lower() for table in tables)
        return frozenset(names)

    def _xlsx_marks(self, name: str) -> Marks:
        path = self._paths[name]
        scope, shared = FormulaScope(name, self._tables_on(path), self._names), dict[str, int]()
        marks, zeros, computed = Marks(), dict[tuple[int, int], str](), False
        for piece in self._pieces(path):
            for line in _elements(rb"(?:row|col)", piece) if b' hidden="1' in piece or b' hidden="t' in piece else ():
                if line.get("hidden") in ("1", "true"):
                    first, last = (min(_whole(line.get(end), 0), _MAX_COLUMNS) for end in ("min", "max"))
                    marks.hidden.update([line["r"]] if "r" in line else map(column_letters, range(first - 1, last)))
            for letters, row, attributes, tag, formula, value in _CELL.findall(piece) if _has_formulas(piece) else ():
                place = int(row) - 1, column_number(letters.decode())
                if tag:
                    said = _attributes(tag.partition(b">")[0])
                    # Of the cells that share a formula, only the first has its text.
                    code = scope.code_of(_text(formula)) if formula else shared.get(said.get("si", ""), TYPED)
                    if "si" in said:
                        shared[said["si"]] = code
                    end = (
                        re.search(r":([A-Z]{1,3})(\d{1,7})$", said.get("ref", "")) if said.get("t") == "array" else None
                    )
                    last_cell = (int(end[2]) - 1, column_number(end[1])) if end else place
                    marks.formulas.append(((*place, *last_cell), code))
                if b't="e"' in attributes:
                    marks.cells[place] = _text(value) or "#N/A"
                elif tag and not value and b't="str"' not in attributes:
                    marks.cells[place] = Uncomputed(f"={_text(formula)}")
                elif tag and value == b"0":
                    zeros[place] = Uncomputed(f"={_text(formula)}")
                elif tag:
                    computed = True
        # Libraries that cannot compute write 0 for every formula, and ask the spreadsheet to work them out.
        if self._stale and not computed:
            marks.cells |= zeros
        return marks

    def _ods_marks(self, name: str) -> Marks:
        marks, inside, row, column, cell = Marks(), False, 0, 0, 0
        signs = (b"table:visibility", b'value-type="error"', b"table:formula", b"-spanned")
        scope, top = FormulaScope(name), 0
        if not any(sign in piece for piece in self._pieces("content.xml") for sign in signs):
            return marks
        for piece in self._pieces("content.xml"):
            tags = rb"<table:(table|table-row|table-column|(?:covered-)?table-cell)(\s[^<>]*|/?)>(?:<text:p>([^<]*))?"
            for tag, attributes, text in re.findall(tags, piece):
                said = _attributes(attributes)
                count = _whole(said.get("number-rows-repeated") or said.get("number-columns-repeated"), 1)
                hidden = inside and said.get("visibility") in ("collapse", "filter")
                if tag == b"table":
                    inside, row, column = said.get("name") == name, 0, 0
                elif tag == b"table-column":
                    if hidden:
                        marks.hidden.update(map(column_letters, range(column, min(column + count, _MAX_COLUMNS))))
                    column += count
                elif tag == b"table-row":
                    if hidden:
                        marks.hidden.update(map(str, range(row + 1, min(row + count, MAX_SHEET_ROWS) + 1)))
                    top, row, cell = row, row + count, 0
                else:
                    if inside and b'value-type="error"' in attributes:
                        places = ((row - 1, j) for j in range(cell, min(cell + count, _MAX_COLUMNS)))
                        marks.cells |= dict.fromkeys(places, _text(text) or "#N/A")
                    if inside and "formula" in said:
                        bottom = row + _whole(said.get("number-matrix-rows-spanned"), 1) - 2
                        right = cell + _whole(said.get("number-matrix-columns-spanned"), count) - 1
                        marks.formulas.append(((top, cell, bottom, right), scope.code_of_ods(said["formula"])))
                    height, width = (_whole(said.get(f"number-{way}-spanned"), 1) for way in ("rows", "columns"))
                    if inside and height * width > 1:
                        marks.merged.append((top, cell, top + height - 1, cell + width - 1))
                    cell += count
        return marks

    def _pieces(self, path: str) -> Iterator[bytes]:
        """A part of the archive, cut between rows."""
        if path in self._sizes:
            with suppress(*_FAULTS), self._zip.open(path) as file:
                rest = b""
                while piece := file.read(_PIECE):
                    piece = rest + piece
                    end = piece.rfind(b"row>") + 4 if b"row>" in piece else len(piece)
                    yield piece[:end]
                    rest = piece[end:]


def _has_formulas(piece: bytes) -> bool:
    return any(sign in piece for sign in (b"<f>", b"<f ", b":f>", b":f ", b't="e"'))


def _elements(tag: bytes, xml: bytes) -> Iterator[dict[str, str]]:
    return map(_attributes, re.findall(_TAG + tag + rb"(\s[^<>]*)>", xml))


def _attributes(xml: bytes) -> dict[str, str]:
    """By their names, without any prefix."""
    pairs = re.findall(rb"""[\s:]([\w-]{1,40})=("[^"]*"|'[^']*')""", xml)
    return {name.decode(): _text(value[1:-1]) for name, value in pairs}


def _text(xml: bytes) -> str:
    return unescape(xml.decode(errors="replace"))


def _whole(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"[1-9][0-9]{0,8}", text) else default
