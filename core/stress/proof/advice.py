"""The line beside the level control: what is proved at today's level, and a level at which more is."""

from typing import NamedTuple

from ...decision import Analysis
from ..what_if import Progress, WhatIfRunner
from .outcome import Claim
from .result import Proof

#: What to say when the whole order is not proved safe, by the status of the winner.
_TEXT_BY_WINNER_STATUS = {
    "safe": "The winner is proved safe from one newcomer in range; the order is not.",
    "broken": "One newcomer can put another original ahead of the winner.",
    "undecided": "The winner is not proved safe from one newcomer.",
}


class LevelAdvice(NamedTuple):
    #: What is proved today, in one sentence.
    text: str
    #: The smallest level tried at which more is proved than today, if there is one.
    level: int | None = None
    #: The label of a button for that level: what it is safe for, and whether it ranks differently.
    offer: str = ""


def level_advice(analysis: Analysis, widen: float = 0.0, progress: Progress | None = None) -> LevelAdvice:
    """Return the advice for an analysis. The statuses are those of `prove`, but no work goes into the margins."""
    proof = Proof(WhatIfRunner(analysis, widen=widen, progress=progress), margins=False)
    if not proof.is_covered:
        return LevelAdvice("The proof against a newcomer does not cover this analysis.")
    today = proof.today
    if today.order.status == "safe":
        return LevelAdvice("Proved: no single newcomer in range can reverse a pair.")
    text = _TEXT_BY_WINNER_STATUS[today.winner.status]
    next_claim: Claim = "order" if today.winner.status == "safe" else "winner"
    level = proof.safe_level(next_claim)
    if level is None:
        return LevelAdvice(text)

    same_winner, same_order = proof.alike(level)
    if same_order:
        ranking = "and the same ranking"
    elif same_winner:
        ranking = "but a different ranking"
    else:
        ranking = "but a different winner"
    return LevelAdvice(text, level, f"Use level {level:,}: a safe {next_claim}, {ranking}")
