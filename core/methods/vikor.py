"""VIKOR (Opricovic 1998; docs/other-methods.md) with v = ½. The score is 1 − Q, so that higher is better.

    regret = w·(best − a) / (best − worst)      on each criterion
    S = Σ regret,   R = max regret
    Q = ½·(S − S*) / (S⁻ − S*) + ½·(R − R*) / (R⁻ − R*)

The best and worst values, the least S* and R*, and the greatest S⁻ and R⁻ are all those of the reference rows.
"""

import numpy as np

from ..engine import TIE
from ..model import Floats, Settings, divide, per_row, shares
from .base import Formula, Method, Scores, ScoringBasis, on_scale


def score(values: Floats, basis: ScoringBasis, settings: Settings) -> Scores:
    """Return 1 − Q. Q is the mean of the summed regret S and the greatest regret R, each scaled from 0 to 1."""
    has_weight = basis.effective_weights > 0
    # R is the greatest regret among the criteria that have a weight, or among all if none has.
    counted = per_row(has_weight | ~has_weight.any(axis=-1, keepdims=True))

    def regrets(rows: Floats) -> Floats:
        return -basis.lead(rows, basis.best, basis.scales.span)

    def greatest(regret: Floats) -> Floats:
        return np.asarray(np.where(counted, regret, -np.inf).max(axis=-1))

    def width(low: Floats, high: Floats) -> Floats:
        # When the reference rows all have the same S or R, any other alternative's difference counts as it is.
        return np.where(high - low > TIE, high - low, 1)

    slopes = divide(np.where(basis.cost, basis.effective_weights, -basis.effective_weights), basis.scales.span)
    opponents = basis.opponents.extreme_rows(basis.best, slopes)
    least_sum, most_sum = opponents.extremes(lambda rows: regrets(rows).sum(axis=-1))
    least_max, most_max = opponents.extremes(lambda rows: greatest(regrets(rows)))
    sum_width, max_width = width(least_sum, most_sum), width(least_max, most_max)
    regret = regrets(values)
    worst = greatest(regret)
    # The part of 1 − Q that is the same for every alternative.
    base = 1 + (least_sum / sum_width + least_max / max_width) / 2
    total = base - (regret.sum(axis=-1) / sum_width + worst / max_width) / 2

    def parts() -> Floats:
        # R is shared equally among the criteria on which it is reached.
        is_greatest = counted & (regret >= worst[..., None] - TIE)
        share_of_r = shares(1.0 * is_greatest)
        lost = regret / sum_width[..., None] + share_of_r * (worst / max_width)[..., None]
        return np.asarray(base[..., None] / values.shape[-1] - lost / 2)

    def split_gap(first: int, second: int) -> Floats:
        # The difference in R goes to the criteria on which the greater of the two is reached.
        greater = first if worst[first] > worst[second] else second
        share_of_r = shares(1.0 * (counted[0] & (regret[greater] == worst[greater])))
        more_regret = (regret[first] - regret[second]) / sum_width
        return np.asarray(-(more_regret + share_of_r * (worst[first] - worst[second]) / max_width) / 2)

    return Scores(total, base + np.abs(total), parts, split_gap)


METHOD = Method(
    label="VIKOR",
    score=score,
    visits_rows=True,
    strict=True,
    nanoseconds_per_cell=lambda _: 70,
    normalise=lambda values, basis, _: on_scale(values, basis.scales, "range"),
    formula=lambda _: Formula(
        "VIKOR",
        (
            "A regret is w × the shortfall from the reference rows' best value, as a share of their range.",
            "S is an alternative's total regret and R its greatest. Each is rescaled so that the reference "
            "rows run from 0 to 1.",
            "Q is the mean of the two, and the score is 1 − Q.",
        ),
        r"s(a) = 1 - \frac12 \frac{S - S^*}{S^- - S^*} - \frac12 \frac{R - R^*}{R^- - R^*} \qquad"
        r" S = \sum_j g_j, \; R = \max_j g_j, \; g_j = w_j \frac{x^+_j - a_j}{x^+_j - x^-_j}",
    ),
)
