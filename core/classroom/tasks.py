"""Break the ranking: an exercise's five tasks, and what is said about a student's try at one."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..decision import Analysis, NewcomerRanges, ranges_of, with_candidate
from ..engine import FROZEN_GUARDS, UNLOCKED
from ..model import Floats, GuardName, checked_whole, listed, quoted, quoted_list
from ..results import Comparison, compare, explain, orders_sentence, out_of_range
from ..stress import WhatIfRunner, prove
from .exercise import BEATEN_LEVEL, CRITERIA, SAFE_LEVEL, Newcomer, exercise

NEWCOMER = "Newcomer"


class Task(NamedTuple):
    label: str
    goal: str
    about: str
    guard: GuardName
    level: int = BEATEN_LEVEL
    #: Whether the winner must change. Otherwise any pair will do.
    needs_winner: bool = False
    #: Whether the newcomer may leave the originals' ranges.
    goes_beyond: bool = False


TASKS = (
    Task(
        "A pair",
        "Design a newcomer that makes two flats swap places.",
        "There is no guard. Only your newcomer changes, and it stays within the originals' ranges.",
        "none",
    ),
    Task(
        "The winner",
        "Now make the winner fall behind another original.",
        "There is still no guard. A newcomer that merely comes first does not count.",
        "none",
        needs_winner=True,
    ),
    Task(
        f"Level {BEATEN_LEVEL}",
        f"Beat the guard: reverse a pair at level {BEATEN_LEVEL}.",
        f"{BEATEN_LEVEL} virtual flats now steady the yardstick, so your newcomer has less say.",
        "expanded",
    ),
    Task(
        "Beyond",
        f"Reverse a pair at level {SAFE_LEVEL}, from beyond the ranges.",
        "At this level it is proved that no newcomer within the originals' ranges can. The sliders now go further.",
        "expanded",
        SAFE_LEVEL,
        goes_beyond=True,
    ),
    Task(
        "The lock",
        "Break the locked order, if you can.",
        f"The originals and {BEATEN_LEVEL} virtual flats are frozen as the yardstick. Try anything.",
        "locked",
        goes_beyond=True,
    ),
)


class Feedback(NamedTuple):
    solved: bool
    verdict: str
    reasons: list[str]


class Assignment:
    """One task of one exercise. Tasks are counted from 1."""

    def __init__(self, number: int, task: int) -> None:
        self._exercise = exercise(number)
        self._place = checked_whole("task", task, 1, len(TASKS)) - 1
        self.task = TASKS[self._place]
        #: The originals, under the task's guard.
        self.analysis = self._exercise.analysis.using(guard=self.task.guard, level=self.task.level)
        #: The newcomer that a student starts from.
        self.start = self._exercise.harmless

    @property
    def is_solvable(self) -> bool:
        return self.task.guard not in FROZEN_GUARDS

    @cached_property
    def ranges(self) -> NewcomerRanges:
        """The values that a student can give the newcomer."""
        criteria = CRITERIA[: len(self.start)]
        low, high, _ = ranges_of(self.analysis.problem)
        if self.task.goes_beyond:
            low, high = np.array([criterion.limits for criterion in criteria], dtype=float).T
        return NewcomerRanges(low, high, tuple(criterion.decimals for criterion in criteria))

    def arrival(self, newcomer: Newcomer) -> Analysis:
        return with_candidate(self.analysis, NEWCOMER, newcomer)

    @cached_property
    def solution(self) -> Newcomer:
        """The proof's counter-example on the sliders' steps, if it serves, and otherwise the exercise's own.

        It does not serve if rounding spoils it, or if it would give away the next task by changing the winner.
        """
        proof = prove(self.analysis, widen=1 if self.task.goes_beyond else 0)
        finding = proof.winner if self.task.needs_winner else proof.order
        if finding.newcomer is not None:
            rounded = tuple(self.ranges.rounded(finding.newcomer.to_numpy()[0]).tolist())
            comparison = compare(self.arrival(rounded))
            gives_away = comparison.winner_changed and TASKS[self._place + 1].needs_winner
            if self._is_solved(comparison) and not gives_away:
                return rounded
        return self._exercise.solutions[self._place]

    def feedback(self, comparison: Comparison) -> Feedback:
        """Return whether a try solves the task, and why. `comparison` is that of the newcomer's `arrival`."""
        if not self.is_solvable:
            return _lock_feedback(comparison)
        if self._is_solved(comparison):
            first, second, _ = comparison.reversals[0]
            found = explain(comparison.analysis, first, second)
            gaps = f"from {_score_text(found.gap_before)} to {_score_text(found.gap_after)}"
            lead = f"The lead of {quoted(first)} went {gaps}."
            reasons = [f"{found.summary} {lead}", _yardstick_sentence(comparison)]
            return Feedback(True, f"Solved. {orders_sentence(comparison)}", reasons)
        reasons = [orders_sentence(comparison)]
        if comparison.reversal_count:
            reasons.append(f"That is a reversal, but {quoted(comparison.before.order[0])} is still ahead of them all.")
        return Feedback(False, "Not yet.", reasons + _merit_sentences(comparison))

    def hint(self, newcomer: Newcomer) -> str:
        """Return which pair to aim at, and which slider to move which way, for a try that does not solve the task."""
        first, second, _ = compare(self.arrival(self.solution)).reversals[0]
        tries, moved = self._single_moves(newcomer)
        runner = WhatIfRunner(self.analysis)
        scores = runner.scores_with(np.vstack([newcomer, tries])).total
        leads = scores[:, runner.names.index(first)] - scores[:, runner.names.index(second)]
        best = int(leads[1:].argmin())
        j, least_lead = moved[best], leads[1 + best]
        way = "higher" if tries[best, j] > newcomer[j] else "lower"
        effect = f"puts {quoted(second)} ahead" if least_lead < 0 else f"cuts the lead to {_score_text(least_lead)}"
        return (
            f"Aim at {quoted(first)}, which now leads {quoted(second)} by {_score_text(leads[0])}. "
            f"The slider that can do most is {quoted(CRITERIA[j].name)}: set somewhere {way}, it {effect}."
        )

    def _is_solved(self, comparison: Comparison) -> bool:
        return comparison.winner_changed if self.task.needs_winner else comparison.reversal_count > 0

    def _single_moves(self, newcomer: Newcomer) -> tuple[Floats, list[int]]:
        """Return every newcomer that one slider's move can make of this one, and the index of that slider."""
        tries, moved = [], []
        for j, (low, high, decimals) in enumerate(zip(*self.ranges, strict=True)):
            for value in range(int(low), int(high) + 1, 10**-decimals):
                tries.append((*newcomer[:j], value, *newcomer[j + 1 :]))
                moved.append(j)
        return np.array(tries, dtype=float), moved


def _lock_feedback(comparison: Comparison) -> Feedback:
    """Return why no newcomer can break the lock, and what this one would have done without it."""
    analysis = comparison.analysis
    unlocked = compare(analysis.using(guard=UNLOCKED[analysis.settings.guard]))
    pairs = listed((quoted_list(reversal[:2]) for reversal in unlocked.reversals), 6, "and also")
    reasons = [
        "A score depends only on a flat's own values and on the yardstick. The newcomer never joins a locked "
        "yardstick, so the weights, the scales and the opponents stay as they were, and so does every original's "
        "score.",
        f"Unlocked, this newcomer would reverse {pairs or 'no pair either'}.",
    ]
    return Feedback(False, "The order holds, and nobody can break it.", reasons + _merit_sentences(comparison))


def _merit_sentences(comparison: Comparison) -> list[str]:
    if comparison.after.winners == (NEWCOMER,):
        return ["Your newcomer comes first, but on merit: that is no reversal."]
    return []


def _yardstick_sentence(comparison: Comparison) -> str:
    """Return a sentence on what the newcomer did to the opponents, the scales and the weights."""
    before, after = (ranking.criteria["weight"] for ranking in (comparison.before, comparison.after))
    effects = ["is one more opponent for everyone"]
    if stretched := out_of_range(comparison.analysis).get(NEWCOMER):
        effects.append(f"stretches the scale of {quoted_list(stretched)}")
    was, now = ("/".join(f"{100 * weight:.0f}" for weight in weights) + "%" for weights in (before, after))
    effects.append("hardly moves the weights" if was == now else f"moves the weights from {was} to {now}")
    return f"Your newcomer {listed(effects)}."


def _score_text(value: float) -> str:
    """Return a score gap to three decimals, or as many more as it takes to show that it is not 0."""
    decimals = next((places for places in range(3, 10) if round(value, places)), 3)
    return f"{value:.{decimals}f}".replace("-", "−")
