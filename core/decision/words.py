"""The words in a decision's cells, such as "Good", and the values that they stand for."""

from dataclasses import replace
from typing import NamedTuple

from ..model import name_key
from .record import Criterion, Decision
from .table import Value


class Word(NamedTuple):
    """A word on one criterion. Its `meaning` is None until the user gives it a value."""

    criterion: Criterion
    text: str
    meaning: Value | None


def words_of(decision: Decision) -> list[Word]:
    """Return the words that have a meaning or are in anybody's cells, by criterion and then in alphabetical order."""
    tables = (decision.originals, decision.candidates, *(person.scores for person in decision.people))
    found = []
    for criterion in decision.criteria:
        columns = (table.cells(criterion.key) for table in tables if not table.is_numeric(criterion.key))
        used = {cell for column in columns for cell in column if isinstance(cell, str)}
        words = {name_key(text): Word(criterion, text, None) for text in sorted(used)}
        words |= {name_key(text): Word(criterion, text, meaning) for text, meaning in criterion.words.items()}
        found += [words[key] for key in sorted(words)]
    return found


def with_meaning(decision: Decision, key: str, text: str, meaning: Value | None) -> Decision:
    """Return the decision with a word standing for another value, or for none, on the criterion with this key."""

    def changed(criterion: Criterion) -> Criterion:
        words = {word: value for word, value in criterion.words.items() if name_key(word) != name_key(text)}
        if meaning is not None:
            words[text] = meaning
        return replace(criterion, words=words)

    return replace(decision, criteria=tuple(changed(one) if one.key == key else one for one in decision.criteria))
