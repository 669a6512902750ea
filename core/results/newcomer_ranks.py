"""Many additions at once: the ranks of the originals as more and more newcomers arrive."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..engine import FROZEN_GUARDS, CombinedRows, ExplicitRows, Guard, Reference, ReferenceBuilder, StackedReferences
from ..methods import Scorer
from ..model import Floats, Ints

#: Several counts of newcomers are scored in one pass, up to this many cells, which fit in the processor's cache.
_CELLS_AT_ONCE = 250_000


def ranks_as_newcomers_arrive(
    scorer: Scorer,
    reference_builder: ReferenceBuilder,
    watched: Floats,
    newcomers: Floats,
    guards: Sequence[Guard],
    counts: Sequence[int],
) -> Ints:
    """Return the ranks of the `watched` originals among themselves, under each guard.

    `newcomers` has the shape (replicates, rows, criteria), and each of the ascending `counts` adds that many
    of its first rows. The result has the shape (guards, 1 + counts, replicates, watched), where index 0 of
    the second axis holds the ranks before any addition.
    """
    # The real rows before any addition, and after each count of newcomers.
    stages: list[Reference] = [reference_builder.originals]
    for start, stop in pairwise([0, *counts]):
        stages.append(CombinedRows(stages[-1], ExplicitRows(newcomers[:, start:stop])))

    stackable = stages[0].low.shape == stages[-1].low.shape and not scorer.visits_rows
    stages_at_once = max(1, _CELLS_AT_ONCE // watched.size) if stackable else 1
    batches: list[tuple[slice, Reference]] = []
    for start in range(0, len(stages), stages_at_once):
        batch = slice(start, start + stages_at_once)
        batches.append((batch, StackedReferences(stages[batch]) if stages_at_once > 1 else stages[start]))
    # A frozen guard ignores the newcomers, so one scoring serves every stage.
    frozen_batches = [(slice(None), stages[0])]

    # Replicates stay side by side in memory, as they are in the draws.
    ranks = np.empty((len(guards), len(stages), watched.shape[-2], len(newcomers)), dtype=np.int16).swapaxes(-1, -2)
    for g, guard in enumerate(guards):
        for batch, rows in frozen_batches if guard.name in FROZEN_GUARDS else batches:
            basis = scorer.basis(reference_builder.reference(guard, rows))
            ranks[g, batch] = scorer.score(watched, basis).ranks()
    return ranks
