"""The search for a spoiler: one newcomer that overturns a pair without itself coming first."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..decision import Analysis, own_values
from ..model import Floats, SteadyrankError, counted, divide, index_of_name, quoted, quoted_list
from .newcomers import stated
from .options import StressOptions
from .what_if import WhatIfRunner

#: A lead must be this share of the scores' size, so that it is clearly more than rounding.
_CLEAR = 1e-8
_FIRST_TRIES, _ROUND_TRIES, _CLIMBS, _POLISHES = 2_000, 400, 10, 12
#: A round makes fewer tries if they would touch more cells than this.
_ROUND_CELLS = 1_000_000


@dataclass(frozen=True, eq=False)
class Spoiler:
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


def find_spoiler(
    runner: WhatIfRunner, options: StressOptions, hints: Sequence[Floats] = ()
) -> tuple[Spoiler | None, int]:
    """The spoiler most like an existing alternative that the search met, if any, and the number of tries.

    `hints` are newcomers to fall back on, if the search's own first tries reverse nothing.
    """
    search = _Search(runner, options)
    rows = search.opening_moves()
    margins = search.margins(rows)
    if hints and margins.max() <= _CLEAR:
        rows, margins = np.concatenate([rows, hints]), np.concatenate([margins, search.margins(np.array(hints))])
    for climb in runner.tracked("Looking for a spoiler", range(_CLIMBS)):
        if margins.max() > _CLEAR:
            break
        best = np.argsort(-margins)[:20]
        tried = search.mutations(rows[best], reach=0.5 * 0.75**climb)
        rows, margins = (np.concatenate([rows[best], tried]), np.concatenate([margins[best], search.margins(tried)]))
    found = rows[margins > _CLEAR]
    if not len(found):
        return None, search.tries
    for _ in runner.tracked("Making the spoiler plausible", range(_POLISHES)):
        found = search.most_alike(found)
        tried = search.imitations(found)
        found = np.concatenate([found, tried[search.margins(tried) > _CLEAR]])
    confirmed = (search.confirmed(row) for row in search.most_alike(found))
    return next(filter(None, confirmed), None), search.tries


class _Search:
    def __init__(self, runner: WhatIfRunner, options: StressOptions) -> None:
        self.target, self.rivals = 0, list(range(1, len(runner.names)))
        if options.pair:
            pair = [index_of_name(name, runner.context.before.names, "alternative") for name in options.pair]
            if pair[0] == pair[1]:
                raise SteadyrankError("A pair to overturn needs two different alternatives.")
            if not np.isin(pair, runner.places).all():
                runner = WhatIfRunner(runner.analysis, also=pair, widen=runner.widen)
            self.target, *self.rivals = np.flatnonzero(np.isin(runner.places, pair)).tolist()
        self.runner = runner
        self.ranges = runner.ranges
        self.span = self.ranges.high - self.ranges.low
        self.models = runner.analysis.problem.values[runner.places]
        self.random = np.random.default_rng([options.seed, 2])
        self.round_tries = runner.affordable(_ROUND_TRIES, _ROUND_CELLS)
        self.tries = 0

    def margins(self, rows: Floats) -> Floats:
        """Positive for a spoiler: the lesser of the rival's lead over the target and the leader's over it."""
        runner, newcomers = self.runner, self.runner.scorer.prepare(rows)
        self.tries += len(rows)
        scores = runner.scores_with(newcomers)
        size = scores.size.max(axis=1)
        margins = divide(scores.total[:, self.rivals].max(axis=1) - scores.total[:, self.target], size)
        flips = np.flatnonzero(margins > _CLEAR)
        if len(flips):
            own = [
                runner.scorer.score(chunk[:, None], runner.basis_with(chunk)).total[:, 0]
                for chunk in runner.in_chunks(newcomers[flips])
            ]
            behind = divide(scores.total[flips].max(axis=1) - np.concatenate(own), size[flips])
            margins[flips] = np.minimum(margins[flips], behind)
        return margins

    def opening_moves(self) -> Floats:
        """Copies of the originals, with none, some or all of their values redrawn or pushed to an end."""
        shape = self.runner.affordable(_FIRST_TRIES, 5 * _ROUND_CELLS), len(self.span)
        places = self.random.random(shape)
        places = np.where(self.random.random((shape[0], 1)) < 0.5, places, np.round(places))
        copies = self.models[self.random.integers(len(self.models), size=shape[0])]
        mixed = self._blend(copies, self.ranges.at(places), 1.3 * self.random.random((shape[0], 1)))
        return np.concatenate([self.models, mixed])

    def mutations(self, parents: Floats, reach: float) -> Floats:
        rows = self._offspring(parents)
        return self._blend(rows, rows + self.random.normal(size=rows.shape) * reach * self.span, 0.5)

    def imitations(self, parents: Floats) -> Floats:
        """Spoilers moved towards the original that each is most like, and a little further off elsewhere."""
        rows = self._offspring(parents)
        models = self.models[self._distances(rows).argmin(axis=1)]
        rows = self._blend(rows, models + (rows - models) * self.random.uniform(0.3, 1.3, rows.shape), 0.5)
        return np.where(self.random.random(rows.shape) < 0.4 * self.random.random((len(rows), 1)), models, rows)

    def most_alike(self, rows: Floats) -> Floats:
        rows = np.unique(rows, axis=0)
        return rows[np.argsort(self._distances(rows).min(axis=1), kind="stable")[:8]]

    def confirmed(self, row: Floats) -> Spoiler | None:
        """The spoiler, if an ordinary comparison of the whole matrix agrees that it is one."""
        names, criteria = self.runner.names, self.runner.analysis.problem.criteria
        comparison = self.runner.compared(stated(self.runner.analysis, "Spoiler", row, self.runner.widen))
        analysis, ranks = comparison.analysis, comparison.after.table["rank"]
        first, second = names[self.target], min((names[i] for i in self.rivals), key=lambda name: ranks[name])
        own = ranks[analysis.candidates[0].name]
        if ranks[second] >= ranks[first] or own == 1:
            return None
        nearest = int(self._distances(row[None]).argmin())
        differing = [criteria[j] for j in np.flatnonzero(row != self.models[nearest])]
        if not differing:
            likeness = f"A mere copy of {quoted(names[nearest])}"
        elif len(differing) <= 3:
            likeness = f"A newcomer like {quoted(names[nearest])} except on {quoted_list(differing)}"
        else:
            differences = counted(len(differing), "criterion", "criteria")
            likeness = f"A newcomer that differs from {quoted(names[nearest])} on {differences}"
        description = (
            f"{likeness} puts {quoted(second)} ahead of {quoted(first)}, "
            f"while itself ranking {own:,} of {len(ranks):,}."
        )
        return Spoiler(analysis, first, second, names[nearest], description)

    def _offspring(self, parents: Floats) -> Floats:
        return parents[self.random.integers(len(parents), size=self.round_tries)]

    def _blend(self, rows: Floats, others: Floats, chance: Floats | float) -> Floats:
        return np.where(self.random.random(rows.shape) < chance, self.ranges.rounded(others), rows)

    def _distances(self, rows: Floats) -> Floats:
        """From each row to each watched original, in ranges, with a little extra for each differing value."""
        apart = [divide(np.abs(rows - model), self.span) for model in self.models]
        return np.stack([(steps + 0.05 * (steps > 0)).sum(axis=1) for steps in apart], axis=1)
