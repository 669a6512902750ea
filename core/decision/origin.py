"""The `Origin`: what a problem was prepared from, and which stated row and criterion each of its numbers belongs to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ..model import Bounds, Direction, Floats, Notice, unused_name
from .candidates import Candidate, candidate_values
from .ideals import from_distances
from .record import Criterion, Decision
from .table import Table


class RankedMatrix(NamedTuple):
    """The fields of a `Problem`, apart from its origin."""

    alternatives: tuple[str, ...]
    criteria: tuple[str, ...]
    values: Floats
    directions: tuple[Direction, ...]
    weights: tuple[float, ...] | None
    bounds: tuple[Bounds, ...]

    def same_but_for_weights(self, other: "RankedMatrix") -> bool:
        return (
            self.alternatives == other.alternatives
            and self.criteria == other.criteria
            and self.directions == other.directions
            and self.bounds == other.bounds
            and np.array_equal(self.values, other.values)
        )


@dataclass(frozen=True, eq=False)
class Origin:
    """What a problem was prepared from.

    It stays with the problem, so that candidates are prepared as the originals were, results can speak of the user's
    own values, and any analysis of the problem can be saved whole.
    """

    decision: Decision
    #: What preparing made of the decision. A problem that differs from it is not described by this origin.
    ranked: RankedMatrix
    #: The criteria that are ranked, in the problem's order.
    criteria: tuple[Criterion, ...]
    #: The keys of the originals that are ranked, in the problem's order.
    originals: tuple[str, ...]
    #: Those originals in the user's own values, as (originals, criteria): means, with blanks filled, but no distances.
    values: Floats
    #: The candidates that can be ranked, by their keys.
    candidates: Mapping[str, Candidate] = field(default_factory=dict)
    #: The notices that preparing gave rise to.
    notices: tuple[Notice, ...] = ()
    #: Why each original or candidate that fails a must-have is set aside, by its name.
    screened: Mapping[str, str] = field(default_factory=dict)
    #: The names of the criteria whose ideal or must-have was lost when the problem was changed. See `origin_for_copy`.
    lost_preferences: tuple[str, ...] = ()


def plain_origin(matrix: RankedMatrix) -> Origin:
    """Return the origin of bare numbers: a decision that states just those, with their directions and bounds."""
    weights = matrix.weights or [None] * len(matrix.criteria)
    columns = zip(matrix.criteria, matrix.directions, weights, matrix.bounds, strict=True)
    criteria = tuple(
        Criterion(f"c{number}", name, direction=direction, weight=weight, lower=lower, upper=upper)
        for number, (name, direction, weight, (lower, upper)) in enumerate(columns, start=1)
    )
    keys = (f"r{number}" for number in range(1, len(matrix.alternatives) + 1))
    originals = Table.of(keys, matrix.alternatives, (criterion.key for criterion in criteria), matrix.values)
    return Origin(Decision(criteria, originals), matrix, criteria, originals.keys, matrix.values)


def origin_for_copy(origin: Origin, matrix: RankedMatrix) -> Origin | None:
    """Return an origin that is true of `matrix`, which may be a changed copy of the one that `origin` describes.

    Other weights become the stated weights, and all else is kept. After any other change the statements no longer
    lead to the numbers, so they are dropped. If they held an ideal or a must-have, a plain origin records that loss,
    and `Analysis.adding` then refuses candidates that it could not prepare as the originals were.
    """
    if matrix.same_but_for_weights(origin.ranked):
        return origin if matrix.weights == origin.ranked.weights else _with_stated_weights(origin, matrix.weights)
    lost = tuple(criterion.name for criterion in origin.criteria if criterion.has_ideal_or_must_have)
    lost += origin.lost_preferences
    return replace(plain_origin(matrix), lost_preferences=lost) if lost else None


def _with_stated_weights(origin: Origin, weights: tuple[float, ...] | None) -> Origin:
    """Return the origin with these numbers as its stated weights or, for None, with no stated weights at all."""
    by_key = dict(zip((criterion.key for criterion in origin.criteria), weights, strict=True)) if weights else {}

    def weighted(criteria: Sequence[Criterion]) -> tuple[Criterion, ...]:
        return tuple(replace(criterion, weight=by_key.get(criterion.key)) for criterion in criteria)

    decision = replace(
        origin.decision, criteria=weighted(origin.decision.criteria), weighing="numbers", group_weights={}
    )
    if weights is None:
        decision = replace(
            decision, people=tuple(replace(person, weights={}, judgements=()) for person in decision.people)
        )
    return replace(
        origin, decision=decision, criteria=weighted(origin.criteria), ranked=origin.ranked._replace(weights=weights)
    )


def stated_keys(origin: Origin, candidates: Sequence[Candidate]) -> list[str | None]:
    """Return each candidate's key in the decision, or None for one that was added or changed after preparing."""
    keys = {(candidate.name, candidate.values): key for key, candidate in origin.candidates.items()}
    return [keys.get((candidate.name, candidate.values)) for candidate in candidates]


def new_candidate_key(name: str, table: Table) -> str:
    """Return a key, unused in `table`, for a candidate that was added to an analysis and not to its decision."""
    return unused_name(f"+{name}", table.keys)


def restated_candidates(origin: Origin, candidates: Sequence[Candidate], table: Table) -> Table:
    """Return a decision's `table` of candidates, brought into line with an analysis's `candidates`.

    A candidate that is unchanged keeps its stated cells, and a new or changed one is turned back into the user's own
    values. Rows that never reached the analysis, being unfinished or set aside, stay as they are.
    """
    by_key = {
        key or new_candidate_key(candidate.name, table): candidate
        for key, candidate in zip(stated_keys(origin, candidates), candidates, strict=True)
    }
    table = table.without_rows(origin.candidates.keys() - by_key.keys())

    new = {key: candidate for key, candidate in by_key.items() if key not in origin.candidates}
    ranked = candidate_values(list(new.values()), len(origin.criteria))
    values = from_distances(ranked, origin.criteria, origin.values)
    names = (candidate.name for candidate in new.values())
    table = table.joined(Table.of(new, names, (criterion.key for criterion in origin.criteria), values))

    def is_off(key: str) -> bool:
        return not by_key[key].active if key in by_key else key in table.off

    return replace(table, off=tuple(filter(is_off, table.keys)))
