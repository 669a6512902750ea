"""Reads what the workbook parser leaves out from the XML of an xlsx or ods file: sizes, hidden lines, errors, formulas.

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
from html import unescape

import numpy as np

from ..cells.parsing import Uncomputed
from ..cells.sheet import TYPED, CellRange, column_number
from .formulas import code_of, code_of_ods

_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, RuntimeError, ValueError, OSError, KeyError, EOFError)
_PIECE_BYTES = 2**20
#: This much of each end of a piece is searched for the size of a sheet.
_SAMPLE_BYTES = 2**15
#: Generous, so that a sheet of few cells is never taken for a large one.
_BYTES_PER_CELL = 60
#: The start of a tag, with any namespace prefix.
_TAG = rb"<(?:\w{1,9}:)?"
#: An xlsx cell that is not empty, as its column and its row.
_FILLED_CELL = re.compile(_TAG + rb'c r="([A-Z]{1,3})(\d{1,7})"[^<>]{0,200}(?<!/)><(?!/)')
#: An xlsx cell, as its column, row and attributes, the tag and the text of its formula, and its value.
_XLSX_CELL = re.compile(
    _TAG + rb'c r="([A-Z]{1,3})(\d{1,7})"([^<>]{0,200})(?<!/)>'
    rb"(?:(" + _TAG + rb"f\b[^<>]{0,200}>)(?:([^<]*)</[\w:]+>)?)?(?:" + _TAG + rb"v>([^<]*))?"
)
#: An ods sheet, row, column or cell, as its tag, its attributes and its text.
_ODS_ELEMENT = re.compile(
    rb"<table:(table|table-row|table-column|(?:covered-)?table-cell)(\s[^<>]*|/?)>(?:<text:p>([^<]*))?"
)
#: An ods file that has none of these holds plain values only.
_ODS_SIGNS = (b"table:visibility", b'value-type="error"', b"table:formula", b"-spanned")


class SheetDetails:
    """What the XML adds to the values of a sheet of this size."""

    def __init__(self, height: int, width: int) -> None:
        self.hidden_rows, self.hidden_columns = np.zeros(height, bool), np.zeros(width, bool)
        self.formulas = np.zeros((height, width), np.int8)
        #: Errors and uncomputed formulas, by row and column.
        self.blanks: dict[tuple[int, int], str] = {}
        #: The merged ranges of an ods file. The parser tells those of other formats.
        self.merged: list[CellRange] = []


class Archive:
    """The zip archive of a workbook. For any other file, it is empty."""

    def __init__(self, data: bytes) -> None:
        self._bytes: dict[str, int] = {}
        with suppress(*_ZIP_ERRORS):
            self._zip = zipfile.ZipFile(io.BytesIO(data))
            self._bytes = {entry.filename: entry.file_size for entry in self._zip.infolist()}
        self.unpacked_bytes = sum(self._bytes.values())
        self.is_encrypted = b":encryption-data" in self._start_of("META-INF/manifest.xml")
        book = self._start_of("xl/workbook.xml")
        links = {
            link.get("Id", ""): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
            for link in _elements(rb"Relationship", self._start_of("xl/_rels/workbook.xml.rels"))
        }
        self._wants_computing = bool(re.search(rb'fullCalcOnLoad="(1|true)"', book))
        self._paths = {one.get("name", ""): links.get(one.get("id", ""), "") for one in _elements(rb"sheet", book)}

    def small_sheets(self, cells: int) -> list[str] | None:
        """Return the sheets that have about this many cells at most, or None if only the parser can tell."""
        if not self._paths:
            return None
        short = (name for name, path in self._paths.items() if self._bytes.get(path, 0) <= cells * _BYTES_PER_CELL)
        return [name for name in short if all(height * width <= cells for height, width in self.sizes(name))]

    def sizes(self, name: str) -> Iterator[tuple[int, int]]:
        """Yield growing lower bounds on the rows and columns of an xlsx sheet, as more of it is sampled."""
        height = width = 0
        for piece in self._pieces(self._paths.get(name, "")):
            if found := _FILLED_CELL.findall(piece[:_SAMPLE_BYTES] + piece[_SAMPLE_BYTES:][-_SAMPLE_BYTES:]):
                height = max(height, int(found[-1][1]))
                width = max(width, *(column_number(letters.decode()) + 1 for letters in {one[0] for one in found}))
                yield height, width

    def details(self, name: str, height: int, width: int) -> SheetDetails:
        details = SheetDetails(height, width)
        if name in self._paths:
            self._read_xlsx(name, details)
        elif any(sign in piece for piece in self._pieces("content.xml") for sign in _ODS_SIGNS):
            self._read_ods(name, details)
        return details

    def _read_xlsx(self, name: str, details: SheetDetails) -> None:
        """Add an xlsx sheet's hidden lines, formulas, error values and uncomputed cells to `details`."""
        shared_codes, zeros, any_computed = dict[str, int](), dict[tuple[int, int], str](), False
        for piece in self._pieces(self._paths[name]):
            if b' hidden="1' in piece or b' hidden="t' in piece:
                _read_hidden_lines(piece, details)
            if not any(sign in piece for sign in (b"<f>", b"<f ", b":f>", b":f ", b't="e"')):
                continue
            for letters, row, attributes, formula_tag, formula, value in _XLSX_CELL.findall(piece):
                place = int(row) - 1, column_number(letters.decode())
                if formula_tag:
                    found = _attributes(formula_tag)
                    # Of the cells that share a formula, only the first has its text.
                    code = code_of(_text(formula), name) if formula else shared_codes.get(found.get("si", ""), TYPED)
                    if "si" in found:
                        shared_codes[found["si"]] = code
                    details.formulas[_cells_filled_by(found, *place)] = code
                if b't="e"' in attributes:
                    details.blanks[place] = _text(value) or "#N/A"
                elif formula_tag and not value and b't="str"' not in attributes:
                    details.blanks[place] = Uncomputed(f"={_text(formula)}")
                elif formula_tag and value == b"0":
                    zeros[place] = Uncomputed(f"={_text(formula)}")
                elif formula_tag:
                    any_computed = True
        # Libraries that cannot compute write 0 for every formula, and ask the spreadsheet to work them out.
        if self._wants_computing and not any_computed:
            details.blanks |= zeros

    def _read_ods(self, name: str, details: SheetDetails) -> None:
        """Read one sheet of `content.xml`, where an element has no address and may stand for several that are alike."""
        on_sheet = False
        rows = columns = cells = slice(0, 0)
        for piece in self._pieces("content.xml"):
            for tag, attributes, text in _ODS_ELEMENT.findall(piece):
                if tag == b"table":
                    on_sheet = _attributes(attributes).get("name") == name
                if not on_sheet:
                    continue
                found = _attributes(attributes)
                count = _count(found.get("number-rows-repeated") or found.get("number-columns-repeated"))
                hidden = found.get("visibility") in ("collapse", "filter")
                if tag == b"table-column":
                    columns = slice(columns.stop, columns.stop + count)
                    details.hidden_columns[columns] = hidden
                elif tag == b"table-row":
                    rows, cells = slice(rows.stop, rows.stop + count), slice(0, 0)
                    details.hidden_rows[rows] = hidden
                elif tag != b"table":
                    cells = slice(cells.stop, cells.stop + count)
                    if b'value-type="error"' in attributes:
                        places = ((rows.stop - 1, j) for j in range(len(details.hidden_columns))[cells])
                        details.blanks |= dict.fromkeys(places, _text(text) or "#N/A")
                    if "formula" in found:
                        down, across = _span(found, "number-matrix")
                        filled = np.s_[rows.start : rows.stop + down, cells.start : cells.stop + across]
                        details.formulas[filled] = code_of_ods(found["formula"], name)
                    down, across = _span(found, "number")
                    if down or across:
                        details.merged.append((rows.start, cells.start, rows.start + down, cells.start + across))

    def _start_of(self, path: str) -> bytes:
        return next(self._pieces(path), b"")

    def _pieces(self, path: str) -> Iterator[bytes]:
        """Yield a file of the archive in pieces that are cut between rows."""
        if path in self._bytes:
            with suppress(*_ZIP_ERRORS), self._zip.open(path) as file:
                rest = b""
                while piece := file.read(_PIECE_BYTES):
                    piece = rest + piece
                    end = piece.rfind(b"row>") + 4 if b"row>" in piece else len(piece)
                    yield piece[:end]
                    rest = piece[end:]


def _read_hidden_lines(xml: bytes, details: SheetDetails) -> None:
    for line in _elements(rb"(?:row|col)", xml):
        if line.get("hidden") in ("1", "true"):
            if "r" in line:
                details.hidden_rows[_count(line["r"]) - 1 : _count(line["r"])] = True
            elif "max" in line:
                details.hidden_columns[_count(line.get("min")) - 1 : _count(line["max"])] = True


def _cells_filled_by(formula: dict[str, str], row: int, column: int) -> tuple[slice, slice]:
    """Return the cell of an xlsx formula with these attributes, or the whole range of an array formula."""
    if formula.get("t") == "array" and (end := re.search(r":([A-Z]{1,3})(\d{1,7})$", formula.get("ref", ""))):
        return slice(row, int(end[2])), slice(column, column_number(end[1]) + 1)
    return slice(row, row + 1), slice(column, column + 1)


def _span(cell: dict[str, str], prefix: str) -> tuple[int, int]:
    """Return how many further rows and columns an ods cell with these attributes spans."""
    return _count(cell.get(f"{prefix}-rows-spanned")) - 1, _count(cell.get(f"{prefix}-columns-spanned")) - 1


def _elements(tag: bytes, xml: bytes) -> Iterator[dict[str, str]]:
    """Return the attributes of each element whose tag matches this pattern."""
    return map(_attributes, re.findall(_TAG + tag + rb"(\s[^<>]*)>", xml))


def _attributes(xml: bytes) -> dict[str, str]:
    """Return the attributes in a tag, by their names without any prefix."""
    pairs = re.findall(rb"""[\s:]([\w-]{1,40})=("[^"]*"|'[^']*')""", xml)
    return {name.decode(): _text(value[1:-1]) for name, value in pairs}


def _text(xml: bytes) -> str:
    return unescape(xml.decode(errors="replace"))


def _count(text: str | None) -> int:
    """Return an attribute as a positive whole number, or 1 if it is absent or is none."""
    return int(text) if text and re.fullmatch(r"[1-9][0-9]{0,8}", text) else 1
