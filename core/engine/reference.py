"""Reference rows: they set each criterion's scale and weight, and they are the opponents.

All that a method needs from them adds up over blocks of rows. Blocks remember what they have worked
out, so a block that many references share is worked out once.
"""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np

from ..model import ROUNDING, Bools, Floats, Ints, ScaleName, collapsed, divide, per_row
from .digest import Digest
from .power_sums import PowerSums, power_sums
from .self_sums import SelfSums, self_sums

T = TypeVar("T")

_TERMS_AT_ONCE = 1_000_000
#: Sums over a block with more cells are so costly that more of them are remembered.
_LONG_BLOCK = 10_000


class _Memory(Generic[T]):
    """The last few results, by the array and the number that they were worked out for."""

    def __init__(self, length: int = 3) -> None:
        self._entries: deque[tuple[Floats | float, float, T]] = deque(maxlen=length)

    def recall(self, array: Floats | float, number: float, work: Callable[[], T]) -> T:
        for seen, its_number, result in tuple(self._entries):
            if its_number == number and (seen is array or np.array_equal(seen, array)):
                return result
        result = work()
        self._entries.appendleft((array, number, result))
        return result


class Reference(ABC):
    """A set of reference rows. Its statistics have the shape (..., criteria)."""

    count: int | Ints
    low: Floats
    high: Floats
    mean: Floats

    def __init__(self) -> None:
        self._sums: _Memory[PowerSums] = _Memory()
        self._divergences: _Memory[Floats] = _Memory()
        self._mirrors: _Memory[Reference] = _Memory(1)

    @abstractmethod
    def rows(self) -> Floats:
        """The rows themselves."""

    @abstractmethod
    def norm(self) -> Floats:
        """The root of each criterion's sum of squares."""

    @abstractmethod
    def _divergence(self, origin: Floats | float) -> Floats: ...

    @abstractmethod
    def _power_sums(self, values: Floats, exponent: float) -> PowerSums: ...

    @cached_property
    def span(self) -> Floats:
        """Each criterion's range, or 0 where its values differ by rounding alone."""
        span = self.high - self.low
        return span * (span > ROUNDING * np.abs(self.high))

    @property
    def varies(self) -> Bools:
        return self.span > 0

    @cached_property
    def origin(self) -> Floats | float:
        """Where each criterion is measured from: 0, or its minimum if that is negative."""
        return collapsed(np.minimum(self.low, 0)) if self.low.min() < 0 else 0.0

    def scale(self, kind: ScaleName) -> Floats:
        """Each criterion's `sum`, `max` or `range`, and 0 for a constant criterion."""
        if kind == "range":
            return self.span
        scale = (self.mean - self.origin) * self.count if kind == "sum" else self.high - self.origin
        return scale * self.varies

    def divergence(self, origin: Floats | float) -> Floats:
        """KL(p ‖ uniform), where p holds each row's share of the criterion's total above `origin`."""
        return self._divergences.recall(origin, 0, lambda: self._divergence(origin))

    def power_sums(self, values: Floats, exponent: float) -> PowerSums:
        """Σ max(value − row, 0)^exponent over the rows, and its mirror."""
        return self._sums.recall(values, exponent, lambda: self._power_sums(values, exponent))

    def extremes(self, measure: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
        """The least and greatest of `measure`, which maps (..., rows, criteria) to (..., rows)."""
        measured = measure(self.rows())
        return measured.min(axis=-1, keepdims=True), measured.max(axis=-1, keepdims=True)

    def shortlist(self, mark: Floats, slopes: Floats) -> "Reference":
        """At least the rows that have the least or the greatest sum, or maximum, of the terms (row − mark)·slopes.

        No term may be negative.
        """
        return self

    def mirrored(self, signs: Floats) -> "Reference":
        """The rows, with each criterion times its sign."""
        if self.low.ndim > 1:
            return ExplicitRows(self.rows() * signs)
        return self._mirrors.recall(signs, 0, lambda: ExplicitRows(self.rows() * signs))

    def deviations(self, centre: Floats) -> Floats:
        """The rows less `centre`, or fewer rows with the same sums of squares and of products."""
        return np.asarray(self.rows() - per_row(centre))


class ExplicitRows(Reference):
    """Rows that are written out."""

    def __init__(self, rows: Floats) -> None:
        super().__init__()
        self._rows = rows
        is_long = rows.ndim == 2 and rows.size > _LONG_BLOCK
        if is_long:
            self._sums = _Memory(8)
        self._is_tall = is_long and len(rows) > 4 * rows.shape[1]
        self._shortlists: _Memory[Reference] = _Memory(1)
        self._own_sums: dict[float, PowerSums] = {}
        self._held: list[SelfSums] = []
        self._taken: deque[tuple[Floats, Ints]] = deque(maxlen=4)
        self.count = rows.shape[-2]
        self.low, self.high = rows.min(axis=-2), rows.max(axis=-2)
        self.mean = self.low + (rows - per_row(self.low)).mean(axis=-2)

    def rows(self) -> Floats:
        return self._rows

    def take(self, places: Ints) -> Floats:
        """Some of the rows. For a while, their sums are looked up among those of all rows, if these are known."""
        rows = self._rows[places]
        self._taken.append((rows, places))
        return rows

    def build_on(self, start: "ExplicitRows") -> None:
        """Where these rows begin with those of `start`, add to the sums that it knows, and do not start afresh."""
        rest = self._rows[len(start.rows()) :]
        for exponent, known in tuple(start._own_sums.items()):
            more, own = power_sums(start.rows(), rest, exponent), power_sums(rest, self._rows, exponent)
            self._own_sums[exponent] = PowerSums(*(np.concatenate([known[k] + more[k], own[k]]) for k in range(2)))

    def shortlist(self, mark: Floats, slopes: Floats) -> Reference:
        if not self._is_tall:
            return self
        both = np.stack(np.broadcast_arrays(mark, slopes))
        return self._shortlists.recall(both, 0, lambda: ExplicitRows(self._rows[self._digest.outliers(*both)]))

    def deviations(self, centre: Floats) -> Floats:
        return self._digest.deviations(centre) if self._is_tall else super().deviations(centre)

    @cached_property
    def _digest(self) -> Digest:
        return Digest(self._rows, self.low, self.high, self.mean)

    def norm(self) -> Floats:
        return self._norm

    @cached_property
    def _norm(self) -> Floats:
        peak = np.maximum(self.high, -self.low)
        return np.asarray(peak * np.sqrt(np.square(divide(self._rows, per_row(peak))).sum(axis=-2)))

    def _divergence(self, origin: Floats | float) -> Floats:
        if self._rows.ndim == 2 and np.ndim(origin) > 1 and len(self._rows) * np.size(origin) > _TERMS_AT_ONCE:
            return self._divergence_by_column(np.asarray(origin))
        return np.asarray(surprise(divide(self._rows - per_row(self.mean), per_row(self.mean - origin))).mean(axis=-2))

    def _divergence_by_column(self, origins: Floats) -> Floats:
        """Many replicates share these rows, and mostly their origins too. Each origin is worked out once."""
        result = np.empty(origins.shape)
        for j, column in enumerate(self._rows.T):
            distinct, places = np.unique(origins[..., j], return_inverse=True)
            parts = np.array_split(distinct, min(len(distinct), 1 + len(distinct) * len(column) // _TERMS_AT_ONCE))
            excesses = (divide(column - self.mean[j], self.mean[j] - part[:, None]) for part in parts)
            found = np.concatenate([surprise(excess).mean(axis=-1) for excess in excesses])
            result[..., j] = found[places].reshape(origins.shape[:-1])
        return result

    def _power_sums(self, values: Floats, exponent: float) -> PowerSums:
        places = next((places for rows, places in tuple(self._taken) if rows is values), None)
        if places is not None and exponent in self._own_sums:
            return PowerSums(*(sums[places] for sums in self._own_sums[exponent]))
        if values is not self._rows:
            return power_sums(values, self._rows, exponent)
        # The rows against themselves are the costliest sums, so no run of what-ifs pushes them out of memory.
        if exponent not in self._own_sums:
            shared = self_sums(values, exponent)
            self._own_sums[exponent] = shared.sums
            self._held.append(shared)
        return self._own_sums[exponent]


class CombinedRows(Reference):
    """The rows of two references together."""

    def __init__(self, first: Reference, second: Reference) -> None:
        super().__init__()
        self._blocks = first, second
        self.count = first.count + second.count
        self.low, self.high = np.minimum(first.low, second.low), np.maximum(first.high, second.high)
        self.mean = first.mean + (second.mean - first.mean) * (second.count / self.count)

    def rows(self) -> Floats:
        blocks = [block.rows() for block in self._blocks]
        batch = self.low.shape[:-1]
        return np.concatenate([np.broadcast_to(rows, (*batch, *rows.shape[-2:])) for rows in blocks], axis=-2)

    def norm(self) -> Floats:
        return np.asarray(np.hypot(*(block.norm() for block in self._blocks)))

    def _divergence(self, origin: Floats | float) -> Floats:
        # Divergence within each block plus divergence between the blocks, as one pools variances.
        inverse = divide(1.0, self.mean - origin)
        total = np.zeros_like(inverse)
        for block in self._blocks:
            excess = (block.mean - self.mean) * inverse
            part = surprise(excess)
            excess += 1
            excess *= block.divergence(origin)
            part += excess
            part *= block.count / self.count
            total += part
        return total

    def _power_sums(self, values: Floats, exponent: float) -> PowerSums:
        first, second = (block.power_sums(values, exponent) for block in self._blocks)
        return PowerSums(first.lead + second.lead, first.lag + second.lag)

    def extremes(self, measure: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
        first, second = (block.extremes(measure) for block in self._blocks)
        return np.minimum(first[0], second[0]), np.maximum(first[1], second[1])

    def shortlist(self, mark: Floats, slopes: Floats) -> Reference:
        first, second = (block.shortlist(mark, slopes) for block in self._blocks)
        return self if (first, second) == self._blocks else CombinedRows(first, second)

    def mirrored(self, signs: Floats) -> Reference:
        return CombinedRows(*(block.mirrored(signs) for block in self._blocks))

    def deviations(self, centre: Floats) -> Floats:
        return np.concatenate([block.deviations(centre) for block in self._blocks], axis=-2)


def surprise(excess: Floats) -> Floats:
    """(1 + u)·ln(1 + u) − u, by its series where the two parts would cancel."""
    ratio = 1 + excess
    if ratio.min() <= 0:
        np.maximum(ratio, 1e-300, out=ratio)
    result = np.log(ratio)
    result *= ratio
    ratio -= 1
    result -= ratio
    # Both arrays are new and laid out alike, so their flat views line up.
    flat = result.ravel("K")
    small = np.flatnonzero(flat < 1e-6)
    u = excess.ravel("K")[small]
    flat[small] = u * u * (1 / 2 - u * (1 / 6 - u * (1 / 12 - u * (1 / 20 - u / 30))))
    return result
