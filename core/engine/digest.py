"""A few rows that stand in for a long block, for methods and weightings that would otherwise read it all."""

from functools import cached_property

import numpy as np

from ..model import Floats, Ints, per_row

#: Rows within this share of an extreme are kept too, so that rounding cannot lose the true one.
_ROOM = 1e-9


class Digest:
    """Rows of the shape (rows, criteria), with their statistics."""

    def __init__(self, rows: Floats, low: Floats, high: Floats, mean: Floats) -> None:
        self._rows, self._low, self._high, self._mean = rows, low, high, mean

    def outliers(self, mark: Floats, slopes: Floats) -> Ints:
        """The places of the rows for `Reference.shortlist`, in any replicate.

        The sums are one product of matrices. The greatest term lies at an end of its criterion. And the row with
        the least maximum has no term above the greatest term of the row with the least sum.
        """
        mark, slopes = (array.reshape(-1, len(self._low)) for array in (mark, slopes))
        sums = slopes @ self._above_low
        at_low, at_high = (self._low - mark) * slopes, (self._high - mark) * slopes
        room = _ROOM * np.maximum(at_low, at_high).sum(axis=1, keepdims=True)
        ceiling = ((self._rows[sums.argmin(axis=1)] - mark) * slopes).max(axis=1, keepdims=True)
        limits = ceiling - at_low + room
        found = np.ones(sums.shape, dtype=np.bool_)
        for j, column in enumerate(self._above_low):
            found &= slopes[:, j, None] * column <= limits[:, j, None]
        found |= sums <= sums.min(axis=1, keepdims=True) + room
        found |= sums >= sums.max(axis=1, keepdims=True) - room
        found[:, self._ends] = True
        return np.flatnonzero(found.any(axis=0))

    def deviations(self, centre: Floats) -> Floats:
        """For `Reference.deviations`: the scatter about the rows' own mean, and one row for the shift to `centre`."""
        shift = per_row(np.sqrt(len(self._rows)) * (self._mean - centre))
        scatter = np.broadcast_to(self._scatter, (*shift.shape[:-2], *self._scatter.shape))
        return np.concatenate([scatter, shift], axis=-2)

    @cached_property
    def _above_low(self) -> Floats:
        return np.ascontiguousarray((self._rows - self._low).T)

    @cached_property
    def _ends(self) -> Ints:
        return np.concatenate([self._rows.argmin(axis=0), self._rows.argmax(axis=0)])

    @cached_property
    def _scatter(self) -> Floats:
        """The triangle R of a QR decomposition, for which RᵀR holds the sums of squares and of products."""
        return np.asarray(np.linalg.qr(self._rows - self._mean, mode="r"))
