"""What a method is given, and what it returns."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..engine import TIE, Reference, rank_scores
from ..model import Bools, DivisorName, Floats, Ints, Option, Settings, StepTable, divide, per_row
from ..weightings import EntropyFormula


class ScoringBasis(NamedTuple):
    """All that a method may use beside the evaluations that it scores.

    `opponents` are the rows that an alternative is compared with, and `scales` those that set each criterion's scale.
    They are the same rows in any ranking, and differ only to explain a reversal by changing one of them at a time.
    """

    opponents: Reference
    scales: Reference
    #: The shape is (..., criteria).
    weights: Floats
    #: Whether lower is better on each criterion.
    cost: Bools

    @property
    def effective_weights(self) -> Floats:
        """The weights, with 0 for a criterion that is constant and so contributes nothing."""
        return self.weights * self.scales.varies

    @property
    def best(self) -> Floats:
        """The opponents' best value on each criterion: the ideal point."""
        return np.where(self.cost, self.opponents.low, self.opponents.high)

    @property
    def worst(self) -> Floats:
        """The opponents' worst value on each criterion: the anti-ideal point."""
        return np.where(self.cost, self.opponents.high, self.opponents.low)

    def lead(self, values: Floats, baseline: Floats, scale: Floats) -> Floats:
        """Return w·(value − baseline) / scale, with the opposite sign on a cost criterion."""
        signed = np.where(self.cost, -self.effective_weights, self.effective_weights)
        return np.asarray(divide(values - per_row(baseline), per_row(scale)) * per_row(signed))


@dataclass(frozen=True)
class Totals:
    """Scores of shape (..., alternatives). Higher is better."""

    total: Floats
    #: The size of the terms behind each score, which says how much of it can be rounding.
    size: Floats

    def ranks(self, among: Ints | slice = slice(None)) -> Ints:
        """Return the ranks of the alternatives at the places `among`, counting only those."""
        return rank_scores(self.total[..., among], self.size[..., among])

    def leaders(self) -> Bools:
        """Return whether each alternative is first, without sorting the rest."""
        noise = TIE * self.size / 2
        return np.asarray(self.total + noise >= (self.total - noise).max(axis=-1, keepdims=True))


@dataclass(frozen=True)
class Scores(Totals):
    """Scores that can also be split by criterion."""

    #: Each criterion's part of each score, computed on request: (..., alternatives, criteria). They sum to the score.
    parts: Callable[[], Floats]
    #: Each criterion's part of one alternative's score less another's, given their indices, of shape (criteria,). A
    #: method needs it if one criterion's part depends on the others' values, or equal values would have a part.
    split_gap: Callable[[int, int], Floats] | None = None

    def gap_parts(self, first: int, second: int) -> Floats:
        """Return each criterion's part of the first's score less the second's. It has the sign of the first's lead."""
        return self.split_gap(first, second) if self.split_gap else np.subtract(*self.parts()[[first, second]])

    @classmethod
    def summing(cls, parts: Floats, least_size: float = 0.0) -> "Scores":
        """Return the scores that `parts` add up to. `least_size` allows for terms that cancelled within a part."""
        return cls(parts.sum(axis=-1), np.abs(parts).sum(axis=-1) + least_size, lambda: parts)


class Formula(NamedTuple):
    """A method's formula under the given settings, for people to read."""

    name: str
    #: Plain-text steps, from the scale to the score.
    steps: tuple[str, ...]
    latex: str
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class Method:
    """What a method declares. docs/code.md shows how to add one."""

    label: str
    #: Scores evaluations of shape (..., alternatives, criteria).
    score: Callable[[Floats, ScoringBasis, Settings], Scores]
    #: The evaluations on the method's own scale, for the table of normalised values.
    normalise: Callable[[Floats, ScoringBasis, Settings], Floats]
    formula: Callable[[Settings], Formula]
    #: The fields of `Settings` that only this method reads.
    options: tuple[Option, ...] = ()
    #: Its own intermediate tables, beside those that every method has.
    steps: Callable[[Floats, ScoringBasis, Settings], Iterable[StepTable]] = lambda *_: ()
    #: Whether a score is a sum over opponents, so that there is a table of pairwise dominance.
    pairwise: bool = False
    #: Whether each score visits every reference row anew, which makes large batches costly.
    visits_rows: bool = False
    #: Whether every better value on a criterion that counts raises the score, however far out it lies.
    strict: bool = False
    #: Roughly the nanoseconds that scoring one cell takes in a batch, to estimate a simulation's time.
    nanoseconds_per_cell: Callable[[Settings], float] = lambda _: 20
    #: Whether a cost criterion is replaced by 1/x before anything else.
    inverts_costs: Callable[[Settings], bool] = lambda _: False
    #: Whether it divides by a cost's values later on, so that they must be above 0 in that case too.
    divides_by_costs: Callable[[Settings], bool] = lambda _: False
    #: Whether a criterion on which all reference rows are alike still adds to the scores.
    counts_constants: Callable[[Settings], bool] = lambda _: False
    #: Whether an alternative's score needs only its own values and the weights, and no reference rows.
    scores_alone: Callable[[Settings], bool] = lambda _: False
    #: The formula that entropy weights follow under this method.
    entropy: Callable[[Settings], EntropyFormula] = lambda _: "shannon"


def on_scale(values: Floats, reference: Reference, kind: DivisorName) -> Floats:
    """Return (x − origin) / scale. The origin is the rows' minimum for `range`, and otherwise `reference.origin`."""
    origin = reference.low if kind == "range" else np.zeros_like(reference.low) + reference.origin
    return divide(values - per_row(origin), per_row(reference.scale(kind)))
