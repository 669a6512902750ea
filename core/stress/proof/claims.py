"""Deciding whether some pairs keep their order against any one newcomer, under one guard."""

from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ...engine import FROZEN_GUARDS, TIE, CombinedRows, ExplicitRows, Guard, top_reversals
from ...methods import Scores
from ...model import Floats, Ints, SteadyrankError, quoted_list
from ..what_if import WhatIfRunner
from .newcomer_model import NewcomerModel, uncovered
from .pair_search import OriginalsUnderNewcomer, PairBoundSearch

Status: TypeAlias = Literal["safe", "broken", "undecided"]

_PAIR_CELLS_AT_ONCE = 100_000
_CLOSEST_PAIRS = 50


class Effort(NamedTuple):
    #: The work allowed, in terms. It is counted and not timed, so that every machine gives the same answer.
    terms: int
    #: Work on a decided claim stops when its bound is within this share of the least gap found. With None it stops
    #: at once, and the newcomer keeps all its digits.
    tolerance: float | None = None

    def is_enough(self, floor: float, least: float) -> bool:
        decided = least < 0 or floor > 0
        return decided and (self.tolerance is None or least - floor <= self.tolerance * abs(least))


class Outcome(NamedTuple):
    status: Status
    #: If safe, a lower bound on every gap, or None if no pair stands apart. If broken, the gap that `newcomer` leaves.
    margin: float | None = None
    #: The least gap that any newcomer was found to leave, and that pair's places in the matrix.
    least_found: float | None = None
    pair: tuple[int, int] | None = None
    #: If broken, the newcomer, in the numbers that are ranked.
    newcomer: Floats | None = None
    #: If undecided, why.
    reason: str = ""


class Claims:
    """The originals' ranking under one guard, and what can be proved about it."""

    def __init__(self, runner: WhatIfRunner, guard: Guard) -> None:
        self._runner, self._guard, self._ranges = runner, guard, runner.ranges
        self._values = runner.context.before.values
        self._scores = runner.context.scores(runner.context.before, guard)
        self.ranks = self._scores.ranks()
        self.order: Ints = np.argsort(self.ranks, kind="stable")
        self.spread = float(np.ptp(self._scores.total))

    @cached_property
    def obstacle(self) -> str:
        """Why nothing can be proved, if that is so."""
        if self._guard.name in FROZEN_GUARDS:
            return ""
        return uncovered(self._runner.scorer) or self._model.obstacle()

    @cached_property
    def _model(self) -> NewcomerModel:
        low, high = np.sort(self._runner.scorer.prepare(np.stack([self._ranges.low, self._ranges.high])), axis=0)
        with np.errstate(all="ignore"):
            return NewcomerModel(self._runner, self._guard, low, high)

    @cached_property
    def _field(self) -> OriginalsUnderNewcomer:
        with np.errstate(all="ignore"):
            return OriginalsUnderNewcomer(self._model)

    def reversal_by(self, newcomer: Floats) -> Outcome | None:
        """The order, as broken by a given newcomer, or None if that one reverses none of the closest pairs."""
        places = np.union1d(self.order[self._closest], self.order[self._closest + 1])
        try:
            scores = self._scores_with(newcomer[None], self._runner.context.before.block.take(places))
        except SteadyrankError:
            return None
        for i, j, _ in top_reversals(self.ranks[places], scores.ranks()[0], 1):
            gap = float(scores.total[0, i] - scores.total[0, j])
            return Outcome("broken", gap, gap, (int(places[i]), int(places[j])), newcomer)
        return None

    @cached_property
    def _closest(self) -> Ints:
        """The places in `order` of those with the least lead over the next."""
        gaps = -np.diff(self._scores.total[self.order])
        if len(gaps) <= _CLOSEST_PAIRS:
            return np.arange(len(gaps))
        return np.argpartition(np.where(gaps > 0, gaps, np.inf), _CLOSEST_PAIRS)[:_CLOSEST_PAIRS]

    def winner(self, effort: Effort) -> Outcome:
        """The winner holds if it holds against every rival."""
        return self.pairs(np.repeat(self.order[0], len(self.order) - 1), self.order[1:], effort)

    def whole_order(self, effort: Effort) -> Outcome:
        """The order holds if each pair of neighbours does."""
        first, second = self.order[:-1], self.order[1:]
        if effort.tolerance is None and len(first) > 10 * _CLOSEST_PAIRS:
            # Any reversal decides the claim, and among so many pairs one of the closest nearly always reverses.
            found = self.pairs(first[self._closest], second[self._closest], effort)
            if found.status == "broken":
                return found
        return self.pairs(first, second, effort)

    def pairs(self, first: Ints, second: Ints, effort: Effort) -> Outcome:
        """Whether each of `first` stays ahead of its partner in `second`, or level with it if they tie."""
        if self.obstacle:
            return Outcome("undecided", reason=self.obstacle)
        tied = self.ranks[first] == self.ranks[second]
        if self._guard.name in FROZEN_GUARDS:
            return self._by_construction(first[~tied], second[~tied])
        # Twins tie for ever. Any other tie can break either way.
        loose = tied.copy()
        loose[tied] = ((self._values[first[tied]] != self._values[second[tied]]) & self._model.live).any(axis=1)
        first, second = np.append(first[~tied | loose], second[loose]), np.append(second[~tied | loose], first[loose])
        if not len(first):
            return Outcome("safe")
        with np.errstate(all="ignore"):
            outcome = self._by_bounds(self._field, first, second, effort)
        endless = np.flatnonzero(self._runner.cut_short & self._model.counts)
        if outcome.status == "safe" and len(endless):
            names = quoted_list(self._model.criteria[j] for j in endless)
            reason = f"The proof does not cover {names}, where a newcomer's cost can approach 0 and is replaced by 1/x."
            return outcome._replace(status="undecided", margin=None, reason=reason)
        return outcome

    def _by_construction(self, first: Ints, second: Ints) -> Outcome:
        """The reference rows ignore who is present, so every gap stays as it is."""
        if not len(first):
            return Outcome("safe")
        total, size = self._scores.total, self._scores.size
        gaps = total[first] - total[second]
        floors = gaps - TIE * np.minimum(size[first], size[second])
        k = int(floors.argmin())
        return Outcome("safe", float(floors[k]), float(gaps[k]), (int(first[k]), int(second[k])))

    def _by_bounds(self, field: OriginalsUnderNewcomer, first: Ints, second: Ints, effort: Effort) -> Outcome:
        """Always work on the pair with the lowest bound, until that bound is near a gap that a newcomer leaves."""
        parts = np.array_split(np.arange(len(first)), 1 + len(first) * self._values.shape[1] // _PAIR_CELLS_AT_ONCE)
        floors = np.concatenate([field.rough_floors(first[part], second[part]) for part in parts])
        waiting, searches, work = floors.copy(), dict[int, PairBoundSearch](), 0
        closest, least = int(floors.argmin()), np.inf
        while work < effort.terms and waiting.min() < np.inf:
            k = int(waiting.argmin())
            if searches and effort.is_enough(waiting[k], least):
                break
            if k not in searches:
                searches[k] = PairBoundSearch(field, first[k], second[k], floors[k])
            work += searches[k].refine()
            floors[k] = searches[k].floor
            waiting[k] = np.inf if searches[k].spent else floors[k]
            if searches[k].worst.gap < least:
                closest, least = k, searches[k].worst.gap
        pair = int(first[closest]), int(second[closest])
        newcomer = self._runner.scorer.prepare(searches[closest].worst.newcomer)
        newcomer = np.clip(newcomer, self._ranges.low, self._ranges.high)
        spellings = newcomer[None] if effort.tolerance is None else self._roundings(pair, newcomer)
        return self._judged(pair, spellings, floors.min())

    def _roundings(self, pair: tuple[int, int], newcomer: Floats) -> Floats:
        """The newcomer with few digits, with more, and with all. The pair's own values and the ends stay exact."""
        ranges = self._ranges
        exact = (newcomer == [*self._runner.analysis.problem.values[list(pair)], ranges.low, ranges.high]).any(axis=0)
        finer = (ranges._replace(decimals=tuple(np.add(ranges.decimals, more).tolist())) for more in (0, 1, 3))
        return np.array([*(np.where(exact, newcomer, digits.rounded(newcomer)) for digits in finer), newcomer])

    def _judged(self, pair: tuple[int, int], spellings: Floats, floor: float) -> Outcome:
        """The engine has the last word on the worst newcomer: the bound's own arithmetic never breaks a pair."""
        try:
            newcomer, gap, reverses = self._scored(pair, spellings)
        except SteadyrankError:
            return Outcome("undecided", reason="Some newcomers make the scores too large to compute.")
        if reverses:
            return Outcome("broken", gap, gap, pair, newcomer)
        if 0 < floor <= gap:
            return Outcome("safe", float(floor), gap, pair)
        reason = "No newcomer was found to reverse a pair, but the bound did not rise above 0 in the work allowed."
        if self.ranks[pair[0]] == self.ranks[pair[1]]:
            reason = "No newcomer was found to break a tie, but the proof cannot show that a tie lasts."
        return Outcome("undecided", None, gap, pair, reason=reason)

    def _scored(self, pair: tuple[int, int], rows: Floats) -> tuple[Floats, float, bool]:
        """The first of `rows` that is as harmful as the last, the gap that it leaves, and whether it reverses."""
        scores = self._scores_with(rows, self._runner.context.before.block.take(np.array(pair)))
        gaps, ranks = scores.total[:, 0] - scores.total[:, 1], scores.ranks()
        reverses = np.sign(ranks[:, 1] - ranks[:, 0]) != np.sign(self.ranks[pair[1]] - self.ranks[pair[0]])
        k = int(np.argmax((gaps <= gaps[-1] + 1e-5 * abs(gaps[-1])) & (reverses == reverses[-1])))
        return rows[k], float(gaps[k]), bool(reverses[k])

    def _scores_with(self, newcomers: Floats, originals: Floats) -> Scores:
        """The scores of some originals when each of the `newcomers` arrives alone."""
        context, scorer = self._runner.context, self._runner.scorer
        field = CombinedRows(context.before.block, ExplicitRows(scorer.prepare(newcomers)[:, None]))
        return scorer.score(originals, scorer.basis(context.reference_builder.reference(self._guard, field)))
