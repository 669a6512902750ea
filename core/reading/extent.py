"""Where the matrix is on a sheet: its first row of numbers, and its columns."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..model import Bools, Ints
from .cells import EMPTY, NUMBER, TEXT
from .options import ReadError, Survey
from .sheet import Sheet
from .vocabulary import key

#: How many rows are looked at to learn the table's shape.
SAMPLE = 200


class Extent(NamedTuple):
    first_row: int
    columns: Ints
    #: Which of `columns` hold numbers.
    numeric: Bools


def find_extent(sheet: Sheet, survey: Survey, *, whole: bool) -> Extent:
    """The first real table, without any table beside it. With `whole`, all columns belong to it."""
    kinds = sheet.kinds
    sample = _first_run(kinds)
    top = max(0, sample[0] - 3)
    used = np.flatnonzero((kinds[top : sample[-1] + 1] != EMPTY).any(axis=0))
    groups = np.split(used, np.flatnonzero(np.diff(used) > 1) + 1)

    columns, beside = groups[0], np.array([], dtype=np.int64)
    for place, group in enumerate(groups[1:], start=1):
        if not whole and _is_separate(sheet, columns, group):
            beside = np.concatenate(groups[place:])
            break
        columns = np.concatenate([columns, group])
    if len(beside):
        first, last = (sheet.column_mark(column) for column in beside[[0, -1]])
        where = f"{sheet.column_word} {first}" if first == last else f"{sheet.column_word}s {first} to {last}"
        survey.note(f"Left out as standing beside the matrix: {where}.", "cells")

    sample = _first_run(kinds[:, columns])
    return Extent(int(sample[0]), columns, _numeric(kinds[np.ix_(sample, columns)]))


def _numeric(kinds: Ints) -> Bools:
    numbers = (kinds >= NUMBER).sum(axis=0)
    return np.asarray((numbers > 0) & (numbers >= (kinds == TEXT).sum(axis=0)))


def _first_run(kinds: Ints) -> Ints:
    """The first rows of the first substantial run of rows with numbers. Smaller ones before it are titles."""
    counts = (kinds >= NUMBER).sum(axis=1)
    filled = np.flatnonzero((kinds != EMPTY).any(axis=1))
    if not counts.any():
        raise ReadError(
            "The file has no numbers. A matrix has a row for each alternative, and a column of numbers "
            "for each criterion.",
            "separator",
        )
    # A row with two or more words and next to no numbers is a heading: it ends a run.
    words = (kinds[filled] == TEXT).sum(axis=1)
    ends = np.flatnonzero((counts[filled] == 0) & (words > 1))
    runs = [filled[start + 1 : stop] for start, stop in pairwise([-1, *ends.tolist(), len(filled)])]
    runs = [rows for run in runs[: 5 * SAMPLE] if len(rows := run[counts[run] > 0][:SAMPLE])]
    runs = runs or [np.flatnonzero(counts)[:SAMPLE]]
    widest = max(np.median(counts[run]) for run in runs)
    for run in runs:
        width = np.median(counts[run])
        words_above = (kinds[max(0, run[0] - 3) : run[0]] == TEXT).sum(axis=1)
        if (words_above > width).any() and width >= min(2, widest):
            return run
        # Lines such as "Budget, 5000" above a wider table are not part of it.
        if width > widest / 2 and (len(run) > 1 or run is runs[-1]):
            spans = (kinds[run] != EMPTY).sum(axis=1)
            return run[np.argmax((spans > np.median(spans) / 2) & (counts[run] >= width / 2)) :]
    return runs[0]


def _is_separate(sheet: Sheet, left: Ints, right: Ints) -> bool:
    """Whether the columns past an empty one are another table, and not more of the same."""
    kinds = sheet.kinds
    if (kinds[:, left] >= NUMBER).sum() < 2:
        return False
    rows = _first_run(kinds[:, left])
    gaps = np.flatnonzero(np.diff(rows) > 2)
    rows = rows[: gaps[0] + 1] if len(gaps) and gaps[0] else rows
    filled = (kinds[np.ix_(rows, right)] != EMPTY).any(axis=1)
    above = [row for row in range(rows[0]) if (kinds[row, left] != EMPTY).any()][-1:]

    def texts(rows: Ints | list[int], columns: Ints) -> set[str]:
        return {key(sheet.text(i, j)) for i in rows for j in columns if kinds[i, j] == TEXT}

    headings, its_headings = texts(above, left), texts(above, right)
    labels = texts(rows, right[:1]) if len(right) > 1 else set()
    repeats = len(its_headings & headings) > len(its_headings) / 2
    derived = [its for its in its_headings if any(f" {heading} " in f" {its} " for heading in headings)]
    repeats = repeats or len(derived) > max(1, len(its_headings) / 2)
    refers = len(labels & (headings | texts(rows, left))) > len(labels) / 2
    unheaded = len(headings) > 1 and not (kinds[above][:, right] != EMPTY).any()
    # A lone headed column with gaps is a criterion with blanks, which must be reported and not dropped.
    ragged = filled.mean() < 0.9 and bool(labels or not its_headings)
    return repeats or refers or unheaded or ragged
