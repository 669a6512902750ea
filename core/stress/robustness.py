"""How far the winner depends on the weights, the formula and the exact evaluations."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..model import Bools, Floats, SteadyrankError, listed, ranges_of, shares
from ..results import Stage, every_variant
from .options import StressOptions
from .probe import Probe

THETAS = (0.5, 1.0, 1.5, 2.25, 3.0, 5.0)
MAX_CRITERIA = 40
_CONTENDER_CELLS = 50_000
#: Weights are first tried at every half percent, and ever closer to 0 and 1, where TODIM is most sensitive.
_NEAR_END = np.geomspace(1e-7, 5e-3, 30, endpoint=False)
_SCAN = np.concatenate([_NEAR_END, np.arange(1, 200) / 200, 1 - _NEAR_END[::-1]])


def contenders(probe: Probe) -> int:
    """How many of the best alternatives may take the lead as a weight moves."""
    return min(len(probe.order), max(len(probe.names), _CONTENDER_CELLS // probe.values.shape[1]))


def weight_ranges(probe: Probe) -> pd.DataFrame:
    """For each criterion, the stretch of weight around today's over which the winner holds.

    The other weights keep their proportions. `below` and `above` name who wins just outside the stretch,
    and are empty where it reaches 0 or 1.
    """
    places = probe.order[: contenders(probe)]
    values, weights = probe.stage.before.values[places], probe.basis.weights
    holders = probe.scorer.score(values, probe.basis).leaders()

    def leaders(j: int, tried: Floats) -> Bools:
        own = np.arange(len(weights)) == j
        others = weights * ~own if (weights * ~own).any() else 1.0 * ~own
        mixes = shares(np.outer(tried, own) + np.outer(1 - tried, shares(others)))
        parts = np.array_split(mixes, 1 + len(mixes) * max(values.size, probe.cells_each) // 2_000_000)
        scores = (probe.scorer.score(values, probe.basis._replace(weights=part)) for part in parts if len(part))
        return np.concatenate([part.leaders() for part in scores])

    def edge(j: int, outwards: Floats, end: float) -> tuple[float, str]:
        inside, usurpers = weights[j], ""
        for _ in range(7 if len(outwards) else 0):
            found = leaders(j, outwards)
            lost = np.flatnonzero((found != holders).any(axis=1))
            if not len(lost):
                break
            inside = outwards[lost[0] - 1] if lost[0] else inside
            usurpers = listed((probe.stage.before.names[i] for i in places[found[lost[0]]]), 3)
            outwards = np.linspace(inside, outwards[lost[0]], 17)[1:]
        return (float(inside), usurpers) if usurpers else (end, "")

    rows = {}
    for j in np.sort(np.argsort(-weights, kind="stable")[:MAX_CRITERIA]):
        low, below = edge(j, _SCAN[weights[j] > _SCAN][::-1], 0.0)
        high, above = edge(j, _SCAN[weights[j] < _SCAN], 1.0)
        rows[probe.analysis.problem.criteria[j]] = weights[j], low, high, below, above
    table = pd.DataFrame.from_dict(rows, orient="index", columns=["weight", "low", "high", "below", "above"])
    return table.rename_axis("criterion")


def winners_by_variant(probe: Probe) -> pd.DataFrame:
    """TODIM's winner for each variant (rows) and loss factor (columns). A variant that refuses is left out."""
    rows = {}
    for variant, settings in every_variant(probe.scorer.settings).items():
        try:
            stage = Stage(replace(probe.analysis, settings=settings))
        except SteadyrankError:
            continue
        basis = stage.basis(stage.before, stage.guard)
        models = (replace(stage.scorer, settings=replace(settings, theta=theta)) for theta in THETAS)
        leaders = (scorer.score(stage.before.values, basis).leaders() for scorer in models)
        rows[variant] = [listed((stage.before.names[i] for i in np.flatnonzero(mask)), 3) for mask in leaders]
    return pd.DataFrame.from_dict(rows, orient="index", columns=list(THETAS)).rename_axis("variant")


def acceptability(probe: Probe, options: StressOptions) -> pd.DataFrame:
    """How often each watched alternative takes each rank under uncertain weights and noisy evaluations.

    Tied alternatives all count for the rank that they share.
    """
    problem, scorer, count = probe.analysis.problem, probe.scorer, len(probe.names)
    ranges, limits = ranges_of(problem), ranges_of(problem, options.value_noise)
    # Noisy values must each meet every unwatched row, which nothing can remember for them.
    draws = min(probe.affordable(options.draws), max(100, 2_000_000 // problem.values.size))
    noise = np.random.default_rng([options.seed, 3]).uniform(-1, 1, (draws, count + 1, len(problem.criteria)))
    taken = np.zeros((count, count))
    for chunk in probe.in_chunks(noise):
        moved = problem.values[probe.places] + chunk[:, 1:] * options.value_noise * (ranges.high - ranges.low)
        rows = scorer.prepare(np.clip(moved, limits.low, limits.high))
        basis = probe.basis_instead(rows)
        weights = shares(basis.weights * (1 + options.weight_noise * chunk[:, 0]))
        ranks = scorer.score(rows, basis._replace(weights=weights)).ranks()
        taken += (ranks[:, :, None] == np.arange(1, count + 1)).sum(axis=0)
    index, columns = pd.Index(probe.names, name="alternative"), pd.RangeIndex(1, count + 1, name="rank")
    return pd.DataFrame(taken / draws, index=index, columns=columns)
