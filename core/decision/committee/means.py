"""A committee's matrix: each cell is the weighted mean of the scores that its people gave it.

A cell that nobody scored keeps the matrix's own value. See "Several people" in docs/committees.md.
"""

from collections.abc import Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from ...model import Floats
from ..number_table import NumberTable
from ..record import Criterion, Decision, Person
from ..table import Cell, CellColumn, Table, ValueRange, ValueRanges, column_of
from .averaging import weighted_means
from .leniency import corrected, leniency

#: By a table of originals that is still in use: all else that its last means were pooled from, and the tables of means.
_POOLED: WeakKeyDictionary[Table, tuple[object, tuple[Table, Table]]] = WeakKeyDictionary()


def with_committee_means(decision: Decision) -> Decision:
    """Return the decision with the committee's means in its tables of originals and candidates.

    Tables and people never change, so the means are pooled once and used again until one of them is replaced.
    """
    if not decision.people:
        return decision
    words = [(criterion.key, criterion.words) for criterion in decision.criteria]
    sources = decision.candidates, decision.people, decision.even_judges, words
    pooled = _POOLED.get(decision.originals)
    if pooled is None or pooled[0] != sources:
        _POOLED[decision.originals] = pooled = sources, _pooled(decision)
    originals, candidates = pooled[1]
    return replace(decision, originals=originals, candidates=candidates)


def people_with_scores(decision: Decision) -> list[Person]:
    """Return the people who count and have filled in at least one cell."""
    return [one for one in decision.people if one.weight > 0 and any(map(one.scores.has_cells, one.scores.columns))]


def scores_of(people: Sequence[Person], keys: Sequence[str], criteria: Sequence[Criterion]) -> Floats:
    """Return the numbers in the rows with these keys as (people, rows, criteria), with NaN where a person gave none."""
    numbers = [NumberTable.of(person.scores.rows(keys), criteria).values for person in people]
    return np.reshape(numbers, (len(people), len(keys), len(criteria)))


def scores_unevenly(decision: Decision) -> bool:
    """Return whether some people gave a cell that others, who scored the same criterion, did not."""
    keys = decision.originals.keys + decision.candidates.keys
    is_given = ~np.isnan(scores_of(people_with_scores(decision), keys, decision.finished_criteria))
    return bool((~is_given & is_given.any(axis=0) & is_given.any(axis=1, keepdims=True)).any())


def leniencies_in_force(decision: Decision, scores: Floats, weights: Sequence[float]) -> Floats:
    """Return what is taken off each person's `scores` (people, originals and then candidates) on one criterion.

    Only the originals are fitted, so that a candidate changes none of their values.
    """
    if not decision.even_judges:
        return np.zeros(len(scores))
    return leniency(scores[:, : len(decision.originals)], weights)


def _pooled(decision: Decision) -> tuple[Table, Table]:
    """Return new tables of the originals and the candidates, with the means in them."""
    people = people_with_scores(decision)
    if not people:
        return replace(decision.originals), decision.candidates
    rows, count = decision.originals.joined(decision.candidates), len(decision.originals)
    tables, weights = [person.scores.rows(rows.keys) for person in people], [person.weight for person in people]
    columns = {one.key: _column_of_means(decision, one, rows, tables, weights) for one in decision.criteria}

    def with_means(table: Table, part: slice) -> Table:
        means = {key: _as_column(column[part]) for key, column in columns.items()}
        return replace(table, columns={**table.columns, **means})

    return with_means(decision.originals, slice(count)), with_means(decision.candidates, slice(count, None))


def _as_column(cells: CellColumn) -> CellColumn:
    """Return a part of a column as floats, if that part holds nothing else."""
    return column_of(cells.tolist()) if cells.dtype == object else cells


def _column_of_means(
    decision: Decision, criterion: Criterion, rows: Table, tables: Sequence[Table], weights: Sequence[float]
) -> CellColumn:
    """Return one criterion's means over the people's `tables`, with the cell of `rows` where nobody gave one.

    Ranges are averaged end by end, so the mean of the result is the mean of their means.
    """
    key, words = criterion.key, criterion.words
    scores = np.array([table.numbers(key, words) for table in tables])
    leniencies = leniencies_in_force(decision, scores, weights)

    def mean(values: Floats) -> Floats:
        return weighted_means(corrected(values, leniencies) if leniencies.any() else values, weights)

    if all(table.is_numeric(key) for table in (rows, *tables)):
        means = mean(scores)
        return np.where(np.isnan(means), rows.column(key), means)
    given = ValueRanges(*np.stack([table.ranges(key, words) for table in tables], axis=1))
    has_peak = ~np.isnan(given.likely)
    peaks = np.where(has_peak.any(axis=0), mean(np.where(has_peak, given.likely, scores)), np.nan)
    ends = mean(given.low).tolist(), mean(given.high).tolist(), peaks.tolist()
    return column_of(list(map(_cell, *ends, rows.cells(key))))


def _cell(low: float, high: float, peak: float, own: Cell) -> Cell:
    """Return the cell with these mean ends, or the matrix's `own` if they are NaN. Only NaN differs from itself."""
    if low != low:
        return own
    if low >= high:
        return low
    return ValueRange(low, high, None if peak != peak else min(max(peak, low), high))
