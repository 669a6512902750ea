"""Rows of cells, as the user gave them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..model import Floats, name_key

BlankPolicy: TypeAlias = Literal["drop-rows", "drop-criteria", "worst", "median"]


class MissingValue(NamedTuple):
    """Text that stands where a value should, such as `n/a`, and why it is none."""

    text: str
    #: Follows the text in a message, with its own comma or space: `, an error`.
    cause: str = ""
    #: Whether it means "no value", rather than being a value that cannot be read.
    blank: bool = True


class ValueRange(NamedTuple):
    """An uncertain figure: anywhere from `low` to `high`, evenly or, with a `likely` value, in a triangle."""

    low: float
    high: float
    likely: float | None = None

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2 if self.likely is None else (self.low + self.likely + self.high) / 3

    @property
    def peak(self) -> float:
        return self.mean if self.likely is None else self.likely

    @property
    def is_ordered(self) -> bool:
        return self.low <= self.peak <= self.high


#: What a word can stand for.
Value: TypeAlias = float | ValueRange
#: A figure, a word, a gap or nothing.
Cell: TypeAlias = Value | str | MissingValue | None
#: Floats with NaN for nothing or, if any cell is more than that, objects. A column is never changed in place.
CellColumn: TypeAlias = NDArray[Any]


def mean_of(figure: Value | None) -> float:
    return math.nan if figure is None else figure.mean if isinstance(figure, ValueRange) else figure


def column_of(cells: Sequence[Cell]) -> CellColumn:
    if all(cell is None or isinstance(cell, float) for cell in cells):
        return np.array(cells, dtype=float)
    return np.fromiter(cells, dtype=object, count=len(cells))


@dataclass(frozen=True, eq=False)
class Table:
    """Rows and columns are known by keys, which outlast a new name.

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
        return cls(tuple(keys), tuple(names), dict(zip(criteria, np.array(values, dtype=float).T, strict=True)))

    def __len__(self) -> int:
        return len(self.keys)

    def column(self, key: str) -> CellColumn:
        return self.columns[key] if key in self.columns else np.full(len(self), np.nan)

    def cells(self, key: str) -> list[Cell]:
        return [None if cell != cell else cell for cell in self.column(key).tolist()]

    def figures(self, key: str, words: Mapping[str, Value]) -> list[Value | None]:
        """A column with each word replaced by its meaning, and None for a cell that has none."""
        cells, meanings = self.cells(key), {name_key(word): meaning for word, meaning in words.items()}
        known = {cell: meanings.get(name_key(cell)) for cell in set(cells) if isinstance(cell, str)}
        return [
            known[cell] if isinstance(cell, str) else None if isinstance(cell, MissingValue) else cell for cell in cells
        ]

    def numbers(self, key: str, words: Mapping[str, Value]) -> Floats:
        """A column's numbers, with the mean of an uncertain figure, and NaN for a cell that has none."""
        column = self.column(key)
        return np.array(list(map(mean_of, self.figures(key, words))), float) if column.dtype == object else column

    def rows(self, keys: Iterable[str]) -> Table:
        """These rows, in this order. One that is new has no name and no cells, and is pending."""
        wanted = tuple(keys)
        if wanted == self.keys:
            return self
        place = {key: i for i, key in enumerate(self.keys)}
        places, kept, names = [place.get(key, -1) for key in wanted], set(wanted), (*self.names, "")
        return replace(
            self,
            keys=wanted,
            names=tuple(names[i] for i in places),
            columns={key: np.append(column, np.nan)[places] for key, column in self.columns.items()},
            off=tuple(key for key in self.off if key in kept),
            pending=self.pending & kept | kept.difference(place),
        )

    def without_rows(self, keys: Iterable[str]) -> Table:
        unwanted = set(keys)
        return self.rows(key for key in self.keys if key not in unwanted)

    def joined(self, other: Table) -> Table:
        """With the rows of `other` below these."""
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
        return replace(self, names=tuple(map(names.get, self.keys, self.names))) if names else self

    def with_cells(self, cells: Mapping[tuple[str, str], Cell]) -> Table:
        """With other cells, each given by the keys of its row and its criterion."""
        place = {key: i for i, key in enumerate(self.keys)} if cells else {}
        changed = {key: self.cells(key) for key in {key for _, key in cells}}
        for (row, key), cell in cells.items():
            changed[key][place[row]] = cell
        return replace(self, columns={**self.columns, **{key: column_of(new) for key, new in changed.items()}})
