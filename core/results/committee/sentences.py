"""What a committee's results mean, in sentences."""

import numpy as np

from ...decision import committee_weights, origin_of, people_with_weights
from ...model import Notice, listed, lower_first, quoted, quoted_list
from ..comparison import Comparison, notices_of
from ..internals import internals
from ..ranking import context_of
from .agreement import Committee, counted_rankings


def support_sentence(committee: Committee) -> str:
    """How many people's own rankings have the committee's winner first."""
    voters, winners = counted_rankings(committee), committee.ranking.winners
    who = quoted_list(winners, 3)
    if len(winners) > 1:
        return f"For the committee, {who} tie for first."
    if len(voters) < 2:
        return f"The committee puts {who} first."
    firsts = [ranking.winners for ranking in voters.values() if winners[0] in ranking.winners]
    backers, ties = len(firsts), ", counting ties" if any(len(first) > 1 for first in firsts) else ""
    if not backers:
        return f"The committee puts {who} first, though no one person does."
    if backers == len(voters):
        return f"The committee puts {who} first, as does each person{ties}."
    verb = "does" if backers == 1 else "do"
    return f"The committee puts {who} first, as {verb} {backers:,} of the {len(voters):,} people{ties}."


def agreement_sentence(committee: Committee) -> str:
    """Kendall's W in words, or nothing if it has no value."""
    concordance, count = committee.agreement, len(counted_rankings(committee))
    if concordance is None:
        return ""
    if concordance == 1:
        return f"The {count:,} people's rankings are the same: Kendall's W is 1."
    # Unrelated rankings have a W of 1/count, so the words follow the mean correlation between two of them.
    correlation = (count * concordance - 1) / (count - 1)
    verdict = "largely agree" if correlation >= 0.7 else "partly agree" if correlation >= 0.3 else "agree little"
    shown = "over 0.99" if concordance > 0.99 else f"{concordance:.2f}"
    return f"The {count:,} people's rankings {verdict}: Kendall's W is {shown}, on a scale from 0 to 1."


def dependence_sentence(committee: Committee) -> str:
    """Whether the winner depends on any one person, or nothing if fewer than two have a say."""
    without = committee.winners_without
    if not without:
        return ""
    untested = [name for name, first in without.items() if not first]
    sentences = []
    if depends := _deciders_sentence(committee):
        sentences.append(depends)
    elif not untested:
        sentences.append("First place stays the same without any one of them.")
    if untested:
        sentences.append(f"Without {listed(map(quoted, untested), 3, 'or')}, the others' figures cannot be ranked.")
    if without.keys() - untested and _has_sole_source(committee):
        sentences.append("What only one person gave stays in for this check.")
    return " ".join(sentences)


def brief(committee: Committee) -> str:
    """How far the people agree and, only if it does, that first place depends on one of them."""
    text = " ".join(filter(None, [agreement_sentence(committee), _deciders_sentence(committee)]))
    changed = committee.analysis.added or committee.analysis.removed
    return f"After the changes, {lower_first(text)}" if text and changed else text


def remarks(committee: Committee) -> list[str]:
    """Who is missing from the comparison, and why."""
    lines = []
    if committee.analysis.added or committee.analysis.removed:
        lines.append("All of this is about the rankings after the changes.")
    if idle := [one.name for one in committee.people if not one.weight]:
        verb = "counts 0, and so is" if len(idle) == 1 else "count 0, and so are"
        lines.append(f"{quoted_list(idle)} {verb} in neither the means nor the agreement.")
    for reason in dict.fromkeys(one.reason for one in committee.people if one.reason):
        names = [one.name for one in committee.people if one.reason == reason]
        lines.append(f"{quoted_list(names)} {'has' if len(names) == 1 else 'have'} no ranking: {lower_first(reason)}")
    return lines


def people_notices(comparison: Comparison) -> list[Notice]:
    """The notices that a change to someone's scores or weights would answer."""
    codes = ("left-out-scores", "overruled-cells", "unused-weights")
    return [notice for notice in notices_of(comparison) if notice.code in codes]


def _deciders_sentence(committee: Committee) -> str:
    winners = set(committee.ranking.winners)
    deciders = {name: first for name, first in committee.winners_without.items() if first and set(first) != winners}
    whom = "one person" if len(deciders) == 1 else f"each of {len(deciders):,} people"
    return f"First place depends on {whom}: {_outcomes(deciders)}." if deciders else ""


def _outcomes(deciders: dict[str, tuple[str, ...]]) -> str:
    """`without “a” or “b”, “x” is first; without “c”, “y” is first`."""
    outcomes = []
    for first in dict.fromkeys(deciders.values()):
        whom = listed((quoted(name) for name, own in deciders.items() if own == first), 3, "or")
        outcomes.append(f"without {whom}, {quoted_list(first, 3)} {'is first' if len(first) == 1 else 'tie for first'}")
    return "; ".join(outcomes if len(outcomes) < 4 else [*outcomes[:3], "and so on"])


def _has_sole_source(committee: Committee) -> bool:
    """Whether some cell, or the weights, come from one person alone."""
    members = internals(committee)
    counting = [person.weight > 0 for person in members.people]
    givers = (~np.isnan(members.scores[counting])).sum(axis=0)
    decision = origin_of(committee.analysis.problem).decision
    sole_weigher = (
        len(people_with_weights(decision)) == 1
        and committee_weights(decision)
        and context_of(committee.ranking).uses_stated_weights
    )
    return bool((givers == 1).any() or sole_weigher)
