"""The notice that one criterion is a copy of another."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ...model import Notice, divide, listed, quoted
from ..scored_set import ScoredSet

#: A column's fingerprint is made from this many of its first rows.
_FINGERPRINT_ROWS = 200


def copied_criteria(scored: ScoredSet) -> Iterator[Notice]:
    """Yield a notice if two criteria that count have one direction and the same values, in whatever unit."""
    names = scored.criterion_names
    pairs = [(names[copy], names[source]) for source, copy in _equal_columns(scored)]
    if pairs:
        copies = listed((f"{quoted(copy)} repeats {quoted(source)}" for copy, source in pairs), 4)
        text = f"A criterion that is a copy of another, in whatever unit, counts twice: {copies}."
        yield Notice("copy", text, criteria=tuple(copy for copy, _ in pairs))


def _equal_columns(scored: ScoredSet) -> Iterator[tuple[int, int]]:
    """Yield the indices of each two criteria whose values are equal once each is divided by its largest."""
    values, block, cost = scored.alternatives.values, scored.alternatives.block, scored.basis.cost
    # Columns of only two values are often proportional by chance, so there the unit must match too.
    unit = np.maximum(block.high, -block.low) if len(values) > 2 else np.ones(len(cost))
    counting = np.flatnonzero((scored.basis.effective_weights > 0) & block.varies)
    # Sorting by a fingerprint, an irregular weighted sum, puts copies side by side. Only those are compared in full.
    sample = divide(values[:_FINGERPRINT_ROWS], unit)
    fingerprints = np.cos(np.arange(len(sample))) @ sample
    order = counting[np.lexsort((counting, fingerprints[counting].round(9), cost[counting]))]
    for first, second in pairwise(order.tolist()):
        if cost[first] != cost[second] or not np.isclose(fingerprints[first], fingerprints[second], rtol=0, atol=1e-9):
            continue
        if np.allclose(values[:, first] / unit[first], values[:, second] / unit[second], rtol=1e-12, atol=0):
            yield first, second
