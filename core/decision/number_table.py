"""A table of cells, turned into an array of numbers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats
from .record import Criterion
from .table import Table


class NumberTable(NamedTuple):
    """A table with its numbers on some criteria. A word counts as its meaning, and a range as its mean."""

    table: Table
    criteria: tuple[Criterion, ...]
    #: Of the shape (rows, criteria), with NaN where a cell has no number.
    values: Floats

    @classmethod
    def of(cls, table: Table, criteria: Sequence[Criterion]) -> NumberTable:
        columns = [table.numbers(criterion.key, criterion.words) for criterion in criteria]
        return cls(table, tuple(criteria), np.reshape(columns, (len(criteria), len(table))).T)

    @property
    def has_missing(self) -> Bools:
        """Whether each row has a cell without a number."""
        return np.asarray(np.isnan(self.values).any(axis=1))

    def rows(self, kept: Sequence[bool] | Bools) -> NumberTable:
        """Return the rows for which `kept` is true."""
        indices = np.flatnonzero(kept)
        if len(indices) == len(self.table):
            return self
        return NumberTable(self.table.rows(self.table.keys[i] for i in indices), self.criteria, self.values[indices])

    def without_pending_rows(self) -> NumberTable:
        """Return the rows that are no longer being typed."""
        pending = self.table.pending
        return self.rows([key not in pending for key in self.table.keys]) if pending else self
