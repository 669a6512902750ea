"""What a proof shows, in sentences."""

import math

from ...model import lower_first, number_text, quoted, quoted_list, upper_first
from ...results import guard_phrase
from ..what_if import MAX_WATCHED
from .finding import Finding
from .result import Proof

_MARGIN_DIGITS = 3
_FIRST_ON_MERIT = "A newcomer may still come first on merit."


def proof_sentences(proof: Proof, winners: tuple[str, ...], *, cannot_reverse: bool) -> list[str]:
    """Return what is proved about the winner, and then about the whole order if there is more to say."""
    settings, winner, order = proof.analysis.settings, proof.winner, proof.order
    guard = upper_first(guard_phrase(settings))
    if cannot_reverse:
        return [f"{guard}, no newcomer can reverse a pair of originals: that holds by construction. {_FIRST_ON_MERIT}"]
    if winner.status == "broken":
        closing_comma = "," if proof.widen else ""
        return [f"{guard}, one newcomer {ranges_phrase(proof)}{closing_comma} {reversal_words(winner)}."]

    if winner.status == "undecided":
        sentences = [f"Whether one newcomer can overturn the winner is undecided: {lower_first(winner.reason)}"]
    else:
        sentences = [_safe_winner_sentence(proof, winners)]
    if order.status == "broken":
        sentences.append(
            f"The whole order is not safe: one such newcomer {reversal_words(order)}{_rank_phrase(order)}."
        )
    elif order.status == "undecided" and winner.status == "safe":
        sentences.append(f"The whole order is undecided: {lower_first(order.reason)}")
    return sentences


def safe_levels_sentence(proof: Proof) -> str:
    """Return the smallest levels that are proved safe, or "" if today's order is safe or no level can be proved."""
    if proof.order.status == "safe" or proof.uncovered:
        return ""
    for_winner, for_order, highest = proof.safe_level("winner"), proof.safe_level("order"), proof.levels_tried[-1]
    if for_winner is None:
        return f"No level tried, up to {highest:,}, is proved to keep its winner."
    start = f"Of the levels tried, {for_winner:,} is the smallest proved to keep its"
    if for_order == for_winner:
        sentence = f"{start} whole order."
    elif for_order is None:
        sentence = f"{start} winner, and none up to {highest:,} is proved to keep its whole order."
    else:
        sentence = f"{start} winner, and {for_order:,} the smallest to keep its whole order."

    differences = {level: _difference_from_today(proof, level) for level in (for_winner, for_order) if level}
    two_levels_differ_alike = len(differences) == 2 and len(set(differences.values())) == 1
    if two_levels_differ_alike and differences[for_winner]:
        return f"{sentence} Each {differences[for_winner]}."
    return " ".join([sentence, *(f"Level {level:,} {words}." for level, words in differences.items() if words)])


def other_winners_sentence(proof: Proof) -> str:
    """Return a sentence on the levels whose winner is not today's, or "" if there are none."""
    levels = proof.levels.loc[~proof.levels["same_winner"], "level"]
    if levels.empty:
        return ""
    if len(levels) == 1:
        return f"At level {levels.iloc[0]:,} the winner is not today's."
    return f"At {len(levels)} of these levels, from {levels.min():,} to {levels.max():,}, the winner is not today's."


def lower_bound_text(margin: float) -> str:
    """Return a positive lower bound to three significant digits, rounded down so that it is still a lower bound."""
    last_digit = 10.0 ** (math.floor(math.log10(margin)) - (_MARGIN_DIGITS - 1))
    return number_text(math.floor(margin / last_digit) * last_digit, _MARGIN_DIGITS)


def ranges_phrase(proof: Proof) -> str:
    """Return where the newcomer may lie, such as `within the criteria's ranges, widened by 50%`."""
    widened = f", widened by {100 * proof.widen:g}%" if proof.widen else ""
    return f"within the criteria's ranges{widened}"


def reversal_words(finding: Finding) -> str:
    """Return what the newcomer of a broken claim does, such as `puts “b” ahead of “a”`."""
    if finding.pair is None or finding.comparison is None:
        raise ValueError("Only a broken claim has a reversal.")
    first, second = map(quoted, finding.pair)
    ranks = finding.comparison.after.table["rank"]
    tied = ranks[finding.pair[0]] == ranks[finding.pair[1]]
    return f"makes {second} tie with {first}" if tied else f"puts {second} ahead of {first}"


def neighbours_scope(proof: Proof) -> str:
    """Return a phrase such as ` among the top 30` if only those pairs are listed, and otherwise ""."""
    listed = len(proof.neighbours) + 1
    return f" among the top {listed}" if listed < len(proof.analysis.problem.alternatives) else ""


def _safe_winner_sentence(proof: Proof, winners: tuple[str, ...]) -> str:
    if proof.winner.margin is None:
        claim = "all the originals still tie"
    else:
        keeps = "keeps" if len(winners) == 1 else "keep"
        points = proof.lead_in_points
        size = f" worth at least {lower_bound_text(points)} of today's points" if points else ""
        claim = f"among the originals, {quoted_list(winners, 3)} {keeps} a lead{size}"
        if proof.order.status == "safe":
            claim += ", and no pair of them can reverse"
    guard = guard_phrase(proof.analysis.settings)
    return f"Proved {guard}, for any one newcomer {ranges_phrase(proof)}: {claim}. {_FIRST_ON_MERIT}"


def _rank_phrase(finding: Finding) -> str:
    """Return where the reversed pair stands if that is below the pairs that are listed, and otherwise ""."""
    if finding.pair is None or finding.comparison is None:
        return ""
    rank = finding.comparison.before.table["rank"][finding.pair[0]]
    return f", which ranks {rank:,} without it" if rank >= MAX_WATCHED else ""


def _difference_from_today(proof: Proof, level: int) -> str:
    """Return how a level's ranking differs from today's, such as `has a different winner`, or "" if it does not."""
    same_winner, same_order = proof.alike(level)
    if not same_winner:
        return "has a different winner"
    return "" if same_order else "ranks the lower places differently"
