"""Rankings with each uncertain cell drawn within its range."""

from collections.abc import Iterator

import numpy as np

from ..decision import Spreads, made_final, spreads_of
from ..engine import Reference, Rows, Union, Yardstick
from ..model import Analysis, Floats, Ints, divide
from ..results import Stage
from .options import StressOptions
from .what_if import MIN_DRAWS, Probe, usable, watched_count

#: What all the draws of moved values may cost, and one batch of them, in cells.
_MOST_CELLS = 30_000_000
_CELLS_AT_ONCE = 500_000


def first_place_share(analysis: Analysis) -> float | None:
    """How often the final winner stays first when each uncertain cell is drawn within its range.

    The draws are those of the stress test with its default options. On a large matrix the cells of the top 30 are
    drawn, and the others stay at their means. Of several winners, the first is meant.

    Args:
        analysis: The originals, the changes and the settings.

    Returns:
        A share from 0 to 1, or None if every cell of those who are ranked is certain.

    Raises:
        SteadyrankError: if the settings cannot be used on these values.
    """
    if len(analysis.problem.alternatives) - len(analysis.removed) + len(analysis.added) < 2:
        return None
    final = made_final(analysis).problem
    spreads = spreads_of(final)
    if spreads is None:
        return None
    stage, options = Stage(analysis), StressOptions()
    ranks = stage.scores(stage.after, stage.guard).ranks()
    places = np.argsort(ranks, kind="stable")[: watched_count(stage.after.values)]
    rows = [final.alternatives.index(stage.after.names[i]) for i in places]
    redraw = _Redraw(stage, places, Spreads(*(array[rows] for array in spreads)), options.seed)
    firsts = [redraw.ranks(size)[:, 0] == 1 for size in batch_sizes(stage, options.draws)]
    return float(np.concatenate(firsts).mean())


def drawn_ranks(probe: Probe, spreads: Spreads, options: StressOptions) -> Iterator[Ints]:
    """Batches of the watched originals' ranks."""
    redraw = _Redraw(probe.stage, probe.places, Spreads(*(array[probe.places] for array in spreads)), options.seed)
    return map(redraw.ranks, probe.tracked("Drawing the uncertain cells", batch_sizes(probe.stage, options.draws)))


def batch_sizes(stage: Stage, wanted: int) -> list[int]:
    """How many times to move all the watched values, batch by batch: `wanted` in all, unless that is too costly."""
    count, criteria = stage.after.values.shape
    watched, level = watched_count(stage.after.values), stage.guard.level or 0
    # Moved values meet each other, and the unwatched rows at a cost that grows slowly with their number.
    meetings = watched * (watched // 2 + min(count - watched, 300))
    listed = (count + level) if stage.scorer.visits_rows else 0
    draws = min(wanted, max(MIN_DRAWS, _MOST_CELLS // ((meetings + level + 4 * listed) * criteria)))
    step = max(1, _CELLS_AT_ONCE // ((watched + listed) * criteria))
    return [min(step, draws - start) for start in range(0, draws, step)]


class _Redraw:
    """The alternatives at `places` of the final field, with their `spreads`. Each draw is ranked as a new matrix."""

    def __init__(self, stage: Stage, places: Ints, spreads: Spreads, seed: int) -> None:
        self._stage, self._spreads = stage, spreads
        self._values = stage.after.values[places]
        self._random = np.random.default_rng([seed, 4])
        self._is_original = places < len(stage.kept)
        self._other_present = _rest(stage.after.values, places)
        self._other_originals = self._other_present
        if stage.after is not stage.before:
            self._other_originals = _rest(stage.before.values, stage.kept[places[self._is_original]])

    def ranks(self, draws: int) -> Ints:
        stage, scorer, spreads = self._stage, self._stage.scorer, self._spreads
        drawn = scorer.prepare(usable(stage, stage.ranked(self._drawn(draws))))
        rows = np.where(spreads.low < spreads.high, drawn, self._values)
        present = originals = _joined(self._other_present, rows)
        if stage.after is not stage.before:
            originals = _joined(self._other_originals, rows[:, self._is_original])
        reference = Yardstick(originals, scorer.cost, stage.bounds).reference(stage.guard, present)
        return scorer.score(rows, scorer.basis(reference)).ranks()

    def _drawn(self, draws: int) -> Floats:
        """Evenly, or from the triangle through the inverse of its distribution function."""
        low, high, likely = self._spreads
        even = self._random.random((draws, *low.shape))
        peak = divide(np.nan_to_num(likely - low), high - low)
        peaked = np.where(even < peak, np.sqrt(even * peak), 1 - np.sqrt((1 - even) * (1 - peak)))
        return np.asarray(low + np.where(np.isnan(likely), even, peaked) * (high - low))


def _rest(values: Floats, places: Ints) -> Rows | None:
    rest = np.delete(values, places, axis=0)
    return Rows(rest) if len(rest) else None


def _joined(fixed: Rows | None, drawn: Floats) -> Reference:
    if fixed is None:
        return Rows(drawn)
    return Union(fixed, Rows(drawn)) if drawn.shape[-2] else fixed
