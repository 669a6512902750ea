"""The matrix's columns, each with a name of its own."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from unicodedata import is_normalized

import numpy as np

from ...decision import Value
from ...model import UNPRINTABLE, Floats, Ints, name_key, quoted, quoted_list
from ..cells.numbers import Parsed, parse_cells
from ..cells.parsing import BLANK, EMPTY, GRADE, MEASURE, NUMBER, RANGE, TEXT, RawCell, text_of
from ..cells.sheet import DERIVED, Sheet
from ..options import ReadError
from ..vocabulary import label_key

#: An apostrophe that was put before a name to escape it, and is not part of it.
ESCAPED_NAME = re.compile(r"'[-=+@'\[\s]")


@dataclass(eq=False)
class SheetColumn:
    """One column of a table, with what its header says of it. On a turned sheet it is a row of the file."""

    sheet: Sheet
    index: int
    #: The rows of the alternatives and the candidates.
    rows: Ints
    name: str
    #: Whether the file gives the name, rather than the reader.
    headed: bool
    #: The criterion that it is about. Columns share one if they hold its low, likely and high value, or people's.
    criterion: str = ""
    group: str = ""
    person: str = ""
    #: The first of the columns that together hold an uncertain figure.
    lowest: int | None = None
    words: Mapping[str, Value] | None = None
    #: Whether an empty cell stands for the one above it, as in merged cells.
    merged: bool = False
    #: Its own heading, if other groups have the same one under theirs.
    subheading: str = ""
    #: All columns under its heading, if it is the only one of them that is read.
    heading_span: tuple[int, ...] = ()

    @property
    def first_part(self) -> int:
        """The first column of the figure that it is part of, which for a plain number is itself."""
        return self.index if self.lowest is None else self.lowest

    @property
    def is_plain(self) -> bool:
        """Whether it holds a whole criterion as numbers: no words, no part of a figure, and nobody's own scores."""
        return self.words is None and self.lowest is None and not self.person

    def statement_column(self, row: int) -> int:
        """Return the column in which a row of weights or the like speaks of this one."""
        return next((j for j in (self.index, *self.heading_span) if self.sheet.kinds[row, j] != EMPTY), self.index)

    def number_in(self, row: int) -> float:
        """Return what a row of weights or the like has for it, or NaN."""
        return float(self.sheet.numbers([row], [self.statement_column(row)])[0, 0])

    @property
    def mention(self) -> str:
        """How a message speaks of it: by its heading in quotes, or else by its place, such as `column D`."""
        return quoted(self.name) if self.headed else f"{self.sheet.column_word} {self.sheet.column_address(self.index)}"

    @property
    def key(self) -> str:
        return label_key(self.name) if self.headed else ""

    @cached_property
    def counts(self) -> list[int]:
        """How many of the cells are of each kind."""
        return list(map(int, np.bincount(self.sheet.kinds[self.rows, self.index], minlength=GRADE + 1)))

    @property
    def numbers(self) -> int:
        return self.counts[NUMBER] + self.counts[MEASURE] + self.counts[RANGE]

    @property
    def is_numeric(self) -> bool:
        return self.words is not None or 0 < self.numbers >= self.counts[TEXT] + self.counts[GRADE]

    @property
    def is_text(self) -> bool:
        """Whether it holds words that are not those of a scale."""
        return not self.is_numeric and self.counts[TEXT] > self.counts[GRADE]

    @cached_property
    def texts(self) -> list[str]:
        return self._cells if self._is_tidy else list(map(text_of, self._cells))

    @cached_property
    def _cells(self) -> list[Any]:
        cells: list[Any] = self.sheet.cells[self.rows, self.index].tolist()
        return cells

    @cached_property
    def _is_tidy(self) -> bool:
        """Whether all cells are text that needs no trimming, which is quicker to ask of them together."""
        if set(map(type, self._cells)) != {str}:
            return False
        joined = f"|{'|'.join(self._cells)}|"
        odd = any(part in joined for part in ("| ", " |", "  ", "|'"))
        return not odd and joined.isprintable() and is_normalized("NFC", joined)

    def labels(self, *, exact: bool = False) -> list[str]:
        """Return its cells as names. With `exact`, their spaces are kept as they are."""
        names = list(self.texts) if self._is_tidy else [name_of(cell, exact) for cell in self._cells]
        if self.is_whole and not exact:
            names = [name.removesuffix(".0") for name in names]
        return filled_forward(names) if self.merged else names

    @cached_property
    def distinct(self) -> list[str]:
        """Its words, each once."""
        kinds = self.sheet.kinds[self.rows, self.index].tolist()
        texts = dict.fromkeys(text for text, kind in zip(self.texts, kinds, strict=True) if kind > BLANK)
        return list({name_key(text): text for text in texts}.values()) if len(texts) < 1_000 else list(texts)

    @cached_property
    def parsed(self) -> Parsed:
        return parse_cells(self.sheet, self.rows, self.index)

    @cached_property
    def values(self) -> Floats:
        """Its numbers, well enough for weighing evidence."""
        return self.sheet.numbers(self.rows, [self.index])[:, 0]

    @cached_property
    def formula(self) -> int:
        """The fullest kind of formula that most of its first cells reach, from TYPED to SUMMARY."""
        codes = np.sort(self.sheet.formulas[self.rows[:1_000], self.index])
        return int(codes[(len(codes) - 1) // 2])

    @property
    def is_computed(self) -> bool:
        return self.formula >= DERIVED

    @cached_property
    def is_unique(self) -> bool:
        """Whether most of its cells are filled, and no two of those are the same."""
        distinct = set(self.texts)
        filled = len(self.texts) - (self.texts.count("") if "" in distinct else 0)
        return len(distinct) - ("" in distinct) == filled > len(self.texts) / 2

    @cached_property
    def is_whole(self) -> bool:
        return self.counts[NUMBER] == len(self.rows) and not self.has_fractions

    @property
    def has_fractions(self) -> bool:
        return bool((self.values > np.floor(self.values)).any())

    @cached_property
    def could_number_things(self) -> bool:
        """Whether it holds distinct whole numbers from 0 up, as IDs do."""
        distinct = (len(np.unique(part)) == len(part) for part in (self.values[:2_000], self.values))
        return self.is_whole and self.values.min() >= 0 and all(distinct)

    @property
    def counts_up(self) -> bool:
        return len(self.rows) > 1 and self.values[0] in (0, 1) and bool((np.diff(self.values) == 1).all())


def name_of(cell: RawCell, exact: bool) -> str:
    """Return a cell as a name, without the apostrophe that keeps a spreadsheet from running it as a formula."""
    text = cell if exact and isinstance(cell, str) else text_of(cell)
    if ESCAPED_NAME.match(text):
        return text[1:]
    return text if exact else " ".join(UNPRINTABLE.sub(" ", text).split())


def numbered(names: Iterable[str], taken: Iterable[str] = ()) -> tuple[list[str], list[str]]:
    """Return the names made unique as `HP`, `HP (2)`, and those of them that were repeated."""
    wanted, taken = list(names), set(taken)
    if len(set(wanted)) == len(wanted) and (not taken or taken.isdisjoint(wanted)):
        return wanted, []
    used, unique = set(taken), []
    reserved, repeats = used | set(wanted), Counter[str]()
    for name in wanted:
        new = name
        while new in used or (new != name and new in reserved):
            repeats[name] += 1
            new = f"{name} ({repeats[name] + 1})"
        used.add(new)
        unique.append(new)
    return unique, list(repeats)


def filled_forward(texts: Iterable[str]) -> list[str]:
    """Return the texts with each empty one replaced by the one before it."""
    filled: list[str] = []
    for text in texts:
        filled.append(text or (filled[-1] if filled else ""))
    return filled


def rows_of(columns: Sequence[SheetColumn]) -> list[tuple[str, ...]]:
    """Return each row's labels in these columns."""
    return list(zip(*(column.labels() for column in columns), strict=True))


def crossing(first: Sequence[SheetColumn], second: SheetColumn) -> float:
    """Return the share of all pairs of their labels that occur in some row. It is 0 if either has only one label."""
    rows, own = rows_of(first), second.labels()
    sizes = len(set(rows)), len(set(own))
    return len(set(zip(rows, own, strict=True))) / (sizes[0] * sizes[1]) if min(sizes) > 1 else 0


def settles(key: SheetColumn, other: SheetColumn) -> bool:
    """Tell whether rows that agree in one column always agree in the other."""
    return len(set(rows_of([key, other]))) == len(set(key.labels()))


def pick(wanted: str, columns: list[SheetColumn]) -> SheetColumn | None:
    """Return the column with this heading, or else with this letter."""
    exact = (column for column in columns if column.name == wanted)
    by_name = (column for column in columns if name_key(column.name) == name_key(wanted))
    by_mark = (column for column in columns if column.sheet.column_address(column.index) == wanted.upper())
    return next(exact, None) or next(by_name, None) or next(by_mark, None)


def picked(wanted: str, columns: list[SheetColumn]) -> list[SheetColumn]:
    """Return all columns of the criterion with this name, or else the one column that `pick` gives."""
    shared = [column for column in columns if name_key(column.criterion) == name_key(wanted)]
    if len({column.criterion for column in shared}) == 1:
        return shared
    return [column] if (column := pick(wanted, columns)) else []


def required(wanted: str, columns: list[SheetColumn], option: str) -> SheetColumn:
    """Return the column that `pick` gives, or refuse the `option` that named it."""
    if column := pick(wanted, columns):
        return column
    choices = quoted_list((column.name for column in columns), 16)
    raise ReadError(f"There is no column named {quoted(wanted)}. The file has {choices}.", option)
