"""Something that the reader of a result should know."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

#: A caution puts the answer in doubt. A note does not.
Severity: TypeAlias = Literal["note", "caution"]
#: The ranking of the originals, the one after the changes, or both.
WhichRanking: TypeAlias = Literal["before", "after", "both"]


@dataclass(frozen=True)
class Notice:
    #: The kind of notice, for programs. Its wording may change, and its code may not.
    code: str
    text: str
    severity: Severity = "note"
    ranking: WhichRanking = "both"
    criteria: tuple[str, ...] = ()
    #: Each as an alternative and a criterion.
    cells: tuple[tuple[str, str], ...] = ()
    #: The field of `ReadOptions` that corrects it, if there is one.
    option: str | None = None
