"""Alternatives that another beats or equals on every criterion, and beats on at least one."""

import math

import numpy as np

from ...model import Bools, Floats, Ints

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
    # Places within each column compare as the values do, in a quarter of the bytes.
    signed = (values[rivals] * np.where(cost, -1, 1)).T
    places = np.array([np.searchsorted(np.sort(column), column) for column in signed], dtype=np.int16)
    totals = places.sum(axis=0, dtype=np.int32)
    beaten = totals > totals[: len(top), None]
    for column in places:
        beaten &= column >= column[: len(top), None]
    found = np.flatnonzero(beaten.any(axis=1))
    return dict(zip(top[found].tolist(), rivals[beaten.argmax(axis=1)[found]].tolist(), strict=True))
