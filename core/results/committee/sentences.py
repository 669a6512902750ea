"""What a committee's results mean, in sentences."""

import numpy as np

from ...decision import committee_weights, people_with_weights
from ...model import Notice, listed, lower_first, quoted, quoted_list
from ..comparison import Comparison, notices_of
from ..internals import internals
from ..ranking import context_of
from .agreement import Committee, counted_rankings

#: The mean rank correlations from which people "largely agree" and "partly agree": the customary strong and moderate.
_STRONG, _MODERATE = 0.7, 0.3


def support_sentence(committee: Committee) -> str:
    """Return a sentence on how many people's own rankings have the committee's winner first."""
    rankings, winners = counted_rankings(committee), committee.ranking.winners
    who = quoted_list(winners, 3)
    if len(winners) > 1:
        return f"For the committee, {who} tie for first."
    if len(rankings) < 2:
        return f"The committee puts {who} first."
    backing = [ranking for _, ranking in rankings if winners[0] in ranking.winners]
    backers = len(backing)
    ties = ", counting ties" if any(len(ranking.winners) > 1 for ranking in backing) else ""
    if not backers:
        return f"The committee puts {who} first, though no one person does."
    if backers == len(rankings):
        return f"The committee puts {who} first, as does each person{ties}."
    verb = "does" if backers == 1 else "do"
    return f"The committee puts {who} first, as {verb} {backers:,} of the {len(rankings):,} people{ties}."


def agreement_sentence(committee: Committee) -> str:
    """Return Kendall's W in a sentence, or nothing if it has no value."""
    concordance, count = committee.agreement, len(counted_rankings(committee))
    if concordance is None:
        return ""
    if concordance == 1:
        return f"The {count:,} people's rankings are the same: Kendall's W is 1."
    # Unrelated rankings have a W of 1/count, so the verdict follows the mean of Spearman's ρ over all pairs of them.
    correlation = (count * concordance - 1) / (count - 1)
    if correlation >= _STRONG:
        verdict = "largely agree"
    elif correlation >= _MODERATE:
        verdict = "partly agree"
    else:
        verdict = "agree little"
    shown = "over 0.99" if concordance > 0.99 else f"{concordance:.2f}"
    return f"The {count:,} people's rankings {verdict}: Kendall's W is {shown}, on a scale from 0 to 1."


def dependence_sentence(committee: Committee) -> str:
    """Return whether the winner depends on any one person, in words, or nothing if fewer than two people count."""
    without = committee.winners_without
    if not without:
        return ""
    untested = [name for name, first in without.items() if not first]
    sentences = []
    if depends := _decisive_people_sentence(committee):
        sentences.append(depends)
    elif not untested:
        sentences.append("First place stays the same without any one of them.")
    if untested:
        sentences.append(f"Without {listed(map(quoted, untested), 3, 'or')}, the others' figures cannot be ranked.")
    any_tested = len(untested) < len(without)
    if any_tested and _has_sole_source(committee):
        sentences.append("What only one person gave stays in for this check.")
    return " ".join(sentences)


def committee_summary(committee: Committee) -> str:
    """Return a short text on how far the people agree and, only if it does, that first place depends on one of them."""
    text = " ".join(filter(None, [agreement_sentence(committee), _decisive_people_sentence(committee)]))
    changed = committee.analysis.added or committee.analysis.removed
    return f"After the changes, {lower_first(text)}" if text and changed else text


def remarks(committee: Committee) -> list[str]:
    """Return sentences on which rankings are compared, who is missing from the comparison, and why."""
    lines = []
    if committee.analysis.added or committee.analysis.removed:
        lines.append("All of this is about the rankings after the changes.")
    if weightless := [one.name for one in committee.people if not one.weight]:
        verb = "counts 0, and so is" if len(weightless) == 1 else "count 0, and so are"
        lines.append(f"{quoted_list(weightless)} {verb} in neither the means nor the agreement.")
    for reason in dict.fromkeys(one.reason for one in committee.people if one.reason):
        names = [one.name for one in committee.people if one.reason == reason]
        lines.append(f"{quoted_list(names)} {'has' if len(names) == 1 else 'have'} no ranking: {lower_first(reason)}")
    return lines


def people_notices(comparison: Comparison) -> list[Notice]:
    """Return the notices that a change to someone's scores or weights would settle."""
    codes = ("left-out-scores", "overruled-cells", "unused-weights")
    return [notice for notice in notices_of(comparison) if notice.code in codes]


def _decisive_people_sentence(committee: Committee) -> str:
    """Return a sentence on the people without whom the winner changes, or nothing if there are none."""
    winners = set(committee.ranking.winners)
    decisive = {name: first for name, first in committee.winners_without.items() if first and set(first) != winners}
    whom = "one person" if len(decisive) == 1 else f"each of {len(decisive):,} people"
    return f"First place depends on {whom}: {_outcomes_phrase(decisive)}." if decisive else ""


def _outcomes_phrase(decisive: dict[str, tuple[str, ...]]) -> str:
    """Return a phrase such as `without “a” or “b”, “x” is first; without “c”, “y” is first`."""
    outcomes = []
    for first in dict.fromkeys(decisive.values()):
        whom = listed((quoted(name) for name, own in decisive.items() if own == first), 3, "or")
        outcomes.append(f"without {whom}, {quoted_list(first, 3)} {'is first' if len(first) == 1 else 'tie for first'}")
    return "; ".join(outcomes if len(outcomes) <= 3 else [*outcomes[:3], "and so on"])


def _has_sole_source(committee: Committee) -> bool:
    """Return whether some cell, or the weights, come from one person alone."""
    views = internals(committee)
    counting = [person.weight > 0 for person in views.people]
    people_per_cell = (~np.isnan(views.scores[counting])).sum(axis=0)
    if (people_per_cell == 1).any():
        return True
    context = context_of(committee.ranking)
    decision = context.origin.decision
    uses_peoples_weights = context.uses_stated_weights and bool(committee_weights(decision))
    return uses_peoples_weights and len(people_with_weights(decision)) == 1
