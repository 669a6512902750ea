"""Virtual rows between each criterion's bounds: `level` of them, or infinitely many."""

import math
from collections.abc import Callable

import numpy as np

from ..model import ROUNDING, Bools, Floats, Ints, SteadyrankError, divide, per_row
from .power_sums import PowerSums, direct_sums
from .reference import Reference, surprise
from .uniform_grid import uniform_grid_sums

_MAX_LISTED_CELLS = 20_000_000
#: Past this level the Euler–Maclaurin formula takes over, and the cost stays the same.
_DIRECT_LEVEL = 40
#: At these levels, and for this many values, a table of sums is quicker than the terms.
_LADDER_LEVELS = range(6, _DIRECT_LEVEL + 1)
_LADDER_VALUES = 2_000
#: The terms nearest a value, which are summed one by one at any level.
_NEAR = 12
#: B(2k) / (2k)!, for the Euler–Maclaurin formula.
_BERNOULLI = (1 / 12, -1 / 720, 1 / 30_240, -1 / 1_209_600)


class _Virtual(Reference):
    count: int

    def __init__(self, low: Floats, high: Floats, cost: Bools, count: int) -> None:
        super().__init__()
        self.low, self.high, self.count = low, high, count
        self.mean = low + (high - low) / 2
        self._cost = cost

    def _ends(self) -> Floats:
        """The worst row and the best."""
        worst, best = np.where(self._cost, self.high, self.low), np.where(self._cost, self.low, self.high)
        return np.stack([worst, best], axis=-2)

    def extremes(self, measure: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
        # Each row is better than the last on every criterion, so a monotone measure peaks at an end.
        ends = measure(self._ends())
        return ends.min(axis=-1, keepdims=True), ends.max(axis=-1, keepdims=True)


class VirtualRows(_Virtual):
    """The paper's Eq. 1: `count` equally spaced rows, from the worst bounds to the best."""

    def rows(self) -> Floats:
        if self.count * self.low.size > _MAX_LISTED_CELLS:
            raise SteadyrankError(
                f"At level {self.count:,} there are too many virtual rows to write out. Choose a lower level."
            )
        steps = np.arange(self.count)[:, None]
        return self._at(np.where(self._cost, self.count - 1 - steps, steps))

    def _at(self, steps: Ints) -> Floats:
        # Replicates stay side by side in memory, as they are in the draws.
        rows = np.empty((*self.low.shape[:-1], len(steps), self.low.shape[-1]), order="F")
        np.multiply(steps / (self.count - 1), per_row(self.high - self.low), out=rows)
        rows += per_row(self.low)
        np.copyto(rows, per_row(self.high), where=steps == self.count - 1)
        return rows

    def norm(self) -> Floats:
        deviation = self.span * math.sqrt((self.count + 1) / (self.count - 1) / 12)
        return np.asarray(np.hypot(self.mean, deviation) * math.sqrt(self.count))

    def _divergence(self, origin: Floats | float) -> Floats:
        reach = divide((self.high - self.low) / 2, self.mean - origin)
        places = np.arange(1 - self.count, self.count, 2) / (self.count - 1)
        step = 1 + 1_000_000 // reach.size
        parts = (places[start : start + step] for start in range(0, self.count, step))
        return np.asarray(sum(surprise(np.multiply.outer(part, reach)).sum(axis=0) for part in parts) / self.count)

    def _power_sums(self, values: Floats, exponent: float) -> PowerSums:
        noise = per_row(ROUNDING * np.maximum(self.high, -self.low))
        if self.count in _LADDER_LEVELS and values.size >= _LADDER_VALUES and self._surround(values):
            step = per_row(self.span) / (self.count - 1)
            pace, unit = divide(1.0, step), step**exponent * (step > 0)
            lead, lag = uniform_grid_sums((values - per_row(self.low)) * pace, self.count, exponent, noise * pace)
            return PowerSums(lead * unit, lag * unit)
        if self.count <= _DIRECT_LEVEL:
            return direct_sums(values, self._at(np.arange(self.count)[:, None]), exponent, noise)
        return PowerSums(
            self._sum_of_leads(values - per_row(self.low), exponent, noise),
            self._sum_of_leads(per_row(self.high) - values, exponent, noise),
        )

    def _surround(self, values: Floats) -> bool:
        return bool(((values >= per_row(self.low)) & (values <= per_row(self.high))).all())

    def _sum_of_leads(self, lead: Floats, exponent: float, noise: Floats) -> Floats:
        """Σ max(lead − k·step, 0)^α over the rows k: the nearest directly, the rest by Euler–Maclaurin."""
        step = per_row(self.span) / (self.count - 1)
        beaten = np.clip(np.ceil(divide(lead - noise, step)), 0, self.count)
        nearest = np.maximum(divide(lead, step) - beaten + 1, 0)
        total = sum((nearest + k) ** exponent * (k < beaten) for k in range(_NEAR))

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


class InfiniteVirtualRows(_Virtual):
    """Infinitely many virtual rows. Together they weigh as much as one, so every sum over them is a mean."""

    def __init__(self, low: Floats, high: Floats, cost: Bools) -> None:
        super().__init__(low, high, cost, 1)

    def rows(self) -> Floats:
        """The two end rows, between which all others lie."""
        return self._ends()

    def norm(self) -> Floats:
        return np.asarray(np.hypot(self.mean, self.span / math.sqrt(12)))

    def _divergence(self, origin: Floats | float) -> Floats:
        reach = np.minimum(divide(self.span / 2, self.mean - origin), 1)
        wide = np.maximum(reach, 0.2)
        ends = (1 + wide) ** 2 * np.log1p(wide) - (1 - wide) ** 2 * np.log(np.maximum(1 - wide, 1e-300))
        series = np.polyval([1 / ((k - 1) * k * (k + 1)) for k in range(20, 0, -2)] + [0], reach**2)
        return np.where(reach < 0.2, series, ends / (4 * wide) - 0.5)

    def _power_sums(self, values: Floats, exponent: float) -> PowerSums:
        span = per_row(self.span)
        return PowerSums(
            _mean_lead(values - per_row(self.low), span, exponent),
            _mean_lead(per_row(self.high) - values, span, exponent),
        )


def _mean_lead(lead: Floats, span: Floats, exponent: float) -> Floats:
    """The mean of max(lead − x, 0)^α for x from 0 to `span`.

    That is (P(lead) − P(lead − span)) / ((α + 1)·span), arranged so that nothing cancels or overflows.
    """
    share = divide(lead, span)
    beyond = share > 1
    if beyond.any():
        covered = np.maximum(1 / share[beyond], 1e-300)
        share[beyond] = -np.expm1((exponent + 1) * np.log1p(-covered)) / covered
    return np.maximum(lead, 0) ** exponent * np.maximum(share, 0) / (exponent + 1)
