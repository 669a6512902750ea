"""95% intervals for simulated figures."""

import numpy as np

from ..model import Floats

Z = 1.959963984540054


def wilson(share: Floats, trials: Floats | int) -> tuple[Floats, Floats]:
    """Wilson's score interval for a probability, which stays honest near 0 and 1."""
    extra = Z * Z / trials
    centre = (share + extra / 2) / (1 + extra)
    reach = Z * np.sqrt((share * (1 - share) + extra / 4) / trials) / (1 + extra)
    return np.where(share > 0, centre - reach, 0.0), np.where(share < 1, centre + reach, 1.0)
