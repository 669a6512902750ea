"""The standard checks: removal, cloning, and the three tests of Wang and Triantaphyllou (2008)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from ..decision import Analysis, with_clone
from ..engine import ExplicitRows, any_reversal, top_reversals, winner_changed
from ..model import Ints, counted, quoted, quoted_list
from .newcomers import stated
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


def run_checks(runner: WhatIfRunner) -> tuple[Check, ...]:
    searches = _searches(runner)
    return (
        _removal(runner),
        _cloning(runner),
        _worsening(runner),
        _transitivity(runner, searches),
        _recomposition(runner, searches),
    )


def _passed(name: str, detail: str, tries: str = "") -> Check:
    return Check(name, _LABELS[name], True, f"{detail} ({tries} tried.)" if tries else detail)


def _failed(name: str, detail: str, failures: int, tries: str, example: Callable[[], Analysis]) -> Check:
    return Check(name, _LABELS[name], False, f"{detail} ({failures:,} of {tries} failed.)", example)


def _topmost(before: Ints, after: Ints, names: list[str]) -> tuple[int, str]:
    """The rank of the highest reversed pair, and the reversal in words."""
    i, j, kind = top_reversals(before, after, 1)[0]
    first, second = quoted(names[i]), quoted(names[j])
    words = {
        "swapped": f"puts {second} ahead of {first}",
        "tie_formed": f"makes {second} tie with {first}",
        "tie_broken": f"breaks the tie of {first} and {second}",
    }
    return int(before[i]), words[kind]


def _removal(runner: WhatIfRunner) -> Check:
    count, failures = len(runner.names), []
    baseline = runner.scorer.score(runner.values, runner.basis)
    for gone, name in enumerate(runner.tracked("Removing each alternative", runner.names)):
        others = np.delete(np.arange(count), gone)
        after = runner.scorer.score(runner.values, runner.basis_instead(runner.values[others])).ranks(others)
        if any_reversal(baseline.ranks(others), after):
            failures.append((*_topmost(baseline.ranks(others), after, [runner.names[i] for i in others]), name))
    if not failures:
        return _passed("removal", "No removal reverses a pair.", counted(count, "removal"))
    _, words, name = min(failures, key=lambda failure: failure[0])
    detail = f"Removing {quoted(name)} {words}."
    return _failed("removal", detail, len(failures), counted(count, "removal"), partial(runner.analysis.removing, name))


def _cloning(runner: WhatIfRunner) -> Check:
    ranks = runner.scores_with(runner.values).ranks()
    failures = [
        (*_topmost(runner.ranks, ranks[i], list(runner.names)), runner.names[i])
        for i in np.flatnonzero(any_reversal(runner.ranks, ranks))
    ]
    tries = counted(len(ranks), "copy", "copies")
    if not failures:
        return _passed("cloning", "No copy reverses a pair.", tries)
    _, words, name = min(failures, key=lambda failure: failure[0])
    detail = f"Adding a copy of {quoted(name)} {words}."
    return _failed("cloning", detail, len(failures), tries, partial(with_clone, runner.analysis, name))


def _worsening(runner: WhatIfRunner) -> Check:
    problem, scorer = runner.analysis.problem, runner.scorer
    worst = np.where(scorer.is_cost, problem.values.max(axis=0), problem.values.min(axis=0))
    trials = [(share, i) for share in _WORSENINGS for i in np.flatnonzero(runner.ranks > 1)]
    failures = []
    for share, i in runner.tracked("Worsening each alternative", trials):
        row = problem.values[runner.places[i]]
        worse = np.where(row == worst, worst, (1 - share) * row + share * worst)
        rows = runner.values.copy()
        rows[i] = scorer.prepare(worse)
        # The worsened row is left out of the comparison: it was behind, and has only got worse.
        others = np.delete(np.arange(len(rows)), i)
        after = scorer.score(runner.values, runner.basis_instead(rows)).ranks(others)
        if winner_changed(runner.ranks[others], after):
            failures.append((share, runner.names[i], worse, [runner.names[k] for k in others[after == 1]]))
    tries = counted(len(trials), "worsening")
    if not trials:
        return _passed("worsening", "All alternatives tie for first, so there is no non-winner to worsen.")
    if not failures:
        return _passed("worsening", "No worsening changes the winner.", tries)
    share, name, worse, winners = failures[0]
    detail = f"Moving {quoted(name)} {share:.0%} of the way to the worst values puts {quoted_list(winners, 3)} first."
    newcomer = stated(runner.analysis, f"{name} (worse)", worse)
    return _failed("worsening", detail, len(failures), tries, lambda: runner.analysis.removing(name).adding(newcomer))


def _searches(runner: WhatIfRunner) -> Ints:
    """1, 0 or −1 where the row's alternative beats, ties with or loses to the column's when they are alone."""
    first, second = np.triu_indices(len(runner.names), 1)
    pairs = runner.values[np.stack([first, second], axis=1)]
    ranks = np.concatenate(
        [runner.scorer.score(chunk, runner.basis_of(ExplicitRows(chunk))).ranks() for chunk in runner.in_chunks(pairs)]
    )
    searches = np.zeros((len(runner.names),) * 2, dtype=np.int64)
    searches[first, second] = ranks[:, 1] - ranks[:, 0]
    return searches - searches.T


def _alone(runner: WhatIfRunner, i: int, j: int) -> Analysis:
    pair = runner.names[i], runner.names[j]
    return runner.analysis.removing(*(name for name in runner.context.before.names if name not in pair))


def _transitivity(runner: WhatIfRunner, searches: Ints) -> Check:
    beats = searches > 0
    broken = np.argwhere(beats[:, :, None] & beats[None, :, :] & ~beats[:, None, :])
    count = len(searches)
    tries = counted(count * (count - 1) * (count - 2) // 6, "triple")
    if not len(broken):
        return _passed("transitivity", "Ranked two at a time, no three form a circle.", tries)
    i, j, k = broken[0]
    a, b, c = (quoted(runner.names[place]) for place in (i, j, k))
    detail = f"Two at a time, {a} beats {b} and {b} beats {c}, yet {c} {'beats' if beats[k, i] else 'ties with'} {a}."
    failures = len(np.unique(np.sort(broken, axis=1), axis=0))
    return _failed("transitivity", detail, failures, tries, partial(_alone, runner, min(i, k), max(i, k)))


def _recomposition(runner: WhatIfRunner, searches: Ints) -> Check:
    whole = np.sign(runner.ranks[None, :] - runner.ranks[:, None])
    differing = np.argwhere(np.triu(whole != searches))
    tries = counted(len(searches) * (len(searches) - 1) // 2, "pair")
    if not len(differing):
        return _passed("recomposition", "Ranked alone, every pair keeps its order.", tries)
    i, j = differing[0]
    verbs = {1: "beats", 0: "ties with", -1: "loses to"}
    detail = (
        f"In the whole ranking {quoted(runner.names[i])} {verbs[whole[i, j]]} {quoted(runner.names[j])}, "
        f"but when the two are ranked alone, the first {verbs[searches[i, j]]} the second."
    )
    return _failed("recomposition", detail, len(differing), tries, partial(_alone, runner, i, j))
