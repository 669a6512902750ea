"""Where, over two criteria, a single newcomer reverses a pair or changes the winner."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..engine import any_reversal, winner_changed
from ..model import Analysis, Floats, Ints, Ranges
from ..stress import Probe

STEADY, PAIR, WINNER = range(3)
_STEPS = 31


class ReversalMap(NamedTuple):
    across: Floats
    up: Floats
    #: STEADY, PAIR or WINNER, with a row for each value of `up`.
    outcomes: Ints


def reversal_map(
    analysis: Analysis, ranges: Ranges, newcomer: Sequence[float], axes: tuple[int, int], pair: Sequence[str] = ()
) -> ReversalMap:
    """Move `newcomer` over the ranges of the two criteria in `axes`. With no `pair`, any pair counts."""
    probe = Probe(analysis, also=map(analysis.problem.alternatives.index, pair))
    finer = ranges._replace(decimals=tuple(places + 1 for places in ranges.decimals))
    ticks = finer.rounded(ranges.at(np.linspace(0, 1, _STEPS)[:, None]))
    across, up = (np.unique(ticks[:, j]) for j in axes)
    rows = np.tile(np.array(newcomer, dtype=float), (len(up), len(across), 1))
    rows[..., axes[0]], rows[..., axes[1]] = across, up[:, None]
    scores = probe.scores_with(probe.scorer.prepare(rows.reshape(-1, len(newcomer))))
    watched = np.array([probe.names.index(name) for name in pair or probe.names])
    before = probe.scorer.score(probe.values, probe.basis).ranks(watched)
    flipped = np.where(any_reversal(before, scores.ranks(watched)), PAIR, STEADY)
    outcomes = np.where(winner_changed(probe.ranks, scores.ranks()), WINNER, flipped)
    return ReversalMap(across, up, outcomes.reshape(len(up), len(across)))
