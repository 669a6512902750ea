"""Virtual rows between each criterion's bounds: `level` of them, or infinitely many."""

import math
from collections.abc import Callable

import numpy as np

from ..model import ROUNDING, Bools, Floats, Ints, SteadyrankError, divide, per_row
from .divergence import NEARLY_ZERO, divergence_term
from .power_sums import PowerSums, direct_sums
from .reference import Reference
from .uniform_grid import uniform_grid_sums

#: The most cells of virtual rows that are written out (160 MB), and the most terms that are held in memory.
_MAX_LISTED_CELLS = 20_000_000
_TERMS_AT_ONCE = 1_000_000
#: Past this level the Euler–Maclaurin formula takes over, and the cost stays the same.
COSTLIEST_LEVEL = 40
#: At these levels, and for this many values, a table of sums is quicker than the terms.
_TABLE_LEVELS = range(6, COSTLIEST_LEVEL + 1)
_TABLE_VALUES = 2_000
#: The terms nearest a value, which are summed one by one at any level.
_NEAR = 12
#: B(2k) / (2k)!, for the Euler–Maclaurin formula.
_BERNOULLI = (1 / 12, -1 / 720, 1 / 30_240, -1 / 1_209_600)
#: Below this relative half-range, the closed form of the limit's divergence cancels, and its series is used.
_SERIES_BELOW = 0.2


class _RowsBetweenBounds(Reference):
    """What both kinds of virtual rows share: they lie evenly on the line from the worst bounds to the best."""

    count: int

    def __init__(self, low: Floats, high: Floats, cost: Bools, count: int) -> None:
        super().__init__()
        self.low, self.high, self.count = low, high, count
        self.mean = low + (high - low) / 2
        self._cost = cost

    def _ends(self) -> Floats:
        """Return the worst row and the best, of shape (..., 2, criteria)."""
        worst, best = np.where(self._cost, self.high, self.low), np.where(self._cost, self.low, self.high)
        return np.stack([worst, best], axis=-2)

    def extremes(self, measure: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
        # Each row is better than the last on every criterion, so a monotone measure peaks at an end.
        ends = measure(self._ends())
        return ends.min(axis=-1, keepdims=True), ends.max(axis=-1, keepdims=True)


class VirtualRows(_RowsBetweenBounds):
    """The paper's Eq. 1: `count` equally spaced rows, from the worst bounds to the best."""

    def rows(self) -> Floats:
        if self.count * self.low.size > _MAX_LISTED_CELLS:
            raise SteadyrankError(
                f"At level {self.count:,} there are too many virtual rows to write out. Choose a lower level."
            )
        steps = np.arange(self.count)[:, None]
        return self._rows_at(np.where(self._cost, self.count - 1 - steps, steps))

    def _rows_at(self, steps: Ints) -> Floats:
        """Return low + steps·(high − low) / (count − 1). `steps` has the shape (rows, criteria) or (rows, 1)."""
        # Replicates stay side by side in memory, as they are in the draws.
        rows = np.empty((*self.low.shape[:-1], len(steps), self.low.shape[-1]), order="F")
        np.multiply(steps / (self.count - 1), per_row(self.high - self.low), out=rows)
        rows += per_row(self.low)
        np.copyto(rows, per_row(self.high), where=steps == self.count - 1)
        return rows

    def norm(self) -> Floats:
        """Return √(N·(mean² + variance)), where N even steps have the variance span²·(N + 1) / (12·(N − 1))."""
        deviation = self.span * math.sqrt((self.count + 1) / (self.count - 1) / 12)
        return np.asarray(np.hypot(self.mean, deviation) * math.sqrt(self.count))

    def _divergence(self, origin: Floats | float) -> Floats:
        half_range = divide((self.high - self.low) / 2, self.mean - origin)
        # The rows lie evenly from −1 to 1 half-ranges around the mean.
        places = np.arange(1 - self.count, self.count, 2) / (self.count - 1)
        step = 1 + _TERMS_AT_ONCE // half_range.size
        parts = (places[start : start + step] for start in range(0, self.count, step))
        total = sum(divergence_term(np.multiply.outer(part, half_range)).sum(axis=0) for part in parts)
        return np.asarray(total / self.count)

    def _power_sums(self, values: Floats, exponent: float, derived: bool) -> PowerSums:
        """Return the sums over the virtual rows: from a table, row by row, or in closed form, whichever is quickest."""
        noise = per_row(ROUNDING * np.maximum(self.high, -self.low))
        if self.count in _TABLE_LEVELS and values.size >= _TABLE_VALUES and self._within_bounds(values):
            step = per_row(self.span) / (self.count - 1)
            per_step, unit = divide(1.0, step), step**exponent * (step > 0)
            positions = (values - per_row(self.low)) * per_step
            lead, lag = uniform_grid_sums(positions, self.count, exponent, noise * per_step)
            return PowerSums(lead * unit, lag * unit)
        if self.count <= COSTLIEST_LEVEL:
            return direct_sums(values, self._rows_at(np.arange(self.count)[:, None]), exponent, noise)
        return PowerSums(
            self._sum_of_leads(values - per_row(self.low), exponent, noise),
            self._sum_of_leads(per_row(self.high) - values, exponent, noise),
        )

    def _within_bounds(self, values: Floats) -> bool:
        return bool(((values >= per_row(self.low)) & (values <= per_row(self.high))).all())

    def _sum_of_leads(self, lead: Floats, exponent: float, noise: Floats) -> Floats:
        """Return Σ max(lead − k·step, 0)^α over the rows k: the nearest directly, the rest by Euler–Maclaurin."""
        step = per_row(self.span) / (self.count - 1)
        # Leads are counted in steps from here on. The value beats `beaten` rows, the closest of them by `nearest`.
        beaten = np.clip(np.ceil(divide(lead - noise, step)), 0, self.count)
        nearest = np.maximum(divide(lead, step) - beaten + 1, 0)
        total = sum((nearest + k) ** exponent * (k < beaten) for k in range(_NEAR))

        # The other rows: the integral, half of each end term, and corrections from the odd derivatives at the ends.
        width = np.maximum(beaten - 1 - _NEAR, 0)
        first, last = nearest + _NEAR, nearest + _NEAR + width
        at_first, at_last = first**exponent, last**exponent
        rest = width * _mean_lead(last, width, exponent) + (at_first + at_last) / 2
        at_first, at_last = at_first / first, at_last / last
        for k, bernoulli in enumerate(_BERNOULLI):
            rest += bernoulli * math.prod(exponent - i for i in range(2 * k + 1)) * (at_last - at_first)
            at_first, at_last = at_first / (first * first), at_last / (last * last)
        # With no range, all rows are one value.
        flat = self.count * np.maximum(lead, 0) ** exponent * (lead > noise)
        return np.where(step > 0, (total + rest * (beaten > _NEAR)) * step**exponent, flat)


class InfiniteVirtualRows(_RowsBetweenBounds):
    """Infinitely many virtual rows. Together they count as one, so every sum over them is a mean.

    The closed forms are in docs/method.md, under "Guards".
    """

    def __init__(self, low: Floats, high: Floats, cost: Bools) -> None:
        super().__init__(low, high, cost, 1)

    def rows(self) -> Floats:
        """Return the two end rows, between which all others lie."""
        return self._ends()

    def norm(self) -> Floats:
        return np.asarray(np.hypot(self.mean, self.span / math.sqrt(12)))

    def _divergence(self, origin: Floats | float) -> Floats:
        """Return the mean of (1 + u)·ln(1 + u) for u from −h to h, where h is half the range over the mean.

        That is ((1 + h)²·ln(1 + h) − (1 − h)²·ln(1 − h)) / 4h − ½, or Σ h^k / ((k − 1)·k·(k + 1)) over even k.
        """
        half_range = np.minimum(divide(self.span / 2, self.mean - origin), 1)
        wide = np.maximum(half_range, _SERIES_BELOW)
        ends = (1 + wide) ** 2 * np.log1p(wide) - (1 - wide) ** 2 * np.log(np.maximum(1 - wide, NEARLY_ZERO))
        series = np.polyval([1 / ((k - 1) * k * (k + 1)) for k in range(20, 0, -2)] + [0], half_range**2)
        return np.where(half_range < _SERIES_BELOW, series, ends / (4 * wide) - 0.5)

    def _power_sums(self, values: Floats, exponent: float, derived: bool) -> PowerSums:
        span = per_row(self.span)
        return PowerSums(
            _mean_lead(values - per_row(self.low), span, exponent),
            _mean_lead(per_row(self.high) - values, span, exponent),
        )


def _mean_lead(lead: Floats, span: Floats, exponent: float) -> Floats:
    """Return the mean of max(lead − x, 0)^α for x from 0 to `span`.

    That is (P(lead) − P(lead − span)) / ((α + 1)·span) with P(z) = max(z, 0)^(α + 1), arranged so that nothing
    cancels or overflows.
    """
    share = divide(lead, span)
    beyond = share > 1
    if beyond.any():
        covered = np.maximum(1 / share[beyond], NEARLY_ZERO)
        share[beyond] = -np.expm1((exponent + 1) * np.log1p(-covered)) / covered
    return np.maximum(lead, 0) ** exponent * np.maximum(share, 0) / (exponent + 1)
