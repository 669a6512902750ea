"""A whole analysis: the originals, the changes to try on them, and the settings."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from .errors import SteadyrankError, check_type
from .phrases import quoted, quoted_list
from .problem import UNPRINTABLE, Problem, checked_names, checked_values, index_of_name, labelled, name_key, unused_name
from .settings import Settings


@dataclass(frozen=True)
class Candidate:
    """An alternative that arrives after the originals. `values` follow the problem's criteria."""

    name: str
    values: tuple[float, ...]
    active: bool = True


@dataclass(frozen=True, eq=False)
class Analysis:
    """Everything that a result depends on. `notices` say how the input was read, and go into each report."""

    problem: Problem
    settings: Settings = field(default_factory=Settings)
    candidates: tuple[Candidate, ...] = ()
    removed: tuple[str, ...] = ()
    title: str = ""
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        check_type(self.problem, Problem, "Use Problem.from_frame(frame), or a reading's problem.")
        originals = self.problem.alternatives
        object.__setattr__(self, "candidates", _checked_candidates(self.candidates, self.problem))
        exact = set(originals if self.removed else ())
        removed = dict.fromkeys(
            str(name) if str(name) in exact else originals[index_of_name(name, originals, "alternative")]
            for name in self.removed
        )
        object.__setattr__(self, "removed", tuple(removed))
        object.__setattr__(self, "title", UNPRINTABLE.sub(" ", self.title))
        object.__setattr__(self, "notices", tuple(UNPRINTABLE.sub(" ", notice) for notice in self.notices))
        if len(removed) == len(originals) and not self.added:
            raise SteadyrankError("Removing every alternative leaves nothing to rank. Keep at least one.")
        if self.settings.weights == "given" and self.problem.weights is None:
            raise SteadyrankError(
                "The settings ask for given weights, but the matrix has none. "
                "Give each criterion a weight, or choose entropy or equal weights."
            )

    @property
    def added(self) -> tuple[Candidate, ...]:
        """The candidates that are switched on."""
        return tuple(candidate for candidate in self.candidates if candidate.active)

    def adding(self, frame: pd.DataFrame) -> Analysis:
        """With more candidates. Columns are matched to criteria by name, in any order or letter case.

        Args:
            frame: A row for each candidate, with its name as the index.

        Returns:
            A new analysis.

        Raises:
            SteadyrankError: if a criterion is lacking, a name is taken, or a cell is no finite number.
        """
        columns = checked_names(frame.columns, "criterion")
        known = {name_key(column) for column in columns}
        if lacking := [name for name in self.problem.criteria if name_key(name) not in known]:
            raise SteadyrankError(f"The candidates have no column for {quoted_list(lacking)}.")
        rows = frame.iloc[:, [index_of_name(name, columns, "column") for name in self.problem.criteria]].to_numpy()
        new = (Candidate(name, tuple(row)) for name, row in zip(frame.index, rows, strict=True))
        added, origin = replace(self, candidates=(*self.candidates, *new)), self.problem.origin
        # Ideals and must-haves apply to candidates too.
        return (origin and origin.adding(self, added.candidates[len(self.candidates) :])) or added

    def removing(self, *names: str) -> Analysis:
        """With these originals taken away in the second ranking.

        Args:
            names: Names of originals.

        Returns:
            A new analysis.

        Raises:
            SteadyrankError: if a name is unknown, or nothing would be left.
        """
        return replace(self, removed=(*self.removed, *names))

    def using(self, **settings: object) -> Analysis:
        """With some settings changed, such as `analysis.using(guard="limit")`.

        Args:
            settings: Fields of `Settings`.

        Returns:
            A new analysis.

        Raises:
            SteadyrankError: if a value is not allowed.
        """
        return replace(self, settings=replace(self.settings, **settings))  # type: ignore[arg-type]


def check_analysis(analysis: Analysis) -> None:
    check_type(analysis, Analysis, "Use Analysis(problem), or a comparison's analysis.")


def unchanged(analysis: Analysis) -> Analysis:
    """The originals alone, with nothing added or removed."""
    check_analysis(analysis)
    return replace(analysis, candidates=(), removed=())


def with_candidates(analysis: Analysis, frame: pd.DataFrame) -> Analysis:
    """With more candidates, whose columns are in the criteria's order. A name that is taken gets a number."""
    taken = {*analysis.problem.alternatives, *(candidate.name for candidate in analysis.candidates)}
    candidates = list(analysis.candidates)
    for name, values in zip(frame.index, frame.to_numpy().tolist(), strict=True):
        candidates.append(Candidate(unused_name(name, taken), tuple(values)))
        taken.add(candidates[-1].name)
    return replace(analysis, candidates=tuple(candidates))


def with_candidate(analysis: Analysis, name: str, values: Iterable[float]) -> Analysis:
    return with_candidates(analysis, pd.DataFrame([list(values)], index=[name]))


def switched_on(analysis: Analysis, names: Iterable[str]) -> Analysis:
    """With these candidates switched on, and the others off."""
    wanted = set(names)
    candidates = (replace(candidate, active=candidate.name in wanted) for candidate in analysis.candidates)
    return replace(analysis, candidates=tuple(candidates))


def candidate_frame(candidates: Iterable[Candidate], problem: Problem) -> pd.DataFrame:
    rows = list(candidates)
    values = np.array([row.values for row in rows], dtype=float).reshape(len(rows), len(problem.criteria))
    return labelled(values, [row.name for row in rows], problem.criteria)


def _checked_candidates(candidates: Iterable[Candidate], problem: Problem) -> tuple[Candidate, ...]:
    rows = tuple(candidates)
    if not rows:
        return ()
    names = checked_names((row.name for row in rows), "candidate")
    originals = set(problem.alternatives)
    for name in names:
        if name in originals:
            raise SteadyrankError(
                f"The candidate {quoted(name)} has the name of an original alternative. Give it another."
            )
    values = checked_values([row.values for row in rows], names, problem.criteria)
    return tuple(
        Candidate(name, tuple(numbers), bool(row.active))
        for name, numbers, row in zip(names, values.tolist(), rows, strict=True)
    )
