"""How far the winner depends on the weights, the formula and the exact evaluations."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ..decision import ranges_of, value_ranges_of
from ..model import Bools, Floats, Ints, SteadyrankError, listed, shares
from ..results import ScoringContext, every_variant
from .options import StressOptions
from .uncertain import batch_sizes, drawn_ranks
from .what_if import WhatIfRunner, usable

THETAS = (0.5, 1.0, 1.5, 2.25, 3.0, 5.0)
MAX_CRITERIA = 40
_CONTENDER_CELLS = 50_000
#: In cells times the method's pace, for one weight tried on every criterion.
_FINE_SCAN_WORK = 8_000_000
#: What makes a method slower than this is not worked out again when only the weights move.
_SLOWEST_PACE = 20
_SCAN_CELLS_AT_ONCE = 1_000_000
#: Weights are first tried at every half percent, and ever closer to 0 and 1, where TODIM is most sensitive.
_NEAR_END = np.geomspace(1e-7, 5e-3, 30, endpoint=False)
_SCAN = np.concatenate([_NEAR_END, np.arange(1, 200) / 200, 1 - _NEAR_END[::-1]])


def contenders(runner: WhatIfRunner) -> int:
    """How many of the best alternatives may take the lead as a weight moves."""
    return min(len(runner.order), max(len(runner.names), _CONTENDER_CELLS // runner.values.shape[1]))


def scans_coarsely(runner: WhatIfRunner) -> bool:
    """Whether each weight tried is so costly that they are tried at every 5%."""
    criteria, pace = len(runner.scorer.cost), min(runner.scorer.method.pace(runner.scorer.settings), _SLOWEST_PACE)
    return contenders(runner) * criteria * min(criteria, MAX_CRITERIA) * pace > _FINE_SCAN_WORK


def weight_ranges(runner: WhatIfRunner) -> pd.DataFrame:
    """For each criterion, the stretch of weight around today's over which the winner holds.

    The other weights keep their proportions. `below` and `above` name who wins just outside the stretch,
    and are empty where it reaches 0 or 1.
    """
    places = runner.order[: contenders(runner)]
    values, weights = runner.context.before.block.take(places), runner.basis.weights
    holders = runner.scorer.score(values, runner.basis).leaders()
    # An edge is narrowed down in some rounds, each of which cuts its stretch into some pieces.
    scan, rounds, pieces = (_SCAN[9::10], 16, 2) if scans_coarsely(runner) else (_SCAN, 7, 16)
    step = max(1, _SCAN_CELLS_AT_ONCE // max(values.size, runner.cells_each * runner.scorer.visits_rows))

    def leaders(j: int, outwards: Floats) -> Iterator[tuple[Floats, Bools]]:
        """Some weights at a time with who then leads, so that the scan can stop at the first new winner."""
        own = np.arange(len(weights)) == j
        others = weights * ~own if (weights * ~own).any() else 1.0 * ~own
        for start in range(0, len(outwards), step):
            tried = outwards[start : start + step]
            mixes = shares(np.outer(tried, own) + np.outer(1 - tried, shares(others)))
            yield tried, runner.scorer.score(values, runner.basis._replace(weights=mixes)).leaders()

    def edge(j: int, outwards: Floats, end: float) -> tuple[float, str]:
        inside, outside, usurpers = weights[j], end, ""
        for _ in range(rounds):
            for tried, found in leaders(j, outwards):
                lost = np.flatnonzero((found != holders).any(axis=1))
                held = tried[: lost[0]] if len(lost) else tried
                inside = held[-1] if len(held) else inside
                if len(lost):
                    outside = tried[lost[0]]
                    usurpers = listed((runner.context.before.names[i] for i in places[found[lost[0]]]), 3)
                    break
            if not usurpers:
                return end, ""
            outwards = np.linspace(inside, outside, pieces + 1)[1:-1]
        return float(inside), usurpers

    rows = {}
    for j in runner.tracked("Moving each weight", sorted(np.argsort(-weights, kind="stable")[:MAX_CRITERIA])):
        low, below = edge(j, scan[weights[j] > scan][::-1], 0.0)
        high, above = edge(j, scan[weights[j] < scan], 1.0)
        rows[runner.analysis.problem.criteria[j]] = weights[j], low, high, below, above
    table = pd.DataFrame.from_dict(rows, orient="index", columns=["weight", "low", "high", "below", "above"])
    return table.rename_axis("criterion")


def winners_by_variant(runner: WhatIfRunner) -> pd.DataFrame:
    """TODIM's winner for each variant (rows) and loss factor (columns). A variant that refuses is left out."""
    rows = {}
    for variant, settings in every_variant(runner.scorer.settings).items():
        try:
            context = ScoringContext(replace(runner.analysis, settings=settings))
        except SteadyrankError:
            continue
        scorer = context.scorer
        # Variants that take the values as they are share the costly sums.
        if np.array_equal(scorer.inverted, runner.scorer.inverted):
            context = runner.context
        basis = scorer.basis(context.reference_builder.reference(context.guard, context.before.block))
        models = (replace(scorer, settings=replace(settings, theta=theta)) for theta in THETAS)
        leaders = (model.score(context.before.values, basis).leaders() for model in models)
        rows[variant] = [listed((context.before.names[i] for i in np.flatnonzero(mask)), 3) for mask in leaders]
    return pd.DataFrame.from_dict(rows, orient="index", columns=list(THETAS)).rename_axis("variant")


def acceptability(runner: WhatIfRunner, options: StressOptions) -> pd.DataFrame:
    """How often each watched alternative takes each rank. Tied alternatives all count for the rank that they share.

    Uncertain cells, if there are any, are drawn within their ranges. Otherwise weights and evaluations get noise.
    """
    count, spreads = len(runner.names), value_ranges_of(runner.analysis.problem)
    batches = drawn_ranks(runner, spreads, options) if spreads else _noisy_ranks(runner, options)
    taken, draws = np.zeros((count, count)), 0
    for ranks in batches:
        taken += (ranks[:, :, None] == np.arange(1, count + 1)).sum(axis=0)
        draws += len(ranks)
    index, columns = pd.Index(runner.names, name="alternative"), pd.RangeIndex(1, count + 1, name="rank")
    return pd.DataFrame(taken / draws, index=index, columns=columns)


def _noisy_ranks(runner: WhatIfRunner, options: StressOptions) -> Iterator[Ints]:
    problem, scorer = runner.analysis.problem, runner.scorer
    ranges, limits = ranges_of(problem), ranges_of(problem, options.value_noise)
    random = np.random.default_rng([options.seed, 3])
    for size in runner.tracked("Adding noise", batch_sizes(runner.context, options.draws)):
        noise = random.uniform(-1, 1, (size, len(runner.names) + 1, len(problem.criteria)))
        moved = problem.values[runner.places] + noise[:, 1:] * options.value_noise * (ranges.high - ranges.low)
        rows = scorer.prepare(usable(runner.context, np.clip(moved, limits.low, limits.high)))
        basis = runner.basis_instead(rows)
        weights = shares(basis.weights * (1 + options.weight_noise * noise[:, 0]))
        yield scorer.score(rows, basis._replace(weights=weights)).ranks()
