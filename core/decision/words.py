"""The words in a decision's cells, and the figures that they stand for."""

from dataclasses import replace
from typing import NamedTuple

from ..model import name_key
from .record import Criterion, Decision
from .table import Value


class Word(NamedTuple):
    criterion: Criterion
    text: str
    meaning: Value | None


def words_of(decision: Decision) -> list[Word]:
    """Each criterion's words: those that have a meaning or are in anybody's cells, in alphabetical order."""
    tables = (decision.originals, decision.candidates, *(person.scores for person in decision.people))
    found = []
    for criterion in decision.criteria:
        columns = (table.cells(criterion.key) for table in tables if table.column(criterion.key).dtype == object)
        used = {cell for column in columns for cell in column if isinstance(cell, str)}
        words = {name_key(text): Word(criterion, text, None) for text in sorted(used)}
        words |= {name_key(text): Word(criterion, text, meaning) for text, meaning in criterion.words.items()}
        found += [words[key] for key in sorted(words)]
    return found


def with_meaning(decision: Decision, key: str, text: str, meaning: Value | None) -> Decision:
    """With a word standing for another figure, or for none, on the criterion with this key."""

    def changed(criterion: Criterion) -> Criterion:
        others = {word: figure for word, figure in criterion.words.items() if name_key(word) != name_key(text)}
        return replace(criterion, words=others if meaning is None else others | {text: meaning})

    return replace(decision, criteria=tuple(changed(one) if one.key == key else one for one in decision.criteria))
