"""The power sums of a matrix against itself. No guard, level or weight changes them, so its rankings share them."""

from dataclasses import dataclass
from hashlib import blake2b
from weakref import WeakValueDictionary

from ..model import Floats
from .power_sums import PowerSums, power_sums_within

#: With fewer cells than this, the sums are too cheap to be worth sharing.
_WORTH_SHARING = 2_000


@dataclass(frozen=True, eq=False)
class SelfSums:
    """A holder for the sums, because a weak reference cannot point at a tuple."""

    sums: PowerSums


#: Weak, so that nothing of a matrix stays once its last ranking is gone.
_in_use = WeakValueDictionary[tuple[object, ...], SelfSums]()


def self_sums(values: Floats, exponent: float) -> SelfSums:
    """Return the power sums of `values` against themselves.

    For as long as someone holds the result, a call with an equal large matrix gets it without the work.
    """
    if values.ndim > 2 or values.size < _WORTH_SHARING:
        return SelfSums(power_sums_within(values, exponent))
    key = values.shape, exponent, blake2b(values.tobytes()).digest()
    if (known := _in_use.get(key)) is None:
        known = _in_use[key] = SelfSums(power_sums_within(values, exponent))
    return known
