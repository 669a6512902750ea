"""Several references scored in one pass."""

from collections.abc import Sequence

import numpy as np

from ..model import Floats
from .power_sums import PowerSums
from .reference import Reference


class StackedReferences(Reference):
    """References of one shape on a new first axis, so that a single pass scores against each of them.

    They differ in their number of rows, so nothing that visits the rows can use a stack.
    """

    def __init__(self, layers: Sequence[Reference]) -> None:
        super().__init__()
        self._layers = layers
        self.low = _stacked([layer.low for layer in layers])
        self.high = _stacked([layer.high for layer in layers])
        self.mean = _stacked([layer.mean for layer in layers])
        self.count = np.reshape([layer.count for layer in layers], (-1, *[1] * layers[0].low.ndim))

    def rows(self) -> Floats:
        raise TypeError("A stack has no single set of rows.")

    def norm(self) -> Floats:
        return _stacked([layer.norm() for layer in self._layers])

    def _divergence(self, origin: Floats | float) -> Floats:
        one_for_each_layer = np.ndim(origin) == self.low.ndim
        own = np.asarray(origin) if one_for_each_layer else [origin] * len(self._layers)
        return _stacked([layer.divergence(at) for layer, at in zip(self._layers, own, strict=True)])

    def _power_sums(self, values: Floats, exponent: float, derived: bool) -> PowerSums:
        one_for_each_layer = values.ndim > self.low.ndim
        own = values if one_for_each_layer else [values] * len(self._layers)
        sums = (
            layer.power_sums(part, exponent, derived=derived) for layer, part in zip(self._layers, own, strict=True)
        )
        return PowerSums(*map(_stacked, zip(*sums, strict=True)))


def _stacked(layers: Sequence[Floats]) -> Floats:
    """Return `np.stack(layers)`, with each layer in one piece of memory and its replicates side by side."""
    stack = np.moveaxis(np.empty((*layers[0].shape, len(layers)), order="F"), -1, 0)
    return np.stack(layers, out=stack)
