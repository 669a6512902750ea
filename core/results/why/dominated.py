"""Alternatives that another beats or equals on every criterion, and beats on at least one."""

import math

import numpy as np

from ...model import Bools, Floats, Ints

#: The check compares every pair on every criterion, so it is limited in alternatives and in comparisons.
_MAX_CHECKED = 1_000
_MAX_COMPARISONS = 20_000_000
#: A huge tie at the end of the checked alternatives is followed up to this many times their number.
_MAX_RIVALS_FACTOR = 5


def checked_count(count: int, criteria: int) -> int:
    """Return how many of `count` alternatives are checked, from the top of the ranking."""
    return min(count, _MAX_CHECKED, math.isqrt(_MAX_COMPARISONS // criteria))


def dominators(values: Floats, cost: Bools, order: Ints, ranks: Ints) -> dict[int, int]:
    """Return the index of each dominated alternative that is checked, with that of the best one that dominates it.

    `values` has the shape (alternatives, criteria), and `order` holds the indices of its rows, best first.
    """
    top = order[: checked_count(*values.shape)]
    # A better value never lowers a score, so whoever dominates is ahead or tied.
    rivals = order[: min(int((ranks <= ranks[top[-1]]).sum()), _MAX_RIVALS_FACTOR * len(top))]
    # Positions in each sorted column compare as the values do, in a quarter of the bytes. Higher is better.
    signed = (values[rivals] * np.where(cost, -1, 1)).T
    positions = np.array([np.searchsorted(np.sort(column), column) for column in signed], dtype=np.int16)
    totals = positions.sum(axis=0, dtype=np.int32)
    # beaten[i, k]: rival k is at least as good as i on every criterion and, as its total is higher, better on some.
    beaten = totals > totals[: len(top), None]
    for column in positions:
        beaten &= column >= column[: len(top), None]
    found = np.flatnonzero(beaten.any(axis=1))
    return dict(zip(top[found].tolist(), rivals[beaten.argmax(axis=1)[found]].tolist(), strict=True))
