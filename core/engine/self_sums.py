"""The sums of a large matrix against itself, which no guard, level or weight changes."""

from dataclasses import dataclass
from hashlib import blake2b
from weakref import WeakValueDictionary

from ..model import Floats
from .power_sums import PowerSums, power_sums

_WORTH_SHARING = 2_000


@dataclass(frozen=True, eq=False)
class SelfSums:
    sums: PowerSums


#: Weak, so that nothing of a matrix stays once its last ranking is gone.
_in_use = WeakValueDictionary[tuple[object, ...], SelfSums]()


def self_sums(values: Floats, exponent: float) -> SelfSums:
    """For as long as someone holds the result, another ranking of the same values gets it without the work."""
    if values.ndim > 2 or values.size < _WORTH_SHARING:
        return SelfSums(power_sums(values, values, exponent))
    key = values.shape, exponent, blake2b(values.tobytes()).digest()
    if (known := _in_use.get(key)) is None:
        known = _in_use[key] = SelfSums(power_sums(values, values, exponent))
    return known
