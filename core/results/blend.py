"""The ranking as the blend goes from entropy weights alone to the user's own alone."""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..decision import Analysis
from ..model import listed, quoted_list, shares
from .context import ScoringContext

#: With more runs of one winner than this, the sentence names only the first and the last.
_MAX_RUNS = 5


class BlendSweep(NamedTuple):
    #: Each alternative's rank after any changes, with the columns `0%`, `10%`, … `100%`.
    ranks: pd.DataFrame
    #: Who is first at which blend, in steps of 1%.
    sentence: str


def blend_sweep(analysis: Analysis) -> BlendSweep:
    """Rank under the weights b·stated + (1 − b)·entropy, for b from 0 to 1. See "A blend" in docs/weights.md.

    The analysis must have stated weights, but they need not be in use.
    """
    context = ScoringContext(analysis.using(weights="given", blend=0))
    alternatives, scorer = context.after, context.scorer
    basis = context.basis(alternatives, context.guard)
    entropy_weights = basis.weights
    stated_weights = replace(scorer, settings=replace(scorer.settings, blend=None)).weights(basis.scales)
    columns, winners = {}, []
    for percentage in range(101):
        blend = percentage / 100
        weights = shares(blend * stated_weights + (1 - blend) * entropy_weights)
        scores = scorer.score(alternatives.values, basis._replace(weights=weights))
        winners.append([alternatives.names[i] for i in np.flatnonzero(scores.leaders())])
        if percentage % 10 == 0:
            columns[f"{percentage}%"] = scores.ranks()
    ranks = pd.DataFrame(columns, index=pd.Index(alternatives.names, name="alternative"))
    return BlendSweep(ranks.sort_values("100%", kind="stable"), _sentence(winners))


def _sentence(winners: list[list[str]]) -> str:
    """Return who is first over which range of blends, given the winners at each percentage from 0 to 100."""
    runs = []
    for names, group in groupby(range(len(winners)), key=lambda percentage: winners[percentage]):
        percentages = list(group)
        who = quoted_list(names, 3) + (" together" if len(names) > 1 else "")
        if len(percentages) == len(winners):
            return f"First place goes to {who} at every blend from 0% to 100%."
        first, last = percentages[0], percentages[-1]
        runs.append(f"to {who} at {first}%" if first == last else f"to {who} from {first}% to {last}%")
    if len(runs) > _MAX_RUNS:
        return f"First place changes hands {len(runs) - 1} times: it goes {runs[0]}, and {runs[-1]}."
    return f"By the share of your own weights, first place goes {listed(runs)}."
