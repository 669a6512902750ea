"""The standard checks: removal, cloning, and the three tests of Wang and Triantaphyllou (2008).

Each tries the watched originals only. See "Standard checks" in `docs/stress-test.md`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, with_clone
from ..engine import ExplicitRows, any_reversal, top_reversals, winner_changed
from ..model import Ints, counted, quoted, quoted_list
from .newcomers import newcomer_frame
from .what_if import WhatIfRunner

_LABELS = {
    "removal": "Remove each alternative",
    "cloning": "Clone each alternative",
    "worsening": "Worsen a non-winner",
    "transitivity": "Pairwise transitivity",
    "recomposition": "Recomposition from pairs",
}
#: How far a non-winner is moved towards the worst value on every criterion.
_WORSENINGS = (0.1, 0.25, 0.5, 1.0)


@dataclass(frozen=True, eq=False)
class Check:
    """The result of one standard check."""

    name: str
    label: str
    passed: bool
    #: What was tried, or the counter-example in words.
    detail: str
    _make_example: Callable[[], Analysis] | None = field(default=None, repr=False)

    @cached_property
    def example(self) -> Analysis | None:
        """The counter-example, ready for `compare`. On a large matrix it is costly, so it is made when read."""
        return self._make_example() if self._make_example else None


class _Failure(NamedTuple):
    """The highest pair that removing or cloning one alternative reverses."""

    #: The alternative that was removed or cloned.
    name: str
    #: The rank of the pair's better alternative beforehand.
    rank: int
    #: The reversal in words, such as `puts “b” ahead of “a”`.
    words: str


def run_checks(runner: WhatIfRunner) -> tuple[Check, ...]:
    """Return the five checks, in the order in which they are shown."""
    pairwise = _pairwise_results(runner)
    return (
        _check_removal(runner),
        _check_cloning(runner),
        _check_worsening(runner),
        _check_transitivity(runner, pairwise),
        _check_recomposition(runner, pairwise),
    )


def _check_removal(runner: WhatIfRunner) -> Check:
    """Check that taking any one alternative away reverses no pair of the others."""
    count, failures = len(runner.names), []
    scores = runner.scorer.score(runner.values, runner.basis)
    for removed, name in enumerate(runner.with_progress("Removing each alternative", runner.names)):
        others = np.delete(np.arange(count), removed)
        basis = runner.basis_replacing_watched(runner.values[others])
        before, after = scores.ranks(others), runner.scorer.score(runner.values, basis).ranks(others)
        if any_reversal(before, after):
            failures.append(_highest_reversal(name, before, after, [runner.names[i] for i in others]))
    tries = counted(count, "removal")
    if not failures:
        return _passed("removal", "No removal reverses a pair.", tries)
    worst = min(failures, key=lambda failure: failure.rank)
    detail = f"Removing {quoted(worst.name)} {worst.words}."
    return _failed("removal", detail, len(failures), tries, partial(runner.analysis.removing, worst.name))


def _check_cloning(runner: WhatIfRunner) -> Check:
    """Check that adding a copy of any one alternative reverses no pair."""
    ranks_by_clone = runner.scores_with(runner.values).ranks()
    failures = [
        _highest_reversal(runner.names[i], runner.ranks, ranks_by_clone[i], runner.names)
        for i in np.flatnonzero(any_reversal(runner.ranks, ranks_by_clone))
    ]
    tries = counted(len(ranks_by_clone), "copy", "copies")
    if not failures:
        return _passed("cloning", "No copy reverses a pair.", tries)
    worst = min(failures, key=lambda failure: failure.rank)
    detail = f"Adding a copy of {quoted(worst.name)} {worst.words}."
    return _failed("cloning", detail, len(failures), tries, partial(with_clone, runner.analysis, worst.name))


def _check_worsening(runner: WhatIfRunner) -> Check:
    """Check that making any one non-winner worse on every criterion leaves the winner in place."""
    problem, scorer = runner.analysis.problem, runner.scorer
    trials = [(share, i) for share in _WORSENINGS for i in np.flatnonzero(runner.ranks > 1)]
    if not trials:
        return _passed("worsening", "All alternatives tie for first, so there is no non-winner to worsen.")
    worst_values = np.where(scorer.is_cost, problem.values.max(axis=0), problem.values.min(axis=0))
    failures = []
    for share, i in runner.with_progress("Worsening each alternative", trials):
        row = problem.values[runner.watched[i]]
        # A value that is the worst already stays exactly so, whatever the rounding.
        worsened = np.where(row == worst_values, worst_values, (1 - share) * row + share * worst_values)
        rows = runner.values.copy()
        rows[i] = scorer.prepare(worsened)
        # The worsened row is left out of the comparison: it was behind, and has only got worse.
        others = np.delete(np.arange(len(rows)), i)
        after = scorer.score(runner.values, runner.basis_replacing_watched(rows)).ranks(others)
        if winner_changed(runner.ranks[others], after):
            new_winners = [runner.names[k] for k in others[after == 1]]
            failures.append((share, runner.names[i], worsened, new_winners))
    tries = counted(len(trials), "worsening")
    if not failures:
        return _passed("worsening", "No worsening changes the winner.", tries)

    # The first failure has the smallest share.
    share, name, worsened, new_winners = failures[0]
    winners = quoted_list(new_winners, 3)
    detail = f"Moving {quoted(name)} {share:.0%} of the way to the worst values puts {winners} first."
    newcomer = newcomer_frame(runner.analysis, f"{name} (worse)", worsened)
    return _failed("worsening", detail, len(failures), tries, lambda: runner.analysis.removing(name).adding(newcomer))


def _check_transitivity(runner: WhatIfRunner, pairwise: Ints) -> Check:
    """Check that, ranked two at a time, a beats c whenever a beats b and b beats c."""
    beats = pairwise > 0
    circles = np.argwhere(beats[:, :, None] & beats[None, :, :] & ~beats[:, None, :])
    tries = counted(math.comb(len(pairwise), 3), "triple")
    if not len(circles):
        return _passed("transitivity", "Ranked two at a time, no three form a circle.", tries)
    i, j, k = circles[0]
    a, b, c = (quoted(runner.names[position]) for position in (i, j, k))
    detail = f"Two at a time, {a} beats {b} and {b} beats {c}, yet {c} {'beats' if beats[k, i] else 'ties with'} {a}."
    distinct_triples = len(np.unique(np.sort(circles, axis=1), axis=0))
    return _failed("transitivity", detail, distinct_triples, tries, partial(_pair_alone, runner, i, k))


def _check_recomposition(runner: WhatIfRunner, pairwise: Ints) -> Check:
    """Check that every pair has the same order when ranked alone as in the whole ranking."""
    in_whole = np.sign(runner.ranks[None, :] - runner.ranks[:, None])
    differing = np.argwhere(np.triu(in_whole != pairwise))
    tries = counted(math.comb(len(pairwise), 2), "pair")
    if not len(differing):
        return _passed("recomposition", "Ranked alone, every pair keeps its order.", tries)
    i, j = differing[0]
    verbs = {1: "beats", 0: "ties with", -1: "loses to"}
    detail = (
        f"In the whole ranking {quoted(runner.names[i])} {verbs[in_whole[i, j]]} {quoted(runner.names[j])}, "
        f"but when the two are ranked alone, the first {verbs[pairwise[i, j]]} the second."
    )
    return _failed("recomposition", detail, len(differing), tries, partial(_pair_alone, runner, i, j))


def _pairwise_results(runner: WhatIfRunner) -> Ints:
    """Return 1, 0 or −1 where the row's alternative beats, ties with or loses to the column's when they are alone."""
    count = len(runner.names)
    first, second = np.triu_indices(count, 1)
    pairs = runner.values[np.stack([first, second], axis=1)]
    ranks = np.concatenate(
        [runner.scorer.score(chunk, runner.basis_of(ExplicitRows(chunk))).ranks() for chunk in runner.in_chunks(pairs)]
    )
    results = np.zeros((count, count), dtype=np.int64)
    results[first, second] = ranks[:, 1] - ranks[:, 0]
    return results - results.T


def _pair_alone(runner: WhatIfRunner, i: int, j: int) -> Analysis:
    """Return the analysis with every original removed but these two watched ones."""
    pair = runner.names[i], runner.names[j]
    return runner.analysis.removing(*(name for name in runner.context.before.names if name not in pair))


def _highest_reversal(cause: str, before: Ints, after: Ints, names: Sequence[str]) -> _Failure:
    i, j, kind = top_reversals(before, after, 1)[0]
    first, second = quoted(names[i]), quoted(names[j])
    words = {
        "swapped": f"puts {second} ahead of {first}",
        "tie_formed": f"makes {second} tie with {first}",
        "tie_broken": f"breaks the tie of {first} and {second}",
    }
    return _Failure(cause, int(before[i]), words[kind])


def _passed(name: str, detail: str, tries: str = "") -> Check:
    return Check(name, _LABELS[name], True, f"{detail} ({tries} tried.)" if tries else detail)


def _failed(name: str, detail: str, failures: int, tries: str, make_example: Callable[[], Analysis]) -> Check:
    return Check(name, _LABELS[name], False, f"{detail} ({failures:,} of {tries} failed.)", make_example)
