"""The claims that the proof decides, the work that it may spend on one, and the outcome."""

from typing import Literal, NamedTuple, TypeAlias

from ...model import Floats

#: That the `winner` keeps its lead among the originals, or that their whole `order` holds.
Claim: TypeAlias = Literal["winner", "order"]
Status: TypeAlias = Literal["safe", "broken", "undecided"]


class Effort(NamedTuple):
    """How much work a claim may take, and how exact its margin should be."""

    #: The work allowed, in terms. It is counted and not timed, so that every machine gives the same answer.
    terms: int
    #: Work on a decided claim stops when its bound is within this share of the least gap found. With None only the
    #: status is wanted: work stops as soon as the claim is decided, and the newcomer is not rounded for display.
    tolerance: float | None = None

    @property
    def status_only(self) -> bool:
        return self.tolerance is None

    def is_enough(self, lower_bound: float, least_found: float) -> bool:
        """Return whether work may stop, once the least gap is known to lie between these two."""
        is_decided = least_found < 0 or lower_bound > 0
        if self.tolerance is None:
            return is_decided
        return is_decided and least_found - lower_bound <= self.tolerance * abs(least_found)


class Outcome(NamedTuple):
    """The answer to one claim, in rows and ranked numbers. `Finding` gives it in names and the user's own values."""

    status: Status
    #: If safe, a lower bound on every gap, or None if no pair stands apart. If broken, the gap that `newcomer` leaves.
    margin: float | None = None
    #: The least gap that any newcomer was found to leave, and that pair's rows in the matrix.
    least_found: float | None = None
    pair: tuple[int, int] | None = None
    #: If broken, the newcomer, in the numbers that are ranked.
    newcomer: Floats | None = None
    #: If undecided, why.
    reason: str = ""
