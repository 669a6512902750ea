"""Equal weights: w = 1 / m for each of the m criteria, whatever the reference rows."""

import numpy as np

from ..model import shares
from .base import Weighting

WEIGHTING = Weighting(
    label="equal weights", weigh=lambda _, inputs: shares(np.ones(len(inputs.cost))), formula=lambda _: "all the same."
)
