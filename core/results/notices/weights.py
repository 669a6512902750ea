"""Cautions about the weights: light criteria that decide, and one criterion that takes most of the weight."""

from collections.abc import Iterator

import numpy as np

from ...decision import stated_bounds
from ...methods import VARIANTS
from ...model import Floats, Ints, Notice, number_text, percent, quoted, quoted_list
from ..context import GUARDS_WITH_BOUNDS
from ..name_hints import looks_like_temperature
from ..scored_set import ScoredSet
from .monotone_winner import monotone_leaders

#: Weights count as equal if they differ by less than this share, which leaves room for rounding.
_EQUAL_WEIGHTS = 1e-9
#: Influence is outsized if it is over a quarter of all, and over three times the criterion's weight.
_LARGE_INFLUENCE, _TIMES_WEIGHT = 0.25, 3
#: Influence must exceed weight by a percentage point for a criterion to be named, or the two would print alike.
_LEAST_EXCESS = 0.01


def weight_paradox(scored: ScoredSet) -> Iterator[Notice]:
    """Yield a caution if the weight paradox shows. See "The weight paradox" in docs/method.md.

    It shows if the weights differ, and either a criterion has outsized influence or the monotone variant picks
    another winner. Under a formula without the paradox, outsized influence gets a plain notice instead.
    """
    settings, weights, influence = scored.scorer.settings, scored.basis.effective_weights, scored.influence
    positive = weights[weights > 0]
    if not len(positive) or positive.min() > positive.max() * (1 - _EQUAL_WEIGHTS):
        return
    outsized = np.flatnonzero((influence > _LARGE_INFLUENCE) & (influence > _TIMES_WEIGHT * weights))
    if settings.method != "todim" or not VARIANTS[settings.variant].paradox:
        yield from _wide_spread(scored, outsized)
        return
    monotone_first = monotone_leaders(scored)
    same_winner = np.array_equal(monotone_first, scored.scores.leaders())
    if same_winner and not len(outsized):
        return

    named = outsized if len(outsized) else _most_inflated(weights, influence)
    cause = "this variant divides losses by the weight"
    finding = f"{_shares_phrase(scored, named)}, because {cause}" if len(named) else f"{cause}, and the weights differ"
    winners = quoted_list((scored.alternatives.names[i] for i in np.flatnonzero(monotone_first)), 3)
    outcome = "has the same winner" if same_winner else f"would put {winners} first"
    advice = f"The monotone variant {outcome}. Use it, unless you must match published figures."
    yield Notice("weight-paradox", f"Weight paradox: {finding}. {advice}", "caution", criteria=_names(scored, named))


def _most_inflated(weights: Floats, influence: Floats) -> Ints:
    """Return the index of the criterion, other than the heaviest, whose influence most exceeds its weight, if any."""
    excess = np.where(weights < weights.max(), influence - weights, 0)
    return np.flatnonzero(excess >= max(excess.max(), _LEAST_EXCESS))[:1]


def _wide_spread(scored: ScoredSet, outsized: Ints) -> Iterator[Notice]:
    """Yield a notice about outsized influence that comes from the values, which is no fault of the formula."""
    if len(outsized):
        fact = _shares_phrase(scored, outsized)
        text = f"{fact}: on the method's scale, the alternatives lie further apart there than on the other criteria."
        yield Notice("wide-spread", text, criteria=_names(scored, outsized))


def _names(scored: ScoredSet, columns: Ints) -> tuple[str, ...]:
    return tuple(scored.context.criteria[j].name for j in columns)


def _shares_phrase(scored: ScoredSet, columns: Ints) -> str:
    """Return a phrase such as `“Price” has 5% of the weight but 40% of the influence`."""
    have = "has" if len(columns) == 1 else "together have"
    weight = percent(scored.basis.effective_weights[columns].sum())
    influence = percent(min(scored.influence[columns].sum(), 1))
    return f"{quoted_list(_names(scored, columns))} {have} {weight} of the weight but {influence} of the influence"


def dominant_weight(scored: ScoredSet) -> Iterator[Notice]:
    """Yield a caution if entropy gives one criterion most of the weight, with the likely cause."""
    scorer, weights, varying = scored.scorer, scored.basis.weights, int(scored.basis.scales.varies.sum())
    is_blend = scorer.weighting_inputs.blend < 1
    if not (scorer.weighting.startswith("entropy") or is_blend) or varying < 2:
        return
    j = int(weights.argmax())
    if is_blend and scorer.given and scorer.weighting_inputs.blend and scorer.given[j] > sum(scorer.given) / 2:
        # The user has given it most of the weight themselves.
        return
    criterion, column = scored.context.criteria[j], scored.scorer.prepare(scored.alternatives.values)[:, j]
    is_binary = bool(np.isin(column, (0, 1)).all()) and not criterion.ideal
    if len(weights) == 2:
        # One of two criteria is often far heavier. That is suspect only if its zero point is a mere convention.
        arbitrary_zero = is_binary or looks_like_temperature(f"{criterion.name} {criterion.unit}")
        dominant = weights[j] > 0.9 and arbitrary_zero
    elif varying == 2:
        # One of the two that vary always has half of the weight or more.
        dominant = weights[j] > 2 / 3
    else:
        twice_equal_share = 2 / len(weights)
        dominant = weights[j] > max(0.5, twice_equal_share)
    if not dominant:
        return
    cause = "it is a 0/1 column, and entropy favours zeros" if is_binary else _dominance_cause(scored, j, column)
    source, remedy = "Entropy", "give your own weights or use equal ones"
    if is_blend:
        source, remedy = "The blend with entropy", "raise the share of your own weights"
    text = (
        f"{source} gives {quoted(criterion.name)} {percent(weights[j])} of the weight, because {cause}. "
        f"If it does not matter that much, {remedy}."
    )
    yield Notice("dominant-weight", text, "caution", criteria=(criterion.name,))


def _dominance_cause(scored: ScoredSet, j: int, column: Floats) -> str:
    """Return why entropy favours criterion `j`, whose values are `column`. See "Units and the zero point"."""
    low, high = column.min(), column.max()
    lower, upper = stated_bounds(scored.context.analysis.problem)[:, j]
    if scored.scorer.weighting == "entropy-minmax":
        return "most of its values lie near the worst, and entropy favours that"
    if scored.context.criteria[j].ideal:
        return "distances from an ideal can come close to 0, which entropy favours"
    if low < 0:
        return "it has negative values, so its lowest counts as 0, and entropy favours zeros"
    if low == 0:
        return "it has zeros, which entropy favours"
    if scored.guard.name in GUARDS_WITH_BOUNDS and (lower < low or upper > high):
        return "its stated bounds are far apart for their size"
    return f"its values ({number_text(low)} to {number_text(high)}) differ most in proportion to their size"
