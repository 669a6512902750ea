"""Edits of a committee: adding and removing people, and changing their scores and weights.

A person is known by their `place`, which is their index in `Decision.people`.
"""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from ...model import SteadyrankError, quoted
from ..record import Decision, Person, WeightStatementKind
from ..stated_weights.in_use import with_stated_weights_in_use, without_stated_weights_in_use
from ..table import Table
from .checks import check_people
from .facts import facts_of_matrix
from .judgements import judgements_in_force
from .matches import is_unmatched
from .weights import people_with_weights


def with_new_person(decision: Decision) -> Decision:
    """Return the decision with one more person, who has given nothing yet."""
    taken = {person.name for person in decision.people}
    names = (f"Person {number}" for number in count(len(taken) + 1))
    return replace(decision, people=(*decision.people, Person(next(name for name in names if name not in taken))))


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


def with_person_scores(decision: Decision, place: int, edited: Table) -> Decision:
    """Return the decision with one person's scores as in an edited copy of their `table_with_facts`."""
    scores, facts = decision.people[place].scores, fact_keys(decision, decision.people[place])
    columns = {key: column for key, column in edited.columns.items() if key not in facts}
    # Rows and columns that wait to be matched are not on show, and stay as they are.
    columns |= {key: column for key, column in scores.rows(edited.keys).columns.items() if is_unmatched(key)}
    waiting = scores.rows(filter(is_unmatched, scores.keys))
    return with_person(decision, place, scores=Table(edited.keys, edited.names, columns).joined(waiting))


def with_completed_weights_in_use(decision: Decision, edited: Decision) -> Decision:
    """Return `edited`, with the people's weights in use if they are new since `decision`, and overrule no others."""
    has_own_weights = (
        all(criterion.weight is not None for criterion in edited.finished_criteria)
        or edited.weighing == "order"
        or edited.judgements
    )
    if has_own_weights or not people_with_weights(edited):
        return edited
    if not people_with_weights(decision):
        return with_committee_weights(edited)
    return replace(edited, weighing=_way_of_weighing(edited))


def with_committee_weights(decision: Decision) -> Decision:
    """Return the decision with the people's weights in use, in place of any that were stated for all of them."""
    way = _way_of_weighing(decision)
    if way == "pairs":
        return with_stated_weights_in_use(replace(decision, judgements=()), way)
    criteria = tuple(replace(criterion, weight=None) for criterion in decision.criteria)
    return with_stated_weights_in_use(replace(decision, criteria=criteria), way)


def without_person(decision: Decision, place: int) -> Decision:
    """Return the decision without one person.

    The matrix takes over each criterion on which nobody else gave anything, so that no fact is lost. A criterion that
    is stated to be people's to score is no fact. The last person's weights become those of the plain matrix.
    """
    leaving, people = decision.people[place], decision.people[:place] + decision.people[place + 1 :]
    check_people(people)
    counting = [person for person in people if person.weight > 0]
    handed_over = {
        criterion.key
        for criterion in decision.criteria
        if not criterion.score_range and not any(person.scores.has_cells(criterion.key) for person in counting)
    }

    def with_facts(table: Table) -> Table:
        own, given = table.filled_cells(), leaving.scores.rows(table.keys).filled_cells()
        return table.with_cells({key: cell for key, cell in given.items() if key[1] in handed_over and key not in own})

    edited = replace(
        decision, originals=with_facts(decision.originals), candidates=with_facts(decision.candidates), people=people
    )
    if not people:
        edited = replace(edited, judgements=judgements_in_force(decision), even_judges=False)
        if all(criterion.weight is None for criterion in decision.criteria):
            criteria = tuple(replace(one, weight=leaving.weights.get(one.key)) for one in decision.criteria)
            edited = replace(edited, criteria=criteria)
    return _without_lost_weights_in_use(edited)


def table_of(decision: Decision, person: Person) -> Table:
    """Return a person's cells in every row of the originals and the candidates, under the rows' present names."""
    keys = decision.originals.keys + decision.candidates.keys
    return Table(keys, decision.originals.names + decision.candidates.names, person.scores.rows(keys).columns)


def table_with_facts(decision: Decision, person: Person) -> Table:
    """Return a person's `table_of`, with the matrix's cells on the criteria of `fact_keys`."""
    table, matrix = table_of(decision, person), decision.originals.joined(decision.candidates)
    return replace(table, columns={**table.columns, **{key: matrix.column(key) for key in fact_keys(decision, person)}})


def fact_keys(decision: Decision, person: Person) -> set[str]:
    """Return the keys of the criteria that the matrix states as facts, and on which a person has given nothing."""
    return {key for key in facts_of_matrix(decision) if not person.scores.has_cells(key)}


def _way_of_weighing(decision: Decision) -> WeightStatementKind:
    """Return "pairs" if the people have given pairwise judgements and no numbers, and otherwise "numbers"."""
    people = people_with_weights(decision)
    return "pairs" if people and not any(person.weights for person in people) else "numbers"


def _without_lost_weights_in_use(decision: Decision) -> Decision:
    """Return the decision with the stated weights out of use, if neither a person nor the user states any."""
    if decision.weighing == "pairs" and not decision.judgements and not people_with_weights(decision):
        decision = replace(decision, weighing="numbers")
    has_stated_weights = (
        decision.weighing != "numbers"
        or decision.group_weights
        or any(criterion.weight for criterion in decision.criteria)
        or people_with_weights(decision)
    )
    return decision if has_stated_weights else without_stated_weights_in_use(decision)
