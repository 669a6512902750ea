"""What a user can tell the reader, and what the reader tells back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..decision import BlankPolicy, Hole
from ..model import Notice, SteadyrankError, check_choice

MAX_BYTES = 50 * 2**20
#: Enough for the largest matrix with every number written to 17 digits.
MAX_SAVED_BYTES = 250 * 2**20
MAX_ALTERNATIVES = 200_000
MAX_CRITERIA = 1_000
MAX_CELLS = 5_000_000
#: A sheet may be a little larger than its matrix: it also has names, headers and notes.
MAX_SHEET_CELLS = 6_000_000

SEPARATORS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "space": " "}
DECIMALS = {"point": ".", "comma": ","}
MISSING: dict[BlankPolicy, str] = {
    "drop-rows": "Leave out those alternatives",
    "drop-criteria": "Leave out those criteria",
    "worst": "Fill with the worst value",
    "median": "Fill with the median",
}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Corrections to the reader's guesses. None means: guess, and say so in a notice."""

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
    #: For a column of words, the number that each word stands for.
    words: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    #: Criteria on which lower is better, beside those that the file marks.
    cost: tuple[str, ...] = ()
    #: Criteria on which higher is better, whatever the file says.
    benefit: tuple[str, ...] = ()
    #: What to do about blank or unreadable cells: `drop-rows`, `drop-criteria`, `worst` or `median`.
    missing: BlankPolicy | None = None

    def __post_init__(self) -> None:
        for name, marks in (("separator", SEPARATORS), ("decimal", DECIMALS)):
            if (given := getattr(self, name)) is not None:
                word = next((word for word, mark in marks.items() if given == mark), given)
                check_choice(name, word, marks)
                object.__setattr__(self, name, word)
        for name in ("keep", "ignore", "cost", "benefit"):
            given = getattr(self, name)
            object.__setattr__(self, name, (given,) if isinstance(given, str) else tuple(given))
        if self.missing is not None:
            check_choice("policy for blanks", self.missing, MISSING)


@dataclass
class Survey:
    """What the reader has found out so far. It outlives an error, so that a form can offer the fix."""

    guesses: list[Notice] = field(default_factory=list)
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    #: The top left corner of the file, as text.
    preview: list[list[str]] = field(default_factory=list)
    #: Each column's role: `names`, `criterion` or `left out`.
    roles: dict[str, str] = field(default_factory=dict)
    #: The labels of rows that were not read as alternatives.
    special_rows: list[str] = field(default_factory=list)
    #: The distinct words of each text column that has few enough to be mapped to numbers.
    words: dict[str, list[str]] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    has_directions: bool = False
    #: Blank or unreadable cells.
    gaps: list[Hole] = field(default_factory=list)

    def note(self, text: str, option: str | None = None) -> None:
        self.guesses.append(Notice("reading", text, option=option))


class ReadError(SteadyrankError):
    """A file that cannot be read as it is. `option` names the field of `ReadOptions` that may help."""

    def __init__(self, message: str, option: str | None = None) -> None:
        super().__init__(message)
        self.option = option
        self._survey = Survey()
