"""The answer to "How firm is this?", in four lines about the final winner. See "The verdict" in docs/stress-test.md."""

from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ..decision import Analysis, final_field, unchanged, widening_is_cut_short
from ..methods import METHODS
from ..model import SteadyrankError, listed, number_text, percent, quoted, quoted_list
from ..results import ScoringContext, every_method, stated_scale
from .options import REALISTIC_WIDENING, StressOptions
from .parts import StressParts
from .proof.sentences import reversal_words
from .reach import CounterExample
from .result import StressTest
from .risk import check_affordable
from .sentences import NAMED_WINNERS, reach_phrase, target_sentences, widening_phrase
from .weight_ranges import MAX_CRITERIA
from .what_if import WhatIfRunner

QUESTION = "How firm is this?"
Answer: TypeAlias = Literal["Holds", "Does not hold", "Not proved"]


class VerdictLine(NamedTuple):
    #: What the winner is tested against, such as `A late offer`.
    against: str
    answer: Answer
    #: How far it holds, and the nearest counter-example.
    text: str


class WeightEdge(NamedTuple):
    """The weight at which the winner changes, when one criterion's moves away from today's."""

    criterion: str
    today: float
    #: Whether the `new_winners` are first `below` or `above` that `weight`.
    side: str
    weight: float
    new_winners: str

    @property
    def change(self) -> float:
        """The distance from today's weight, as a share of it."""
        return abs(self.weight / self.today - 1) if self.today else np.inf

    @property
    def sentence(self) -> str:
        edge, today = percent(self.weight), percent(self.today)
        # A share at either end is worded as `under 0.1%` or `over 99.9%`, which cannot follow "just below".
        if edge == today or not edge[0].isdigit():
            edge, today = (
                f"{number_text(100 * share, 4 if share > 0.99 else 3)}%" for share in (self.weight, self.today)
            )
        return (
            f"If the weight of {quoted(self.criterion)} goes from {today} to just {self.side} {edge}, "
            f"first place goes to {quoted(self.new_winners)}."
        )


def scale_of_offers(analysis: Analysis) -> tuple[float, float] | None:
    """Return the stated scale of ratings, which no offer can leave. There is none if a candidate has left it."""
    scale = stated_scale(analysis.problem)
    if scale and all(scale[0] <= value <= scale[1] for one in analysis.added for value in one.values):
        return scale
    return None


class Verdict:
    """The stress test of the final field: everyone who is present after the changes. Parts are worked out when read.

    The field keeps the originals' virtual rows and any lock, so that its ranking is the comparison's second one.
    """

    def __init__(self, analysis: Analysis, options: StressOptions) -> None:
        self._analysis = analysis
        #: Whether the field differs from the originals.
        self.changed = bool(analysis.added or analysis.removed)
        #: The analysis whose originals are the final field.
        self.field = final_field(analysis) if self.changed else unchanged(analysis)
        builder = ScoringContext(analysis).reference_builder if self.changed else None
        self._runner = WhatIfRunner(self.field, widen=options.widen, reference_builder=builder)
        check_affordable(self._runner, options)
        self._parts = StressParts(self._runner, options)
        self.test = StressTest(self._parts)

    @cached_property
    def lines(self) -> tuple[VerdictLine, ...]:
        """The four lines: against a late offer, a withdrawal, other weights and other methods."""
        return (
            VerdictLine("A late offer", *self._late_offer()),
            VerdictLine("A withdrawal", *self._withdrawal()),
            VerdictLine("Other weights", *self._other_weights()),
            VerdictLine("Other methods", *self._other_methods()),
        )

    @property
    def counter_example(self) -> CounterExample | None:
        """The nearest newcomer that was found to overturn the winner. One beyond a scale of ratings does not count."""
        nearest = self._parts.reach.counter_example
        return None if nearest and nearest.widen and scale_of_offers(self._analysis) else nearest

    @property
    def cannot_reverse(self) -> bool:
        """Whether the settings rule out every reversal."""
        return self._parts.cannot_reverse

    @property
    def target(self) -> str:
        """The lightest guard that meets the target against random newcomers, and how it ranks."""
        return target_sentences(self._parts)

    @cached_property
    def winners_by_method(self) -> dict[str, tuple[str, ...]]:
        """The final winners under each other method, by its label. One that cannot rank these values has none."""
        own = METHODS[self._analysis.settings.method].label
        others = [
            (label, settings) for label, settings in every_method(self._analysis.settings).items() if label != own
        ]
        winners: dict[str, tuple[str, ...]] = {}
        for label, settings in self._runner.with_progress("Trying the other methods", others):
            try:
                context = ScoringContext(replace(self._analysis, settings=settings))
                ranks = context.scores(context.after, context.guard).ranks()
                winners[label] = tuple(context.after.names[i] for i in np.flatnonzero(ranks == 1))
            except SteadyrankError:
                winners[label] = ()
        return winners

    @cached_property
    def nearest_weight_edge(self) -> WeightEdge | None:
        """The smallest move of one weight, as a share of that weight, that changes the winner. None if no move does."""
        edges = (
            WeightEdge(str(criterion), row["weight"], side, row[end], row[side])
            for criterion, row in self.test.weight_ranges.iterrows()
            for end, side in (("low", "below"), ("high", "above"))
            if row[side]
        )
        return min(edges, key=lambda edge: edge.change, default=None)

    @property
    def has_tried_every_weight(self) -> bool:
        """Whether every criterion's weight was moved. Of very many criteria, only the heaviest are."""
        return len(self.test.weight_ranges) == len(self.field.problem.criteria)

    @property
    def scope(self) -> str:
        """Who the lines are about, and what they leave out."""
        winners = quoted_list(self._parts.winners, NAMED_WINNERS)
        text = f"Whether {winners} can lose first place to another of today's alternatives"
        if not self.changed:
            return f"{text}. A better offer can always win on merit."
        return (
            f"{text}, after your changes. It is about further changes, and proves nothing about those "
            "already made. A better offer can always win on merit."
        )

    @property
    def detail_scope(self) -> str:
        """What the words of the stress test mean after changes, or "" if there are none."""
        if not self.changed:
            return ""
        return "Here everyone who is present counts as an original, and a newcomer is a further offer."

    def _late_offer(self) -> tuple[Answer, str]:
        reach = self._parts.reach
        if self._parts.cannot_reverse:
            return "Holds", "No arrival can reverse a pair, however many come and however far out they lie."
        nearest, example = self.counter_example, ""
        if nearest:
            example = f"One offer {widening_phrase(nearest.widen)} {reversal_words(nearest.finding)}."
        if reach.widen is not None and (scale := scale_of_offers(self._analysis)):
            offers = "one offer" if reach.newcomers == 1 else f"{reach.newcomers} offers"
            return "Holds", f"Proved against any {offers} on your scale from {' to '.join(map(number_text, scale))}."
        extent = f"{reach_phrase(reach)}."
        if reach.widen and widening_is_cut_short(self.field.problem, reach.widen):
            extent += " That excludes values under a tenth of today's lowest."
        # Most real offers lie outside the ranges, so a proof that stops short of them does not count as holding.
        if reach.widen is not None and reach.widen >= REALISTIC_WIDENING:
            return "Holds", f"Proved against {extent} {example}".rstrip()
        proved = "" if reach.widen is None else f"It is proved only against {extent}"
        if nearest and nearest.widen <= REALISTIC_WIDENING:
            return "Does not hold", f"{example} {proved}".rstrip()
        reason = proved or reach.outcomes[0].reason or "The worst offer brings a pair to within rounding of a tie."
        return "Not proved", f"{reason} {example or 'No offer that was tried changed the winner.'}"

    def _withdrawal(self) -> tuple[Answer, str]:
        found = self._parts.reach.withdrawals
        watched = len(self._runner.names)
        among = f" among today's top {watched}" if watched < len(self._runner.order) else ""
        if found.loser is not None:
            new_winners = quoted_list(found.new_winners, NAMED_WINNERS)
            return "Does not hold", f"If {quoted(found.loser)} withdraws, first place{among} goes to {new_winners}."
        if found.tried < found.losers:
            tried = f"{found.tried:,} of the {found.losers:,} losers were tried: the best, and those that set a range."
            return "Not proved", f"No withdrawal that was tried changes the winner. {tried}"
        if self._parts.cannot_reverse:
            return "Holds", "No withdrawal can reverse a pair."
        return "Holds", f"The winner{among} stays the same, whichever one of the others withdraws."

    def _other_weights(self) -> tuple[Answer, str]:
        nearest, doubt = self.nearest_weight_edge, self.test.options.weight_noise
        scanned = "" if self.has_tried_every_weight else f" of the {MAX_CRITERIA} heaviest"
        if nearest is None:
            return "Holds", f"No one weight{scanned} changes the winner, however far it moves."
        if nearest.change < doubt:
            return "Does not hold", nearest.sentence
        return "Holds", f"Any one weight{scanned} can move by {percent(doubt)} of itself. {nearest.sentence}"

    def _other_methods(self) -> tuple[Answer, str]:
        labels_by_winners: dict[tuple[str, ...], list[str]] = {}
        for label, winners in self.winners_by_method.items():
            labels_by_winners.setdefault(winners, []).append(label)
        refusing = labels_by_winners.pop((), [])
        left_out = f" {listed(refusing)} cannot rank these values." if refusing else ""
        agreeing = labels_by_winners.pop(self._runner.winners, [])
        if labels_by_winners:
            choices = (
                f"{quoted_list(winners, NAMED_WINNERS)} under {listed(labels)}"
                for winners, labels in labels_by_winners.items()
            )
            return "Does not hold", f"First place goes to {', and to '.join(choices)}.{left_out}"
        if agreeing:
            return "Holds", f"First place is the same under {listed(agreeing)}.{left_out}"
        return "Not proved", left_out.lstrip()
