"""Alternatives that another beats or equals on every criterion, and beats on at least one."""

import math

import numpy as np

from ..model import Bools, Floats, Ints

_MAX_CHECKED = 1_000
_MAX_COMPARISONS = 20_000_000


def checked_count(count: int, criteria: int) -> int:
    """How many alternatives are checked, from the top."""
    return min(count, _MAX_CHECKED, math.isqrt(_MAX_COMPARISONS // criteria))


def dominators(values: Floats, cost: Bools, order: Ints, ranks: Ints) -> dict[int, int]:
    """The place of each dominated alternative that is checked, with that of the best one that dominates it."""
    top = order[: checked_count(*values.shape)]
    # A better value never lowers a score, so whoever dominates is ahead or tied.
    rivals = order[: min(int((ranks <= ranks[top[-1]]).sum()), 5 * len(top))]
    signs = np.where(cost, -1, 1)
    no_worse = np.ones((len(top), len(rivals)), dtype=bool)
    better = np.zeros_like(no_worse)
    for own, others in zip((values[top] * signs).T, (values[rivals] * signs).T.copy(), strict=True):
        no_worse &= others >= own[:, None]
        better |= others > own[:, None]
    beaten = no_worse & better
    return {int(top[i]): int(rivals[beaten[i].argmax()]) for i in np.flatnonzero(beaten.any(axis=1))}
