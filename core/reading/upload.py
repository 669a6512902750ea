"""A file together with the corrections to its reading so far."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from ..decision import Decision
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
    #: What the last good reading gave, before any edit.
    read: Decision | None = None
    #: After a failure, the last good reading of this file or of the one before it.
    before: Upload | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return self.read.originals.names + self.read.candidates.names if self.read else ()

    def columns(self, *roles: str) -> list[str]:
        return [name for name, role in self.survey.roles.items() if role in roles]

    def corrected(self, **changes: Any) -> Upload:
        if changes.keys() & _RESHAPING:
            changes = {"names": None, "keep": (), "ignore": (), "words": {}} | changes
        if "sheet" in changes:
            changes["cells"] = None
        return replace(self, options=replace(self.options, **changes))

    def choosing(self, *, keep: Iterable[str] = (), ignore: Iterable[str] = ()) -> Upload:
        """With more columns or rows kept or left out, overruling what was said of them before."""
        kept, ignored, options = list(keep), list(ignore), self.options
        return self.corrected(
            keep=[*(name for name in options.keep if name not in ignored), *kept],
            ignore=[*(name for name in options.ignore if name not in kept), *ignored],
        )
