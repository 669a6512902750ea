"""Rankings with each uncertain cell and weight drawn within its range."""

from collections.abc import Iterator

import numpy as np

from ..decision import Analysis, ValueRange, ValueRanges, own_values, value_ranges_of
from ..engine import CombinedRows, ExplicitRows, Reference, ReferenceBuilder
from ..model import Floats, Ints, shares
from ..results import ScoringContext, uncertain_weights
from .options import RandomStream, StressOptions, random_generator
from .what_if import MIN_DRAWS, WhatIfRunner, rows_except, watched_count, with_positive_costs

#: What all the draws of moved values may cost, and one batch of them, in cells.
_MAX_CELLS = 30_000_000
_CELLS_AT_ONCE = 500_000
#: Sums over many unwatched rows are done by a faster method, and cost no more than sums over this many.
_MAX_OPPONENT_COST = 300
#: A row that is read anew for each draw costs as much as this many opponents.
_REREAD_COST = 4


def first_place_share(analysis: Analysis) -> float | None:
    """Return how often the final winner stays first when each uncertain cell and weight is drawn within its range.

    The draws are those of the stress test with its default options. On a large matrix the cells of the top 30 are
    drawn, and the others stay at their means. Of several winners, the first is meant.

    Args:
        analysis: The originals, the changes and the settings.

    Returns:
        A share from 0 to 1, or None if the weights and the cells of those who are ranked are all certain.

    Raises:
        SteadyrankError: if the settings cannot be used on these values.
    """
    context, options = ScoringContext(analysis), StressOptions()
    if len(context.after.names) < 2 or not uncertain_things(context):
        return None
    ranks = context.scores(context.after, context.guard).ranks()
    sampler = _Sampler(context, np.argsort(ranks, kind="stable")[: watched_count(context.after.values)], options)
    stays_first = [sampler.ranks(draws)[:, 0] == 1 for draws in batch_sizes(context, options.draws)]
    return float(np.concatenate(stays_first).mean())


def uncertain_things(context: ScoringContext) -> list[str]:
    """Return "cell" if any cell of the final ranking is a range, and "weight" if any weight is."""
    has_cells = value_ranges_of(context.analysis, context.after.names) is not None
    return [*(["cell"] if has_cells else []), *(["weight"] if uncertain_weights(context) else [])]


def ranks_within_ranges(runner: WhatIfRunner, options: StressOptions) -> Iterator[Ints]:
    """Yield batches of the watched originals' ranks, of shape (draws, watched)."""
    sampler = _Sampler(runner.context, runner.watched, options)
    for draws in runner.with_progress("Drawing within the ranges", batch_sizes(runner.context, options.draws)):
        yield sampler.ranks(draws)


def batch_sizes(context: ScoringContext, wanted: int) -> list[int]:
    """Return the number of draws in each batch, when every draw moves all the watched values.

    They add up to `wanted`, unless that is too costly.
    """
    count, criteria = context.after.values.shape
    watched, level = watched_count(context.after.values), context.guard.level or 0
    # Each moved value is compared with the other moved values, and with the unwatched rows.
    comparisons = watched * (watched // 2 + min(count - watched, _MAX_OPPONENT_COST))
    reread_rows = (count + level) if context.scorer.visits_rows else 0
    cells_per_draw = (comparisons + level + _REREAD_COST * reread_rows) * criteria
    draws = min(wanted, max(MIN_DRAWS, _MAX_CELLS // cells_per_draw))
    step = max(1, _CELLS_AT_ONCE // ((watched + reread_rows) * criteria))
    return [min(step, draws - start) for start in range(0, draws, step)]


class _Sampler:
    """Draws the weights, and the cells of the `watched` rows of the final matrix, and ranks each draw."""

    def __init__(self, context: ScoringContext, watched: Ints, options: StressOptions) -> None:
        names = [context.after.names[i] for i in watched]
        own = own_values(context.analysis).loc[names].to_numpy()
        certain = ValueRanges(own, own, np.full(own.shape, np.nan))
        self._context, self._cell_ranges = context, value_ranges_of(context.analysis, names) or certain
        self._random_weights = random_generator(options, RandomStream.UNCERTAIN_WEIGHTS)
        self._values = context.after.values[watched]
        self._random = random_generator(options, RandomStream.UNCERTAIN_CELLS)
        self._has_changes = context.after is not context.before
        self._is_original = watched < len(context.kept)
        # The rows that are not drawn: among those present in the end, and among the originals.
        self._other_present = self._other_originals = rows_except(context.after.values, watched)
        if self._has_changes:
            self._other_originals = rows_except(context.before.values, context.kept[watched[self._is_original]])

    def ranks(self, draws: int) -> Ints:
        """Return ranks of shape (draws, watched). Each draw is a new matrix, with bounds and an anchor of its own."""
        context, scorer = self._context, self._context.scorer
        own = self._cell_ranges.quantiles(self._random.random((draws, *self._values.shape)))
        drawn = scorer.prepare(with_positive_costs(context, context.with_ideal_distances(own)))
        is_uncertain = self._cell_ranges.low < self._cell_ranges.high
        rows = np.where(is_uncertain, drawn, self._values)
        present = originals = _combined(self._other_present, rows)
        if self._has_changes:
            originals = _combined(self._other_originals, rows[:, self._is_original])
        reference = ReferenceBuilder(originals, scorer.cost, context.bounds).reference(context.guard, present)
        weights = scorer.weights(reference)
        if ranges := uncertain_weights(context):
            weights = shares(np.maximum(weights + self._weight_changes(ranges, draws), 0))
        return scorer.score(rows, scorer.basis(reference, weights)).ranks()

    def _weight_changes(self, ranges: dict[str, ValueRange], draws: int) -> Floats:
        """Return how the weights in use change when the stated ones are drawn, of shape (draws, criteria)."""
        context = self._context
        ends = [ranges.get(one.name, (one.weight, one.weight, None)) for one in context.criteria]
        even = self._random_weights.random((draws, len(ends)))
        drawn = np.maximum(ValueRanges(*np.array(ends, dtype=float).T).quantiles(even), 0)
        stated = shares(np.array(context.scorer.given))
        # Where the groups have weights, each group keeps its share.
        groups = np.array([one.group if context.origin.decision.group_weights else "" for one in context.criteria])
        for in_group in groups == np.unique(groups)[:, None]:
            drawn[:, in_group] = shares(drawn[:, in_group]) * stated[in_group].sum()
        return np.asarray(context.scorer.weighting_inputs.blend * (drawn - stated))


def _combined(fixed: ExplicitRows | None, drawn: Floats) -> Reference:
    """Return the fixed rows together with the drawn ones. Either may have none, but not both."""
    if fixed is None:
        return ExplicitRows(drawn)
    return CombinedRows(fixed, ExplicitRows(drawn)) if drawn.shape[-2] else fixed
