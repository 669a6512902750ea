"""From scores to ranks, and from two sets of ranks to reversed pairs (the paper's Definition 1)."""

import math
from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, Ints

#: Scores tie when they differ by less than this share of the terms that were summed to make them.
TIE = 1e-12
#: Rankings up to this long are counted rather than sorted, when there are many of them.
_SHORT = 40
_PAIRS_AT_ONCE = 50_000


def rank_scores(scores: Floats, size: Floats) -> Ints:
    """Ranks along the last axis: 1 is best, and ties share a rank (1, 2, 2, 4)."""
    count = scores.shape[-1]
    if count < 2:
        return np.ones(scores.shape, dtype=np.int64)
    if count <= _SHORT and scores.size > _SHORT**2:
        # Many short rankings: counting who is clearly ahead beats sorting, and is right unless some tie.
        raised = scores + TIE * size.max(axis=-1, keepdims=True)
        ahead = (scores[..., :, None] > raised[..., None, :]).view(np.int8).sum(axis=-2, dtype=np.int8)
        if ahead.sum() == scores.size * (count - 1) // 2:
            return np.asarray(ahead + 1, dtype=np.int64)
    flat = np.ascontiguousarray(scores).reshape(-1, count)
    order = np.argsort(-flat, axis=-1) + np.arange(0, flat.size, count)[:, None]
    ordered = flat.ravel()[order]
    drops = ordered[:, :-1] - ordered[:, 1:]
    places = np.broadcast_to(np.arange(1, count + 1), flat.shape)
    if drops.min() <= TIE * size.max():
        noise = TIE * size.ravel()[order]
        apart = np.pad(drops > np.maximum(noise[:, :-1], noise[:, 1:]), ((0, 0), (1, 0)), constant_values=True)
        places = np.maximum.accumulate(places * apart, axis=-1)
    ranks = np.empty(flat.size, dtype=np.int64)
    ranks[order] = places
    return ranks.reshape(scores.shape)


def any_reversal(before: Ints, after: Ints) -> Bools:
    return np.asarray((before != after).any(axis=-1))


def winner_changed(before: Ints, after: Ints) -> Bools:
    return np.asarray(((before == 1) != (after == 1)).any(axis=-1))


def reversed_pairs(before: Ints, after: Ints) -> Bools:
    """Whether each pair reversed, in the order of `np.triu_indices`. For short rankings only."""
    first, second = np.triu_indices(before.shape[-1], 1)
    was, now = (ranks.astype(np.int16) for ranks in (before, after))
    return np.asarray(np.sign(was[..., first] - was[..., second]) != np.sign(now[..., first] - now[..., second]))


class PairCounts(NamedTuple):
    swapped: int
    tie_formed: int
    tie_broken: int
    kendall_tau: float


def count_reversals(before: Ints, after: Ints) -> PairCounts:
    """Count the reversed pairs of two rankings without visiting each pair. The tau is Kendall's tau-b."""
    count = len(before)
    pairs = count * (count - 1) // 2
    tied_before, tied_after, tied_both = map(_tied_pairs, (before, after, before * (count + 1) + after))
    swapped = _inversions(after[np.lexsort((after, before))])
    kept = pairs - tied_before - tied_after + tied_both - swapped
    ordered = (pairs - tied_before) * (pairs - tied_after)
    # Tau is undefined when a ranking is one big tie: then the two either agree in full or say nothing.
    tau = (kept - swapped) / math.sqrt(ordered) if ordered else float(tied_before == tied_after)
    return PairCounts(swapped, tied_after - tied_both, tied_before - tied_both, tau)


def in_reversal(before: Ints, after: Ints) -> Bools:
    """Whether each alternative belongs to at least one reversed pair."""
    marked = np.zeros(len(before), dtype=np.bool_)
    for sign in (1, -1):
        order, reach = _reach(sign * before, sign * after)
        marked[order[reach > 0]] = True
    return marked


def top_reversals(before: Ints, after: Ints, most: int) -> list[tuple[int, int, str]]:
    """Up to `most` reversed pairs with their kinds, from the top of `before` down."""
    order, reach = _reach(before, after)
    was, now = before[order], after[order]
    starts, steps = np.flatnonzero(reach)[:most], np.arange(1, reach.max(initial=1) + 1)
    found: list[tuple[int, int, str]] = []
    batch = max(_PAIRS_AT_ONCE // len(steps), 1)
    for first in range(0, len(starts), batch):
        some = starts[first : first + batch]
        rows, columns = np.nonzero(steps <= reach[some, None])
        i, j = some[rows], some[rows] + steps[columns]
        flips = np.flatnonzero(np.where(was[j] == was[i], now[j] != now[i], now[j] <= now[i]))[: most - len(found)]
        i, j = i[flips], j[flips]
        kinds = np.where(was[j] == was[i], "tie_broken", np.where(now[j] == now[i], "tie_formed", "swapped"))
        found += zip(order[i].tolist(), order[j].tolist(), kinds.tolist(), strict=True)
        if len(found) == most:
            break
    return found


def _reach(before: Ints, after: Ints) -> tuple[Ints, Ints]:
    """The order of `before`, and how many places further down each has its last partner in a reversed pair, or 0."""
    order = np.lexsort((after, before))
    was, now, places = before[order], after[order], np.arange(len(order))
    last_tied = np.searchsorted(was, was, side="right") - 1
    last_level = np.searchsorted(np.minimum.accumulate(now[::-1])[::-1], now, side="right") - 1
    last = np.where(last_level > last_tied, last_level, np.where(now[last_tied] != now, last_tied, places))
    return order, last - places


def _tied_pairs(keys: Ints) -> int:
    counts = np.unique(keys, return_counts=True)[1]
    return int((counts * (counts - 1) // 2).sum())


def _inversions(ranks: Ints) -> int:
    """Pairs that stand in descending order, counted as a merge sort would."""
    count, total, width = len(ranks), 0, 1
    places = np.arange(count)
    while width < count:
        block = places // (2 * width)
        keys = block * (count + 1) + ranks
        right = places // width % 2 == 1
        not_greater = np.searchsorted(np.sort(keys[~right]), keys[right], side="right")
        total += int(((block[right] + 1) * width - not_greater).sum())
        width *= 2
    return total
