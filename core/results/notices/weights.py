"""Cautions about the weights: one that takes over, and light ones that decide."""

from collections.abc import Iterator

import numpy as np

from ...decision import stated_bounds
from ...engine import Guard
from ...methods import VARIANTS, ScoringBasis
from ...model import Bools, Floats, Ints, Notice, number_text, percent, quoted, quoted_list
from ..context import BOUNDED, AlternativeSet, ScoringContext
from ..headings import looks_like_temperature
from .monotone_winner import monotone_leaders


def weight_paradox(
    context: ScoringContext, field: AlternativeSet, guard: Guard, basis: ScoringBasis, leaders: Bools, influence: Floats
) -> Iterator[Notice]:
    """If weights differ, and a light criterion has far more say than weight or `monotone` picks another winner."""
    settings, weights = context.scorer.settings, basis.live_weights
    live = weights[weights > 0]
    if not len(live) or live.min() > live.max() * (1 - 1e-9):
        return
    outsized = (influence > 0.25) & (influence > 3 * weights)
    if settings.method != "todim" or not VARIANTS[settings.variant].paradox:
        yield from _wide_spread(context, weights, influence, np.flatnonzero(outsized))
        return
    others = monotone_leaders(context, field, guard)
    agrees = np.array_equal(others, leaders)
    if agrees and not outsized.any():
        return
    excess = np.where(outsized if outsized.any() else weights < live.max(), influence - weights, 0)
    culprits = np.flatnonzero(outsized) if outsized.any() else np.flatnonzero(excess >= max(excess.max(), 0.01))[:1]
    names = tuple(context.criteria[j].name for j in culprits)
    fact = _shares_phrase(names, weights[culprits], influence[culprits])
    cause = "this variant divides losses by the weight"
    finding = f"{fact}, because {cause}" if names else f"{cause}, and the weights differ"
    winners = quoted_list((field.names[i] for i in np.flatnonzero(others)), 3)
    outcome = "has the same winner" if agrees else f"would put {winners} first"
    advice = f"The monotone variant {outcome}. Use it, unless you must match published figures."
    yield Notice("weight-paradox", f"Weight paradox: {finding}. {advice}", "caution", criteria=names)


def _wide_spread(context: ScoringContext, weights: Floats, influence: Floats, places: Ints) -> Iterator[Notice]:
    """Without the paradox, far more say than weight comes from the values. That is worth knowing, but is no fault."""
    if names := tuple(context.criteria[j].name for j in places):
        fact = _shares_phrase(names, weights[places], influence[places])
        text = f"{fact}: on the method's scale, the alternatives lie further apart there than on the other criteria."
        yield Notice("wide-spread", text, criteria=names)


def _shares_phrase(names: tuple[str, ...], weights: Floats, influence: Floats) -> str:
    have = "has" if len(names) == 1 else "together have"
    weight, say = percent(weights.sum()), percent(min(influence.sum(), 1))
    return f"{quoted_list(names)} {have} {weight} of the weight but {say} of the influence"


def dominant_weight(
    context: ScoringContext, field: AlternativeSet, guard: Guard, basis: ScoringBasis
) -> Iterator[Notice]:
    """If entropy gives one criterion over half of the weight, and twice an equal share.

    Of two criteria, neither can have twice an equal share. There it takes nine tenths, on a criterion whose zero
    point is plainly a convention. If only two of several vary, one always has over half, so it takes two thirds.
    """
    if not context.scorer.weighting.startswith("entropy"):
        return
    j, count, varying = int(basis.weights.argmax()), len(basis.weights), int(basis.scales.varies.sum())
    if varying < 2:
        return
    criterion, weight, column = context.criteria[j], basis.weights[j], context.scorer.prepare(field.values)[:, j]
    yes_or_no = bool(np.isin(column, (0, 1)).all()) and not criterion.ideal
    if count > 2:
        dominant = weight > (2 / 3 if varying == 2 else max(0.5, 2 / count))
    else:
        conventional = yes_or_no or looks_like_temperature(f"{criterion.name} {criterion.unit}")
        dominant = weight > 0.9 and conventional
    if not dominant:
        return
    low, high = column.min(), column.max()
    lower, upper = stated_bounds(context.analysis.problem)[:, j]
    if yes_or_no:
        why = "it is a 0/1 column, and entropy favours zeros"
    elif context.scorer.weighting != "entropy":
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
        why = f"its values ({number_text(low)} to {number_text(high)}) vary most for their distance from the zero point"
    text = (
        f"Entropy gives {quoted(criterion.name)} {percent(weight)} of the weight, because {why}. "
        "If it does not matter that much, give your own weights or use equal ones."
    )
    yield Notice("dominant-weight", text, "caution", criteria=(criterion.name,))
