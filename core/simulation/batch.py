"""One part of a study: its draws, its ranks and its tally."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, Candidate, Problem
from ..engine import UNLOCKED, ExplicitRows, Guard, ReferenceBuilder, any_reversal, reversed_pairs, winner_changed
from ..methods import Scorer
from ..model import Bools, Floats, Ints
from ..results import ranks_as_newcomers_arrive
from .draws import DATA_MODELS
from .study import Study, batch_size, focus_of, guards_of, measures_lock
from .work import VALUES_AT_ONCE, Part, costs, parts_of_size

#: What is counted in each replicate, for every guard and number added (docs/simulation.md, "What is measured").
MEASURES = (
    "consistency",
    "reversed_pairs",
    "same_winner",
    "reversal_plain",
    "reversal_guarded",
    "gap",
    "winner_change_plain",
    "winner_change_guarded",
)
#: What a study of the lock counts as well. Both are about first place among the originals and the newcomers together.
_LOCK_MEASURES = ("same_final_winner", "lock_changes_winner")
#: The most values that are drawn in one call.
_DRAWN_AT_ONCE = 250_000


class Tally(NamedTuple):
    """Whole-number sums, so that parts add up to the same result in any order.

    `sums` has the shape (2, measures, guards + 1, added + 1): the sums over replicates, then the sums of squares.
    The last place of the guards' axis holds each replicate's total over the guards in focus, and that of the last axis
    its total over the numbers added. These share their draws, so a valid interval must add them before squaring.
    """

    replicates: int
    sums: Ints


def measures_of(study: Study) -> tuple[str, ...]:
    """Return the names of what a study counts, in the order of a `Tally`."""
    return MEASURES + _LOCK_MEASURES if measures_lock(study) else MEASURES


def draw(study: Study, part: Part) -> tuple[Floats, Floats]:
    """Return the originals and the newcomers of a part, each of shape (replicates, rows, criteria)."""
    count, criteria, _ = part.batch
    generator = np.random.default_rng([study.seed, *part.batch])
    total, full = count + study.added[-1], batch_size(count, criteria)
    rows = np.empty((part.stop - part.start, total, criteria), order="F")
    step = max(1, _DRAWN_AT_ONCE // (criteria * full))
    # The whole batch is drawn, a few rows at a time, and only this part's replicates are kept.
    for first in range(0, total, step):
        shape = min(step, total - first), criteria, full
        drawn = DATA_MODELS[study.data].draw(generator, shape, slice(part.start, part.stop))
        rows[:, first : first + step] = np.moveaxis(drawn, -1, 0)
    return rows[:, :count], rows[:, count:]


def ranks_of(
    study: Study,
    originals: Floats,
    newcomers: Floats,
    guards: Sequence[Guard],
    added: Sequence[int],
    *,
    everyone: bool = False,
) -> Ints:
    """Return the originals' ranks before and after additions, of shape (guards, 1 + added, replicates, originals).

    With `everyone`, all the newcomers are ranked too, after the originals on the last axis, arrived or not.
    """
    count, alternatives, criteria = originals.shape
    step = max(1, VALUES_AT_ONCE // costs(study)[alternatives, criteria].values)
    if count > step:
        pieces = (
            [np.asfortranarray(rows[start : start + step]) for rows in (originals, newcomers)]
            for start in range(0, count, step)
        )
        return np.concatenate(
            [
                ranks_of(study, some_originals, their_newcomers, guards, added, everyone=everyone)
                for some_originals, their_newcomers in pieces
            ],
            axis=2,
        )
    scorer = Scorer(study.settings, np.zeros(criteria, dtype=np.bool_))
    reference_builder = ReferenceBuilder(ExplicitRows(originals), scorer.cost)
    watched = np.concatenate([originals, newcomers], axis=1) if everyone else originals
    return ranks_as_newcomers_arrive(scorer, reference_builder, watched, newcomers, guards, added)


def _drawback_of_lock(study: Study, originals: Floats, newcomers: Floats) -> dict[str, Bools]:
    """Return each of the `_LOCK_MEASURES`, of shape (guards, added, replicates)."""
    guards = guards_of(study)
    ranks = ranks_of(study, originals, newcomers, guards, study.added, everyone=True)[:, 1:]
    rows = np.arange(ranks.shape[-1])
    has_arrived = rows < originals.shape[1] + np.reshape(study.added, (-1, 1, 1))
    ranks = np.where(has_arrived, ranks, len(rows) + 1)
    is_first = ranks == ranks.min(axis=-1, keepdims=True)
    unlocked = [guards.index(Guard(UNLOCKED.get(name, name), level)) for name, level in guards]
    return {
        "same_final_winner": (is_first == is_first[:1]).all(axis=-1),
        "lock_changes_winner": (is_first != is_first[unlocked]).any(axis=-1),
    }


def tally(study: Study, part: Part) -> Tally:
    """Draw and rank the replicates of a part, and count its measures. This is the unit of work for an executor."""
    originals, newcomers = draw(study, part)
    ranks = ranks_of(study, originals, newcomers, guards_of(study), study.added)
    before, after = ranks[:, :1], ranks[:, 1:]
    plain = before[:1]  # The first guard is `none`.
    pairs = np.stack([reversed_pairs(plain[0], guarded).sum(axis=-1) for guarded in before])
    reversal = any_reversal(before, after).astype(np.int64)
    change = winner_changed(before, after)
    by_name = {
        "consistency": pairs == 0,
        "reversed_pairs": pairs,
        "same_winner": ~winner_changed(plain, before),
        "reversal_plain": reversal[:1],
        "reversal_guarded": reversal,
        "gap": reversal[:1] - reversal,
        "winner_change_plain": change[:1],
        "winner_change_guarded": change,
    }
    if measures_lock(study):
        by_name |= _drawback_of_lock(study, originals, newcomers)
    # The shape is (measures, guards, added, replicates), and the two middle axes then gain a place for their total.
    measures = np.stack(np.broadcast_arrays(*(by_name[name] for name in measures_of(study))))
    measures = np.concatenate([measures, measures[:, focus_of(study)].sum(axis=1, keepdims=True)], axis=1)
    measures = np.concatenate([measures, measures.sum(axis=2, keepdims=True)], axis=2)
    squares = np.einsum("...r,...r->...", measures, measures)
    return Tally(ranks.shape[2], np.stack([measures.sum(axis=-1), squares]))


def reversing_replicates(
    study: Study, alternatives: int, criteria: int, guard: Guard, added: int
) -> Iterator[Analysis]:
    """Yield the replicates of one cell in which a pair reverses under `guard`, drawn again from the seed."""
    settings = replace(study.settings, guard=guard.name, level=guard.level or study.settings.level)
    names = tuple(f"a{i}" for i in range(1, alternatives + 1))
    columns = tuple(f"c{j}" for j in range(1, criteria + 1))
    for part in parts_of_size(study, alternatives, criteria):
        originals, newcomers = draw(study, part)
        before, after = ranks_of(study, originals, newcomers, [guard], [added])[0]
        for place in np.flatnonzero(any_reversal(before, after)).tolist():
            number = part.before + place + 1
            rows = enumerate(newcomers[place, :added].tolist(), start=1)
            yield Analysis(
                Problem(names, columns, originals[place]),
                settings,
                tuple(Candidate(f"new {i}", tuple(row)) for i, row in rows),
                title=f"Simulated replicate {number:,} (seed {study.seed})",
            )
