"""Rank acceptability: how often each alternative takes each rank when the weights and evaluations vary."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..decision import ranges_of
from ..model import Ints, shares
from .options import RandomStream, StressOptions, random_generator
from .uncertain import batch_sizes, ranks_within_ranges, uncertain_things
from .what_if import WhatIfRunner, with_positive_costs


def rank_acceptability(runner: WhatIfRunner, options: StressOptions) -> pd.DataFrame:
    """Return the share of draws in which each watched alternative (rows) takes each rank (columns).

    Uncertain cells and weights, if there are any, are drawn within their ranges. Otherwise all of them get noise.
    Tied alternatives all count for the rank that they share.
    """
    batches = (ranks_within_ranges if uncertain_things(runner.context) else _ranks_with_noise)(runner, options)
    count = len(runner.names)
    times_at_rank, draws = np.zeros((count, count)), 0
    for ranks in batches:
        times_at_rank += (ranks[:, :, None] == np.arange(1, count + 1)).sum(axis=0)
        draws += len(ranks)
    index, columns = pd.Index(runner.names, name="alternative"), pd.RangeIndex(1, count + 1, name="rank")
    return pd.DataFrame(times_at_rank / draws, index=index, columns=columns)


def _ranks_with_noise(runner: WhatIfRunner, options: StressOptions) -> Iterator[Ints]:
    """Yield batches of ranks, of shape (draws, watched).

    With each u drawn evenly from −1 to 1, a value moves by u·value_noise·range. The weights that follow from the moved
    values are each multiplied by 1 + u·weight_noise, and scaled to sum to 1.
    """
    problem, scorer = runner.analysis.problem, runner.scorer
    ranges, limits = ranges_of(problem), ranges_of(problem, options.value_noise)
    random = random_generator(options, RandomStream.NOISE)
    for draws in runner.with_progress("Adding noise", batch_sizes(runner.context, options.draws)):
        noise = random.uniform(-1, 1, (draws, len(runner.names) + 1, len(problem.criteria)))
        for_weights, for_values = noise[:, 0], noise[:, 1:]
        moved = problem.values[runner.watched] + for_values * options.value_noise * (ranges.high - ranges.low)
        rows = scorer.prepare(with_positive_costs(runner.context, np.clip(moved, limits.low, limits.high)))
        basis = runner.basis_replacing_watched(rows)
        weights = shares(basis.weights * (1 + options.weight_noise * for_weights))
        yield scorer.score(rows, basis._replace(weights=weights)).ranks()
