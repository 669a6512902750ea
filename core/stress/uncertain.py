"""Rankings with each uncertain cell drawn within its range."""

from collections.abc import Iterator

import numpy as np

from ..decision import Analysis, ValueRanges, made_final, value_ranges_of
from ..engine import CombinedRows, ExplicitRows, Reference, ReferenceBuilder
from ..model import Floats, Ints, divide
from ..results import ScoringContext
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
    """Return how often the final winner stays first when each uncertain cell is drawn within its range.

    The draws are those of the stress test with its default options. On a large matrix the cells of the top 30 are
    drawn, and the others stay at their means. Of several winners, the first is meant.

    Args:
        analysis: The originals, the changes and the settings.

    Returns:
        A share from 0 to 1, or None if every cell of those who are ranked is certain.

    Raises:
        SteadyrankError: if the settings cannot be used on these values.
    """
    present_count = len(analysis.problem.alternatives) - len(analysis.removed) + len(analysis.added)
    if present_count < 2:
        return None
    final = made_final(analysis).problem
    cell_ranges = value_ranges_of(final)
    if cell_ranges is None:
        return None
    context, options = ScoringContext(analysis), StressOptions()
    ranks = context.scores(context.after, context.guard).ranks()
    watched = np.argsort(ranks, kind="stable")[: watched_count(context.after.values)]
    rows_in_final = np.array([final.alternatives.index(context.after.names[i]) for i in watched])
    sampler = _CellSampler(context, watched, _take_rows(cell_ranges, rows_in_final), options)
    stays_first = [sampler.ranks(draws)[:, 0] == 1 for draws in batch_sizes(context, options.draws)]
    return float(np.concatenate(stays_first).mean())


def ranks_with_drawn_cells(runner: WhatIfRunner, cell_ranges: ValueRanges, options: StressOptions) -> Iterator[Ints]:
    """Yield batches of the watched originals' ranks, of shape (draws, watched)."""
    sampler = _CellSampler(runner.context, runner.watched, _take_rows(cell_ranges, runner.watched), options)
    for draws in runner.with_progress("Drawing the uncertain cells", batch_sizes(runner.context, options.draws)):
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


class _CellSampler:
    """Draws the cells of the `watched` rows of the final matrix within their ranges, and ranks each draw."""

    def __init__(
        self, context: ScoringContext, watched: Ints, cell_ranges: ValueRanges, options: StressOptions
    ) -> None:
        self._context, self._cell_ranges = context, cell_ranges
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
        drawn = scorer.prepare(with_positive_costs(context, context.with_ideal_distances(self._draw(draws))))
        is_uncertain = self._cell_ranges.low < self._cell_ranges.high
        rows = np.where(is_uncertain, drawn, self._values)
        present = originals = _combined(self._other_present, rows)
        if self._has_changes:
            originals = _combined(self._other_originals, rows[:, self._is_original])
        reference = ReferenceBuilder(originals, scorer.cost, context.bounds).reference(context.guard, present)
        return scorer.score(rows, scorer.basis(reference)).ranks()

    def _draw(self, draws: int) -> Floats:
        """Return own values of shape (draws, watched, criteria).

        A cell is drawn evenly or, if it has a likely value, from a triangular distribution. On a range from 0 to 1
        with its peak at c, an even draw u becomes √(u·c) if u < c, and otherwise 1 − √((1 − u)·(1 − c)).
        """
        low, high, likely = self._cell_ranges
        even = self._random.random((draws, *low.shape))
        peak = divide(np.nan_to_num(likely - low), high - low)
        triangular = np.where(even < peak, np.sqrt(even * peak), 1 - np.sqrt((1 - even) * (1 - peak)))
        return np.asarray(low + np.where(np.isnan(likely), even, triangular) * (high - low))


def _take_rows(cell_ranges: ValueRanges, rows: Ints) -> ValueRanges:
    return ValueRanges(*(array[rows] for array in cell_ranges))


def _combined(fixed: ExplicitRows | None, drawn: Floats) -> Reference:
    """Return the fixed rows together with the drawn ones. Either may have none, but not both."""
    if fixed is None:
        return ExplicitRows(drawn)
    return CombinedRows(fixed, ExplicitRows(drawn)) if drawn.shape[-2] else fixed
