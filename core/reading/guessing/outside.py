"""Lines outside the matrix that speak of its criteria: weights and directions beside it, below it or elsewhere."""

import numpy as np

from ..cells.sheet import Sheet
from ..layout.plan import Statement
from .by_name import ByName
from .by_order import ByOrder
from .side import Search

_MAX_LINES = 1_200
_MAX_CELLS = 40_000


def statements_on(sheet: Sheet, search: Search, source: str) -> list[Statement]:
    """Every such line, in rows or in columns. One that fits no criteria has no places. `source` ends its `where`."""
    filled = sheet.filled
    if not filled.any():
        return []
    rows, columns = (_near(np.asarray(filled.any(axis=axis))) for axis in (1, 0))
    rows &= np.cumsum(filled[:, columns].sum(axis=1)) <= _MAX_CELLS
    part = sheet.part(rows, columns)
    sides = part, part.flipped()
    found = [line for side in sides for line in ByName(side, search, source).statements()]
    taken = {one.sheet.in_file(*place) for one in found for places in one.places.values() for place in places}
    return found + [line for side in sides for line in ByOrder(side, search, source).statements(taken)]


def _near(used: np.ndarray) -> np.ndarray:
    """The lines in use, and an empty one after each run of them."""
    near = used | np.append(False, used[:-1])
    return np.asarray(near & (np.cumsum(near) <= _MAX_LINES))
