"""Joining one more person's scores and weights to a decision."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...decision import Criterion, Decision, Person, Table, new_key
from ...model import name_key, quoted, quoted_list, unused_name
from ..layout.plan import Statement
from ..options import ReadError
from ..survey import Survey
from ..vocabulary import label_key


def with_person(decision: Decision, name: str, theirs: Decision, survey: Survey) -> Decision:
    """Return the decision with what `theirs` states as one more person's. Rows and criteria are matched by name."""
    criteria = _matches([one.name for one in theirs.criteria], [one.name for one in decision.criteria])
    if not criteria:
        raise ReadError(
            f"{quoted(name)} has none of the criteria {quoted_list((one.name for one in decision.criteria), 12)}. "
            "Use the same headings for everyone."
        )
    if extra := [one.name for place, one in enumerate(theirs.criteria) if place not in criteria]:
        survey.note(f"Left out as criteria that only {quoted(name)} has: {quoted_list(extra)}.")
    keys = {theirs.criteria[own].key: decision.criteria[place].key for own, place in criteria.items()}
    decision = replace(decision, criteria=_described(decision.criteria, theirs.criteria, criteria, name, survey))
    decision, rows = _with_rows(decision, name, theirs.originals.joined(theirs.candidates), survey)

    def rekeyed(table: Table) -> Table:
        columns = {keys[own]: cells for own, cells in table.columns.items() if own in keys}
        return Table(tuple(rows[own] for own in table.keys), table.names, columns)

    weights = {one.key: one.weight for one in theirs.criteria if one.weight is not None}
    whole = Person(name, scores=theirs.originals.joined(theirs.candidates), weights=weights)
    arriving = [replace(one, weights=one.weights or weights) for one in theirs.people] or [whole]
    if theirs.people and theirs.originals.columns:
        arriving.insert(0, replace(whole, weights={}))
    if any(one.scores.columns for one in arriving):
        decision = _with_first_person(decision)
    for person in arriving:
        own = {keys[criterion]: weight for criterion, weight in person.weights.items() if criterion in keys}
        decision = _joined(decision, replace(person, scores=rekeyed(person.scores), weights=own), survey)
    return decision


def _matches(own: Sequence[str], known: Sequence[str]) -> dict[int, int]:
    """Return, for each place in `own`, the place of the same name in `known`."""
    found: dict[int, int] = {}
    for form in (str, name_key, label_key):
        taken = set(found.values())
        free = {form(name): place for place, name in enumerate(known) if place not in taken}
        for place, name in enumerate(own):
            if place not in found and form(name) in free:
                found[place] = free.pop(form(name))
    return found


def _described(
    criteria: Sequence[Criterion], theirs: Sequence[Criterion], matches: Mapping[int, int], name: str, survey: Survey
) -> tuple[Criterion, ...]:
    """Return the criteria with each direction, ideal, must-have and word that only this person's file states."""
    described, disputed = list(criteria), []
    for own, place in matches.items():
        known, other = criteria[place], theirs[own]
        if known.unit and other.unit and name_key(known.unit) != name_key(other.unit):
            raise ReadError(
                f"{quoted(name)} gives {quoted(known.name)} in {other.unit}, and the matrix has it in {known.unit}."
            )
        said = {field: getattr(other, field) for field in ("direction", "ideal", "require") if getattr(other, field)}
        if any(getattr(known, field) not in (None, value) for field, value in said.items()):
            disputed.append(known.name)
        new = {field: value for field, value in said.items() if getattr(known, field) is None}
        described[place] = replace(known, words={**other.words, **known.words}, **new)
    if disputed:
        which = quoted_list(disputed)
        text = f"{quoted(name)} gives another direction, ideal or must-have for {which}, which is not used."
        survey.caution("unused-criteria-table", text)
    return tuple(described)


def _with_rows(decision: Decision, name: str, table: Table, survey: Survey) -> tuple[Decision, dict[str, str]]:
    """Return the decision with any alternative that only this person has, and its key for each of their rows."""
    known = decision.originals.joined(decision.candidates)
    matches = _matches(table.names, known.names)
    if len(table) and len(known) and not matches:
        raise ReadError(
            f"{quoted(name)} has none of the alternatives {quoted_list(known.names)}. Use the same names for everyone."
        )
    keys = {own: known.keys[matches[i]] if i in matches else new_key() for i, own in enumerate(table.keys)}
    if new := {keys[own]: table.names[i] for i, own in enumerate(table.keys) if i not in matches}:
        survey.note(
            f"Added as alternatives that only {quoted(name)} has: {quoted_list(new.values())}. Check their spelling."
        )
        decision = replace(decision, originals=decision.originals.joined(Table(tuple(new), tuple(new.values()))))
    return decision, keys


def _with_first_person(decision: Decision) -> Decision:
    """Return the decision with its own matrix as the first person's scores, if no person has any yet."""
    if any(person.scores.columns for person in decision.people):
        return decision
    name = unused_name(decision.title or "Person 1", [person.name for person in decision.people])
    table = decision.originals
    first = Person(name, scores=Table(table.keys, table.names, table.columns))
    return replace(decision, originals=replace(table, columns={}), people=(first, *decision.people))


def _joined(decision: Decision, person: Person, survey: Survey) -> Decision:
    """Return the decision with the person added. If their weights differ, shared ones become each person's own."""
    shared = {one.key: one.weight for one in decision.criteria if one.weight is not None}
    people = list(decision.people)
    if person.weights and shared and person.weights != shared:
        owners = people or [Person(decision.title or "Person 1")]
        people = [replace(one, weights=one.weights or shared) for one in owners]
        decision = replace(decision, criteria=tuple(replace(one, weight=None) for one in decision.criteria))
        survey.note(f"The weights of {quoted(person.name)} differ from the matrix's, so each person has their own.")
    elif shared:
        person = replace(person, weights={})
    names = [one.name for one in people]
    if person.name in names and not (people[names.index(person.name)].scores.columns and person.scores.columns):
        earlier = people[names.index(person.name)]
        scores = person.scores if person.scores.columns else earlier.scores
        people[names.index(person.name)] = replace(earlier, scores=scores, weights=person.weights or earlier.weights)
    else:
        people.append(replace(person, name=unused_name(person.name, names)))
    return replace(decision, people=tuple(people))


def with_person_weights(decision: Decision, line: Statement, survey: Survey) -> Decision:
    """Return the decision with how much each person counts, as a line gives it by their names."""
    says = {name: float(line.sheet.numbers([i], [j])[0, 0]) for name, ((i, j), *_) in line.places.items()}
    if not all(say >= 0 for say in says.values()):
        return decision
    survey.note(f"How much each person counts is taken from {line.where}.")
    return replace(
        decision, people=tuple(replace(one, weight=says.get(one.name, one.weight)) for one in decision.people)
    )
