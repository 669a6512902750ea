"""Entropy-weight TODIM in plain loops, written from the formulas. It shares no code with the product."""

import math
from itertools import combinations

DEFAULTS = {"published": (0.88, 2.25), "appendix": (0.88, 2.25), "classic": (0.5, 1), "monotone": (0.88, 2.25)}


def virtual_rows(originals, level, cost, bounds=None):
    rows = [[] for _ in range(level)]
    for j, values in enumerate(zip(*originals, strict=True)):
        low, high = (bounds or {}).get(j, (min(values), max(values)))
        steps = [low + (high - low) * k / (level - 1) for k in range(level - 1)] + [high]
        for row, value in zip(rows, steps[::-1] if j in cost else steps, strict=True):
            row.append(value)
    return rows


def shifted(values):
    origin = min(0, *values)
    return [value - origin for value in values]


def entropy(values, variant):
    values = shifted(values)
    if variant == "appendix":
        return sum(x / max(values) * math.log(x / max(values)) for x in values if x) / math.log(len(values))
    return -sum(x / sum(values) * math.log(x / sum(values)) for x in values if x) / math.log(len(values))


def entropy_weights(reference, variant):
    spread = [1 - entropy(values, variant) if len(set(values)) > 1 else 0 for values in zip(*reference, strict=True)]
    return [part / sum(spread) if part else 0 for part in spread]


def term(d, w, r, variant, alpha, theta):
    size = abs(d)
    if variant == "published":
        return (r * size) ** alpha if d > 0 else -((theta * size / r) ** alpha)
    if variant == "appendix":
        return (w * size) ** alpha if d > 0 else -theta * w * size**alpha
    if variant == "classic":
        return (w * size) ** alpha if d > 0 else -((size / w) ** alpha) / theta
    return w * size**alpha if d > 0 else -theta * w * size**alpha


def parts(row, opponents, scale_rows, weights, variant, cost=(), alpha=None, theta=None):
    """Each criterion's part of one row's score."""
    alpha, theta = alpha or DEFAULTS[variant][0], theta or DEFAULTS[variant][1]
    found = []
    for j, values in enumerate(zip(*scale_rows, strict=True)):
        total = 0.0
        if len(set(values)) > 1 and weights[j] > 0:
            scale = {"appendix": max(shifted(values)), "monotone": max(values) - min(values)}.get(
                variant, sum(shifted(values))
            )
            for other in opponents:
                if abs(row[j] - other[j]) > 1e-14 * abs(row[j]):
                    d = (other[j] - row[j] if j in cost else row[j] - other[j]) / scale
                    total += term(d, weights[j], weights[j] / max(weights), variant, alpha, theta)
        found.append(total)
    return found


def scores(present, originals, variant="published", guard="none", level=8, cost=(), given=None, bounds=None, **shape):
    """`cost` and `bounds` go by the criteria's places."""
    present, originals = ([list(map(float, row)) for row in rows] for rows in (present, originals))
    if variant == "classic":
        present, originals = (
            [[1 / x if j in cost else x for j, x in enumerate(row)] for row in rows] for rows in (present, originals)
        )
        bounds = {j: (1 / high, 1 / low) if j in cost else (low, high) for j, (low, high) in (bounds or {}).items()}
        cost = ()
    reference = originals if guard in ("anchored", "locked") else present
    if guard in ("expanded", "locked"):
        reference = reference + virtual_rows(originals, level, cost, bounds)
    weights = [w / sum(given) for w in given] if given else entropy_weights(reference, variant)
    return [sum(parts(row, reference, reference, weights, variant, cost, **shape)) for row in present]


def relation(first, second):
    return 0 if math.isclose(first, second, rel_tol=1e-10, abs_tol=1e-12) else 1 if first > second else -1


def reversals(before, after):
    """Definition 1: each pair of places whose relation changed, with its kind."""
    found = {}
    for i, j in combinations(range(len(before)), 2):
        was, now = relation(before[i], before[j]), relation(after[i], after[j])
        if was != now:
            found[i, j] = "tie_broken" if was == 0 else "tie_formed" if now == 0 else "swapped"
    return found


def leaders(values):
    return {i for i, value in enumerate(values) if relation(value, max(values)) == 0}


def spreadsheet_sum(present, reference, weights, scale, cost=()):
    """The weighted sum as people type it: of the values themselves, or of x / max and min / x."""
    totals = []
    for row in present:
        total = 0.0
        for j, (x, values) in enumerate(zip(row, zip(*reference, strict=True), strict=True)):
            if scale == "none":
                total += weights[j] * (-x if j in cost else x)
            else:
                total += weights[j] * (min(values) / x if j in cost else x / max(values))
        totals.append(total)
    return totals
