"""Where labelled input meets the engine: an analysis as prepared arrays and reference rows."""

from typing import NamedTuple

import numpy as np

from ..engine import Guard, Rows, Yardstick
from ..methods import Basis, Scorer, Scores
from ..model import LARGEST, Analysis, Floats, Ints, SteadyrankError, check_analysis, cost_mask, quoted, stated_bounds


class Field(NamedTuple):
    """The real alternatives of one ranking, with their prepared evaluations."""

    names: tuple[str, ...]
    block: Rows

    @property
    def values(self) -> Floats:
        return self.block.rows()


class Stage:
    """An analysis made ready for scoring under any guard. Guards share the work on the real rows."""

    def __init__(self, analysis: Analysis) -> None:
        check_analysis(analysis)
        problem = analysis.problem
        self.analysis = analysis
        self.guard = Guard.of(analysis.settings)
        self.scorer = Scorer(analysis.settings, cost_mask(problem), problem.weights)

        originals = self._prepared(problem.values, problem.alternatives)
        self.before = Field(problem.alternatives, Rows(originals))
        bounds = self._prepared(stated_bounds(problem), ("the lower bound", "the upper bound"), quote=False)
        bounds = np.where(self.scorer.inverted, bounds[::-1], bounds)
        self.yardstick = Yardstick(self.before.block, self.scorer.cost, bounds)

        #: The originals that stay, by their places before. They come first in `after`.
        removed = set(analysis.removed)
        self.kept: Ints = np.flatnonzero([name not in removed for name in problem.alternatives])
        self.after = self.before
        if analysis.added or removed:
            names = tuple(candidate.name for candidate in analysis.added)
            values = np.reshape([candidate.values for candidate in analysis.added], (-1, originals.shape[1]))
            self.after = Field(
                tuple(problem.alternatives[i] for i in self.kept) + names,
                Rows(np.concatenate([originals[self.kept], self._prepared(values, names)])),
            )

    def basis(self, field: Field, guard: Guard) -> Basis:
        return self.scorer.basis(self.yardstick.reference(guard, field.block))

    def scores(self, field: Field, guard: Guard) -> Scores:
        return self.scorer.score(field.values, self.basis(field, guard))

    def common_ranks(self, before: Scores, after: Scores) -> tuple[Ints, Ints]:
        """The two rankings of the originals that stay, among themselves."""
        return before.ranks(self.kept), after.ranks(slice(len(self.kept)))

    def _prepared(self, values: Floats, names: tuple[str, ...], *, quote: bool = True) -> Floats:
        faults = np.argwhere((values < 1 / LARGEST) & self.scorer.inverted)
        if len(faults):
            i, j = faults[0]
            settings = self.scorer.settings
            remedy = (
                "The variants published, appendix and monotone accept it."
                if settings.method == "todim"
                else "The max and range scales accept it."
            )
            raise SteadyrankError(
                f"On the cost criterion {quoted(self.analysis.problem.criteria[j])}, "
                f"{quoted(names[i]) if quote else names[i]} is {values[i, j]:g}. "
                f"{self.scorer.method.formula(settings).name}, replaces a cost by 1/x, "
                f"so it needs values above 0. {remedy}"
            )
        return self.scorer.prepare(values)
