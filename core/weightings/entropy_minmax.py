"""Entropy weights after min–max normalisation, as much of the literature has them (docs/weights.md).

    w ∝ 1 − e,  e = −Σ p·ln p / ln N,  p = z / Σz,  z = (x − worst) / (best − worst)

The sums and extremes are over the N reference rows. `entropy.diversity` computes this, since `Scorer` sets
`WeightingInputs.entropy` to "minmax" for this weighting.
"""

from ..model import shares
from .base import Weighting
from .entropy import diversity, entropies

WEIGHTING = Weighting(
    label="entropy weights after min–max",
    weigh=lambda reference, inputs: shares(diversity(reference, inputs)),
    formula=lambda _: (
        "proportional to 1 − e, where e = −Σ p·ln p / ln N, p = z / Σz and z = (x − worst) / (best − worst) "
        "over the N reference rows."
    ),
    steps=lambda reference, inputs: [entropies(reference, inputs)],
    visits_rows=True,
)
