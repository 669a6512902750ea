"""Joining people to a decision: their rows and columns are matched to the matrix's by name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...decision import (
    Criterion,
    Decision,
    Judgement,
    NumberTable,
    Person,
    Table,
    nearest_name,
    new_key,
    unmatched_key,
    with_matrix_as_person,
)
from ...model import name_key, quoted, quoted_list, unused_name
from ..layout.plan import Statement
from ..options import ReadError
from ..survey import Survey
from ..vocabulary import label_key

#: With more unknown alternatives than this, a file is about others than the matrix, and they are not misspelt.
_MAX_UNMATCHED = 20


@dataclass(frozen=True)
class Joining:
    """How the people of one file join a decision."""

    #: What messages call the file's people.
    name: str
    #: Whether someone of the same name who has given scores is replaced. If not, the newer name gets a number.
    replaces: bool = False
    #: Whether the user can be asked about each unknown alternative. If not, only a near match waits for an answer.
    asks: bool = False
    #: Criteria that the matrix's own file left empty. They join the matrix with the first scores on them.
    expected: Sequence[Criterion] = ()


def as_people(theirs: Decision, name: str) -> Decision:
    """Return what a file states with all its cells and weights as people's. Without any, they are one person's."""
    weights = {one.key: one.weight for one in theirs.criteria if one.weight is not None}
    people = theirs.people or (Person(name),)
    if not any(person.scores.columns for person in people) and theirs.originals.columns:
        table = theirs.originals.joined(theirs.candidates)
        scorer = Person(name, scores=Table(table.keys, table.names, table.columns))
        people = (scorer, *theirs.people)
    return replace(theirs, people=tuple(replace(one, weights=one.weights or weights) for one in people))


def with_people(decision: Decision, theirs: Decision, joining: Joining, survey: Survey) -> Decision:
    """Return the decision with the people of `theirs`. The matrix's own values and weights stay as they are.

    An alternative or a criterion that is new is pending, and one that may be misspelt waits to be matched.
    """
    decision, rows = _with_rows(decision, theirs.originals.joined(theirs.candidates), joining, survey)
    decision, columns = _with_criteria(decision, theirs, rows, joining, survey)
    people = list(decision.people)
    for person in theirs.people:
        scores = {columns[key]: cells for key, cells in person.scores.columns.items() if key in columns}
        judged = (one for one in person.judgements if one.first in columns and one.second in columns)
        arriving = replace(
            person,
            scores=Table(tuple(rows[key] for key in person.scores.keys), person.scores.names, scores),
            weights={columns[key]: weight for key, weight in person.weights.items() if key in columns},
            judgements=tuple(Judgement(columns[first], columns[second], ratio) for first, second, ratio in judged),
            comments={rows[key]: text for key, text in person.comments.items()},
        )
        _add(people, arriving, joining, survey)
    return replace(decision, people=tuple(people))


def _add(people: list[Person], person: Person, joining: Joining, survey: Survey) -> None:
    """Add a person to the list, or put what they gave in the place of what someone of their name has given."""
    names = [name_key(one.name) for one in people]
    place = names.index(name_key(person.name)) if name_key(person.name) in names else None
    if place is None:
        people.append(person)
        return
    earlier = people[place]
    if not (earlier.scores.columns and person.scores.columns):
        people[place] = replace(
            earlier,
            scores=person.scores if person.scores.columns else earlier.scores,
            weights=person.weights or earlier.weights,
            judgements=person.judgements or earlier.judgements,
            comments=person.comments or earlier.comments,
        )
    elif joining.replaces:
        people[place] = replace(person, name=earlier.name, weight=earlier.weight)
        survey.note(f"This replaces all that {quoted(earlier.name)} gave before.")
    else:
        people.append(replace(person, name=unused_name(person.name, [one.name for one in people])))


def _with_rows(decision: Decision, table: Table, joining: Joining, survey: Survey) -> tuple[Decision, dict[str, str]]:
    """Return the decision with any alternative that only these people have, and its key for each of their rows."""
    known = decision.originals.joined(decision.candidates)
    matches = _matches(table.names, known.names)
    keys = {table.keys[own]: known.keys[place] for own, place in matches.items()}
    unknown = {key: name for key, name in zip(table.keys, table.names, strict=True) if key not in keys}
    taken = set(matches.values())
    free = {
        key: name for place, (key, name) in enumerate(zip(known.keys, known.names, strict=True)) if place not in taken
    }
    if free and len(unknown) <= _MAX_UNMATCHED:
        near = [key for key, name in unknown.items() if nearest_name(name, free)]
        waiting = unknown if joining.asks and (matches or near) else near
        keys |= {key: unmatched_key(unknown[key]) for key in waiting}
    if len(table) and len(known) and not keys:
        raise ReadError(
            f"{quoted(joining.name)} has none of the alternatives {quoted_list(known.names)}. "
            "Use the same names for everyone."
        )
    if len(set(keys.values())) < len(keys):
        raise ReadError(f"{quoted(joining.name)} has two rows of one name, among {quoted_list(unknown.values())}.")
    if new := {key: new_key() for key in unknown if key not in keys}:
        names = tuple(unknown[key] for key in new)
        survey.note(
            f"Added as alternatives that only {quoted(joining.name)} has: {quoted_list(names)}. Check their spelling."
        )
        added = Table(tuple(new.values()), names, pending=frozenset(new.values()))
        decision = replace(decision, originals=decision.originals.joined(added))
    return decision, keys | new


def _with_criteria(
    decision: Decision, theirs: Decision, rows: Mapping[str, str], joining: Joining, survey: Survey
) -> tuple[Decision, dict[str, str]]:
    """Return the decision with any criteria that these people bring, and its key for each of theirs that is used.

    A criterion that the matrix lacks is brought along if a form asked for it, or if the file would otherwise only
    repeat the matrix's facts.
    """
    present = {name_key(one.name) for one in decision.criteria} | {one.key for one in decision.criteria}
    expected = [one for one in joining.expected if name_key(one.name) not in present and one.key not in present]
    known = (*decision.criteria, *expected)
    matches = _matches([one.name for one in theirs.criteria], [one.name for one in known])
    keys = {theirs.criteria[own].key: known[place].key for own, place in matches.items()}
    criteria = _described(known, theirs.criteria, matches, joining.name, survey)
    free = {one.key: one.name for one in known if one.key not in keys.values()}
    has_opinions, new, extra = _gives_opinions(decision, theirs, rows, keys), [], []
    for one in theirs.criteria:
        if one.key in keys:
            continue
        is_scored = any(person.scores.has_cells(one.key) for person in theirs.people)
        if is_scored and (near := nearest_name(one.name, free)):
            keys[one.key] = unmatched_key(one.name)
            expected = [other for other in expected if other.key != near]
        elif is_scored and (one.score_range or not has_opinions):
            keys[one.key] = new_key()
            new.append(replace(one, key=keys[one.key], weight=None, place=None, group="", pending=True))
        else:
            extra.append(one.name)
    if not keys:
        raise ReadError(
            f"{quoted(joining.name)} has none of the criteria {quoted_list((one.name for one in known), 12)}. "
            "Use the same headings for everyone."
        )
    if new:
        survey.note(f"Added as criteria, from {quoted(joining.name)}: {quoted_list(one.name for one in new)}.")
    if extra:
        survey.note(f"Left out as criteria that only {quoted(joining.name)} has: {quoted_list(extra)}.")
    unused = {one.key for one in expected} - set(keys.values())
    return replace(decision, criteria=(*(one for one in criteria if one.key not in unused), *new)), keys


def _gives_opinions(decision: Decision, theirs: Decision, rows: Mapping[str, str], columns: Mapping[str, str]) -> bool:
    """Return whether the people of `theirs` give any value on the matched `columns` that is not the matrix's own."""
    matrix = decision.originals.joined(decision.candidates)
    for person in theirs.people:
        keys = [rows[key] for key in person.scores.keys]
        own, is_known = matrix.rows(keys), np.isin(keys, matrix.keys)
        for their_key, key in columns.items():
            cells = zip(person.scores.cells(their_key), own.cells(key), is_known, strict=True)
            if any(known and cell not in (None, fact) for cell, fact, known in cells):
                return True
    return False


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
        if other.score_range:
            said["score_range"] = known.score_range or other.score_range
        if any(getattr(known, field) not in (None, value) for field, value in said.items()):
            disputed.append(known.name)
        new = {field: value for field, value in said.items() if getattr(known, field) is None}
        described[place] = replace(known, words={**other.words, **known.words}, **new)
    if disputed:
        which = quoted_list(disputed)
        text = f"{quoted(name)} gives another direction, ideal or must-have for {which}, which is not used."
        survey.caution("unused-criteria-table", text)
    return tuple(described)


def with_first_person(matrix: Decision, joined: Decision, name: str, survey: Survey) -> Decision:
    """Return `joined`, with the `matrix` that further people have joined as a first person's, if it is one.

    It is if it holds its author's own scores: if the others score nothing that it lacks, or mostly differ from it on
    some criterion. Otherwise it holds the chair's facts. The criteria that nobody else scored stay facts anyway.
    """
    arrivals = joined.people[len(matrix.people) :]
    scored = [one for one in joined.criteria if any(person.scores.has_cells(one.key) for person in arrivals)]
    has_first_person = bool(matrix.people)
    if scored and not any(person.scores.columns for person in matrix.people):
        own = NumberTable.of(joined.originals, scored).values
        theirs = np.array([NumberTable.of(one.scores.rows(joined.originals.keys), scored).values for one in arrivals])
        is_shared = ~np.isnan(theirs + own)
        mostly_differ = 2 * (is_shared & (theirs != own)).sum(axis=(0, 1)) > is_shared.sum(axis=(0, 1))
        if np.isnan(own).all(axis=0).any() and not mostly_differ.any():
            return joined
        joined, has_first_person = with_matrix_as_person(joined, name, [one.key for one in scored]), True
    return with_weights_as_peoples(joined, len(arrivals), None if has_first_person else name, survey)


def with_weights_as_peoples(decision: Decision, arrivals: int, owner: str | None, survey: Survey) -> Decision:
    """Return the decision with the matrix's weights as the earlier people's own, if one of the last `arrivals` differs.

    `owner` names a person to add for them, if nobody stands for the matrix yet.
    """
    shared = {one.key: one.weight for one in decision.criteria if one.weight is not None}
    people = list(decision.people)
    if not shared:
        return decision
    places = range(len(people) - arrivals, len(people))
    first = next((place for place in places if people[place].weights not in ({}, shared)), None)
    if first is None:
        return replace(decision, people=tuple(replace(one, weights={}) for one in people))
    survey.note(f"The weights of {quoted(people[first].name)} differ from the matrix's, so each person has their own.")
    people[:first] = (replace(one, weights=one.weights or shared) for one in people[:first])
    if owner:
        people.insert(0, Person(unused_name(owner, [one.name for one in people]), weights=shared))
    criteria = tuple(replace(one, weight=None) for one in decision.criteria)
    return replace(decision, criteria=criteria, people=tuple(people))


def with_person_weights(decision: Decision, line: Statement, survey: Survey) -> Decision:
    """Return the decision with how much each person counts, as a line gives it by their names."""
    says = dict(zip(line.places, line.numbers(line.places).tolist(), strict=True))
    if not all(say >= 0 for say in says.values()):
        return decision
    survey.note(f"How much each person counts is taken from {line.where}.")
    return replace(
        decision, people=tuple(replace(one, weight=says.get(one.name, one.weight)) for one in decision.people)
    )
