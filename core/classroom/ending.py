"""How the story ends: a newcomer that beats the guard, the proof, what was learnt, a late offer and the lock."""

from typing import NamedTuple

import pandas as pd

from ..decision import Analysis, unchanged, with_candidate
from ..model import listed, number_text, quoted, quoted_list
from ..reading import example
from ..results import Comparison, compare, out_of_range
from ..stress import prove

#: How far beyond the originals' ranges to look, in turn, as shares of each range.
_WIDENINGS = (0, 0.5, 1, 2, 5, 10)
#: The levels at which the proof is tried.
_LEVELS = range(2, 21)
#: For each story, an invented offer that is the best yet on one criterion.
_LATE_OFFERS = {"flats": ("Mythical Bargain", (500, 45, 50)), "small_example": ("a5", (0.5, 0.4, 1))}


class Challenge(NamedTuple):
    """The worst newcomer from the narrowest ranges that hold one who reverses a pair."""

    #: Its arrival, or None if there is no such newcomer.
    comparison: Comparison | None
    #: Whether the originals' own ranges hold one: `broken` if so, and otherwise `safe` or `undecided`.
    within_ranges: str


class Proved(NamedTuple):
    """The proof's outcome at each level that the story tries."""

    #: `level`, the `status` of the whole order there, and the `margin` that the worst newcomer leaves.
    levels: pd.DataFrame
    #: The smallest level at which the whole order is proved safe.
    safe_level: int | None
    #: A sentence that says which newcomers the proof covers.
    scope: str


def challenge(analysis: Analysis) -> Challenge:
    """Look for a newcomer that reverses a pair in spite of the guard, within ever wider ranges."""
    statuses = []
    for widen in _WIDENINGS:
        finding = prove(analysis, widen).order
        statuses.append(finding.status)
        if finding.comparison and finding.newcomer is not None:
            # Among whole numbers, a newcomer of whole numbers reads better, if it does the same harm.
            if (analysis.problem.values % 1 == 0).all():
                rounded = compare(unchanged(analysis).adding(finding.newcomer.round()))
                if rounded.reversals == finding.comparison.reversals:
                    return Challenge(rounded, statuses[0])
            return Challenge(finding.comparison, statuses[0])
    return Challenge(None, statuses[0])


def challenge_sentences(found: Challenge) -> tuple[str, str]:
    """Return the headline and the detail for the step that shows the challenge."""
    if found.comparison is None:
        return "No newcomer was found that beats the guard at this level.", "Try a lower level."
    analysis = found.comparison.analysis
    values = zip(analysis.problem.criteria, analysis.added[0].values, strict=True)
    beyond = "" if found.within_ranges == "broken" else " It had to come from beyond the originals' ranges."
    return (
        "Yet another newcomer still beats the guard.",
        f"It has {listed(f'{name} {number_text(value)}' for name, value in values)}.{beyond} "
        "Anchored keeps the originals as the yardstick, so no newcomer can move it.",
    )


def proved(analysis: Analysis) -> Proved:
    """Try to prove, at each level in turn, that no newcomer within the ranges reverses a pair."""
    findings = {level: prove(analysis.using(guard="expanded", level=level)).order for level in _LEVELS}
    rows = [(level, found.status, found.margin) for level, found in findings.items()]
    safe_level = next((level for level, status, _ in rows if status == "safe"), None)
    frame = analysis.problem.to_frame()
    ranges = listed(
        f"{name} {number_text(column.min())} to {number_text(column.max())}" for name, column in frame.items()
    )
    scope = f"The proof is for one newcomer with {ranges}. It may still come first on merit."
    return Proved(pd.DataFrame(rows, columns=["level", "status", "margin"]), safe_level, scope)


def proof_sentences(found: Proved, level: int, status: str) -> tuple[str, str]:
    """Return the headline and the detail for the proof. `status` is that of the whole order at the `level` shown."""
    here = {
        "safe": f"Level {level:,} is safe too.",
        "broken": f"At level {level:,} the worst newcomer still reverses a pair.",
        "undecided": f"Level {level:,} is undecided.",
    }[status]
    if found.safe_level is None:
        return "No level that was tried is proved safe.", here
    answer = f"At level {found.safe_level:,} it is proved: no newcomer within the ranges can reverse a pair."
    return answer, "A search can miss a newcomer, but a bound covers them all." if level == found.safe_level else here


def lessons_learnt(plain: Comparison, found: Proved) -> list[tuple[str, str]]:
    """Return each closing point with its evidence. `plain` is the story's arrival with no guard."""
    first, second = map(quoted, plain.before.order[:2])
    proof = f"Here, level {found.safe_level:,} is" if found.safe_level else "Here, no level tried is"
    return [
        (
            "A newcomer can reverse a pair that did not change.",
            f"{quoted(plain.analysis.added[0].name)} put {second} ahead of {first}.",
        ),
        (
            "The cause is a yardstick that moves.",
            "Whoever is present sets the scales, the weights and the opponents.",
        ),
        ("Virtual alternatives steady the yardstick.", "That makes reversal rarer, but does not rule it out."),
        ("A proof can tell how many are enough.", f"{proof} safe against any one newcomer within the ranges."),
        (
            "Only a yardstick that ignores newcomers never moves.",
            "The Anchored and Limit guards reverse no pair, ever.",
        ),
    ]


def late_offer(story: str, found: Proved) -> Comparison:
    """Return the arrival of a story's late offer, at the first level that is proved safe."""
    analysis = unchanged(example(story)).using(level=found.safe_level)
    return compare(with_candidate(analysis, *_LATE_OFFERS[story]))


def late_offer_sentences(late: Comparison) -> tuple[str, str]:
    """Return the headline and the detail for the step that shows the late offer."""
    ((name, criteria),) = out_of_range(late.analysis).items()
    pair = quoted_list(late.reversals[0][:2])
    return (
        "In practice, a late offer is often outside the ranges, where the proof ends.",
        f"One that is the best yet at anything always is. {quoted(name)} is outside them on {quoted_list(criteria)}. "
        f"Level {late.analysis.settings.level:,} was proved safe within them, and yet {pair} swap places.",
    )


def lock_sentences(late: Comparison, locked: Comparison) -> tuple[str, str]:
    """Return the headline and the detail for the last step, from the late offer without the lock and with it."""
    winner, unlocked_winner = quoted(locked.after.order[0]), quoted(late.after.order[0])
    unlocked = "" if winner == unlocked_winner else f" Unlocked, first place would go to {unlocked_winner}."
    return (
        "So lock the order before you announce it. Then no offer can reverse a pair.",
        "The lock freezes the yardstick, so every original keeps its score, and a late offer can still win on merit. "
        f"The drawback: it has no say in the scales and weights.{unlocked}",
    )
