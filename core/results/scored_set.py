"""One set of alternatives, scored under one guard: the arrays that a `Ranking` puts labels on."""

from functools import cached_property

import numpy as np
import pandas as pd

from ..engine import TIE, Guard
from ..model import LARGEST, Floats, Ints, StepTable, WhichRanking, divide, quoted_list, shares
from .context import AlternativeSet, ScoringContext
from .points import PointScale, point_scale


class ScoredSet:
    """The scores and ranks of a set of alternatives. Arrays follow the order of the matrix, not of the ranking."""

    def __init__(self, context: ScoringContext, alternatives: AlternativeSet, guard: Guard) -> None:
        self.context = context
        self.alternatives = alternatives
        self.guard = guard
        self.scorer = context.scorer
        self.criterion_names = context.analysis.problem.criteria
        self.basis = context.basis(alternatives, guard)
        self.scores = context.scorer.score(alternatives.values, self.basis)
        #: Each alternative's rank, where 1 is best and ties share a rank.
        self.ranks: Ints = self.scores.ranks()
        #: The alternatives' indices, best first.
        self.order: Ints = np.argsort(self.ranks, kind="stable")

    @property
    def side(self) -> WhichRanking:
        """Whether these are the alternatives `before` or `after` the changes."""
        return "before" if self.alternatives is self.context.before else "after"

    @property
    def winners(self) -> tuple[str, ...]:
        """The names of the alternatives of rank 1."""
        return tuple(self.alternatives.names[i] for i in np.flatnonzero(self.ranks == 1))

    @property
    def first_place_phrase(self) -> str:
        """A phrase about a ranking that is not the one in force, such as `“Ash” would be first`."""
        return f"{quoted_list(self.winners, 3)} would {'be' if len(self.winners) == 1 else 'tie for'} first"

    @cached_property
    def point_scale(self) -> PointScale | None:
        """The map from scores to points, or None if there are no points."""
        scale = point_scale(self.scorer, self.basis)
        # A candidate can lie so far outside a frozen scale that its points would overflow.
        return scale if scale and float(self.scores.size.max()) / scale.span < LARGEST else None

    @cached_property
    def points(self) -> Floats:
        """Each alternative's points, or NaN for all if there are none. Tied ones take those of the first of them."""
        if self.point_scale is None:
            return np.full(len(self.ranks), np.nan)
        return self.point_scale.points(self.scores.total[self.order[self.ranks - 1]])

    @cached_property
    def influence(self) -> Floats:
        """Each criterion's share in setting the scores apart: σ_j / Σ_k σ_k, of shape (criteria,).

        σ_j is the standard deviation, over the alternatives, of criterion j's part of the scores.
        """
        parts = self.scores.parts()
        # Parts are divided by the largest, so that squares cannot overflow and rounding noise can be told apart.
        largest = np.abs(parts).max(axis=0)
        deviation = divide(parts, largest).std(axis=0)
        return shares(largest * deviation * (deviation > TIE))

    def step_frame(self, step: StepTable) -> pd.DataFrame:
        """Return a method's or a weighting's intermediate table, with names on its rows."""
        names = self.criterion_names if step.rows == "criterion" else self.alternatives.names
        return pd.DataFrame(dict(step.columns), index=pd.Index(names, name=step.rows))
