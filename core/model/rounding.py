"""Taking the rounding error out of a computed number, so that it decides no tie, must-have or weight."""

import math
from functools import lru_cache

import numpy as np

from .arrays import Floats


@lru_cache(maxsize=2**16)
def without_rounding_error(value: float, error: float) -> float:
    """Return the simple fraction that lies within `error` of a computed value, or the value itself if none does.

    The mean of 0.1, 0.2 and −0.3 comes out as 2e-17, and that of 0.2 and 0.4 as 0.30000000000000004. Means of numbers
    that people type are fractions with small denominators, and the continued fraction of the value finds those.
    """
    if not (error > 0 and math.isfinite(value)):
        return value
    # Fractions up to this denominator lie much further apart than the error, so at most one can fit.
    largest_denominator = 0.25 / math.sqrt(error)
    numerator, denominator, last_numerator, last_denominator, rest = 1, 0, 0, 1, value
    while True:
        whole = round(rest)
        numerator, last_numerator = whole * numerator + last_numerator, numerator
        denominator, last_denominator = whole * denominator + last_denominator, denominator
        if abs(denominator) > largest_denominator:
            return value
        if abs(numerator / denominator - value) <= error:
            return numerator / denominator + 0.0
        if abs(rest - whole) * largest_denominator < 0.5:
            return value
        rest = 1 / (rest - whole)


def without_rounding_errors(values: Floats, errors: Floats) -> Floats:
    """Return `without_rounding_error` of each value. `errors` broadcasts against them, and NaN stays NaN."""
    inexact = ~np.isnan(values) & (values != np.round(values))
    pairs = values[inexact].tolist(), np.broadcast_to(errors, values.shape)[inexact].tolist()
    cleaned = np.array(values)
    cleaned[inexact] = list(map(without_rounding_error, *pairs))
    return cleaned
