"""The user's own weights."""

import numpy as np

from ..model import shares
from .base import Weighting

WEIGHTING = Weighting(
    label="given weights",
    weigh=lambda _, terms: shares(np.array(terms.given)),
    formula=lambda _: "proportional to those given.",
)
