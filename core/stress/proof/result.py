"""The proof for one decision: today's guard, each pair of neighbours, and the levels that are safe."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from typing import Literal, TypeAlias

import numpy as np
import pandas as pd

from ...decision import Analysis
from ...engine import FROZEN_GUARDS, Guard
from ...model import Floats, SteadyrankError
from ...results import Comparison
from ..newcomers import stated
from ..options import StressOptions
from ..what_if import Progress, WhatIfRunner
from .claims import Claims, Effort, Outcome, Status
from .newcomer_model import uncovered

Claim: TypeAlias = Literal["winner", "order"]

#: Every level up to 20 is tried. A large matrix, on which each level is costly, gets fewer of the others.
_LOW_LEVELS = tuple(range(2, 21))
_HIGH_LEVELS = (25, 30, 40, 50, 75, 100, 150, 200, 250, 300, 350, 400, 500, 750, 1_000)
_HIGH_LEVEL_CELLS = 500_000
_KEPT_CELLS = 20_000
#: For the winner and for the order: under today's guard, and at each other level.
_THOROUGH = Effort(10_000_000, 0.0003), Effort(3_000_000, 0.03)
_QUICK = Effort(1_500_000, 0.35), Effort(1_500_000)
_EACH_PAIR = Effort(1_500_000, 0.05)


@dataclass(frozen=True, eq=False)
class Finding:
    """The answer to one claim, for one newcomer within the ranges, among the originals."""

    #: `safe`, `broken` or `undecided`.
    status: Status
    #: If safe, a positive lower bound on the score gap, or None if all tie for ever. If broken, the gap left.
    margin: float | None = None
    #: The pair that comes closest to reversing, or that does, in today's order.
    pair: tuple[str, str] | None = None
    #: If broken, the worst newcomer as a one-row matrix in the user's own values, ready for `Analysis.adding`.
    newcomer: pd.DataFrame | None = None
    #: If broken, the ordinary comparison that confirms it.
    comparison: Comparison | None = field(default=None, repr=False)
    #: If undecided, why.
    reason: str = ""


class Level:
    """What is proved under one guard, about the ranking under that guard. Each claim is decided when first read."""

    def __init__(self, claims: Callable[[], Claims], efforts: tuple[Effort, Effort], suspects: deque[Floats]) -> None:
        """The levels share their `suspects`, since a newcomer that breaks the order at one often does at the next."""
        self._claims, self._suspects = claims, suspects
        self._for_winner, self._for_order = efforts
        self.ranks = claims().ranks
        #: The first score less the last. Scores grow with the level, so margins are compared as shares of this.
        self.spread = claims().spread

    def status(self, claim: Claim) -> Status:
        return self.winner.status if claim == "winner" else self.order.status

    @cached_property
    def winner(self) -> Outcome:
        return self._claims().winner(self._for_winner)

    @cached_property
    def order(self) -> Outcome:
        """What unseats the winner breaks the order too, and may do so by more than it turns any two neighbours."""
        claims = self._claims()
        if known := next(filter(None, map(claims.reversal_by, tuple(self._suspects))), None):
            return known
        order = claims.whole_order(self._for_order)
        if order.newcomer is not None and self._for_order.tolerance is None:
            self._suspects.appendleft(order.newcomer)
            return order
        winner = self.winner
        if winner.status == "broken" and (order.status != "broken" or (winner.margin or 0) <= (order.margin or 0)):
            return winner
        return order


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
    runner = WhatIfRunner(analysis, widen=StressOptions(widen=widen).widen)
    runner.progress = progress
    return Proof(runner)


class Proof:
    """The result of `prove`. Without `margins`, work on each claim stops as soon as it is decided."""

    def __init__(self, runner: WhatIfRunner, *, margins: bool = True) -> None:
        self._runner, self._margins = runner, margins
        # Claims hold arrays as large as the matrix, so a large one keeps only the latest level's.
        kept = max(1, _KEPT_CELLS // runner.context.before.values.size)
        self._claims_at = lru_cache(maxsize=kept)(lambda level: Claims(runner, Guard("expanded", level)))
        self._levels: dict[int, Level | None] = {}
        self._suspects: deque[Floats] = deque(maxlen=1)
        self.analysis, self.widen = runner.analysis, runner.widen
        #: Why no level can be proved under these settings, or nothing.
        self.uncovered = uncovered(runner.scorer)

    @cached_property
    def _claims(self) -> Claims:
        return Claims(self._runner, self._runner.guard)

    @cached_property
    def today(self) -> Level:
        """The bare outcomes under the analysis's own guard, before an ordinary comparison confirms them."""
        return Level(lambda: self._claims, self._efforts(_THOROUGH), deque())

    @cached_property
    def winner(self) -> Finding:
        """Whether the winner keeps its lead among the originals."""
        return self._confirmed(self.today.winner, "winner")

    @cached_property
    def order(self) -> Finding:
        """Whether every pair keeps its order."""
        if self.today.order is self.today.winner and self.winner.status == "broken":
            return self.winner
        return self._confirmed(self.today.order, "order")

    @property
    def gravest(self) -> Finding | None:
        """The broken claim about the winner, or else that about the order, if either is broken."""
        return next((finding for finding in (self.winner, self.order) if finding.status == "broken"), None)

    @property
    def is_covered(self) -> bool:
        """Whether anything can be proved about these values, under today's guard."""
        return not self._claims.obstacle

    @cached_property
    def neighbours(self) -> pd.DataFrame:
        """The `status` and `margin` of each watched pair of neighbours, `first` and `second`, from the top down."""
        order, rows = self._claims.order[: len(self._runner.names)], []
        names = self.analysis.problem.alternatives
        for i in self._runner.tracked("Proving each pair", range(len(order) - 1)):
            pair = int(order[i]), int(order[i + 1])
            # Today's two claims have bounded their closest pairs more tightly already.
            claims = self.today.winner, self.today.order
            known = (claim for claim in claims if claim.pair == pair and claim.status != "undecided")
            found = next(known, None) or self._claims.pairs(order[i : i + 1], order[i + 1 : i + 2], _EACH_PAIR)
            rows.append((names[order[i]], names[order[i + 1]], found.status, found.margin))
        return pd.DataFrame(rows, columns=["first", "second", "status", "margin"]).astype({"margin": float})

    @cached_property
    def levels_tried(self) -> tuple[int, ...]:
        if self.uncovered:
            return ()
        affordable = min(len(_HIGH_LEVELS), _HIGH_LEVEL_CELLS // self._runner.context.before.values.size)
        places = np.linspace(len(_HIGH_LEVELS) - 1, 0, affordable).round().astype(int)
        return tuple(sorted({*_LOW_LEVELS, *(_HIGH_LEVELS[k] for k in places), self._runner.guard.level or 2}))

    @cached_property
    def levels(self) -> pd.DataFrame:
        """A row for each `level` tried.

        It has the status of the `winner`, with its `margin` and the `least_found` of its leads, the `spread` of the
        scores, the status of the `order`, and whether it has the `same_winner` and the `same_order` as today.
        """
        rows = []
        for level, at in self._each_level():
            winner = at.winner.status, at.winner.margin, at.winner.least_found
            rows.append((level, *winner, at.spread, at.order.status, *self.alike(level)))
        columns = ["level", "winner", "margin", "least_found", "spread", "order", "same_winner", "same_order"]
        return pd.DataFrame(rows, columns=columns).astype({"margin": float, "least_found": float})

    def safe_level(self, claim: Claim) -> int | None:
        """The smallest level tried at which that level's `winner`, or its whole `order`, is proved safe."""
        return next((level for level, at in self._each_level() if at.status(claim) == "safe"), None)

    def status_under(self, guard: Guard, claim: Claim) -> Status:
        """What is proved under another guard, about that guard's `winner` or its whole `order`."""
        if guard.name in FROZEN_GUARDS:
            return "safe"
        if guard.level:
            at = self._at(guard.level)
        else:
            claims = Claims(self._runner, guard)
            at = Level(lambda: claims, _QUICK, self._suspects)
        return at.status(claim) if at else "undecided"

    def alike(self, level: int) -> tuple[bool, bool]:
        """Whether a level that was tried has today's winner, and whether it has today's order."""
        at = self._at(level)
        if at is None:
            return False, False
        return np.array_equal(at.ranks == 1, self._claims.ranks == 1), np.array_equal(at.ranks, self._claims.ranks)

    def _each_level(self) -> Iterator[tuple[int, Level]]:
        for level in self._runner.tracked("Proving each level", self.levels_tried):
            if at := self._at(level):
                yield level, at

    def _at(self, level: int) -> Level | None:
        """None if the expanded matrix cannot be used on these values."""
        if level == self._runner.guard.level:
            return self.today
        if level not in self._levels:
            try:
                self._levels[level] = Level(partial(self._claims_at, level), self._efforts(_QUICK), self._suspects)
            except SteadyrankError:
                self._levels[level] = None
        return self._levels[level]

    def _confirmed(self, outcome: Outcome, claim: Claim) -> Finding:
        names = self.analysis.problem.alternatives
        pair = outcome.pair and (names[outcome.pair[0]], names[outcome.pair[1]])
        if outcome.newcomer is None:
            return Finding(outcome.status, outcome.margin, pair, reason=outcome.reason)
        newcomer = stated(self.analysis, "Worst newcomer", outcome.newcomer, self.widen)
        comparison = self._runner.compared(newcomer)
        if comparison.winner_changed if claim == "winner" else comparison.reversal_count:
            return Finding("broken", outcome.margin, pair, newcomer, comparison)
        return Finding("undecided", pair=pair, reason="The worst newcomer brings a pair to within rounding of a tie.")

    def _efforts(self, efforts: tuple[Effort, Effort]) -> tuple[Effort, Effort]:
        return efforts if self._margins else (Effort(efforts[0].terms), Effort(efforts[1].terms))
