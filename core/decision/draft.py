"""An analysis as tables being typed into, where a row or a criterion may be half finished.

Rows are known by their index and criteria by theirs, so that both survive a new name. The tables of
alternatives have a column for each criterion, headed by its index as text.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, islice
from typing import Any

import numpy as np
import pandas as pd

from ..model import Analysis, Candidate, Problem, SteadyrankError, candidate_frame, named, quoted, stated_bounds

_numbers = count()


def new_ids(wanted: int) -> list[int]:
    """Indexes that no row has had before."""
    return list(islice(_numbers, wanted))


@dataclass(frozen=True, eq=False)
class Draft:
    #: `name`, `direction`, `weight`, `lower` and `upper`.
    criteria: pd.DataFrame
    #: `name` and the values.
    originals: pd.DataFrame
    #: `active`, `name` and the values.
    candidates: pd.DataFrame
    #: What the analysis holds so far. A gap in these criteria and originals is a fault, not unfinished work.
    taken_criteria: tuple[int, ...] = ()
    taken_originals: Mapping[int, str] = field(default_factory=dict)
    taken_candidates: Mapping[int, str] = field(default_factory=dict)

    @classmethod
    def of(cls, analysis: Analysis, *, like: Draft | None = None) -> Draft:
        """Criteria and originals take the indexes that their names have in `like`, if they are there."""
        problem = analysis.problem
        ids = _ids(problem.criteria, like.criteria["name"].to_dict() if like else {})
        rows = _ids(problem.alternatives, like.taken_originals if like else {})
        lower, upper = stated_bounds(problem)
        about = {"direction": problem.directions, "weight": problem.weights or np.nan, "lower": lower, "upper": upper}
        originals = pd.DataFrame(problem.values, index=rows, columns=_headings(ids), copy=True)
        originals.insert(0, "name", list(problem.alternatives))
        draft = cls(
            pd.DataFrame({"name": problem.criteria} | about, index=ids),
            originals,
            originals.iloc[:0],
            tuple(ids),
            dict(zip(rows, problem.alternatives, strict=True)),
        )
        return draft.following(analysis)

    @classmethod
    def blank(cls, shape: Analysis) -> Draft:
        """The names of an analysis, with no values."""
        draft = cls.of(shape)
        return cls(draft.criteria, draft.originals[["name"]].reindex(columns=draft.originals.columns), draft.candidates)

    @property
    def labels(self) -> dict[str, str]:
        """The name of each column of values, by its heading."""
        return dict(zip(_headings(self.criteria.index), _names(self.criteria), strict=True))

    def with_criteria(self, criteria: pd.DataFrame) -> Draft:
        """With an edited table of criteria, and a column of values for each."""
        if criteria.index.equals(self.criteria.index):
            return replace(self, criteria=criteria)
        columns = ["name", *_headings(criteria.index)]
        originals, candidates = (
            self.originals.reindex(columns=columns),
            self.candidates.reindex(columns=["active", *columns]),
        )
        return replace(self, criteria=criteria, originals=originals, candidates=candidates)

    def following(self, analysis: Analysis) -> Draft:
        """With the candidates of `analysis`, and whatever is typed but not yet among them."""
        names = [candidate.name for candidate in analysis.candidates]
        rows = _ids(names, self.taken_candidates)
        waiting = ~self.candidates.index.isin(self.taken_candidates) & ~self.candidates["name"].isin(names)
        unfinished = self.candidates.index[waiting].tolist()
        table = self.candidates.reindex([*rows, *unfinished], columns=["active", *self.originals.columns])
        table = table.astype({"active": object, "name": object})
        table.loc[rows, "active"] = [candidate.active for candidate in analysis.candidates]
        table.loc[rows, "name"] = names
        values = candidate_frame(analysis.candidates, analysis.problem).to_numpy()
        for heading, column in zip(_headings(self.taken_criteria), values.T, strict=False):
            if heading in table:
                table.loc[rows, heading] = column
        table = table.astype({"active": bool, "name": "string"})
        return replace(self, candidates=table, taken_candidates=dict(zip(rows, names, strict=True)))

    def applied(self, analysis: Analysis) -> tuple[Draft, Analysis]:
        """`analysis` with all that is finished here, and the draft that knows it is taken."""
        criteria = self.criteria[self._finished_criteria(analysis.problem)]
        headings = _headings(criteria.index)
        originals = self.originals[
            _complete(self.originals, headings) | self.originals.index.isin(self.taken_originals)
        ]
        if not self.taken_originals and (len(originals) < 2 or not headings):
            raise SteadyrankError("Type the values of at least two alternatives, and the ranking begins.")
        weighted = criteria["weight"].notna()
        has_weights = weighted.any() and (weighted.all() or analysis.problem.weights is not None)
        problem = Problem(
            tuple(_names(originals)),
            tuple(_names(criteria)),
            originals[headings].to_numpy(dtype=float),
            tuple(criteria["direction"].fillna("benefit")),
            tuple(criteria["weight"]) if has_weights else None,
            tuple(
                (_stated(low), _stated(high)) for low, high in zip(criteria["lower"], criteria["upper"], strict=True)
            ),
        )
        rows = self.candidates[_complete(self.candidates, headings)]
        candidates = map(Candidate, _names(rows), map(tuple, rows[headings].to_numpy()), rows["active"].fillna(False))
        taken = dict(zip(originals.index, problem.alternatives, strict=True))
        gone = set(analysis.removed)
        edited = replace(
            analysis,
            problem=problem,
            settings=replace(analysis.settings, weights=self._weighting(analysis, problem, criteria.index)),
            candidates=tuple(candidates),
            removed=tuple(name for row, name in taken.items() if self.taken_originals.get(row) in gone),
        )
        taken_candidates = dict(zip(rows.index, _names(rows), strict=True))
        return (
            replace(
                self, taken_criteria=tuple(criteria.index), taken_originals=taken, taken_candidates=taken_candidates
            ),
            edited,
        )

    def unfinished(self) -> Iterator[str]:
        """What is typed but plays no part yet, and what it lacks."""
        labels = self.labels
        live = {heading: labels[heading] for heading in _headings(self.taken_criteria) if heading in labels}
        for criterion in self.criteria.index.difference(list(self.taken_criteria)):
            name, column = labels[str(criterion)], self.originals[str(criterion)]
            if name.strip():
                lacking = _names(self.originals[column.isna() & column.index.isin(self.taken_originals)])
                need = f"a value for {named(lacking, 3)}" if lacking else "a weight"
                yield f"The criterion {quoted(name)} counts once it has {need}."
            elif column.notna().any():
                yield "A new criterion counts once it has a name."
        for table, taken in ((self.originals, self.taken_originals), (self.candidates, self.taken_candidates)):
            waiting = table[~table.index.isin(taken)]
            for name, blank in zip(_names(waiting), waiting[list(live)].isna().to_numpy(), strict=True):
                if name.strip() and blank.any():
                    lacking = [label for label, gap in zip(live.values(), blank, strict=True) if gap]
                    yield f"{quoted(name)} counts once it has a value on {named(lacking, 3)}."
                elif not name.strip() and not blank.all():
                    yield "A new row counts once it has a name."
        weighted = self.criteria["weight"][self.criteria.index.isin(self.taken_criteria)].notna()
        if weighted.any() and not weighted.all():
            yield "Your weights count once every criterion has one."

    def _finished_criteria(self, problem: Problem) -> list[bool]:
        filled = self.originals[_headings(self.criteria.index)].notna()
        valued = filled[filled.index.isin(self.taken_originals)].all() if self.taken_originals else filled.any()
        needs_weight = problem.weights is not None and self.criteria["weight"].notna().any()
        return [
            criterion in self.taken_criteria or bool(name.strip() and values and (weighted or not needs_weight))
            for criterion, name, values, weighted in zip(
                self.criteria.index, _names(self.criteria), valued, self.criteria["weight"].notna(), strict=True
            )
        ]

    def _weighting(self, before: Analysis, problem: Problem, criteria: Iterable[int]) -> str | None:
        """Typing a weight is asking for it to be used."""
        chosen = before.settings.weights
        if problem.weights is None:
            return None if chosen == "given" else chosen
        was = dict(zip(self.taken_criteria, before.problem.weights or (), strict=False))
        retyped = any(was.get(key, weight) != weight for key, weight in zip(criteria, problem.weights, strict=True))
        return "given" if retyped or not was else chosen


def _ids(names: Sequence[str], earlier: Mapping[Any, str]) -> list[int]:
    """The index that each name had `earlier`, or a new one."""
    known = {name: row for row, name in earlier.items()}
    return [known.get(name, new) for name, new in zip(names, new_ids(len(names)), strict=True)]


def _headings(criteria: Iterable[int]) -> list[str]:
    return [str(criterion) for criterion in criteria]


def _names(table: pd.DataFrame) -> list[str]:
    return [name if isinstance(name, str) else "" for name in table["name"].tolist()]


def _complete(table: pd.DataFrame, headings: list[str]) -> np.ndarray:
    has_name = np.array([bool(name.strip()) for name in _names(table)], dtype=bool)
    return np.asarray(has_name & table[headings].notna().all(axis=1).to_numpy())


def _stated(bound: float) -> float | None:
    return None if np.isnan(bound) else bound
