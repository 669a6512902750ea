"""Names in a person's file that the matrix does not have, and what the user says that they are.

Until then, their row or column waits in that person's table under a key that begins with a question mark. No row or
criterion of the matrix has such a key, so nothing in it is ranked, and nothing is lost.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from ..record import Criterion, Decision, Judgement, Person
from ..table import Table

_UNMATCHED = "?"
#: Words that differ are taken for two spellings of one from this share of common letters. "Elm" and "Elk" have 2/3.
_LEAST_SIMILARITY = 0.65


class UnmatchedName(NamedTuple):
    """A row or a column of one person's table that waits to be matched."""

    #: The person's index in `Decision.people`.
    place: int
    kind: Literal["alternative", "criterion"]
    name: str
    #: The names that it could stand for, by their keys: those for which this person has given nothing.
    choices: Mapping[str, str]

    @property
    def suggestion(self) -> str | None:
        """The key of the choice that its name nearly matches, if any does."""
        return nearest_name(self.name, self.choices)


def unmatched_key(name: str) -> str:
    """Return the key under which a row or a column with this name waits."""
    return _UNMATCHED + name


def is_unmatched(key: str) -> bool:
    return key.startswith(_UNMATCHED)


def nearest_name(name: str, choices: Mapping[str, str]) -> str | None:
    """Return the key of the choice that is most likely another spelling of `name`, or None if none is near."""
    similarities = {key: _similarity(name, other) for key, other in choices.items()}
    nearest = max(similarities, key=similarities.__getitem__, default=None)
    return nearest if nearest is not None and similarities[nearest] >= _LEAST_SIMILARITY else None


def unmatched_names(decision: Decision) -> Iterator[UnmatchedName]:
    """Yield each name that waits, person by person."""
    keys = decision.originals.keys + decision.candidates.keys
    names = decision.originals.names + decision.candidates.names
    for place, person in enumerate(decision.people):
        scores = person.scores
        if rows := list(filter(is_unmatched, scores.keys)):
            scored = {row for row, _ in scores.filled_cells()}
            free = {key: name for key, name in zip(keys, names, strict=True) if key not in scored and name.strip()}
            yield from (UnmatchedName(place, "alternative", key.removeprefix(_UNMATCHED), free) for key in rows)
        if columns := list(filter(is_unmatched, scores.columns)):
            free = {
                one.key: one.name for one in decision.criteria if one.name.strip() and not scores.has_cells(one.key)
            }
            yield from (UnmatchedName(place, "criterion", key.removeprefix(_UNMATCHED), free) for key in columns)


def with_match(decision: Decision, unmatched: UnmatchedName, key: str) -> Decision:
    """Return the decision with a waiting row or column under `key`.

    If the matrix has no such key, it gains an alternative or a criterion of that name, which waits for its values.
    """
    originals, people = decision.originals, list(decision.people)
    person, old = people[unmatched.place], unmatched_key(unmatched.name)
    if unmatched.kind == "alternative":
        people[unmatched.place] = _with_row_key(person, old, key)
        if key not in originals.keys + decision.candidates.keys:
            originals = originals.joined(Table((key,), (unmatched.name,), pending=frozenset([key])))
        return replace(decision, originals=originals, people=tuple(people))
    people[unmatched.place] = _with_criterion_key(person, old, key)
    is_new = all(criterion.key != key for criterion in decision.criteria)
    added = (Criterion(key, unmatched.name, pending=True),) if is_new else ()
    return replace(decision, criteria=decision.criteria + added, people=tuple(people))


def _with_row_key(person: Person, old: str, new: str) -> Person:
    scores = person.scores.without_rows([new])
    scores = replace(scores, keys=tuple(new if key == old else key for key in scores.keys))
    return replace(
        person, scores=scores, comments={new if key == old else key: text for key, text in person.comments.items()}
    )


def _with_criterion_key(person: Person, old: str, new: str) -> Person:
    def renamed(key: str) -> str:
        return new if key == old else key

    columns = {renamed(key): column for key, column in person.scores.columns.items() if key != new}
    return replace(
        person,
        scores=replace(person.scores, columns=columns),
        weights={renamed(key): weight for key, weight in person.weights.items()},
        judgements=tuple(
            Judgement(renamed(first), renamed(second), ratio) for first, second, ratio in person.judgements
        ),
    )


def _similarity(name: str, other: str) -> float:
    """Return from 0 to 1 how alike two names are. Shared words are left out, so "Team A" is unlike "Team B"."""
    words, other_words = (re.findall(r"[^\W\d_]+|\d+", text.casefold()) for text in (name, other))
    if list(filter(str.isdigit, words)) != list(filter(str.isdigit, other_words)) or not (words and other_words):
        return 0.0
    rest = "".join(word for word in words if word not in other_words)
    other_rest = "".join(word for word in other_words if word not in words)
    if not rest or not other_rest or sorted(rest) == sorted(other_rest):
        # One name only adds words, as "Corvo Ltd" does, or has letters swapped. The closer of several such wins.
        return max(SequenceMatcher(None, "".join(words), "".join(other_words)).ratio(), _LEAST_SIMILARITY)
    return SequenceMatcher(None, rest, other_rest).ratio()
