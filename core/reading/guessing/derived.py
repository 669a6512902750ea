"""Rows among the alternatives that belong to a calculation: its settings, subtotals, and copies of the scores."""

import numpy as np

from ..layout.plan import WORKINGS, Plan, Role, Why
from ..vocabulary import SUBTOTAL_LABEL, label_key
from .evidence import resemblance
from .rows import RowJudge

#: How many rows are searched for settings and copies, and the longest table that is searched for subtotals.
_SHORT = 60
_WITH_SUBTOTALS = 2_000


def find_parameters(plan: Plan, judge: RowJudge) -> None:
    """The thresholds of outranking methods, and weighted copies of the scores."""
    labels = {row: judge.labels(row) for row in plan.rows.of(Role.ALTERNATIVES)[:_SHORT] if row not in judge.kept}
    letters = {own[0] for own in labels.values() if len(own) == 1 and len(own[0]) == 1}
    thresholds = letters if {"p", "q"} <= letters <= set("pqvsf") else set()
    found = [row for row, own in labels.items() if thresholds.intersection(own) or judge.is_setting(row)]
    for weights in plan.rows.of(Role.WEIGHTS)[:1]:
        found += [row for row in labels if row not in found and row - 1 in labels and _is_weighted(judge, row, weights)]
    if len(labels) - len(found) > 1:
        plan.rows.leave(found, Why("the settings or the workings of a method"))


def _is_weighted(judge: RowJudge, row: int, line: int) -> bool:
    """Whether a row is the one before it times the weights in `line`."""
    own, (weights, scores) = judge.figures(row, [line, row - 1])
    given = np.isfinite(own) & np.isfinite(weights) & np.isfinite(scores)
    own, weights, scores = own[given], weights[given], scores[given]
    if ((weights != 1) & (scores != 0)).sum() < 3 or weights.sum() <= 0:
        return False
    return any(np.allclose(own, scores * weights / whole, rtol=0.01) for whole in (1, weights.sum()))


def find_subtotals(plan: Plan, judge: RowJudge) -> None:
    """Rows that are called totals, and sum up the group of rows just above them."""
    body, group, found = plan.rows.of(Role.ALTERNATIVES), list[int](), []
    for row in body if len(body) <= _WITH_SUBTOTALS and not judge.long else ():
        if row in judge.kept or not SUBTOTAL_LABEL.search(label_key(judge.label(row))):
            group.append(row)
            continue
        if len(group) > 1:
            sums_up = resemblance(*judge.figures(row, group)) is not None
        else:
            own, above = judge.figures(row, group)
            sums_up = bool(group) and np.array_equal(own, above[0])
        if sums_up:
            found.append(row)
        group = []
    if len(found) > 1:
        plan.rows.leave(found, Why("subtotals"))


def find_normalised_copy(plan: Plan, judge: RowJudge) -> None:
    """The same names again in the same order, with all figures brought between 0 and 1."""
    body = plan.rows.of(Role.ALTERNATIVES)
    labels = [judge.labels(row) for row in body[: 2 * _SHORT]]
    count = labels.index(labels[0], 1) if labels and labels[0] and labels[0] in labels[1:] else 0
    if count > 2 and labels[:count] == labels[count : 2 * count] and not judge.long:
        first, rest = (plan.sheet.numbers(rows, judge.numeric) for rows in (body[:count], body[count:]))
        if (np.abs(rest) <= 1).all() and (rest % 1).any() and (first > 1).mean() > 0.5:
            plan.rows.leave((row for row in body[count:] if row not in judge.kept), WORKINGS)
