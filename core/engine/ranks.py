"""From scores to ranks, and from two sets of ranks to reversed pairs (the paper's Definition 1)."""

import math
from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, Ints

#: Scores tie when they differ by less than this share of the terms that were summed to make them.
TIE = 1e-12
#: Rankings up to this long are counted rather than sorted, when there are many of them.
_SHORT = 40
#: The most pairs that `top_reversals` examines in one pass.
_PAIRS_AT_ONCE = 50_000


def rank_scores(scores: Floats, size: Floats) -> Ints:
    """Return ranks along the last axis: 1 is best, and ties share a rank (1, 2, 2, 4).

    `size` has the shape of `scores`, and is the magnitude of the terms behind each. See `TIE`.
    """
    count = scores.shape[-1]
    if count < 2:
        return np.ones(scores.shape, dtype=np.int64)
    many_short_rankings = count <= _SHORT and scores.size > _SHORT**2
    if many_short_rankings:
        # Counting who is clearly ahead is quicker than sorting, and is right unless some scores tie.
        raised = scores + TIE * size.max(axis=-1, keepdims=True)
        ahead = (scores[..., :, None] > raised[..., None, :]).view(np.int8).sum(axis=-2, dtype=np.int8)
        no_ties = ahead.sum() == scores.size * (count - 1) // 2
        if no_ties:
            return np.asarray(ahead + 1, dtype=np.int64)
    return _ranks_by_sorting(scores, size)


def _ranks_by_sorting(scores: Floats, size: Floats) -> Ints:
    """Return the ranks along the last axis, from 1. Scores within `TIE` times their `size` share a rank."""
    count = scores.shape[-1]
    flat = np.ascontiguousarray(scores).reshape(-1, count)
    # Each ranking from best to worst, as places in the flattened array.
    order = np.argsort(-flat, axis=-1) + np.arange(0, flat.size, count)[:, None]
    ordered = flat.ravel()[order]
    drops = ordered[:, :-1] - ordered[:, 1:]
    places = np.broadcast_to(np.arange(1, count + 1), flat.shape)
    if drops.min() <= TIE * size.max():
        # A score within rounding of the one above it takes that one's rank.
        noise = TIE * size.ravel()[order]
        apart = np.pad(drops > np.maximum(noise[:, :-1], noise[:, 1:]), ((0, 0), (1, 0)), constant_values=True)
        places = np.maximum.accumulate(places * apart, axis=-1)
    ranks = np.empty(flat.size, dtype=np.int64)
    ranks[order] = places
    return ranks.reshape(scores.shape)


def any_reversal(before: Ints, after: Ints) -> Bools:
    """Return whether any pair reversed between two rankings of the same alternatives, along the last axis."""
    return np.asarray((before != after).any(axis=-1))


def winner_changed(before: Ints, after: Ints) -> Bools:
    """Return whether the set of alternatives in first place differs, along the last axis."""
    return np.asarray(((before == 1) != (after == 1)).any(axis=-1))


def reversed_pairs(before: Ints, after: Ints) -> Bools:
    """Return whether each pair reversed, in the order of `np.triu_indices`. Use it for short rankings only."""
    first, second = np.triu_indices(before.shape[-1], 1)
    was, now = (ranks.astype(np.int16) for ranks in (before, after))
    return np.asarray(np.sign(was[..., first] - was[..., second]) != np.sign(now[..., first] - now[..., second]))


class PairCounts(NamedTuple):
    """The number of reversed pairs of each kind, and Kendall's tau-b of the two rankings."""

    swapped: int
    tie_formed: int
    tie_broken: int
    kendall_tau: float


def count_reversals(before: Ints, after: Ints) -> PairCounts:
    """Count the reversed pairs of two rankings without visiting each pair.

    Tau-b is (pairs kept in order − pairs swapped) / √(untied pairs before × untied pairs after).
    """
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
    """Return whether each alternative belongs to at least one reversed pair."""
    marked = np.zeros(len(before), dtype=np.bool_)
    for sign in (1, -1):
        order, distances = _distances_to_last_partner(sign * before, sign * after)
        marked[order[distances > 0]] = True
    return marked


def top_reversals(before: Ints, after: Ints, most: int) -> list[tuple[int, int, str]]:
    """Return up to `most` reversed pairs as (place, place, kind), from the top of `before` down."""
    order, distances = _distances_to_last_partner(before, after)
    was, now = before[order], after[order]
    starts, steps = np.flatnonzero(distances)[:most], np.arange(1, distances.max(initial=1) + 1)
    found: list[tuple[int, int, str]] = []
    batch = max(_PAIRS_AT_ONCE // len(steps), 1)
    for first in range(0, len(starts), batch):
        some = starts[first : first + batch]
        rows, columns = np.nonzero(steps <= distances[some, None])
        i, j = some[rows], some[rows] + steps[columns]
        is_reversed = np.where(was[j] == was[i], now[j] != now[i], now[j] <= now[i])
        flips = np.flatnonzero(is_reversed)[: most - len(found)]
        i, j = i[flips], j[flips]
        kinds = np.where(was[j] == was[i], "tie_broken", np.where(now[j] == now[i], "tie_formed", "swapped"))
        found += zip(order[i].tolist(), order[j].tolist(), kinds.tolist(), strict=True)
        if len(found) == most:
            break
    return found


def _distances_to_last_partner(before: Ints, after: Ints) -> tuple[Ints, Ints]:
    """Return the alternatives in the order of `before`, and a distance for each of them.

    It says how far down that order the last alternative stands that forms a reversed pair with it, and is 0 if none.
    """
    order = np.lexsort((after, before))
    was, now, places = before[order], after[order], np.arange(len(order))
    # For each alternative: the last one that it was tied with, and the last one that is now level with it or ahead.
    last_tied = np.searchsorted(was, was, side="right") - 1
    last_not_behind = np.searchsorted(np.minimum.accumulate(now[::-1])[::-1], now, side="right") - 1
    last_broken_tie = np.where(now[last_tied] != now, last_tied, places)
    last = np.where(last_not_behind > last_tied, last_not_behind, last_broken_tie)
    return order, last - places


def _tied_pairs(keys: Ints) -> int:
    counts = np.unique(keys, return_counts=True)[1]
    return int((counts * (counts - 1) // 2).sum())


def _inversions(ranks: Ints) -> int:
    """Count the pairs that stand in descending order, as a merge sort would."""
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
