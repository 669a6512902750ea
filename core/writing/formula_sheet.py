"""A sheet of labelled blocks of live formulas, each stored with its value. `model_sheet.py` says what the blocks are.

Labels are in the first column, four side columns follow, and then each criterion has a column. Every block has a
name, by which the formulas of any other block, above or below it, refer to its cells:

    {name}          its cell in the same place as the formula's own, or the nearest if it has one row or column
    {name:row}      its whole row in that place
    {name:column}   its whole column in that place
    {name:all}      all of it
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from string import Formatter
from typing import Any, NamedTuple

import numpy as np

from . import colours
from .decimals import column_format
from .prose_sheet import TITLE_STYLE, ProseSheet, text_height
from .sheets import HEADER_STYLE, REMARK_STYLE, write_cell

_SIDE_COLUMNS = 4
_FIRST_CRITERION = 1 + _SIDE_COLUMNS
#: Widths in characters, and the number of criteria's columns that a paragraph runs across.
_LABEL_WIDTH, _SIDE_WIDTH, _CRITERION_WIDTH, _CRITERIA_UNDER_PARAGRAPH = 30, 12, 14, 4
_CRITERIA_ON_A_PAGE = 10
#: In points. It holds six lines.
_MAX_HEADER_HEIGHT = 92
#: The significant digits that are shown of a long number.
_DIGITS = 6
_INPUT_STYLE = {"font_color": "#0000FF", "bg_color": "#FFF9E5"}


@dataclass(frozen=True)
class Block:
    """Cells that hold one kind of number."""

    name: str
    #: What the cells hold when the workbook is written. None is a blank.
    values: Any
    #: One formula for all cells, or one for each criterion. Without any, the values are written as they are.
    formula: str | Sequence[str] = ""
    #: Whether the cells are meant to be changed: all of them, or those of each criterion.
    is_input: bool | Sequence[bool] = False
    #: Whether the formula needs to be an array formula.
    is_array: bool = False
    #: By default, each column gets one that suits its values.
    number_format: str = ""


class Area(NamedTuple):
    """Where a block is, from 0."""

    top: int
    left: int
    bottom: int
    right: int

    def address(self, part: str = "all", down: int = 0, across: int = 0) -> str:
        """Return the address of a `part` of the area, as seen from a place within another area.

        What does not depend on that place gets a `$`, so that the formulas of a block are copies of each other.
        """
        columns = [f"${_letters(self.left)}", f"${_letters(self.right)}"]
        rows = [f"${self.top + 1}", f"${self.bottom + 1}"]
        if part in ("", "column") and self.left < self.right:
            columns = [_letters(self.left + across)] * 2
        if part in ("", "row") and self.top < self.bottom:
            rows = [str(self.top + down + 1)] * 2
        first, last = columns[0] + rows[0], columns[1] + rows[1]
        return f"{first}:{last}" if part else first


class FormulaSheet:
    """Lays out blocks from the top down. The formulas are written by `finish`, when every block has its place."""

    def __init__(self, excel: Any, name: str, criteria: Sequence[str]) -> None:
        self._excel, self._criteria = excel, criteria
        self.worksheet = excel.add_worksheet(name)
        widths = [_LABEL_WIDTH, *[_SIDE_WIDTH] * _SIDE_COLUMNS, *[_CRITERION_WIDTH] * _CRITERIA_UNDER_PARAGRAPH]
        self._prose = ProseSheet(excel, self.worksheet, widths)
        self.worksheet.set_column(len(widths), len(widths) + len(criteria), _CRITERION_WIDTH)
        self.worksheet.freeze_panes(0, 1)
        self.worksheet.set_landscape()
        self.worksheet.fit_to_pages(math.ceil(len(criteria) / _CRITERIA_ON_A_PAGE), 0)
        self.worksheet.repeat_columns(0)
        self.areas: dict[str, Area] = {}
        self._blocks: list[tuple[Block, dict[str, Any]]] = []
        self._steps = 0

    def title(self, text: str, *paragraphs: str) -> None:
        self._prose.paragraph(text, TITLE_STYLE)
        for paragraph in paragraphs:
            self._prose.paragraph(paragraph)

    def step(self, title: str, *paragraphs: str) -> None:
        """Begin the next numbered step, and explain it."""
        self._steps += 1
        self._prose.section(f"{self._steps}. {title}", paragraphs)

    def remark(self, text: str) -> None:
        self.gap()
        self._prose.paragraph(text)

    def header(self, label: str, *side_headings: str) -> None:
        """Add a row of headings. Those of the side columns stand next to the criteria's names."""
        headings = [label, *[None] * (_SIDE_COLUMNS - len(side_headings)), *side_headings, *self._criteria]
        heights = [text_height(name, _CRITERION_WIDTH, HEADER_STYLE) for name in self._criteria]
        heights += [text_height(heading, _SIDE_WIDTH, HEADER_STYLE) for heading in side_headings]
        self.worksheet.set_row(self._prose.row, min(max(heights), _MAX_HEADER_HEIGHT))
        for column, heading in enumerate(headings):
            style = self._prose.style(HEADER_STYLE | {"align": "right" if column else "left"})
            write_cell(self.worksheet, self._prose.row, column, heading, style)
        self._prose.row += 1

    def table(self, labels: Sequence[str], block: Block, *side_blocks: Block) -> None:
        """Add a row for each label, with `block` under the criteria and the others in the side columns next to it."""
        for column, side_block in enumerate(side_blocks, _FIRST_CRITERION - len(side_blocks)):
            self._place(side_block, column, len(labels), 1)
        self._place(block, _FIRST_CRITERION, len(labels), len(self._criteria))
        for label in labels:
            write_cell(self.worksheet, self._prose.row, 0, label, None)
            self._prose.row += 1

    def line(self, label: str, explanation: str, block: Block) -> None:
        """Add a row with a number for each criterion."""
        self._place(block, _FIRST_CRITERION, 1, len(self._criteria))
        self._explained_row(label, explanation, 1, _SIDE_COLUMNS)

    def number(self, label: str, explanation: str, block: Block) -> None:
        """Add a row with a single number."""
        self._place(block, 1, 1, 1)
        self._explained_row(label, explanation, 2, _SIDE_COLUMNS + _CRITERIA_UNDER_PARAGRAPH)

    def status(self, block: Block) -> None:
        """Add a row with a sentence that a formula chooses."""
        self._place(block, 0, 1, 1, {"align": "left", "bold": True, "font_color": colours.MAIN})
        self._prose.row += 1

    def gap(self) -> None:
        self._prose.row += 1

    def join(self, name: str, *parts: str) -> None:
        """Give a name to one block, or to several that lie directly below each other."""
        self.areas[name] = self.areas[parts[0]]._replace(bottom=self.areas[parts[-1]].bottom)

    def publish(self, *names: str) -> None:
        """Make these blocks named ranges of the workbook."""
        for name in names:
            area = self.areas[name]
            is_one_cell = area[:2] == area[2:]
            self._excel.define_name(name, f"={self.worksheet.name}!{area.address('' if is_one_cell else 'all')}")

    def finish(self) -> None:
        """Write the cells of every block."""
        for block, properties in self._blocks:
            area = self.areas[block.name]
            values = np.array(block.values, dtype=object).reshape(area.bottom - area.top + 1, -1)
            for across, column in enumerate(values.T):
                is_input = block.is_input if isinstance(block.is_input, bool) else block.is_input[across]
                shown = {"num_format": block.number_format or _number_format(column)}
                style = self._prose.style(properties | shown | (_INPUT_STYLE if is_input else {}))
                template = block.formula if isinstance(block.formula, str) else block.formula[across]
                for down, value in enumerate(column):
                    place = area.top + down, area.left + across
                    if template:
                        formula = self._formula(template, down, across)
                        self.worksheet.write_formula(
                            *place, f"{{={formula}}}" if block.is_array else formula, style, value
                        )
                    else:
                        write_cell(self.worksheet, *place, value, style)

    def _formula(self, template: str, down: int, across: int) -> str:
        """Return the formula for a place within its block, with addresses in place of the names of blocks."""
        return "".join(
            text + (self.areas[name].address(part, down, across) if name else "")
            for text, name, part in _pieces(template)
        )

    def _place(self, block: Block, left: int, rows: int, columns: int, style: dict[str, Any] | None = None) -> None:
        top = self._prose.row
        self.areas[block.name] = Area(top, left, top + rows - 1, left + columns - 1)
        style = style or {"align": "right", "valign": "top"}
        self._blocks.append((block, style))

    def _explained_row(self, label: str, explanation: str, first: int, last: int) -> None:
        write_cell(self.worksheet, self._prose.row, 0, label, self._prose.style({"bold": True, "valign": "top"}))
        self._prose.paragraph(explanation, REMARK_STYLE | {"align": "left", "indent": 1}, range(first, last + 1))


def _number_format(column: Iterable[object]) -> str:
    """Return a format that shows short numbers as they are, and gives a column of long ones even decimals."""
    numbers = [cell for cell in column if isinstance(cell, float)]
    if all(math.isclose(float(f"{number:.{_DIGITS}g}"), number, rel_tol=1e-13) for number in numbers):
        return "General"
    # Zero, written in Python's format, is the same format for a spreadsheet: 0.000 or 0.000E+00.
    return format(0, column_format(numbers, _DIGITS)).upper()


@cache
def _pieces(template: str) -> list[tuple[str, str, str]]:
    """Return each stretch of a formula's plain text, with the name and the part of the block that follows it."""
    return [(text, name or "", part or "") for text, name, part, _ in Formatter().parse(template)]


def _letters(column: int) -> str:
    """Return a column's name, such as `AB` for 27."""
    rest, last = divmod(column, 26)
    return (_letters(rest - 1) if rest else "") + chr(ord("A") + last)
