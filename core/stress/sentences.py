"""What a stress test found, in sentences. Those about the proof alone are in `proof/sentences.py`."""

import numpy as np
import pandas as pd

from ..engine import FROZEN_GUARDS, Guard
from ..model import counted, listed, percent, quoted_list
from .parts import StressParts
from .proof.sentences import proof_sentences
from .reach import ReachSearch
from .risk import Risk

#: Of several winners, this many are named.
NAMED_WINNERS = 3
WIDENING_LIMITS = "A widened range stops at a must-have and, if it has no negative value, at a tenth of its lowest."


def headline(parts: StressParts) -> str:
    """Return whether newcomers can give another original the winner's place: as proved, or else as tried."""
    winner = quoted_list(parts.winners, NAMED_WINNERS)
    if parts.cannot_reverse:
        return f"No newcomer can put another original ahead of {winner}."
    if parts.reach.widen is not None:
        holds = "holds" if len(parts.winners) == 1 else "hold"
        return f"Proved: {winner} {holds} against {reach_phrase(parts.reach)}{_exception(parts)}."
    if _winner_was_overturned(parts):
        return f"Newcomers can overturn {winner}."
    return f"No newcomer tried put another original ahead of {winner}, but that is not proved."


def reach_phrase(reach: ReachSearch) -> str:
    """Return what is proved, such as `any one offer up to 50% beyond today's ranges, or any 3 within them`."""
    one = f"any one offer {widening_phrase(reach.widen or 0)}"
    if reach.newcomers == 1:
        return one
    if reach.widen:
        return f"{one}, or any {reach.newcomers} within them"
    return f"any {reach.newcomers} offers {widening_phrase(0)}"


def widening_phrase(widen: float) -> str:
    """Return `within today's ranges`, or a phrase such as `up to 50% beyond today's ranges`."""
    return f"up to {100 * widen:g}% beyond today's ranges" if widen else "within today's ranges"


def summary(parts: StressParts) -> tuple[str, ...]:
    """Return what was found under today's guard: the proof, a spoiler, the risk and its target, and the checks."""
    spoiler = [] if parts.skips_spoiler_search else [spoiler_summary(parts)]
    # Where the risk is ruled out, a level that only makes it small is of no interest.
    target = [] if all_clear(parts) else [target_sentences(parts)]
    proof = proof_sentences(parts.proof, parts.winners, cannot_reverse=parts.cannot_reverse)
    return *proof, *spoiler, _risk_sentences(parts), *target, _checks_sentence(parts)


def spoiler_summary(parts: StressParts) -> str:
    """Return the spoiler's description, or else how sure it is that there is none."""
    spoiler, tries = parts.spoiler_result
    if spoiler:
        return spoiler.description
    for_pair = f" for {quoted_list(parts.options.pair)}" if parts.options.pair else ""
    if parts.runner.guard.name in FROZEN_GUARDS:
        return f"No spoiler{for_pair} was found, and none can exist while the scale is frozen."
    if parts.skips_spoiler_search or parts.proof.order.status == "safe":
        return f"No spoiler{for_pair} was found, and the proof shows that none exists."
    # Beside a newcomer that does overturn the winner, the reader needs to know why that one is no spoiler.
    definition = ""
    if parts.proof.winner.status == "broken":
        definition = ", a newcomer that reverses the pair without coming first itself,"
    return f"No spoiler{for_pair}{definition} was found in {tries:,} tries, though the search can miss one."


def noise_summary(parts: StressParts) -> str:
    """Return what varies between the draws of rank acceptability."""
    if parts.uncertain:
        return (
            f"Each uncertain {parts.uncertain} is drawn within its range, evenly or from its triangle, "
            "in place of the general noise in weights and values."
        )
    return (
        f"Weights vary by up to {percent(parts.options.weight_noise)}, and values by up to "
        f"{percent(parts.options.value_noise)} of their range."
    )


def all_clear(parts: StressParts) -> str:
    """Return that the chosen risk is ruled out if it is, and otherwise ""."""
    if not _is_ruled_out(parts, parts.options.risk):
        return ""
    against = "newcomers" if parts.cannot_reverse else f"one newcomer {widening_phrase(parts.options.widen)}"
    kept = "the winner" if parts.options.risk == "winner" else "the order"
    return f"Your settings keep {kept} against {against}."


def target_sentences(parts: StressParts) -> str:
    """Return the lightest guard that meets the target, and say so if it ranks differently or can still be beaten."""
    risk = parts.risk
    guard = Guard(risk.recommended_guard, risk.recommended_level)
    about_winner = parts.options.risk == "winner"
    sentences = [risk.recommendation]
    context = parts.runner.context
    ranks, todays_ranks = (context.scores(context.before, one).ranks() for one in (guard, parts.runner.guard))
    if not np.array_equal(ranks == 1, todays_ranks == 1):
        sentences.append("It has a different winner.")
    elif not np.array_equal(ranks, todays_ranks):
        sentences.append("It ranks the lower places differently.")
    if parts.proof.status_under(guard, "winner" if about_winner else "order") == "broken":
        harm = "changes the winner" if about_winner else "reverses a pair"
        sentences.append(f"The worst newcomer still {harm} there.")
    return " ".join(sentences)


def _winner_was_overturned(parts: StressParts) -> bool:
    """Return whether the proof, a random draw or the spoiler search overturned the winner."""
    if parts.proof.winner.status == "broken" or _draws_changed_winner(parts):
        return True
    spoiler = parts.spoiler_result.spoiler
    return spoiler is not None and spoiler.first in parts.winners


def _draws_changed_winner(parts: StressParts) -> bool:
    return bool(_risk_under(parts.risk, parts.runner.guard)["winner"] > 0)


def _exception(parts: StressParts) -> str:
    """Return the most serious weakness that was found in spite of a safe winner, as the end of the headline."""
    if parts.reach.withdrawals.loser is not None:
        return ", but not against a withdrawal"
    if parts.proof.winner.status == "broken":
        return ", but not against one further out"
    if parts.options.newcomers > 1 and _draws_changed_winner(parts):
        further = " further out" if parts.options.widen else ""
        return f", but not against {parts.options.newcomers} together{further}"
    if parts.proof.order.status == "broken":
        return ", but lower places can reverse"
    if failed := sum(not check.passed for check in parts.checks):
        return f", but the ranking fails {failed} of {len(parts.checks)} standard checks"
    return ""


def _is_ruled_out(parts: StressParts, risk: str) -> bool:
    """Return whether a new `winner`, or any `reversal`, is proved impossible for as many newcomers as are drawn."""
    finding = parts.proof.winner if risk == "winner" else parts.proof.order
    return parts.cannot_reverse or (parts.options.newcomers == 1 and finding.status == "safe")


def _risk_under(risk: Risk, guard: Guard) -> pd.Series:
    """Return one guard's row of the risk table."""
    table = risk.table
    same_level = table["level"].fillna(0) == (guard.level or 0)
    return table[(table["guard"] == guard.name) & same_level].iloc[0]


def _risk_sentences(parts: StressParts) -> str:
    """Return how often random newcomers did harm. What is proved impossible gets no count."""
    risk = parts.risk
    guarded, plain = _risk_under(risk, parts.runner.guard), _risk_under(risk, Guard("none"))
    of_draws, came_first = f"of {risk.draws:,} draws", percent(guarded["newcomer_first"])
    if _is_ruled_out(parts, "reversal"):
        return f"A random newcomer itself came first in {came_first} {of_draws}."

    newcomers = counted(parts.options.newcomers, "random newcomer")
    if parts.options.widen:
        newcomers += f" {widening_phrase(parts.options.widen)}"
    reversal = f"reversed some pair{risk.scope} in {percent(guarded['reversal'])}"
    if _is_ruled_out(parts, "winner"):
        text = f"Adding {newcomers} {reversal} {of_draws}."
    else:
        new_winner = f"changed the winner among the originals in {percent(guarded['winner'])}"
        text = f"Adding {newcomers} {new_winner} {of_draws}, and {reversal}."

    rarer_without_guard = []
    for name, harm in (("winner", "changed the winner"), ("reversal", "reversed some pair")):
        differs_in_print = percent(guarded[name]) != percent(plain[name])
        if guarded[name] > plain[name] and differs_in_print:
            rarer_without_guard.append(f"{harm} in {percent(plain[name])}")
    if rarer_without_guard:
        text += f" That is worse than with the plain method, where it {listed(rarer_without_guard)}."
    if guarded["newcomer_first"]:
        text += f" A newcomer itself came first in {came_first}."
    return text


def _checks_sentence(parts: StressParts) -> str:
    """Return how many standard checks pass, and how often the winners stay first in rank acceptability."""
    passed = sum(check.passed for check in parts.checks)
    winners = parts.winners[:NAMED_WINNERS]
    first_place_shares = parts.acceptability.to_numpy()[: len(winners), 0]
    varied = "uncertain weights and noisy evaluations"
    if parts.uncertain:
        varied = f"each uncertain {parts.uncertain} drawn within its range"
    return (
        f"The ranking passes {passed} of the {len(parts.checks)} standard checks, and with {varied} "
        f"{quoted_list(winners)} {'is' if len(winners) == 1 else 'are'} first in "
        f"{listed(map(percent, first_place_shares))} of draws."
    )
