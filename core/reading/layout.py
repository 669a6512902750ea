"""Sorting a sheet's rows into the header, the alternatives, and directions, weights and bounds."""

from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from ..model import Ints, capital, folded, quoted
from .cells import EMPTY, TEXT, Cell
from .extent import find_extent
from .options import ReadOptions, Survey
from .rows import RowJudge
from .sheet import Sheet
from .statistics import without_statistics
from .vocabulary import WEIGHT_ROWS, key

#: The row labels in a matrix that Steadyrank wrote. In such a file nothing else needs guessing.
MARKS = {"direction": "[direction]", "weight": "[weight]", "lower": "[lower bound]", "upper": "[upper bound]"}
_ROLES_BY_MARK = {mark: role for role, mark in MARKS.items()}


@dataclass
class Layout:
    columns: Ints
    header: int | None = None
    body: list[int] = field(default_factory=list)
    #: The rows that hold each `direction`, `weight`, `lower` bound and `upper` bound.
    special: dict[str, list[int]] = field(default_factory=dict)
    #: For such a row in a table of its own, that table's row of headings.
    own_headings: dict[int, int] = field(default_factory=dict)
    #: The other row of a header that takes two.
    second_header: int | None = None
    marked: bool = False

    def heading(self, sheet: Sheet, column: int) -> Cell:
        """The lowest heading that a column has."""
        rows = sorted((row for row in (self.header, self.second_header) if row is not None), reverse=True)
        return next((sheet.cells[row, column] for row in rows if sheet.kinds[row, column] != EMPTY), "")


def find_layout(sheet: Sheet, options: ReadOptions, survey: Survey) -> Layout:
    return _marked_layout(sheet, options) or _Walk(sheet, options, survey).layout


def _marked_layout(sheet: Sheet, options: ReadOptions) -> Layout | None:
    """The layout of a file that still has the shape in which Steadyrank wrote it."""
    filled = sheet.kinds != EMPTY
    rows = np.flatnonzero(filled.any(axis=1)).tolist()
    if len(rows) < 2 or sheet.cells[rows[0], 0] != "Alternative" or sheet.cells[rows[1], 0] != MARKS["direction"]:
        return None
    layout = Layout(np.flatnonzero(filled.any(axis=0)), rows[0], marked=True)
    ignored = set(map(folded, options.ignore))
    for row in rows[1:]:
        if folded(sheet.cells[row, 0]) not in ignored:
            role = _ROLES_BY_MARK.get(sheet.cells[row, 0])
            (layout.special.setdefault(role, []) if role else layout.body).append(row)
    return layout


class _Walk:
    """One pass down the sheet."""

    def __init__(self, sheet: Sheet, options: ReadOptions, survey: Survey) -> None:
        self.options, self.survey = options, survey
        extent = find_extent(sheet, survey, whole=bool(options.cells))
        self.judge = judge = RowJudge(sheet, extent, options)
        self.layout = Layout(extent.columns)
        self.left_out: list[int] = []

        rows = [row for row, filled in enumerate(judge.filled) if filled]
        numbered = (row for row in rows if row >= extent.first_row and judge.numbers[row] and not judge.role(row))
        start = self._read_top(rows, next(numbered, len(judge.filled)))
        self._read_body([row for row in rows if row >= start])
        self.layout.body = without_statistics(judge, self.layout.body, survey)
        self._doubt_the_ends()
        if self.left_out:
            survey.note(f"Left out as not being alternatives: {judge.describe(self.left_out)}.", "cells")

    def _doubt_the_ends(self) -> None:
        """Weights or directions under a label that we do not know would pass for an alternative."""
        judge, body = self.judge, self.layout.body
        ends = dict.fromkeys([*body[:2], *body[-3:]] if len(body) > 2 else [])
        looks = {row: judge.resembles(row) for row in (*ends, *body[2:20])}
        for row in (row for row in ends if not judge.is_kept(row)):
            look = looks[row]
            alone = list(looks.values()).count(look) == 1
            if look and alone and look[:-1] not in self.layout.special:
                doubt = f"it looks like {look}. If it is, label it {quoted(capital(look))} in the file."
            elif judge.has_suspect_label(row):
                doubt = "its label suggests something else."
            else:
                continue
            self.survey.note(f"{capital(judge.describe([row]))} is kept as an alternative, though {doubt}", "ignore")

    def _role(self, row: int) -> str | None:
        """A row labelled as the directions counts as such even in words that we do not know, to be asked about."""
        wanted = self.layout.header is not None and "direction" not in self.layout.special
        return self.judge.role(row) or ("direction" if wanted and self.judge.announces_directions(row) else None)

    def _take(self, row: int, role: str, headings: int | None = None) -> None:
        labels = self.judge.labels(row)
        self.survey.special_rows += labels[:1]
        if role == "weight" and not set(map(key, labels)) & (WEIGHT_ROWS - {"w"}):
            self.survey.note(f"{capital(self.judge.describe([row]))} is taken as the weights.", "keep")
        if role in MARKS:
            self.layout.special.setdefault(role, []).append(row)
            if headings is not None:
                self.layout.own_headings[row] = headings
        elif role != "ignored":
            self.left_out.append(row)

    def _read_top(self, rows: list[int], start: int) -> int:
        """Sort the rows above the first numbers, and return the row at which the alternatives go on."""
        judge, wanted = self.judge, self.options.header
        above = [row for row in rows if row < start]
        roles = {row: judge.role(row) for row in above}
        headings = [row for row in above if not roles[row] and judge.is_heading(row) and not judge.is_units(row)]
        header = max(
            headings, key=lambda row: (judge.fullness(row), not judge.announces_directions(row), row), default=None
        )
        if header is None:
            header = next((row for row in above if roles[row] == "direction" and judge.may_be_header(row)), None)
        doubtful = start < len(judge.filled) and (header is None or judge.fullness(header) < len(judge.numeric))
        if doubtful and ((wanted and header is None) or (wanted is not False and judge.is_numeric_header(start))):
            header, start = start, start + 1
            if wanted is None and judge.numbers[header] > judge.words[header]:
                where = capital(judge.describe([header]))
                self.survey.note(f"{where} is taken as the header, though it holds numbers.", "header")
        if header is None and wanted is None:
            self.survey.note("No header is found, so the first row is an alternative.", "header")
        self.layout.header = None if wanted is False else header

        self.layout.second_header = self._second_header([row for row in above if not roles[row]])
        if (second := self.layout.second_header) is not None:
            self.survey.note(f"{capital(judge.describe([second]))} is taken as part of the header.", "cells")

        own_headings = None
        for row in above:
            if row in (self.layout.header, self.layout.second_header):
                own_headings = None
                continue
            # A name with nothing but blanks is an alternative, even ahead of the first numbers.
            blank = header is not None and row > header and judge.words[row] <= 1 and not judge.is_note(row)
            if judge.names_criteria(row, self.layout.header):
                own_headings = row
                self.left_out.append(row)
            elif role := roles[row] or (self._role(row) if "direction" not in roles.values() else None):
                self._take(row, role, own_headings)
            elif row == header or (
                blank and TEXT in judge.sheet.kinds[row] and not judge.is_heading(row) and not judge.is_units(row)
            ):
                self.layout.body.append(row)
            else:
                self.left_out.append(row)
        return start

    def _second_header(self, rows: list[int]) -> int | None:
        """A row next to the header that heads a column which the header leaves bare, as under a merged cell."""
        judge, header = self.judge, self.layout.header
        if header is None:
            return None
        kinds = judge.sheet.kinds
        bare = [j for j in judge.numeric if kinds[header, j] == EMPTY]
        nearby = (row for row in (header + 1, header - 1) if row in rows and judge.filled[row] > 1)
        return next((row for row in nearby if TEXT in kinds[row, bare] and not judge.is_units(row)), None)

    def _read_body(self, rows: list[int]) -> None:
        judge, body, whole = self.judge, self.layout.body, bool(self.options.cells)
        seen: set[tuple[str, ...]] = set()
        # `apart`: something came between the last alternative and this row. `closed`: directions or weights did.
        apart = closed = False
        for place, row in enumerate(rows):
            apart = apart or (place > 0 and row > rows[place - 1] + 1)
            if len(body) > 1 and (taken := self._table_of_weights(rows[place : place + 5])):
                self.left_out += [row, *rows[place + 1 + taken :]]
                return
            if role := None if judge.repeats(row, self.layout.header) else self._role(row):
                self._take(row, role)
                closed = closed or (len(body) > 1 and role in MARKS and not whole)
            elif judge.is_note(row) or (not closed and self._is_page_header(rows[place : place + 2], seen)):
                self.left_out.append(row)
                apart = True
            elif body and not whole and self._starts_other_table(rows[place : place + 20], seen, apart or closed):
                self.left_out += rows[place:]
                return
            elif closed and not judge.is_kept(row):
                self.left_out.append(row)
            else:
                body.append(row)
                seen.add(judge.labels(row))
                apart = False

    def _table_of_weights(self, rows: list[int]) -> int:
        """Take directions, weights and bounds that stand under headings of their own, and count their rows."""
        if not self.judge.words[rows[0]] or not self.judge.names_criteria(rows[0], self.layout.header):
            return 0
        roles = list(takewhile(MARKS.__contains__, map(self.judge.role, rows[1:])))
        if not roles or self.layout.special.keys() & roles:
            return 0
        for row, role in zip(rows[1:], roles, strict=False):
            self._take(row, str(role), rows[0])
        return len(roles)

    def _is_page_header(self, rows: list[int], seen: set[tuple[str, ...]]) -> bool:
        """Whether the header comes again and new alternatives follow, as where two exports were joined."""
        if len(rows) < 2 or not self.judge.repeats(rows[0], self.layout.header):
            return False
        labels = self.judge.labels(rows[1])
        same_corner = self.judge.labels(rows[0]) == self.judge.labels(self.layout.header or 0)
        return bool(labels) and same_corner and labels not in seen and not self.judge.role(rows[1])

    def _starts_other_table(self, rows: list[int], seen: set[tuple[str, ...]], apart: bool) -> bool:
        judge = self.judge
        if judge.repeats(rows[0], self.layout.header):
            return True
        if not apart:
            return False
        block = [row for place, row in enumerate(rows) if row == rows[0] + place]
        names = [judge.labels(row) for row in block]
        sparse = np.mean([len(judge.values(row)) for row in block]) < len(judge.numeric) / 2
        nameless = seen != {()} and not any(names)
        again = len(seen) == len(self.layout.body) and len(names) > 1 and seen.issuperset(names[:2])
        return bool(judge.is_heading(rows[0]) or sparse or nameless or again)
