"""Rows and criteria that are still being typed: when they begin to count, and what they lack until then."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from ..model import quoted, quoted_list
from .blanks import MissingCell, missing_cells
from .committee.means import with_committee_means
from .committee.weights import committee_weights, has_weights, people_with_weights
from .number_table import NumberTable
from .record import Criterion, Decision
from .table import Table


def with_completed_parts(decision: Decision) -> Decision:
    """Return the decision with each complete row and criterion no longer pending.

    From then on, a blank in it is a fault. In a new matrix nothing counts until two rows are complete on the criteria
    that have any value.
    """
    originals, candidates = decision.originals, decision.candidates
    if not (originals.pending or candidates.pending or any(criterion.pending for criterion in decision.criteria)):
        return decision
    means = with_committee_means(decision)
    has_number = ~np.isnan(NumberTable.of(means.originals, decision.criteria).values)
    is_finished_row = [key not in originals.pending for key in originals.keys]
    is_new_matrix = not any(is_finished_row)
    has_values = np.asarray(has_number.any(axis=0) if is_new_matrix else has_number[is_finished_row].all(axis=0))

    criteria = []
    for criterion, is_filled in zip(decision.criteria, has_values, strict=True):
        is_ready = criterion.pending and criterion.name.strip() and is_filled
        if is_ready and (is_new_matrix or not _lacks_weight(criterion, decision)):
            criteria.append(replace(criterion, pending=False))
        else:
            criteria.append(criterion)
    finished = [criterion for criterion in criteria if not criterion.pending]
    originals = replace(originals, pending=_still_pending(NumberTable.of(means.originals, finished)))
    candidates = replace(candidates, pending=_still_pending(NumberTable.of(means.candidates, finished)))
    if not finished or (is_new_matrix and len(originals) - len(originals.pending) < 2):
        return decision
    return replace(decision, criteria=tuple(criteria), originals=originals, candidates=candidates)


def unfinished_parts(decision: Decision) -> Iterator[str]:
    """Yield a sentence for each thing that is typed but plays no part yet, saying what it lacks."""
    means = with_committee_means(decision)
    originals, candidates = means.originals, means.candidates
    if decision.finished_criteria:
        for criterion in decision.criteria:
            if criterion.pending:
                yield from _unfinished_criterion(criterion, originals)
    yield from _unfinished_rows(decision, originals, originals.pending)
    # Without a policy for blanks, any candidate that has one is unfinished.
    yield from _unfinished_rows(decision, candidates, candidates.pending if candidates.blanks else candidates.keys)
    yield from _unfinished_weights(decision)


def _lacks_weight(criterion: Criterion, decision: Decision) -> bool:
    """Return whether the other criteria have weights, from the user or a committee, and this one has none yet."""
    if committee_weights(decision):
        with_it = [*decision.finished_criteria, criterion]
        return not all(has_weights(person, with_it) for person in people_with_weights(decision))
    return criterion.weight is None and all(other.weight is not None for other in decision.finished_criteria)


def _still_pending(numbers: NumberTable) -> frozenset[str]:
    """Return the keys of the pending rows that still lack a name or a number."""
    table = numbers.table
    rows = zip(table.keys, table.names, numbers.has_missing, strict=True)
    return frozenset(key for key, name, has_blank in rows if key in table.pending and (has_blank or not name.strip()))


def _unfinished_criterion(criterion: Criterion, originals: Table) -> Iterator[str]:
    numbers = NumberTable.of(originals, [criterion]).without_pending_rows()
    lacking = missing_cells(numbers)
    yield from _unreadable(lacking)
    if criterion.name.strip():
        need = f"a value for {quoted_list((cell.alternative for cell in lacking), 3)}" if lacking else "a weight"
        yield f"The criterion {quoted(criterion.name)} counts once it has {need}."
    elif len(lacking) < len(numbers.table):
        yield "A new criterion counts once it has a name."


def _unfinished_rows(decision: Decision, table: Table, keys: Collection[str]) -> Iterator[str]:
    """Yield a sentence on what each of the rows with these keys still lacks."""
    if not keys:
        return
    criteria, wanted = decision.finished_criteria, set(keys)
    numbers = NumberTable.of(table.rows(key for key in table.keys if key in wanted), criteria or decision.criteria)
    yield from _unreadable(missing_cells(numbers))
    for name, is_missing in zip(numbers.table.names, np.isnan(numbers.values), strict=True):
        if criteria and name.strip() and is_missing.any():
            needed = quoted_list((criteria[j].name for j in np.flatnonzero(is_missing)), 3)
            yield f"{quoted(name)} counts once it has a value on {needed}."
        elif not name.strip() and not is_missing.all():
            yield "A new row counts once it has a name."


def _unfinished_weights(decision: Decision) -> Iterator[str]:
    criteria = decision.finished_criteria
    unweighted = [criterion.name for criterion in criteria if criterion.weight is None]
    if 0 < len(unweighted) < len(criteria):
        yield f"Your weights count once there is one for {quoted_list(unweighted, 3)} too."
    for person in decision.people:
        unweighted = [criterion.name for criterion in criteria if criterion.key not in person.weights]
        if person.weights and unweighted:
            yield f"The weights of {quoted(person.name)} count once there is one for {quoted_list(unweighted, 3)} too."


def _unreadable(cells: list[MissingCell]) -> list[str]:
    return [f"Cannot be read: {cell}." for cell in cells if not cell.content.blank]
