"""The quiet notices about one ranking: edge cases, copies and bounds."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from ...decision import stated_bounds
from ...engine import Guard, ReferenceBuilder
from ...methods import ScoringBasis
from ...model import Bools, Floats, Notice, divide, listed, percent, quoted, quoted_list
from ..context import BOUNDED, AlternativeSet, ScoringContext

_SAMPLE = 200


def ranking_notices(
    context: ScoringContext, field: AlternativeSet, guard: Guard, basis: ScoringBasis, influence: Floats
) -> Iterator[Notice]:
    scorer, reference, about = context.scorer, basis.scales, partial(_about, context)
    if scorer.settings.weights is None and scorer.weighting == "given" and scorer.terms.blend == 1:
        yield Notice("own-weights", "The weights that came with the matrix are used, not entropy weights.")
    yield from about(
        "constant", ~reference.varies, "Left out of the scores, because all reference values are the same: {}."
    )
    if scorer.settings.method == "todim" and scorer.settings.variant != "monotone" and basis.live_weights.any():
        yield from about(
            "constant-weighted",
            ~reference.varies & (basis.weights > 0),
            "The weight of {} still counts in the total, which shifts the balance of gains and losses. "
            "To take a criterion out altogether, give it weight 0.",
        )
    yield from about(
        "zero-weight", reference.varies & (basis.weights == 0), "Left out of the scores, with weight 0: {}."
    )
    if not basis.live_weights.any():
        yield Notice("all-tie", "No criterion sets the alternatives apart, so they all tie.")
    yield from about(
        "shifted",
        reference.varies & (reference.low < 0),
        "Shifted to start at 0 wherever a sum, maximum or entropy is taken, because of negative values: {}.",
    )
    yield from about(
        "inverted", scorer.inverted, "Replaced by 1/x before anything else, as this formula does with costs: {}."
    )
    if guard.name == "limit" and (scorer.weighting == "entropy" or scorer.terms.blend < 1):
        yield Notice(
            "limit-weights",
            "Under the limit guard, entropy weights depend on each criterion's bounds alone. "
            "Criteria with equal bounds get equal weights.",
        )
    yield from _copies(context, field, basis)
    yield from _bounds(context, field, guard, basis, influence)


def _copies(context: ScoringContext, field: AlternativeSet, basis: ScoringBasis) -> Iterator[Notice]:
    """Criteria with one direction and the same values, in whatever unit. With two rows, the unit must match too."""
    block, names = field.block, context.analysis.problem.criteria
    size = np.maximum(block.high, -block.low) if len(field.names) > 2 else np.ones(len(names))
    live = np.flatnonzero((basis.live_weights > 0) & block.varies)
    # Only columns that look alike in a mix of their first rows are compared in full.
    sample = divide(field.values[:_SAMPLE], size)
    prints = np.cos(np.arange(len(sample))) @ sample
    pairs = []
    for first, second in pairwise(live[np.lexsort((live, prints[live].round(9), basis.cost[live]))].tolist()):
        if basis.cost[first] == basis.cost[second] and np.isclose(prints[first], prints[second], 0, 1e-9):
            columns = (field.values[:, j] / size[j] for j in (first, second))
            if np.allclose(next(columns), next(columns), 1e-12, 0):
                pairs.append((names[second], names[first]))
    if pairs:
        copies = listed((f"{quoted(copy)} repeats {quoted(model)}" for copy, model in pairs), 4)
        text = f"A criterion that is a copy of another, in whatever unit, counts twice: {copies}."
        yield Notice("copy", text, criteria=tuple(copy for copy, _ in pairs))


def _bounds(
    context: ScoringContext, field: AlternativeSet, guard: Guard, basis: ScoringBasis, influence: Floats
) -> Iterator[Notice]:
    problem, weights = context.analysis.problem, basis.weights
    lower, upper = stated_bounds(problem)
    stated = ~(np.isnan(lower) & np.isnan(upper))
    if not stated.any():
        return
    if guard.name not in BOUNDED:
        text = "Only the expanded matrix and the limit use bounds, so those of {} play no part in this ranking."
        yield from _about(context, "bounds-unused", stated, text)
        return
    outside = (context.before.block.low < context.bounds[0]) | (context.before.block.high > context.bounds[1])
    text = "Some originals lie outside the stated bounds, and count in full, on {}."
    yield from _about(context, "outside-bounds", outside, text)
    without = context.scorer.weights(
        ReferenceBuilder(context.before.block, context.scorer.cost).reference(guard, field.block)
    )
    moves = np.abs(weights - without) * stated
    if moves.max() >= 0.02:
        j = int(moves.argmax())
        name, move = problem.criteria[j], f"from {percent(without[j])} to {percent(weights[j])}"
        yield Notice("bounds-weights", f"The stated bounds move the weight of {quoted(name)} {move}.", criteria=(name,))
    lost = stated & field.block.varies & (field.block.span < basis.scales.span / 4) & (influence < weights / 2)
    text = "Influence is well below weight where the alternatives cover little of the stated bounds: {}."
    yield from _about(context, "wide-bounds", lost, text)


def _about(context: ScoringContext, code: str, criteria: Bools, message: str) -> Iterator[Notice]:
    if names := tuple(context.analysis.problem.criteria[j] for j in np.flatnonzero(criteria)):
        yield Notice(code, message.format(quoted_list(names)), criteria=names)
