"""A file together with the corrections to its reading so far."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from ..decision import Draft
from .options import ReadOptions, Survey

#: After a change to one of these, columns and rows may have other names.
_RESHAPING = {"sheet", "encoding", "separator", "cells", "transpose", "header"}


@dataclass(frozen=True, eq=False)
class Upload:
    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    survey: Survey = field(default_factory=Survey)
    #: Why the last reading failed, and the option that may help.
    fault: str | None = None
    remedy: str | None = None
    #: The alternatives that the last good reading gave.
    names: tuple[str, ...] = ()
    #: A matrix as it was read, before any edit.
    draft: Draft | None = None
    #: After a failure, the last good reading of this file or of the one before it.
    before: Upload | None = None

    def is_shaped_like(self, other: Upload) -> bool:
        """Whether two readings of one file give the same names to its rows and columns."""
        return all(getattr(self.options, name) == getattr(other.options, name) for name in (*_RESHAPING, "names"))

    def with_costs_of(self, edited: Draft) -> Upload:
        """If the file gives no directions, with those that its criteria have now."""
        if self.fault or self.draft is None or self.survey.has_directions:
            return self
        read = self.draft.criteria
        directions = edited.criteria["direction"].reindex(read.index)
        return self.corrected(cost=read["name"][directions == "cost"].tolist())

    def columns(self, *roles: str) -> list[str]:
        return [name for name, role in self.survey.roles.items() if role in roles]

    def corrected(self, **changes: Any) -> Upload:
        if changes.keys() & _RESHAPING:
            changes = {"names": None, "keep": (), "ignore": (), "words": {}, "cost": ()} | changes
        if "sheet" in changes:
            changes["cells"] = None
        if name := changes.get("names"):
            changes["cost"] = [other for other in self.options.cost if other != name]
        return replace(self, options=replace(self.options, **changes))

    def choosing(self, *, keep: Iterable[str] = (), ignore: Iterable[str] = ()) -> Upload:
        """With more columns or rows kept or left out, overruling what was said of them before."""
        kept, ignored, options = list(keep), list(ignore), self.options
        return self.corrected(
            keep=[*(name for name in options.keep if name not in ignored), *kept],
            ignore=[*(name for name in options.ignore if name not in kept), *ignored],
            cost=[name for name in options.cost if name not in ignored],
        )
