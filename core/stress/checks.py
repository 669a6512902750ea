"""The standard checks: removal, cloning, and the three tests of Wang and Triantaphyllou (2008)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from ..engine import Rows, any_reversal, top_reversals, winner_changed
from ..model import Analysis, Ints, counted, named, quoted, with_clone
from .newcomers import stated
from .what_if import Probe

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


def run_checks(probe: Probe) -> tuple[Check, ...]:
    duels = _duels(probe)
    return (
        _removal(probe),
        _cloning(probe),
        _worsening(probe),
        _transitivity(probe, duels),
        _recomposition(probe, duels),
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


def _removal(probe: Probe) -> Check:
    count, failures = len(probe.names), []
    baseline = probe.scorer.score(probe.values, probe.basis)
    for gone, name in enumerate(probe.tracked("Removing each alternative", probe.names)):
        others = np.delete(np.arange(count), gone)
        after = probe.scorer.score(probe.values, probe.basis_instead(probe.values[others])).ranks(others)
        if any_reversal(baseline.ranks(others), after):
            failures.append((*_topmost(baseline.ranks(others), after, [probe.names[i] for i in others]), name))
    if not failures:
        return _passed("removal", "No removal reverses a pair.", counted(count, "removal"))
    _, words, name = min(failures, key=lambda failure: failure[0])
    detail = f"Removing {quoted(name)} {words}."
    return _failed("removal", detail, len(failures), counted(count, "removal"), partial(probe.analysis.removing, name))


def _cloning(probe: Probe) -> Check:
    ranks = probe.scores_with(probe.values).ranks()
    failures = [
        (*_topmost(probe.ranks, ranks[i], list(probe.names)), probe.names[i])
        for i in np.flatnonzero(any_reversal(probe.ranks, ranks))
    ]
    tries = counted(len(ranks), "copy", "copies")
    if not failures:
        return _passed("cloning", "No copy reverses a pair.", tries)
    _, words, name = min(failures, key=lambda failure: failure[0])
    detail = f"Adding a copy of {quoted(name)} {words}."
    return _failed("cloning", detail, len(failures), tries, partial(with_clone, probe.analysis, name))


def _worsening(probe: Probe) -> Check:
    problem, scorer = probe.analysis.problem, probe.scorer
    worst = np.where(scorer.is_cost, problem.values.max(axis=0), problem.values.min(axis=0))
    trials = [(share, i) for share in _WORSENINGS for i in np.flatnonzero(probe.ranks > 1)]
    failures = []
    for share, i in probe.tracked("Worsening each alternative", trials):
        row = problem.values[probe.places[i]]
        worse = np.where(row == worst, worst, (1 - share) * row + share * worst)
        rows = probe.values.copy()
        rows[i] = scorer.prepare(worse)
        # The worsened row is left out of the comparison: it was behind, and has only got worse.
        others = np.delete(np.arange(len(rows)), i)
        after = scorer.score(probe.values, probe.basis_instead(rows)).ranks(others)
        if winner_changed(probe.ranks[others], after):
            failures.append((share, probe.names[i], worse, [probe.names[k] for k in others[after == 1]]))
    tries = counted(len(trials), "worsening")
    if not trials:
        return _passed("worsening", "All alternatives tie for first, so there is no non-winner to worsen.")
    if not failures:
        return _passed("worsening", "No worsening changes the winner.", tries)
    share, name, worse, winners = failures[0]
    detail = f"Moving {quoted(name)} {share:.0%} of the way to the worst values puts {named(winners, 3)} first."
    newcomer = stated(probe.analysis, f"{name} (worse)", worse)
    return _failed("worsening", detail, len(failures), tries, lambda: probe.analysis.removing(name).adding(newcomer))


def _duels(probe: Probe) -> Ints:
    """1, 0 or −1 where the row's alternative beats, ties with or loses to the column's when they are alone."""
    first, second = np.triu_indices(len(probe.names), 1)
    pairs = probe.values[np.stack([first, second], axis=1)]
    ranks = np.concatenate(
        [probe.scorer.score(chunk, probe.basis_of(Rows(chunk))).ranks() for chunk in probe.in_chunks(pairs)]
    )
    duels = np.zeros((len(probe.names),) * 2, dtype=np.int64)
    duels[first, second] = ranks[:, 1] - ranks[:, 0]
    return duels - duels.T


def _alone(probe: Probe, i: int, j: int) -> Analysis:
    pair = probe.names[i], probe.names[j]
    return probe.analysis.removing(*(name for name in probe.stage.before.names if name not in pair))


def _transitivity(probe: Probe, duels: Ints) -> Check:
    beats = duels > 0
    broken = np.argwhere(beats[:, :, None] & beats[None, :, :] & ~beats[:, None, :])
    count = len(duels)
    tries = counted(count * (count - 1) * (count - 2) // 6, "triple")
    if not len(broken):
        return _passed("transitivity", "Ranked two at a time, no three form a circle.", tries)
    i, j, k = broken[0]
    a, b, c = (quoted(probe.names[place]) for place in (i, j, k))
    detail = f"Two at a time, {a} beats {b} and {b} beats {c}, yet {c} {'beats' if beats[k, i] else 'ties with'} {a}."
    failures = len(np.unique(np.sort(broken, axis=1), axis=0))
    return _failed("transitivity", detail, failures, tries, partial(_alone, probe, min(i, k), max(i, k)))


def _recomposition(probe: Probe, duels: Ints) -> Check:
    whole = np.sign(probe.ranks[None, :] - probe.ranks[:, None])
    differing = np.argwhere(np.triu(whole != duels))
    tries = counted(len(duels) * (len(duels) - 1) // 2, "pair")
    if not len(differing):
        return _passed("recomposition", "Ranked alone, every pair keeps its order.", tries)
    i, j = differing[0]
    verbs = {1: "beats", 0: "ties with", -1: "loses to"}
    detail = (
        f"In the whole ranking {quoted(probe.names[i])} {verbs[whole[i, j]]} {quoted(probe.names[j])}, "
        f"but when the two are ranked alone, the first {verbs[duels[i, j]]} the second."
    )
    return _failed("recomposition", detail, len(differing), tries, partial(_alone, probe, i, j))
