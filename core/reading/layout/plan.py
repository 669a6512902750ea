"""The plan: a role for every row and column. Guessing proposes one, and every correction edits it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ...model import Bools, Ints, Notice
from ..cells.sheet import Sheet
from .columns import SheetColumn


class Role(StrEnum):
    """Each value is the word for it in a mark."""

    NAMES = "names"
    CRITERIA = "criteria"
    ALTERNATIVES = "alternatives"
    CANDIDATES = "candidates"
    #: The line that names the criteria: the header or, in long form, a column.
    HEADINGS = "headings"
    DIRECTIONS = "directions"
    WEIGHTS = "weights"
    LOWER = "lower-bounds"
    UPPER = "upper-bounds"
    IDEALS = "ideals"
    REQUIRE = "must-haves"
    ORDER = "order"
    GROUPS = "groups"
    GROUP_WEIGHTS = "group-weights"
    PEOPLE = "people"
    #: How much each person counts.
    PERSON_WEIGHT = "people-weights"
    NOTHING = "nothing"


#: The row labels in a matrix that Steadyrank wrote. In such a file nothing else needs guessing.
MARKS = {
    "direction": "[direction]",
    "weight": "[weight]",
    "lower": "[lower bound]",
    "upper": "[upper bound]",
    "ideal": "[ideal]",
    "require": "[must have]",
    "place": "[order of importance]",
    "group": "[group]",
    "group weight": "[group weight]",
}
#: What a line can say of each criterion, in the order of `MARKS`, and the word for one such cell.
STATEMENTS = {
    Role.DIRECTIONS: "direction",
    Role.WEIGHTS: "weight",
    Role.LOWER: "lower bound",
    Role.UPPER: "upper bound",
    Role.IDEALS: "ideal",
    Role.REQUIRE: "must-have",
    Role.ORDER: "place in the order of importance",
    Role.GROUPS: "group",
    Role.GROUP_WEIGHTS: "group weight",
}


class Why(NamedTuple):
    """Why a line is left out, to follow "Left out as", and the option that overrules it."""

    text: str
    option: str | None = "keep"


NO_ALTERNATIVE = Why("not being alternatives", "mark")
WORKINGS = Why("workings, computed from the alternatives")
WORDS = Why("text, not numbers", "words")
#: The user's own choice, which needs no notice.
CHOSEN = Why("")


_ROLES = list(Role)


class Lines:
    """The role of each of a sheet's rows, or of each of its columns."""

    def __init__(self, count: int) -> None:
        self._codes = np.full(count, _ROLES.index(Role.NOTHING), np.int8)
        self.reasons: dict[int, Why] = {}
        #: What the user should hear about a line's role: the rest of a sentence that begins with the line.
        self.remarks: dict[int, Why] = {}
        #: The lines whose role the user gave.
        self.told: set[int] = set()

    def __getitem__(self, line: int) -> Role:
        return _ROLES[int(self._codes[line])]

    def __setitem__(self, lines: int | list[int], role: Role) -> None:
        self._codes[lines] = _ROLES.index(role)

    def are(self, *roles: Role) -> Bools:
        found = np.zeros(len(self._codes), dtype=bool)
        for role in roles:
            found |= self._codes == _ROLES.index(role)
        return found

    def of(self, *roles: Role) -> list[int]:
        lines: list[int] = np.flatnonzero(self.are(*roles)).tolist()
        return lines

    def leave(self, lines: Iterable[int], why: Why) -> None:
        for line in lines:
            self[line], self.reasons[line] = Role.NOTHING, why
            self.remarks.pop(line, None)

    def tell(self, lines: Iterable[int], role: Role) -> None:
        """A correction, which ends all doubt about these lines."""
        for line in lines:
            self[line], self.reasons[line] = role, CHOSEN
            self.remarks.pop(line, None)
            self.told.add(line)


@dataclass(eq=False)
class Statement:
    """A line that says one thing of each criterion, or of each person."""

    role: Role
    #: Turned so that the line is a row, unless it is a column of a long table.
    sheet: Sheet
    #: The cells that speak of each one, by name.
    places: dict[str, list[tuple[int, int]]]
    #: The line's number or letter.
    mark: str
    label: str = ""
    person: str = ""
    #: Such as ` of the sheet “Criteria”`. Empty on the matrix's own sheet.
    source: str = ""
    #: What the lines of one table outside the matrix share. None for a line of the matrix itself.
    table: tuple[str, bool, int] | None = None
    #: Whether it was matched by order, for want of names.
    by_order: bool = False

    @property
    def line(self) -> str:
        return f"{'row' if self.mark.isdigit() else 'column'} {self.mark}"

    @property
    def where(self) -> str:
        return self.line + self.source


@dataclass(eq=False)
class Plan:
    #: The part of the sheet that is read, turned so that the alternatives are in rows.
    sheet: Sheet
    rows: Lines
    columns: Lines
    #: The columns that the matrix spans, and those of them in which its rows have their figures.
    span: list[int]
    numeric: list[int]
    #: The row that names the criteria. Rows next to it may add groups, people, or low, likely and high.
    header: int | None = None
    #: Whether Steadyrank wrote the file, so that its names are exact.
    exact: bool = False
    #: Where the table comes in blocks: each row's block's title, and whether that names an alternative or a person.
    blocks: dict[int, str] = field(default_factory=dict)
    block_role: Role = Role.NOTHING
    #: The spanned columns that hold anything, with their headings.
    table: list[SheetColumn] = field(default_factory=list)
    #: Every value of each column by which the rows were narrowed.
    splits: dict[str, list[str]] = field(default_factory=dict)
    #: The criteria before `only` chose among them.
    offered: list[str] = field(default_factory=list)
    #: In long form, the only criteria that are wanted. Empty for all.
    only: list[str] = field(default_factory=list)
    #: What tables outside the matrix say.
    outside: list[Statement] = field(default_factory=list)
    #: What the user should hear about the table as a whole.
    notes: list[Notice] = field(default_factory=list)
    #: The marks of lines outside the matrix that the user gave a role.
    pointed: dict[str, Role] = field(default_factory=dict)

    @property
    def body(self) -> Ints:
        return np.flatnonzero(self.rows.are(Role.ALTERNATIVES, Role.CANDIDATES))

    def having(self, role: Role) -> list[SheetColumn]:
        return [column for column in self.table if self.columns[column.index] is role]

    def note(self, text: str, option: str | None = None) -> None:
        self.notes.append(Notice("reading", text, option=option))

    def describe(self, rows: Iterable[int]) -> str:
        return self.sheet.describe(rows, self.span)
