"""What is different in one state of a decision from another, in words, so that Undo can say what it did."""

from collections.abc import Iterator, Sequence
from dataclasses import fields

from ..model import FLOAT_DIGITS, MAX_QUOTED, listed, quoted, quoted_list, shortened, upper_first
from .record import Criterion, Decision
from .table import Cell, MissingValue, Table, ValueRange

_MAX_LISTED = 3
#: What the fields of a criterion are called, where that is not their name.
_CRITERION_WORDS = {
    "lower": "lower bound",
    "upper": "upper bound",
    "words": "scale of words",
    "ideal": "ideal value",
    "require": "must-have",
    "score_range": "scale of scores",
    "weight_range": "range of the weight",
}


def difference_sentence(before: Decision, after: Decision) -> str:
    """Return a sentence on how `after` differs in its rows, cells, criteria, people and title, or "" if it does not."""
    earlier_keys = {criterion.key for criterion in before.criteria}
    criteria = [criterion for criterion in after.criteria if criterion.key in earlier_keys]
    phrases = [
        *_criteria_phrases(before.criteria, after.criteria),
        *_table_phrases(before.originals, after.originals, criteria),
        *_table_phrases(before.candidates, after.candidates, criteria),
        *_people_phrases(before, after, criteria),
    ]
    if before.title != after.title:
        phrases.append(f"the title is now {quoted(after.title)}")
    if len(phrases) > _MAX_LISTED:
        phrases[_MAX_LISTED - 1 :] = [f"{len(phrases) - _MAX_LISTED + 1:,} more things have changed"]
    return f"{upper_first(listed(phrases))}." if phrases else ""


def _name_phrases(before: dict[str, str], after: dict[str, str]) -> Iterator[str]:
    """Say which things have come, gone or been renamed. Both arguments give their names by key."""
    for these, others, verb in ((after, before, "added"), (before, after, "removed")):
        if names := [name for key, name in these.items() if key not in others]:
            yield f"{quoted_list(names, _MAX_LISTED)} {'is' if len(names) == 1 else 'are'} {verb}"
    for key, name in after.items():
        if before.get(key, name) != name:
            yield f"{quoted(before[key])} is now called {quoted(name)}"


def _criteria_phrases(before: Sequence[Criterion], after: Sequence[Criterion]) -> Iterator[str]:
    earlier = {criterion.key: criterion for criterion in before}
    yield from _name_phrases({one.key: one.name for one in before}, {one.key: one.name for one in after})
    for name in (field.name for field in fields(Criterion) if field.name not in ("name", "pending")):
        changed = [one.name for one in after if getattr(one, name) != getattr(earlier.get(one.key, one), name)]
        if changed:
            yield f"the {_CRITERION_WORDS.get(name, name)} of {quoted_list(changed, _MAX_LISTED)} has changed"


def _table_phrases(before: Table, after: Table, criteria: Sequence[Criterion]) -> Iterator[str]:
    if before is after:
        return
    earlier, names = dict(zip(before.keys, before.names, strict=True)), dict(zip(after.keys, after.names, strict=True))
    yield from _name_phrases(earlier, names)
    switched = set(before.off) ^ set(after.off)
    for key in after.keys:
        if key in switched and key in earlier:
            yield f"{quoted(names[key])} is now {'left out of' if key in after.off else 'in'} the second ranking"
    for row, criterion, cell in _changed_cells(before, after, criteria):
        if row in earlier:
            yield f"{quoted(names[row])} on {quoted(criterion.name)} is now {_cell_text(cell)}"


def _people_phrases(before: Decision, after: Decision, criteria: Sequence[Criterion]) -> Iterator[str]:
    earlier = {person.name: person for person in before.people}
    yield from _name_phrases({name: name for name in earlier}, {one.name: one.name for one in after.people})
    for person in after.people:
        was = earlier.get(person.name, person)
        if was.scores is not person.scores and any(_changed_cells(was.scores, person.scores, criteria)):
            yield f"the scores that {quoted(person.name)} gives have changed"
        if was.weights != person.weights:
            yield f"the weights that {quoted(person.name)} gives have changed"
        if was.weight != person.weight:
            yield f"{quoted(person.name)} now counts {_cell_text(person.weight)}"


def _changed_cells(before: Table, after: Table, criteria: Sequence[Criterion]) -> Iterator[tuple[str, Criterion, Cell]]:
    """Yield the row's key, the criterion and the content of each cell of `after` that is not as in `before`."""
    before = before.rows(after.keys)
    for criterion in criteria:
        if before.column(criterion.key) is not after.column(criterion.key):
            for row, old, new in zip(after.keys, before.cells(criterion.key), after.cells(criterion.key), strict=True):
                if old != new:
                    yield row, criterion, new


def _cell_text(cell: Cell) -> str:
    if cell is None:
        return "empty"
    if isinstance(cell, MissingValue | str):
        return quoted(shortened(cell if isinstance(cell, str) else cell.text, MAX_QUOTED))
    if isinstance(cell, ValueRange):
        likely = "" if cell.likely is None else f", most likely {_cell_text(cell.likely)}"
        return f"{_cell_text(cell.low)} to {_cell_text(cell.high)}{likely}"
    return f"{cell:.{FLOAT_DIGITS}g}"
