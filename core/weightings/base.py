"""What a weighting is given, and what it declares."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from ..engine import Reference
from ..model import Bools, Floats, Option, StepTable

#: `entropy.py` gives the first two formulas, and `entropy_minmax.py` the third.
EntropyFormula: TypeAlias = Literal["shannon", "printed", "minmax"]


class WeightingInputs(NamedTuple):
    """All that a weighting may know beside the reference rows."""

    #: Whether lower is better on each criterion.
    cost: Bools
    #: The stated weights, on any scale, if there are any.
    given: tuple[float, ...] | None
    #: Which entropy the method and the weighting work with.
    entropy: EntropyFormula
    #: The share of the given weights, where entropy weights make up the rest.
    blend: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Weighting:
    """What a weighting declares. docs/code.md shows how to add one."""

    #: Its name within a sentence: `equal weights`.
    label: str
    #: Weights of the shape (..., criteria) that sum to 1, or are all 0.
    weigh: Callable[[Reference, WeightingInputs], Floats]
    #: The end of the sentence "The weights w sum to 1 and are".
    formula: Callable[[WeightingInputs], str]
    #: The fields of `Settings` that only this weighting reads.
    options: tuple[Option, ...] = ()
    #: Its intermediate tables.
    steps: Callable[[Reference, WeightingInputs], Iterable[StepTable]] = lambda *_: ()
    #: Whether it reads every reference row anew, which makes large batches costly.
    visits_rows: bool = False
