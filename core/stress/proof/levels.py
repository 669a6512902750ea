"""The two claims under one guard, and at the other levels that the proof tries. See "Levels" in `docs/proof.md`."""

from collections import deque
from collections.abc import Callable
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np

from ...engine import Guard
from ...model import Floats, SteadyrankError
from ..what_if import WhatIfRunner
from .outcome import Claim, Effort, Outcome, Status
from .prover import Prover

#: These levels are always tried.
_LOW_LEVELS = tuple(range(2, 21))
#: Of these, as many are tried as keep (levels × the matrix's cells) within the number below.
_HIGH_LEVELS = (25, 30, 40, 50, 75, 100, 150, 200, 250, 300, 350, 400, 500, 750, 1_000)
_HIGH_LEVEL_CELLS = 500_000
#: A prover holds arrays as large as the matrix, so provers are kept for this many cells in all, and at least one.
_KEPT_CELLS = 20_000


class Efforts(NamedTuple):
    """The effort for each of the two claims."""

    winner: Effort
    order: Effort


#: Today's margins are quoted in sentences. At other levels the winner's is only plotted, and the order's is not shown.
THOROUGH = Efforts(winner=Effort(10_000_000, tolerance=0.0003), order=Effort(3_000_000, tolerance=0.03))
QUICK = Efforts(winner=Effort(1_500_000, tolerance=0.35), order=Effort(1_500_000))


class GuardOutcomes:
    """What is proved under one guard, about the ranking under that guard. Each claim is decided when first read."""

    def __init__(self, get_prover: Callable[[], Prover], efforts: Efforts, known_breakers: deque[Floats]) -> None:
        """Take a function that gives the prover, so that its arrays need not stay in memory.

        `known_breakers` are newcomers that broke the order under another guard. They are tried before any search, and
        a new one is added to them.
        """
        self._get_prover, self._efforts, self._known_breakers = get_prover, efforts, known_breakers
        prover = get_prover()
        self.ranks = prover.ranks
        #: The first score less the last.
        self.spread = prover.spread

    def status(self, claim: Claim) -> Status:
        return self.winner.status if claim == "winner" else self.order.status

    @cached_property
    def winner(self) -> Outcome:
        """Whether the winner keeps its lead among the originals."""
        return self._get_prover().decide_winner(self._efforts.winner)

    @cached_property
    def order(self) -> Outcome:
        """Whether every pair keeps its order. If the winner's reversal is the worst one found, this is `winner`."""
        prover = self._get_prover()
        for newcomer in tuple(self._known_breakers):
            if reversal := prover.reversal_by(newcomer):
                return reversal
        order = prover.decide_order(self._efforts.order)
        if order.newcomer is not None and self._efforts.order.status_only:
            self._known_breakers.appendleft(order.newcomer)
            return order

        # A newcomer that unseats the winner breaks the order too, perhaps by more than it turns any two neighbours.
        winner = self.winner
        if winner.status != "broken":
            return order
        neighbours_fare_worse = order.status == "broken" and (order.margin or 0) < (winner.margin or 0)
        return order if neighbours_fare_worse else winner


class OtherGuards:
    """The outcomes under other guards and levels than the analysis's own."""

    def __init__(self, runner: WhatIfRunner, efforts: Efforts) -> None:
        self._runner, self._efforts = runner, efforts
        kept = max(1, _KEPT_CELLS // runner.context.before.values.size)
        self._prover_at = lru_cache(maxsize=kept)(lambda level: Prover(runner, Guard("expanded", level)))
        self._by_level: dict[int, GuardOutcomes | None] = {}
        # A newcomer that breaks the order at one level often does so at the next, so the latest one is shared.
        self._known_breakers: deque[Floats] = deque(maxlen=1)

    def at_level(self, level: int) -> GuardOutcomes | None:
        """Return the outcomes at a level of the expanded matrix, or None if it cannot be used on these values."""
        if level not in self._by_level:
            try:
                outcomes = GuardOutcomes(partial(self._prover_at, level), self._efforts, self._known_breakers)
            except SteadyrankError:
                outcomes = None
            self._by_level[level] = outcomes
        return self._by_level[level]

    def under(self, guard: Guard) -> GuardOutcomes:
        """Return the outcomes under a guard that has no level."""
        prover = Prover(self._runner, guard)
        return GuardOutcomes(lambda: prover, QUICK, self._known_breakers)


def levels_to_try(cells: int, own_level: int | None) -> tuple[int, ...]:
    """Return the levels to try for a matrix with this many cells, ascending. The user's own is always among them."""
    affordable = min(len(_HIGH_LEVELS), _HIGH_LEVEL_CELLS // cells)
    # They are spread evenly over the list, starting with the highest.
    chosen = np.linspace(len(_HIGH_LEVELS) - 1, 0, affordable).round().astype(int)
    levels = {*_LOW_LEVELS, *(_HIGH_LEVELS[k] for k in chosen)}
    if own_level:
        levels.add(own_level)
    return tuple(sorted(levels))
