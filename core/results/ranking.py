"""One ranking, with every table that leads to it."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from ..decision import Analysis, Criterion, Problem
from ..engine import TIE, ExplicitRows, Guard
from ..model import (
    Floats,
    Notice,
    Settings,
    SteadyrankError,
    StepTable,
    WeightingName,
    WhichRanking,
    divide,
    index_of_name,
    labelled,
    shares,
    unused_name,
)
from ..weightings import entropies
from .context import AlternativeSet, ScoringContext
from .criteria import direction_notices
from .notices.preferences import preference_notices
from .notices.ranking import ranking_notices
from .notices.unseen_difference import unseen_difference
from .notices.weights import dominant_weight, weight_paradox
from .why.dominated import dominators
from .why.head_to_head import HeadToHead

_MAX_DOMINANCE_TERMS = 50_000_000


def rank(matrix: Problem | pd.DataFrame, settings: Settings | None = None) -> Ranking:
    """Rank the rows of a matrix. In a bare DataFrame every criterion is a benefit.

    Args:
        matrix: Alternatives in rows, and criteria in columns.
        settings: How to rank. By default the paper's method, at level 8.

    Returns:
        The order, the scores, and every table that leads to them.

    Raises:
        SteadyrankError: if a cell is no finite number, or the settings cannot be used on these values.
    """
    problem = matrix if isinstance(matrix, Problem) else Problem.from_frame(matrix)
    context = ScoringContext(Analysis(problem, settings or Settings()))
    return Ranking(context, context.before, context.guard)


def stated_criteria(ranking: Ranking) -> tuple[Criterion, ...]:
    """A ranking's criteria as the user stated them."""
    return ranking._context.criteria


class Ranking:
    """The result of `rank`, and each side of a `Comparison`. Tables are built when asked for."""

    def __init__(self, context: ScoringContext, field: AlternativeSet, guard: Guard) -> None:
        self._context, self._field, self._guard = context, field, guard
        self._scorer = context.scorer
        self._criteria = context.analysis.problem.criteria
        self._basis = context.basis(field, guard)
        self._scores = context.scorer.score(field.values, self._basis)
        self._ranks = self._scores.ranks()
        self._order = np.argsort(self._ranks, kind="stable")
        #: The latest head-to-head, by the name that was asked for.
        self._why: tuple[str | None, HeadToHead] | None = None

    def __repr__(self) -> str:
        return f"Ranking\n{self.table}"

    @property
    def settings(self) -> Settings:
        """The settings behind this ranking."""
        settings = self._scorer.settings
        return replace(settings, guard=self._guard.name, level=self._guard.level or settings.level)

    @property
    def weighting(self) -> WeightingName:
        """Where the weights came from: `entropy`, `entropy-minmax`, `equal`, `critic` or `given`."""
        return self._scorer.weighting

    @cached_property
    def order(self) -> tuple[str, ...]:
        """The real alternatives, best first. Tied ones keep the order of the matrix."""
        return tuple(map(self._field.names.__getitem__, self._order.tolist()))

    @property
    def winners(self) -> tuple[str, ...]:
        """The alternatives of rank 1."""
        return self.order[: int((self._ranks == 1).sum())]

    @property
    def table(self) -> pd.DataFrame:
        """`rank`, `score` and `scaled` (0 to 1 among the real alternatives), best first."""
        ranks, scores = self._ranks[self._order], self._scores.total[self._order] + 0.0
        shared = scores[ranks - 1]
        scaled = (shared - shared[-1]) / (shared[0] - shared[-1]) if ranks[-1] > 1 else np.ones(len(ranks))
        columns = {"rank": ranks, "score": scores, "scaled": scaled}
        return pd.DataFrame(columns, index=pd.Index(self.order, name="alternative"))

    @property
    def criteria(self) -> pd.DataFrame:
        """Each criterion's `direction`, `weight` and `influence`: its share in setting the scores apart."""
        columns = {
            "direction": self._context.analysis.problem.directions,
            "weight": self._basis.weights + 0.0,
            "influence": self._influence,
        }
        return pd.DataFrame(columns, index=pd.Index(self._criteria, name="criterion"))

    @property
    def entropies(self) -> pd.DataFrame:
        """Each criterion's `entropy` e, its `diversity` 1 − e, and the entropy `weight` that follows.

        Under the limit guard e has no useful value, so there is no `entropy` column.
        """
        return self._frame(entropies(self._basis.scales, self._scorer.terms))

    @property
    def reference(self) -> pd.DataFrame:
        """The reference rows in the user's units: under `expanded`, the expanded matrix.

        Under `limit`, the worst and the best of its endless virtual rows.
        """
        rows = self._scorer.prepare(self._basis.scales.rows())
        return labelled(rows, self._reference_names, self._criteria)

    @property
    def normalised(self) -> pd.DataFrame:
        """The real alternatives and then any other reference rows, on the method's scale."""
        real = set(self._field.names)
        extra = [i for i, name in enumerate(self._reference_names) if name not in real]
        rows = np.concatenate([self._field.values, self._basis.scales.rows()[extra]])
        names = [*self._field.names, *(self._reference_names[i] for i in extra)]
        values = self._scorer.method.normalise(rows, self._basis.scales, self._scorer.settings)
        return labelled(values, names, self._criteria)

    @property
    def contributions(self) -> pd.DataFrame:
        """Each criterion's part of each score, best alternative first. A row sums to the score."""
        return labelled(self._scores.parts()[self._order] + 0.0, self.order, self._criteria)

    def dominance(self, criterion: str | None = None, *, top: int | None = None) -> pd.DataFrame:
        """How far each alternative dominates each reference row, on one criterion or on all.

        A full row sums to the score. Under `limit`, whose rows cannot be listed, the columns are the real
        alternatives instead. `top` keeps only that many rows and columns, best first.
        """
        if not self._scorer.method.pairwise:
            raise SteadyrankError(f"{self._scorer.method.label} does not compare alternatives in pairs.")
        names, opponents = self._reference_names, self._basis.opponents.rows()
        if self._guard.name == "limit":
            names, opponents = self._field.names, self._field.values
        place = {name: i for i, name in enumerate(self.order)}
        columns = sorted(range(len(names)), key=lambda i: place.get(names[i], len(place)))[:top]
        values = self._field.values[self._order[:top]]
        if values.size * len(columns) > _MAX_DOMINANCE_TERMS:
            raise SteadyrankError(
                f"The dominance table would have {len(values):,} × {len(columns):,} cells. "
                "Ask for the top alternatives only."
            )
        one_each = ExplicitRows(opponents[columns, None, :])
        scores = self._scorer.score(values, self._basis._replace(opponents=one_each))
        cells = scores.total
        if criterion is not None:
            cells = scores.parts()[..., index_of_name(criterion, self._criteria, "criterion")]
        return labelled(cells.T + 0.0, self.order[:top], [names[i] for i in columns])

    @property
    def dominated(self) -> dict[str, str]:
        """Each alternative that another beats or equals on every criterion, with the best one that does.

        Exact copies do not dominate each other. Of a large matrix only the top is checked, at most 1,000.
        """
        return dict(self._dominated)

    def why(self, name: str | None = None) -> HeadToHead:
        """Compare an alternative with the winner.

        Args:
            name: By default the runner-up.

        Returns:
            Their values, the score gap by criterion, and what it would take to win.

        Raises:
            SteadyrankError: if the name is not in this ranking, or there is only one alternative.
        """
        if self._why is None or self._why[0] != name:
            self._why = name, HeadToHead(self, name)
        return self._why[1]

    @cached_property
    def _dominated(self) -> dict[str, str]:
        names, found = self._field.names, dominators(self._field.values, self._scorer.cost, self._order, self._ranks)
        return {names[beaten]: names[by] for beaten, by in found.items()}

    @property
    def notices(self) -> tuple[str, ...]:
        """What a reader of this ranking should know."""
        return tuple(notice.text for notice in (*self._notices, *preference_notices(self._context, self._guard)))

    @property
    def paradox(self) -> str | None:
        """The notice about the weight paradox, if it applies here."""
        return next((notice.text for notice in self._notices if notice.code == "weight-paradox"), None)

    @cached_property
    def _notices(self) -> tuple[Notice, ...]:
        context, about = self._context, (self._context, self._field, self._guard, self._basis)
        side: WhichRanking = "before" if self._field is context.before else "after"
        found = (
            *direction_notices(context),
            *(unseen_difference(context, self._guard, self._basis, self._ranks) if side == "after" else ()),
            *weight_paradox(*about, self._scores.leaders(), self._influence),
            *dominant_weight(*about),
            *ranking_notices(*about, self._influence),
        )
        return tuple(replace(notice, ranking=side) for notice in found)

    def _frame(self, step: StepTable) -> pd.DataFrame:
        names = self._criteria if step.rows == "criterion" else self._field.names
        return pd.DataFrame(dict(step.columns), index=pd.Index(names, name=step.rows))

    @cached_property
    def _influence(self) -> Floats:
        parts = self._scores.parts()
        size = np.abs(parts).max(axis=0)
        deviation = divide(parts, size).std(axis=0)
        return shares(size * deviation * (deviation > TIE))

    @cached_property
    def _reference_names(self) -> tuple[str, ...]:
        guard = self._guard
        real = self._context.before.names if guard.name == "anchored" else self._field.names
        virtual = [f"virtual {step}" for step in range(1, (guard.level or 0) + 1)]
        if guard.name == "limit":
            real, virtual = (), ["virtual worst", "virtual best"]
        taken = set(self._field.names)
        return (*real, *(unused_name(name, taken) if name in taken else name for name in virtual))
