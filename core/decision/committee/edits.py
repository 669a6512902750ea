"""Edits of a committee: its members, and their tables and weights."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np

from ...model import SteadyrankError, quoted, shares
from ..record import Criterion, Decision, Person
from ..table import Cell, Table, column_of
from .means import check_people

#: The keys of a cell's row and of its criterion.
Place = tuple[str, str]


def as_committee(decision: Decision) -> Decision:
    """With a first person, who takes over a plain matrix's figures and weights, so that those count in the means."""
    if decision.people:
        return decision
    originals, own = _split(decision.originals, decision.criteria)
    candidates, added = _split(decision.candidates, decision.criteria)
    first = Person(_next_name(decision), scores=own.joined(added))
    criteria = decision.criteria
    if decision.weighing == "numbers":
        first = replace(first, weights={one.key: one.weight for one in criteria if one.weight is not None})
        criteria = tuple(replace(one, weight=None) for one in criteria)
    return replace(decision, criteria=criteria, originals=originals, candidates=candidates, people=(first,))


def with_new_person(decision: Decision) -> Decision:
    """With one more person, who has given nothing yet."""
    committee = as_committee(decision)
    return replace(committee, people=(*committee.people, Person(_next_name(committee))))


def with_person(decision: Decision, place: int, /, **fields: Any) -> Decision:
    """With something else said of one person, such as `weight=2`.

    Raises:
        SteadyrankError: if a name is then blank or repeated, a weight is negative, or nobody counts.
    """
    people = list(decision.people)
    people[place] = replace(people[place], **fields)
    if fields.keys() & {"name", "weight"}:
        check_people(people)
    edited = replace(decision, people=tuple(people))
    return _without_lost_weights(edited) if people_with_weights(decision) else edited


def with_person_weights(decision: Decision, place: int, weights: Mapping[str, float]) -> Decision:
    """With one person's weights, by the criteria's keys."""
    for criterion in decision.criteria:
        if weights.get(criterion.key, 0) < 0:
            raise SteadyrankError(f"The weight of {quoted(criterion.name)} must be 0 or more.")
    return asking_for_weights(decision, with_person(decision, place, weights=dict(weights)))


def asking_for_weights(decision: Decision, edited: Decision) -> Decision:
    """`edited`, set to use the people's weights if it is the first state in which they can be used."""
    if committee_weights(edited) and not committee_weights(decision):
        return replace(edited, settings=replace(edited.settings, weights="given"))
    return edited


def with_committee_weights(decision: Decision) -> Decision:
    """With the people's weights in use. Whoever gave none takes over any that were typed for the whole committee."""
    typed = {one.key: one.weight for one in decision.criteria if one.weight is not None}
    return replace(
        decision,
        criteria=tuple(replace(one, weight=None) for one in decision.criteria),
        people=tuple(replace(person, weights=person.weights or typed) for person in decision.people),
        settings=replace(decision.settings, weights="given"),
        weighing="numbers",
    )


def without_person(decision: Decision, place: int) -> Decision:
    """With one person fewer. The last one's figures and weights become those of a plain matrix."""
    people = decision.people[:place] + decision.people[place + 1 :]
    if people:
        check_people(people)
        return _without_lost_weights(replace(decision, people=people))
    last, criteria = decision.people[0], decision.criteria
    if all(criterion.weight is None for criterion in criteria):
        criteria = tuple(replace(one, weight=last.weights.get(one.key)) for one in criteria)
    originals, candidates = (
        table.with_cells(filled_cells(last.scores.rows(table.keys)))
        for table in (decision.originals, decision.candidates)
    )
    return replace(decision, criteria=criteria, originals=originals, candidates=candidates, people=())


def table_of(decision: Decision, person: Person) -> Table:
    """A person's cells in every row of the originals and the candidates, under the rows' present names."""
    keys = decision.originals.keys + decision.candidates.keys
    return Table(keys, decision.originals.names + decision.candidates.names, person.scores.rows(keys).columns)


def people_with_weights(decision: Decision) -> list[Person]:
    """The people who count and have given every criterion a weight."""
    keys = {criterion.key for criterion in decision.criteria if not criterion.pending}
    return [person for person in decision.people if person.weight > 0 and keys and keys <= person.weights.keys()]


def committee_weights(decision: Decision) -> dict[str, float]:
    """The committee's share for each criterion, by its key. Empty unless the user's own weights are the people's."""
    live, people = [one for one in decision.criteria if not one.pending], people_with_weights(decision)
    if not people or decision.weighing != "numbers" or all(one.weight is not None for one in live):
        return {}
    rows = np.array([[person.weights[one.key] for one in live] for person in people], dtype=float)
    means = np.average(shares(rows), axis=0, weights=[person.weight for person in people])
    return dict(zip((one.key for one in live), means.tolist(), strict=True))


def filled_cells(table: Table) -> dict[Place, Cell]:
    """The cells that are not empty."""
    return {
        (row, key): cell
        for key in table.columns
        for row, cell in zip(table.keys, table.cells(key), strict=True)
        if cell is not None
    }


def _split(table: Table, criteria: tuple[Criterion, ...]) -> tuple[Table, Table]:
    """The table with only its cells that have no figure, and a person's table of the others."""
    kept, taken = {}, {}
    for criterion in criteria:
        cells = list(zip(table.cells(criterion.key), table.figures(criterion.key, criterion.words), strict=True))
        kept[criterion.key] = column_of([cell if figure is None else None for cell, figure in cells])
        taken[criterion.key] = column_of([None if figure is None else cell for cell, figure in cells])
    return replace(table, columns=kept), Table(table.keys, table.names, taken)


def _next_name(decision: Decision) -> str:
    taken = {person.name for person in decision.people}
    return next(name for number in count(len(taken) + 1) if (name := f"Assessor {number}") not in taken)


def _without_lost_weights(edited: Decision) -> Decision:
    """Once nobody has a whole set of weights, the settings stop asking for them."""
    stated = edited.weighing != "numbers" or edited.group_weights or any(one.weight for one in edited.criteria)
    if stated or people_with_weights(edited):
        return edited
    return not_asking_for_weights(edited)


def not_asking_for_weights(edited: Decision) -> Decision:
    """With settings that need no weights of the user's own."""
    chosen = edited.settings.weights
    return replace(edited, settings=replace(edited.settings, weights=None if chosen == "given" else chosen, blend=None))
