"""Guards: the choices of reference rows (docs/method.md, "Guards")."""

from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, GuardName, Settings
from .reference import CombinedRows, Reference
from .virtual import InfiniteVirtualRows, VirtualRows


class GuardText(NamedTuple):
    """What users are told about a guard: its name, its benefit and its drawback."""

    label: str
    promise: str
    drawback: str


GUARDS: dict[GuardName, GuardText] = {
    "none": GuardText(
        "No guard",
        "The plain method: alternatives are scored against each other.",
        "Any arrival or departure can reverse a pair.",
    ),
    "expanded": GuardText(
        "Expanded matrix",
        "The paper's method: virtual alternatives join the real ones, with the aim of fewer reversals.",
        "A pair can still reverse, and the order can differ from the plain one.",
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
    "locked": GuardText(
        "Locked",
        "No reversal, ever, and the same order as the expanded matrix: the originals and the virtual rows are frozen.",
        "Late arrivals have no say in the scales and weights, so ranking everyone afresh can give another winner.",
    ),
}
#: Guards whose reference rows ignore who is present, so that no pair can reverse.
FROZEN_GUARDS: tuple[GuardName, ...] = ("limit", "anchored", "locked")
#: Guards that have a level: a number of virtual rows.
GUARDS_WITH_LEVEL: tuple[GuardName, ...] = ("expanded", "locked")
#: For each guard that can be locked, the one that freezes its reference rows and so keeps the originals' scores.
LOCKS: dict[GuardName, GuardName] = {"none": "anchored", "expanded": "locked"}
#: The guard that each lock freezes.
UNLOCKED: dict[GuardName, GuardName] = {lock: guard for guard, lock in LOCKS.items()}


class Guard(NamedTuple):
    """A guard's name, with its level if it has one."""

    name: GuardName
    level: int | None = None

    @classmethod
    def of(cls, settings: Settings) -> "Guard":
        """Return the guard that the settings choose."""
        return cls(settings.guard, settings.level if settings.guard in GUARDS_WITH_LEVEL else None)

    @property
    def label(self) -> str:
        return GUARDS[self.name].label + (f", level {self.level:,}" if self.level else "")

    @property
    def everyday_label(self) -> str:
        """The label for a reader who has not met the word "guard"."""
        return "Plain method" if self.name == "none" else self.label


def frozen_guards(settings: Settings) -> list[Guard]:
    """Return the guards without a level that rule out reversal, and that these settings can use."""
    if settings.weights == "critic":
        # The virtual rows agree on all criteria, so under the limit there is no conflict to measure.
        return [Guard("anchored")]
    return [Guard("limit"), Guard("anchored")]


class ReferenceBuilder:
    """Builds any guard's reference rows from what is fixed before a candidate arrives: the originals and the bounds.

    `stated` has the shape (2, criteria): the user's lower and upper bounds, with NaN where the originals' minimum or
    maximum applies.
    """

    def __init__(self, originals: Reference, cost: Bools, stated: Floats | None = None) -> None:
        self.originals = originals
        self.low, self.high = originals.low, originals.high
        if stated is not None:
            self.low = np.where(np.isnan(stated[0]), self.low, stated[0])
            self.high = np.where(np.isnan(stated[1]), self.high, stated[1])
        self._cost, self._stated = cost, stated
        self._virtual_rows: dict[int, VirtualRows] = {}
        self._infinite_rows = InfiniteVirtualRows(self.low, self.high, cost)

    def without_caches(self) -> "ReferenceBuilder":
        """Return a builder of the same rows, whose virtual rows remember no sums yet."""
        return ReferenceBuilder(self.originals, self._cost, self._stated)

    def reference(self, guard: Guard, present: Reference) -> Reference:
        """Return the rows that the alternatives in `present` are scored against."""
        if guard.name == "limit":
            return self._infinite_rows
        real_rows = self.originals if guard.name in FROZEN_GUARDS else present
        if guard.level is None:
            return real_rows
        if guard.level not in self._virtual_rows:
            self._virtual_rows[guard.level] = VirtualRows(self.low, self.high, self._cost, guard.level)
        return CombinedRows(real_rows, self._virtual_rows[guard.level])
