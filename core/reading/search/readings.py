"""The readings of a file, best first: each table both ways round, and each doubtful call made the other way."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any

import numpy as np

from ...model import Floats, name_key
from ..cells.parsing import NUMBER
from ..cells.sheet import TYPED, Sheet
from ..formats.source import InputFile
from ..layout.marks import marks_on, outlined, transposed_by
from ..layout.plan import Plan, Role, TableDoubt
from ..options import ReadError, ReadOptions
from .blocks import Block, find_blocks
from .building import build_plan, is_own_file
from .cleaning import cleaned, with_grades
from .evidence import points_of
from .outline import tables_in
from .tables import find_tables

#: How many tables of a file get a plan, and for how many plans the rest of the file is searched for weights.
_MOST_TABLES, _MOST_SEARCHES = 16, 8
#: A table with more rows than this is not tried with its criteria in rows, unless the user says that they are.
_MOST_TURNED_ROWS = 200
#: People put their input first, so a later table needs a lead of this many points to come before an earlier one.
_LEAD_FOR_LATER = 3.0
#: The fields of `ReadOptions` that change a plan, once its table and orientation are known.
_CORRECTIONS = (
    *("header", "names", "keep", "ignore", "words", "mark", "where", "only", "skip_hidden"),
    *("criteria_sheet", "criteria_file", "people"),
)


@dataclass(eq=False)
class Proposal:
    """Where a reading is: its table, and which way round that is. `FileSearch` builds its `Plan`."""

    #: The sheet as it is in the file, and its cleaned part that is read, turned so that alternatives are rows.
    whole: Sheet
    sheet: Sheet
    block: Block
    #: The doubt that it settles the other way, if it is the rival of another reading of the same table.
    settles: TableDoubt = field(default_factory=lambda: TableDoubt(""))
    points: float = 0


class FileSearch:
    """Finds the readings of one file. Their order depends only on the file and on which part of it is read."""

    def __init__(
        self, book: InputFile, options: ReadOptions, wanted: Sequence[str] = (), *, with_tables: bool = True
    ) -> None:
        """Begin the search.

        Args:
            book: The file.
            options: The user's corrections.
            wanted: For a file of candidates or of one person's scores, the matrix's criteria.
            with_tables: Whether to look for weights and directions outside each matrix.
        """
        self.book, self.options, self.wanted, self._with_tables = book, options, wanted, with_tables
        self.uncorrected = ReadOptions(cells=options.cells, transpose=options.transpose)
        #: The plans without the user's corrections, before and after the search for tables outside the matrix.
        self._drafts: dict[Proposal, Plan] = {}
        self._plans: dict[Proposal, Plan] = {}
        #: The names of other sheets whose numbers are used, as those of a committee's people are.
        self.accounted: set[str] = set()

    def sheets(self) -> list[Sheet]:
        """Return the sheets on which the matrix may be. In Steadyrank's own workbook, that is Matrix alone."""
        names = self.book.allowed(self.book.workbook.names) if self.book.workbook else []
        may_be_own = self.options.sheet is None and {"Summary", "Matrix"} <= set(names)
        if may_be_own and is_own_file(matrix := self.book.sheet("Matrix")):
            return [matrix]
        return list(self.book.choices())

    def proposals(self, sheets: Sequence[Sheet]) -> list[Proposal]:
        """Return every table on these sheets, both ways round, with the most points first."""
        tables = [table for sheet in sheets for table in self._tables_on(sheet)]
        likeliest = sorted(tables, key=lambda ways: -_promise(ways[0]))[:_MOST_TABLES]
        planned, refusal = list[list[Proposal]](), None
        for ways in (ways for ways in tables if ways in likeliest):
            planned.append([])
            for proposal in ways:
                try:
                    self._drafts[proposal] = self._built(proposal, self.uncorrected)
                except ReadError as error:
                    refusal = refusal or error
                else:
                    proposal.points = self._points(self._drafts[proposal])
                    planned[-1].append(proposal)
        found = [proposal for ways in planned for proposal in ways]
        if not found and refusal:
            raise refusal
        # Searching the rest of the file for weights is slow, so it is done for the most promising plans only.
        for proposal in sorted(found, key=lambda one: -one.points)[:_MOST_SEARCHES]:
            if self.uncorrected_plan(proposal).outside:
                proposal.points = self._points(self.uncorrected_plan(proposal))
        _favour_earlier_tables([ways for ways in planned if ways])
        return sorted(found, key=lambda one: -one.points)

    def _points(self, plan: Plan) -> float:
        """Return the points of the evidence, with those for a visible sheet and for having the wanted criteria."""
        if not len(plan.body):
            return -100
        is_hidden = self.book.workbook is not None and plan.sheet.name in self.book.workbook.hidden
        headings = {
            name_key(name) for name in (*plan.available_criteria, *(column.name for column in plan.filled_columns))
        }
        matches = sum(name_key(name) in headings for name in self.wanted) / max(len(self.wanted), 1)
        return points_of(plan) - 6 * is_hidden + 40 * matches

    def _tables_on(self, whole: Sheet) -> Iterator[list[Proposal]]:
        """Yield, for each block of a sheet, the ways to read it."""
        part = whole.within(self.options.cells) if self.options.cells else whole
        if not part.filled.any():
            return
        is_own = is_own_file(part.flipped() if self.options.transpose else part)
        sheet = part if is_own else cleaned(part)
        blocks = ([] if is_own else find_blocks(sheet)) or [Block(0, len(sheet.rows), 0, len(sheet.columns))]
        flipped = sheet.flipped()
        for block in [reduce(Block.around, blocks)] if self.options.cells else blocks:
            ways = []
            if not self.options.transpose:
                tables = [] if is_own or self.options.cells else tables_in(sheet, block)
                ways += [Proposal(whole, sheet, table) for table in tables or [block]]
            if self.options.transpose or (len(block.rows) <= _MOST_TURNED_ROWS and not is_own):
                tables = tables_in(flipped, block.flipped())
                ways += [Proposal(whole, flipped, table) for table in tables or [block.flipped()]]
            yield ways

    def uncorrected_plan(self, proposal: Proposal) -> Plan:
        """Return a proposal's plan without the user's corrections."""
        if proposal not in self._plans:
            options = _changed(self.uncorrected, proposal.settles.changes)
            draft = self._drafts.pop(proposal, None) or self._built(proposal, options)
            self._plans[proposal] = self._add_tables(draft, proposal, options)
        return self._plans[proposal]

    def plan(self, proposal: Proposal) -> Plan:
        """Return a proposal's plan with the user's corrections."""
        if all(getattr(self.options, name) == getattr(self.uncorrected, name) for name in _CORRECTIONS):
            return self.uncorrected_plan(proposal)
        options = _changed(self.options, proposal.settles.changes)
        return self._add_tables(self._built(proposal, options), proposal, options)

    def _built(self, proposal: Proposal, options: ReadOptions) -> Plan:
        sheet, words = proposal.sheet, [word for meanings in options.words.values() for word in meanings]
        if words and not is_own_file(sheet):
            sheet = with_grades(sheet, words)
        marks = marks_on(proposal.whole, options.mark)
        return build_plan(sheet, proposal.block, options, marks, self.wanted)

    def _add_tables(self, plan: Plan, proposal: Proposal, options: ReadOptions) -> Plan:
        if self._with_tables:
            find_tables(plan, proposal.whole, self.others(proposal.whole), options, self.book, proposal.settles.line)
        return plan

    def others(self, whole: Sheet) -> list[Sheet]:
        """Return the other small sheets, less those whose numbers are accounted for."""
        return [other for other in self.book.others(whole) if other.name not in self.accounted]

    def rivals(self, proposal: Proposal) -> list[Proposal]:
        """Return a proposal with each of its doubtful calls made the other way, one at a time."""
        doubts = (doubt for doubt in self.uncorrected_plan(proposal).all_doubts() if doubt.changes or doubt.line)
        return [replace(proposal, settles=doubt, points=proposal.points - 1) for doubt in doubts]

    def pointed_at(self, proposals: Sequence[Proposal]) -> Proposal | None:
        """Return the first table that agrees with the user's marks, if these say which way round the matrix is."""
        fallbacks, refusals = list[Proposal](), list[ReadError]()
        for proposal in proposals:
            try:
                marks = marks_on(proposal.whole, self.options.mark)
            except ReadError as error:
                refusals.append(error)
                continue
            sheet, block, turned = proposal.sheet, proposal.block, transposed_by(marks)
            if turned is None and not any(mark.role is Role.HEADINGS for mark in marks):
                return None
            if sheet.transposed != (self.options.transpose if turned is None else turned):
                fallbacks.append(Proposal(proposal.whole, sheet.flipped(), block.flipped()))
                continue
            near = block.rows, block.columns, range(block.top - 6, block.bottom)
            if all(not own or set(own) & set(lines) for own, lines in zip(outlined(sheet, marks), near, strict=True)):
                return proposal
            fallbacks.append(proposal)
        if not fallbacks:
            raise refusals[0]
        return fallbacks[0]


def _favour_earlier_tables(tables: list[list[Proposal]]) -> None:
    """Put each table just behind the best one before it, unless it has a clear lead. A copy needs twice the lead."""
    best: Proposal | None = None
    for ways in tables:
        own = max(ways, key=lambda one: one.points)
        if best and (lead := own.points - best.points) >= 0:
            is_copy = np.array_equal(_last_rows(own), _last_rows(best), equal_nan=True)
            for proposal in ways if lead < _LEAD_FOR_LATER * (2 if is_copy else 1) else ():
                proposal.points -= lead + 0.1
        best = own if best is None or own.points > best.points else best


def _last_rows(proposal: Proposal) -> Floats:
    """Return the numbers at the end of a table. Its first rows may be weights that a copy lacks."""
    return proposal.sheet.numbers(proposal.block.rows[-2:], proposal.block.columns)


def _changed(options: ReadOptions, changes: Mapping[str, Any]) -> ReadOptions:
    """Return the options with a rival reading's changes, where the user has not said otherwise."""
    unsaid = {name: value for name, value in changes.items() if getattr(options, name) is None}
    return replace(options, **unsaid, mark=(*changes.get("mark", ()), *options.mark))


def _promise(proposal: Proposal) -> float:
    """Return a rough measure, by which a file's many blocks are thinned out: typed numbers, in rows and columns."""
    sheet, block = proposal.sheet, proposal.block
    typed = (sheet.kinds[block.slices] >= NUMBER) & (sheet.formulas[block.slices] == TYPED)
    is_line = min(len(block.rows), len(block.columns)) < 2
    return (min(int(typed.sum()), 12) + 1) / (4 if is_line else 1)
