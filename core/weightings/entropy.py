"""Entropy weights: the more a criterion's values vary over the N reference rows, the more it weighs.

    w ∝ 1 − e
    shannon:  e = −Σ p·ln p / ln N,  p = x / Σx
    printed:  e = Σ z·ln z / ln N,   z = x / max x

The second is the formula in the paper's appendix, and only TODIM's `appendix` variant uses it. A criterion with a
negative value is measured from its minimum. See docs/method.md, "Variants".
"""

import numpy as np

from ..engine import InfiniteVirtualRows, Reference
from ..model import Floats, StepTable, collapsed, divide, shares
from .base import Weighting, WeightingInputs


def diversity(reference: Reference, inputs: WeightingInputs) -> Floats:
    """Return 1 − e for each criterion, by the formula that `inputs.entropy` names. A constant criterion has 0.

    Shannon's 1 − e is computed as KL(p ‖ uniform) / ln N, which does not cancel. Under the guard `limit`, where 1 − e
    tends to 0 or to infinity, the result is its limit up to a common factor.
    """
    under_limit = isinstance(reference, InfiniteVirtualRows)
    log_count = 1.0 if under_limit else np.log(np.maximum(reference.count, 2))
    if inputs.entropy == "minmax":
        return _minmax_divergence(reference, inputs) * reference.varies / log_count
    divergence = reference.divergence(reference.origin)
    if inputs.entropy == "shannon":
        return divergence * reference.varies / log_count
    # With z = x / max, the mean of z·ln z is mean(z)·(divergence + ln mean(z)).
    below_max = divide(reference.mean - reference.high, reference.scale("max"))
    spread = -(1 + below_max) * (divergence + np.log1p(below_max))
    if under_limit:
        return spread * reference.varies
    return (1 + reference.count * spread / log_count) * reference.varies


def _minmax_divergence(reference: Reference, inputs: WeightingInputs) -> Floats:
    """Return KL(p ‖ uniform) for the shares p of z = (x − worst) / (best − worst)."""
    if isinstance(reference, InfiniteVirtualRows):
        # Every criterion is then uniform from 0 to 1, which has the divergence ln 2 − ½.
        return np.full(reference.low.shape, np.log(2) - 0.5)
    # Shares do not depend on the range, so only the distance from the worst value counts.
    benefits = reference.mirrored(np.where(inputs.cost, -1.0, 1.0))
    return benefits.divergence(collapsed(benefits.low))


def entropies(reference: Reference, inputs: WeightingInputs) -> StepTable:
    """Return the table of entropies and weights. Under the guard `limit` e has no useful value, and is left out."""
    spread = diversity(reference, inputs)
    columns = {"entropy": 1 - spread, "diversity": spread, "weight": shares(spread)}
    if isinstance(reference, InfiniteVirtualRows):
        del columns["entropy"]
    about = "Diversity is 1 − entropy, or its limit up to a common factor. An entropy weight is its share."
    return StepTable("Entropies", about, "criterion", columns)


_FORMULAS = {"shannon": "e = −Σ p·ln p / ln N and p = x / Σx", "printed": "e = Σ z·ln z / ln N and z = x / max x"}

WEIGHTING = Weighting(
    label="entropy weights",
    weigh=lambda reference, inputs: shares(diversity(reference, inputs)),
    formula=lambda inputs: f"proportional to 1 − e, where {_FORMULAS[inputs.entropy]} over the N reference rows.",
    steps=lambda reference, inputs: [entropies(reference, inputs)],
)
