"""`Proof`: what is proved under today's guard, for each pair of neighbours, and at other levels."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from functools import cached_property

import numpy as np
import pandas as pd

from ...decision import Analysis
from ...engine import Guard
from ..options import StressOptions
from ..what_if import Progress, WhatIfRunner
from .coverage import uncovered_reason
from .finding import Finding, confirmed_finding
from .levels import QUICK, THOROUGH, GuardOutcomes, OtherGuards, levels_to_try
from .outcome import Claim, Effort, Outcome, Status
from .prover import Prover

_EFFORT_PER_PAIR = Effort(1_500_000, tolerance=0.05)


def prove(analysis: Analysis, widen: float = 0.0, progress: Progress | None = None) -> Proof:
    """Prove or refute that no single newcomer can reverse the originals. Candidates and removals play no part.

    Args:
        analysis: The matrix and the settings.
        widen: How far the newcomer may go beyond each end of a criterion's range, as a share of the range.
        progress: Called as the levels are tried.

    Returns:
        A result whose parts are worked out when first read.

    Raises:
        SteadyrankError: if the settings cannot be used on these values.
    """
    checked_options = StressOptions(widen=widen)
    return Proof(WhatIfRunner(analysis, widen=checked_options.widen, progress=progress))


class Proof:
    """The result of `prove`."""

    def __init__(self, runner: WhatIfRunner) -> None:
        self._runner = runner
        self._other_guards = OtherGuards(runner, QUICK)
        self.analysis, self.widen = runner.analysis, runner.widen
        #: Why no level can be proved under these settings, or "" if they are covered.
        self.uncovered = uncovered_reason(runner.scorer)

    @cached_property
    def _prover(self) -> Prover:
        return Prover(self._runner, self._runner.guard)

    @cached_property
    def today(self) -> GuardOutcomes:
        """The outcomes under the analysis's own guard, before an ordinary comparison confirms them."""
        return GuardOutcomes(lambda: self._prover, THOROUGH, known_breakers=deque())

    @cached_property
    def winner(self) -> Finding:
        """Whether the winner keeps its lead among the originals."""
        return confirmed_finding(self._runner, self.today.winner, "winner")

    @cached_property
    def order(self) -> Finding:
        """Whether every pair keeps its order."""
        if self.today.order is self.today.winner and self.winner.status == "broken":
            return self.winner
        return confirmed_finding(self._runner, self.today.order, "order")

    @property
    def gravest(self) -> Finding | None:
        """The broken claim about the winner, or else that about the order, or None if neither is broken."""
        return next((finding for finding in (self.winner, self.order) if finding.status == "broken"), None)

    @property
    def lead_in_points(self) -> float | None:
        """The lead that a safe winner is proved to keep, on today's scale of points. None if there is no such lead."""
        if self.winner.status != "safe" or self.winner.margin is None:
            return None
        order, ranks = self._prover.order, self._prover.ranks
        lead = self._in_points(self.winner.margin, (int(order[0]), int(order[(ranks == 1).sum()])))
        return None if np.isnan(lead) else lead

    @property
    def is_covered(self) -> bool:
        """Whether anything can be proved about these values, under today's guard."""
        return not self._prover.uncovered_reason

    @cached_property
    def neighbours(self) -> pd.DataFrame:
        """The `status` and `margin` of each watched pair of neighbours, `first` and `second`, from the top down."""
        return self.neighbours_in_points.drop(columns="points")

    @cached_property
    def neighbours_in_points(self) -> pd.DataFrame:
        """The table `neighbours` with the further column `points`: the margin on today's scale of points."""
        names = self.analysis.problem.alternatives
        watched = self._prover.order[: len(self._runner.names)]
        rows = []
        for i in self._runner.with_progress("Proving each pair", range(len(watched) - 1)):
            first, second = int(watched[i]), int(watched[i + 1])
            outcome = self._pair_outcome(first, second)
            points = np.nan if outcome.margin is None else self._in_points(outcome.margin, (first, second))
            rows.append((names[first], names[second], outcome.status, outcome.margin, points))
        return pd.DataFrame(rows, columns=["first", "second", "status", "margin", "points"]).astype({"margin": float})

    @cached_property
    def levels_tried(self) -> tuple[int, ...]:
        """The levels at which the claims are decided, ascending. There are none if the settings are not covered."""
        if self.uncovered:
            return ()
        return levels_to_try(self.analysis.problem.values.size, self._runner.guard.level)

    @cached_property
    def levels(self) -> pd.DataFrame:
        """A row for each `level` tried.

        It has the status of the `winner`, with its `margin` and the `least_found` of its leads, the `spread` of the
        scores, the status of the `order`, and whether it has the `same_winner` and the `same_order` as today.
        Gaps are in raw scores, which `points_per_score` turns into the points of that level's ranking.
        """
        rows, context = [], self._runner.context
        for level, outcomes in self._each_level():
            winner = outcomes.winner.status, outcomes.winner.margin, outcomes.winner.least_found
            per_score = context.points_per_score(context.before, Guard("expanded", level))
            rows.append((level, *winner, outcomes.spread, outcomes.order.status, *self.alike(level), per_score))
        columns = ["level", "winner", "margin", "least_found", "spread", "order", "same_winner", "same_order"]
        return pd.DataFrame(rows, columns=[*columns, "points_per_score"]).astype(
            {"margin": float, "least_found": float}
        )

    def _in_points(self, margin: float, pair: tuple[int, int]) -> float:
        """Return a pair's margin on today's scale of points, or NaN if there are none.

        One more opponent widens raw gaps, so a bound can exceed today's gap. It is cut to that, and is still a bound.
        """
        context = self._runner.context
        return min(margin, self._prover.gap(*pair)) * context.points_per_score(context.before, self._runner.guard)

    def safe_level(self, claim: Claim) -> int | None:
        """Return the smallest level tried at which that level's `winner`, or its whole `order`, is proved safe."""
        return next((level for level, outcomes in self._each_level() if outcomes.status(claim) == "safe"), None)

    def status_under(self, guard: Guard, claim: Claim) -> Status:
        """Return what is proved under another guard, about that guard's `winner` or its whole `order`."""
        if self._runner.scorer.rules_out_reversal(guard):
            return "safe"
        outcomes = self._at_level(guard.level) if guard.level else self._other_guards.under(guard)
        return outcomes.status(claim) if outcomes else "undecided"

    def alike(self, level: int) -> tuple[bool, bool]:
        """Return whether a level has today's winner, and whether it has today's order."""
        outcomes = self._at_level(level)
        if outcomes is None:
            return False, False
        ranks, todays_ranks = outcomes.ranks, self._prover.ranks
        return np.array_equal(ranks == 1, todays_ranks == 1), np.array_equal(ranks, todays_ranks)

    def _pair_outcome(self, first: int, second: int) -> Outcome:
        # Today's two claims have already bounded their closest pairs, and more tightly.
        for outcome in (self.today.winner, self.today.order):
            if outcome.pair == (first, second) and outcome.status != "undecided":
                return outcome
        return self._prover.decide_pairs(np.array([first]), np.array([second]), _EFFORT_PER_PAIR)

    def _each_level(self) -> Iterator[tuple[int, GuardOutcomes]]:
        """Yield each level tried that can be used on these values, with its outcomes."""
        for level in self._runner.with_progress("Proving each level", self.levels_tried):
            if outcomes := self._at_level(level):
                yield level, outcomes

    def _at_level(self, level: int) -> GuardOutcomes | None:
        return self.today if Guard("expanded", level) == self._runner.guard else self._other_guards.at_level(level)
