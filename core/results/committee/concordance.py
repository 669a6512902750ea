"""How far several rankings agree, also when each covers only some of the alternatives.

See "What the results say" in docs/committees.md.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ...model import Floats

#: Two people are compared if both have ranked this many alternatives. The order of two is a coin's toss.
_LEAST_SHARED = 3
#: Each person is compared with at most this many of those after them, which keeps the work in step with their number.
_MAX_PARTNERS = 50


class Concordance(NamedTuple):
    #: Kendall's W, from 0 to 1.
    w: float
    #: The mean of Spearman's correlation between two people, which unlike W is 0 for unrelated rankings.
    correlation: float


def concordance(ranks: Floats) -> Concordance | None:
    """Return the agreement of `ranks` (people, alternatives), with NaN where a person has not ranked an alternative.

    Return None if the rankings overlap too little, or if each of them is one big tie.
    """
    if np.isnan(ranks).any():
        return _on_shared_alternatives(ranks)
    w, count = kendall_w(ranks), len(ranks)
    return None if w is None else Concordance(w, (count * w - 1) / (count - 1))


def kendall_w(ranks: Floats) -> float | None:
    """Return Kendall's W of rankings of shape (people, alternatives), or None if each of them is one big tie.

    W = Σ_i (Σ_p d_pi)² / (m · Σ_p Σ_i d_pi²) for m people, where d_pi is person p's rank of alternative i less the
    mean rank. Tied alternatives share their mean rank, which makes this the usual formula with its correction for ties.
    """
    deviations = _deviations(ranks)
    full_agreement = len(deviations) * (deviations**2).sum()
    return float((deviations.sum(axis=0) ** 2).sum() / full_agreement) if full_agreement else None


def _on_shared_alternatives(ranks: Floats) -> Concordance | None:
    """Return the agreement from each two people's ranks among just the alternatives that both have.

    With ρ the mean of their correlations, each weighted by one less than the alternatives shared, and k the mean
    number of people who are compared on an alternative, W = (1 + (k − 1)·ρ) / k. At least half of the people and half
    of the alternatives must take part.
    """
    is_ranked = ~np.isnan(ranks)
    shared_counts = np.triu(is_ranked.astype(np.float32) @ is_ranked.T.astype(np.float32), 1)
    is_compared = np.zeros_like(is_ranked)
    total = weight = 0.0
    for person, counts in enumerate(shared_counts):
        partners, own = np.flatnonzero(counts >= _LEAST_SHARED)[:_MAX_PARTNERS], np.flatnonzero(is_ranked[person])
        if not len(partners):
            continue
        cells = np.ix_(partners, own)
        is_shared = is_ranked[cells]
        mine, theirs = _deviations(np.where(is_shared, ranks[person, own], np.nan)), _deviations(ranks[cells])
        # The mean of the two spreads corrects for ties as `kendall_w` does.
        spreads = (mine**2 + theirs**2).sum(axis=1) / 2
        weights = (is_shared.sum(axis=1) - 1) * (spreads > 0)
        total += float(weights @ ((mine * theirs).sum(axis=1) / np.where(spreads > 0, spreads, 1)))
        weight += float(weights.sum())
        is_compared[cells] |= is_shared
        is_compared[person, own] |= is_shared.any(axis=0)
    people, alternatives = is_compared.any(axis=1), is_compared.any(axis=0)
    if not weight or 2 * people.sum() < len(ranks) or 2 * alternatives.sum() < is_ranked.any(axis=0).sum():
        return None
    correlation, judges = total / weight, float(is_compared.sum() / alternatives.sum())
    return Concordance(max((1 + (judges - 1) * correlation) / judges, 0.0), correlation)


def _deviations(ranks: Floats) -> Floats:
    """Return each row's mean ranks among its own entries, less the middle rank, with 0 in place of NaN."""
    middles = ((~np.isnan(ranks)).sum(axis=1, keepdims=True) + 1) / 2
    return np.asarray(np.nan_to_num(pd.DataFrame(ranks).rank(axis=1).to_numpy() - middles))
