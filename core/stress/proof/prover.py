"""Deciding whether pairs of originals keep their order against any one newcomer, under one guard.

`safe` rests on a lower bound on every gap. `broken` rests on a newcomer that the ordinary scoring confirms.
"""

from functools import cached_property

import numpy as np

from ...engine import TIE, CombinedRows, ExplicitRows, Guard, top_reversals
from ...methods import Scores
from ...model import Floats, Ints, SteadyrankError, quoted_list
from ..what_if import WhatIfRunner
from .coverage import uncovered_reason
from .newcomer_model import NewcomerModel
from .outcome import Effort, Outcome
from .pair_search import PairBoundSearch, WorstNewcomer
from .range_bounds import RangeBounds
from .several import SeveralNewcomers

_PAIR_CELLS_AT_ONCE = 100_000
#: A quick look for a reversal tries this many of the closest neighbours. It pays off in a ranking ten times as long.
_CLOSEST_PAIRS = 50
_MANY_PAIRS = 10 * _CLOSEST_PAIRS
#: The worst newcomer is rounded to a criterion's usual decimals plus the first of these that keeps its harm.
_EXTRA_DECIMALS = (0, 1, 3)
#: A rounded newcomer keeps the harm if its gap is within this share of the exact one's.
_SAME_HARM = 1e-5


class Prover:
    """The originals' ranking under one guard, and what can be proved about it.

    Originals are given by their rows in the matrix.
    """

    def __init__(self, runner: WhatIfRunner, guard: Guard) -> None:
        self._runner, self._guard, self._ranges = runner, guard, runner.ranges
        self._originals = runner.context.before
        self._scores = runner.context.scores(self._originals, guard)
        self.ranks = self._scores.ranks()
        #: The originals' rows, best first.
        self.order: Ints = np.argsort(self.ranks, kind="stable")
        #: The first score less the last.
        self.spread = float(np.ptp(self._scores.total))

    @cached_property
    def uncovered_reason(self) -> str:
        """Why nothing can be proved about these settings or these values, or "" if something can."""
        if self._runner.scorer.rules_out_reversal(self._guard):
            return ""
        return uncovered_reason(self._runner.scorer) or self._model.uncovered_reason()

    def gap(self, first: int, second: int) -> float:
        """Return the first's score less the second's, with no newcomer."""
        return float(self._scores.total[first] - self._scores.total[second])

    def decide_winner(self, effort: Effort) -> Outcome:
        """Decide whether the winner holds, which it does if it holds against every rival."""
        rivals = self.order[1:]
        return self.decide_pairs(np.repeat(self.order[0], len(rivals)), rivals, effort)

    def most_newcomers(self, limit: int) -> int:
        """Return the most newcomers, up to `limit`, against which a winner that is safe from one is proved to hold.

        Every smaller number is proved too. There is a bound for several under the `monotone` variant alone.
        """
        winner, rivals = self.order[0], self.order[1:]
        # A winner that is safe from one newcomer ties with none but its twins, and those ties last.
        rivals = rivals[self.ranks[rivals] > 1]
        if not len(rivals):
            return limit
        if self._runner.scorer.settings.variant != "monotone":
            return 1
        with np.errstate(all="ignore"):
            several, count = SeveralNewcomers(self._range_bounds, winner, rivals), 1
            while several.is_covered and count < limit and several.proves(count + 1):
                count += 1
        return count

    def decide_order(self, effort: Effort) -> Outcome:
        """Decide whether the whole order holds, which it does if each pair of neighbours does."""
        first, second = self.order[:-1], self.order[1:]
        if effort.status_only and len(first) > _MANY_PAIRS:
            # Any reversal decides the claim, and among so many pairs one of the closest nearly always reverses.
            outcome = self.decide_pairs(first[self._closest], second[self._closest], effort)
            if outcome.status == "broken":
                return outcome
        return self.decide_pairs(first, second, effort)

    def decide_pairs(self, first: Ints, second: Ints, effort: Effort) -> Outcome:
        """Decide whether each of `first` stays ahead of its partner in `second`, or tied with it if they tie."""
        if self.uncovered_reason:
            return Outcome("undecided", reason=self.uncovered_reason)
        if self._runner.scorer.rules_out_reversal(self._guard):
            return self._safe_by_construction(first, second)
        first, second = self._pairs_to_bound(first, second)
        if not len(first):
            return Outcome("safe")
        # An overflow only makes a bound useless: see `gap_bounds.without_nan`.
        with np.errstate(all="ignore"):
            pair, worst, lower_bound = self._search(first, second, effort)
            outcome = self._conclude(pair, self._newcomers_to_check(pair, worst, effort), lower_bound)

        # Where the searched range stops short of the newcomer's real one, a reversal still counts, but safety does not.
        unsearched = np.flatnonzero(self._runner.stops_short_of_zero & self._model.can_weigh)
        if outcome.status == "safe" and len(unsearched):
            names = quoted_list(self._model.criteria[j] for j in unsearched)
            reason = f"The proof does not cover {names}, where a newcomer's cost can approach 0 and is replaced by 1/x."
            return outcome._replace(status="undecided", margin=None, reason=reason)
        return outcome

    def reversal_by(self, newcomer: Floats) -> Outcome | None:
        """Return the order as broken by this newcomer, or None if it reverses none of the closest neighbours."""
        rows = np.union1d(self.order[self._closest], self.order[self._closest + 1])
        try:
            scores = self._scores_with(newcomer[None], rows)
        except SteadyrankError:
            return None
        reversals = top_reversals(self.ranks[rows], scores.ranks()[0], 1)
        if not reversals:
            return None
        i, j, _ = reversals[0]
        gap = float(scores.total[0, i] - scores.total[0, j])
        return Outcome("broken", margin=gap, least_found=gap, pair=(int(rows[i]), int(rows[j])), newcomer=newcomer)

    @cached_property
    def _model(self) -> NewcomerModel:
        # Replacing a cost by 1/x swaps the ends of its range.
        low, high = np.sort(self._runner.scorer.prepare(np.stack([self._ranges.low, self._ranges.high])), axis=0)
        with np.errstate(all="ignore"):
            return NewcomerModel(self._runner, self._guard, low, high)

    @cached_property
    def _range_bounds(self) -> RangeBounds:
        return RangeBounds(self._model)

    @cached_property
    def _closest(self) -> Ints:
        """The positions in `order` of the originals with the least lead over the next."""
        gaps = -np.diff(self._scores.total[self.order])
        if len(gaps) <= _CLOSEST_PAIRS:
            return np.arange(len(gaps))
        return np.argpartition(np.where(gaps > 0, gaps, np.inf), _CLOSEST_PAIRS)[:_CLOSEST_PAIRS]

    def _safe_by_construction(self, first: Ints, second: Ints) -> Outcome:
        """Return the outcome where the scores ignore who is present, so that no gap can move.

        The margin is the least of today's gaps, less the width of a tie for rounding.
        """
        apart = self.ranks[first] != self.ranks[second]
        first, second = first[apart], second[apart]
        if not len(first):
            return Outcome("safe")
        total, size = self._scores.total, self._scores.size
        gaps = total[first] - total[second]
        lower_bounds = gaps - TIE * np.minimum(size[first], size[second])
        k = int(lower_bounds.argmin())
        pair = int(first[k]), int(second[k])
        return Outcome("safe", margin=float(lower_bounds[k]), least_found=float(gaps[k]), pair=pair)

    def _pairs_to_bound(self, first: Ints, second: Ints) -> tuple[Ints, Ints]:
        """Return the pairs whose gap a newcomer might make negative.

        Twins, which are equal on every criterion that counts, tie for ever and are left out. Any other tie can break
        either way, so it is listed in both orders.
        """
        values = self._originals.values
        tied = self.ranks[first] == self.ranks[second]
        breakable_tie = tied.copy()
        breakable_tie[tied] = ((values[first[tied]] != values[second[tied]]) & self._model.can_separate).any(axis=1)
        not_twins = ~tied | breakable_tie
        return np.append(first[not_twins], second[breakable_tie]), np.append(second[not_twins], first[breakable_tie])

    def _search(self, first: Ints, second: Ints, effort: Effort) -> tuple[tuple[int, int], WorstNewcomer, float]:
        """Return the pair with the least gap found, the newcomer that leaves it, and a lower bound for all the pairs.

        Every pair starts with a quick bound. Each step refines the pair whose bound is lowest, so most pairs are never
        searched at all.
        """
        chunk_count = 1 + len(first) * self._originals.values.shape[1] // _PAIR_CELLS_AT_ONCE
        chunks = np.array_split(np.arange(len(first)), chunk_count)
        lower_bounds = np.concatenate([self._range_bounds.lower_bounds(first[part], second[part]) for part in chunks])
        # The same bounds, with +∞ for each pair whose search is exhausted.
        queue = lower_bounds.copy()
        searches: dict[int, PairBoundSearch] = {}
        closest, least_found, work = int(lower_bounds.argmin()), np.inf, 0
        while work < effort.terms and queue.min() < np.inf:
            k = int(queue.argmin())
            if searches and effort.is_enough(queue[k], least_found):
                break
            if k not in searches:
                searches[k] = PairBoundSearch(self._range_bounds, first[k], second[k], lower_bounds[k])
            search = searches[k]
            work += search.refine()
            lower_bounds[k] = search.lower_bound
            queue[k] = np.inf if search.is_exhausted else search.lower_bound
            if search.worst.gap < least_found:
                closest, least_found = k, search.worst.gap
        return (int(first[closest]), int(second[closest])), searches[closest].worst, float(lower_bounds.min())

    def _newcomers_to_check(self, pair: tuple[int, int], worst: WorstNewcomer, effort: Effort) -> Floats:
        """Return the worst newcomer in ranked numbers, as rows with ever more decimals. The last row is exact.

        A value that is one of the pair's own, or an end of the range, is never rounded.
        """
        ranges = self._ranges
        # Preparing prepared values gives the ranked numbers back.
        exact = np.clip(self._runner.scorer.prepare(worst.values), ranges.low, ranges.high)
        if effort.status_only:
            return exact[None]
        pair_values = self._runner.analysis.problem.values[list(pair)]
        stays_exact = (exact == [*pair_values, ranges.low, ranges.high]).any(axis=0)
        rows = []
        for extra in _EXTRA_DECIMALS:
            finer = ranges._replace(decimals=tuple(decimals + extra for decimals in ranges.decimals))
            rows.append(np.where(stays_exact, exact, finer.rounded(exact)))
        return np.array([*rows, exact])

    def _conclude(self, pair: tuple[int, int], newcomers: Floats, lower_bound: float) -> Outcome:
        """Return the outcome of a search, after checking its worst newcomer with the ordinary scoring.

        The search's own arithmetic never counts as a reversal, and a bound above the checked gap never counts as proof.
        """
        try:
            newcomer, gap, reverses = self._first_as_harmful(pair, newcomers)
        except SteadyrankError:
            return Outcome("undecided", reason="Some newcomers make the scores too large to compute.")
        if reverses:
            return Outcome("broken", margin=gap, least_found=gap, pair=pair, newcomer=newcomer)
        if 0 < lower_bound <= gap:
            return Outcome("safe", margin=lower_bound, least_found=gap, pair=pair)
        if self.ranks[pair[0]] == self.ranks[pair[1]]:
            reason = "No newcomer was found to break a tie, but the proof cannot show that a tie lasts."
        else:
            reason = "No newcomer was found to reverse a pair, but the bound did not rise above 0 in the work allowed."
        return Outcome("undecided", least_found=gap, pair=pair, reason=reason)

    def _first_as_harmful(self, pair: tuple[int, int], newcomers: Floats) -> tuple[Floats, float, bool]:
        """Return the first newcomer that is as harmful as the last, its gap, and whether it reverses the pair."""
        scores = self._scores_with(newcomers, np.array(pair))
        gaps, ranks = scores.total[:, 0] - scores.total[:, 1], scores.ranks()
        reverses = np.sign(ranks[:, 1] - ranks[:, 0]) != np.sign(self.ranks[pair[1]] - self.ranks[pair[0]])
        as_harmful = (gaps <= gaps[-1] + _SAME_HARM * abs(gaps[-1])) & (reverses == reverses[-1])
        k = int(as_harmful.argmax())
        return newcomers[k], float(gaps[k]), bool(reverses[k])

    def _scores_with(self, newcomers: Floats, rows: Ints) -> Scores:
        """Return the scores of the originals in `rows` when each newcomer arrives alone, of shape (newcomers, rows)."""
        context, scorer = self._runner.context, self._runner.scorer
        present = CombinedRows(self._originals.block, ExplicitRows(scorer.prepare(newcomers)[:, None]))
        basis = scorer.basis(context.reference_builder.reference(self._guard, present))
        return scorer.score(self._originals.block.take(rows), basis)
