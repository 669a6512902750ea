"""Every choice about how to rank, validated once."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from numbers import Integral
from typing import Literal, TypeAlias, get_args

from .arrays import as_number
from .errors import SteadyrankError
from .phrases import listed, quoted

#: The most virtual rows that the guards `expanded` and `locked` may have.
MAX_LEVEL = 100_000

#: Each has the file of its name in `methods/`.
MethodName: TypeAlias = Literal["todim", "topsis", "vikor", "promethee", "weighted-sum"]
#: Each has the file of its name in `weightings/`.
WeightingName: TypeAlias = Literal["entropy", "equal", "given", "critic", "entropy-minmax"]
VariantName: TypeAlias = Literal["published", "appendix", "classic", "monotone"]
GuardName: TypeAlias = Literal["none", "expanded", "limit", "anchored", "locked"]
#: A statistic of the reference rows that a criterion can be divided by.
DivisorName: TypeAlias = Literal["sum", "max", "range"]
ScaleName: TypeAlias = Literal[DivisorName, "ratio", "none"]
PreferenceName: TypeAlias = Literal["usual", "linear"]

#: The allowed values of each field of `Settings` that is a choice.
CHOICES: dict[str, tuple[str, ...]] = {
    "method": get_args(MethodName),
    "variant": get_args(VariantName),
    "guard": get_args(GuardName),
    "weights": get_args(WeightingName),
    "scale": get_args(ScaleName),
    "preference": get_args(PreferenceName),
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to rank. A setting that the chosen method or guard does not use is kept, and has no effect."""

    method: MethodName = "todim"
    #: Which TODIM formula.
    variant: VariantName = "published"
    #: Which reference rows the alternatives are scored against.
    guard: GuardName = "expanded"
    #: The number of virtual rows under the guards `expanded` and `locked`.
    level: int = 8
    #: None means the problem's own weights if it has any, and otherwise entropy weights.
    weights: WeightingName | None = None
    #: TODIM's exponent. None means the variant's default.
    exponent: float | None = None
    #: TODIM's loss factor, which is θ under `classic`. None means the variant's default.
    theta: float | None = None
    #: How the weighted sum scales each criterion.
    scale: ScaleName = "sum"
    #: PROMETHEE's preference function.
    preference: PreferenceName = "usual"
    #: The share of a criterion's range at which the linear preference is complete.
    threshold: float = 0.5
    #: The share of the problem's own weights in a blend with entropy weights. It has no effect on other weights.
    blend: float | None = None

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            is_unset_weighting = name == "weights" and self.weights is None
            if not is_unset_weighting:
                check_choice(name, getattr(self, name), choices)
        object.__setattr__(self, "level", checked_whole("level", self.level, 2, MAX_LEVEL))
        object.__setattr__(self, "threshold", checked_number("threshold", self.threshold, 0.001, 1))
        if self.blend is not None:
            object.__setattr__(self, "blend", checked_number("blend", self.blend, 0, 1))
            object.__setattr__(self, "weights", self.weights or "given")
        if self.exponent is not None:
            object.__setattr__(self, "exponent", checked_number("exponent", self.exponent, 0.01, 1))
        if self.theta is not None:
            object.__setattr__(self, "theta", checked_number("loss factor (theta)", self.theta, 1e-6, 1e6))
        if self.weights == "critic" and self.guard == "limit":
            raise SteadyrankError(
                "CRITIC weights cannot be used with the limit guard. CRITIC measures how far criteria "
                "disagree, and the limit has only virtual rows, on which all criteria agree. "
                "Choose other weights, or the anchored guard."
            )


def check_choice(what: str, value: object, choices: Collection[str]) -> None:
    """Refuse a value that is not one of `choices`. `what` names the setting in the message."""
    if not isinstance(value, str) or value not in choices:
        raise SteadyrankError(f"The {what} cannot be {quoted(value)}. Choose {listed(choices, 9, 'or')}.")


def checked_whole(what: str, value: object, least: int, most: int) -> int:
    """Return a whole number from `least` to `most` as an int, and refuse anything else."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        raise SteadyrankError(f"The {what} must be a whole number from {least:,} to {most:,}, not {value}.")
    return int(value)


def checked_seed(seed: object) -> int:
    """Return the seed of a random generator, which is a whole number of up to 64 bits."""
    return checked_whole("seed", seed, 0, 2**64 - 1)


def checked_number(what: str, value: object, least: float, most: float) -> float:
    """Return a number from `least` to `most` as a float, and refuse anything else."""
    number = math.nan if isinstance(value, bool) else as_number(value)
    if not least <= number <= most:
        raise SteadyrankError(f"The {what} must be a number from {least:g} to {most:,.15g}, not {value}.")
    return number
