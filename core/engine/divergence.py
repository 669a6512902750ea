"""One row's term in the Kullback–Leibler divergence from which entropy weights are computed."""

import numpy as np

from ..model import Floats

#: Stands in for 0 under a logarithm or in a divisor, so that 0·ln 0 comes out as 0.
NEARLY_ZERO = 1e-300
#: A term below this has lost digits to cancellation, and is computed again from its Taylor series.
_SERIES_BELOW = 1e-6


def divergence_term(excess: Floats) -> Floats:
    """Return (1 + u)·ln(1 + u) − u for each u in `excess`.

    With u = x / mean(x) − 1, the mean of these terms over a column is KL(p ‖ uniform) for p = x / Σx. No term is
    negative, so the mean keeps its digits even if the column is nearly constant.
    """
    ratio = 1 + excess
    if ratio.min() <= 0:
        np.maximum(ratio, NEARLY_ZERO, out=ratio)
    result = np.log(ratio)
    result *= ratio
    ratio -= 1
    result -= ratio
    # `result` has the memory layout of `excess`, so their flat views line up.
    flat = result.ravel("K")
    small = np.flatnonzero(flat < _SERIES_BELOW)
    u = excess.ravel("K")[small]
    flat[small] = u * u * (1 / 2 - u * (1 / 6 - u * (1 / 12 - u * (1 / 20 - u / 30))))
    return result
