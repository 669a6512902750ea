"""A file's own total or rank beside Steadyrank's ranking. See "The file's own result" in docs/answers.md.

If the winners differ, the originals are ranked again under other methods and weights, to find those of the file's
author. Only what such a trial shows is said.
"""

from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..decision import Decision, FileResult, matrix_checksum, unchanged, with_weights
from ..engine import rank_scores
from ..methods import METHODS, VARIANTS
from ..model import (
    Floats,
    Ints,
    Notice,
    ScaleName,
    Settings,
    SteadyrankError,
    WeightingName,
    listed,
    number_text,
    quoted,
    quoted_list,
    upper_first,
)
from ..weightings import WEIGHTINGS
from .context import ScoringContext
from .name_hints import looks_like_cost
from .scored_set import ScoredSet

#: The weighted sum's scales, with the most usual in spreadsheets first.
_SCALES: tuple[ScaleName, ...] = ("none", "ratio", "range", "sum", "max")
#: Above this many cells, the only other method that is tried is the weighted sum, which is the quickest.
_MAX_CELLS_FOR_ALL_METHODS = 5_000
#: With fewer alternatives than this, a trial gives the file's order backwards by chance too easily.
_LEAST_FOR_BACKWARD_ORDER = 5
#: Totals are taken to be rounded to the decimals that they show, within this range.
_DECIMALS = range(2, 10)


class Recipe(NamedTuple):
    """A way to rank: settings, and the file's weights if the user has replaced them and they are to come back."""

    settings: Settings
    file_weights: tuple[float, ...] | None = None


class FileResultCheck(NamedTuple):
    """What is said about the file's result, and the way to rank that gives it, if one is named."""

    notice: Notice
    recipe: Recipe | None = None


class _Match(IntEnum):
    """How much of the file's result a trial gives. Each level includes those below it."""

    NOTHING = 0
    WINNER = 1
    ORDER = 2
    TOTALS = 3


class _Trial(NamedTuple):
    """The outcome of a recipe, for the alternatives that the file has a result for."""

    recipe: Recipe
    #: Whether the method or its guard, and whether the weights, differ from those in use.
    other_method: bool
    other_weights: bool
    scores: Floats
    ranks: Ints
    #: The numbers that an author's totals could be these scores times: 1, 100, or the sum of the weights.
    factors: tuple[float, ...]


def check_file_result(scored: ScoredSet) -> FileResultCheck | None:
    """Return how the file's own result compares with `scored`, the ranking of the originals. None without one."""
    context = scored.context
    origin = context.analysis.problem.origin
    result = origin.decision.file_result if origin else None
    if origin is None or result is None:
        return None
    places = np.flatnonzero([key in result.values for key in origin.originals])
    values = np.array([result.values[origin.originals[i]] for i in places.tolist()])
    if len(set(values.tolist())) < 2:
        return None
    checker = _Checker(scored, result, places, values)
    is_current = result.checksum == matrix_checksum(origin.decision)
    text, recipe = checker.finding(is_current=is_current)
    return FileResultCheck(Notice("file-result", text), recipe)


def with_recipe(decision: Decision, recipe: Recipe) -> Decision:
    """Return the decision set to rank as the recipe does."""
    if recipe.file_weights:
        decision = with_weights(replace(decision, group_weights={}), recipe.file_weights)
    return replace(decision, settings=recipe.settings)


class _Checker:
    """Compares rankings with the file's `values`, which belong to the originals at `places`."""

    def __init__(self, scored: ScoredSet, result: FileResult, places: Ints, values: Floats) -> None:
        self._context, self._result, self._places, self._values = scored.context, result, places, values
        self._analysis = unchanged(scored.context.analysis)
        self._settings = self._analysis.settings
        self._ranks = scored.scores.ranks(places)
        self._has_directions = all(criterion.has_direction for criterion in scored.context.criteria)
        keys = [criterion.key for criterion in scored.context.criteria]
        #: The file's weights, if it gave one to each criterion that is ranked.
        self._file_weights = tuple(result.weights[key] for key in keys) if result.weights.keys() >= set(keys) else None
        #: 1 if a higher value of the file's is better, and −1 if a lower one is.
        self._sign = -1 if result.is_rank or looks_like_cost(result.label) else 1

    def finding(self, *, is_current: bool) -> tuple[str, Recipe | None]:
        """Return the sentences, and the recipe that they name. Nothing is tried unless the matrix `is_current`."""
        if is_current and self._adds_up_costs():
            self._sign = -1
        trials: list[_Trial] = []
        if is_current and not self._shares_a_winner():
            trials = [trial for recipe in self._recipes() if (trial := self._try(recipe))]
            if self._runs_backwards(trials):
                self._sign = -1
        verdict = self._verdict(is_current=is_current)
        if self._shares_a_winner() or not is_current:
            return verdict, None
        explanation, recipe = self._explanation(trials)
        return f"{verdict} {explanation}", recipe

    def _file_ranks(self, sign: int) -> Ints:
        return rank_scores(sign * self._values, np.abs(self._values))

    def _shares_a_winner(self) -> bool:
        return bool(((self._file_ranks(self._sign) == 1) & (self._ranks == 1)).any())

    def _adds_up_costs(self) -> bool:
        """Return whether the totals are the unscaled weighted sum's scores with the opposite sign, as penalties are."""
        if self._result.is_rank or not self._context.scorer.is_cost.any():
            return False
        unscaled = replace(self._settings, method="weighted-sum", scale="none")
        trials = map(self._try, self._with_each_weighting(unscaled))
        return any(trial and self._match(trial, -1) == _Match.TOTALS for trial in trials)

    def _runs_backwards(self, trials: list[_Trial]) -> bool:
        """Return whether the trials show that a lower total is better, as for VIKOR's Q.

        A cost that nobody has stated would also turn the order round, so all directions must be stated.
        """
        if not self._has_directions or len(set(self._values.tolist())) < _LEAST_FOR_BACKWARD_ORDER:
            return False
        forwards, backwards = (any(self._match(one, sign) >= _Match.ORDER for one in trials) for sign in (1, -1))
        return backwards and not forwards

    def _recipes(self) -> Iterator[Recipe]:
        """Yield what to try, the most usual first: each method under each weighting, and then each with no guard."""
        current = self._settings
        methods = [current, *(replace(current, method="weighted-sum", scale=scale) for scale in _SCALES)]
        if self._analysis.problem.values.size <= _MAX_CELLS_FOR_ALL_METHODS:
            methods += (replace(current, method=name) for name in METHODS if name != "weighted-sum")
            todim = replace(current, method="todim", exponent=None, theta=None)
            methods += (replace(todim, variant=name) for name in VARIANTS if name != current.variant)
        methods += [replace(method, guard="none") for method in methods]
        for method in dict.fromkeys(methods):
            yield from self._with_each_weighting(method)

    def _with_each_weighting(self, settings: Settings) -> Iterator[Recipe]:
        """Yield the settings with the weights in use, and then with the file's, the stated, equal and entropy ones."""
        yield Recipe(settings)
        stated = self._analysis.problem.weights
        if self._file_weights not in (None, stated):
            yield Recipe(replace(settings, weights="given", blend=None), self._file_weights)
        names: list[WeightingName] = ["given", "equal", "entropy"] if stated else ["equal", "entropy"]
        for name in names:
            if name != self._context.scorer.weighting or settings.blend is not None:
                yield Recipe(replace(settings, weights=name, blend=None))

    def _try(self, recipe: Recipe) -> _Trial | None:
        """Return the outcome of a recipe, or None if its method refuses these values."""
        problem, settings, current = self._analysis.problem, recipe.settings, self._settings
        if recipe.file_weights:
            problem = replace(problem, weights=recipe.file_weights)
        try:
            context = ScoringContext(replace(self._analysis, problem=problem, settings=settings))
            scores = context.scores(context.before, context.guard)
        except SteadyrankError:
            return None
        weight_sums = {"given": sum(problem.weights or ()), "equal": len(problem.criteria)}
        return _Trial(
            recipe,
            other_method=replace(settings, weights=current.weights, blend=current.blend) != current,
            other_weights=bool(recipe.file_weights)
            or (settings.weights, settings.blend) != (current.weights, current.blend),
            scores=scores.total[self._places],
            ranks=scores.ranks(self._places),
            factors=(1, 100, weight_sums.get(context.scorer.weighting, 1)),
        )

    def _match(self, trial: _Trial, sign: int) -> _Match:
        """Return how much of the file's result a trial gives. It may break the file's ties, which rounding can make."""
        file_ranks = self._file_ranks(sign)
        if (file_ranks[trial.ranks == 1] > 1).any():
            return _Match.NOTHING
        order = np.lexsort((trial.ranks, file_ranks))
        falls_in_file, falls_in_trial = np.diff(file_ranks[order]) > 0, np.diff(trial.ranks[order]) > 0
        if (falls_in_file & ~falls_in_trial).any():
            return _Match.WINNER
        return _Match.TOTALS if self._factor(trial, sign) else _Match.ORDER

    def _factor(self, trial: _Trial, sign: int) -> float | None:
        """Return the number that turns a trial's scores into the file's totals, as far as those are written out."""
        if self._result.is_rank:
            return None
        values = self._values
        decimals = next((count for count in _DECIMALS if (values.round(count) == values).all()), _DECIMALS[-1])
        tolerance = 0.51 * 10.0**-decimals + 1e-9 * np.abs(values)
        factors = (sign * factor for factor in trial.factors)
        return next((one for one in factors if (np.abs(one * trial.scores - values) <= tolerance).all()), None)

    def _verdict(self, *, is_current: bool) -> str:
        """Return a sentence on who is first in the file, and whether that is the winner here."""
        names, file_first = self._context.before.names, self._file_ranks(self._sign) == 1
        who = quoted_list((names[i] for i in self._places[file_first]), 3)
        subject = f"the file's own {quoted(self._result.label) if self._result.label else 'result'}"
        if not is_current:
            subject += ", from before the matrix was edited,"
        if self._result.is_rank:
            fact = f"puts {who} first"
        else:
            fact = f"is {'highest' if self._sign > 0 else 'lowest'} for {who}"

        if np.array_equal(file_first, self._ranks == 1):
            text = f"{subject} has the same winner: it {fact}."
        elif self._shares_a_winner():
            text = f"{subject} {fact}, so it agrees but for a tie."
        else:
            text = f"{subject} has another winner: it {fact}."
        if len(self._places) < max(len(names), len(self._result.values)):
            return f"Among the {len(self._places):,} alternatives that both rank, {text}"
        has_changes = self._context.after is not self._context.before
        return f"Among the originals, {text}" if has_changes else upper_first(text)

    def _explanation(self, trials: list[_Trial]) -> tuple[str, Recipe | None]:
        """Return a sentence on why the winners differ, from the trial that gives most with the fewest changes."""
        matches = [(self._match(trial, self._sign), trial) for trial in trials]
        best = max(match for match, _ in matches)
        if best == _Match.NOTHING:
            text = "No method or weights that were tried give that winner, so check the directions and the criteria."
            return text, None
        closest = (trial for match, trial in matches if match == best)
        trial = min(closest, key=lambda trial: trial.other_method + trial.other_weights)
        way = self._recipe_phrase(trial)
        if best == _Match.WINNER:
            return f"Nothing that was tried gives its whole order, but that winner comes out {way}.", trial.recipe

        # Where both differ, either one alone may be enough to give the file's winner.
        theirs, current = trial.recipe.settings, self._settings
        method_alone = replace(theirs, weights=current.weights, blend=current.blend)
        weights_alone = replace(current, weights=theirs.weights, blend=theirs.blend)
        enough = {other.recipe for match, other in matches if match >= _Match.WINNER}
        cause = {
            (True, False): "The method makes",
            (False, True): "The weights make",
            (True, True): "Either the method or the weights would make",
            (False, False): "The method and the weights together make",
        }[Recipe(method_alone) in enough, Recipe(weights_alone, trial.recipe.file_weights) in enough]
        return f"{cause} the difference: {self._outcome_phrase(trial)} {way}.", trial.recipe

    def _outcome_phrase(self, trial: _Trial) -> str:
        """Return a phrase such as `its totals, divided by 24, come out`."""
        if factor := self._factor(trial, self._sign):
            return "its totals come out" if factor == 1 else f"its totals, divided by {number_text(factor)}, come out"
        has_same_ties = np.array_equal(trial.ranks, self._file_ranks(self._sign))
        return "its order comes out" if has_same_ties else "its order, but for ties, comes out"

    def _recipe_phrase(self, trial: _Trial) -> str:
        """Return what is changed, in a phrase such as `with TOPSIS, equal weights and no virtual rows`."""
        settings, current = trial.recipe.settings, self._settings
        parts = []
        if replace(settings, weights=current.weights, blend=current.blend, guard=current.guard) != current:
            name, _, detail = METHODS[settings.method].formula(settings).name.partition(", ")
            name = "the weighted sum" if settings.method == "weighted-sum" else name
            parts.append(f"{name} ({detail.removesuffix(' variant')})" if detail else name)
        if trial.other_weights and settings.weights:
            stated = trial.recipe.file_weights or self._analysis.problem.weights
            are_of_file = settings.weights == "given" and stated == self._file_weights
            parts.append("the file's weights" if are_of_file else WEIGHTINGS[settings.weights].label)
        if settings.guard != current.guard:
            parts.append("no virtual rows")
        return f"with {listed(parts)}"
