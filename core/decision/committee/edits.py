"""Edits of a committee: adding and removing people, and changing their scores and weights.

A person is known by their `place`, which is their index in `Decision.people`.
"""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from ...model import SteadyrankError, quoted
from ..record import Criterion, Decision, Person
from ..stated_weights.in_use import with_stated_weights_in_use, without_stated_weights_in_use
from ..table import Table, column_of
from .checks import check_people
from .weights import committee_weights, people_with_weights


def as_committee(decision: Decision) -> Decision:
    """Return the decision with at least one person.

    The first person takes over a plain matrix's values and typed weights, so that those count in the means.
    """
    if decision.people:
        return decision
    originals, original_scores = _split_off_values(decision.originals, decision.criteria)
    candidates, candidate_scores = _split_off_values(decision.candidates, decision.criteria)
    first = Person(_next_name(decision), scores=original_scores.joined(candidate_scores))
    criteria = decision.criteria
    if decision.weighing == "numbers":
        first = replace(first, weights=_typed_weights(decision))
        criteria = tuple(replace(criterion, weight=None) for criterion in criteria)
    return replace(decision, criteria=criteria, originals=originals, candidates=candidates, people=(first,))


def with_new_person(decision: Decision) -> Decision:
    """Return the decision with one more person, who has given nothing yet."""
    committee = as_committee(decision)
    return replace(committee, people=(*committee.people, Person(_next_name(committee))))


def with_person(decision: Decision, place: int, /, **fields: Any) -> Decision:
    """Return the decision with some fields of one person changed, such as `weight=2`.

    Raises:
        SteadyrankError: if a name is then blank or repeated, a weight is negative, or nobody counts.
    """
    people = list(decision.people)
    people[place] = replace(people[place], **fields)
    if fields.keys() & {"name", "weight"}:
        check_people(people)
    edited = replace(decision, people=tuple(people))
    return _without_lost_weights_in_use(edited) if people_with_weights(decision) else edited


def with_person_weights(decision: Decision, place: int, weights: Mapping[str, float]) -> Decision:
    """Return the decision with one person's weights replaced. They are given by the criteria's keys."""
    for criterion in decision.criteria:
        if weights.get(criterion.key, 0) < 0:
            raise SteadyrankError(f"The weight of {quoted(criterion.name)} must be 0 or more.")
    return with_completed_weights_in_use(decision, with_person(decision, place, weights=dict(weights)))


def with_completed_weights_in_use(decision: Decision, edited: Decision) -> Decision:
    """Return `edited`, with the committee's weights in use if the edit of `decision` has just completed them."""
    if committee_weights(edited) and not committee_weights(decision):
        return with_stated_weights_in_use(edited, "numbers")
    return edited


def with_committee_weights(decision: Decision) -> Decision:
    """Return the decision with the people's weights in use. Whoever gave none takes over the criteria's own weights."""
    typed = _typed_weights(decision)
    edited = replace(
        decision,
        criteria=tuple(replace(criterion, weight=None) for criterion in decision.criteria),
        people=tuple(replace(person, weights=person.weights or typed) for person in decision.people),
    )
    return with_stated_weights_in_use(edited, "numbers")


def without_person(decision: Decision, place: int) -> Decision:
    """Return the decision without one person. The last person's scores and weights become those of a plain matrix."""
    people = decision.people[:place] + decision.people[place + 1 :]
    if people:
        check_people(people)
        return _without_lost_weights_in_use(replace(decision, people=people))
    last, criteria = decision.people[0], decision.criteria
    if not _typed_weights(decision):
        criteria = tuple(replace(criterion, weight=last.weights.get(criterion.key)) for criterion in criteria)
    originals, candidates = (
        table.with_cells(last.scores.rows(table.keys).filled_cells())
        for table in (decision.originals, decision.candidates)
    )
    return replace(decision, criteria=criteria, originals=originals, candidates=candidates, people=())


def table_of(decision: Decision, person: Person) -> Table:
    """Return a person's cells in every row of the originals and the candidates, under the rows' present names."""
    keys = decision.originals.keys + decision.candidates.keys
    return Table(keys, decision.originals.names + decision.candidates.names, person.scores.rows(keys).columns)


def _typed_weights(decision: Decision) -> dict[str, float]:
    """Return the weights that the criteria themselves hold, by their keys."""
    return {criterion.key: criterion.weight for criterion in decision.criteria if criterion.weight is not None}


def _split_off_values(table: Table, criteria: tuple[Criterion, ...]) -> tuple[Table, Table]:
    """Return the table with only its cells that have no value, and a person's table of those that have one."""
    kept, taken = {}, {}
    for criterion in criteria:
        cells = list(zip(table.cells(criterion.key), table.values_of(criterion.key, criterion.words), strict=True))
        kept[criterion.key] = column_of([cell if value is None else None for cell, value in cells])
        taken[criterion.key] = column_of([None if value is None else cell for cell, value in cells])
    return replace(table, columns=kept), Table(table.keys, table.names, taken)


def _next_name(decision: Decision) -> str:
    taken = {person.name for person in decision.people}
    names = (f"Assessor {number}" for number in count(len(taken) + 1))
    return next(name for name in names if name not in taken)


def _without_lost_weights_in_use(decision: Decision) -> Decision:
    """Return the decision with the stated weights out of use, if neither a person nor the user states any."""
    has_stated_weights = (
        decision.weighing != "numbers"
        or decision.group_weights
        or any(criterion.weight for criterion in decision.criteria)
        or people_with_weights(decision)
    )
    return decision if has_stated_weights else without_stated_weights_in_use(decision)
