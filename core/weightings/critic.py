"""CRITIC weights (Diakoulaki, Mavrotas and Papayannakis 1995; docs/other-methods.md).

    w_j ∝ σ_j · Σ_k (1 − ρ_jk)

Each criterion is first scaled from 0 at its worst to 1 at its best over the reference rows. σ is its standard
deviation, ρ is Pearson's correlation, and the sum is called its conflict. Constant criteria are left out.
"""

from collections.abc import Iterator

import numpy as np

from ..engine import Reference
from ..model import Floats, StepTable, divide, per_row, shares
from .base import Weighting, WeightingInputs

#: Less conflict than this is only rounding in the correlations.
_LEAST_CONFLICT = 1e-10


def _factors(reference: Reference, inputs: WeightingInputs) -> tuple[Floats, Floats]:
    """Return each criterion's spread, σ·√N over N rows, and its conflict.

    When all criteria agree perfectly there is no conflict to measure. It is then given as 1, and the spread decides.
    """
    centred = divide(reference.deviations(reference.mean), per_row(reference.span))
    centred *= np.where(inputs.cost, -1, 1)
    spread = np.sqrt(np.square(centred).sum(axis=-2))
    unit = divide(centred, per_row(spread))
    # Each criterion's correlations with all criteria, summed without building the matrix of them.
    correlation_sums = (unit * unit.sum(axis=-1, keepdims=True)).sum(axis=-2)
    conflict = (reference.varies.sum(axis=-1, keepdims=True) - correlation_sums) * reference.varies
    no_conflict = conflict.max(axis=-1, keepdims=True) < _LEAST_CONFLICT
    return spread, np.where(no_conflict, 1, np.maximum(conflict, 0))


def steps(reference: Reference, inputs: WeightingInputs) -> Iterator[StepTable]:
    spread, conflict = _factors(reference, inputs)
    columns = {"deviation": spread / np.sqrt(reference.count), "conflict": conflict}
    yield StepTable("Conflict", "A CRITIC weight is proportional to the product of the two.", "criterion", columns)


WEIGHTING = Weighting(
    label="CRITIC weights",
    weigh=lambda reference, inputs: shares(np.multiply(*_factors(reference, inputs))),
    formula=lambda _: (
        "proportional to a criterion's standard deviation, on a 0 to 1 scale over the reference rows, "
        "times the sum of 1 − its correlation with each other criterion."
    ),
    steps=steps,
    visits_rows=True,
)
