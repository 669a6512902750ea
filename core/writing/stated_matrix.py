"""The matrix with all that is said of its criteria, in the form that reads back to the same problem."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..decision import Criterion, NumberTable, Problem, origin_of, with_committee_means
from ..reading import MARKS, cell_as_typed


def statement_rows(problem: Problem, *, decimal_comma: bool = False) -> Iterator[tuple[str, Sequence[object]]]:
    """Each marked row that says anything. Weights from judgements or from a committee are written as numbers."""
    origin = origin_of(problem)
    criteria, decision = origin.criteria, origin.decision

    def written(ends: tuple[float | None, float | None] | None) -> str | None:
        if ends is None:
            return None
        texts = ("" if end is None else cell_as_typed(float(end)) for end in ends)
        low, high = (text.replace(".", ",") if decimal_comma else text for text in texts)
        return f"{low} to {high}" if low and high else f"at least {low}" if low else f"at most {high}"

    rows: dict[str, Sequence[object]] = {
        "direction": [None if one.ideal else one.direction or "benefit" for one in criteria],
        "lower": [one.lower for one in criteria],
        "upper": [one.upper for one in criteria],
        "ideal": [one.ideal[0] if one.ideal and len(set(one.ideal)) == 1 else written(one.ideal) for one in criteria],
        "require": [written(one.require) for one in criteria],
        "group": [one.group or None for one in criteria],
    }
    if problem.weights:
        rows["group weight"] = [decision.group_weights.get(one.group) for one in criteria]
        rows |= _weight_row(problem, criteria, decision.weighing)
    for role, mark in MARKS.items():
        # The row of directions, even an empty one, tells the reader to take the sheet just as it is.
        if role == "direction" or any(cell is not None for cell in rows.get(role, ())):
            yield mark, rows[role]


def own_rows(problem: Problem) -> Iterator[tuple[str, list[float]]]:
    """The originals in the user's own values, with those that are set aside unless they have a blank."""
    origin = origin_of(problem)
    ranked = zip(problem.alternatives, (row.tolist() for row in origin.values), strict=True)
    if not origin.screened:
        yield from ranked
        return
    by_key, block = (
        dict(zip(origin.originals, ranked, strict=True)),
        NumberTable.of(with_committee_means(origin.decision).originals, origin.criteria),
    )
    for key, name, values in zip(block.table.keys, block.table.names, block.values, strict=True):
        if key in by_key:
            yield by_key[key]
        elif name in origin.screened and not np.isnan(values).any():
            yield name, values.tolist()


def _weight_row(problem: Problem, criteria: Sequence[Criterion], way: str) -> dict[str, Sequence[object]]:
    if way == "order" and any(one.place for one in criteria):
        return {"place": [one.place for one in criteria]}
    if way == "numbers" and all(one.weight is not None for one in criteria):
        return {"weight": [one.weight for one in criteria]}
    return {"weight": problem.weights or ()}
