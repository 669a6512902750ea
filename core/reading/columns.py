"""The matrix's columns, each with a name of its own."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model import UNPRINTABLE, folded, named, quoted
from .cells import BLANK, EMPTY, MEASURE, NUMBER, TEXT, Cell, text_of
from .layout import Layout
from .numbers import Parsed, parse_column
from .options import ReadError, ReadOptions, Survey
from .sheet import Sheet
from .vocabulary import key

_MAX_WORDS = 30
#: An apostrophe that was put before a name to shield it, and is not part of it.
SHIELDED = re.compile(r"'[-=+@'\[\s]")


@dataclass(eq=False)
class Column:
    index: int
    name: str
    #: Whether the file gives the name, rather than the reader.
    headed: bool
    cells: Sequence[Cell]
    #: How many of the cells are of each kind.
    counts: Counter[int]
    words: dict[str, float] | None = None

    @property
    def key(self) -> str:
        return key(self.name) if self.headed else ""

    @property
    def numbers(self) -> int:
        return self.counts[NUMBER] + self.counts[MEASURE]

    @property
    def is_numeric(self) -> bool:
        return self.words is not None or 0 < self.numbers >= self.counts[TEXT]

    @cached_property
    def texts(self) -> list[str]:
        return list(map(text_of, self.cells))

    @cached_property
    def parsed(self) -> Parsed:
        return parse_column(self.cells, self.words)

    @property
    def is_unique(self) -> bool:
        names = list(filter(None, self.texts))
        return len(set(names)) == len(names) > len(self.texts) / 2

    @property
    def could_number_things(self) -> bool:
        return self.is_unique and all(text.isdecimal() for text in self.texts)

    @property
    def counts_up(self) -> bool:
        values = self.parsed.point
        return len(values) > 1 and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def name_of(cell: Cell, exact: bool) -> str:
    """A name, without the apostrophe that keeps a spreadsheet from running it as a formula."""
    text = cell if exact and isinstance(cell, str) else text_of(cell)
    if SHIELDED.match(text):
        return text[1:]
    return text if exact else " ".join(UNPRINTABLE.sub(" ", text).split())


def numbered(names: Iterable[str], taken: Iterable[str] = ()) -> tuple[list[str], list[str]]:
    """The names made unique as `HP`, `HP (2)`, and those of them that were repeated."""
    wanted = list(names)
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


def columns_of(sheet: Sheet, layout: Layout, options: ReadOptions, survey: Survey) -> list[Column]:
    kinds, cells = (array[layout.body][:, layout.columns] for array in (sheet.kinds, sheet.cells))
    headings = [name_of(layout.heading(sheet, j), layout.marked) for j in layout.columns]
    used = [k for k, heading in enumerate(headings) if heading or (kinds[:, k] != EMPTY).any()]
    titles = headings.copy()
    # With no header at all, the columns of numbers are C1, C2 and so on.
    numeric = (kinds >= NUMBER).sum(axis=0) >= np.maximum((kinds == TEXT).sum(axis=0), 1)
    for k in used:
        if layout.header is None and numeric[k]:
            titles[k] = f"C{numeric[: k + 1].sum()}"
        elif not headings[k].strip():
            titles[k] = f"{sheet.column_word.capitalize()} {sheet.column_mark(layout.columns[k])}"
    names, repeated = numbered(titles[k] for k in used)
    if repeated:
        survey.note(f"Repeated headings are numbered: {named(repeated)}.")
    columns = [
        Column(int(layout.columns[k]), name, bool(headings[k]), cells[:, k].tolist(), Counter(kinds[:, k].tolist()))
        for k, name in zip(used, names, strict=True)
    ]
    for column in columns:
        survey.roles[column.name] = "left out"
        if not column.is_numeric and column.counts[TEXT]:
            texts = (
                text
                for text, kind in zip(column.texts, sheet.kinds[layout.body, column.index], strict=True)
                if kind > BLANK
            )
            distinct = list({folded(text): text for text in texts}.values())
            if len(distinct) <= _MAX_WORDS:
                survey.words[column.name] = distinct
    return columns


def pick(wanted: str, columns: list[Column], sheet: Sheet) -> Column | None:
    """The column with this heading, or else with this letter."""
    exact = (column for column in columns if column.name == wanted)
    by_name = (column for column in columns if folded(column.name) == folded(wanted))
    by_mark = (column for column in columns if sheet.column_mark(column.index) == wanted.upper())
    return next(exact, None) or next(by_name, None) or next(by_mark, None)


def required(wanted: str, columns: list[Column], sheet: Sheet, option: str) -> Column:
    if column := pick(wanted, columns, sheet):
        return column
    choices = named((column.name for column in columns), 16)
    raise ReadError(f"There is no column named {quoted(wanted)}. The file has {choices}.", option)
