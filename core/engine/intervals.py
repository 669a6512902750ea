"""95% intervals for simulated figures."""

import numpy as np

from ..model import Floats

#: The 97.5% quantile of the standard normal distribution.
Z_95 = 1.959963984540054


def wilson(share: Floats, trials: Floats | int) -> tuple[Floats, Floats]:
    """Return the ends of Wilson's 95% score interval for a probability. It stays within 0 and 1.

    For the `share` p of n `trials` they are (p + z²/2n ± z·√(p(1 − p)/n + z²/4n²)) / (1 + z²/n).
    """
    extra = Z_95 * Z_95 / trials
    centre = (share + extra / 2) / (1 + extra)
    half_width = Z_95 * np.sqrt((share * (1 - share) + extra / 4) / trials) / (1 + extra)
    return np.where(share > 0, centre - half_width, 0.0), np.where(share < 1, centre + half_width, 1.0)
