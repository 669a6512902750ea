"""The user's own weights, alone or in a blend with entropy weights."""

from collections.abc import Iterator

import numpy as np

from ..engine import Reference
from ..model import Floats, StepTable, shares
from . import entropy
from .base import Weighting, WeightingInputs


def blend_parts(terms: WeightingInputs) -> tuple[str, str]:
    """The shares of the user's own weights and of entropy weights, as percentages that sum to 100."""
    return f"{100 * terms.blend:.10g}%", f"{100 - 100 * terms.blend:.10g}%"


def weigh(reference: Reference, terms: WeightingInputs) -> Floats:
    own = shares(np.array(terms.given))
    if terms.blend == 1:
        return own
    return shares(terms.blend * own + (1 - terms.blend) * entropy.WEIGHTING.weigh(reference, terms))


def formula(terms: WeightingInputs) -> str:
    if terms.blend == 1:
        return "proportional to those given."
    own, rest = blend_parts(terms)
    return (
        f"{own} of the given weights plus {rest} of the entropy weights, which are {entropy.WEIGHTING.formula(terms)}"
    )


def steps(reference: Reference, terms: WeightingInputs) -> Iterator[StepTable]:
    if terms.blend == 1:
        return
    yield entropy.entropies(reference, terms)
    columns = {
        "given weight": shares(np.array(terms.given)),
        "entropy weight": entropy.WEIGHTING.weigh(reference, terms),
        "weight": weigh(reference, terms),
    }
    own, rest = blend_parts(terms)
    yield StepTable(
        "Blend", f"A weight is {own} of the given one plus {rest} of the entropy weight.", "criterion", columns
    )


WEIGHTING = Weighting(label="given weights", weigh=weigh, formula=formula, steps=steps)
