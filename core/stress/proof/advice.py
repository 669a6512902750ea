"""Whether today's level is proved, and which level is, in a few words."""

from typing import NamedTuple

from ...decision import Analysis
from ..what_if import Progress, WhatIfRunner
from .result import Claim, Proof

_TEXTS = {
    "safe": "The winner is proved safe from one newcomer in range; the order is not.",
    "broken": "One newcomer can put another original ahead of the winner.",
    "undecided": "The winner is not proved safe from one newcomer.",
}


class LevelAdvice(NamedTuple):
    text: str
    #: The smallest level tried at which more is proved than today, if there is one.
    level: int | None = None
    #: What that level is safe for, and whether it ranks differently.
    offer: str = ""


def level_advice(analysis: Analysis, widen: float = 0.0, progress: Progress | None = None) -> LevelAdvice:
    """The statuses are those of `prove`, but no work goes into the margins."""
    runner = WhatIfRunner(analysis, widen=widen)
    runner.progress = progress
    proof = Proof(runner, margins=False)
    if not proof.is_covered:
        return LevelAdvice("The proof against a newcomer does not cover this analysis.")
    today = proof.today
    if today.order.status == "safe":
        return LevelAdvice("Proved: no single newcomer in range can reverse a pair.")
    claim: Claim = "order" if today.winner.status == "safe" else "winner"
    text = _TEXTS[today.winner.status]
    level = proof.safe_level(claim)
    if level is None:
        return LevelAdvice(text)
    same_winner, same_order = proof.alike(level)
    ranking = "the same ranking" if same_order else "a different ranking" if same_winner else "a different winner"
    return LevelAdvice(text, level, f"Use level {level:,}: a safe {claim}, {'and' if same_order else 'but'} {ranking}")
