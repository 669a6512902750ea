"""Notices about what the stated bounds do to a ranking."""

from collections.abc import Iterator

import numpy as np

from ...decision import stated_bounds
from ...engine import ReferenceBuilder
from ...model import Bools, Notice, percent, quoted
from ..context import GUARDS_WITH_BOUNDS
from ..scored_set import ScoredSet
from .edge_cases import notice_naming

#: A weight that the bounds move by less than two percentage points is not worth a notice.
_NOTABLE_WEIGHT_SHIFT = 0.02
#: Bounds are wide if the alternatives cover under a quarter of them, and influence is under half of the weight.
_LOW_COVERAGE, _LOW_INFLUENCE = 0.25, 0.5


def bounds_notices(scored: ScoredSet) -> Iterator[Notice]:
    """Yield notices if stated bounds are unused, leave out an original, move a weight, or are very wide."""
    context = scored.context
    lower, upper = stated_bounds(context.analysis.problem)
    stated = ~(np.isnan(lower) & np.isnan(upper))
    if not stated.any():
        return
    if scored.guard.name not in GUARDS_WITH_BOUNDS:
        text = "Only the expanded matrix and the limit use bounds, so those of {} play no part in this ranking."
        yield from notice_naming(scored, "bounds-unused", stated, text)
        return

    originals = context.before.block
    outside = (originals.low < context.bounds[0]) | (originals.high > context.bounds[1])
    text = "Some originals lie outside the stated bounds, and count in full, on {}."
    yield from notice_naming(scored, "outside-bounds", outside, text)

    yield from _shifted_weight(scored, stated)

    block = scored.alternatives.block
    covers_little = block.varies & (block.span < scored.basis.scales.span * _LOW_COVERAGE)
    counts_little = scored.influence < scored.basis.weights * _LOW_INFLUENCE
    text = "Influence is well below weight where the alternatives cover little of the stated bounds: {}."
    yield from notice_naming(scored, "wide-bounds", stated & covers_little & counts_little, text)


def _shifted_weight(scored: ScoredSet, stated: Bools) -> Iterator[Notice]:
    """Yield a notice about the criterion, of those with `stated` bounds, whose weight they move most."""
    unbounded = ReferenceBuilder(scored.context.before.block, scored.scorer.cost)
    without_bounds = scored.scorer.weights(unbounded.reference(scored.guard, scored.alternatives.block))
    with_bounds = scored.basis.weights
    shifts = np.abs(with_bounds - without_bounds) * stated
    if shifts.max() >= _NOTABLE_WEIGHT_SHIFT:
        j = int(shifts.argmax())
        name, move = scored.criterion_names[j], f"from {percent(without_bounds[j])} to {percent(with_bounds[j])}"
        yield Notice("bounds-weights", f"The stated bounds move the weight of {quoted(name)} {move}.", criteria=(name,))
