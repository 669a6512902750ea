"""A committee's matrix: each cell is the weighted mean of the scores that its people gave it.

    mean = Σ weight(p) · score(p) / Σ weight(p), over the people p who gave a score

A cell that nobody scored keeps the matrix's own value. See "Several people" in docs/committees.md.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ...model import Floats
from ..number_table import NumberTable
from ..record import Criterion, Decision, Person
from ..table import CellColumn, Table, Value, ValueRange, column_of


def with_committee_means(decision: Decision) -> Decision:
    """Return the decision with the committee's means in its tables of originals and candidates."""
    people = people_with_scores(decision)
    if not people:
        return decision
    return replace(
        decision,
        originals=_table_with_means(decision.originals, people, decision.criteria),
        candidates=_table_with_means(decision.candidates, people, decision.criteria),
    )


def people_with_scores(decision: Decision) -> list[Person]:
    """Return the people who count and have filled in at least one cell."""
    return [person for person in decision.people if person.weight > 0 and _has_cells(person.scores)]


def scores_of(people: Sequence[Person], keys: Sequence[str], criteria: Sequence[Criterion]) -> Floats:
    """Return the numbers in the rows with these keys as (people, rows, criteria), with NaN where a person gave none."""
    numbers = [NumberTable.of(person.scores.rows(keys), criteria).values for person in people]
    return np.reshape(numbers, (len(people), len(keys), len(criteria)))


def weighted_means(scores: Floats, weights: Sequence[float]) -> Floats:
    """Return the means of `scores` (people, ...) over the people, with NaN where nobody who counts gave a score."""
    per_person = np.reshape(_scaled(weights), (-1, *[1] * (scores.ndim - 1)))
    cell_weights = per_person * ~np.isnan(scores)
    given = np.where(cell_weights > 0, scores, np.nan)
    # Summing in order of size keeps the same scores from different people an exact tie.
    total = np.sort(np.nan_to_num(given) * cell_weights, axis=0).sum(axis=0)
    with np.errstate(invalid="ignore"):
        means = total / cell_weights.sum(axis=0)
    # Rounding must not take a mean outside its scores, above all when they agree.
    return np.asarray(np.clip(means, np.fmin.reduce(given), np.fmax.reduce(given)))


def _has_cells(table: Table) -> bool:
    return any(cell is not None for key in table.columns for cell in table.cells(key))


def _scaled(weights: Sequence[float]) -> list[float]:
    """Return the weights scaled below 1, so that no product overflows, by a power of two, which changes no digit."""
    _, power = math.frexp(max(weights))
    return [math.ldexp(weight, -power) for weight in weights]


def _table_with_means(table: Table, people: Sequence[Person], criteria: Sequence[Criterion]) -> Table:
    weights = [person.weight for person in people]
    scores = [person.scores.rows(table.keys) for person in people]
    columns = {criterion.key: _column_with_means(table, criterion, scores, weights) for criterion in criteria}
    return replace(table, columns={**table.columns, **columns})


def _column_with_means(
    shared: Table, criterion: Criterion, scores: Sequence[Table], weights: Sequence[float]
) -> CellColumn:
    """Return one criterion's means over the people's `scores`, with the cell of `shared` where nobody gave one."""
    key = criterion.key
    if all(table.is_numeric(key) for table in (shared, *scores)):
        numbers = weighted_means(np.array([table.column(key) for table in scores]), weights)
        return np.where(np.isnan(numbers), shared.column(key), numbers)
    # With a scale of a few words, many rows have the same scores.
    mean_of_row = cache(lambda values: _mean_value(values, weights))
    rows = zip(*(table.values_of(key, criterion.words) for table in scores), strict=True)
    means = map(mean_of_row, rows)
    return column_of([cell if mean is None else mean for mean, cell in zip(means, shared.cells(key), strict=True)])


def _mean_value(values: Sequence[Value | None], weights: Sequence[float]) -> Value | None:
    """Return the weighted mean of numbers and ranges, or None if there are none.

    Ranges are averaged end by end, so the mean of the result is the mean of their means.
    """
    given = [(value, weight) for value, weight in zip(values, weights, strict=True) if value is not None]
    if not given:
        return None
    if len({value for value, _ in given}) == 1:
        return given[0][0]
    ranges = [value if isinstance(value, ValueRange) else ValueRange(value, value) for value, _ in given]
    scaled = _scaled([weight for _, weight in given])

    def mean(numbers: Sequence[float]) -> float:
        return math.fsum(number * weight for number, weight in zip(numbers, scaled, strict=True)) / math.fsum(scaled)

    low, high = mean([one.low for one in ranges]), mean([one.high for one in ranges])
    if low == high:
        return low
    if all(one.likely is None for one in ranges):
        return ValueRange(low, high)
    peak = mean([one.peak for one in ranges])
    return ValueRange(low, high, min(max(peak, low), high))
