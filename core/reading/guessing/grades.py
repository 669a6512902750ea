"""Words that stand where numbers would, so that a matrix of words has the same outline as any other."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ..cells.parsing import GRADE, NUMBER, TEXT
from ..cells.sheet import Sheet
from ..cells.word_scales import GRADES
from ..layout.plan import Role
from ..vocabulary import label_key
from .extent import SAMPLE
from .labels import role_of


def graded(sheet: Sheet, given: Collection[str]) -> Sheet:
    """With the words of the usual scales, and those that the user has `given` numbers, counting as figures."""
    kinds, top = sheet.kinds.copy(), sheet.kinds[:SAMPLE]
    own = set(map(label_key, given))
    first = int(sheet.filled[:SAMPLE].any(axis=0).argmax())
    words = {
        j: {i: label_key(sheet.text(i, j).replace("-", " ")) for i in np.flatnonzero(top[:, j] == TEXT).tolist()}
        for j in range(first + 1, kinds.shape[1])
        if (top[:, j] == TEXT).sum() > (top[:, j] >= NUMBER).sum()
    }
    # H, M and L are grades only in the company of VH or the like.
    abbreviated = any(word in GRADES and len(word) == 2 for column in words.values() for word in column.values())
    known = own | {word for word in GRADES if abbreviated or len(word) > 1 or not word.isascii()}
    for j, column in words.items():
        found = [word for word in column.values() if word in known]
        if len(found) > max(len(column) / 3, not own):
            for i in np.flatnonzero(kinds[:, j] == TEXT).tolist():
                word = column[i] if i in column else label_key(sheet.text(i, j).replace("-", " "))
                if word in known and (i >= SAMPLE or role_of(sheet.text(i, first)) is not Role.DIRECTIONS):
                    kinds[i, j] = GRADE
    # Weights may be in words where the scores are numbers.
    for i in range(len(top)) if own else ():
        if role_of(sheet.text(i, first)) is Role.WEIGHTS:
            kinds[i, [j for j in np.flatnonzero(top[i] == TEXT).tolist() if label_key(sheet.text(i, j)) in own]] = GRADE
    return replace(sheet, kinds=kinds if (kinds >= NUMBER).any() else _all_graded(sheet))


def _all_graded(sheet: Sheet) -> np.ndarray:
    """With no number in sight, every word below the first full row and beside the first column is a grade."""
    kinds, widths = sheet.kinds.copy(), sheet.filled.sum(axis=1)
    header, names = int((widths >= widths.max() - 1).argmax()), int(sheet.filled.any(axis=0).argmax())
    for i in range(header + 1, len(kinds)):
        if i >= SAMPLE or role_of(sheet.text(i, names)) in (None, Role.WEIGHTS):
            kinds[i, names + 1 :][kinds[i, names + 1 :] == TEXT] = GRADE
    return kinds
