"""Headings and paragraphs that run across several columns of a sheet."""

from collections.abc import Mapping, Sequence
from textwrap import wrap
from typing import Any
from unicodedata import east_asian_width

from .sheets import MAX_CHARACTERS, write_cell

TITLE_STYLE = {"bold": True, "font_size": 16}
_HEADING_STYLE = {"bold": True, "font_size": 12, "font_color": "#1B4F78", "bottom": 1, "bottom_color": "#C5D0DB"}

#: The size of ordinary text, and the greatest height that Excel allows a row, in points.
_FONT_SIZE, _MAX_HEIGHT = 11, 409
#: The height of a line, as a multiple of the font's size, and the space below a paragraph, in points.
_LINE_SPACING, _SPACE_BELOW = 1.35, 3


class ProseSheet:
    """Writes a worksheet from the top down. `widths` are those of the columns that a paragraph spans, in characters."""

    def __init__(self, excel: Any, worksheet: Any, widths: Sequence[int]) -> None:
        self._excel, self._worksheet, self._widths = excel, worksheet, widths
        self._formats: dict[frozenset[tuple[str, object]], Any] = {}
        #: The next row to write, from 0.
        self.row = 0
        for column, width in enumerate(widths):
            worksheet.set_column(column, column, width)

    def style(self, properties: Mapping[str, object]) -> Any:
        """Return the XlsxWriter format with these properties."""
        key = frozenset(properties.items())
        if key not in self._formats:
            self._formats[key] = self._excel.add_format(dict(properties))
        return self._formats[key]

    def heading(self, text: str) -> None:
        self.row += 1
        self.paragraph(text, _HEADING_STYLE)

    def section(self, heading: str, paragraphs: Sequence[str]) -> None:
        """Add a heading with its paragraphs, or nothing if there are none."""
        if paragraphs:
            self.heading(heading)
        for paragraph in paragraphs:
            self.paragraph(paragraph)

    def paragraph(self, text: str, style: Mapping[str, Any] | None = None, columns: range | None = None) -> None:
        """Add a row in which the text wraps across `columns`, by default all."""
        columns, properties = columns or range(len(self._widths)), {"text_wrap": True, "valign": "top", **(style or {})}
        text, cell_format = text[:MAX_CHARACTERS], self.style(properties)
        # No spreadsheet fits a row's height to a merged cell, so it is estimated here.
        self._worksheet.set_row(self.row, text_height(text, sum(self._widths[j] for j in columns), properties))
        self._worksheet.merge_range(self.row, columns[0], self.row, columns[-1], "", cell_format)
        write_cell(self._worksheet, self.row, columns[0], text, cell_format)
        self.row += 1


def text_height(text: str, width: int, style: Mapping[str, Any]) -> float:
    """Return about how many points high a row must be for a text that wraps at `width` ordinary characters."""
    size = style.get("font_size", _FONT_SIZE)
    # Chinese, Japanese and Korean letters take the room of two others.
    evened = "".join("xx" if east_asian_width(letter) in "WF" else letter for letter in text)
    lines = sum(len(wrap(line, int(width * _FONT_SIZE / size))) or 1 for line in evened.split("\n"))
    return float(min(lines * size * _LINE_SPACING + _SPACE_BELOW, _MAX_HEIGHT))
