"""Where the matrix is on a sheet: its first row of numbers, and its columns."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

import numpy as np

from ...model import Bools, Ints
from ..cells.parsing import EMPTY, NUMBER, TEXT
from ..cells.sheet import Sheet
from ..vocabulary import CRITERIA_CORNERS, label_key

#: How many rows are looked at to learn the table's shape.
SAMPLE = 200


class Extent(NamedTuple):
    first_row: int
    columns: Ints
    #: Which of `columns` hold numbers.
    numeric: Bools
    #: The columns of other tables, to its left and right.
    beside: Ints


def find_extent(sheet: Sheet, *, whole: bool, rows: Sequence[int] = (), criteria: Sequence[int] = ()) -> Extent:
    """The first real table, or the one with these `rows` or `criteria`. With `whole`, all columns belong to it."""
    kinds = sheet.kinds

    def sample_of(columns: Sequence[int] | Ints) -> Ints:
        return np.array(rows[:SAMPLE]) if rows else _first_run(kinds[:, criteria or columns])

    sample = sample_of(np.arange(kinds.shape[1]))
    used = np.flatnonzero((kinds[max(0, sample[0] - 3) : sample[-1] + 1] != EMPTY).any(axis=0))
    groups = np.split(used, np.flatnonzero(np.diff(used) > 1) + 1)
    groups[:1] = _split_at_list_of_criteria(sheet, groups[0], sample)
    if criteria:
        # The names may stand apart, in a group of their own.
        inside = [group[-1] >= min(criteria) and group[0] <= max(criteria) for group in groups]
        first = inside.index(True) if any(inside) else 0
        if first and len(groups[first - 1]) == 1:
            inside[first - 1] = True
        columns = np.unique(np.concatenate([criteria, *(one for one, own in zip(groups, inside, strict=True) if own)]))
    else:
        columns = groups[0]
        for group in groups[1:]:
            if not whole and _is_separate(sheet, columns, group):
                break
            columns = np.concatenate([columns, group])
    sample = sample_of(columns)
    numeric = np.isin(columns, criteria) if criteria else _numeric(kinds[np.ix_(sample, columns)])
    return Extent(int(sample[0]), columns, numeric, np.setdiff1d(used, columns))


def _split_at_list_of_criteria(sheet: Sheet, columns: Ints, rows: Ints) -> list[Ints]:
    """A column that lists the headings to its left begins another table, even with no empty column before it."""
    if rows[0]:
        headings = [label_key(sheet.text(rows[0] - 1, j)) for j in columns]
        for k in np.flatnonzero((sheet.kinds[rows[0], columns] == TEXT) & (sheet.kinds[rows[-1], columns] <= TEXT)):
            listed = [label_key(text) for i in rows if (text := sheet.text(i, columns[k]))]
            if k > 2 and k < len(columns) - 1 and len(listed) > 1 and listed == headings[k - len(listed) : k]:
                return [columns[:k], columns[k:]]
    return [columns]


def _numeric(kinds: Ints) -> Bools:
    numbers = (kinds >= NUMBER).sum(axis=0)
    return np.asarray((numbers > 0) & (numbers >= (kinds == TEXT).sum(axis=0)))


def _first_run(kinds: Ints) -> Ints:
    """The first rows of the first substantial run of rows with numbers. Smaller ones before it are titles."""
    counts = (kinds >= NUMBER).sum(axis=1)
    filled = np.flatnonzero((kinds != EMPTY).any(axis=1))
    if not counts.any():
        return filled[-1:]
    # A row with two or more words and next to no numbers is a heading: it ends a run.
    words = (kinds[filled] == TEXT).sum(axis=1)
    ends = np.flatnonzero((counts[filled] == 0) & (words > 1))
    runs = [filled[start + 1 : stop] for start, stop in pairwise([-1, *ends.tolist(), len(filled)])]
    runs = [rows for run in runs[: 5 * SAMPLE] if len(rows := run[counts[run] > 0][:SAMPLE])]
    runs = runs or [np.flatnonzero(counts)[:SAMPLE]]
    widest = max(np.median(counts[run]) for run in runs)
    for run, following in zip_longest(runs, runs[1:]):
        width = np.median(counts[run])
        # One row of numbers just above a header or the directions is no table.
        if len(run) == 1 and following is not None and len(following) > 1 and following[0] - run[0] < 5:
            continue
        words_above = (kinds[max(0, run[0] - 3) : run[0]] == TEXT).sum(axis=1)
        if (words_above > width).any() and width >= min(2, widest):
            return np.asarray(run)
        # Lines such as "Budget, 5000" above a wider table are not part of it.
        if width > widest / 2 and (len(run) > 1 or run is runs[-1]):
            spans = (kinds[run] != EMPTY).sum(axis=1)
            return np.asarray(run[np.argmax((spans > np.median(spans) / 2) & (counts[run] >= width / 2)) :])
    return runs[0]


def _is_separate(sheet: Sheet, left: Ints, right: Ints) -> bool:
    """Whether the columns past an empty one are another table, and not more of the same."""
    kinds = sheet.kinds
    if (kinds[:, left] >= NUMBER).sum() < 2:
        return False
    rows = _first_run(kinds[:, left])
    gaps = np.flatnonzero(np.diff(rows) > 2)
    rows = rows[: gaps[0] + 1] if len(gaps) and gaps[0] else rows
    if not len(rows):
        return False
    filled = (kinds[np.ix_(rows, right)] != EMPTY).any(axis=1)
    above = [row for row in range(rows[0]) if (kinds[row, left] != EMPTY).any()][-1:]

    def texts(rows: Ints | list[int], columns: Ints) -> set[str]:
        return {label_key(sheet.text(i, j)) for i in rows for j in columns if kinds[i, j] == TEXT}

    headings, its_headings = texts(above, left), texts(above, right)
    labels = texts(rows, right[:1]) if len(right) > 1 else set()
    repeats = len(its_headings & headings) > len(its_headings) / 2
    derived = [its for its in its_headings if any(f" {heading} " in f" {its} " for heading in headings)]
    repeats = repeats or len(derived) > max(1, len(its_headings) / 2)
    refers = len(labels & (headings | texts(rows, left))) > len(labels) / 2
    its_own = texts(rows, left[:2])
    refers = refers or len(its_own & its_headings) > max(1, len(its_headings) / 2)
    refers = refers or (bool(labels) and bool(its_headings & CRITERIA_CORNERS))
    unheaded = len(headings) > 1 and not (kinds[above][:, right] != EMPTY).any()
    # A lone headed column with gaps is a criterion with blanks, which must be reported and not dropped.
    ragged = filled.mean() < 0.9 and bool(labels or not its_headings)
    return repeats or refers or unheaded or ragged
