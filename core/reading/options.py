"""What a user can tell the reader, and how the reader refuses a file."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from ..decision import BlankPolicy, Value, ValueRange
from ..model import LARGEST, Notice, SteadyrankError, check_choice, quoted

SEPARATORS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "space": " "}
DECIMALS = {"point": ".", "comma": ","}
MISSING: dict[BlankPolicy, str] = {
    "drop-rows": "Leave out those alternatives",
    "drop-criteria": "Leave out those criteria",
    "worst": "Fill with the worst value",
    "median": "Fill with the median",
}
#: In `ReadOptions.words`, every column of words.
EVERY_COLUMN = "*"


class NamedFile(NamedTuple):
    name: str
    data: bytes


FurtherFile: TypeAlias = str | os.PathLike[str] | bytes | NamedFile


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Corrections to a file's reading. Where a field is None, the reader decides, and says so if it is in doubt."""

    #: A sheet's name, or its number from 1.
    sheet: str | None = None
    encoding: str | None = None
    #: `comma`, `semicolon`, `tab`, `pipe` or `space`.
    separator: str | None = None
    #: `point` or `comma`.
    decimal: str | None = None
    #: Where the table is, such as `B3:H20`.
    cells: str | None = None
    #: Whether the criteria are in rows.
    transpose: bool = False
    header: bool | None = None
    #: The column that holds the names, by heading or letter, or `none`.
    names: str | None = None
    #: Columns to keep as criteria and rows to keep as alternatives, whatever they look like.
    keep: tuple[str, ...] = ()
    #: Columns and rows to leave out.
    ignore: tuple[str, ...] = ()
    #: For a column of words, or `*` for all, what each word stands for: a number, (low, high) or (low, likely, high).
    words: Mapping[str, Mapping[str, float | ValueRange | tuple[float, ...]]] = field(default_factory=dict)
    #: Criteria on which lower is better, beside those that the file marks.
    cost: tuple[str, ...] = ()
    #: Criteria on which higher is better, whatever the file says.
    benefit: tuple[str, ...] = ()
    #: What to do about blank or unreadable cells: `drop-rows`, `drop-criteria`, `worst` or `median`.
    missing: BlankPolicy | None = None
    #: What rows and columns are, such as `7=weights` or `B:D=criteria`. A later mark overrules an earlier one.
    mark: tuple[str, ...] = ()
    #: Only the rows that have this value, or one of these values, in each of these columns.
    where: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    #: Only these criteria.
    only: tuple[str, ...] = ()
    #: Whether to leave out the rows, columns and sheets that a workbook hides.
    skip_hidden: bool = False
    #: The sheet that holds the weights and directions, or `none` to use no table outside the matrix.
    criteria_sheet: str | None = None
    #: A second file that holds them.
    criteria_file: FurtherFile | None = None
    #: The column that names the person who gave each row, or `sheets`, `blocks` or `none`.
    people: str | None = None
    #: A file for each further person.
    person: tuple[FurtherFile, ...] = ()
    #: Which of the file's readings to take, from 1. Stating it ends the caution `check-reading`.
    reading: int | None = None

    def __post_init__(self) -> None:
        for name, marks in (("separator", SEPARATORS), ("decimal", DECIMALS)):
            if (given := getattr(self, name)) is not None:
                word = next((word for word, mark in marks.items() if given == mark), given)
                check_choice(name, word, marks)
                object.__setattr__(self, name, word)
        for name in ("keep", "ignore", "cost", "benefit", "mark", "only", "person"):
            given = getattr(self, name)
            single = isinstance(given, str | bytes | os.PathLike | NamedFile)
            object.__setattr__(self, name, (given,) if single else tuple(given))
        object.__setattr__(self, "where", {column: _texts(values) for column, values in self.where.items()})
        if self.missing is not None:
            check_choice("policy for blanks", self.missing, MISSING)
        if self.reading is not None and not (isinstance(self.reading, int) and self.reading > 0):
            raise ReadError(f"Readings are numbered from 1, so there is no reading {self.reading}.", "reading")


def _texts(values: object) -> tuple[str, ...]:
    return tuple(map(str, values)) if isinstance(values, Iterable) and not isinstance(values, str) else (str(values),)


def meanings_of(options: ReadOptions) -> dict[str, dict[str, Value]]:
    """Return the figure that each word stands for, by column."""
    return {
        column: {word: _figure(value, f"The word {quoted(word)} in {quoted(column)}") for word, value in words.items()}
        for column, words in options.words.items()
    }


def _figure(value: object, what: str) -> Value:
    """Return a word's meaning as a number or a range. `what` names the word in an error message."""
    if isinstance(value, ValueRange):
        value = (value.low, value.high) if value.likely is None else (value.low, value.likely, value.high)
    ends: list[Any] = list(value) if isinstance(value, tuple | list) else [value]
    if not 0 < len(ends) < 4 or not all(isinstance(end, int | float) and abs(end) <= LARGEST for end in ends):
        raise SteadyrankError(f"{what} needs a number, not {value}.")
    if ends != sorted(ends):
        raise SteadyrankError(f"{what} must run from low to high, and {value} does not.")
    if len(ends) == 1:
        return float(ends[0])
    return ValueRange(float(ends[0]), float(ends[-1]), float(ends[1]) if len(ends) == 3 else None)


@dataclass
class FileNotes:
    """What was found on the way from a file's bytes to its cells, and the notices so far."""

    notices: list[Notice] = field(default_factory=list)
    sheets: tuple[str, ...] = ()
    encoding: str | None = None
    separator: str | None = None

    def note(self, text: str, option: str | None = None) -> None:
        self.notices.append(Notice("reading", text, option=option))

    def caution(self, code: str, text: str, option: str | None = None) -> None:
        self.notices.append(Notice(code, text, "caution", option=option))


class ReadError(SteadyrankError):
    """A file that cannot be read as it is. `option` names the field of `ReadOptions` that may help."""

    def __init__(self, message: str, option: str | None = None) -> None:
        super().__init__(message)
        self.option = option


class Remedy(NamedTuple):
    """A way round a refusal: its sentence, and the value that it gives to a field of `ReadOptions`, or adds to it."""

    text: str
    option: str
    value: str | bool


class RemediableError(ReadError):
    """A refusal with a remedy. The reader tries the remedy, and mentions it only if the file can then be read."""

    def __init__(self, message: str, remedy: Remedy) -> None:
        super().__init__(message)
        self.remedy = remedy
