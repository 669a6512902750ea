"""From a decision's statements to its numbers, in plain loops and exact fractions, written from the manual.

It reads the fields of a `Decision`, and shares no other code with the product.
"""

import math
from fractions import Fraction
from statistics import median
from typing import NamedTuple

from core.decision import MissingValue, ValueRange


class CannotBeRankedError(Exception):
    """The manual says that such a decision is refused."""


class Numbers(NamedTuple):
    #: By name: a list of ranked values.
    originals: dict
    present: dict
    cost: set
    #: A (low, high) for each criterion.
    bounds: list
    given: list | None


def exact(number):
    return Fraction(repr(float(number)))


def number_in(table, criterion, key):
    if key not in table.keys or criterion.key not in table.columns:
        return None
    cell = table.columns[criterion.key][table.keys.index(key)]
    cell = criterion.words[cell] if isinstance(cell, str) else cell
    if isinstance(cell, ValueRange):
        ends = [exact(end) for end in cell if end is not None]
        return sum(ends) / len(ends)
    return None if cell is None or isinstance(cell, MissingValue) or math.isnan(cell) else exact(cell)


def solved(equations):
    """One solution of linear equations, each a list of factors and then the right side. Free unknowns are 0."""
    rows, pivots = [list(row) for row in equations], {}
    for column in range(len(rows[0]) - 1):
        pivot = next((i for i, row in enumerate(rows) if row[column] and i not in pivots.values()), None)
        if pivot is not None:
            pivots[column] = pivot
            rows[pivot] = [x / rows[pivot][column] for x in rows[pivot]]
            for i, row in enumerate(rows):
                if i != pivot:
                    rows[i] = [x - row[column] * y for x, y in zip(row, rows[pivot], strict=True)]
    return [rows[pivots[column]][-1] if column in pivots else 0 for column in range(len(rows[0]) - 1)]


def leniencies(scores, counts):
    """The judges' terms of score = alternative + judge. `scores` is by (judge, alternative)."""
    unknowns = sorted({("judge", p) for p, _ in scores} | {("alternative", a) for _, a in scores})
    equations = [[Fraction(0)] * (len(unknowns) + 1) for _ in unknowns]
    for (p, a), score in scores.items():
        pair = unknowns.index(("judge", p)), unknowns.index(("alternative", a))
        for i in pair:
            equations[i][pair[0]] += counts[p]
            equations[i][pair[1]] += counts[p]
            equations[i][-1] += counts[p] * score
    terms = dict(zip(unknowns, solved(equations), strict=True)) if scores else {}
    found = {}
    for judge in {p for p, _ in scores}:
        panel = {judge}
        for _ in counts:
            panel |= {q for q, a in scores if any((p, a) in scores for p in panel)}
        centre = sum(counts[p] * terms["judge", p] for p in panel) / sum(counts[p] for p in panel)
        found[judge] = terms["judge", judge] - centre
    return found


def pooled_column(decision, criterion):
    """Each row's value by its key: the people's mean, or else the matrix's own, or None."""
    people = [person for person in decision.people if person.weight > 0]
    counts, keys = [exact(person.weight) for person in people], decision.originals.keys + decision.candidates.keys
    scores = {(p, key): number_in(person.scores, criterion, key) for p, person in enumerate(people) for key in keys}
    scores = {cell: score for cell, score in scores.items() if score is not None}
    of_originals = {cell: score for cell, score in scores.items() if cell[1] in decision.originals.keys}
    lenient = leniencies(of_originals, counts) if decision.even_judges else {}
    column = {}
    for table in (decision.originals, decision.candidates):
        for key in table.keys:
            givers = [p for p in range(len(people)) if (p, key) in scores]
            total = sum(counts[p] * (scores[p, key] - lenient.get(p, 0)) for p in givers)
            column[key] = total / sum(counts[p] for p in givers) if givers else number_in(table, criterion, key)
    return column


def distance(value, criterion):
    if not criterion.ideal:
        return value
    return max(exact(criterion.ideal[0]) - value, value - exact(criterion.ideal[1]), 0)


def is_cost(criterion):
    return bool(criterion.ideal) or criterion.direction == "cost"


def meets_must_haves(key, criteria, columns, policy):
    for criterion in criteria:
        least, most = criterion.require or (None, None)
        value = columns[criterion.key][key]
        if value is None:
            if criterion.require and policy in ("worst", "median", "drop-criteria"):
                return False
        elif (least is not None and value < exact(least)) or (most is not None and value > exact(most)):
            return False
    return True


def filled(keys, criteria, columns, policy, sources):
    """The rows that stay, as lists of values by key. Blanks are filled from the rows `sources`."""
    rows = {key: [columns[one.key][key] for one in criteria] for key in keys}
    if policy == "drop-rows":
        return {key: row for key, row in rows.items() if None not in row}
    for j, criterion in enumerate(criteria):
        known = [row[j] for row in (sources or rows).values() if row[j] is not None]
        for row in rows.values():
            if row[j] is None:
                if policy not in ("worst", "median") or not known:
                    raise CannotBeRankedError
                sign = 1 if is_cost(criterion) else -1
                badness = [sign * distance(value, criterion) for value in known]
                row[j] = median(known) if policy == "median" else known[badness.index(max(badness))]
    return rows


def bounds_of(criterion, values):
    low = min(values) if criterion.lower is None else exact(criterion.lower)
    high = max(values) if criterion.upper is None else exact(criterion.upper)
    distances = [distance(value, criterion) for value in values]
    if criterion.lower is None and criterion.upper is None:
        return min(distances), max(distances)
    if low >= high:
        raise CannotBeRankedError
    if not criterion.ideal:
        return low, high
    ends = [distance(x, criterion) for x in (low, high, min(max(exact(criterion.ideal[0]), low), high))]
    return (min(ends), max(ends)) if max(ends) else (min(distances), max(distances))


def eigenvector(judgements, keys):
    """Saaty's weights by repeated multiplication, with Harker's diagonal for pairs that are left out."""
    ratios = {(a, b): r for a, b, r in judgements if a in keys and b in keys}
    ratios |= {(b, a): 1 / r for (a, b), r in ratios.items()}
    linked = {keys[0]}
    for _ in keys:
        linked |= {b for a, b in ratios if a in linked}
    if len(linked) < len(keys):
        raise CannotBeRankedError
    diagonal = {a: sum((a, b) not in ratios for b in keys) for a in keys}
    weights = dict.fromkeys(keys, 1.0)
    for _ in range(400):
        weights = {a: diagonal[a] * weights[a] + sum(ratios.get((a, b), 0) * weights[b] for b in keys) for a in keys}
        weights = {key: weight / sum(weights.values()) for key, weight in weights.items()}
    return list(weights.values())


def geometric_means(people):
    logarithms = {}
    for person in people:
        for a, b, ratio in person.judgements:
            logarithms.setdefault((min(a, b), max(a, b)), []).append(
                (person.weight, math.log(ratio) * (1 if a < b else -1))
            )
    return [(*pair, math.exp(sum(w * x for w, x in own) / sum(w for w, _ in own))) for pair, own in logarithms.items()]


def stated_weights(decision, criteria):
    keys, people, count = [one.key for one in criteria], [one for one in decision.people if one.weight], len(criteria)
    weights = None
    if decision.weighing == "pairs":
        weights = eigenvector(decision.judgements or geometric_means(people), keys)
    elif decision.weighing == "order":
        centroid = [sum(1 / k for k in range(first, count + 1)) / count for first in range(1, count + 1)]
        places = sorted(one.place for one in criteria)
        tied = ([centroid[k] for k in range(count) if places[k] == one.place] for one in criteria)
        weights = [sum(own) / len(own) for own in tied]
    elif criteria[0].weight is not None:
        weights = [one.weight for one in criteria]
    elif givers := [one for one in people if one.weights]:
        weights = [sum(p.weight * p.weights[key] / sum(p.weights[k] for k in keys) for p in givers) for key in keys]
    if decision.group_weights:
        own = list(zip(criteria, weights or [1] * count, strict=True))
        totals = {one.group: sum(w for other, w in own if other.group == one.group) for one in criteria}
        if 0 in totals.values():
            raise CannotBeRankedError
        weights = [decision.group_weights[one.group] * w / totals[one.group] for one, w in own]
    return weights


def numbers_of(decision):
    criteria, originals, candidates = list(decision.criteria), decision.originals, decision.candidates
    columns = {one.key: pooled_column(decision, one) for one in criteria}
    staying = [key for key in originals.keys if meets_must_haves(key, criteria, columns, originals.blanks)]
    if originals.blanks == "drop-criteria":
        criteria = [one for one in criteria if all(columns[one.key][key] is not None for key in staying)]
    rows = filled(staying, criteria, columns, originals.blanks, None)
    if len(rows) < 2 or not criteria:
        raise CannotBeRankedError
    arriving = [key for key in candidates.keys if meets_must_haves(key, criteria, columns, candidates.blanks)]
    late = filled(arriving, criteria, columns, candidates.blanks or "drop-rows", rows)
    names = dict(zip(originals.keys + candidates.keys, originals.names + candidates.names, strict=True))
    ranked = {
        key: [float(distance(x, one)) for x, one in zip(row, criteria, strict=True)]
        for key, row in (rows | late).items()
    }
    present = {names[key]: row for key, row in ranked.items() if key not in originals.off + candidates.off}
    try:
        given = stated_weights(decision, criteria)
    except CannotBeRankedError:
        if decision.settings.weights in (None, "given"):
            raise
        given = None
    if not present or (decision.settings.weights == "given" and not given):
        raise CannotBeRankedError
    return Numbers(
        {names[key]: ranked[key] for key in rows},
        present,
        {j for j, one in enumerate(criteria) if is_cost(one)},
        [tuple(map(float, bounds_of(one, [row[j] for row in rows.values()]))) for j, one in enumerate(criteria)],
        given,
    )
