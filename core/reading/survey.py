"""All that the reader has found out about a file, for a page or a terminal to show."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ..decision import MissingCell, Value
from ..model import NoticeText, SteadyrankError, counted, quoted
from .cells.sheet import Sheet
from .layout.plan import Plan
from .options import FileNotes, ReadError

_NEEDS = {
    "missing": "with blank cells",
    "words": "with words to give numbers to",
    "decimal": "with an unclear decimal mark",
}


@dataclass(frozen=True)
class Offer:
    """One of the readings that a user can pick."""

    #: None for a text file.
    sheet: str | None
    #: The range of the table, with its headings and names.
    cells: str
    alternatives: int
    criteria: int
    #: Whether the criteria are in rows.
    turned: bool
    #: How it differs from another reading of the same cells, such as "with row 5 as the weights".
    remark: str = ""
    #: The headings, any weights, the first few alternatives and the last, as plain text.
    preview: tuple[tuple[str, ...], ...] = ()
    #: Whether it can give a matrix.
    works: bool = True
    #: The field of `ReadOptions` that the user must set first, if any.
    needs: str | None = None

    @property
    def table(self) -> str:
        """Such as `3 alternatives on 4 criteria (A1:E4, criteria in rows)`."""
        sheet = f" of the sheet {quoted(self.sheet)}" if self.sheet else ""
        size = f"{counted(self.alternatives, 'alternative')} on {counted(self.criteria, 'criterion', 'criteria')}"
        return f"{size} ({self.cells}{sheet}{', criteria in rows' if self.turned else ''})"

    @property
    def summary(self) -> str:
        return ", ".join(filter(None, (self.table, self.remark, _NEEDS.get(self.needs or ""))))


@dataclass
class Survey(FileNotes):
    """What the reader has found out so far. It outlives a refusal, so that a form can offer the remedy."""

    #: The readings, best first, the number of the one that is taken, from 1, and whether that is beyond doubt.
    offers: list[Offer] = field(default_factory=list)
    chosen: int = 1
    certain: bool = False
    sheet: str | None = None
    #: The whole sheet as it stands in the file, and what was made of it.
    cells: Sheet | None = None
    plan: Plan | None = None
    #: The cells at fault, each as its row and column in the file, from 0.
    faults: set[tuple[int, int]] = field(default_factory=set)
    #: The distinct words of each text column that has few enough to be mapped to numbers.
    words: dict[str, list[str]] = field(default_factory=dict)
    #: Numbers that are proposed for such columns, and whether the file itself lists them.
    scales: dict[str, dict[str, Value]] = field(default_factory=dict)
    own_scales: bool = False
    #: The values of each column that splits the rows into years or groups.
    splits: dict[str, list[str]] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    #: Blank or unreadable cells.
    missing_cells: list[MissingCell] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Surveyed:
    """The base of what the library's readers return. The survey is not public, and `survey_of` returns it."""

    _survey: Survey = field(repr=False)

    @property
    def notices(self) -> tuple[str, ...]:
        """What the reader decided, and what it is in doubt about."""
        return tuple(map(NoticeText, self._survey.notices))

    def __internals__(self) -> Survey:
        return self._survey


class Refusal(ReadError):
    """A `ReadError` with the survey so far."""

    survey: Survey


def survey_of(outcome: Surveyed | ReadError) -> Survey:
    if isinstance(outcome, Surveyed):
        return outcome.__internals__()
    return outcome.survey if isinstance(outcome, Refusal) else Survey()


@contextmanager
def surveyed() -> Iterator[Survey]:
    """Yield a new survey, and let any refusal take it along."""
    survey = Survey()
    try:
        yield survey
    except SteadyrankError as error:
        refusal = Refusal(str(error), getattr(error, "option", None))
        refusal.survey = survey
        raise refusal from None
