"""The whole stress test, and its verdict."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

import pandas as pd

from ..decision import Analysis, value_ranges_of
from ..engine import FROZEN_GUARDS, Guard
from ..model import Notice, counted, listed, percent, quoted_list
from ..results import Comparison, cautions_of, notes_of
from . import robustness
from .checks import Check, run_checks
from .options import StressOptions
from .proof.result import Proof
from .proof.sentences import level_sentence, proof_sentences
from .risk import Risk, assess_risk, check_affordable, draws_made
from .spoiler import Spoiler, find_spoiler
from .uncertain import batch_sizes
from .what_if import Progress, WhatIfRunner


def stress_test(analysis: Analysis, options: StressOptions | None = None) -> StressTest:
    """Stress the originals of an analysis under its settings. Its candidates and removals play no part.

    Args:
        analysis: The matrix and the settings to test.
        options: The newcomers, the noise and the target.

    Returns:
        A result whose parts are worked out when first read.

    Raises:
        SteadyrankError: if the settings cannot be used on these values, or the test would take too long.
    """
    options = options or StressOptions()
    runner = WhatIfRunner(analysis, widen=options.widen)
    check_affordable(runner, options)
    return StressTest(runner, options)


class StressTest:
    """The result of `stress_test`. Each part is worked out when first read, from a seed of its own."""

    def __init__(self, runner: WhatIfRunner, options: StressOptions) -> None:
        self._runner = runner
        self.options = options
        self.winners = tuple(name for name, rank in zip(runner.names, runner.ranks, strict=True) if rank == 1)
        #: Whether one newcomer can reverse the originals, and the levels at which none can.
        self.proof = Proof(runner)

    @contextmanager
    def followed_by(self, progress: Progress) -> Iterator[None]:
        """Tell `progress` of whatever is worked out meanwhile."""
        self._runner.progress = progress
        try:
            yield
        finally:
            self._runner.progress = None

    @cached_property
    def _comparison(self) -> Comparison:
        return Comparison(self._runner.context, self._runner.guard)

    @property
    def cautions(self) -> tuple[Notice, ...]:
        """The notices that put the originals' ranking in doubt, however it stands up to newcomers."""
        return cautions_of(self._comparison)

    @property
    def notes(self) -> list[str]:
        """The ranking's other notices, which stay quiet."""
        return notes_of(self._comparison)

    @cached_property
    def risk(self) -> Risk:
        return assess_risk(self._runner, self.options)

    @property
    def _no_spoiler_exists(self) -> bool:
        return not self.options.pair and self.proof.winner.status == "safe"

    @cached_property
    def _search(self) -> tuple[Spoiler | None, int]:
        if self._no_spoiler_exists:
            return None, 0
        worst = (self.proof.today.winner.newcomer, self.proof.today.order.newcomer)
        return find_spoiler(self._runner, self.options, [row for row in worst if row is not None])

    @property
    def spoiler(self) -> Spoiler | None:
        """None means that none was found. Only `proof` can show that none exists."""
        return self._search[0]

    @property
    def spoiler_summary(self) -> str:
        spoiler, tries = self._search
        if spoiler:
            return spoiler.description
        aim = f" for {quoted_list(self.options.pair)}" if self.options.pair else ""
        if self._runner.guard.name in FROZEN_GUARDS:
            return f"No spoiler{aim} was found, as the {self._runner.guard.name} guard promises."
        if self._no_spoiler_exists or self.proof.order.status == "safe":
            return f"No spoiler{aim} was found, and the proof shows that none exists."
        kind = ", a newcomer that reverses the pair without coming first itself," if self._is_overturned else ""
        return f"No spoiler{aim}{kind} was found in {tries:,} tries, though the search can miss one."

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return run_checks(self._runner)

    @cached_property
    def weight_ranges(self) -> pd.DataFrame:
        """Each criterion's `weight`, the `low` and `high` between which the winner holds, and who wins
        just `below` and `above`."""
        return robustness.weight_ranges(self._runner)

    @cached_property
    def variants(self) -> pd.DataFrame:
        """TODIM's winner for each variant (rows) and loss factor (columns)."""
        return robustness.winners_by_variant(self._runner)

    @cached_property
    def acceptability(self) -> pd.DataFrame:
        """How often each alternative (rows) takes each rank (columns) under noisy weights and evaluations."""
        return robustness.acceptability(self._runner, self.options)

    @cached_property
    def has_uncertain_cells(self) -> bool:
        """Whether `acceptability` draws within the cells' own ranges, in place of the general noise."""
        return value_ranges_of(self._runner.analysis.problem) is not None

    @property
    def noise_summary(self) -> str:
        """What varies in `acceptability`."""
        if self.has_uncertain_cells:
            return (
                "Each uncertain cell is drawn within its range, evenly or from its triangle, "
                "in place of the general noise in weights and values."
            )
        return (
            f"Weights vary by up to {percent(self.options.weight_noise)}, and values by up to "
            f"{percent(self.options.value_noise)} of their range."
        )

    def _risk_under(self, guard: Guard) -> pd.Series:
        table = self.risk.table
        return table[(table["guard"] == guard.name) & (table["level"].fillna(0) == (guard.level or 0))].iloc[0]

    @property
    def _is_overturned(self) -> bool:
        return self.proof.winner.status == "broken"

    @property
    def headline(self) -> str:
        """Whether newcomers can give another original the winner's place: as proved, or else as tried."""
        winner, proof = quoted_list(self.winners, 3), self.proof
        if self._runner.guard.name in FROZEN_GUARDS:
            return f"No newcomer can put another original ahead of {winner}."
        if proof.winner.status == "safe":
            return f"Proved: no single newcomer in range can put another original ahead of {winner}{self._exception}."
        if self._is_overturned or self._risk_under(self._runner.guard)["winner"] or self._spoils_the_winner:
            return f"Newcomers can overturn {winner}."
        return f"No newcomer tried put another original ahead of {winner}, but that is not proved."

    @property
    def _spoils_the_winner(self) -> bool:
        return self.spoiler is not None and self.spoiler.first in self.winners

    @property
    def _exception(self) -> str:
        """The gravest thing that the test found in spite of a safe winner, to end the headline."""
        if self.options.newcomers > 1 and self._risk_under(self._runner.guard)["winner"]:
            return f", but {self.options.newcomers} together can"
        if self.proof.order.status == "broken":
            return ", but lower places can reverse"
        if failed := sum(not check.passed for check in self.checks):
            return f", but the ranking fails {failed} of {len(self.checks)} standard checks"
        return ""

    @property
    def verdict(self) -> tuple[str, ...]:
        """The `findings`, with any cautions directly after the first."""
        first, *others = self.findings
        return first, *(caution.text for caution in self.cautions), *others

    @property
    def findings(self) -> tuple[str, ...]:
        """Plain sentences: the `summary`, then the safe levels and the advice."""
        return tuple(filter(None, [*self.summary, self.safe_levels, self.all_clear or self.advice]))

    @property
    def all_clear(self) -> str:
        """Empty unless the chosen risk is ruled out. The advice would then trade a proof for a small chance."""
        if not self._rules_out(self.options.risk):
            return ""
        against = "newcomers" if self._runner.guard.name in FROZEN_GUARDS else "one newcomer in range"
        kept = "the winner" if self.options.risk == "winner" else "the order"
        return f"Your settings need no change to keep {kept} against {against}."

    def _rules_out(self, risk: str) -> bool:
        finding = self.proof.winner if risk == "winner" else self.proof.order
        return self._runner.guard.name in FROZEN_GUARDS or (self.options.newcomers == 1 and finding.status == "safe")

    @property
    def summary(self) -> tuple[str, ...]:
        """What was found under today's guard: the proof, a spoiler, the risk, and the other checks."""
        spoiler = [] if self._no_spoiler_exists else [self.spoiler_summary]
        return *proof_sentences(self.proof, self.winners), *spoiler, self._risk_sentence, self._steadiness_sentence

    @property
    def safe_levels(self) -> str:
        """The smallest levels that are proved safe. Empty if today's whole order is, or if the proof cannot say."""
        return level_sentence(self.proof)

    @property
    def _risk_sentence(self) -> str:
        own, plain = self._risk_under(self._runner.guard), self._risk_under(Guard("none"))
        arrivals = counted(self.options.newcomers, "random newcomer")
        draws, first = f"of {self.risk.draws:,} draws", percent(own["newcomer_first"])
        # What is proved impossible needs no count of draws.
        if self._rules_out("reversal"):
            return f"A random newcomer itself came first in {first} {draws}."
        reversal = f"reversed some pair{self.risk.scope} in {percent(own['reversal'])}"
        if self._rules_out("winner"):
            sentence = f"Adding {arrivals} {reversal} {draws}."
        else:
            winner = f"changed the winner among the originals in {percent(own['winner'])}"
            sentence = f"Adding {arrivals} {winner} {draws}, and {reversal}."
        worse = [
            f"{words} in {percent(plain[name])}"
            for name, words in (("winner", "changed the winner"), ("reversal", "reversed some pair"))
            if own[name] > plain[name] and percent(own[name]) != percent(plain[name])
        ]
        if worse:
            sentence += f" That is worse than with no guard, where it {listed(worse)}."
        if own["newcomer_first"]:
            sentence += f" A newcomer itself came first in {first}."
        return sentence

    @property
    def _steadiness_sentence(self) -> str:
        passed = sum(check.passed for check in self.checks)
        firsts = self.acceptability.to_numpy()[: len(self.winners[:3]), 0]
        varied = "uncertain weights and noisy evaluations"
        if self.has_uncertain_cells:
            varied = "each uncertain cell drawn within its range"
        return (
            f"The ranking passes {passed} of the {len(self.checks)} standard checks, and with {varied} "
            f"{quoted_list(self.winners[:3])} {'is' if len(firsts) == 1 else 'are'} first in "
            f"{listed(map(percent, firsts))} of draws."
        )

    @property
    def advice(self) -> str:
        """The lightest guard against random newcomers, which is no promise about the worst one."""
        risk = self.risk
        guard = Guard(risk.recommended_guard, risk.recommended_level)
        about_winner = self.options.risk == "winner"
        if self.proof.status_under(guard, "winner" if about_winner else "order") != "broken":
            return risk.recommendation
        harm = "changes the winner" if about_winner else "reverses a pair"
        return f"{risk.recommendation} The worst newcomer still {harm} there."

    @property
    def notices(self) -> tuple[str, ...]:
        """Where a large matrix or many newcomers made the test look at less than everything."""
        runner, notices = self._runner, []
        count, criteria = runner.analysis.problem.values.shape
        if len(runner.names) < count:
            proved = ", and the proof covers them too" if self.proof.is_covered else ""
            notices.append(
                f"Only the top {len(runner.names)} of {count:,} alternatives are watched, removed, cloned or "
                f"made noisy. All the others still count as opponents{proved}."
            )
        wanted = self.options.draws
        if (draws := draws_made(runner, self.options)) < wanted:
            notices.append(f"To keep the work bounded, the test makes {draws:,} draws of newcomers, not {wanted:,}.")
        if (draws := sum(batch_sizes(runner.context, wanted))) < wanted:
            notices.append(f"To keep the work bounded, rank acceptability rests on {draws:,} draws, not {wanted:,}.")
        if robustness.contenders(runner) < count:
            notices.append(f"Weight ranges look for a new winner among the top {robustness.contenders(runner):,}.")
        if robustness.scans_coarsely(runner):
            notices.append("Weight ranges are scanned in steps of 5%, and each edge is then narrowed down.")
        if criteria > robustness.MAX_CRITERIA:
            notices.append(f"Weight ranges cover the {robustness.MAX_CRITERIA} heaviest criteria.")
        return tuple(notices)
