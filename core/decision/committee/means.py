"""A committee's matrix: the weighted mean of its members' cells."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ...model import LARGEST, Floats, Notice, SteadyrankError, counted, listed, quoted, quoted_list
from ..blanks import NumberTable
from ..record import Criterion, Decision, Person
from ..table import CellColumn, MissingValue, Table, Value, ValueRange, column_of

_MAX_LISTED = 1_000


def check_people(people: Sequence[Person]) -> None:
    for number, person in enumerate(people, start=1):
        if not person.name.strip():
            raise SteadyrankError(f"Person number {number} has no name.")
        if not 0 <= person.weight <= LARGEST:
            raise SteadyrankError(f"{quoted(person.name)} counts {person.weight:g} times. That must be 0 or more.")
    if repeated := [name for name, count in Counter(person.name for person in people).items() if count > 1]:
        raise SteadyrankError(f"Each person needs a name of their own. Used more than once: {quoted_list(repeated)}.")
    if people and not any(person.weight for person in people):
        raise SteadyrankError("Every person counts 0 times. Let at least one of them count.")


def with_committee_means(decision: Decision) -> Decision:
    """With the committee's cells in its tables."""
    people = _scorers(decision)
    if not people:
        return decision
    originals, candidates = (
        _pooled(table, people, decision.criteria) for table in (decision.originals, decision.candidates)
    )
    return replace(decision, originals=originals, candidates=candidates)


def scores_of(people: Sequence[Person], keys: Sequence[str], criteria: Sequence[Criterion]) -> Floats:
    """Each person's numbers in these rows, of the shape (people, rows, criteria), with NaN where they gave none."""
    numbers = [NumberTable.of(person.scores.rows(keys), criteria).values for person in people]
    return np.reshape(numbers, (len(people), len(keys), len(criteria)))


def weighted_means(scores: Floats, weights: Sequence[float]) -> Floats:
    """Along the first axis, among those who count and gave a score. NaN where there is nobody."""
    counts = np.reshape(_scaled(weights), (-1, *[1] * (scores.ndim - 1))) * ~np.isnan(scores)
    given = np.where(counts > 0, scores, np.nan)
    # Summing in order of size keeps the same scores from different people an exact tie.
    total = np.sort(np.nan_to_num(given) * counts, axis=0).sum(axis=0)
    with np.errstate(invalid="ignore"):
        means = total / counts.sum(axis=0)
    return np.asarray(np.clip(means, np.fmin.reduce(given), np.fmax.reduce(given)))


def check_readable(person: Person, rows: Table, criteria: Sequence[Criterion]) -> None:
    """Refuse a score in these rows that is neither a figure nor blank."""
    own = person.scores.rows(rows.keys)
    for criterion in (one for one in criteria if own.column(one.key).dtype == object):
        cells, figures = own.cells(criterion.key), own.figures(criterion.key, criterion.words)
        for name, cell, figure in zip(rows.names, cells, figures, strict=True):
            if figure is not None:
                continue
            score = f"The score that {quoted(person.name)} gives {quoted(name)} on {quoted(criterion.name)}"
            if isinstance(cell, str):
                raise SteadyrankError(
                    f"{score} is {quoted(cell[:40])}, which cannot be read. Correct it, or give the word a number."
                )
            if isinstance(cell, MissingValue) and not cell.blank:
                raise SteadyrankError(
                    f"{score} is {quoted(cell.text[:40])}{cell.cause or ', which cannot be read'}. Correct it."
                )


def committee_notices(decision: Decision, keys: Sequence[str], criteria: Sequence[Criterion]) -> Iterator[Notice]:
    """Word of the scores in these rows that someone left out, and of the tables' own cells that give way to a mean.

    Once the user has said what to do about blank and unreadable cells, an unreadable score counts as left out.

    Raises:
        SteadyrankError: for an unreadable score before then, or if the people's weights are asked for and lacking.
    """
    _check_weighed(decision, criteria)
    people = _scorers(decision)
    if not people:
        return
    rows = decision.originals.joined(decision.candidates).rows(keys)
    if decision.originals.blanks is None:
        for person in people:
            check_readable(person, rows, criteria)
    scores = scores_of(people, keys, criteria)
    yield from _left_out(people, rows, criteria, scores)
    yield from _overruled(rows, criteria, weighted_means(scores, [person.weight for person in people]))


def _check_weighed(decision: Decision, criteria: Sequence[Criterion]) -> None:
    """If the people's weights are asked for and nobody's are whole, as with a new criterion, name what is lacking."""
    typed = decision.group_weights or any(one.weight is not None for one in criteria)
    if decision.settings.weights != "given" or decision.weighing != "numbers" or typed:
        return
    people = [person for person in decision.people if person.weight > 0 and person.weights]
    lacking = {person.name: [one.name for one in criteria if one.key not in person.weights] for person in people}
    if lacking and all(lacking.values()):
        name = min(lacking, key=lambda name: len(lacking[name]))
        raise SteadyrankError(
            f"Nobody has given every criterion a weight: {quoted(name)} has none for {quoted_list(lacking[name], 3)}. "
            "Complete one person's weights, or choose other weights."
        )


def _left_out(people: list[Person], rows: Table, criteria: Sequence[Criterion], scores: Floats) -> Iterator[Notice]:
    lacking = np.isnan(scores) & ~np.isnan(scores).all(axis=0)
    if not lacking.any():
        return
    omissions = []
    for person, own, gaps in zip(people, scores, lacking, strict=True):
        skipped = gaps.any(axis=0) & np.isnan(own).all(axis=0)
        if skipped.any():
            names = [criteria[j].name for j in np.flatnonzero(skipped).tolist()]
            omissions.append(f"{quoted(person.name)} on {quoted_list(names, 3)}")
        for j in np.flatnonzero(gaps.any(axis=0) & ~skipped).tolist():
            whom = quoted_list((rows.names[i] for i in np.flatnonzero(gaps[:, j])), 3)
            omissions.append(f"{quoted(person.name)} for {whom} on {quoted(criteria[j].name)}")
    count = int(lacking.sum())
    shown = "; by ".join(omissions[:4]) + ("; and others" if len(omissions) > 4 else "")
    text = (
        f"{counted(count, 'score')} {'is' if count == 1 else 'are'} left out, by {shown}. "
        f"{'It' if count == 1 else 'Each'} is taken as the mean of the others'."
    )
    cells = ((rows.names[i], criteria[j].name) for i, j in np.argwhere(lacking.any(axis=0))[:_MAX_LISTED])
    yield Notice("left-out-scores", text, cells=tuple(cells))


def _overruled(rows: Table, criteria: Sequence[Criterion], means: Floats) -> Iterator[Notice]:
    own = NumberTable.of(rows, criteria).values
    places = np.argwhere(np.abs(own - means) > 1e-14 * np.abs(own))
    if len(places):
        cells = tuple((rows.names[i], criteria[j].name) for i, j in places[:_MAX_LISTED])
        where = listed((f"{quoted(name)} on {quoted(criterion)}" for name, criterion in cells), 3)
        text = f"People's scores take the place of the matrix's own value in {counted(len(places), 'cell')}: {where}."
        yield Notice("overruled-cells", text, cells=cells)


def _scorers(decision: Decision) -> list[Person]:
    return [person for person in decision.people if person.weight > 0 and _has_cells(person.scores)]


def _has_cells(table: Table) -> bool:
    return any(cell is not None for key in table.columns for cell in table.cells(key))


def _scaled(weights: Sequence[float]) -> list[float]:
    """Below 1, so that no product overflows, and by a power of two, so that no digit changes."""
    power = math.frexp(max(weights))[1]
    return [math.ldexp(weight, -power) for weight in weights]


def _pooled(table: Table, people: Sequence[Person], criteria: Sequence[Criterion]) -> Table:
    weights, tables = [person.weight for person in people], [person.scores.rows(table.keys) for person in people]
    columns = {criterion.key: _column(table, criterion, tables, weights) for criterion in criteria}
    return replace(table, columns={**table.columns, **columns})


def _column(shared: Table, criterion: Criterion, tables: Sequence[Table], weights: Sequence[float]) -> CellColumn:
    key = criterion.key
    if all(table.column(key).dtype != object for table in (shared, *tables)):
        numbers = weighted_means(np.array([table.column(key) for table in tables]), weights)
        return np.where(np.isnan(numbers), shared.column(key), numbers)
    mean = cache(lambda figures: _mean(figures, weights))
    means = map(mean, zip(*(table.figures(key, criterion.words) for table in tables), strict=True))
    return column_of([cell if mean is None else mean for mean, cell in zip(means, shared.cells(key), strict=True)])


def _mean(figures: Sequence[Value | None], weights: Sequence[float]) -> Value | None:
    """Ranges are pooled end by end, which keeps the mean of their means."""
    given = [(figure, weight) for figure, weight in zip(figures, weights, strict=True) if figure is not None]
    if len({figure for figure, _ in given}) < 2:
        return given[0][0] if given else None
    spreads = [figure if isinstance(figure, ValueRange) else ValueRange(figure, figure) for figure, _ in given]
    counts = _scaled([weight for _, weight in given])
    low, high, peak = (
        math.fsum(end * count for end, count in zip(ends, counts, strict=True)) / math.fsum(counts)
        for ends in zip(*((spread.low, spread.high, spread.peak) for spread in spreads), strict=True)
    )
    if low == high:
        return low
    return ValueRange(
        low, high, None if all(spread.likely is None for spread in spreads) else min(max(peak, low), high)
    )
