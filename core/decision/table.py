"""The `Table`: rows of cells as the user gave them, and the kinds of cell."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..model import Floats, name_key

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
        if self.likely is None:
            return (self.low + self.high) / 2
        return (self.low + self.likely + self.high) / 3

    @property
    def peak(self) -> float:
        """The likely value or, if there is none, the middle."""
        return self.mean if self.likely is None else self.likely

    @property
    def is_ordered(self) -> bool:
        return self.low <= self.peak <= self.high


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
        by_spelling = {cell: meanings.get(name_key(cell)) for cell in set(cells) if isinstance(cell, str)}

        def value_of(cell: Cell) -> Value | None:
            if isinstance(cell, str):
                return by_spelling[cell]
            return None if isinstance(cell, MissingValue) else cell

        return [value_of(cell) for cell in cells]

    def numbers(self, key: str, words: Mapping[str, Value]) -> Floats:
        """Return a column's numbers, with the mean of a range, and NaN for a cell that has no value."""
        if self.is_numeric(key):
            return self.column(key)
        return np.array([mean_of(value) for value in self.values_of(key, words)], dtype=float)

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
