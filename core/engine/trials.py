"""Many additions at once: the step that the simulation and the stress test share."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Floats, Ints
from .guards import Guard, Yardstick
from .model import Model
from .reference import Reference, Rows, Union


def ranks_as_newcomers_arrive(
    model: Model,
    yardstick: Yardstick,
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
    fields: list[Reference] = [yardstick.originals]
    for start, stop in zip([0, *counts], counts, strict=False):
        fields.append(Union(fields[-1], Rows(newcomers[:, start:stop])))

    ranks = np.empty((len(guards), len(fields), len(newcomers), watched.shape[-2]), dtype=np.int16)
    for place, guard in enumerate(guards):
        previous = None
        for step, field in enumerate(fields):
            reference = yardstick.reference(guard, field)
            if reference is previous:
                ranks[place, step] = ranks[place, step - 1]
            else:
                ranks[place, step] = model.score(watched, model.basis(reference)).ranks()
            previous = reference
    return ranks
