"""A committee's matrix: the weighted mean of its members' cells."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..model import LARGEST, SteadyrankError, counted, listed, named, quoted
from ..model.notice import Notice
from .record import Criterion, Decision, Person
from .table import Figure, Gap, Spread, Table, column_of


def check_people(people: Sequence[Person]) -> None:
    for number, person in enumerate(people, start=1):
        if not person.name.strip():
            raise SteadyrankError(f"Person number {number} has no name.")
        if not 0 <= person.weight <= LARGEST:
            raise SteadyrankError(f"{quoted(person.name)} counts {person.weight:g} times. That must be 0 or more.")
    if repeated := [name for name, count in Counter(person.name for person in people).items() if count > 1]:
        raise SteadyrankError(f"Each person needs a name of their own. Used more than once: {named(repeated)}.")
    if people and not any(person.weight for person in people):
        raise SteadyrankError("Every person counts 0 times. Let at least one of them count.")


def pooled(decision: Decision) -> Decision:
    """With the committee's cells in its tables."""
    if not decision.people:
        return decision
    originals, candidates = (_pooled(table, decision) for table in (decision.originals, decision.candidates))
    return replace(decision, originals=originals, candidates=candidates)


def pooling_notices(decision: Decision, keys: Sequence[str], criteria: Sequence[Criterion]) -> Iterator[Notice]:
    """Word of the scores in these rows that someone left out. Whoever leaves a whole criterion alone abstains."""
    scorers = _scorers(decision)
    rows = decision.originals.joined(decision.candidates).rows(keys) if scorers else Table()
    tables = [person.scores.rows(rows.keys) for person in scorers]
    omissions, cells = [], []
    for criterion in criteria if scorers else ():
        given = np.array([~np.isnan(table.numbers(criterion.key, criterion.words)) for table in tables])
        for person, table, own in zip(scorers, tables, given, strict=True):
            for name, cell, read in zip(rows.names, table.cells(criterion.key), own, strict=True):
                if not read and cell is not None and not (isinstance(cell, Gap) and cell.blank):
                    text = cell.text if isinstance(cell, Gap) else cell
                    raise SteadyrankError(
                        f"The score that {quoted(person.name)} gives {quoted(name)} on {quoted(criterion.name)} is "
                        f"{quoted(text)}, which cannot be read. Correct it, or give the word a number."
                    )
            lacking = [rows.names[i] for i in np.flatnonzero(given.any(axis=0) & ~own)]
            cells += [(name, criterion.name) for name in lacking]
            if lacking:
                who = f" for {named(lacking, 3)}" if own.any() else ""
                omissions.append(f"{quoted(person.name)}{who} on {quoted(criterion.name)}")
    if cells:
        verb = "It is" if len(cells) == 1 else "Each is"
        text = f"{counted(len(cells), 'score')} left out: {listed(omissions)}. {verb} taken as the mean of the others'."
        yield Notice("left-out-scores", text, cells=tuple(cells[:1_000]))


def _scorers(decision: Decision) -> list[Person]:
    return [person for person in decision.people if person.weight > 0 and _has_cells(person.scores)]


def _has_cells(table: Table) -> bool:
    return any(cell is not None for key in table.columns for cell in table.cells(key))


def _pooled(table: Table, decision: Decision) -> Table:
    people = _scorers(decision)
    weights, tables = [person.weight for person in people], [person.scores.rows(table.keys) for person in people]
    columns = dict(table.columns)
    for criterion in decision.criteria if people else ():
        opinions = zip(*(own.figures(criterion.key, criterion.words) for own in tables), strict=True)
        means = (_mean(figures, weights) for figures in opinions)
        shared = table.cells(criterion.key)
        columns[criterion.key] = column_of(
            [cell if mean is None else mean for mean, cell in zip(means, shared, strict=True)]
        )
    return replace(table, columns=columns)


def _mean(figures: Sequence[Figure | None], weights: Sequence[float]) -> Figure | None:
    """Ranges are pooled end by end, which keeps the mean of their means."""
    given = [(figure, weight) for figure, weight in zip(figures, weights, strict=True) if figure is not None]
    if len({figure for figure, _ in given}) < 2:
        return given[0][0] if given else None
    total = math.fsum(weight for _, weight in given)
    spreads = [(one if isinstance(one, Spread) else Spread(one, one), weight / total) for one, weight in given]
    low, high, peak = (
        math.fsum(getattr(one, end) * share for one, share in spreads) for end in ("low", "high", "peak")
    )
    if low == high:
        return low
    return Spread(low, high, None if all(one.likely is None for one, _ in spreads) else min(max(peak, low), high))
