"""The plan of one reading: a role for every row and column, and each doubt about those roles."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

import numpy as np

from ...model import Bools, Floats, Ints, Notice, listed
from ..cells.parsing import TEXT
from ..cells.sheet import Sheet
from .columns import SheetColumn


class Role(StrEnum):
    """What a row or a column holds. Each value is the role's name in a mark, such as `7=weights`."""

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


#: The roles of the rows that are ranked.
BODY = (Role.ALTERNATIVES, Role.CANDIDATES)
#: The row labels in a matrix that Steadyrank wrote. In such a file nothing else needs guessing.
EXPORT_LABELS = {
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
#: What a line can say of each criterion, in the order of `EXPORT_LABELS`, and the word for one such cell.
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
WORDED_WEIGHTS = Why("weights in words, until a scale for all columns gives them numbers", "words")
REPLACED = Why("another line of the same kind is used", "mark")
#: The user's own choice, which needs no notice.
CHOSEN = Why("")


class Doubt(NamedTuple):
    """What is uncertain about a line."""

    #: Follows the line's name and a comma, and fits one line or several: "left out, may be the weights".
    text: str
    #: The role that a rival reading gives the line.
    instead: Role | None = None


class TableDoubt(NamedTuple):
    """What is uncertain about a table, as a clause, and any rival reading that settles it the other way."""

    text: str
    #: How the rival differs, such as "with row 5 as the weights", and the fields of `ReadOptions` that give it.
    remark: str = ""
    changes: Mapping[str, Any] = {}
    #: A line outside the matrix that the rival takes.
    line: "Statement | None" = None


class ResultLine(NamedTuple):
    """The column that holds the author's own totals or ranks."""

    column: int
    label: str
    is_rank: bool
    #: For the row of each alternative, the row in which its result stands.
    rows: Mapping[int, int]


_ROLES = list(Role)


class Lines:
    """The role of each of a sheet's rows, or of each of its columns."""

    def __init__(self, count: int) -> None:
        self._codes = np.full(count, _ROLES.index(Role.NOTHING), np.int8)
        self.reasons: dict[int, Why] = {}
        self.doubts: dict[int, Doubt] = {}
        #: The lines whose role the user gave.
        self.told: set[int] = set()

    def __getitem__(self, line: int) -> Role:
        return _ROLES[int(self._codes[line])]

    def __setitem__(self, lines: int | list[int] | Ints, role: Role) -> None:
        self._codes[lines] = _ROLES.index(role)

    def are(self, *roles: Role) -> Bools:
        return np.asarray(np.logical_or.reduce([self._codes == _ROLES.index(role) for role in roles]))

    def of(self, *roles: Role) -> list[int]:
        lines: list[int] = np.flatnonzero(self.are(*roles)).tolist()
        return lines

    def leave(self, lines: Iterable[int], why: Why, doubt: Doubt | None = None) -> None:
        """Leave lines out. With no `doubt`, the reason is beyond question."""
        for line in lines:
            self[line], self.reasons[line] = Role.NOTHING, why
            self.doubts.pop(line, None)
            if doubt:
                self.doubts[line] = doubt

    def tell(self, lines: Iterable[int], role: Role) -> None:
        """Give lines the role that the user states, which ends all doubt about them."""
        for line in lines:
            self.leave([line], CHOSEN)
            self[line] = role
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
    address: str
    label: str = ""
    person: str = ""
    #: Such as ` of the sheet “Criteria”`. Empty on the matrix's own sheet.
    source: str = ""
    #: What the lines of one table outside the matrix share. None for a line of the matrix itself.
    table: tuple[str, bool, int, int] | None = None
    #: Whether it was matched by order, for want of names.
    by_order: bool = False
    #: Its cells, if they could not be matched to names.
    unmatched: tuple[tuple[int, int], ...] = ()

    @property
    def cells(self) -> list[tuple[int, int]]:
        """Its cells, each as its row and column in the file."""
        return [self.sheet.in_file(*place) for places in (*self.places.values(), self.unmatched) for place in places]

    def numbers(self, names: Iterable[str]) -> Floats:
        """Return the first number that it has for each of these names, with NaN where it has none."""
        places = (self.places[name][0] if name in self.places else None for name in names)
        return np.array([self.sheet.numbers(place[:1], place[1:])[0, 0] if place else np.nan for place in places])

    @property
    def line(self) -> str:
        return f"{'row' if self.address.isdigit() else 'column'} {self.address}"

    @property
    def where(self) -> str:
        return self.line + self.source

    @property
    def area(self) -> str:
        """The range of its cells, such as `C2:F2 of the sheet “Weights”`."""
        places = sorted(place for places in self.places.values() for place in places)
        return f"{self.sheet.place(*places[0])}:{self.sheet.place(*places[-1])}{self.source}"


@dataclass(eq=False)
class Plan:
    """Which rows and columns of a sheet hold what."""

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
    filled_columns: list[SheetColumn] = field(default_factory=list)
    #: Every value of each column by which the rows were narrowed.
    splits: dict[str, list[str]] = field(default_factory=dict)
    #: The criteria before `only` chose among them.
    available_criteria: list[str] = field(default_factory=list)
    #: In long form, the only criteria that are wanted. Empty for all.
    only: list[str] = field(default_factory=list)
    #: What tables outside the matrix say.
    outside: list[Statement] = field(default_factory=list)
    #: Lines outside the matrix that are not used, and need no further word: copies, or those already in doubt.
    passed_over: list[Statement] = field(default_factory=list)
    #: What the user should hear about the table as a whole, and what is uncertain about it.
    notes: list[Notice] = field(default_factory=list)
    doubts: list[TableDoubt] = field(default_factory=list)
    #: In a scorecard, the row of products that follows each row of scores.
    products: dict[int, int] = field(default_factory=dict)
    #: Whether a column is Σ weight × value over the criteria.
    has_weighted_total: bool = False
    result: ResultLine | None = None
    #: The roles that the user gave to lines outside the matrix, by the lines' addresses.
    pointed: dict[str, Role] = field(default_factory=dict)

    @property
    def body(self) -> Ints:
        return np.flatnonzero(self.rows.are(*BODY))

    @property
    def free(self) -> list[SheetColumn]:
        """The columns that have neither a role nor a reason against one yet."""
        return [column for column in self.having(Role.NOTHING) if column.index not in self.columns.reasons]

    @property
    def criteria_columns(self) -> list[int]:
        return [column.index for column in self.having(Role.CRITERIA)]

    @property
    def has_weights(self) -> bool:
        are_outside = any(line.role is Role.WEIGHTS for line in self.outside)
        return are_outside or bool(self.rows.of(Role.WEIGHTS) or self.having(Role.WEIGHTS))

    def having(self, role: Role) -> list[SheetColumn]:
        return [column for column in self.filled_columns if self.columns[column.index] is role]

    def left_out_as(self, *reasons: Why) -> list[SheetColumn]:
        return [column for column in self.having(Role.NOTHING) if self.columns.reasons.get(column.index) in reasons]

    def give(self, columns: Iterable[SheetColumn], role: Role) -> None:
        self.columns[[column.index for column in columns]] = role

    def label(self, row: int) -> str:
        """Return the nearest words that stand before a row's values."""
        columns = [j for j in self.span if j < self.numeric[0]] or self.span[:1]
        return next((self.sheet.text(row, j) for j in reversed(columns) if self.sheet.kinds[row, j] == TEXT), "")

    def note(self, text: str, option: str | None = None) -> None:
        self.notes.append(Notice("reading", text, option=option))

    def doubt(self, text: str, remark: str = "", **changes: Any) -> None:
        self.doubts.append(TableDoubt(text, remark, changes))

    def describe(self, rows: Iterable[int]) -> str:
        return self.sheet.describe(rows, self.span)

    def all_doubts(self) -> Iterator[TableDoubt]:
        """Yield the doubts about rows, columns and the whole table. Lines with the same doubt share one."""
        names = {column.index: column.mention for column in self.filled_columns}
        for lines in (self.rows, self.columns):
            for doubt in dict.fromkeys(lines.doubts.values()):
                own = sorted(line for line, other in lines.doubts.items() if other == doubt)
                which = self.describe(own) if lines is self.rows else listed((names[j] for j in own), 3)
                remark = f"without {which}" if doubt.instead is Role.NOTHING else f"with {which}"
                if doubt.instead in STATEMENTS:
                    own, remark = own[:1], f"{remark} as the {doubt.instead}"
                address = self.sheet.row_address if lines is self.rows else self.sheet.column_address
                changes = {"mark": [f"{address(line)}={doubt.instead}" for line in own]} if doubt.instead else {}
                yield TableDoubt(f"{which}, {doubt.text}", remark, changes)
        yield from self.doubts
