"""The kind and the number of every cell. Arrow sorts plain numbers and plain text, and the rest is read singly."""

import re
from itertools import repeat
from typing import Any

import numpy as np
import pyarrow as pa  # type: ignore[import-untyped]
import pyarrow.compute as pc  # type: ignore[import-untyped]
from numpy.typing import NDArray

from ..model import LARGEST, Bools, Floats
from .cells import BLANK, EMPTY, MEASURE, NUMBER, RANGE, TEXT, Cell, kind_of, parse
from .spreads import spread_of
from .vocabulary import BLANK_MARKS, CURRENCY_CODES

_TYPES: dict[type, int] = {float: NUMBER, str: TEXT}
#: Text that begins with a letter, and yet may be a number, a range or a blank mark.
_NOT_PLAINLY_TEXT = (
    rf"^(?:[A-Z]{{0,3}}\p{{Sc}}|(?i:{CURRENCY_CODES})\PL|Err:|(?i:{'|'.join(map(re.escape, BLANK_MARKS))})\PL*$)"
)


def sorted_cells(cells: NDArray[np.object_], *, all_text: bool) -> tuple[NDArray[np.int8], Floats, Floats]:
    """For a flat array: each cell's kind, and its number under a decimal point and under a decimal comma."""
    kinds, point = np.full(len(cells), EMPTY, np.int8), np.full(len(cells), np.nan)
    places, single = np.arange(len(cells)), np.zeros(0, dtype=int)
    if not all_text:
        types = np.fromiter(map(_TYPES.get, map(type, cells), repeat(BLANK)), np.int8, len(cells))
        numbers, places, single = types == NUMBER, np.flatnonzero(types == TEXT), np.flatnonzero(types == BLANK)
        kinds[numbers], point[numbers] = NUMBER, cells[numbers]
        point[np.abs(point) > LARGEST] = np.nan
    comma = point.copy()
    texts = pa.array(cells if all_text else cells[places], pa.large_string())

    for mark, other, own, others in ((".", ",", point, comma), (",", ".", comma, point)):
        plain = _matching(texts, rf"^-?[0-9]{{1,30}}(?:[{mark}][0-9]{{1,30}})?(?:[eE][-+]?[0-9]{{1,2}})?$")
        found, where = texts.filter(plain), places[plain]
        marked = np.asarray(pc.find_substring(found, mark)) >= 0
        kinds[where], own[where] = NUMBER, _floats(found if mark == "." else pc.replace_substring(found, mark, other))
        others[where[~marked]] = own[where[~marked]]
        # 1.234 is also a thousand and more.
        grouped = _matching(found, rf"^-?[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}$")
        others[where[grouped]] = _floats(pc.replace_substring(found.filter(grouped), mark, ""))
        texts, places = texts.filter(~plain), places[~plain]

    words = _matching(texts, r"^\pL") & ~_matching(texts, _NOT_PLAINLY_TEXT)
    kinds[places[words]] = TEXT
    rest = ~words & (np.asarray(pc.binary_length(texts)) > 0)
    distinct = texts.filter(rest).dictionary_encode()
    read = np.array(list(map(_sorted, distinct.dictionary.to_pylist())), dtype=float).reshape(-1, 3)
    kinds[places[rest]], point[places[rest]], comma[places[rest]] = read[np.asarray(distinct.indices)].T
    kinds[single] = [kind_of(cell) for cell in cells[single]]
    return kinds, point, comma


def _matching(texts: Any, pattern: str) -> Bools:
    return np.asarray(pc.match_substring_regex(texts, pattern), dtype=bool)


def _floats(texts: Any) -> Floats:
    return np.asarray(np.asarray(texts.cast(pa.float64())) + 0.0)


def _sorted(cell: Cell) -> tuple[int, float | None, float | None]:
    if number := parse(cell):
        return MEASURE if number.unit else NUMBER, number.point, number.comma
    kind = kind_of(cell)
    if kind == TEXT and any(spread_of(str(cell), mark) for mark in ("point", "comma")):
        return RANGE, None, None
    return kind, None, None
