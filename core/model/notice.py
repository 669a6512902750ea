"""Notices: anything that the reader of a result should know about it."""

from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

from .names import UNPRINTABLE

#: A caution could change the answer. A note could not.
Severity: TypeAlias = Literal["note", "caution"]
#: The ranking of the originals, the one after the changes, or both.
WhichRanking: TypeAlias = Literal["before", "after", "both"]

#: The most cells that one notice lists in its `cells`.
MAX_NOTICE_CELLS = 1_000


@dataclass(frozen=True)
class Notice:
    """A sentence about a result, with what a program needs to sort it and act on it.

    The names of the fields are part of the saved format.
    """

    #: The kind of notice, for programs. Its wording may change, and its code may not.
    code: str
    text: str
    severity: Severity = "note"
    ranking: WhichRanking = "both"
    #: The names of the criteria that it is about.
    criteria: tuple[str, ...] = ()
    #: The cells that it is about, each as the names of an alternative and a criterion.
    cells: tuple[tuple[str, str], ...] = ()
    #: The field of `ReadOptions` that corrects it, if there is one.
    option: str | None = None


class NoticeText(str):
    """A notice's printable text, which carries its record.

    The library hands out notices as strings, and takes them back in `Analysis(problem, notices=reading.notices)`.
    This class keeps each one's code and severity on that trip. `notice_of` returns the record.
    """

    notice: Notice

    def __new__(cls, notice: Notice) -> Self:
        printable = UNPRINTABLE.sub(" ", notice.text)
        text = super().__new__(cls, printable)
        text.notice = replace(notice, text=printable)
        return text

    def __reduce__(self) -> tuple[type[Self], tuple[Notice]]:
        return type(self), (self.notice,)


def notice_of(text: str) -> Notice:
    """Return the record that a text carries. A plain string becomes a note with the code "input"."""
    return text.notice if isinstance(text, NoticeText) else Notice("input", text)


def about_file(notice: Notice, file_name: str) -> Notice:
    """Return a notice about a further file, led by that file's name.

    It loses its `option`, because the reading options correct only the matrix's own file.
    """
    return replace(notice, text=f"{file_name}: {notice.text}", option=None)


def is_about_file(notice: Notice, file_name: str) -> bool:
    """Return whether `about_file` made this notice. A saved analysis keeps the file's name only as that prefix."""
    return notice.text.startswith(f"{file_name}: ")
