"""Results in sentences, worded once for the dashboard, the command line and the reports."""

from collections.abc import Mapping

from ..engine import GUARDS, Guard
from ..methods import METHODS
from ..model import Notice, Settings, capital, continued, counted, listed, named, quoted
from ..weightings import WEIGHTINGS
from .comparison import Comparison
from .ranking import Ranking

KINDS = {"swapped": "swapped places", "tie_formed": "now tied", "tie_broken": "no longer tied"}


def winner_sentence(ranking: Ranking) -> str:
    winners, count = ranking.winners, len(ranking.order)
    if count == 1:
        return f"{quoted(winners[0])} is the only alternative."
    if len(winners) == count:
        return f"All {count:,} alternatives tie."
    if len(winners) > 1:
        return f"{named(winners, 3)} tie for first of {count:,}."
    return f"{quoted(winners[0])} ranks first of {count:,}, ahead of {quoted(ranking.order[1])}."


def guard_phrase(settings: Settings) -> str:
    """`with the expanded matrix at level 8`."""
    if settings.guard == "expanded":
        return f"with the expanded matrix at level {settings.level:,}"
    return "with no guard" if settings.guard == "none" else f"with the {settings.guard} guard"


def settings_sentence(ranking: Ranking) -> str:
    settings = ranking.settings
    name = METHODS[settings.method].formula(settings).name
    return f"{name}; {WEIGHTINGS[ranking.weighting].label}; {Guard.of(settings).label.lower()}."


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


def comparison_sentences(comparison: Comparison, *, both: bool = True) -> list[str]:
    """What the changes do with the guard in use and, before that, if `both`, with no guard."""
    if not comparison.changed:
        return ["Nothing is added or removed, so no pair can reverse."]
    sentences: list[str] = []
    for side in dict.fromkeys([comparison.plain if both else comparison, comparison]):
        guard = capital(guard_phrase(side.before.settings))
        change = "it" if sentences else change_phrase(comparison)
        pairs = counted(side.reversal_count, "pair") if side.reversal_count else "no pair"
        winner = " and changes the winner" if side.winner_changed else ""
        sentences.append(f"{guard}, {change} reverses {pairs}{winner}.")
    return sentences


def lead_sentence(comparison: Comparison) -> str:
    """Who is first afterwards, and whether that is a reversal."""
    was, now = comparison.before.winners, comparison.after.winners
    if set(was) == set(now):
        return f"{named(now, 3)} {'stays' if len(now) == 1 else 'stay'} first."
    sentence = f"First place goes from {named(was, 3)} to {named(now, 3)}."
    if comparison.winner_changed:
        return sentence
    cause = "a removal" if set(was) & set(comparison.analysis.removed) else "a newcomer's merit"
    return f"{sentence} That is {cause}, not a reversal."


def guard_sentences(settings: Settings) -> tuple[str, str]:
    """The guard's promise and its price."""
    text = GUARDS[settings.guard]
    return text.promise, f"The price: {continued(text.price)}"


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
    """The winner and, if anything is added or removed, what that does."""
    changes = [" ".join(comparison_sentences(comparison)), lead_sentence(comparison)] if comparison.changed else []
    return [winner_sentence(comparison.before), *changes]


def weighting_sentence(ranking: Ranking) -> str:
    """The exact formula behind the weights."""
    return f"The weights w sum to 1 and are {WEIGHTINGS[ranking.weighting].formula(ranking._scorer.terms)}"


def cautions_of(comparison: Comparison) -> tuple[Notice, ...]:
    """The notices that put the answer in doubt."""
    return tuple(notice for notice in comparison._notices if notice.severity == "caution")
