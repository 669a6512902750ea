"""Results in sentences, worded once for the dashboard, the command line and the reports."""

import math
from collections.abc import Mapping

from ..engine import GUARDS, Guard
from ..methods import METHODS
from ..model import Settings, counted, listed, lower_first, percent, quoted, quoted_list, upper_first
from ..weightings import WEIGHTINGS
from .comparison import Comparison
from .internals import internals
from .ranking import Ranking

KINDS = {"swapped": "swapped places", "tie_formed": "now tied", "tie_broken": "no longer tied"}


#: From this many reversed pairs on, a count means little without its scale.
_MANY_PAIRS = 10


def winner_sentence(ranking: Ranking, noun: str = "") -> str:
    """`noun` says who was ranked, if it is not everybody."""
    winners, count = ranking.winners, len(ranking.order)
    field = f"{count:,} {noun}".strip()
    if count == 1:
        return f"{quoted(winners[0])} is the only alternative."
    if len(winners) == count:
        return f"All {count:,} {noun or 'alternatives'} tie."
    if len(winners) > 1:
        return f"{quoted_list(winners, 3)} tie for first of {field}."
    return f"{quoted(winners[0])} ranks first of {field}, ahead of {quoted(ranking.order[1])}."


def featured(comparison: Comparison) -> Ranking:
    """The ranking to show first: the final one, unless candidates merely joined and left first place as it was."""
    steady = comparison.before.winners == comparison.after.winners and not comparison.analysis.removed
    return comparison.before if steady else comparison.after


def scope_phrase(comparison: Comparison, ranking: Ranking) -> str:
    """Which of two rankings is meant, with a space before it. It is empty if there is only one."""
    if not comparison.changed:
        return ""
    return " among the originals" if ranking is comparison.before else " after the changes"


def answer(comparison: Comparison) -> tuple[str, str]:
    """A headline that names the final winner and, if anything is added or removed, how the other ranking stands."""
    before, after = comparison.before, comparison.after
    if not comparison.changed:
        return winner_sentence(before), ""
    change, alone = change_phrase(comparison), len(before.winners) == 1
    if featured(comparison) is before:
        return winner_sentence(before, "originals"), f"{'It stays' if alone else 'They stay'} first after {change}."
    too = " too" if before.winners == after.winners else ""
    was = f"{quoted_list(before.winners, 3)} {'was' if alone else 'were'} first{too}"
    return winner_sentence(after), f"That is after {change}. Among the originals, {was}."


def guard_phrase(settings: Settings) -> str:
    """`with the expanded matrix at level 8`."""
    if settings.guard == "expanded":
        return f"with the expanded matrix at level {settings.level:,}"
    return "with no guard" if settings.guard == "none" else f"with the {settings.guard} guard"


def settings_sentence(ranking: Ranking) -> str:
    settings = ranking.settings
    name = METHODS[settings.method].formula(settings).name
    return f"{name}; {internals(ranking).scorer.weights_label}; {Guard.of(settings).label.lower()}."


def change_phrase(comparison: Comparison) -> str:
    """`adding 2 candidates and removing “a3”`."""
    analysis = comparison.analysis
    moves = [
        ("adding", [candidate.name for candidate in analysis.added], "candidate"),
        ("removing", list(analysis.removed), "original"),
    ]
    return listed(
        f"{verb} {quoted(names[0]) if len(names) == 1 else counted(len(names), noun)}"
        for verb, names, noun in moves
        if names
    )


def comparison_sentences(comparison: Comparison, *, both: bool = True, own_first: bool = False) -> list[str]:
    """What the changes do with the guard in use and, if `both`, with no guard, which comes first unless `own_first`."""
    if not comparison.changed:
        return ["Nothing is added or removed, so no pair can reverse."]
    sentences: list[str] = []
    again = "the same change" if own_first else "it"
    sides = list(dict.fromkeys([comparison.plain if both else comparison, comparison]))
    for side in reversed(sides) if own_first else sides:
        guard = upper_first(guard_phrase(side.before.settings))
        change = again if sentences else change_phrase(comparison)
        sentences.append(f"{guard}, {change} reverses {_reversed_phrase(side)}.")
    return sentences


def _reversed_phrase(comparison: Comparison) -> str:
    count, before, winner = comparison.reversal_count, comparison.before, ""
    if comparison.winner_changed:
        gone = set(before.winners) & set(comparison.analysis.removed)
        arrived = set(comparison.after.winners) & {candidate.name for candidate in comparison.analysis.added}
        among = " among the originals that stay" if gone else " among the originals" if arrived else ""
        winner = f" and changes the winner{among}"
    if count < _MANY_PAIRS:
        return (counted(count, "pair") if count else "no pair") + winner
    pairs = math.comb(len(internals(comparison).names), 2)
    scale = f"{count:,} of {pairs:,} pairs ({percent(count / pairs)})"
    first = internals(comparison).best_reversed_rank
    return f"{scale}, starting at rank {first:,}{',' if winner else ''}{winner}"


def lead_sentence(comparison: Comparison) -> str:
    """Who is first afterwards, and whether that is a reversal."""
    was, now = comparison.before.winners, comparison.after.winners
    if set(was) == set(now):
        return f"{quoted_list(now, 3)} {'stays' if len(now) == 1 else 'stay'} first."
    sentence = f"First place goes from {quoted_list(was, 3)} to {quoted_list(now, 3)}."
    if comparison.winner_changed:
        return sentence
    cause = "a removal" if set(was) & set(comparison.analysis.removed) else "an arrival"
    return f"{sentence} That is {cause}, not a reversal."


def guard_sentences(settings: Settings) -> tuple[str, str]:
    """The guard's promise and its price."""
    text = GUARDS[settings.guard]
    return text.promise, f"The price: {lower_first(text.price)}"


def order_text(ranking: Ranking, labels: Mapping[str, str]) -> str:
    """The alternatives in `labels`, by their labels and best first: `a > b = c`."""
    ranks = ranking.table["rank"].loc[list(labels)].sort_values(kind="stable")
    return " > ".join(" = ".join(labels[name] for name in tied.index) for _, tied in ranks.groupby(ranks))


def orders_sentence(comparison: Comparison) -> str:
    """For a handful of alternatives."""
    labels = {name: name for name in comparison.before.order if name in comparison.after.order}
    before, after = (order_text(ranking, labels) for ranking in (comparison.before, comparison.after))
    return f"Among the originals, {before} {'still holds' if before == after else f'becomes {after}'}."


def conclusion(comparison: Comparison) -> list[str]:
    """The final winner and, if anything is added or removed, what that does."""
    headline, detail = answer(comparison)
    if not comparison.changed:
        return [headline]
    return [f"{headline} {detail}", " ".join(comparison_sentences(comparison, own_first=True))]


def weighting_sentence(ranking: Ranking) -> str:
    """The exact formula behind the weights."""
    return f"The weights w sum to 1 and are {WEIGHTINGS[ranking.weighting].formula(internals(ranking).scorer.terms)}"
