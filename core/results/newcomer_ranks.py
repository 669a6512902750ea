"""Many additions at once: the ranks of the originals as more and more newcomers arrive."""

from collections.abc import Sequence

import numpy as np

from ..engine import FROZEN_GUARDS, CombinedRows, ExplicitRows, Guard, Reference, ReferenceBuilder, StackedReferences
from ..methods import Scorer
from ..model import Floats, Ints

#: Several fields are scored in one pass, as long as the work stays in the cache.
_CELLS_AT_ONCE = 250_000


def ranks_as_newcomers_arrive(
    scorer: Scorer,
    reference_builder: ReferenceBuilder,
    watched: Floats,
    newcomers: Floats,
    guards: Sequence[Guard],
    counts: Sequence[int],
) -> Ints:
    """The ranks of the `watched` originals among themselves, under each guard.

    `newcomers` has the shape (replicates, rows, criteria), and each of the ascending `counts` adds that many
    of its first rows. The result has the shape (guards, 1 + counts, replicates, watched), where place 0 of
    the second axis holds the ranks before any addition.
    """
    fields: list[Reference] = [reference_builder.originals]
    for start, stop in zip([0, *counts], counts, strict=False):
        fields.append(CombinedRows(fields[-1], ExplicitRows(newcomers[:, start:stop])))

    # Replicates stay side by side in memory, as they are in the draws.
    ranks = np.empty((len(guards), len(fields), watched.shape[-2], len(newcomers)), dtype=np.int16).swapaxes(-1, -2)
    stackable = fields[0].low.shape == fields[-1].low.shape and not scorer.visits_rows
    depth = max(1, _CELLS_AT_ONCE // watched.size) if stackable else 1
    groups = (slice(start, start + depth) for start in range(0, len(fields), depth))
    passes = [(steps, StackedReferences(fields[steps]) if depth > 1 else fields[steps.start]) for steps in groups]
    for place, guard in enumerate(guards):
        for steps, field in [(slice(None), fields[0])] if guard.name in FROZEN_GUARDS else passes:
            ranks[place, steps] = scorer.score(watched, scorer.basis(reference_builder.reference(guard, field))).ranks()
    return ranks
