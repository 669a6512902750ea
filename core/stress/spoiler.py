"""The search for a spoiler: one newcomer that overturns a pair without itself coming first.

It is an evolutionary search, so it can miss one. Newcomers are rows of ranked numbers, in arrays of shape
(newcomers, criteria). See "Spoiler" in `docs/stress-test.md`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..decision import Analysis, own_values
from ..model import Floats, SteadyrankError, counted, divide, index_of_name, quoted, quoted_list
from .newcomers import newcomer_frame
from .options import RandomStream, StressOptions, random_generator
from .what_if import WhatIfRunner

#: A lead must be this share of the scores' size, so that it is clearly more than rounding.
_MIN_MARGIN = 1e-8
#: The newcomers tried at the start, and in each later round. There are fewer if they would read more cells than these.
_FIRST_TRIES, _FIRST_CELLS = 2_000, 5_000_000
_ROUND_TRIES, _ROUND_CELLS = 400, 1_000_000
#: The rounds that climb towards a reversal, and the newcomers that each keeps for the next.
_CLIMBING_ROUNDS, _KEPT_WHILE_CLIMBING = 10, 20
#: A mutation's standard deviation starts at this share of the range, and shrinks by this factor in each round.
_FIRST_STEP, _STEP_DECAY = 0.5, 0.75
#: The rounds that make a spoiler more like an original, and the spoilers that each keeps for the next.
_POLISHING_ROUNDS, _KEPT_WHILE_POLISHING = 12, 8
#: Each value that differs adds this share of a range to a distance, so that few differences beat many small ones.
_DIFFERENCE_PENALTY = 0.05
#: A description names the criteria on which the spoiler differs if there are at most this many.
_MAX_NAMED_CRITERIA = 3


@dataclass(frozen=True, eq=False)
class Spoiler:
    """A newcomer that overturns a pair without itself coming first, as an ordinary comparison has confirmed."""

    #: The originals with the spoiler as their only candidate, ready for `compare` and `explain`.
    analysis: Analysis
    #: `second` overtakes `first` when the spoiler arrives.
    first: str
    second: str
    #: The original that it is most like.
    resembles: str
    description: str

    @property
    def frame(self) -> pd.DataFrame:
        """The spoiler as a one-row matrix, in the user's own values."""
        return own_values(self.analysis).tail(1)


class SpoilerResult(NamedTuple):
    """The spoiler, if the search found one, and the number of newcomers that it tried."""

    spoiler: Spoiler | None
    tries: int


def find_spoiler(runner: WhatIfRunner, options: StressOptions, hints: Sequence[Floats] = ()) -> SpoilerResult:
    """Search for spoilers, and return the one that is most like an original.

    `hints` are newcomers to fall back on, if the search's own first tries reverse nothing.
    """
    search = _SpoilerSearch(runner, options)
    rows = search.first_tries()
    margins = search.margins(rows)
    if hints and margins.max() <= _MIN_MARGIN:
        rows, margins = np.concatenate([rows, hints]), np.concatenate([margins, search.margins(np.array(hints))])

    for rounds_done in runner.with_progress("Looking for a spoiler", range(_CLIMBING_ROUNDS)):
        if margins.max() > _MIN_MARGIN:
            break
        best = np.argsort(-margins)[:_KEPT_WHILE_CLIMBING]
        tried = search.mutations(rows[best], step=_FIRST_STEP * _STEP_DECAY**rounds_done)
        rows, margins = np.concatenate([rows[best], tried]), np.concatenate([margins[best], search.margins(tried)])
    spoilers = rows[margins > _MIN_MARGIN]
    if not len(spoilers):
        return SpoilerResult(None, search.tries)

    for _ in runner.with_progress("Making the spoiler plausible", range(_POLISHING_ROUNDS)):
        spoilers = search.nearest_to_originals(spoilers)
        tried = search.moved_towards_originals(spoilers)
        spoilers = np.concatenate([spoilers, tried[search.margins(tried) > _MIN_MARGIN]])
    for row in search.nearest_to_originals(spoilers):
        if spoiler := search.confirmed(row):
            return SpoilerResult(spoiler, search.tries)
    return SpoilerResult(None, search.tries)


class _SpoilerSearch:
    """The steps of the search. The *target* is the original to be overtaken, and any of its *rivals* may do that."""

    def __init__(self, runner: WhatIfRunner, options: StressOptions) -> None:
        # Both are positions among the watched originals, which are in order of rank.
        self._target, self._rivals = 0, list(range(1, len(runner.names)))
        if options.pair:
            pair = [index_of_name(name, runner.context.before.names, "alternative") for name in options.pair]
            if pair[0] == pair[1]:
                raise SteadyrankError("A pair to overturn needs two different alternatives.")
            if not np.isin(pair, runner.watched).all():
                runner = WhatIfRunner(runner.analysis, also=pair, widen=runner.widen)
            self._target, *self._rivals = np.flatnonzero(np.isin(runner.watched, pair)).tolist()
        self._runner, self._ranges = runner, runner.ranges
        self._span = runner.ranges.high - runner.ranges.low
        self._originals = runner.analysis.problem.values[runner.watched]
        self._random = random_generator(options, RandomStream.SPOILER)
        self._round_tries = runner.affordable_count(_ROUND_TRIES, _ROUND_CELLS)
        #: How many newcomers have been scored so far.
        self.tries = 0

    def margins(self, rows: Floats) -> Floats:
        """Return a number for each newcomer that is positive if it is a spoiler, and grows as it comes nearer to one.

        It is the best rival's lead over the target, as a share of the scores' size. Where that is positive, it is
        capped by the best original's lead over the newcomer.
        """
        runner, newcomers = self._runner, self._runner.scorer.prepare(rows)
        self.tries += len(rows)
        scores = runner.scores_with(newcomers)
        size = scores.size.max(axis=1)
        margins = divide(scores.total[:, self._rivals].max(axis=1) - scores.total[:, self._target], size)
        reversing = np.flatnonzero(margins > _MIN_MARGIN)
        if len(reversing):
            newcomer_scores = [
                runner.scorer.score(chunk[:, None], runner.basis_with(chunk)).total[:, 0]
                for chunk in runner.in_chunks(newcomers[reversing])
            ]
            behind_by = scores.total[reversing].max(axis=1) - np.concatenate(newcomer_scores)
            margins[reversing] = np.minimum(margins[reversing], divide(behind_by, size[reversing]))
        return margins

    def first_tries(self) -> Floats:
        """Return copies of the originals, with none, some or all of their values drawn anew."""
        count = self._runner.affordable_count(_FIRST_TRIES, _FIRST_CELLS)
        fractions = self._random.random((count, len(self._span)))
        # Half of the tries draw from anywhere in the ranges, and the other half from their ends.
        draws_anywhere = self._random.random((count, 1)) < 0.5
        new_values = self._ranges.at(np.where(draws_anywhere, fractions, np.round(fractions)))
        copies = self._originals[self._random.integers(len(self._originals), size=count)]
        # The chance runs beyond 1, so that about a quarter of the tries have all their values drawn anew.
        chance = 1.3 * self._random.random((count, 1))
        return np.concatenate([self._originals, self._replace_some(copies, new_values, chance)])

    def mutations(self, parents: Floats, step: float) -> Floats:
        """Return copies of `parents` with about half of their values moved by normal noise of `step` ranges."""
        rows = self._copies(parents)
        return self._replace_some(rows, rows + self._random.normal(size=rows.shape) * step * self._span, chance=0.5)

    def moved_towards_originals(self, parents: Floats) -> Floats:
        """Return copies of `parents` that are mostly nearer to the original that each is most like."""
        rows = self._copies(parents)
        nearest = self._originals[self._distances(rows).argmin(axis=1)]
        # Most differences shrink. Some grow, which can make up for the harm that the others lose.
        rescaled = nearest + (rows - nearest) * self._random.uniform(0.3, 1.3, rows.shape)
        rows = self._replace_some(rows, rescaled, chance=0.5)
        # Each copy also takes over up to about 40% of that original's values exactly.
        takes_over = self._random.random(rows.shape) < 0.4 * self._random.random((len(rows), 1))
        return np.where(takes_over, nearest, rows)

    def nearest_to_originals(self, rows: Floats) -> Floats:
        """Return the few distinct newcomers that are nearest to any watched original, nearest first."""
        rows = np.unique(rows, axis=0)
        return rows[np.argsort(self._distances(rows).min(axis=1), kind="stable")[:_KEPT_WHILE_POLISHING]]

    def confirmed(self, row: Floats) -> Spoiler | None:
        """Return the spoiler if an ordinary comparison of the whole matrix agrees that it is one, and else None."""
        runner = self._runner
        comparison = runner.comparison_with(newcomer_frame(runner.analysis, "Spoiler", row, runner.widen))
        ranks = comparison.after.table["rank"]
        first = runner.names[self._target]
        second = min((runner.names[i] for i in self._rivals), key=lambda name: ranks[name])
        own_rank = ranks[comparison.analysis.candidates[0].name]
        if ranks[second] >= ranks[first] or own_rank == 1:
            return None
        nearest = int(self._distances(row[None]).argmin())
        description = (
            f"{self._likeness(row, nearest)} puts {quoted(second)} ahead of {quoted(first)}, "
            f"while itself ranking {own_rank:,} of {len(ranks):,}."
        )
        return Spoiler(comparison.analysis, first, second, runner.names[nearest], description)

    def _likeness(self, row: Floats, nearest: int) -> str:
        """Return how a newcomer differs from its nearest original, as the subject of a sentence."""
        name, criteria = quoted(self._runner.names[nearest]), self._runner.analysis.problem.criteria
        differing = [criteria[j] for j in np.flatnonzero(row != self._originals[nearest])]
        if not differing:
            return f"A mere copy of {name}"
        if len(differing) <= _MAX_NAMED_CRITERIA:
            return f"A newcomer like {name} except on {quoted_list(differing)}"
        return f"A newcomer that differs from {name} on {counted(len(differing), 'criterion', 'criteria')}"

    def _copies(self, parents: Floats) -> Floats:
        """Return one round's worth of rows, each picked at random from `parents`."""
        return parents[self._random.integers(len(parents), size=self._round_tries)]

    def _replace_some(self, rows: Floats, new_values: Floats, chance: Floats | float) -> Floats:
        """Return `rows` with each value replaced, with this chance, by the new one rounded and kept within range."""
        return np.where(self._random.random(rows.shape) < chance, self._ranges.rounded(new_values), rows)

    def _distances(self, rows: Floats) -> Floats:
        """Return Σ |difference| / range, plus a penalty for each value that differs, of shape (newcomers, watched)."""
        distances = []
        for original in self._originals:
            differences = divide(np.abs(rows - original), self._span)
            distances.append((differences + _DIFFERENCE_PENALTY * (differences > 0)).sum(axis=1))
        return np.stack(distances, axis=1)
