"""The whole stress test, and its verdict."""

from __future__ import annotations

from functools import cached_property

import pandas as pd

from ..engine import GUARANTEED
from ..model import Analysis, counted, listed, named, percent
from ..results import guard_phrase
from . import robustness
from .checks import Check, run_checks
from .options import StressOptions
from .probe import Probe
from .risk import Risk, assess_risk
from .spoiler import Spoiler, find_spoiler


def stress_test(analysis: Analysis, options: StressOptions | None = None) -> StressTest:
    """Stress the originals of an analysis under its settings. Its candidates and removals play no part.

    Args:
        analysis: The matrix and the settings to test.
        options: The newcomers, the noise and the target.

    Returns:
        A result whose parts are worked out when first read.

    Raises:
        SteadyrankError: if the settings cannot be used on these values.
    """
    return StressTest(Probe(analysis), options or StressOptions())


class StressTest:
    """The result of `stress_test`. Each part is worked out when first read, from a seed of its own."""

    def __init__(self, probe: Probe, options: StressOptions) -> None:
        self._probe = probe
        self.options = options
        self.winners = tuple(name for name, rank in zip(probe.names, probe.ranks, strict=True) if rank == 1)

    @cached_property
    def risk(self) -> Risk:
        return assess_risk(self._probe, self.options)

    @cached_property
    def _search(self) -> tuple[Spoiler | None, int]:
        return find_spoiler(self._probe, self.options)

    @property
    def spoiler(self) -> Spoiler | None:
        """None means that none was found, not that none exists."""
        return self._search[0]

    @property
    def spoiler_summary(self) -> str:
        spoiler, tries = self._search
        if spoiler:
            return spoiler.description
        aim = f" for {named(self.options.pair)}" if self.options.pair else ""
        missed = f"No spoiler{aim} was found in {tries:,} tries"
        if self._probe.guard.name in GUARANTEED:
            return f"{missed}, as the {self._probe.guard.name} guard promises."
        return f"{missed}, though the search can miss one."

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return run_checks(self._probe)

    @cached_property
    def weight_ranges(self) -> pd.DataFrame:
        """Each criterion's `weight`, the `low` and `high` between which the winner holds, and who wins
        just `below` and `above`."""
        return robustness.weight_ranges(self._probe)

    @cached_property
    def variants(self) -> pd.DataFrame:
        """TODIM's winner for each variant (rows) and loss factor (columns)."""
        return robustness.winners_by_variant(self._probe)

    @cached_property
    def acceptability(self) -> pd.DataFrame:
        """How often each alternative (rows) takes each rank (columns) under noisy weights and evaluations."""
        return robustness.acceptability(self._probe, self.options)

    @property
    def _own_risk(self) -> pd.Series:
        table, guard = self.risk.table, self._probe.guard
        return table[(table["guard"] == guard.name) & (table["level"].fillna(0) == (guard.level or 0))].iloc[0]

    @property
    def headline(self) -> str:
        """Whether newcomers can take first place from the winner."""
        winner = named(self.winners, 3)
        if self._probe.guard.name in GUARANTEED:
            return f"No newcomer can put another original ahead of {winner}."
        if self._own_risk["winner"] or (self.spoiler and self.spoiler.first in self.winners):
            return f"Newcomers can overturn {winner}."
        return f"{winner} withstood every newcomer tried."

    @property
    def verdict(self) -> tuple[str, ...]:
        """Four plain sentences: the risk, the spoiler, the other checks, and the advice."""
        own = self._own_risk
        lead = f"{named(self.winners, 3)} {'ranks' if len(self.winners) == 1 else 'rank'} first"
        arrivals = counted(self.options.newcomers, "random newcomer")
        risk = (
            f"{lead} {guard_phrase(self._probe.scorer.settings)}; adding {arrivals} changed the winner in "
            f"{percent(own['winner'])} of {self.risk.draws:,} draws, and reversed some pair{self.risk.scope} in "
            f"{percent(own['reversal'])}."
        )
        passed = sum(check.passed for check in self.checks)
        firsts = self.acceptability.to_numpy()[: len(self.winners[:3]), 0]
        steady = (
            f"The ranking passes {passed} of the {len(self.checks)} standard checks, and with uncertain weights "
            f"and noisy evaluations {named(self.winners[:3])} {'is' if len(firsts) == 1 else 'are'} first in "
            f"{listed(map(percent, firsts))} of draws."
        )
        return risk, self.spoiler_summary, steady, self.risk.recommendation

    @property
    def notices(self) -> tuple[str, ...]:
        """Where a large matrix made the test look at less than everything."""
        probe, notices = self._probe, []
        count, criteria = probe.analysis.problem.values.shape
        if len(probe.names) < count:
            notices.append(
                f"Only the top {len(probe.names)} of {count:,} alternatives are watched, removed, cloned or "
                "made noisy. All the others still count as opponents."
            )
        if (draws := probe.affordable(self.options.draws)) < self.options.draws:
            notices.append(f"The matrix is large, so the test makes {draws:,} draws, not {self.options.draws:,}.")
        if robustness.contenders(probe) < count:
            notices.append(f"Weight ranges look for a new winner among the top {robustness.contenders(probe):,}.")
        if criteria > robustness.MAX_CRITERIA:
            notices.append(f"Weight ranges cover the {robustness.MAX_CRITERIA} heaviest criteria.")
        return tuple(notices)
