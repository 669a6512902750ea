"""What a proof shows, in sentences."""

import math

from ...engine import FROZEN_GUARDS
from ...model import lower_first, number_text, quoted, quoted_list, upper_first
from ...results import guard_phrase
from ..what_if import MAX_WATCHED
from .result import Finding, Proof


def rounded_down(margin: float) -> str:
    """A positive lower bound to three digits, and still a lower bound."""
    unit = 10.0 ** (math.floor(math.log10(margin)) - 2)
    return number_text(math.floor(margin / unit) * unit, 3)


def within(proof: Proof) -> str:
    """Where the newcomer may lie."""
    widened = f", widened by {100 * proof.widen:g}%" if proof.widen else ""
    return f"within the criteria's ranges{widened}"


def reversal_words(finding: Finding) -> str:
    """What the newcomer of a broken claim does: `puts “b” ahead of “a”`."""
    if finding.pair is None or finding.comparison is None:
        raise ValueError("Only a broken claim has a reversal.")
    first, second = map(quoted, finding.pair)
    ranks = finding.comparison.after.table["rank"]
    tied = ranks[finding.pair[0]] == ranks[finding.pair[1]]
    return f"makes {second} tie with {first}" if tied else f"puts {second} ahead of {first}"


def _far_down(finding: Finding) -> str:
    """Where the reversed pair stands, if that is below the pairs that are listed."""
    if finding.pair is None or finding.comparison is None:
        return ""
    rank = finding.comparison.before.table["rank"][finding.pair[0]]
    return f", which ranks {rank:,} without it" if rank >= MAX_WATCHED else ""


def neighbours_scope(proof: Proof) -> str:
    """` among the top 30` if only those pairs are listed, or else nothing."""
    listed = len(proof.neighbours) + 1
    return f" among the top {listed}" if listed < len(proof.analysis.problem.alternatives) else ""


def proof_sentences(proof: Proof, winners: tuple[str, ...]) -> list[str]:
    """What is proved about the winner, and then about the whole order."""
    settings, winner, order = proof.analysis.settings, proof.winner, proof.order
    guard = guard_phrase(settings)
    if settings.guard in FROZEN_GUARDS:
        return [
            f"{upper_first(guard)}, no newcomer can reverse a pair of originals: that holds by construction. "
            "A newcomer may still come first on merit."
        ]
    if winner.status == "broken":
        return [
            f"{upper_first(guard)}, one newcomer {within(proof)}{',' if proof.widen else ''} {reversal_words(winner)}."
        ]
    if winner.status == "undecided":
        lead = f"Whether one newcomer can overturn the winner is undecided: {lower_first(winner.reason)}"
    else:
        keeps = "keeps" if len(winners) == 1 else "keep"
        kept = "all the originals still tie"
        if winner.margin is not None:
            margin = rounded_down(winner.margin)
            kept = f"{quoted_list(winners, 3)} {keeps} a lead of at least {margin} among the originals"
        kept += ", and no pair of them can reverse" if order.status == "safe" and winner.margin else ""
        lead = (
            f"Proved {guard}, for any one newcomer {within(proof)}: {kept}. A newcomer may still come first on merit."
        )
    if order.status == "broken":
        return [lead, f"The whole order is not safe: one such newcomer {reversal_words(order)}{_far_down(order)}."]
    if order.status == "undecided" and winner.status == "safe":
        return [lead, f"The whole order is undecided: {lower_first(order.reason)}"]
    return [lead]


def level_sentence(proof: Proof) -> str:
    """The smallest levels that are proved safe. Nothing if today's guard leaves nothing to ask for, or none can be."""
    if proof.order.status == "safe" or proof.uncovered:
        return ""
    winner, order, highest = proof.safe_level("winner"), proof.safe_level("order"), proof.levels_tried[-1]
    if winner is None:
        return f"No level tried, up to {highest:,}, is proved to keep its winner."
    start = f"Of the levels tried, {winner:,} is the smallest proved to keep its"
    if order == winner:
        found = f"{start} whole order."
    elif order is None:
        found = f"{start} winner, and none up to {highest:,} is proved to keep its whole order."
    else:
        found = f"{start} winner, and {order:,} the smallest to keep its whole order."
    differences = {level: _difference(proof, level) for level in (winner, order) if level}
    if len(differences) == 2 and len(set(differences.values())) == 1 and differences[winner]:
        return f"{found} Each {differences[winner]}."
    return " ".join([found, *(f"Level {level:,} {words}." for level, words in differences.items() if words)])


def other_winners(proof: Proof) -> str:
    """A warning that the winner is not today's at every level, if that is so."""
    levels = proof.levels.loc[~proof.levels["same_winner"], "level"]
    if levels.empty:
        return ""
    if len(levels) == 1:
        return f"At level {levels.iloc[0]:,} the winner is not today's."
    return f"At {len(levels)} of these levels, from {levels.min():,} to {levels.max():,}, the winner is not today's."


def _difference(proof: Proof, level: int) -> str:
    """How a level's ranking differs from today's, if it does: `has a different winner`."""
    same_winner, same_order = proof.alike(level)
    if not same_winner:
        return "has a different winner"
    return "" if same_order else "ranks the lower places differently"
