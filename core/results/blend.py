"""The ranking as the blend goes from entropy weights alone to the user's own alone."""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..decision import Analysis
from ..model import listed, quoted_list, shares
from .context import ScoringContext

_MAX_STRETCHES = 5


class BlendSweep(NamedTuple):
    #: Each alternative's rank after any changes, with a column for every tenth: `0%` to `100%`.
    ranks: pd.DataFrame
    #: Who is first, at every hundredth.
    sentence: str


def blend_sweep(analysis: Analysis) -> BlendSweep:
    """For an analysis that has weights of the user's own, whether or not they are in use."""
    context = ScoringContext(analysis.using(weights="given", blend=0))
    field, scorer = context.after, context.scorer
    basis = context.basis(field, context.guard)
    own = replace(scorer, settings=replace(scorer.settings, blend=None)).weights(basis.scales)
    columns, leaders = {}, []
    for share in range(101):
        weights = shares(share / 100 * own + (1 - share / 100) * basis.weights)
        scores = scorer.score(field.values, basis._replace(weights=weights))
        leaders.append(tuple(np.flatnonzero(scores.leaders()).tolist()))
        if share % 10 == 0:
            columns[f"{share}%"] = scores.ranks()
    ranks = pd.DataFrame(columns, index=pd.Index(field.names, name="alternative"))
    return BlendSweep(ranks.sort_values("100%", kind="stable"), _sentence(leaders, field.names))


def _sentence(leaders: list[tuple[int, ...]], names: tuple[str, ...]) -> str:
    stretches = []
    for places, group in groupby(range(len(leaders)), key=leaders.__getitem__):
        first, *rest = group
        who = quoted_list((names[i] for i in places), 3) + (" together" if len(places) > 1 else "")
        if len(rest) + 1 == len(leaders):
            return f"First place goes to {who} at every blend from 0% to 100%."
        stretches.append(f"to {who} from {first}% to {rest[-1]}%" if rest else f"to {who} at {first}%")
    if len(stretches) > _MAX_STRETCHES:
        return f"First place changes hands {len(stretches) - 1} times: it goes {stretches[0]}, and {stretches[-1]}."
    return f"By the share of your own weights, first place goes {listed(stretches)}."
