"""Where, over two criteria, a single newcomer reverses a pair or changes the winner."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, NewcomerRanges
from ..engine import FROZEN_GUARDS, any_reversal, winner_changed
from ..model import Bools, Floats, Ints, SteadyrankError, percent, quoted_list
from ..stress import WhatIfRunner

STEADY, PAIR, WINNER = range(3)
#: Points along each side. A map that is costly gets fewer, and one that cannot have the least is refused.
_STEPS, _LEAST_STEPS = 61, 15
#: The work allowed, in cells visited. It keeps a map to a fraction of a second.
_MAX_CELLS = 6_000_000


class ReversalMap(NamedTuple):
    """Each array but the first two has a row for each value of `up`."""

    across: Floats
    up: Floats
    #: STEADY, PAIR or WINNER. Where the watched pair holds it is STEADY, whoever wins.
    outcomes: Ints
    #: The least score gap that the newcomer leaves. It is below 0 just where the outcome is PAIR or WINNER, or
    #: for the second just where it is WINNER, and so places a region's edge between the points.
    pair_gap: Floats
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
    probe = WhatIfRunner(analysis, also=map(analysis.problem.alternatives.index, pair))
    finer = ranges._replace(decimals=tuple(places + 1 for places in ranges.decimals))
    ticks = finer.rounded(ranges.at(np.linspace(0, 1, _steps(probe, ranges))[:, None]))
    across, up = (np.unique(ticks[:, j]) for j in axes)
    rows = np.tile(np.array(newcomer, dtype=float), (len(up), len(across), 1))
    rows[..., axes[0]], rows[..., axes[1]] = across, up[:, None]
    scores = probe.scores_with(probe.scorer.prepare(rows.reshape(-1, len(newcomer))))
    # The probe holds the originals best first.
    watched = np.sort([probe.names.index(name) for name in pair or probe.names])
    before = probe.scorer.score(probe.values, probe.basis).ranks(watched)
    flipped = any_reversal(before, scores.ranks(watched))
    unseated = flipped & winner_changed(probe.ranks, scores.ranks())
    pair_gap = _signed(-np.diff(scores.total[:, watched]).max(axis=1), flipped)
    lead = scores.total[:, 0] - scores.total[:, 1:].max(axis=1)
    winner_gap = _signed(np.maximum(lead, pair_gap), unseated)
    outcomes = np.select([unseated, flipped], [WINNER, PAIR], STEADY)
    shape = len(up), len(across)
    summary = _summary(analysis, pair, float(flipped.mean()))
    return ReversalMap(across, up, outcomes.reshape(shape), pair_gap.reshape(shape), winner_gap.reshape(shape), summary)


def _steps(probe: WhatIfRunner, ranges: NewcomerRanges) -> int:
    count, criteria = probe.values.shape
    settings, level = probe.scorer.settings, probe.guard.level or 0
    rows = count
    # Most rankings sum the virtual rows once. These go through them again for every newcomer.
    if probe.scorer.visits_rows or ranges.low.min() < 0:
        rows += level
    if (settings.method, settings.preference) == ("promethee", "linear"):
        rows += count * (count + min(level, 40))
    steps = min(_STEPS, math.isqrt(_MAX_CELLS // (rows * criteria)))
    if steps < _LEAST_STEPS:
        enough = _MAX_CELLS // (_LEAST_STEPS**2 * criteria) - (rows - level)
        raise SteadyrankError(
            f"With these settings every point of the map goes through all {level:,} virtual alternatives, which would "
            f"take too long. It is drawn up to level {enough:,}."
        )
    return steps


def _signed(gaps: Floats, reversed_here: Bools) -> Floats:
    """Ranks have the last word on a gap's sign, since a tie that forms or breaks is a reversal too."""
    size = np.abs(gaps) / (np.abs(gaps).max() or 1)
    return np.maximum(size, 1e-6) * np.where(reversed_here, -1, 1)


def _summary(analysis: Analysis, pair: Sequence[str], share: float) -> str:
    if share:
        return f"A newcomer reverses {quoted_list(pair) if pair else 'some pair'} on {percent(share)} of the map."
    if analysis.settings.guard in FROZEN_GUARDS:
        return "A newcomer reverses nothing on this map, as the guard promises."
    return (
        f"A newcomer reverses {quoted_list(pair)} nowhere on this map."
        if pair
        else "A newcomer reverses nothing on this map."
    )
