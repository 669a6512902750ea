"""One ranking, with every table that leads to it."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from ..decision import Analysis, Criterion, Problem
from ..engine import FROZEN_GUARDS, ExplicitRows, Guard
from ..model import Notice, Settings, SteadyrankError, WeightingName, index_of_name, labelled, unused_name
from ..weightings import entropies
from .context import AlternativeSet, ScoringContext
from .internals import internals
from .notices.preferences import preference_notices
from .notices.ranking import ranking_notices
from .scored_set import ScoredSet
from .why.dominated import dominators
from .why.head_to_head import HeadToHead

#: The most terms (rows × columns × criteria) that a dominance table may need, which is 400 MB of floats.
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
    """Return a ranking's criteria as the user stated them."""
    return context_of(ranking).criteria


def context_of(ranking: Ranking) -> ScoringContext:
    """Return the prepared analysis that a ranking was made from."""
    return internals(ranking).context


def ranks_by_name(ranking: Ranking) -> dict[str, int]:
    """Return each alternative's rank, without the cost of building `Ranking.table`."""
    scored = internals(ranking)
    return dict(zip(scored.alternatives.names, scored.ranks.tolist(), strict=True))


def has_points(ranking: Ranking) -> bool:
    """Return whether there are points, which needs a criterion that counts and varies among the reference rows."""
    return internals(ranking).point_scale is not None


def points_of(ranking: Ranking) -> dict[str, float]:
    """Return each alternative's points, best first, or nothing if there are no points."""
    scored = internals(ranking)
    return dict(zip(ranking.order, scored.points[scored.order].tolist(), strict=True)) if has_points(ranking) else {}


class RankingData(ScoredSet):
    """The internals of a `Ranking`: its arrays, and its notices as records."""

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        return ranking_notices(self)


class Ranking:
    """The result of `rank`, and each side of a `Comparison`. Tables are built when asked for."""

    def __init__(self, context: ScoringContext, alternatives: AlternativeSet, guard: Guard) -> None:
        self._data = RankingData(context, alternatives, guard)
        #: The latest head-to-head, by the name that was asked for.
        self._why: tuple[str | None, HeadToHead] | None = None

    def __internals__(self) -> RankingData:
        return self._data

    def __repr__(self) -> str:
        return f"Ranking\n{self.table}"

    @property
    def settings(self) -> Settings:
        """The settings behind this ranking."""
        settings, guard = self._data.scorer.settings, self._data.guard
        return replace(settings, guard=guard.name, level=guard.level or settings.level)

    @property
    def weighting(self) -> WeightingName:
        """Where the weights came from: `entropy`, `entropy-minmax`, `equal`, `critic` or `given`."""
        return self._data.scorer.weighting

    @cached_property
    def order(self) -> tuple[str, ...]:
        """The real alternatives, best first. Tied ones keep the order of the matrix."""
        names = self._data.alternatives.names
        return tuple(names[i] for i in self._data.order.tolist())

    @property
    def winners(self) -> tuple[str, ...]:
        """The alternatives of rank 1."""
        return self.order[: int((self._data.ranks == 1).sum())]

    @property
    def table(self) -> pd.DataFrame:
        """`rank`, `score`, `scaled` (0 to 1 among the real alternatives) and `points`, best first.

        Points run from 0, for the reference rows' worst value on every criterion, to 100 for their best. If no
        criterion that counts varies among those rows, there are no points, and the column holds NaN.
        """
        data = self._data
        # Here and below, adding 0.0 turns −0.0 into 0.0.
        ranks, scores = data.ranks[data.order], data.scores.total[data.order] + 0.0
        # Tied alternatives all take the score of the first of them, so that they get one scaled score.
        shared = scores[ranks - 1]
        best, worst, all_tie = shared[0], shared[-1], ranks[-1] == 1
        scaled = np.ones(len(ranks)) if all_tie else (shared - worst) / (best - worst)
        columns = {"rank": ranks, "score": scores, "scaled": scaled, "points": data.points[data.order]}
        return pd.DataFrame(columns, index=pd.Index(self.order, name="alternative"))

    @property
    def criteria(self) -> pd.DataFrame:
        """Each criterion's `direction`, `weight` and `influence`: its share in setting the scores apart."""
        columns = {
            "direction": self._data.context.analysis.problem.directions,
            "weight": self._data.basis.weights + 0.0,
            "influence": self._data.influence,
        }
        return pd.DataFrame(columns, index=pd.Index(self._data.criterion_names, name="criterion"))

    @property
    def entropies(self) -> pd.DataFrame:
        """Each criterion's `entropy` e, its `diversity` 1 − e, and the entropy `weight` that follows.

        Under the limit guard e has no useful value, so there is no `entropy` column.
        """
        return self._data.step_frame(entropies(self._data.basis.scales, self._data.scorer.weighting_inputs))

    @property
    def reference(self) -> pd.DataFrame:
        """The reference rows in the user's units: under `expanded`, the expanded matrix.

        Under `limit`, the worst and the best of its endless virtual rows.
        """
        rows = self._data.scorer.prepare(self._data.basis.scales.rows())
        return labelled(rows, self._reference_names, self._data.criterion_names)

    @property
    def normalised(self) -> pd.DataFrame:
        """The real alternatives and then any other reference rows, on the method's scale."""
        data = self._data
        real = set(data.alternatives.names)
        others = [i for i, name in enumerate(self._reference_names) if name not in real]
        rows = np.concatenate([data.alternatives.values, data.basis.scales.rows()[others]])
        names = [*data.alternatives.names, *(self._reference_names[i] for i in others)]
        values = data.scorer.method.normalise(rows, data.basis, data.scorer.settings)
        return labelled(values, names, data.criterion_names)

    @property
    def contributions(self) -> pd.DataFrame:
        """Each criterion's part of each score, best alternative first. A row sums to the score."""
        data = self._data
        return labelled(data.scores.parts()[data.order] + 0.0, self.order, data.criterion_names)

    def dominance(self, criterion: str | None = None, *, top: int | None = None) -> pd.DataFrame:
        """How far each alternative dominates each reference row, on one criterion or on all.

        A full row sums to the score. Under `limit`, whose rows cannot be listed, the columns are the real
        alternatives instead. `top` keeps only that many rows and columns, best first.
        """
        data = self._data
        if not data.scorer.method.pairwise:
            raise SteadyrankError(f"{data.scorer.method.label} does not compare alternatives in pairs.")
        names, opponents = self._reference_names, data.basis.opponents.rows()
        if data.guard.name == "limit":
            names, opponents = data.alternatives.names, data.alternatives.values
        # The columns follow the ranking, and the other reference rows come last.
        position = {name: i for i, name in enumerate(self.order)}
        columns = sorted(range(len(names)), key=lambda i: position.get(names[i], len(position)))[:top]
        values = data.alternatives.values[data.order[:top]]
        if values.size * len(columns) > _MAX_DOMINANCE_TERMS:
            raise SteadyrankError(
                f"The dominance table would have {len(values):,} × {len(columns):,} cells. "
                "Ask for the top alternatives only."
            )
        # Each opponent is a reference set of its own along a leading axis, so the scores are (columns, rows).
        single_opponents = ExplicitRows(opponents[columns, None, :])
        scores = data.scorer.score(values, data.basis._replace(opponents=single_opponents))
        cells = scores.total
        if criterion is not None:
            cells = scores.parts()[..., index_of_name(criterion, data.criterion_names, "criterion")]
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
            self._why = name, HeadToHead(self._data, name)
        return self._why[1]

    @property
    def notices(self) -> tuple[str, ...]:
        """What a reader of this ranking should know."""
        data = self._data
        return tuple(notice.text for notice in (*data.notices, *preference_notices(data.context, data.guard)))

    @property
    def paradox(self) -> str | None:
        """The notice about the weight paradox, if it applies here."""
        return next((notice.text for notice in self._data.notices if notice.code == "weight-paradox"), None)

    @cached_property
    def _dominated(self) -> dict[str, str]:
        data = self._data
        names = data.alternatives.names
        found = dominators(data.alternatives.values, data.scorer.cost, data.order, data.ranks)
        return {names[dominated]: names[dominator] for dominated, dominator in found.items()}

    @cached_property
    def _reference_names(self) -> tuple[str, ...]:
        """The names of the reference rows. A virtual row never takes the name of a real alternative."""
        data, guard = self._data, self._data.guard
        real = data.context.before.names if guard.name in FROZEN_GUARDS else data.alternatives.names
        virtual = [f"virtual {step}" for step in range(1, (guard.level or 0) + 1)]
        if guard.name == "limit":
            real, virtual = (), ["virtual worst", "virtual best"]
        taken = {*real, *data.alternatives.names}
        return (*real, *(unused_name(name, taken) if name in taken else name for name in virtual))
