"""What a method is given, and what it returns."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..engine import TIE, Reference, rank_scores
from ..model import Bools, Floats, Ints, Option, ScaleName, Settings, StepTable, divide, per_row
from ..weightings import EntropyFormula


class ScoringBasis(NamedTuple):
    """What alternatives are judged on.

    `opponents` and `scales` are the same rows in any ranking. They part only to explain a reversal,
    by changing one of them at a time.
    """

    opponents: Reference
    scales: Reference
    weights: Floats
    cost: Bools

    @property
    def live_weights(self) -> Floats:
        """The weights, with 0 for a criterion that is constant and so contributes nothing."""
        return self.weights * self.scales.varies

    @property
    def best(self) -> Floats:
        return np.where(self.cost, self.opponents.low, self.opponents.high)

    @property
    def worst(self) -> Floats:
        return np.where(self.cost, self.opponents.high, self.opponents.low)

    def lead(self, values: Floats, mark: Floats, scale: Floats) -> Floats:
        """How much better than `mark` each value is, in weighted units of `scale`."""
        signed = np.where(self.cost, -self.live_weights, self.live_weights)
        return np.asarray(divide(values - per_row(mark), per_row(scale)) * per_row(signed))


@dataclass(frozen=True)
class Totals:
    """Scores of shape (..., alternatives). Higher is better."""

    total: Floats
    #: The size of the terms behind each score, which says how much of it can be rounding.
    size: Floats

    def ranks(self, among: Ints | slice = slice(None)) -> Ints:
        return rank_scores(self.total[..., among], self.size[..., among])

    def leaders(self) -> Bools:
        """Who is first, without sorting the rest."""
        noise = TIE * self.size / 2
        return np.asarray(self.total + noise >= (self.total - noise).max(axis=-1, keepdims=True))


@dataclass(frozen=True)
class Scores(Totals):
    #: Each criterion's part of each score, worked out on request. The parts sum to the score.
    parts: Callable[[], Floats]

    @classmethod
    def summing(cls, parts: Floats, least_size: float = 0.0) -> "Scores":
        return cls(parts.sum(axis=-1), np.abs(parts).sum(axis=-1) + least_size, lambda: parts)


class Formula(NamedTuple):
    """A method as the settings make it, for people to read."""

    name: str
    #: Plain-text steps, from the scale to the score.
    steps: tuple[str, ...]
    latex: str
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class Method:
    label: str
    score: Callable[[Floats, ScoringBasis, Settings], Scores]
    #: The evaluations on the method's own scale, for the table of normalised values.
    normalise: Callable[[Floats, Reference, Settings], Floats]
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
    #: Roughly the nanoseconds that scoring one evaluation takes in a batch, to estimate a simulation's time.
    pace: Callable[[Settings], float] = lambda _: 20
    inverts_costs: Callable[[Settings], bool] = lambda _: False
    entropy: Callable[[Settings], EntropyFormula] = lambda _: "shannon"


def on_scale(values: Floats, reference: Reference, kind: ScaleName) -> Floats:
    """Values as shares of the reference rows' `sum`, `max` or `range`."""
    origin = reference.low if kind == "range" else np.zeros_like(reference.low) + reference.origin
    return divide(values - per_row(origin), per_row(reference.scale(kind)))
