"""The least gap that one newcomer can leave between two originals, closed in on from both sides."""

from typing import NamedTuple

import numpy as np

from ...engine import ExplicitRows
from ...model import ROUNDING, Floats, Ints, divide
from .gap_bounds import BOUNDS, Cells, GapBounds, weighed
from .newcomer_model import NewcomerModel

_FIRST_CELLS = 8
_MAX_ROUNDS = 14
#: A cell or a slice is cut into this many.
_PIECES = 4
#: A round bounds this many slices anew, and first cuts the lowest few of them.
_SLICES_AT_ONCE, _SLICES_CUT = 32, 4
#: The most terms that a round may hold in memory.
_MAX_TERMS = 2_000_000
#: What a round costs before its size counts, in terms.
_OVERHEAD = 15_000


class Worst(NamedTuple):
    """The least gap found, and the prepared newcomer that leaves it."""

    gap: float
    newcomer: Floats


class OriginalsUnderNewcomer:
    """All the originals on one model: what their searches share."""

    def __init__(self, model: NewcomerModel) -> None:
        self.model = model
        self.edges = model.edges(_FIRST_CELLS)
        self.leads, self.lags = model.sums()
        self._units, diversities = model.at(self.edges)
        self._least = diversities.min(axis=0) * (1 - model.room)
        self._most = diversities.max(axis=0) * (1 + model.room)
        #: The least and the greatest that the normaliser can be.
        self.reach = np.array([model.normaliser(self._least), model.normaliser(self._most)])

    def rough_floors(self, first: Ints, second: Ints) -> Floats:
        """A quick lower bound for many pairs, with each range as one cell. It settles those that lie far apart.

        A newcomer adds at most |a − b|^α to the better one's gains, and as much to the worse one's losses.
        """
        model = self.model
        a, b = model.values[first], model.values[second]
        behind = np.where(model.scorer.cost, a - b, b - a)
        noise = 4 * ROUNDING * np.maximum(np.abs(model.low), np.abs(model.high))
        harm = np.where((behind > -noise) & (a != b), (np.abs(behind) + noise) ** model.alpha, 0)
        harm += 2 * model.room * (model.high - model.low) ** model.alpha
        gain = self.leads[first] * (1 - model.room) - self.leads[second] * (1 + model.room) - harm
        loss = self.lags[first] * (1 + model.room) - self.lags[second] * (1 - model.room) + harm
        small, large = self._units.min(axis=0), self._units.max(axis=0)
        gain *= np.where(gain > 0, small, large)
        loss *= np.where(loss > 0, large, small)
        parts = weighed(model, gain, loss, self._least / self.reach[1], self._most / self.reach[0])
        return _sure(parts.sum(axis=1))


class PairBoundSearch:
    """One pair. No newcomer takes its gap below `floor`, and `worst` is the nearest that one has come."""

    def __init__(self, field: OriginalsUnderNewcomer, first: int, second: int, floor: float) -> None:
        self._model = model = field.model
        self._pair = pair = model.values[[first, second]]
        self._leads, self._lags = field.leads[[first, second], None], field.lags[[first, second], None]
        self._edges = np.sort(np.concatenate([field.edges, np.clip(pair, model.low, model.high)]), axis=0)
        # A gap within rounding counts as none, which bends the terms slightly just beside each of the two values.
        apart, noise = np.abs(pair[0] - pair[1]), 4 * ROUNDING * np.abs(pair).max(axis=0)
        bend = (apart + noise) ** model.alpha - np.maximum(apart - noise, 0) ** model.alpha
        self._bend = np.where(apart > 0, bend, 0)
        self._slices, self._floors = field.reach[None], np.array([floor])
        self._rounds = 0
        self.worst = Worst(np.inf, pair[0])

    @property
    def floor(self) -> float:
        return float(self._floors.min())

    @property
    def spent(self) -> bool:
        return self._rounds == _MAX_ROUNDS or self._edges.size * _SLICES_AT_ONCE > _MAX_TERMS

    def refine(self) -> int:
        """Bound the lowest slices anew, then cut the cells that hold the bound down. Returns the work done."""
        model = self._model
        edges: Floats = self._edges
        units, diversities = model.at(edges)
        leads, lags = (np.swapaxes(sums, 0, 1) for sums in self._newcomer_sums())
        leads, lags = leads + self._leads, lags + self._lags
        gains, losses = leads[0] - leads[1], lags[0] - lags[1]
        cells = Cells(
            _least_product(_lesser(gains) - self._slack(leads), units),
            -_least_product(_lesser(-losses) - self._slack(lags), units),
            _lesser(diversities) * (1 - model.room),
            _greater(diversities) * (1 + model.room),
        )
        slices, inherited = self._take_slices()
        bounds = BOUNDS[model.coupling](model, cells, slices)
        self._slices = np.concatenate([self._slices, slices])
        self._floors = np.concatenate([self._floors, np.maximum(_sure(bounds.floors), inherited)])
        self._try_ends(bounds, slices, gains * units, losses * units, diversities)
        self._cut_cells(bounds.threats)
        self._rounds += 1
        passes = 4 if model.coupling == "total" else 1
        return passes * (_OVERHEAD + edges.size * len(slices)) + 8 * edges.size + len(edges) * model.cells_each

    def _newcomer_sums(self) -> tuple[Floats, Floats]:
        return self._model.oriented(*ExplicitRows(self._edges[:, None]).power_sums(self._pair, self._model.alpha))

    def _slack(self, sums: Floats) -> Floats:
        return np.asarray(self._model.room * _greater(sums[0] + sums[1]) + self._bend)

    def _take_slices(self) -> tuple[Floats, Floats]:
        """Take the lowest slices off the list, and cut the very lowest. Each piece starts from its slice's floor."""
        hopeful = max(1, int((self._floors < self.worst.gap).sum()))
        taken, kept = np.split(np.argsort(self._floors), [min(hopeful, _SLICES_AT_ONCE)])
        slices, floors = self._slices[taken], self._floors[taken]
        self._slices, self._floors = self._slices[kept], self._floors[kept]
        if self._model.coupling in ("fixed", "mean"):
            return slices, floors
        low, high = slices[:_SLICES_CUT, :1], slices[:_SLICES_CUT, 1:]
        count = _PIECES * (_SLICES_CUT // len(low))
        ends = np.minimum(low * (high / low) ** (np.arange(count + 1) / count), high)
        ends[:, -1:] = high
        pieces = np.stack([ends[:, :-1].ravel(), ends[:, 1:].ravel()], axis=1)
        inherited = np.repeat(floors[:_SLICES_CUT], count)
        return np.concatenate([pieces, slices[_SLICES_CUT:]]), np.concatenate([inherited, floors[_SLICES_CUT:]])

    def _try_ends(self, bounds: GapBounds, slices: Floats, gains: Floats, losses: Floats, diversities: Floats) -> None:
        """Make a real newcomer for each slice, from the more harmful end of each cell that set its floor."""
        model, columns = self._model, np.arange(self._edges.shape[1])

        def parts(places: Ints, share: Floats) -> Floats:
            gain, loss = model.factors(share)
            return np.asarray(gain * gains[places, columns] - loss * losses[places, columns])

        ends = np.stack([bounds.picks, bounds.picks + 1])
        share = np.minimum(diversities[ends, columns] / slices[:, 1:], 1)
        places = bounds.picks + (parts(ends, share) - bounds.prices[:, None] * share).argmin(axis=0)
        chosen = diversities[places, columns]
        gaps = parts(places, divide(chosen, model.normaliser(chosen)[:, None])).sum(axis=1)
        if gaps.min() < self.worst.gap:
            self.worst = Worst(float(gaps.min()), self._edges[places[gaps.argmin()], columns])

    def _cut_cells(self, threats: Floats) -> None:
        edges, columns = self._edges, np.arange(self._edges.shape[1])
        widths = np.diff(edges, axis=0)
        chosen = np.argsort(np.where(widths > 0, threats, np.inf), axis=0)[: max(3, len(edges) // 8)]
        steps = np.arange(1, _PIECES)[:, None, None] / _PIECES
        cuts = np.minimum(edges[chosen, columns] + steps * widths[chosen, columns], edges[-1])
        self._edges = np.sort(np.concatenate([edges, *cuts]), axis=0)


def _lesser(at_edges: Floats) -> Floats:
    return np.asarray(np.minimum(at_edges[:-1], at_edges[1:]))


def _greater(at_edges: Floats) -> Floats:
    return np.asarray(np.maximum(at_edges[:-1], at_edges[1:]))


def _least_product(least: Floats, units: Floats) -> Floats:
    return np.asarray(np.minimum(least * units[:-1], least * units[1:]))


def _sure(floors: Floats) -> Floats:
    """A bound that overflowed into NaN says nothing."""
    return np.where(np.isnan(floors), -np.inf, floors)
