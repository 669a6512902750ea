"""Rankings with each uncertain cell drawn within its range."""

from collections.abc import Iterator

import numpy as np

from ..decision import Analysis, ValueRanges, made_final, value_ranges_of
from ..engine import CombinedRows, ExplicitRows, Reference, ReferenceBuilder
from ..model import Floats, Ints, divide
from ..results import ScoringContext
from .options import StressOptions
from .what_if import MIN_DRAWS, WhatIfRunner, usable, watched_count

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
    spreads = value_ranges_of(final)
    if spreads is None:
        return None
    context, options = ScoringContext(analysis), StressOptions()
    ranks = context.scores(context.after, context.guard).ranks()
    places = np.argsort(ranks, kind="stable")[: watched_count(context.after.values)]
    rows = [final.alternatives.index(context.after.names[i]) for i in places]
    redraw = _Redraw(context, places, ValueRanges(*(array[rows] for array in spreads)), options.seed)
    firsts = [redraw.ranks(size)[:, 0] == 1 for size in batch_sizes(context, options.draws)]
    return float(np.concatenate(firsts).mean())


def drawn_ranks(runner: WhatIfRunner, spreads: ValueRanges, options: StressOptions) -> Iterator[Ints]:
    """Batches of the watched originals' ranks."""
    redraw = _Redraw(
        runner.context, runner.places, ValueRanges(*(array[runner.places] for array in spreads)), options.seed
    )
    return map(redraw.ranks, runner.tracked("Drawing the uncertain cells", batch_sizes(runner.context, options.draws)))


def batch_sizes(context: ScoringContext, wanted: int) -> list[int]:
    """How many times to move all the watched values, batch by batch: `wanted` in all, unless that is too costly."""
    count, criteria = context.after.values.shape
    watched, level = watched_count(context.after.values), context.guard.level or 0
    # Moved values meet each other, and the unwatched rows at a cost that grows slowly with their number.
    meetings = watched * (watched // 2 + min(count - watched, 300))
    listed = (count + level) if context.scorer.visits_rows else 0
    draws = min(wanted, max(MIN_DRAWS, _MOST_CELLS // ((meetings + level + 4 * listed) * criteria)))
    step = max(1, _CELLS_AT_ONCE // ((watched + listed) * criteria))
    return [min(step, draws - start) for start in range(0, draws, step)]


class _Redraw:
    """The alternatives at `places` of the final field, with their `spreads`. Each draw is ranked as a new matrix."""

    def __init__(self, context: ScoringContext, places: Ints, spreads: ValueRanges, seed: int) -> None:
        self._context, self._spreads = context, spreads
        self._values = context.after.values[places]
        self._random = np.random.default_rng([seed, 4])
        self._is_original = places < len(context.kept)
        self._other_present = _rest(context.after.values, places)
        self._other_originals = self._other_present
        if context.after is not context.before:
            self._other_originals = _rest(context.before.values, context.kept[places[self._is_original]])

    def ranks(self, draws: int) -> Ints:
        context, scorer, spreads = self._context, self._context.scorer, self._spreads
        drawn = scorer.prepare(usable(context, context.with_ideal_distances(self._drawn(draws))))
        rows = np.where(spreads.low < spreads.high, drawn, self._values)
        present = originals = _joined(self._other_present, rows)
        if context.after is not context.before:
            originals = _joined(self._other_originals, rows[:, self._is_original])
        reference = ReferenceBuilder(originals, scorer.cost, context.bounds).reference(context.guard, present)
        return scorer.score(rows, scorer.basis(reference)).ranks()

    def _drawn(self, draws: int) -> Floats:
        """Evenly, or from the triangle through the inverse of its distribution function."""
        low, high, likely = self._spreads
        even = self._random.random((draws, *low.shape))
        peak = divide(np.nan_to_num(likely - low), high - low)
        peaked = np.where(even < peak, np.sqrt(even * peak), 1 - np.sqrt((1 - even) * (1 - peak)))
        return np.asarray(low + np.where(np.isnan(likely), even, peaked) * (high - low))


def _rest(values: Floats, places: Ints) -> ExplicitRows | None:
    rest = np.delete(values, places, axis=0)
    return ExplicitRows(rest) if len(rest) else None


def _joined(fixed: ExplicitRows | None, drawn: Floats) -> Reference:
    if fixed is None:
        return ExplicitRows(drawn)
    return CombinedRows(fixed, ExplicitRows(drawn)) if drawn.shape[-2] else fixed
