"""Entropy weights: the more a criterion's values vary over the reference rows, the more it weighs."""

import numpy as np

from ..engine import InfiniteVirtualRows, Reference
from ..model import Floats, StepTable, collapsed, divide, shares
from .base import Weighting, WeightingInputs


def diversity(reference: Reference, terms: WeightingInputs) -> Floats:
    """1 − e for each criterion, by the entropy that the terms name, without cancellation.

    Under the limit, where 1 − e tends to 0 or to infinity, this is its limit up to a common factor.
    """
    endless = isinstance(reference, InfiniteVirtualRows)
    log_count = 1.0 if endless else np.log(np.maximum(reference.count, 2))
    if terms.entropy == "minmax":
        return _minmax_divergence(reference, terms) * reference.varies / log_count
    divergence = reference.divergence(reference.origin)
    if terms.entropy == "shannon":
        return divergence * reference.varies / log_count
    # With z = x / max, the mean of z·ln z is mean(z)·(divergence + ln mean(z)).
    below_max = divide(reference.mean - reference.high, reference.scale("max"))
    spread = -(1 + below_max) * (divergence + np.log1p(below_max))
    return (spread if endless else 1 + reference.count * spread / log_count) * reference.varies


def _minmax_divergence(reference: Reference, terms: WeightingInputs) -> Floats:
    if isinstance(reference, InfiniteVirtualRows):
        # Every criterion is then uniform from 0 to 1.
        return np.full(reference.low.shape, np.log(2) - 0.5)
    # Shares do not depend on the range, so only the distance from the worst value counts.
    benefits = reference.mirrored(np.where(terms.cost, -1.0, 1.0))
    return benefits.divergence(collapsed(benefits.low))


def entropies(reference: Reference, terms: WeightingInputs) -> StepTable:
    """Under the limit e has no useful value, so there is no `entropy` column."""
    spread = diversity(reference, terms)
    columns = {"entropy": 1 - spread, "diversity": spread, "weight": shares(spread)}
    if isinstance(reference, InfiniteVirtualRows):
        del columns["entropy"]
    about = "Diversity is 1 − entropy, or its limit up to a common factor. An entropy weight is its share."
    return StepTable("Entropies", about, "criterion", columns)


_FORMULAS = {"shannon": "e = −Σ p·ln p / ln N and p = x / Σx", "printed": "e = Σ z·ln z / ln N and z = x / max x"}

WEIGHTING = Weighting(
    label="entropy weights",
    weigh=lambda reference, terms: shares(diversity(reference, terms)),
    formula=lambda terms: f"proportional to 1 − e, where {_FORMULAS[terms.entropy]} over the N reference rows.",
    steps=lambda reference, terms: [entropies(reference, terms)],
)
