"""`stress_test` and its public result. The figures are worked out in `parts.py`, and worded in `sentences.py`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

import pandas as pd

from ..decision import Analysis
from ..model import Notice
from ..results import Comparison, cautions_of, general_advice, notes_of
from . import sentences
from .checks import Check
from .notices import limit_notices
from .options import StressOptions
from .parts import StressParts
from .proof.sentences import safe_levels_sentence
from .reach import Reach
from .risk import Risk, check_affordable
from .spoiler import Spoiler
from .variants import winners_by_variant
from .weight_ranges import weight_ranges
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
    return StressTest(StressParts(runner, options))


class StressTest:
    """The result of `stress_test`. Each part is worked out when first read, from a seed of its own."""

    def __init__(self, parts: StressParts) -> None:
        self._runner, self._parts = parts.runner, parts
        self.options = parts.options
        #: The originals that rank first.
        self.winners = self._parts.winners
        #: Whether one newcomer can reverse the originals, and the levels at which none can.
        self.proof = self._parts.proof

    @contextmanager
    def followed_by(self, progress: Progress) -> Iterator[None]:
        """Report to `progress` on whatever is worked out inside the `with` block."""
        self._runner.progress = progress
        try:
            yield
        finally:
            self._runner.progress = None

    @property
    def reach(self) -> Reach:
        """How far out, and how many, the newcomers are that the winner is proved to hold against."""
        return self._parts.reach.reach

    @property
    def risk(self) -> Risk:
        """How often random newcomers reverse a pair or change the winner, under every guard."""
        return self._parts.risk

    @property
    def spoiler(self) -> Spoiler | None:
        """A newcomer that overturns the winner or the chosen pair without coming first itself.

        None means that none was found. Only `proof` can show that none exists.
        """
        return self._parts.spoiler_result.spoiler

    @property
    def checks(self) -> tuple[Check, ...]:
        """The five standard checks, each with a pass or a counter-example."""
        return self._parts.checks

    @cached_property
    def weight_ranges(self) -> pd.DataFrame:
        """Each criterion's `weight`, the `low` and `high` between which the winner holds, and who wins
        just `below` and `above`."""
        return weight_ranges(self._runner)

    @cached_property
    def variants(self) -> pd.DataFrame:
        """TODIM's winner for each variant (rows) and loss factor (columns)."""
        return winners_by_variant(self._runner)

    @property
    def acceptability(self) -> pd.DataFrame:
        """How often each alternative (rows) takes each rank (columns) under noisy weights and evaluations."""
        return self._parts.acceptability

    @property
    def has_uncertain_cells(self) -> bool:
        """Whether `acceptability` draws within the cells' or weights' own ranges, in place of the general noise."""
        return bool(self._parts.uncertain)

    @property
    def headline(self) -> str:
        """Whether newcomers can give another original the winner's place: as proved, or else as tried."""
        return sentences.headline(self._parts)

    @property
    def verdict(self) -> tuple[str, ...]:
        """The `findings`, with any cautions directly after the first."""
        first, *others = self.findings
        return first, *(caution.text for caution in self.cautions), *others

    @property
    def findings(self) -> tuple[str, ...]:
        """The `summary`, then the `safe_levels`, then the `advice`."""
        texts = *self.summary, self.safe_levels, self.advice
        return tuple(text for text in texts if text)

    @property
    def summary(self) -> tuple[str, ...]:
        """What was found under today's guard: the proof, a spoiler, the risk and its target, and the checks."""
        return sentences.summary(self._parts)

    @property
    def safe_levels(self) -> str:
        """The smallest levels that are proved safe. Empty if today's whole order is, or if the proof cannot say."""
        return safe_levels_sentence(self.proof)

    @property
    def all_clear(self) -> str:
        """A sentence that the chosen risk is ruled out. Empty unless it is."""
        return sentences.all_clear(self._parts)

    @property
    def advice(self) -> str:
        """What to do against reversal: lock the order, unless the guard rules reversal out already."""
        return general_advice(self._runner.scorer).text

    @property
    def spoiler_summary(self) -> str:
        """The spoiler's description, or else how sure it is that there is none."""
        return sentences.spoiler_summary(self._parts)

    @property
    def noise_summary(self) -> str:
        """What varies in `acceptability`."""
        return sentences.noise_summary(self._parts)

    @property
    def cautions(self) -> tuple[Notice, ...]:
        """The notices that put the originals' ranking in doubt, however it stands up to newcomers."""
        return cautions_of(self._comparison)

    @property
    def notes(self) -> list[str]:
        """The notices about the originals' ranking that are not cautions."""
        return notes_of(self._comparison)

    @property
    def notices(self) -> tuple[str, ...]:
        """Where a large matrix or many newcomers made the test look at less than everything."""
        return limit_notices(self._parts)

    @cached_property
    def _comparison(self) -> Comparison:
        return Comparison(self._runner.context, self._runner.guard)
