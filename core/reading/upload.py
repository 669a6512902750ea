"""A file together with the corrections to its reading so far."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from ..decision import Decision
from .layout.marks import Mark, mark_of, marks_on, transposed_by
from .layout.plan import Role
from .options import EVERY_COLUMN, ReadOptions
from .survey import Survey

#: After a change to one of these, the file has other readings.
_RENUMBERING = {"sheet", "encoding", "separator", "cells", "transpose", "skip_hidden"}
#: After a change to one of these, columns and rows may have other names.
_RESHAPING = {"sheet", "encoding", "separator", "cells", "transpose", "header"}
#: After a change to one of these, a row or a column is no longer what it was marked as.
_MOVING = {"sheet", "separator", "transpose"}


@dataclass(frozen=True, eq=False)
class Upload:
    """A file's name and content, the options to read it with, and what came of reading it."""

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
    #: The readings before this one: each one's sheet, what it gave, and what the user made of that.
    earlier: tuple[tuple[str | None, Decision, Decision], ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the originals and the candidates that the last good reading gave."""
        return self.read.originals.names + self.read.candidates.names if self.read else ()

    @property
    def transposed(self) -> bool:
        return self.survey.plan.sheet.transposed if self.survey.plan else self.options.transpose

    def columns(self, *roles: Role) -> list[str]:
        """Return the names of the columns with these roles, or else of all. Those of one criterion count as one."""
        plan = self.survey.plan
        if plan is None:
            return []
        found = (column for column in plan.filled_columns if not roles or plan.columns[column.index] in roles)
        return list(dict.fromkeys(column.criterion or column.name for column in found))

    def corrected(self, **changes: Any) -> Upload:
        """Return the upload with these options changed, and without the corrections that they make meaningless."""
        if changes.keys() & _RENUMBERING:
            changes = {"reading": None} | changes
        if changes.keys() & _RESHAPING or self._moves_to(changes.get("reading")):
            changes = self._unnamed() | changes
        if changes.keys() & _MOVING or self._moves_to(changes.get("reading")):
            changes = {"mark": ()} | changes
        if "sheet" in changes:
            changes["cells"] = None
        for option, role in (("names", Role.NAMES), ("people", Role.PEOPLE), ("header", Role.HEADINGS)):
            if option in changes and "mark" not in changes and changes[option] != getattr(self.options, option):
                changes["mark"] = [mark for mark in self.options.mark if mark_of(mark).role is not role]
        return replace(self, options=replace(self.options, **changes))

    def _moves_to(self, reading: int | None) -> bool:
        return reading not in (None, self.survey.chosen)

    def _unnamed(self) -> dict[str, Any]:
        """Return the changes that take back every correction which names a row or a column."""
        options = self.options
        words = {column: scale for column, scale in options.words.items() if column == EVERY_COLUMN}
        people = options.people if options.people in ("sheets", "none") else None
        return {"names": None, "keep": (), "ignore": (), "only": (), "where": {}, "words": words, "people": people}

    def choosing(self, *, keep: Iterable[str] = (), ignore: Iterable[str] = ()) -> Upload:
        """Return the upload with more columns or rows kept or left out, overruling what was said of them before."""
        kept, ignored, options, plan = list(keep), list(ignore), self.options, self.survey.plan
        # A mark would overrule a name, so a column that has been marked is marked again.
        marks = [
            f"{plan.sheet.column_address(column.index)}={Role.CRITERIA if name in kept else Role.NOTHING}"
            for column in (plan.filled_columns if plan and options.mark else ())
            if plan and (name := column.criterion or column.name) in (*kept, *ignored)
        ]
        return self.corrected(
            keep=[*(name for name in options.keep if name not in ignored), *kept],
            ignore=[*(name for name in options.ignore if name not in kept), *ignored],
            mark=[*options.mark, *marks],
        )

    def pointing(self, mark: Mark) -> Upload:
        """Return the upload with one more mark on the sheet that is shown, in place of any on the same lines."""
        options = self.options
        marks = [*(text for text in options.mark if mark_of(text)[:3] != mark[:3]), str(mark)]
        changes: dict[str, Any] = {"mark": marks}
        if self.survey.cells is not None:
            turns = transposed_by(marks_on(self.survey.cells, marks)) not in (None, self.transposed)
            if turns or mark.role is Role.HEADINGS:
                changes |= self._unnamed() | {"header": None}
        if len(self.survey.sheets) > 1 and options.people != "sheets" and not (self.read and self.read.people):
            # Marks hold on one sheet, and a reading's number already says which.
            changes["sheet"] = options.sheet or (None if (options.reading or 1) > 1 else self.survey.sheet)
        return replace(self, options=replace(options, **changes))

    def turned(self, transposed: bool) -> Upload:
        """Return the upload with the criteria in rows, or in columns even if they were found to be in rows."""
        upload, plan = self.corrected(transpose=transposed), self.survey.plan
        if transposed or self.options.transpose or plan is None or plan.header is None:
            return upload
        return upload.corrected(mark=[f"{plan.sheet.row_address(plan.header)}={Role.NAMES}"])
