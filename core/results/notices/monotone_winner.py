"""Who would win under the monotone variant, without ranking a large matrix all over again."""

from dataclasses import replace

import numpy as np

from ...engine import TIE
from ...methods import RECOMMENDED_VARIANT, Scorer, ScoringBasis, todim_parameters
from ...model import Bools, Floats, Ints
from ..context import ScoringContext
from ..scored_set import ScoredSet

#: From this many alternatives on, only those that could be first are scored exactly.
_MANY_ALTERNATIVES = 2_000
#: The number of quantiles of each criterion whose scores bound everybody else's.
_QUANTILES = 24


def monotone_leaders(scored: ScoredSet) -> Bools:
    """Return which alternatives would be first under the monotone variant, of shape (alternatives,)."""
    context, alternatives = scored.context, scored.alternatives
    settings = replace(scored.scorer.settings, variant=RECOMMENDED_VARIANT, exponent=None, theta=None)
    inverts_costs = scored.scorer.inverted.any()
    if inverts_costs:
        # The prepared values hold 1/x, which the monotone variant does not use.
        context = ScoringContext(replace(context.analysis, settings=settings))
        alternatives = context.after if scored.side == "after" else context.before
    scorer = replace(context.scorer, settings=settings)
    basis = scorer.basis(context.reference_builder.reference(scored.guard, alternatives.block))
    values = alternatives.values

    # With the same values and exponent, the power sums are in the cache already, and they are nearly all the work.
    same_exponent = todim_parameters(settings)[0] == todim_parameters(scored.scorer.settings)[0]
    sums_are_cached = same_exponent and not inverts_costs
    if sums_are_cached or len(values) < _MANY_ALTERNATIVES:
        return scorer.score(values, basis).leaders()
    contenders = _contenders(scorer, basis, values)
    leaders = np.zeros(len(values), dtype=bool)
    leaders[contenders] = scorer.score(values[contenders], basis).leaders()
    return leaders


def _contenders(scorer: Scorer, basis: ScoringBasis, values: Floats) -> Ints:
    """Return the indices of the alternatives that could be first.

    A criterion's part of a score is monotone in the value, so it lies between the parts of the quantiles on either
    side. The sums of these bound each score, and whoever's upper bound is below the best lower bound is out.
    """
    quantiles = np.sort(values, axis=0)[np.linspace(0, len(values) - 1, _QUANTILES).astype(int)]
    scores = scorer.score(quantiles, basis)
    lower, upper = np.zeros((2, len(values)))
    for column, column_quantiles, parts in zip(values.T, quantiles.T, scores.parts().T, strict=True):
        above = np.searchsorted(column_quantiles, column)
        below = above - (column_quantiles[above] > column)
        lower += np.minimum(parts[below], parts[above])
        upper += np.maximum(parts[below], parts[above])
    rounding_margin = 10 * TIE * scores.size.max()
    return np.flatnonzero(upper >= lower.max() - rounding_margin)
