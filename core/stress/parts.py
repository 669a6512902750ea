"""The figures of one stress test, which its sentences and its public result both read."""

from functools import cached_property

import pandas as pd

from .acceptability import rank_acceptability
from .checks import Check, run_checks
from .options import StressOptions
from .proof.result import Proof
from .reach import ReachSearch
from .risk import Risk, assess_risk
from .spoiler import SpoilerResult, find_spoiler
from .uncertain import uncertain_things
from .what_if import WhatIfRunner


class StressParts:
    """Each part is worked out once, when it is first read, and from a random stream of its own."""

    def __init__(self, runner: WhatIfRunner, options: StressOptions) -> None:
        self.runner, self.options = runner, options
        self.winners = tuple(name for name, rank in zip(runner.names, runner.ranks, strict=True) if rank == 1)
        self.proof = Proof(runner)
        self.reach = ReachSearch(runner, self.proof, options)

    @property
    def cannot_reverse(self) -> bool:
        """Whether the scores ignore who is present, so that no pair can reverse."""
        return self.runner.scorer.rules_out_reversal(self.runner.guard)

    @property
    def skips_spoiler_search(self) -> bool:
        """Whether the spoiler would have to overturn a winner that is proved safe."""
        return not self.options.pair and self.proof.winner.status == "safe"

    @cached_property
    def spoiler_result(self) -> SpoilerResult:
        if self.skips_spoiler_search:
            return SpoilerResult(None, tries=0)
        outcomes = self.proof.today.winner, self.proof.today.order
        worst_newcomers = [outcome.newcomer for outcome in outcomes if outcome.newcomer is not None]
        return find_spoiler(self.runner, self.options, hints=worst_newcomers)

    @cached_property
    def risk(self) -> Risk:
        return assess_risk(self.runner, self.options)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return run_checks(self.runner)

    @cached_property
    def acceptability(self) -> pd.DataFrame:
        return rank_acceptability(self.runner, self.options)

    @cached_property
    def uncertain(self) -> str:
        """What is drawn within its own range: "cell", "weight", "cell and weight", or "" for nothing."""
        return " and ".join(uncertain_things(self.runner.context))
