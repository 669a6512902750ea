"""What a committee's results mean, in sentences."""

import numpy as np

from ...decision import people_with_weights, uses_peoples_weights
from ...model import Notice, listed, lower_first, quoted, quoted_list
from ..comparison import Comparison, notices_of
from ..internals import internals
from ..ranking import context_of
from .agreement import Committee, concordance_of, counted_rankings, everyone_ranks_all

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
    judging = [ranking for _, ranking in rankings if winners[0] in ranking.order]
    backing = [ranking for ranking in judging if winners[0] in ranking.winners]
    ties = ", counting ties" if any(len(ranking.winners) > 1 for ranking in backing) else ""
    which = "" if len(judging) == len(rankings) else " who scored it"
    if which and len(judging) < len(internals(committee).judges_of(winners[0])):
        which = " who compared it with others"
    if not judging:
        return f"The committee puts {who} first, though nobody compared it with others."
    if not backing:
        return f"The committee puts {who} first, though no one person{which} does."
    if len(backing) == len(judging):
        return (
            f"The committee puts {who} first, as does {'each' if len(judging) > 1 else 'the one'} person{which}{ties}."
        )
    verb = "does" if len(backing) == 1 else "do"
    return f"The committee puts {who} first, as {verb} {len(backing):,} of the {len(judging):,} people{which}{ties}."


def agreement_sentence(committee: Committee) -> str:
    """Return how far the people's rankings agree, or that they overlap too little to tell, or else nothing."""
    found, count, is_whole = concordance_of(committee), len(counted_rankings(committee)), everyone_ranks_all(committee)
    if found is None:
        people = sum(map(internals(committee).has_scores, range(len(committee.people))))
        is_sparse = not is_whole and people > 1
        return (
            "The people have scored too few of the same alternatives to tell whether they agree." if is_sparse else ""
        )
    subject = f"The {count:,} people's rankings" if is_whole else f"Where they overlap, the {count:,} people's rankings"
    if found.w == 1:
        return f"{subject} are the same."
    if found.correlation >= _STRONG:
        verdict = "largely agree"
    elif found.correlation >= _MODERATE:
        verdict = "partly agree"
    else:
        verdict = "agree little"
    shown = "over 0.99" if found.w > 0.99 else f"{found.w:.2f}"
    return f"{subject} {verdict}: {shown} on a scale from 0 to 1."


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
        sentences.append("Where nobody else gave a score or a weight, leaving a person out keeps theirs.")
    if any_tested and context_of(committee.ranking).origin.decision.even_judges:
        sentences.append("The correction for harsh and lenient judges is not worked out again for that.")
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
    if not everyone_ranks_all(committee):
        lines.append("Each person's ranks are among the alternatives that they scored.")
    if weightless := [one.name for one in committee.people if not one.weight]:
        verb = "counts 0, and so is" if len(weightless) == 1 else "count 0, and so are"
        lines.append(f"{quoted_list(weightless)} {verb} in neither the means nor the agreement.")
    for reason in dict.fromkeys(one.reason for one in committee.people if one.reason):
        names = [one.name for one in committee.people if one.reason == reason]
        lines.append(f"{quoted_list(names)} {'has' if len(names) == 1 else 'have'} no ranking: {lower_first(reason)}")
    return lines


def people_notices(comparison: Comparison) -> list[Notice]:
    """Return the notices that a change to someone's scores or weights would settle."""
    codes = ("left-out-scores", "separate-judges", "unused-weights")
    return [notice for notice in notices_of(comparison) if notice.code in codes and notice.severity == "note"]


def _decisive_people_sentence(committee: Committee) -> str:
    """Return a sentence on the people without whom the winner changes, or nothing if there are none."""
    views, winners = internals(committee), set(committee.ranking.winners)
    judges = views.judges_of(committee.ranking.winners[0])
    scorers = sum(person.weight > 0 and views.has_scores(place) for place, person in enumerate(views.people))
    if len(winners) == len(judges) == 1 < scorers:
        return f"First place depends on one person: only {quoted(judges[0])} scored {quoted(*winners)}."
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
    return context.uses_stated_weights and uses_peoples_weights(decision) and len(people_with_weights(decision)) == 1
