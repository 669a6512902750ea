"""Facts and opinions: a price belongs to the matrix, and a score belongs to a person.

See "Facts and opinions" in docs/committees.md.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...model import Bools, Floats, SteadyrankError, name_key, number_text, unused_name
from ..edits import new_key
from ..record import Criterion, Decision, Person
from ..table import Table, mean_of
from .means import people_with_scores, scores_of

#: The scale that people score on unless another is stated.
USUAL_SCORE_RANGE = 1.0, 10.0


def agreed_columns(scores: Floats, own: Floats) -> Bools:
    """Return whether each criterion is a fact that people repeat: each value has two sources or more, and all agree.

    `scores` is (people, rows, criteria) and the matrix's `own` values are (rows, criteria), with NaN for none.
    """
    sources = np.concatenate([scores, own[None]])
    is_disputed = np.fmin.reduce(sources) < np.fmax.reduce(sources)
    is_one_persons = ((~np.isnan(scores)).sum(axis=0) == 1) & np.isnan(own)
    return np.asarray(~(is_disputed | is_one_persons).any(axis=0))


def score_ranges(decision: Decision) -> dict[str, tuple[float, float]]:
    """Return the scale of each criterion that people score, by its key. All other criteria are facts.

    Where the user has not said which they are, they are those that are still empty or that people have scored.
    Failing any such, they are those that hold marks from 0 to 10 and, failing those too, all.
    """
    criteria = [criterion for criterion in decision.criteria if criterion.name.strip()]
    scored = [one for one in criteria if one.score_range]
    if not scored:
        numbers = {one.key: _all_numbers(decision, one) for one in criteria}
        marks = [one for one in criteria if _are_marks(one, numbers[one.key])]
        scored = [one for one in criteria if _is_open(numbers[one.key], are_marks=one in marks)] or marks or criteria
    return {one.key: score_range_of(decision, one) for one in scored}


def facts_of_matrix(decision: Decision) -> list[str]:
    """Return the keys of the criteria whose values in the matrix are surely facts, whatever people have given so far.

    Until the user says what people score, marks from 0 to 10 may be either, and so may all values of a full matrix
    that has no marks.
    """
    table = decision.originals
    scored = [one for one in decision.criteria if one.score_range] or [
        one
        for one in decision.criteria
        if not table.has_cells(one.key) or _are_marks(one, table.numbers(one.key, one.words))
    ]
    return [one.key for one in decision.criteria if scored and one not in scored and table.has_cells(one.key)]


def score_range_of(decision: Decision, criterion: Criterion) -> tuple[float, float]:
    """Return the scale on which a criterion is or would be scored: the stated one, or one that holds its values."""
    if criterion.score_range:
        return criterion.score_range
    if criterion.lower is not None and criterion.upper is not None:
        return criterion.lower, criterion.upper
    if criterion.words:
        meanings = [mean_of(meaning) for meaning in criterion.words.values()]
        return min(meanings), max(meanings)
    known = _all_numbers(decision, criterion)
    known = known[~np.isnan(known)]
    low, high = USUAL_SCORE_RANGE
    if len(known) and known.max() > high:
        high = 10 ** np.ceil(np.log10(known.max()))
    return float(np.floor(known.min(initial=low))), float(high)


def with_score_ranges(decision: Decision, ranges: Mapping[str, tuple[float, float]]) -> Decision:
    """Return the decision in which people score just these criteria, given by their keys, on these scales."""
    for low, high in ranges.values():
        if not low < high:
            raise SteadyrankError(
                f"Scores cannot run from {number_text(low)} to {number_text(high)}. Give the lower end first."
            )
    return replace(decision, criteria=tuple(replace(one, score_range=ranges.get(one.key)) for one in decision.criteria))


def with_scored_criteria(
    decision: Decision, names: Sequence[str], empty: Sequence[Criterion] = (), scale: tuple[float, float] | None = None
) -> Decision:
    """Return the decision in which people score just the named criteria, each on its own scale or all on `scale`.

    A name that it lacks becomes a criterion: the one of that name among `empty`, or else a new one.
    """
    known = {name_key(criterion.name): criterion for criterion in (*empty, *decision.criteria)}
    scored = [known.setdefault(name_key(name), Criterion(new_key(), name, pending=True)) for name in names]
    added = dict.fromkeys(name_key(one.name) for one in scored if one not in decision.criteria)
    decision = replace(decision, criteria=(*decision.criteria, *(known[name] for name in added)))
    return with_score_ranges(decision, {one.key: scale or score_range_of(decision, one) for one in scored})


def with_matrix_as_person(decision: Decision, name: str, keys: Collection[str]) -> Decision:
    """Return the decision with the matrix's own cells on the criteria with these keys as those of a first person."""
    rows = decision.originals.joined(decision.candidates)
    scores = Table(rows.keys, rows.names, {key: column for key, column in rows.columns.items() if key in keys})
    person = Person(unused_name(name, [one.name for one in decision.people]), scores=scores)
    return replace(without_matrix_values(decision, keys), people=(person, *decision.people))


def without_matrix_values(decision: Decision, keys: Collection[str]) -> Decision:
    """Return the decision with the matrix's own cells emptied on the criteria with these keys."""
    originals, candidates = (_without_columns(table, keys) for table in (decision.originals, decision.candidates))
    return replace(decision, originals=originals, candidates=candidates)


def as_facts(decision: Decision, keys: Collection[str]) -> Decision:
    """Return the decision in which the matrix's own values hold on the criteria with these keys, whatever people gave.

    What people gave stays only where the matrix has nothing.
    """
    rows = decision.originals.joined(decision.candidates)
    facts = [cell for cell in rows.filled_cells() if cell[1] in keys]
    people = []
    for person in decision.people:
        own_rows = set(person.scores.keys)
        people.append(
            replace(person, scores=person.scores.with_cells({one: None for one in facts if one[0] in own_rows}))
        )
    criteria = tuple(replace(one, score_range=None) if one.key in keys else one for one in decision.criteria)
    return replace(decision, criteria=criteria, people=tuple(people))


def _without_columns(table: Table, keys: Collection[str]) -> Table:
    return replace(table, columns={key: column for key, column in table.columns.items() if key not in keys})


def _all_numbers(decision: Decision, criterion: Criterion) -> Floats:
    """Return the originals' numbers on a criterion, with a row for the matrix and then one for each person."""
    originals = decision.originals
    scores = scores_of(people_with_scores(decision), originals.keys, [criterion])[..., 0]
    return np.vstack([originals.numbers(criterion.key, criterion.words), scores])


def _are_marks(criterion: Criterion, numbers: Floats) -> bool:
    """Return whether a criterion holds words, or whole and half marks from 0 to 10 that are not all 0 or 1."""
    known = numbers[~np.isnan(numbers)]
    are_marks = ((known >= 0) & (known <= USUAL_SCORE_RANGE[1]) & (known % 0.5 == 0)).all() and (known > 1).any()
    return bool(criterion.words) or (not criterion.unit and bool(are_marks))


def _is_open(numbers: Floats, *, are_marks: bool) -> bool:
    """Return whether a criterion's `_all_numbers` are none at all, or people's own rather than one set of facts."""
    if np.isnan(numbers[1:]).all():
        return bool(np.isnan(numbers[0]).all())
    people_differ = bool((np.fmin.reduce(numbers) < np.fmax.reduce(numbers)).any())
    return people_differ or (are_marks and bool(np.isnan(numbers[0]).all()))
