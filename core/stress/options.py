"""The choices that a stress test adds to an analysis."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..model import SteadyrankError, check_choice, checked_number, checked_seed, checked_whole

#: The risks that a target can be set for, with their words.
RISKS = {"reversal": "any reversal", "winner": "a new winner"}
#: The dashboard's widening. It takes in most real late arrivals: see "Real late arrivals" in docs/method.md.
REALISTIC_WIDENING = 0.5


@dataclass(frozen=True, kw_only=True)
class StressOptions:
    """The newcomers, the noise and the target of a stress test."""

    #: The same seed gives the same result.
    seed: int = 0
    #: How many newcomers arrive together in each draw.
    newcomers: int = 1
    #: How many times newcomers are drawn, and how many times noise is.
    draws: int = 1_000
    #: How far newcomers may go beyond each end of a criterion's range, as a share of the range.
    widen: float = 0.0
    #: The highest acceptable probability of `risk`.
    target: float = 0.05
    #: `reversal` (of any pair) or `winner` (a new one among the originals).
    risk: str = "reversal"
    #: The pair that the spoiler should overturn. None means the winner and any rival.
    pair: tuple[str, str] | None = None
    #: Each weight is multiplied by a random factor within this share of 1.
    weight_noise: float = 0.25
    #: Each evaluation moves by up to this share of its criterion's range.
    value_noise: float = 0.05

    def __post_init__(self) -> None:
        checked_seed(self.seed)
        checked_whole("number of newcomers", self.newcomers, 1, 100)
        checked_whole("number of draws", self.draws, 10, 100_000)
        checked_number("widening", self.widen, 0, 10)
        checked_number("risk target", self.target, 0, 1)
        checked_number("weight noise", self.weight_noise, 0, 1)
        checked_number("value noise", self.value_noise, 0, 1)
        check_choice("risk", self.risk, RISKS)
        if self.pair is not None and (isinstance(self.pair, str) or len(self.pair) != 2):
            raise SteadyrankError("A pair to overturn needs the names of exactly two alternatives.")


class RandomStream(IntEnum):
    """The parts of a stress test that draw at random. Changing a number changes the results for every seed."""

    NEWCOMERS = 1
    SPOILER = 2
    NOISE = 3
    UNCERTAIN_CELLS = 4
    COUNTER_EXAMPLE = 5
    UNCERTAIN_WEIGHTS = 6


def random_generator(options: StressOptions, stream: RandomStream) -> np.random.Generator:
    """Return one part's own generator, so that its result does not depend on which parts ran before it."""
    return np.random.default_rng([options.seed, stream.value])
