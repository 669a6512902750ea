"""Equal weights."""

import numpy as np

from ..model import shares
from .base import Weighting

WEIGHTING = Weighting(
    label="equal weights", weigh=lambda _, terms: shares(np.ones(len(terms.cost))), formula=lambda _: "all the same."
)
