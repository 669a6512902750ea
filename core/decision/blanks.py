"""Blank and unreadable cells: named, and then dealt with only as the user says."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, Notice, SteadyrankError, counted, listed, quoted, quoted_list
from .ideals import distances
from .record import Criterion
from .table import MissingValue, Table

_MAX_LISTED = 1_000


class MissingValueError(SteadyrankError):
    """Cells without a number, and no policy that can deal with them."""

    option = "missing"


class NumberTable(NamedTuple):
    """A table's numbers, with NaN in each gap."""

    table: Table
    criteria: tuple[Criterion, ...]
    values: Floats

    @classmethod
    def of(cls, table: Table, criteria: Sequence[Criterion]) -> "NumberTable":
        columns = [table.numbers(criterion.key, criterion.words) for criterion in criteria]
        return cls(table, tuple(criteria), np.reshape(columns, (len(criteria), len(table))).T)

    @property
    def has_missing(self) -> Bools:
        """Whether each row has a gap."""
        return np.asarray(np.isnan(self.values).any(axis=1))

    def rows(self, kept: Sequence[bool] | np.ndarray) -> "NumberTable":
        places = np.flatnonzero(kept)
        if len(places) == len(self.table):
            return self
        return NumberTable(self.table.rows(self.table.keys[i] for i in places), self.criteria, self.values[places])

    def without_pending_rows(self) -> "NumberTable":
        return self.rows([key not in self.table.pending for key in self.table.keys])


class MissingCell(NamedTuple):
    #: Such as `B3`, or empty for a cell that came from no file.
    address: str
    alternative: str
    criterion: str
    gap: MissingValue

    def __str__(self) -> str:
        place = f"{quoted(self.alternative)} on {quoted(self.criterion)}"
        content = f" holds {quoted(self.gap.text[:40])}" if self.gap.text else ""
        return f"{f'{self.address} ({place})' if self.address else place}{content}{self.gap.cause}"


def missing_cells(block: NumberTable) -> list[MissingCell]:
    """The first thousand gaps. Mistyped cells come first: they are the ones that can be mended."""
    table, found = block.table, list[MissingCell]()
    for i, j in np.argwhere(np.isnan(block.values)).tolist():
        criterion = block.criteria[j]
        gap = table.columns[criterion.key][i] if criterion.key in table.columns else None
        if isinstance(gap, str):
            unit = f" among values in {criterion.unit}" if criterion.unit else ""
            gap = MissingValue(gap, ", a word that has been given no number" if criterion.words else unit, blank=False)
        elif not isinstance(gap, MissingValue):
            gap = MissingValue("")
        if len(found) < _MAX_LISTED or (not gap.blank and len(found) < 2 * _MAX_LISTED):
            digits, letters = sorted((table.keys[i], criterion.key))
            address = letters + digits if digits.isdigit() and letters.isalpha() else ""
            found.append(MissingCell(address, table.names[i], criterion.name, gap))
    return sorted(found, key=lambda hole: hole.gap.blank)[:_MAX_LISTED]


def fill_blanks(block: NumberTable, known: Floats | None = None) -> tuple[NumberTable, tuple[Notice, ...]]:
    """The block without gaps, by its table's policy. Worst values and medians come from `known`, if given."""
    gaps = np.isnan(block.values)
    if not gaps.any():
        return block, ()
    found, policy = missing_cells(block), block.table.blanks
    places, rows, columns = _describe(found, int(gaps.sum())), block.has_missing, np.asarray(gaps.any(axis=0))
    if policy is None:
        whole = int((~rows).sum())
        if len(rows) > 1:
            places += f" {whole:,} of {len(rows):,} alternatives {'is' if whole == 1 else 'are'} complete."
        raise MissingValueError(
            f"{places} Correct {'the file' if found[0].address else 'that'}, or choose what to do: leave out "
            "those alternatives or criteria, or fill the cells with the worst value or the median."
        )
    if policy == "drop-rows":
        if known is None and (~rows).sum() < 2:
            raise MissingValueError(f"{places} Leaving out those alternatives leaves too few to rank.")
        gone = [block.table.names[i] for i in np.flatnonzero(rows)]
        done, block = f"This leaves out {counted(len(gone), 'alternative')}: {quoted_list(gone)}.", block.rows(~rows)
    elif policy == "drop-criteria":
        if known is not None:
            raise MissingValueError(f"{places} Candidates need every criterion: leave out their rows, or fill them.")
        if columns.all():
            raise MissingValueError(f"{places} Leaving out those criteria leaves none.")
        gone = [block.criteria[j].name for j in np.flatnonzero(columns)]
        done = f"This leaves out {counted(len(gone), 'criterion', 'criteria')}: {quoted_list(gone, 12)}."
        block = NumberTable.of(block.table, [block.criteria[j] for j in np.flatnonzero(~columns)])
    else:
        done = f"Each is filled with its criterion's {'worst value' if policy == 'worst' else 'median'}."
        block = block._replace(values=np.where(gaps, _filling(block, known), block.values))
    cells = tuple((hole.alternative, hole.criterion) for hole in found)
    return block, (Notice("blanks", f"{places} {done}", cells=cells),)


def _filling(block: NumberTable, known: Floats | None) -> Floats:
    source = block.values if known is None else known
    if (empty := np.isnan(source).all(axis=0)).any():
        name = quoted(block.criteria[int(empty.argmax())].name)
        raise MissingValueError(f"{name} has no number to fill its cells from. Leave that criterion out.")
    if block.table.blanks == "median":
        return np.asarray(np.nanmedian(source, axis=0))
    signs = [1 if criterion.ideal or criterion.direction == "cost" else -1 for criterion in block.criteria]
    worst = np.nanargmax(distances(source, block.criteria) * signs, axis=0)
    return np.asarray(source[worst, np.arange(len(signs))])


def _describe(found: list[MissingCell], count: int) -> str:
    unreadable = sum(not hole.gap.blank for hole in found)
    fault = "blank" if not unreadable else "unreadable" if unreadable == len(found) else "blank or unreadable"
    shown = [*map(str, found[:5]), f"{count - 5:,} more"] if count > 5 else list(map(str, found))
    return f"{counted(count, 'cell')} {'is' if count == 1 else 'are'} {fault}: {listed(shown, 6)}."
