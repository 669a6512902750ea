"""Guards: the choices of reference rows."""

from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, GuardName, Settings
from .reference import CombinedRows, Reference
from .virtual import InfiniteVirtualRows, VirtualRows


class GuardText(NamedTuple):
    label: str
    promise: str
    price: str


GUARDS: dict[GuardName, GuardText] = {
    "none": GuardText(
        "No guard",
        "The plain method: alternatives are scored against each other.",
        "Any arrival or departure can reverse a pair.",
    ),
    "expanded": GuardText(
        "Expanded matrix",
        "The paper's method: virtual alternatives join the real ones, with the aim of fewer reversals.",
        "How well it protects depends on the data and the level, and the order can differ from the plain one.",
    ),
    "limit": GuardText(
        "Limit",
        "No reversal, ever: alternatives are scored against infinitely many virtual ones, and nothing else.",
        "The order can differ from the plain one, and entropy weights depend on the bounds alone.",
    ),
    "anchored": GuardText(
        "Anchored",
        "No reversal, ever, and the same order as the plain method: the originals stay the yardstick.",
        "The result depends on which alternatives were the originals.",
    ),
}
#: Guards whose reference rows ignore who is present, so that no pair can reverse.
FROZEN_GUARDS: tuple[GuardName, ...] = ("limit", "anchored")


class Guard(NamedTuple):
    """A guard's name, with its level if it has one."""

    name: GuardName
    level: int | None = None

    @classmethod
    def of(cls, settings: Settings) -> "Guard":
        return cls(settings.guard, settings.level if settings.guard == "expanded" else None)

    @property
    def label(self) -> str:
        return GUARDS[self.name].label + (f", level {self.level:,}" if self.level else "")


def frozen_guards(settings: Settings) -> list[Guard]:
    """The guards with a guarantee that these settings can use."""
    return [Guard(name) for name in FROZEN_GUARDS if (name, settings.weights) != ("limit", "critic")]


class ReferenceBuilder:
    """What the originals fix before any candidate arrives: the bounds, the virtual rows and the anchor."""

    def __init__(self, originals: Reference, cost: Bools, stated: Floats | None = None) -> None:
        self.originals = originals
        self.low, self.high = originals.low, originals.high
        if stated is not None:
            self.low = np.where(np.isnan(stated[0]), self.low, stated[0])
            self.high = np.where(np.isnan(stated[1]), self.high, stated[1])
        self._cost = cost
        self._grids: dict[int, VirtualRows] = {}
        self._continuum = InfiniteVirtualRows(self.low, self.high, cost)

    def reference(self, guard: Guard, present: Reference) -> Reference:
        """The rows that the alternatives in `present` are scored against."""
        if guard.level is not None:
            if guard.level not in self._grids:
                self._grids[guard.level] = VirtualRows(self.low, self.high, self._cost, guard.level)
            return CombinedRows(present, self._grids[guard.level])
        if guard.name == "limit":
            return self._continuum
        return self.originals if guard.name == "anchored" else present
