"""Results in sentences, worded once for the dashboard, the command line and the reports."""

import math
from collections.abc import Mapping

from ..engine import GUARDS, Guard
from ..methods import METHODS, RECOMMENDED_VARIANT
from ..model import Settings, counted, listed, lower_first, percent, quoted, quoted_list, upper_first
from ..weightings import WEIGHTINGS
from .comparison import Comparison
from .internals import internals
from .ranking import Ranking

#: Each kind of reversal in words.
REVERSAL_LABELS = {"swapped": "swapped places", "tie_formed": "now tied", "tie_broken": "no longer tied"}

_GUARD_PHRASES = {
    "none": "with the plain method",
    "expanded": "with the expanded matrix at level {level:,}",
    "locked": "with the order locked at level {level:,}",
    "anchored": "with the order anchored",
    "limit": "with the level at its limit",
}

#: From this many reversed pairs on, the count is given with the number of all pairs.
_MANY_PAIRS = 10


def winner_sentence(ranking: Ranking, noun: str = "") -> str:
    """Return a sentence that names the winner. `noun` says who was ranked, if that is not everybody."""
    winners, count = ranking.winners, len(ranking.order)
    among = f"{count:,} {noun}".strip()
    if count == 1:
        return f"{quoted(winners[0])} is the only alternative."
    if len(winners) == count:
        return f"All {count:,} {noun or 'alternatives'} tie."
    if len(winners) > 1:
        return f"{quoted_list(winners, 3)} tie for first of {among}."
    return f"{quoted(winners[0])} ranks first of {among}, ahead of {quoted(ranking.order[1])}."


def featured_ranking(comparison: Comparison) -> Ranking:
    """Return the ranking to show first.

    That is the final one, unless candidates only joined and left first place as it was.
    """
    same_winners = comparison.before.winners == comparison.after.winners
    if same_winners and not comparison.analysis.removed:
        return comparison.before
    return comparison.after


def scope_phrase(comparison: Comparison, ranking: Ranking) -> str:
    """Return which of the two rankings is meant, with a space before it, or nothing if there is only one."""
    if not comparison.changed:
        return ""
    return " among the originals" if ranking is comparison.before else " after the changes"


def answer(comparison: Comparison) -> tuple[str, str]:
    """Return a headline that names the final winner, and a sentence on the other ranking if there is one."""
    before, after = comparison.before, comparison.after
    if not comparison.changed:
        return winner_sentence(before), ""
    change, sole_winner = change_phrase(comparison), len(before.winners) == 1
    if featured_ranking(comparison) is before:
        stays = "It stays" if sole_winner else "They stay"
        return winner_sentence(before, "originals"), f"{stays} first after {change}."
    too = " too" if before.winners == after.winners else ""
    was = f"{quoted_list(before.winners, 3)} {'was' if sole_winner else 'were'} first{too}"
    only_the_winner_arrived = change == f"adding {quoted(after.winners[0])}" and len(after.winners) == 1
    cause = "It arrived late" if only_the_winner_arrived else f"That is after {change}"
    return winner_sentence(after), f"{cause}. Among the originals, {was}."


def guard_phrase(settings: Settings) -> str:
    """Return a phrase such as `with the expanded matrix at level 8`."""
    return _GUARD_PHRASES[settings.guard].format(level=settings.level)


def settings_sentence(ranking: Ranking, *, brief: bool = False) -> str:
    """Return a line that names the method, the weighting and the guard.

    A `brief` one is for a reader who has not opened the method. It names a variant only if somebody has chosen it.
    """
    settings = ranking.settings
    method, guard = METHODS[settings.method], Guard.of(settings)
    is_usual = settings.method == "todim" and settings.variant == RECOMMENDED_VARIANT
    name = method.label if brief and is_usual else method.formula(settings).name
    label = guard.everyday_label if brief else guard.label
    return f"{name}; {internals(ranking).scorer.weights_label}; {label.lower()}."


def level_sentence(settings: Settings) -> str:
    """Return one plain line on what the level does under these settings."""
    if level := Guard.of(settings).level:
        return f"Adds {level:,} made-up “virtual” rows, meant to steady the order against late offers."
    return "The level plays no part under the choice that is made in “Method”."


def change_phrase(comparison: Comparison) -> str:
    """Return a phrase such as `adding 2 candidates and removing “a3”`."""
    analysis = comparison.analysis
    changes = [
        ("adding", [candidate.name for candidate in analysis.added], "candidate"),
        ("removing", list(analysis.removed), "original"),
    ]
    phrases = []
    for verb, names, noun in changes:
        if len(names) == 1:
            phrases.append(f"{verb} {quoted(names[0])}")
        elif names:
            phrases.append(f"{verb} {counted(len(names), noun)}")
    return listed(phrases)


def comparison_sentences(comparison: Comparison, *, both: bool = True, own_first: bool = False) -> list[str]:
    """Return a sentence on what the changes reverse under the guard in use.

    With `both`, there is one for no guard too, which comes first unless `own_first` is set.
    """
    if not comparison.changed:
        return ["Nothing is added or removed, so no pair can reverse."]
    shown = [comparison]
    if both and comparison.plain is not comparison:
        shown = [comparison, comparison.plain] if own_first else [comparison.plain, comparison]
    # The second sentence refers back to the change that the first one names.
    subjects = change_phrase(comparison), "the same change" if own_first else "it"
    return [
        f"{upper_first(guard_phrase(one.before.settings))}, {subject} reverses {_reversed_phrase(one)}."
        for one, subject in zip(shown, subjects, strict=False)
    ]


def _reversed_phrase(comparison: Comparison) -> str:
    """Return what follows "reverses", such as `2 pairs and changes the winner`."""
    count, winner = comparison.reversal_count, _winner_change_phrase(comparison)
    if count < _MANY_PAIRS:
        return (counted(count, "pair") if count else "no pair") + winner
    data = internals(comparison)
    pairs = math.comb(len(data.names), 2)
    phrase = f"{count:,} of {pairs:,} pairs ({percent(count / pairs)}), starting at rank {data.best_reversed_rank:,}"
    return f"{phrase},{winner}" if winner else phrase


def _winner_change_phrase(comparison: Comparison) -> str:
    """Return ` and changes the winner`, with its scope if a removal or a candidate decides first place, or nothing."""
    if not comparison.winner_changed:
        return ""
    analysis = comparison.analysis
    if set(comparison.before.winners) & set(analysis.removed):
        return " and changes the winner among the originals that stay"
    if set(comparison.after.winners) & {candidate.name for candidate in analysis.added}:
        return " and changes the winner among the originals"
    return " and changes the winner"


def lead_sentence(comparison: Comparison) -> str:
    """Return who is first after the changes, and whether that is a reversal."""
    was, now = comparison.before.winners, comparison.after.winners
    if set(was) == set(now):
        return f"{quoted_list(now, 3)} {'stays' if len(now) == 1 else 'stay'} first.{_highest_reversal(comparison)}"
    sentence = f"First place goes from {quoted_list(was, 3)} to {quoted_list(now, 3)}."
    if comparison.winner_changed:
        return sentence
    cause = "a removal" if set(was) & set(comparison.analysis.removed) else "an arrival"
    if comparison.reversal_count:
        return f"{sentence.removesuffix('.')}, through {cause}.{_highest_reversal(comparison)}"
    return f"{sentence} That is {cause}, not a reversal."


def _highest_reversal(comparison: Comparison) -> str:
    """Return a sentence, after a space, that names the reversed pair nearest the top, or "" if there is none."""
    if not comparison.reversal_count:
        return ""
    first, second, _ = comparison.reversals[0]
    which = "The" if comparison.reversal_count == 1 else "The highest"
    return f" {which} reversal is between {quoted(first)} and {quoted(second)}."


def guard_sentences(settings: Settings) -> tuple[str, str]:
    """Return what the guard promises, and its drawback."""
    text = GUARDS[settings.guard]
    return text.promise, f"The drawback: {lower_first(text.drawback)}"


def order_text(ranking: Ranking, labels: Mapping[str, str]) -> str:
    """Return the order of the alternatives in `labels`, by their labels and best first, such as `a > b = c`."""
    ranks = ranking.table["rank"].loc[list(labels)].sort_values(kind="stable")
    return " > ".join(" = ".join(labels[name] for name in tied.index) for _, tied in ranks.groupby(ranks))


def orders_sentence(comparison: Comparison) -> str:
    """Return the whole order of the originals before and after. It suits only a few alternatives."""
    labels = {name: name for name in comparison.before.order if name in comparison.after.order}
    before, after = (order_text(ranking, labels) for ranking in (comparison.before, comparison.after))
    outcome = "still holds" if before == after else f"becomes {after}"
    return f"Among the originals, {before} {outcome}."


def conclusion(comparison: Comparison) -> list[str]:
    """Return a paragraph on the final winner and, if anything is added or removed, one on what that reverses."""
    headline, detail = answer(comparison)
    if not comparison.changed:
        return [headline]
    return [f"{headline} {detail}", " ".join(comparison_sentences(comparison, own_first=True))]


def weighting_sentence(ranking: Ranking) -> str:
    """Return the formula of the weights in a sentence."""
    formula = WEIGHTINGS[ranking.weighting].formula(internals(ranking).scorer.weighting_inputs)
    return f"The weights w sum to 1 and are {formula}"
