"""Reference rows: they set each criterion's scale and weight, and they are the opponents (docs/method.md).

All that a method needs from them adds up over blocks of rows. Each block caches what it has computed, so a block
that many references share is computed once. The caches compare arrays by value and do not copy them: an array
that is given to a reference, or returned by one, must not be changed in place.
"""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..model import ROUNDING, Bools, DivisorName, Floats, Ints, collapsed, divide, per_row
from .cache import ArrayCache, same_values
from .digest import Digest
from .divergence import divergence_term
from .power_sums import PowerSums, power_sums
from .self_sums import SelfSums, self_sums

#: Results that a block caches of each kind. One scoring asks for up to three power sums.
_CACHE_SIZE = 3
#: Power sums that a block caches if they are costly, or recur between others: enough for two scorings in turn.
_LARGE_CACHE_SIZE = 8
#: A block with more cells than this is long, and sums over it are costly.
_LONG_BLOCK = 10_000
#: A long block is worth a `Digest` if it has more than this many rows for each criterion.
_DIGEST_ROWS_PER_CRITERION = 4
#: How many results of `ExplicitRows.take` are remembered.
_TAKEN_KEPT = 4
#: The most terms of a divergence that are held in memory.
_TERMS_AT_ONCE = 1_000_000


class Reference(ABC):
    """A set of reference rows. Its statistics have the shape (..., criteria)."""

    #: The number of rows. Only `StackedReferences` has an array here, with one number for each layer.
    count: int | Ints
    low: Floats
    high: Floats
    mean: Floats

    def __init__(self, sums_kept: int = _CACHE_SIZE) -> None:
        self._sums: ArrayCache[PowerSums] = ArrayCache(sums_kept)
        self._divergences: ArrayCache[Floats] = ArrayCache(_CACHE_SIZE)
        self._mirrors: ArrayCache[Reference] = ArrayCache(1)

    @abstractmethod
    def rows(self) -> Floats:
        """Return the rows themselves, of shape (..., rows, criteria)."""

    @abstractmethod
    def norm(self) -> Floats:
        """Return the root of each criterion's sum of squares."""

    @abstractmethod
    def _divergence(self, origin: Floats | float) -> Floats:
        """Compute what `divergence` caches."""

    @abstractmethod
    def _power_sums(self, values: Floats, exponent: float, derived: bool) -> PowerSums:
        """Compute what `power_sums` caches."""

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
        """The value that each criterion is measured from: 0, or its minimum if that is negative."""
        return collapsed(np.minimum(self.low, 0)) if self.low.min() < 0 else 0.0

    def scale(self, kind: DivisorName) -> Floats:
        """Return each criterion's `range`, or its `sum` or `max` above `origin`. A constant criterion has 0."""
        if kind == "range":
            return self.span
        scale = (self.mean - self.origin) * self.count if kind == "sum" else self.high - self.origin
        return scale * self.varies

    def divergence(self, origin: Floats | float) -> Floats:
        """Return KL(p ‖ uniform) = Σ p·ln(N·p), where p is each of the N rows' share of the total above `origin`."""
        return self._divergences.get(origin, lambda: self._divergence(origin))

    def power_sums(self, values: Floats, exponent: float, *, derived: bool = False) -> PowerSums:
        """Return Σ max(value − row, 0)^exponent and Σ max(row − value, 0)^exponent over the rows.

        `values` and both sums have the shape (..., alternatives, criteria). Values that equal a block's own rows
        get the sums that it keeps for those. `derived` says that the values are not evaluations of alternatives,
        but numbers computed from them, and so are not looked for among the rows.
        """
        return self._sums.get(values, lambda: self._power_sums(values, exponent, derived), exponent)

    def extremes(self, measure: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
        """Return the least and greatest of `measure`, which maps (..., rows, criteria) to (..., rows)."""
        measured = measure(self.rows())
        return measured.min(axis=-1, keepdims=True), measured.max(axis=-1, keepdims=True)

    def extreme_rows(self, ideal: Floats, slopes: Floats) -> "Reference":
        """Return a subset of the rows, or all of them, that is enough to find the `extremes` of VIKOR's S and R.

        A row's regrets are (row − ideal)·slopes, and none may be negative. S is their sum, and R their maximum.
        """
        return self

    def mirrored(self, signs: Floats) -> "Reference":
        """Return the rows with each criterion multiplied by its sign."""
        has_replicates = self.low.ndim > 1
        if has_replicates:  # These are large and used once, so they are not cached.
            return ExplicitRows(self.rows() * signs)
        return self._mirrors.get(signs, lambda: ExplicitRows(self.rows() * signs))

    def deviations(self, centre: Floats) -> Floats:
        """Return the rows less `centre`, or fewer rows with the same sums of squares and of products."""
        return np.asarray(self.rows() - per_row(centre))


class ExplicitRows(Reference):
    """Reference rows that are given as an array of shape (..., rows, criteria).

    Their power sums against themselves are the costliest, and are kept for as long as the block lives. Other sums
    are cached for a few calls. Set `recurring` to cache more of them, if some values come back between others.
    """

    def __init__(self, rows: Floats, *, recurring: bool = False) -> None:
        is_long = rows.ndim == 2 and rows.size > _LONG_BLOCK
        super().__init__(_LARGE_CACHE_SIZE if is_long or recurring else _CACHE_SIZE)
        self._rows = rows
        self._uses_digest = is_long and len(rows) > _DIGEST_ROWS_PER_CRITERION * rows.shape[1]
        self._extreme_rows: ArrayCache[Reference] = ArrayCache(1)
        #: The power sums of the rows against themselves, for each exponent that has been asked for.
        self.known_self_sums: dict[float, SelfSums] = {}
        #: The last results of `take`, each with its places.
        self._taken: deque[tuple[Floats, Ints]] = deque(maxlen=_TAKEN_KEPT)
        self.count = rows.shape[-2]
        self.low, self.high = rows.min(axis=-2), rows.max(axis=-2)
        self.mean = self.low + (rows - per_row(self.low)).mean(axis=-2)

    def rows(self) -> Floats:
        return self._rows

    def take(self, places: Ints) -> Floats:
        """Return the rows at `places`, and note them, so that `power_sums` can read theirs from `known_self_sums`."""
        rows = self._rows[places]
        self._taken.append((rows, places))
        return rows

    def build_on(self, start: "ExplicitRows") -> None:
        """Fill `known_self_sums` from those of `start`, whose rows must be the first rows of this block."""
        added = self._rows[len(start.rows()) :]
        for exponent, known in tuple(start.known_self_sums.items()):
            old_against_added = power_sums(start.rows(), added, exponent)
            added_against_all = power_sums(added, self._rows, exponent)
            lead = np.concatenate([known.sums.lead + old_against_added.lead, added_against_all.lead])
            lag = np.concatenate([known.sums.lag + old_against_added.lag, added_against_all.lag])
            self.known_self_sums[exponent] = SelfSums(PowerSums(lead, lag))

    def extreme_rows(self, ideal: Floats, slopes: Floats) -> Reference:
        if not self._uses_digest:
            return self
        both = np.stack(np.broadcast_arrays(ideal, slopes))
        return self._extreme_rows.get(both, lambda: ExplicitRows(self._rows[self._digest.extreme_places(*both)]))

    def deviations(self, centre: Floats) -> Floats:
        return self._digest.deviations(centre) if self._uses_digest else super().deviations(centre)

    @cached_property
    def _digest(self) -> Digest:
        return Digest(self._rows, self.low, self.high, self.mean)

    def norm(self) -> Floats:
        return self._norm

    @cached_property
    def _norm(self) -> Floats:
        # Dividing by the largest magnitude first keeps the squares from overflowing.
        peak = np.maximum(self.high, -self.low)
        return np.asarray(peak * np.sqrt(np.square(divide(self._rows, per_row(peak))).sum(axis=-2)))

    def _divergence(self, origin: Floats | float) -> Floats:
        replicates_share_rows = self._rows.ndim == 2 and np.ndim(origin) > 1
        if replicates_share_rows and len(self._rows) * np.size(origin) > _TERMS_AT_ONCE:
            return self._divergence_by_column(np.asarray(origin))
        excess = divide(self._rows - per_row(self.mean), per_row(self.mean - origin))
        return np.asarray(divergence_term(excess).mean(axis=-2))

    def _divergence_by_column(self, origins: Floats) -> Floats:
        """Compute the divergence once for each distinct origin of a criterion, since most replicates share theirs."""
        result = np.empty(origins.shape)
        for j, column in enumerate(self._rows.T):
            distinct, places = np.unique(origins[..., j], return_inverse=True)
            parts = np.array_split(distinct, min(len(distinct), 1 + len(distinct) * len(column) // _TERMS_AT_ONCE))
            excesses = (divide(column - self.mean[j], self.mean[j] - part[:, None]) for part in parts)
            found = np.concatenate([divergence_term(excess).mean(axis=-1) for excess in excesses])
            result[..., j] = found[places].reshape(origins.shape[:-1])
        return result

    def _power_sums(self, values: Floats, exponent: float, derived: bool) -> PowerSums:
        known = None if derived else self._sums_of_own_rows(values, exponent)
        return power_sums(values, self._rows, exponent) if known is None else known

    def _sums_of_own_rows(self, values: Floats, exponent: float) -> PowerSums | None:
        """Return the sums if `values` are all the rows, or were taken from rows whose sums are known."""
        if same_values(values, self._rows):
            if exponent not in self.known_self_sums:
                self.known_self_sums[exponent] = self_sums(self._rows, exponent)
            return self.known_self_sums[exponent].sums
        if exponent in self.known_self_sums:
            lead, lag = self.known_self_sums[exponent].sums
            for rows, places in tuple(self._taken):
                if same_values(values, rows):
                    return PowerSums(lead[places], lag[places])
        return None


class CombinedRows(Reference):
    """The rows of two references together. Each result is put together from those of the two blocks."""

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
        """Add the divergence between the blocks to that within them, as for a variance.

        That is Σ (n / N)·(divergence_term(u) + (1 + u)·D) over the blocks. A block has n of the N rows, the
        divergence D, and a mean that is 1 + u times the mean of all rows, both measured from `origin`.
        """
        inverse = divide(1.0, self.mean - origin)
        total = np.zeros_like(inverse)
        for block in self._blocks:
            # The arithmetic is in place, because a simulation spends much of its time here.
            excess = (block.mean - self.mean) * inverse
            part = divergence_term(excess)
            excess += 1
            excess *= block.divergence(origin)
            part += excess
            part *= block.count / self.count
            total += part
        return total

    def _power_sums(self, values: Floats, exponent: float, derived: bool) -> PowerSums:
        first, second = (block.power_sums(values, exponent, derived=derived) for block in self._blocks)
        return PowerSums(first.lead + second.lead, first.lag + second.lag)

    def extremes(self, measure: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
        first, second = (block.extremes(measure) for block in self._blocks)
        return np.minimum(first[0], second[0]), np.maximum(first[1], second[1])

    def extreme_rows(self, ideal: Floats, slopes: Floats) -> Reference:
        first, second = (block.extreme_rows(ideal, slopes) for block in self._blocks)
        return self if (first, second) == self._blocks else CombinedRows(first, second)

    def mirrored(self, signs: Floats) -> Reference:
        return CombinedRows(*(block.mirrored(signs) for block in self._blocks))

    def deviations(self, centre: Floats) -> Floats:
        return np.concatenate([block.deviations(centre) for block in self._blocks], axis=-2)
