"""CRITIC (Diakoulaki, Mavrotas and Papayannakis 1995): a criterion's spread times its conflict with the rest."""

from collections.abc import Iterator

import numpy as np

from ..engine import Reference
from ..model import Floats, StepTable, divide, per_row, shares
from .base import Weighting, WeightingInputs


def _factors(reference: Reference, terms: WeightingInputs) -> tuple[Floats, Floats]:
    """When all criteria agree perfectly there is no conflict to measure, and the spread alone decides."""
    centred = divide(reference.deviations(reference.mean), per_row(reference.span))
    centred *= np.where(terms.cost, -1, 1)
    spread = np.sqrt(np.square(centred).sum(axis=-2))
    unit = divide(centred, per_row(spread))
    agreement = (unit * unit.sum(axis=-1, keepdims=True)).sum(axis=-2)
    conflict = (reference.varies.sum(axis=-1, keepdims=True) - agreement) * reference.varies
    undisputed = conflict.max(axis=-1, keepdims=True) < 1e-10
    return spread, np.where(undisputed, 1, np.maximum(conflict, 0))


def steps(reference: Reference, terms: WeightingInputs) -> Iterator[StepTable]:
    spread, conflict = _factors(reference, terms)
    columns = {"deviation": spread / np.sqrt(reference.count), "conflict": conflict}
    yield StepTable("Conflict", "A CRITIC weight is proportional to the product of the two.", "criterion", columns)


WEIGHTING = Weighting(
    label="CRITIC weights",
    weigh=lambda reference, terms: shares(np.multiply(*_factors(reference, terms))),
    formula=lambda _: (
        "proportional to a criterion's standard deviation, on a 0 to 1 scale over the reference rows, "
        "times the sum of 1 − its correlation with each other criterion."
    ),
    steps=steps,
    visits_rows=True,
)
