"""A study's tallies as tables of estimates with 95% intervals."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from ..engine import Z_95, wilson
from ..model import Floats, divide, percent
from .batch import MEASURES, Tally, measures_of
from .study import Study, focus_of, guards_of
from .work import estimated_seconds, seconds_for

LABELS = {
    "consistency": "Consistency probability",
    "reversed_pairs": "Pairs that the guard reorders",
    "same_winner": "Same winner as the plain ranking",
    "reversal_plain": "Reversal probability, no guard",
    "reversal_guarded": "Reversal probability, guarded",
    "gap": "Gap (no guard less guarded)",
    "winner_change_plain": "Winner changes, no guard",
    "winner_change_guarded": "Winner changes, guarded",
    "same_final_winner": "Same final winner as with no guard",
    "lock_changes_winner": "Another final winner than unlocked",
}
#: What the gap is correlated with.
_FACTORS = ("alternatives", "criteria", "level", "added")
#: The place of the total over the guards in focus, or over the numbers added, on that axis of a `Tally`.
_TOTAL = -1


def labels_of(study: Study) -> dict[str, str]:
    """Return the label of each measure that a study counts."""
    return {name: LABELS[name] for name in measures_of(study)}


class StudyResult:
    """The result of `simulate`, whole or partial. Every measure comes with `_low` and `_high` columns.

    Summaries are plain means over the grid's cells, as in the paper.
    """

    def __init__(self, study: Study, totals: Mapping[tuple[int, int], Tally], seconds: float) -> None:
        self.study = study
        self.seconds = seconds
        self._totals = dict(sorted(totals.items()))

    @property
    def complete(self) -> bool:
        """Whether every replicate of every size has finished."""
        study = self.study
        done = sum(tally.replicates for tally in self._totals.values())
        return done == study.replicates * len(study.alternatives) * len(study.criteria)

    @property
    def samples_whole_grid(self) -> bool:
        """Whether every size has some replicates. Sizes count equally, so the figures are then a fair sample."""
        return len(self._totals) == len(self.study.alternatives) * len(self.study.criteria)

    @property
    def replicates(self) -> tuple[int, int]:
        """The fewest and the most replicates that a size has finished."""
        done = [tally.replicates for tally in self._totals.values()] or [0]
        fewest = min(done) if self.samples_whole_grid else 0
        return fewest, max(done)

    @property
    def progress(self) -> float:
        """The share of the work that is done, from 0 to 1."""
        done = sum(seconds_for(self.study, size, tally.replicates) for size, tally in self._totals.items())
        return 1.0 if self.complete else min(done / estimated_seconds(self.study), 1.0)

    @cached_property
    def summary(self) -> dict[str, float]:
        """Each measure over the whole grid, the number of `positive_gaps`, and the number of `cells`."""
        if not self._totals:
            return {}
        averaged = self._mean_over_sizes([_TOTAL], [_TOTAL]).iloc[0]
        counts = {"positive_gaps": int((self.cells["gap"] > 0).sum()), "cells": len(self.cells)}
        return {str(name): float(value) for name, value in averaged.items()} | counts

    @property
    def conclusion(self) -> str:
        """The main finding in a sentence."""
        if not self._totals:
            return "No replicate has finished."
        plain, guarded = (percent(self.summary[f"reversal_{side}"]) for side in ("plain", "guarded"))
        finding = f"Adding alternatives reversed some pair in {plain} of replicates with no guard"
        guard = self.study.settings.guard
        if guard == "none":
            return f"{finding}."
        if guard == "locked":
            drawback = percent(self.summary["lock_changes_winner"])
            return (
                f"{finding}, and in {guarded} with the order locked. "
                f"The drawback: in {drawback}, first place among all, newcomers included, was not as it is unlocked."
            )
        guard_name = "expanded matrix" if guard == "expanded" else f"{guard} guard"
        return f"{finding}, and in {guarded} with the {guard_name}."

    @cached_property
    def cells(self) -> pd.DataFrame:
        """A row for each combination of alternatives, criteria, level and number added."""
        guards, focus = guards_of(self.study), focus_of(self.study)
        keys = [
            (*size, guards[place].name, guards[place].level, added, tally.replicates)
            for size, tally in self._totals.items()
            for place in focus
            for added in self.study.added
        ]
        index = pd.DataFrame(keys, columns=["alternatives", "criteria", "guard", "level", "added", "replicates"])
        if not keys:
            return index
        mean, variance, trials = (part[:, :, focus, :-1] for part in self._moments)
        return index.astype({"level": "Int64"}).join(_estimates(self.study, mean, variance, trials))

    @property
    def by_guard(self) -> pd.DataFrame:
        """A row for no guard, for each level, and for each guard with a guarantee."""
        guards = guards_of(self.study)
        index = pd.DataFrame(guards, columns=["guard", "level"]).astype({"level": "Int64"})
        return index.join(self._mean_over_sizes(range(len(guards)), [_TOTAL]))

    @property
    def by_added(self) -> pd.DataFrame:
        """A row for each number of alternatives added."""
        added = self.study.added
        averaged = self._mean_over_sizes([_TOTAL], range(len(added)))
        return pd.DataFrame({"added": added}).join(averaged)

    @property
    def by_size(self) -> pd.DataFrame:
        """A row for each number of alternatives and criteria."""
        index = pd.DataFrame(list(self._totals), columns=["alternatives", "criteria"])
        return index.join(_estimates(self.study, *(part[:, :, -1:, -1:] for part in self._moments), averaged=True))

    @cached_property
    def correlations(self) -> pd.DataFrame:
        """The gap's Pearson, Spearman and Kendall correlation with each factor that varies, over the cells."""
        from scipy import stats  # SciPy is slow to import, and few runs need it.

        cells, rows = self.cells, []
        if len(cells) > 2 and cells["gap"].nunique() > 1:
            for factor in (factor for factor in _FACTORS if cells[factor].nunique() > 1):
                pair = cells[factor].to_numpy(dtype=float), cells["gap"].to_numpy(dtype=float)
                tests = {
                    "Pearson": stats.pearsonr(*pair),
                    "Spearman": stats.spearmanr(*pair),
                    "Kendall": stats.kendalltau(*pair),
                }
                rows += [(factor, test, float(found[0]), float(found[1])) for test, found in tests.items()]
        return pd.DataFrame(rows, columns=["factor", "test", "coefficient", "p_value"])

    @cached_property
    def _moments(self) -> tuple[Floats, Floats, Floats]:
        """Means, their variances and their replicates, of shape (measures, sizes, guards + 1, added + 1)."""
        study = self.study
        guards, added = len(guards_of(study)), len(study.added)
        shape = len(self._totals), 2, len(measures_of(study)), guards + 1, added + 1
        sums = np.array([tally.sums for tally in self._totals.values()], dtype=float).reshape(shape)
        trials = np.array([tally.replicates for tally in self._totals.values()], dtype=float)[:, None, None]
        # How many cells each place holds: one, except in the totals.
        cells = np.outer([1] * guards + [len(focus_of(study))], [1] * added + [added])
        total, squares = sums.transpose(1, 2, 0, 3, 4)
        mean = total / (cells * trials)
        variance = divide(np.maximum(squares / (cells**2 * trials) - mean**2, 0), trials - 1)
        # One replicate says nothing about the spread, so these two get a variance that a gap cannot exceed.
        variance[[MEASURES.index("gap"), MEASURES.index("reversed_pairs")]] += trials == 1
        return mean, variance, np.broadcast_to(trials, mean.shape)

    def _mean_over_sizes(self, guards: Sequence[int], added: Sequence[int]) -> pd.DataFrame:
        """Return estimates at these places of a `Tally`, averaged over the sizes, whose draws are independent."""
        if not self._totals:
            return pd.DataFrame()
        mean, variance, trials = (part[:, :, list(guards)][..., list(added)] for part in self._moments)
        return _estimates(
            self.study,
            mean.mean(axis=1),
            variance.sum(axis=1) / len(self._totals) ** 2,
            trials.sum(axis=1),
            averaged=True,
        )


def _estimates(
    study: Study, means: Floats, variances: Floats, replicates: Floats, *, averaged: bool = False
) -> pd.DataFrame:
    """Return a table of each measure with its 95% interval: Wilson's for a probability, and otherwise the normal one.

    The arrays have the measures on their first axis. `averaged` says that each mean is over several cells.
    """
    columns: dict[str, Floats] = {}
    for name, *parts in zip(measures_of(study), means, variances, replicates, strict=True):
        mean, variance, trials = (part.ravel() for part in parts)
        half_width = Z_95 * np.sqrt(variance)
        if name == "gap":
            low, high = np.maximum(mean - half_width, -1), np.minimum(mean + half_width, 1)
        elif name == "reversed_pairs":
            low, high = np.maximum(mean - half_width, 0), mean + half_width
        elif averaged:
            # Averaged cells are worth as many independent trials as their variance says.
            low, high = wilson(mean, np.where(variance > 0, divide(mean * (1 - mean), variance), trials))
        else:
            low, high = wilson(mean, trials)
        columns |= {name: mean, f"{name}_low": low, f"{name}_high": high}
    return pd.DataFrame(columns)
