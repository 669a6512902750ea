"""A claim's outcome as the user sees it: with names, in their own values, and confirmed by an ordinary comparison."""

from dataclasses import dataclass, field

import pandas as pd

from ...results import Comparison
from ..newcomers import newcomer_frame
from ..what_if import WhatIfRunner
from .outcome import Claim, Outcome, Status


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


def confirmed_finding(runner: WhatIfRunner, outcome: Outcome, claim: Claim) -> Finding:
    """Return the finding for an outcome. A claim stays broken only if adding its newcomer as a candidate breaks it."""
    names = runner.analysis.problem.alternatives
    pair = None if outcome.pair is None else (names[outcome.pair[0]], names[outcome.pair[1]])
    if outcome.newcomer is None:
        return Finding(outcome.status, outcome.margin, pair, reason=outcome.reason)
    newcomer = newcomer_frame(runner.analysis, "Worst newcomer", outcome.newcomer, runner.widen)
    comparison = runner.comparison_with(newcomer)
    is_confirmed = comparison.winner_changed if claim == "winner" else comparison.reversal_count > 0
    if is_confirmed:
        return Finding("broken", outcome.margin, pair, newcomer, comparison)
    return Finding("undecided", pair=pair, reason="The worst newcomer brings a pair to within rounding of a tie.")
