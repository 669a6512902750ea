"""The sums of a large matrix against itself, which no guard, level or weight changes."""

from dataclasses import dataclass
from hashlib import blake2b
from weakref import WeakValueDictionary

from ..model import Floats
from .power_sums import Sums, power_sums

_WORTH_SHARING = 2_000


@dataclass(frozen=True, eq=False)
class OwnSums:
    sums: Sums


#: Weak, so that nothing of a matrix stays once its last ranking is gone.
_in_use = WeakValueDictionary[tuple[object, ...], OwnSums]()


def own_sums(values: Floats, exponent: float) -> OwnSums:
    """For as long as someone holds the result, another ranking of the same values gets it without the work."""
    if values.ndim > 2 or values.size < _WORTH_SHARING:
        return OwnSums(power_sums(values, values, exponent))
    key = values.shape, exponent, blake2b(values.tobytes()).digest()
    if (known := _in_use.get(key)) is None:
        known = _in_use[key] = OwnSums(power_sums(values, values, exponent))
    return known
