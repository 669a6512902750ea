"""The matrix with all that is stated about its criteria, as rows that read back to the same problem."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..decision import Criterion, NumberTable, Problem, origin_of, with_committee_means
from ..reading import EXPORT_LABELS, cell_as_typed


def statement_rows(problem: Problem, *, decimal_comma: bool = False) -> Iterator[tuple[str, Sequence[object]]]:
    """Yield the mark, such as `[weight]`, and the cells of each row of statements that is not empty.

    Weights from pairwise judgements or from a committee are written as numbers.
    """
    origin = origin_of(problem)
    criteria, decision = origin.criteria, origin.decision
    rows: dict[str, Sequence[object]] = {
        "direction": [None if criterion.ideal else criterion.direction or "benefit" for criterion in criteria],
        "lower": [criterion.lower for criterion in criteria],
        "upper": [criterion.upper for criterion in criteria],
        "ideal": [_ideal_cell(criterion, decimal_comma) for criterion in criteria],
        "require": [_range_text(criterion.require, decimal_comma) for criterion in criteria],
        "group": [criterion.group or None for criterion in criteria],
    }
    if problem.weights:
        rows["group weight"] = [decision.group_weights.get(criterion.group) for criterion in criteria]
        rows |= _weight_row(problem, criteria, decision.weighing, decimal_comma)
    for role, mark in EXPORT_LABELS.items():
        # The row of directions, even an empty one, tells the reader to take the sheet just as it is.
        if role == "direction" or any(cell is not None for cell in rows.get(role, ())):
            yield mark, rows[role]


def own_rows(problem: Problem) -> Iterator[tuple[str, list[float]]]:
    """Yield each original's name and the user's own values. One that is set aside is included unless it has a blank."""
    origin = origin_of(problem)
    ranked = zip(problem.alternatives, (row.tolist() for row in origin.values), strict=True)
    if not origin.screened:
        yield from ranked
        return
    by_key = dict(zip(origin.originals, ranked, strict=True))
    everyone = NumberTable.of(with_committee_means(origin.decision).originals, origin.criteria)
    for key, name, values in zip(everyone.table.keys, everyone.table.names, everyone.values, strict=True):
        if key in by_key:
            yield by_key[key]
        elif name in origin.screened and not np.isnan(values).any():
            yield name, values.tolist()


def _ideal_cell(criterion: Criterion, decimal_comma: bool) -> float | str | None:
    """Return a single ideal value as a number, and an ideal range as text."""
    if criterion.ideal and criterion.ideal[0] == criterion.ideal[1]:
        return criterion.ideal[0]
    return _range_text(criterion.ideal, decimal_comma)


def _weight_cell(criterion: Criterion, decimal_comma: bool) -> float | str | None:
    """Return a weight as a number, or as text if it is a range."""
    if criterion.uncertain_weight is None:
        return criterion.weight
    text = cell_as_typed(criterion.uncertain_weight)
    return text.replace(",", ";").replace(".", ",") if decimal_comma else text


def _range_text(ends: tuple[float | None, float | None] | None, decimal_comma: bool) -> str | None:
    """Return a text such as `2 to 5`, `at least 2` or `at most 5`."""
    if ends is None:
        return None
    low, high = ("" if end is None else cell_as_typed(float(end)) for end in ends)
    if decimal_comma:
        low, high = low.replace(".", ","), high.replace(".", ",")
    if low and high:
        return f"{low} to {high}"
    return f"at least {low}" if low else f"at most {high}"


def _weight_row(
    problem: Problem, criteria: Sequence[Criterion], stated_as: str, decimal_comma: bool
) -> dict[str, Sequence[object]]:
    """Return the row of weights by its role: the places or numbers as stated, or else the weights that follow."""
    if stated_as == "order" and any(criterion.place for criterion in criteria):
        return {"place": [criterion.place for criterion in criteria]}
    if stated_as == "numbers" and all(criterion.weight is not None for criterion in criteria):
        return {"weight": [_weight_cell(criterion, decimal_comma) for criterion in criteria]}
    return {"weight": problem.weights or ()}
