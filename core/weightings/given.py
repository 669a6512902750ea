"""The user's stated weights g, alone or in a blend with entropy weights (docs/weights.md, "A blend").

w = blend · g / Σg + (1 − blend) · entropy weight
"""

from collections.abc import Iterator

import numpy as np

from ..engine import Reference
from ..model import Floats, StepTable, shares
from . import entropy
from .base import Weighting, WeightingInputs


def blend_parts(inputs: WeightingInputs) -> tuple[str, str]:
    """Return the shares of the stated weights and of entropy weights, as percentages that sum to 100."""
    return f"{100 * inputs.blend:.10g}%", f"{100 - 100 * inputs.blend:.10g}%"


def weigh(reference: Reference, inputs: WeightingInputs) -> Floats:
    own = shares(np.array(inputs.given))
    if inputs.blend == 1:
        return own
    return shares(inputs.blend * own + (1 - inputs.blend) * entropy.WEIGHTING.weigh(reference, inputs))


def formula(inputs: WeightingInputs) -> str:
    if inputs.blend == 1:
        return "proportional to those given."
    own, rest = blend_parts(inputs)
    return (
        f"{own} of the given weights plus {rest} of the entropy weights, which are {entropy.WEIGHTING.formula(inputs)}"
    )


def steps(reference: Reference, inputs: WeightingInputs) -> Iterator[StepTable]:
    if inputs.blend == 1:
        return
    yield entropy.entropies(reference, inputs)
    columns = {
        "given weight": shares(np.array(inputs.given)),
        "entropy weight": entropy.WEIGHTING.weigh(reference, inputs),
        "weight": weigh(reference, inputs),
    }
    own, rest = blend_parts(inputs)
    yield StepTable(
        "Blend", f"A weight is {own} of the given one plus {rest} of the entropy weight.", "criterion", columns
    )


WEIGHTING = Weighting(label="given weights", weigh=weigh, formula=formula, steps=steps)
