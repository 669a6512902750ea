"""Marks such as `7=weights` and `B:D=criteria`, by which the user says what rows and columns are."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...model import listed, quoted
from ..cells.parsing import NUMBER, TEXT, text_of
from ..cells.sheet import Sheet, column_letters, column_number
from ..options import ReadError
from .plan import Role

_ONLY = "only-"
_IN_ROWS, _IN_COLUMNS = (Role.ALTERNATIVES, Role.CANDIDATES), (Role.NAMES, Role.CRITERIA)
#: Every word that a mark can end in.
MARK_WORDS = (*map(str, Role), _ONLY + Role.ALTERNATIVES, _ONLY + Role.CRITERIA)


class Mark(NamedTuple):
    """What the user says that some rows or columns of the file are."""

    #: Whether it is about the file's columns, rather than its rows.
    columns: bool
    #: From 0, and both included.
    first: int
    last: int
    role: Role
    #: Whether no line has the role unless it is marked so.
    only: bool = False
    #: Whether it is a column of headings that names each criterion once, rather than once for each alternative.
    lists_criteria: bool = False

    def __str__(self) -> str:
        ends = (column_letters(end) if self.columns else str(end + 1) for end in dict.fromkeys(self[1:3]))
        return f"{':'.join(ends)}={_ONLY if self.only else ''}{self.role}"

    def is_across(self, sheet: Sheet) -> bool:
        """Tell whether it is about the rows of this sheet, which may have been turned."""
        return self.columns == sheet.transposed

    def lines(self, sheet: Sheet) -> list[int]:
        """Return the rows or columns of this sheet that it covers."""
        places = sheet.rows if self.is_across(sheet) else sheet.columns
        return np.flatnonzero((places >= self.first) & (places <= self.last)).tolist()

    @property
    def transposes(self) -> bool | None:
        """Whether it shows that the criteria are in rows. None if it shows nothing of that."""
        if self.role in _IN_ROWS or self.lists_criteria:
            return self.columns
        return not self.columns if self.role in _IN_COLUMNS else None


def mark_of(text: str) -> Mark:
    """Return the mark that a text such as `B:D=criteria` stands for, or refuse the text."""
    match = re.fullmatch(
        r"(?:([1-9]\d{0,6})(?:[:-]([1-9]\d{0,6}))?|([a-z]{1,3})(?:[:-]([a-z]{1,3}))?)=(.+)", text.lower()
    )
    if not match:
        raise ReadError(f"{quoted(text)} is not a mark. Write it like 7=weights or B:D=criteria.", "mark")
    said = match[5].strip().replace(" ", "-").replace("criterion", "criteria").replace("header", "headings")
    word = next((word for word in MARK_WORDS if word in (said, f"{said}s")), None)
    if word is None:
        raise ReadError(
            f"A row or column cannot be {quoted(match[5])}. It can be {listed(MARK_WORDS, 30, 'or')}.", "mark"
        )
    ends = [int(end) - 1 for end in match.group(1, 2) if end]
    ends += [column_number(end.upper()) for end in match.group(3, 4) if end]
    return Mark(bool(match[3]), min(ends), max(ends), Role(word.removeprefix(_ONLY)), word.startswith(_ONLY))


def marks_on(sheet: Sheet, texts: Iterable[str]) -> list[Mark]:
    """Return the marks on a whole sheet, less those that a later one contradicts by turning the table."""
    marks = [_as_meant(mark_of(text), sheet) for text in texts]
    turned = transposed_by(marks)
    return [mark for mark in marks if mark.transposes in (None, turned)]


def transposed_by(marks: list[Mark]) -> bool | None:
    """Tell whether the latest mark that shows it has the criteria in rows. None if no mark shows it."""
    return next((mark.transposes for mark in reversed(marks) if mark.transposes is not None), None)


def outlined(sheet: Sheet, marks: list[Mark]) -> tuple[list[int], list[int], list[int]]:
    """Return the rows that are marked as the only alternatives, the only criteria's columns, and the header's row."""

    def marked(role: Role, *, across: bool) -> list[int]:
        fitting = [mark for mark in marks if mark.role is role and mark.is_across(sheet) == across]
        is_whole = role is Role.HEADINGS or any(mark.only for mark in fitting)
        return sorted({line for mark in fitting for line in mark.lines(sheet)}) if is_whole else []

    rows = marked(Role.ALTERNATIVES, across=True)
    headings = [row for row in marked(Role.HEADINGS, across=True) if not rows or row < rows[0]]
    return rows, marked(Role.CRITERIA, across=False), headings[-1:]


def _as_meant(mark: Mark, sheet: Sheet) -> Mark:
    """Return a mark as its author meant it: a single row of words that is marked as criteria names them."""
    lines = mark.lines(sheet)
    kinds = sheet.kinds[:, lines] if mark.columns else sheet.kinds[lines]
    if not kinds.any():
        where = f"{'column' if mark.columns else 'row'} {str(mark).partition('=')[0]}"
        raise ReadError(f"The mark {quoted(mark)} is about {where}, where the sheet has nothing.", "mark")
    if mark.role is Role.CRITERIA and not mark.columns and len(lines) == 1 and not (kinds >= NUMBER).any():
        return mark._replace(role=Role.HEADINGS, only=False) if (kinds == TEXT).sum() > 1 else mark
    if mark.role is Role.HEADINGS and mark.columns:
        texts = [text for cell in sheet.cells[:2_000, lines[-1]] if (text := text_of(cell))]
        return mark._replace(lists_criteria=len(set(texts)) > len(texts) * 0.75)
    return mark
