"""What each column of the matrix is: the names, a criterion, or something to leave out."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..phrases import counted, listed, named, quoted
from ..problem import UNPRINTABLE, folded
from . import vocabulary as words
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
    headings = [
        "" if layout.header is None else name_of(sheet.cells[layout.header, j], layout.marked) for j in layout.columns
    ]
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


def choose_names(columns: list[Column], layout: Layout, survey: Survey) -> list[Column]:
    """The columns, if any, whose cells together name the alternatives."""
    if layout.marked or not columns:
        return columns[:1]
    first = columns[0]

    def is_label(column: Column) -> bool:
        if column.words is not None:
            return False
        mixed = column is first and column.counts[MEASURE] > 0 and np.isnan(column.parsed.point).mean() >= 0.5
        return mixed or column.key in words.NAME_COLUMNS or (not column.is_numeric and column.counts[TEXT] > 0)

    start = next(
        (
            k
            for k, column in enumerate(columns)
            if not is_label(column)
            and not _is_id(column, columns)
            and column.key not in words.RANK_COLUMNS
            and column.is_numeric
        ),
        len(columns),
    )
    leading = [column for column in columns[:start] if is_label(column)]
    labels = [
        column for column in columns if is_label(column) and column.is_unique and (column in leading or not leading)
    ]
    if labels:
        best = max(labels, key=lambda column: (column.key in words.NAME_COLUMNS, not _is_code(column)))
        if len(leading) > 1 or best not in leading or best.is_numeric:
            survey.note(f"The names are taken from {quoted(best.name)}.", "names")
        return [best]
    if len(leading) > 1:
        survey.note(f"The names are made from {named(column.name for column in leading)} together.", "names")
    if leading:
        return leading
    if _is_id(first, columns) or (layout.header is not None and not first.headed and len(columns) > 1):
        survey.note(f"The numbers in {quoted(first.name)} are taken as names, not as a criterion.", "names")
        return [first]
    survey.note("No column of names is found, so the alternatives are numbered.", "names")
    return []


def _is_code(column: Column) -> bool:
    return column.key in words.ID_COLUMNS or all(
        re.fullmatch(r"[A-Za-z]{0,3}[-_]?\d+", text) for text in column.texts[:20]
    )


def _is_id(column: Column, columns: list[Column]) -> bool:
    if (
        column.key in words.ID_COLUMNS
        or re.search(r"\b(id|code)$|^id\b", column.key)
        or re.search(r"[a-z]I[Dd]$", column.name)
    ):
        return True
    if column is not columns[0] or len(columns) < 2 or not column.is_numeric or not column.counts_up:
        return False
    # 1, 2, 3 can be honest scores. A longer count is not, nor is one that stands before the names.
    before_names = not columns[1].is_numeric and columns[1].is_unique
    return before_names or (len(column.cells) > 5 and not (column.headed and re.fullmatch(r"\D+1", column.name)))


def choose_criteria(
    columns: list[Column], names: list[Column], kept: list[Column], layout: Layout, survey: Survey
) -> list[Column]:
    """Of the other columns, those that are criteria. Each one that is left out gets a notice."""
    criteria: list[Column] = []
    reasons: dict[tuple[str, str], list[str]] = {}
    for column in columns:
        if column not in names:
            reason = (
                None if column in kept or (layout.marked and column.headed) else _objection(column, columns, criteria)
            )
            if reason:
                reasons.setdefault(reason, []).append(column.name)
            else:
                criteria.append(column)
    for (why, option), left_out in reasons.items():
        survey.note(f"Left out as {why}: {named(left_out, 12)}.", option)
    if not layout.marked:
        counting = [
            column.name for column in criteria if column not in kept and len(column.cells) > 3 and column.counts_up
        ]
        if counting:
            survey.note(f"Kept as a criterion, though it only counts the rows: {named(counting)}.", "ignore")
        if layout.header is not None and (bare := [column.name for column in criteria if not column.headed]):
            survey.note(f"Kept as a criterion, though it has no heading: {listed(bare)}.", "ignore")
    return criteria


def _objection(column: Column, columns: list[Column], earlier: list[Column]) -> tuple[str, str] | None:
    """Why a column is no criterion, and the option that overrules that."""
    if column.words is not None:
        return None
    if not column.numbers and not column.counts[TEXT]:
        return "having no values", "keep"
    if not column.is_numeric:
        if column.numbers:
            return f"mostly text, with only {counted(column.numbers, 'number')}", "keep"
        return "text, not numbers", "words"
    if column.key in words.RANK_COLUMNS:
        return "an earlier ranking", "keep"
    if _is_id(column, columns) or column.key in words.NAME_COLUMNS:
        return "an ID or a label", "keep"
    if len(earlier) > 1 and _is_total(column, columns, earlier):
        return "a total of other columns", "keep"
    if not column.headed and column.counts[EMPTY] > len(column.cells) / 2 and earlier and earlier[-1].headed:
        return "stray cells with no heading", "keep"
    return None


def _is_total(column: Column, columns: list[Column], earlier: list[Column]) -> bool:
    later = [other for other in columns[columns.index(column) + 1 :] if other.is_numeric]
    if column.key in words.TOTAL_COLUMNS and all(
        other.key in words.TOTAL_COLUMNS | words.RANK_COLUMNS for other in later
    ):
        return True
    if column.headed and not re.search(r"\b(total|sum)\b", column.key):
        return False
    if not column.headed and not earlier[-1].headed:
        return False
    total = np.sum([other.parsed.point for other in earlier], axis=0)
    return bool(np.allclose(total, column.parsed.point, rtol=1e-3, atol=0))
