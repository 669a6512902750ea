"""A few rows that stand in for a long block, for VIKOR and CRITIC, which would otherwise read all of it."""

from functools import cached_property

import numpy as np

from ..model import Floats, Ints, per_row

#: Rows within this share of an extreme are kept too, so that rounding cannot lose the true one.
_TOLERANCE = 1e-9


class Digest:
    """Short cuts for rows of shape (rows, criteria), given their minimum, maximum and mean."""

    def __init__(self, rows: Floats, low: Floats, high: Floats, mean: Floats) -> None:
        self._rows, self._low, self._high, self._mean = rows, low, high, mean

    def extreme_places(self, ideal: Floats, slopes: Floats) -> Ints:
        """Return the places of the rows that `Reference.extreme_rows` needs in any replicate."""
        ideal, slopes = (array.reshape(-1, len(self._low)) for array in (ideal, slopes))
        # S of each replicate and row, up to a constant for each replicate.
        sums = slopes @ self._above_low
        at_low, at_high = (self._low - ideal) * slopes, (self._high - ideal) * slopes
        tolerance = _TOLERANCE * np.maximum(at_low, at_high).sum(axis=1, keepdims=True)
        # The row with the least R has no regret above the R of any other row, such as the one with the least S.
        ceiling = ((self._rows[sums.argmin(axis=1)] - ideal) * slopes).max(axis=1, keepdims=True)
        limits = ceiling - at_low + tolerance
        found = np.ones(sums.shape, dtype=np.bool_)
        for j, column in enumerate(self._above_low):
            found &= slopes[:, j, None] * column <= limits[:, j, None]
        # The least and the greatest S.
        found |= sums <= sums.min(axis=1, keepdims=True) + tolerance
        found |= sums >= sums.max(axis=1, keepdims=True) - tolerance
        # The greatest R is at the minimum or the maximum of some criterion.
        found[:, self._ends] = True
        return np.flatnonzero(found.any(axis=0))

    def deviations(self, centre: Floats) -> Floats:
        """Return at most criteria + 1 rows with the same sums of squares and of products as the rows less `centre`.

        They are the scatter about the rows' own mean, and one row for the shift from there to `centre`.
        """
        shift = per_row(np.sqrt(len(self._rows)) * (self._mean - centre))
        scatter = np.broadcast_to(self._scatter, (*shift.shape[:-2], *self._scatter.shape))
        return np.concatenate([scatter, shift], axis=-2)

    @cached_property
    def _above_low(self) -> Floats:
        """The rows less each criterion's minimum, transposed to (criteria, rows)."""
        return np.ascontiguousarray((self._rows - self._low).T)

    @cached_property
    def _ends(self) -> Ints:
        """The places of each criterion's minimum and maximum."""
        return np.concatenate([self._rows.argmin(axis=0), self._rows.argmax(axis=0)])

    @cached_property
    def _scatter(self) -> Floats:
        """The triangle R of a QR decomposition, for which RᵀR holds the sums of squares and of products."""
        return np.asarray(np.linalg.qr(self._rows - self._mean, mode="r"))
