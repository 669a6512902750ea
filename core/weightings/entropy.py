"""Weights that come from the reference rows: entropy and CRITIC."""

import numpy as np

from ..engine import Continuum, Reference
from ..model import Bools, Floats, divide, per_row, shares


def diversity(reference: Reference, formula: str) -> Floats:
    """1 − e for each criterion, by the `shannon` or the `printed` entropy, without cancellation.

    Under the limit, where 1 − e tends to 0 or to infinity, this is its limit up to a common factor.
    """
    endless = isinstance(reference, Continuum)
    log_count = 1.0 if endless else np.log(np.maximum(reference.count, 2))
    divergence = reference.divergence(reference.origin)
    if formula == "shannon":
        return divergence * reference.varies / log_count
    # With z = x / max, the mean of z·ln z is mean(z)·(divergence + ln mean(z)).
    below_max = divide(reference.mean - reference.high, reference.scale("max"))
    spread = -(1 + below_max) * (divergence + np.log1p(below_max))
    return (spread if endless else 1 + reference.count * spread / log_count) * reference.varies


def entropy_weights(reference: Reference, formula: str) -> Floats:
    return shares(diversity(reference, formula))


def critic_weights(reference: Reference, cost: Bools) -> Floats:
    """Diakoulaki, Mavrotas and Papayannakis (1995): a criterion's spread times its conflict with the rest.

    When all criteria agree perfectly there is no conflict to measure, and the spread alone decides.
    """
    centred = divide(reference.rows() - per_row(reference.mean), per_row(reference.span))
    centred *= np.where(cost, -1, 1)
    spread = np.sqrt(np.square(centred).sum(axis=-2))
    unit = divide(centred, per_row(spread))
    agreement = (unit * unit.sum(axis=-1, keepdims=True)).sum(axis=-2)
    conflict = (reference.varies.sum(axis=-1, keepdims=True) - agreement) * reference.varies
    undisputed = conflict.max(axis=-1, keepdims=True) < 1e-10
    return shares(spread * np.where(undisputed, 1, np.maximum(conflict, 0)))
