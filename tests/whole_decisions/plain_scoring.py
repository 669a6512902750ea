"""Every method, weighting and guard in plain loops, written from the formulas. It shares no code with the product."""

import math
from statistics import correlation, pstdev

from tests import oracle
from tests.whole_decisions.plain_preparing import CannotBeRankedError

#: This many virtual rows stand in for the endless ones of the limit guard.
NEARLY_ENDLESS = 1_201


def scores(present, numbers, settings):
    """The scores of the rows `present`. Under the limit guard they are right but for a factor, and nearly so."""
    originals, cost, bounds = list(numbers.originals.values()), numbers.cost, numbers.bounds
    is_sum = settings.method == "weighted-sum"
    inverts = (settings.method == "todim" and settings.variant == "classic") or (is_sum and settings.scale == "sum")
    uses_bounds = settings.guard not in ("none", "anchored")
    if inverts or (is_sum and settings.scale == "ratio"):
        lows = [[low for low, _ in bounds]] if uses_bounds else []
        if any(row[j] <= 0 for row in originals + list(numbers.present.values()) + lows for j in cost):
            raise CannotBeRankedError
    if inverts:
        present, originals = (
            [[1 / x if j in cost else x for j, x in enumerate(r)] for r in t] for t in (present, originals)
        )
        bounds = [
            (1 / high, 1 / low) if j in cost and uses_bounds else (low, high) for j, (low, high) in enumerate(bounds)
        ]
        cost = set()
    reference = {"none": present, "expanded": present, "limit": []}.get(settings.guard, originals)
    if uses_bounds:
        level = NEARLY_ENDLESS if settings.guard == "limit" else settings.level
        reference = reference + oracle.virtual_rows(originals, level, cost, dict(enumerate(bounds)))
    columns = [list(column) for column in zip(*reference, strict=True)]
    weights = weights_of(reference, columns, cost, numbers.given, settings)
    if settings.method == "todim":
        return [sum(oracle.parts(row, reference, reference, weights, settings.variant, cost)) for row in present]
    criteria = [
        (j, weights[j], -1 if j in cost else 1, column)
        for j, column in enumerate(columns)
        if min(column) < max(column) or (is_sum and settings.scale in ("ratio", "none"))
    ]
    method = {"topsis": topsis, "vikor": vikor, "promethee": promethee, "weighted-sum": weighted_sum}[settings.method]
    return [method(row, criteria, reference, settings) for row in present]


def as_shares(amounts):
    return [amount / sum(amounts) if amount else 0 for amount in amounts]


def weights_of(reference, columns, cost, given, settings):
    weighting = settings.weights or ("given" if given else "entropy")
    variant = settings.variant if settings.method == "todim" else "monotone"
    if weighting == "equal":
        return as_shares([1] * len(columns))
    if weighting in ("entropy", "given"):
        blend = 0 if weighting == "entropy" else 1 if settings.blend is None else settings.blend
        pairs = zip(as_shares(given or [0] * len(columns)), oracle.entropy_weights(reference, variant), strict=True)
        return as_shares([blend * own + (1 - blend) * entropy for own, entropy in pairs])
    scaled = {
        j: [abs(x - (max if j in cost else min)(ends)) / (ends[1] - ends[0]) for x in column]
        for j, column in enumerate(columns)
        if (ends := (min(column), max(column)))[0] < ends[1]
    }
    if weighting == "entropy-minmax":
        return as_shares([1 - oracle.entropy(scaled[j], "monotone") if j in scaled else 0 for j in range(len(columns))])
    conflict = {j: sum(1 - correlation(own, other) for other in scaled.values()) for j, own in scaled.items()}
    if max(conflict.values(), default=0) < 1e-10:
        conflict = dict.fromkeys(conflict, 1)
    return as_shares([pstdev(scaled[j]) * max(conflict[j], 0) if j in scaled else 0 for j in range(len(columns))])


def topsis(row, criteria, reference, settings):
    to_best = to_worst = 0
    for j, weight, sign, column in criteria:
        unit, signed = weight / math.sqrt(sum(x * x for x in column)), [sign * x for x in column]
        to_best += (unit * max(max(signed) - sign * row[j], 0)) ** 2
        to_worst += (unit * max(sign * row[j] - min(signed), 0)) ** 2
    return math.sqrt(to_worst) / (math.sqrt(to_best) + math.sqrt(to_worst)) if to_best + to_worst else 0.5


def vikor(row, criteria, reference, settings):
    ends = [
        (j, w, sign, max(sign * x for x in column), max(column) - min(column)) for j, w, sign, column in criteria if w
    ]
    q = 0
    for combine in (sum, max):
        own, *all_rows = (
            combine([w * (best - sign * one[j]) / span for j, w, sign, best, span in ends] or [0])
            for one in (row, *reference)
        )
        width = max(all_rows) - min(all_rows)
        q += (own - min(all_rows)) / (width if width > 1e-12 else 1) / 2
    return 1 - q


def promethee(row, criteria, reference, settings):
    flow = 0
    for j, weight, sign, column in criteria:
        threshold = settings.threshold * (max(column) - min(column))
        for x in column:
            lead = sign * (row[j] - x)
            if abs(lead) > 1e-13 * max(abs(x), threshold):
                flow += weight * math.copysign(
                    1 if settings.preference == "usual" else min(abs(lead) / threshold, 1), lead
                )
    return flow / max(len(reference) - 1, 1)


def weighted_sum(row, criteria, reference, settings):
    total = 0
    for j, weight, sign, column in criteria:
        origin = min(column) if settings.scale == "range" else min(0, *column)
        size = sum(x - origin for x in column) if settings.scale == "sum" else max(column) - origin
        z = (row[j] - origin) / size if size else 0
        if settings.scale == "none":
            z = sign * row[j]
        elif sign < 0:
            z = min(column) / row[j] if settings.scale == "ratio" else 1 - z
        total += weight * z
    return total
