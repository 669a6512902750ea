"""Preparing a sheet for the search, so that merged labels, ruled lines, grades and Pugh signs need no rules later."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ..cells.parsing import BLANK, EMPTY, GRADE, NUMBER, TEXT
from ..cells.sheet import Sheet
from ..cells.word_scales import GRADES
from ..labels import role_of
from ..layout.plan import Role
from ..vocabulary import PUGH_BASELINES, PUGH_SIGNS, label_key
from .blocks import SAMPLE, Block, touching_cells

#: A Pugh chart is filled in by a team, one cell at a time, so a larger sheet is not searched for one.
_MOST_PUGH_CELLS = 20_000


def cleaned(sheet: Sheet, words: Collection[str] = ()) -> Sheet:
    """Return the sheet as the search sees it. `words` are those to which the user has given numbers."""
    return with_grades(_with_pugh_numbers(_without_rules(_with_merged_labels(sheet))), words)


def _with_merged_labels(sheet: Sheet) -> Sheet:
    """Repeat the text of each merged range in all its cells, unless it is a title, with nothing else in its row."""
    if not sheet.merged:
        return sheet
    cells, kinds = sheet.cells.copy(), sheet.kinds.copy()
    for top, left, bottom, right in sheet.merged:
        rows = np.flatnonzero((sheet.rows >= top) & (sheet.rows <= bottom))
        columns = np.flatnonzero((sheet.columns >= left) & (sheet.columns <= right))
        if len(rows) and len(columns) and kinds[rows[0], columns[0]] == TEXT:
            is_title = len(columns) > 1 and np.count_nonzero(sheet.kinds[rows[0]]) == 1
            if label_key(sheet.text(rows[0], columns[0])) in GRADES:
                # A grade in a row that is merely made taller must not become a second alternative's.
                rows = rows[sheet.kinds[rows].any(axis=1)]
            if not is_title:
                cells[np.ix_(rows, columns)], kinds[np.ix_(rows, columns)] = cells[rows[0], columns[0]], TEXT
    return replace(sheet, cells=cells, kinds=kinds)


def _without_rules(sheet: Sheet) -> Sheet:
    """Empty each row that holds nothing but ruled lines, such as `-----` or `######`."""
    ruled = [
        row
        for row in np.flatnonzero(np.isin(sheet.kinds.max(axis=1, initial=EMPTY), (BLANK, TEXT)))[:SAMPLE].tolist()
        if all(re.fullmatch(r"[-=_:#*]{3,}", sheet.text(row, j)) for j in np.flatnonzero(sheet.kinds[row]).tolist())
    ]
    return sheet.without(np.isin(np.arange(len(sheet.rows)), ruled)[:, None]) if ruled else sheet


def _with_pugh_numbers(sheet: Sheet) -> Sheet:
    """Give a block of +, S and − the numbers 1, 0 and −1, and give the baseline beside it 0."""
    if sheet.cells.size > _MOST_PUGH_CELLS or not (sheet.cells == "+").any():
        return sheet
    signs = np.full(sheet.cells.shape, np.nan)
    for i, j in np.argwhere(sheet.filled).tolist():
        signs[i, j] = PUGH_SIGNS.get(sheet.text(i, j).lstrip("'").upper(), np.nan)
    # Columns of remarks may stand between those of signs.
    rows, columns = (np.flatnonzero((~np.isnan(signs)).sum(axis=axis) > 1) for axis in (1, 0))
    chart = np.zeros(signs.shape, dtype=bool)
    for part in touching_cells(~np.isnan(signs[np.ix_(rows, columns)])):
        cells = np.ix_(rows[part.rows], columns[part.columns])
        own = np.nan_to_num(signs[cells], nan=0.5)
        # One line of signs gives directions, and so do several equal ones.
        if (own == 0.5).mean() < 0.2 and all(
            (own >= 1).any(axis=k).sum() > 1 and np.ptp(own, axis=k).any() for k in (0, 1)
        ):
            chart[cells] = own != 0.5
            block = Block(rows[part.top], rows[part.bottom - 1] + 1, columns[part.left], columns[part.right - 1] + 1)
            for column in _baselines(sheet, block, len(part.columns)):
                signs[block.rows, column], chart[block.rows, column] = 0.0, True
            for row in _baselines(sheet.flipped(), block.flipped(), len(part.rows)):
                signs[row, block.columns], chart[row, block.columns] = 0.0, True
    point, comma = (np.where(chart, signs, numbers) for numbers in (sheet.point, sheet.comma))
    return replace(sheet, kinds=np.where(chart, np.int8(NUMBER), sheet.kinds), point=point, comma=comma)


def _baselines(sheet: Sheet, signs: Block, width: int) -> list[int]:
    """Return the column just before a block of signs, if it has a heading, and is empty or says "datum" below that."""
    column = signs.left - 1
    if column < 1 or width < len(signs.columns) or signs.top < 1 or sheet.kinds[signs.top - 1, column] != TEXT:
        return []
    is_baseline = all(label_key(sheet.text(row, column)) in PUGH_BASELINES for row in signs.rows)
    return [column] if is_baseline else []


def with_grades(sheet: Sheet, given: Collection[str]) -> Sheet:
    """Count the words of the usual scales, and those that are `given`, as values, so that they form blocks too."""
    kinds, top = sheet.kinds.copy(), sheet.kinds[:SAMPLE]
    own = set(map(label_key, given))
    first = int((top != EMPTY).any(axis=0).argmax())

    def word_at(row: int, column: int) -> str:
        return label_key(sheet.text(row, column).replace("-", " "))

    words = {
        j: [word_at(i, j) for i in np.flatnonzero(top[:, j] == TEXT).tolist()]
        for j in range(first + 1, kinds.shape[1])
        if (top[:, j] == TEXT).sum() > (top[:, j] >= NUMBER).sum()
    }
    # H, M and L are grades only in the company of VH or the like, and X only in that of a tick.
    abbreviated = any(word in GRADES and (len(word) == 2 or word in "✓✔") for one in words.values() for word in one)
    known = own | {word for word in GRADES if abbreviated or len(word) > 1 or not word.isascii()}
    roles = [role_of(sheet.text(i, first)) for i in range(len(top))] if words or own else []
    for j, column in words.items():
        if sum(word in known for word in column) > max(len(column) / 3, not own):
            for i in np.flatnonzero(kinds[:, j] == TEXT).tolist():
                heads_numbers = NUMBER in sheet.kinds[i + 1 : i + 2, j] and NUMBER not in sheet.kinds[i] and not own
                if word_at(i, j) in known and not heads_numbers and (i >= SAMPLE or roles[i] is not Role.DIRECTIONS):
                    kinds[i, j] = GRADE
    # Weights may be in words where the scores are numbers.
    for i in (i for i, role in enumerate(roles) if role is Role.WEIGHTS):
        kinds[i, [j for j in np.flatnonzero(top[i] == TEXT).tolist() if label_key(sheet.text(i, j)) in own]] = GRADE
    return replace(sheet, kinds=kinds) if (kinds >= NUMBER).any() else _all_graded(sheet)


def _all_graded(sheet: Sheet) -> Sheet:
    """With no number in sight, take every word below the first full row and beside the first column as a grade."""
    kinds, widths = sheet.kinds.copy(), sheet.filled.sum(axis=1)
    header, names = int((widths >= widths.max() - 1).argmax()), int(sheet.filled.any(axis=0).argmax())
    for i in range(header + 1, len(kinds)):
        if i >= SAMPLE or role_of(sheet.text(i, names)) in (None, Role.WEIGHTS):
            kinds[i, names + 1 :][kinds[i, names + 1 :] == TEXT] = GRADE
    return replace(sheet, kinds=kinds)
