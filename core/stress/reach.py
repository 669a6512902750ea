"""How far the proof about the winner reaches: beyond the ranges, and to several newcomers. See docs/proof.md."""

from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..engine import top_reversals, winner_changed
from ..model import SteadyrankError
from .options import RandomStream, StressOptions, random_generator
from .proof.finding import Finding, confirmed_finding
from .proof.levels import THOROUGH
from .proof.outcome import Effort, Outcome
from .proof.prover import Prover
from .proof.result import Proof
from .what_if import WhatIfRunner
from .withdrawals import Withdrawals, try_withdrawals

#: How far beyond each end of the ranges the proof is tried, as shares of them.
WIDENINGS = (0.0, 0.1, 0.25, 0.5, 1.0, 2.0)
#: The most newcomers that the proof is tried for.
MAX_NEWCOMERS = 10
#: Where the proof is undecided, this many random newcomers are tried as counter-examples, within this many cells.
_DRAWS, _MAX_DRAW_CELLS = 500, 1_000_000


class Reach(NamedTuple):
    """What the winner is proved to hold against, and a withdrawal that it does not hold against."""

    #: The largest of 0, 0.1, 0.25, 0.5, 1 and 2 by which one newcomer may go beyond the ranges, or None.
    widen: float | None
    #: The most newcomers, up to 10, that may arrive together within the ranges.
    newcomers: int
    #: A loser whose withdrawal changes the winner, or None.
    withdrawal: str | None


class CounterExample(NamedTuple):
    """One newcomer that overturns the winner, and the least of the widenings in which one was found."""

    widen: float
    finding: Finding


class ReachSearch:
    """Works out the parts of a `Reach`, and the nearest counter-example. Only the counter-example uses random draws."""

    def __init__(self, runner: WhatIfRunner, proof: Proof, options: StressOptions) -> None:
        self._runner, self._proof, self._options = runner, proof, options

    @property
    def reach(self) -> Reach:
        return Reach(self.widen, self.newcomers, self.withdrawals.loser)

    @cached_property
    def outcomes(self) -> dict[float, Outcome]:
        """The outcome for the winner at each widening, up to the first that is broken. All wider ones then are."""
        effort, outcomes = Effort(THOROUGH.winner.terms), {}
        today = self._proof.today.winner
        for widen in self._runner.with_progress("Proving wider ranges", WIDENINGS):
            if widen == self._runner.widen or (widen < self._runner.widen and today.status == "safe"):
                outcomes[widen] = today
            else:
                outcomes[widen] = Prover(self._runner.widened(widen), self._runner.guard).decide_winner(effort)
            if outcomes[widen].status == "broken":
                break
        return outcomes

    @property
    def widen(self) -> float | None:
        return max((widen for widen, outcome in self.outcomes.items() if outcome.status == "safe"), default=None)

    @cached_property
    def newcomers(self) -> int:
        if self.widen is None:
            return 0
        if self._runner.scorer.rules_out_reversal(self._runner.guard):
            return MAX_NEWCOMERS
        return Prover(self._runner.widened(0), self._runner.guard).most_newcomers(MAX_NEWCOMERS)

    @cached_property
    def withdrawals(self) -> Withdrawals:
        return try_withdrawals(self._runner)

    @cached_property
    def counter_example(self) -> CounterExample | None:
        """The nearest newcomer that was found to overturn the winner, confirmed by an ordinary comparison."""
        for widen, outcome in self.outcomes.items():
            runner = self._runner.widened(widen)
            # Some far newcomers make the scores too large to compute.
            with suppress(SteadyrankError):
                found = self._drawn_reversal(runner) if outcome.status == "undecided" else outcome
                if found and (finding := confirmed_finding(runner, found, "winner")).status == "broken":
                    return CounterExample(widen, finding)
        return None

    def _drawn_reversal(self, runner: WhatIfRunner) -> Outcome | None:
        """Return the winner as broken by a random newcomer, if any does. Half of the values lie at a range's end."""
        shape = runner.affordable_count(_DRAWS, _MAX_DRAW_CELLS), len(runner.scorer.cost)
        places = random_generator(self._options, RandomStream.COUNTER_EXAMPLE).uniform(-0.5, 1.5, shape).clip(0, 1)
        newcomers = runner.ranges.rounded(runner.ranges.at(places))
        ranks = runner.scores_with(runner.scorer.prepare(newcomers)).ranks()
        for draw in np.flatnonzero(winner_changed(runner.ranks, ranks)):
            first, second, _ = top_reversals(runner.ranks, ranks[draw], 1)[0]
            pair = int(runner.watched[first]), int(runner.watched[second])
            return Outcome("broken", pair=pair, newcomer=newcomers[draw])
        return None
