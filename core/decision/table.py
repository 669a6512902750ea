"""The `Table`: rows of cells as the user gave them, and the kinds of cell."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..model import ROUNDING, Floats, divide, name_key, without_rounding_error

#: What to do about cells without a number: leave out their rows or criteria, or fill them.
BlankPolicy: TypeAlias = Literal["drop-rows", "drop-criteria", "worst", "median"]


class MissingValue(NamedTuple):
    """Text that stands where a value should, such as `n/a`, and why it is none."""

    text: str
    #: Follows the text in a message, with its own comma or space: `, an error`.
    cause: str = ""
    #: Whether it means "no value", rather than being a value that cannot be read.
    blank: bool = True


class ValueRange(NamedTuple):
    """An uncertain value from `low` to `high`. Its distribution is uniform or, with a `likely` value, triangular."""

    low: float
    high: float
    likely: float | None = None

    @property
    def mean(self) -> float:
        """The mean of the distribution, which is the number that is ranked."""
        low, high, _ = self
        return min(max(without_rounding_error(self.computed_mean, ROUNDING * max(-low, high)), low), high)

    @property
    def computed_mean(self) -> float:
        """The mean as floats give it, with its rounding error."""
        if self.likely is None:
            return (self.low + self.high) / 2
        return (self.low + self.likely + self.high) / 3

    @property
    def peak(self) -> float:
        """The likely value or, if there is none, the middle."""
        return self.mean if self.likely is None else self.likely

    @property
    def is_ordered(self) -> bool:
        return self.low <= (self.low if self.likely is None else self.likely) <= self.high


class ValueRanges(NamedTuple):
    """The ranges of many cells, as three arrays of one shape.

    A certain cell has `low` equal to `high`, and one without a value has NaN. `likely` is NaN unless the cell's
    distribution is triangular.
    """

    low: Floats
    high: Floats
    likely: Floats

    def quantiles(self, shares: Floats) -> Floats:
        """Return the values below which these `shares` of each cell's distribution lie.

        On a range from 0 to 1 with its peak at c, a share u gives √(u·c) if u < c, and else 1 − √((1 − u)·(1 − c)).
        """
        low, high, likely = self
        peak = divide(np.nan_to_num(likely - low), high - low)
        triangular = np.where(shares < peak, np.sqrt(shares * peak), 1 - np.sqrt((1 - shares) * (1 - peak)))
        return np.asarray(low + np.where(np.isnan(likely), shares, triangular) * (high - low))


#: A number, certain or not. A word stands for one of these.
Value: TypeAlias = float | ValueRange
#: A value, a word, text that is no value, or None for an empty cell.
Cell: TypeAlias = Value | str | MissingValue | None
#: The keys of a cell's row and of its criterion.
CellKey: TypeAlias = tuple[str, str]
#: An array of floats, with NaN for an empty cell, or of objects if any cell is no number. It is never changed in place.
CellColumn: TypeAlias = NDArray[Any]


def mean_of(value: Value | None) -> float:
    """Return the number that a value is ranked as, or NaN for None."""
    if value is None:
        return math.nan
    return value.mean if isinstance(value, ValueRange) else value


def column_of(cells: Sequence[Cell]) -> CellColumn:
    """Return the cells as a column: of floats if all are numbers or empty, and otherwise of objects."""
    if all(cell is None or isinstance(cell, float) for cell in cells):
        return np.array(cells, dtype=float)
    return np.fromiter(cells, dtype=object, count=len(cells))


@dataclass(frozen=True, eq=False)
class Table:
    """The cells of the originals, the candidates or one person. Rows and columns have keys, which outlast a new name.

    A key from a file is the row's number or the column's letter there, so that a message can name the cell.
    """

    keys: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    #: By the criterion's key. A column that is not here is empty.
    columns: Mapping[str, CellColumn] = field(default_factory=dict)
    #: The rows that are absent from the second ranking: removed originals, or candidates that are switched off.
    off: tuple[str, ...] = ()
    #: The rows that are still being typed. They wait, and no policy fills them.
    pending: frozenset[str] = frozenset()
    #: What to do about cells that have no number.
    blanks: BlankPolicy | None = None

    @classmethod
    def of(cls, keys: Iterable[str], names: Iterable[str], criteria: Iterable[str], values: Floats) -> Table:
        """Return the table of `values` (rows, criteria), given the rows' keys and names and the criteria's keys."""
        return cls(tuple(keys), tuple(names), dict(zip(criteria, np.array(values, dtype=float).T, strict=True)))

    def __len__(self) -> int:
        return len(self.keys)

    def column(self, key: str) -> CellColumn:
        """Return the column of the criterion with this key, which is empty if the table lacks it."""
        return self.columns[key] if key in self.columns else np.full(len(self), np.nan)

    def is_numeric(self, key: str) -> bool:
        """Return whether a column is held as floats, and so has no word, range or other text."""
        return key not in self.columns or self.columns[key].dtype != object

    def cells(self, key: str) -> list[Cell]:
        """Return a column's cells, with None for an empty one."""
        # Only NaN differs from itself.
        return [None if cell != cell else cell for cell in self.column(key).tolist()]

    def filled_cells(self) -> dict[CellKey, Cell]:
        """Return all cells that are not empty."""
        return {
            (row, key): cell
            for key in self.columns
            for row, cell in zip(self.keys, self.cells(key), strict=True)
            if cell is not None
        }

    def values_of(self, key: str, words: Mapping[str, Value]) -> list[Value | None]:
        """Return a column's values, with each word replaced by its meaning, and None for a cell that has no value."""
        cells = self.cells(key)
        meanings = {name_key(word): meaning for word, meaning in words.items()}
        texts = {cell for cell in cells if isinstance(cell, str)}
        by_spelling = {text: meanings.get(name_key(text)) for text in texts}
        return [
            by_spelling[cell] if isinstance(cell, str) else None if isinstance(cell, MissingValue) else cell
            for cell in cells
        ]

    def numbers(self, key: str, words: Mapping[str, Value]) -> Floats:
        """Return a column's numbers, with the mean of a range, and NaN for a cell that has no value."""
        if self.is_numeric(key):
            return self.column(key)
        return np.array([mean_of(value) for value in self.values_of(key, words)], dtype=float)

    def ranges(self, key: str, words: Mapping[str, Value]) -> ValueRanges:
        """Return the range of each of a column's cells."""
        if self.is_numeric(key):
            return ValueRanges(self.column(key), self.column(key), np.full(len(self), np.nan))
        ends = [one if isinstance(one, ValueRange) else (one, one, None) for one in self.values_of(key, words)]
        return ValueRanges(*np.array(ends, dtype=float).reshape(len(self), 3).T)

    def has_cells(self, key: str) -> bool:
        """Return whether any cell of a column is not empty."""
        if self.is_numeric(key):
            return not np.isnan(self.column(key)).all()
        return any(cell is not None for cell in self.cells(key))

    def rows(self, keys: Iterable[str]) -> Table:
        """Return the rows with these keys, in this order. An unknown key makes an empty, nameless, pending row."""
        wanted = tuple(keys)
        if wanted == self.keys:
            return self
        index_of = {key: i for i, key in enumerate(self.keys)}
        # An unknown key gets the index −1, which finds the empty name and the NaN that are appended here.
        indices = [index_of.get(key, -1) for key in wanted]
        names = (*self.names, "")
        kept = set(wanted)
        return replace(
            self,
            keys=wanted,
            names=tuple(names[i] for i in indices),
            columns={key: np.append(column, np.nan)[indices] for key, column in self.columns.items()},
            off=tuple(key for key in self.off if key in kept),
            pending=(self.pending & kept) | kept.difference(index_of),
        )

    def without_rows(self, keys: Iterable[str]) -> Table:
        unwanted = set(keys)
        return self.rows(key for key in self.keys if key not in unwanted)

    def joined(self, other: Table) -> Table:
        """Return the table with the rows of `other` below its own. If `other` has a policy for blanks, that holds."""
        columns = {
            key: np.concatenate([self.column(key), other.column(key)]) for key in {**self.columns, **other.columns}
        }
        return Table(
            self.keys + other.keys,
            self.names + other.names,
            columns,
            self.off + other.off,
            self.pending | other.pending,
            other.blanks or self.blanks,
        )

    def with_names(self, names: Mapping[str, str]) -> Table:
        """Return the table with some rows renamed. The new `names` are given by the rows' keys."""
        return replace(self, names=tuple(map(names.get, self.keys, self.names))) if names else self

    def with_cells(self, cells: Mapping[CellKey, Cell]) -> Table:
        """Return the table with these cells replaced."""
        index_of = {key: i for i, key in enumerate(self.keys)} if cells else {}
        changed = {key: self.cells(key) for key in dict.fromkeys(key for _, key in cells)}
        for (row, key), cell in cells.items():
            changed[key][index_of[row]] = cell
        return replace(self, columns={**self.columns, **{key: column_of(new) for key, new in changed.items()}})
