"""Cautions about the weights: one that takes over, and light ones that decide."""

from collections.abc import Iterator

import numpy as np

from ..engine import Guard
from ..methods import VARIANTS, Basis
from ..model import Bools, Floats, Notice, figure, named, percent, quoted, stated_bounds
from .headings import looks_like_temperature
from .monotone import monotone_leaders
from .stage import BOUNDED, Field, Stage


def weight_paradox(
    stage: Stage, field: Field, guard: Guard, basis: Basis, leaders: Bools, influence: Floats
) -> Iterator[Notice]:
    """If weights differ, and a light criterion has far more say than weight or `monotone` picks another winner."""
    settings, weights = stage.scorer.settings, basis.live_weights
    live = weights[weights > 0]
    if settings.method != "todim" or not VARIANTS[settings.variant].paradox:
        return
    if not len(live) or live.min() > live.max() * (1 - 1e-9):
        return
    others = monotone_leaders(stage, field, guard)
    agrees = np.array_equal(others, leaders)
    outsized = (influence > 0.25) & (influence > 3 * weights)
    if agrees and not outsized.any():
        return
    excess = np.where(outsized if outsized.any() else weights < live.max(), influence - weights, 0)
    culprits = np.flatnonzero(outsized) if outsized.any() else np.flatnonzero(excess >= max(excess.max(), 0.01))[:1]
    names = tuple(stage.criteria[j].name for j in culprits)
    facts = [
        f"{quoted(name)} has {percent(weights[j])} of the weight but {percent(influence[j])} of the influence"
        for name, j in zip(names, culprits, strict=True)
    ]
    cause = "this variant divides losses by the weight"
    finding = f"{' and '.join(facts)}, because {cause}" if facts else f"{cause}, and the weights differ"
    if agrees:
        advice = "Use the monotone variant, which does not, and has the same winner."
    else:
        winners = named((field.names[i] for i in np.flatnonzero(others)), 3)
        advice = f"The monotone variant would put {winners} first. Use it, unless you must match published figures."
    yield Notice("weight-paradox", f"Weight paradox: {finding}. {advice}", "caution", criteria=names)


def dominant_weight(stage: Stage, field: Field, guard: Guard, basis: Basis) -> Iterator[Notice]:
    """If entropy gives one criterion over half of the weight, and twice an equal share.

    Of two criteria, neither can have twice an equal share. There it takes nine tenths, on a criterion whose zero
    point is plainly a convention.
    """
    if not stage.scorer.weighting.startswith("entropy"):
        return
    j, count = int(basis.weights.argmax()), int(basis.scales.varies.sum())
    criterion, weight, column = stage.criteria[j], basis.weights[j], stage.scorer.prepare(field.values)[:, j]
    yes_or_no = bool(np.isin(column, (0, 1)).all()) and not criterion.ideal
    if count > 2:
        dominant = weight > max(0.5, 2 / count)
    else:
        conventional = yes_or_no or looks_like_temperature(f"{criterion.name} {criterion.unit}")
        dominant = count == 2 and weight > 0.9 and conventional
    if not dominant:
        return
    low, high = column.min(), column.max()
    lower, upper = stated_bounds(stage.analysis.problem)[:, j]
    if yes_or_no:
        why = "it is a 0/1 column, and entropy favours zeros"
    elif stage.scorer.weighting != "entropy":
        why = "most of its values lie near the worst, and entropy favours that"
    elif criterion.ideal:
        why = "distances from an ideal lie near the zero point, and entropy favours that"
    elif low < 0:
        why = "it has negative values, so its lowest becomes the zero point, and entropy favours zeros"
    elif low == 0:
        why = "it has zeros, which entropy favours"
    elif guard.name in BOUNDED and (lower < low or upper > high):
        why = "its stated bounds are wide for their distance from the zero point"
    else:
        why = f"its values ({figure(low)} to {figure(high)}) vary most for their distance from the zero point"
    text = (
        f"Entropy gives {quoted(criterion.name)} {percent(weight)} of the weight, because {why}. "
        "If it does not matter that much, give your own weights or use equal ones."
    )
    yield Notice("dominant-weight", text, "caution", criteria=(criterion.name,))
