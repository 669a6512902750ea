"""Weighted means over people, whose scores are arrays of the shape (people, ...) with NaN where they gave none.

mean = Σ weight(p) · score(p) / Σ weight(p), over the people p who gave a score
"""

import math
from collections.abc import Sequence

import numpy as np

from ...model import ROUNDING, Floats, without_rounding_errors


def weighted_means(scores: Floats, weights: Sequence[float]) -> Floats:
    """Return the means over the people, with NaN where nobody who counts gave a score."""
    given, cell_weights = _counted(scores, weights)
    # Summing in order of size keeps the same scores from different people an exact tie.
    total = np.sort(np.nan_to_num(given) * cell_weights, axis=0).sum(axis=0)
    return _means(total, cell_weights.sum(axis=0), np.fmin.reduce(given), np.fmax.reduce(given), len(scores))


def means_without_each(scores: Floats, weights: Sequence[float]) -> Floats:
    """Return, for each person, the means over all the others. What only they gave is kept."""
    given, cell_weights = _counted(scores, weights)

    def of_others(combine: np.ufunc, values: Floats, neutral: float) -> Floats:
        """Combine the values of those before each person with the values of those after them."""
        nobody = np.full((1, *values.shape[1:]), neutral)
        before = combine.accumulate(np.concatenate([nobody, values[:-1]]))
        after = combine.accumulate(np.concatenate([nobody, values[:0:-1]]))[::-1]
        return np.asarray(combine(before, after))

    total, weight = of_others(np.add, np.nan_to_num(given) * cell_weights, 0), of_others(np.add, cell_weights, 0)
    means = _means(total, weight, of_others(np.fmin, given, np.nan), of_others(np.fmax, given, np.nan), len(scores))
    return np.where(np.isnan(means), given, means)


def _counted(scores: Floats, weights: Sequence[float]) -> tuple[Floats, Floats]:
    """Return the scores of those who count, and the weight of each score, which is 0 where there is none."""
    # Weights are scaled below 1, so that no product overflows, by a power of two, which changes no digit.
    _, power = math.frexp(max(weights))
    per_person = np.ldexp(np.array(weights, dtype=float), -power).reshape(-1, *[1] * (scores.ndim - 1))
    cell_weights = per_person * ~np.isnan(scores)
    return np.where(cell_weights > 0, scores, np.nan), cell_weights


def _means(total: Floats, weight: Floats, lowest: Floats, highest: Floats, people: int) -> Floats:
    """Return `total / weight` without its rounding error, and never outside the scores that it is the mean of."""
    with np.errstate(invalid="ignore"):
        means = total / weight
    error = ROUNDING * math.sqrt(people) * np.maximum(-lowest, highest)
    return np.asarray(np.clip(without_rounding_errors(means, error), lowest, highest))
