"""A small cache whose keys are arrays, compared by value."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from ..model import Floats

T = TypeVar("T")


def same_values(first: Floats | float, second: Floats | float) -> bool:
    """Return whether two arrays have the same shape and values. Testing identity first only saves time."""
    return first is second or np.array_equal(first, second)


class _Key(NamedTuple):
    array: Floats | float
    number: float


class ArrayCache(Generic[T]):
    """The `size` most recently used results of one function of an array and, optionally, a number.

    Arrays are not copied, so nobody may change a key or a result in place.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        # The list is replaced and never changed, so that threads can share the cache without a lock.
        self._entries: list[tuple[_Key, T]] = []

    def get(self, array: Floats | float, compute: Callable[[], T], number: float = 0) -> T:
        """Return the result for an equal `array` and `number`, and call `compute` if there is none."""
        for entry in self._entries:
            key, result = entry
            if key.number == number and same_values(key.array, array):
                self._entries = [entry, *(other for other in self._entries if other is not entry)][: self._size]
                return result
        result = compute()
        self._entries = [(_Key(array, number), result), *self._entries][: self._size]
        return result
