"""How far each weight can move before the winner changes. See "Weights and data" in `docs/stress-test.md`."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..model import Bools, Floats, listed, shares
from .what_if import WhatIfRunner

#: Only this many criteria, the heaviest, get a range.
MAX_CRITERIA = 40
#: A new winner is looked for among as many of the best alternatives as have this many cells.
_CONTENDER_CELLS = 50_000
#: The most work for the fine scan: the cells read to try one weight on every criterion, times the time for each.
_MAX_FINE_SCAN_WORK = 8_000_000
#: A method's time counts up to this. What makes one slower still is not worked out again when only the weights move.
_MAX_NANOSECONDS_PER_CELL = 20
_CELLS_AT_ONCE = 1_000_000


class _Grid(NamedTuple):
    """The weights that are tried first, and how an end of the range is then narrowed down."""

    weights: Floats
    #: Each round after the first cuts the stretch that holds the end into this many pieces.
    pieces: int
    rounds: int


#: The fine grid has every half percent, and comes ever closer to 0 and 1, where TODIM is most sensitive.
_NEAR_ZERO = np.geomspace(1e-7, 5e-3, 30, endpoint=False)
_FINE = _Grid(np.concatenate([_NEAR_ZERO, np.arange(1, 200) / 200, 1 - _NEAR_ZERO[::-1]]), pieces=16, rounds=7)
#: The coarse grid has every tenth of those weights, which makes steps of 5%.
_COARSE = _Grid(_FINE.weights[9::10], pieces=2, rounds=16)


def contender_count(runner: WhatIfRunner) -> int:
    """Return how many of the best alternatives may take the lead as a weight moves."""
    affordable = _CONTENDER_CELLS // len(runner.scorer.cost)
    return min(len(runner.order), max(len(runner.names), affordable))


def scans_coarsely(runner: WhatIfRunner) -> bool:
    """Return whether each weight tried is so costly that they are tried at every 5%."""
    criteria = len(runner.scorer.cost)
    nanoseconds = min(runner.scorer.method.nanoseconds_per_cell(runner.scorer.settings), _MAX_NANOSECONDS_PER_CELL)
    return contender_count(runner) * criteria * min(criteria, MAX_CRITERIA) * nanoseconds > _MAX_FINE_SCAN_WORK


def weight_ranges(runner: WhatIfRunner) -> pd.DataFrame:
    """Return, for each criterion, the stretch of weight around today's over which the winner holds.

    The other weights keep their proportions. `below` and `above` name who wins just outside the stretch,
    and are empty where it reaches 0 or 1.
    """
    scan, weights = _WeightScan(runner), runner.basis.weights
    heaviest = sorted(np.argsort(-weights, kind="stable")[:MAX_CRITERIA])
    rows = {}
    for j in runner.with_progress("Moving each weight", heaviest):
        low, below = scan.end_of_range(j, towards=0.0)
        high, above = scan.end_of_range(j, towards=1.0)
        rows[runner.analysis.problem.criteria[j]] = weights[j], low, high, below, above
    table = pd.DataFrame.from_dict(rows, orient="index", columns=["weight", "low", "high", "below", "above"])
    return table.rename_axis("criterion")


class _WeightScan:
    """Scores the contenders while one criterion's weight moves away from today's."""

    def __init__(self, runner: WhatIfRunner) -> None:
        self._runner = runner
        self._grid = _COARSE if scans_coarsely(runner) else _FINE
        self._contenders = runner.order[: contender_count(runner)]
        self._values = runner.context.before.block.take(self._contenders)
        self._wins_today = runner.scorer.score(self._values, runner.basis).leaders()
        cells_per_weight = self._values.size
        if runner.scorer.visits_rows:
            cells_per_weight = max(cells_per_weight, runner.cells_per_what_if)
        self._batch_size = max(1, _CELLS_AT_ONCE // cells_per_weight)

    def end_of_range(self, criterion: int, towards: float) -> tuple[float, str]:
        """Return the last weight on the way to 0 or 1 at which the winner holds, and who wins beyond it, if anybody."""
        today, grid = self._runner.basis.weights[criterion], self._grid
        trials = grid.weights[grid.weights > today] if towards > 0 else grid.weights[grid.weights < today][::-1]
        last_held, first_lost, new_winners = today, towards, ""
        for _ in range(grid.rounds):
            for weights, wins in self._winners_in_batches(criterion, trials):
                lost = np.flatnonzero((wins != self._wins_today).any(axis=1))
                held = weights[: lost[0]] if len(lost) else weights
                if len(held):
                    last_held = held[-1]
                if len(lost):
                    first_lost, new_winners = weights[lost[0]], self._names(wins[lost[0]])
                    break
            if not new_winners:
                return towards, ""
            trials = np.linspace(last_held, first_lost, grid.pieces + 1)[1:-1]
        return float(last_held), new_winners

    def _winners_in_batches(self, criterion: int, trials: Floats) -> Iterator[tuple[Floats, Bools]]:
        """Yield some of the `trials` at a time, with who wins at each, of shape (trials, contenders)."""
        basis = self._runner.basis
        is_moved = np.arange(len(basis.weights)) == criterion
        others = basis.weights * ~is_moved
        if not others.any():
            # This criterion has all the weight today, so the others share equally what it gives up.
            others = 1.0 * ~is_moved
        for start in range(0, len(trials), self._batch_size):
            batch = trials[start : start + self._batch_size]
            weights = shares(np.outer(batch, is_moved) + np.outer(1 - batch, shares(others)))
            yield batch, self._runner.scorer.score(self._values, basis._replace(weights=weights)).leaders()

    def _names(self, wins: Bools) -> str:
        return listed((self._runner.context.before.names[i] for i in self._contenders[wins]), 3)
