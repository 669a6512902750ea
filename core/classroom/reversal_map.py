"""Where, over two criteria, a single newcomer reverses a pair or changes the winner."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, NewcomerRanges
from ..engine import COSTLIEST_LEVEL, FROZEN_GUARDS, any_reversal, winner_changed
from ..model import Bools, Floats, Ints, SteadyrankError, percent, quoted_list
from ..stress import WhatIfRunner

#: What a newcomer does at a point of the map: nothing, reverse a pair, or also change the winner.
STEADY, PAIR, WINNER = range(3)
#: Points along each side. A map that is costly gets fewer, and one that cannot have the least is refused.
_POINTS, _LEAST_POINTS = 61, 15
#: The work allowed, in cells visited. It keeps a map to a fraction of a second.
_MAX_CELLS = 6_000_000
#: No scaled gap is closer to 0 than this, so that each has a sign.
_LEAST_GAP = 1e-6


class ReversalMap(NamedTuple):
    """`across` and `up` are the two criteria's values. The other arrays have the shape (up, across)."""

    across: Floats
    up: Floats
    #: STEADY, PAIR or WINNER. Where the watched pair holds it is STEADY, whoever wins.
    outcomes: Ints
    #: The least gap that the newcomer leaves, scaled to ±1, and negative exactly where the outcome is not STEADY.
    #: A chart draws the edge of a region where this passes through 0, between the points.
    pair_gap: Floats
    #: The same for the winner's lead, which is negative exactly where the outcome is WINNER.
    winner_gap: Floats
    summary: str


def reversal_map(
    analysis: Analysis,
    ranges: NewcomerRanges,
    newcomer: Sequence[float],
    axes: tuple[int, int],
    pair: Sequence[str] = (),
) -> ReversalMap:
    """Move `newcomer` over the ranges of the two criteria in `axes`. With no `pair`, any pair counts.

    Raises:
        SteadyrankError: if the level makes even a coarse map too costly.
    """
    runner = WhatIfRunner(analysis, also=map(analysis.problem.alternatives.index, pair))
    finer = ranges._replace(decimals=tuple(places + 1 for places in ranges.decimals))
    ticks = finer.rounded(ranges.at(np.linspace(0, 1, _points_per_side(runner, ranges))[:, None]))
    across, up = (np.unique(ticks[:, j]) for j in axes)
    rows = np.tile(np.array(newcomer, dtype=float), (len(up), len(across), 1))
    rows[..., axes[0]], rows[..., axes[1]] = across, up[:, None]
    scores = runner.scores_with(runner.scorer.prepare(rows.reshape(-1, len(newcomer))))
    # The runner holds the originals best first.
    watched = np.sort([runner.names.index(name) for name in pair or runner.names])
    before = runner.scorer.score(runner.values, runner.basis).ranks(watched)
    flipped = any_reversal(before, scores.ranks(watched))
    new_winner = flipped & winner_changed(runner.ranks, scores.ranks())
    pair_gap = _signed(-np.diff(scores.total[:, watched]).max(axis=1), flipped)
    lead = scores.total[:, 0] - scores.total[:, 1:].max(axis=1)
    winner_gap = _signed(np.maximum(lead, pair_gap), new_winner)
    outcomes = np.select([new_winner, flipped], [WINNER, PAIR], STEADY)
    shape = len(up), len(across)
    summary = _summary(analysis, pair, float(flipped.mean()))
    return ReversalMap(across, up, outcomes.reshape(shape), pair_gap.reshape(shape), winner_gap.reshape(shape), summary)


def _points_per_side(runner: WhatIfRunner, ranges: NewcomerRanges) -> int:
    """Return how many points each side of the map can have within `_MAX_CELLS`, or refuse the map."""
    count, criteria = runner.values.shape
    settings, level = runner.scorer.settings, runner.guard.level or 0
    rows = count
    # Most rankings sum the virtual rows once. These go through them again for every newcomer.
    if runner.scorer.visits_rows or ranges.low.min() < 0:
        rows += level
    if (settings.method, settings.preference) == ("promethee", "linear"):
        rows += count * (count + min(level, COSTLIEST_LEVEL))
    points = min(_POINTS, math.isqrt(_MAX_CELLS // (rows * criteria)))
    if points < _LEAST_POINTS:
        highest_level = _MAX_CELLS // (_LEAST_POINTS**2 * criteria) - (rows - level)
        raise SteadyrankError(
            f"With these settings every point of the map goes through all {level:,} virtual alternatives, which would "
            f"take too long. It is drawn up to level {highest_level:,}."
        )
    return points


def _signed(gaps: Floats, reversed_here: Bools) -> Floats:
    """Return the gaps scaled to ±1, and negative exactly where `reversed_here`.

    The sign comes from the ranks and not from the gap, since a tie that forms or breaks is a reversal too.
    """
    size = np.abs(gaps) / (np.abs(gaps).max() or 1)
    return np.maximum(size, _LEAST_GAP) * np.where(reversed_here, -1, 1)


def _summary(analysis: Analysis, pair: Sequence[str], share: float) -> str:
    """Return a sentence on the `share` of the map where a pair reverses."""
    if share:
        return f"A newcomer reverses {quoted_list(pair) if pair else 'some pair'} on {percent(share)} of the map."
    if analysis.settings.guard in FROZEN_GUARDS:
        return "A newcomer reverses nothing on this map, as the guard promises."
    return (
        f"A newcomer reverses {quoted_list(pair)} nowhere on this map."
        if pair
        else "A newcomer reverses nothing on this map."
    )
