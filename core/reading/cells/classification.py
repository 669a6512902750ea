"""The kind and the number of every cell. Arrow sorts plain numbers and plain text, and the rest is read singly."""

import re
from collections.abc import Sequence
from itertools import repeat
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa  # type: ignore[import-untyped]
import pyarrow.compute as pc  # type: ignore[import-untyped]
from numpy.typing import NDArray

from ...model import LARGEST, Bools, Floats
from ..vocabulary import BLANK_MARKS, CURRENCY_CODES
from .parsing import BLANK, EMPTY, MEASURE, NUMBER, RANGE, TEXT, Duration, RawCell, kind_of, parse
from .ranges import parse_range

#: Each cell's kind, and its number under a decimal point and under a decimal comma.
Classified: TypeAlias = tuple[NDArray[np.int8], Floats, Floats]

#: Any other type is a formula without its value.
_TYPES: dict[type, int] = {float: NUMBER, str: TEXT, Duration: MEASURE}
#: Text that begins with a letter, and yet may be a number, a range or a blank mark.
_NOT_PLAINLY_TEXT = (
    rf"^(?:[A-Z]{{0,3}}\p{{Sc}}|(?i:{CURRENCY_CODES})\PL|Err:|(?i:{'|'.join(map(re.escape, BLANK_MARKS))})\PL*$)"
)


def classify_cells(cells: NDArray[np.object_]) -> Classified:
    types = np.fromiter(map(_TYPES.get, map(type, cells), repeat(BLANK)), np.int8, len(cells))
    kinds, point, numbers, texts = types.copy(), np.full(len(cells), np.nan), types == NUMBER, types == TEXT
    point[numbers] = cells[numbers]
    point[types == MEASURE] = [cell.hours for cell in cells[types == MEASURE]]
    point[np.abs(point) > LARGEST] = np.nan
    comma = point.copy()
    kinds[texts], point[texts], comma[texts] = _sorted_texts(pa.array(cells[texts], pa.string()))
    return kinds, point, comma


def classify_columns(columns: Sequence[Any]) -> list[NDArray[Any]]:
    """From Arrow arrays of text: the rectangle of their cells, and of what `Classified` holds."""
    shape = len(columns), len(columns[0])
    arrays = [np.empty(shape, kind) for kind in (object, np.int8, float, float)]
    repeating = np.array([len(column[:4_000].unique()) < 2_000 for column in columns])
    for repeats in set(repeating.tolist()):
        chosen = np.flatnonzero(repeating == repeats)
        texts, places = pa.concat_arrays([columns[j] for j in chosen.tolist()]), None
        # Scores repeat, and each need be read only once.
        if repeats:
            encoded = texts.dictionary_encode()
            texts, places = encoded.dictionary, encoded.indices.to_numpy().astype(np.intp).reshape(len(chosen), -1)
        for array, flat in zip(arrays, (texts.to_numpy(False), *_sorted_texts(texts)), strict=True):
            if places is None:
                array[chosen] = flat.reshape(len(chosen), -1)
                continue
            for j, own in zip(chosen, places, strict=True):
                flat.take(own, out=array[j], mode="clip")
    return [array.T for array in arrays]


def _sorted_texts(texts: Any) -> Classified:
    kinds, places = np.full(len(texts), EMPTY, np.int8), np.arange(len(texts))
    point, comma = np.full(len(texts), np.nan), np.full(len(texts), np.nan)
    for power in ("", "[eE][-+]?[0-9]{1,2}"):
        for mark, own, other in ((".", point, comma), (",", comma, point)):
            plain = _matching(texts, rf"^-?[0-9]{{1,30}}(?:[{mark}][0-9]{{1,30}})?{power}$")
            if plain.any():
                found, where = texts.filter(plain), places[plain]
                kinds[where], (own[where], other[where]) = NUMBER, _under_both_marks(found, mark, grouped=not power)
                texts, places = texts.filter(~plain), places[~plain]
    # These patterns take longer to compile than a few cells take to read singly.
    words = np.zeros(len(texts), dtype=bool)
    if len(texts) > 300:
        words = _matching(texts, r"^\pL") & ~_matching(texts, _NOT_PLAINLY_TEXT)
    kinds[places[words]] = TEXT
    rest = ~words & (np.asarray(pc.binary_length(texts)) > 0)
    distinct = texts.filter(rest).dictionary_encode()
    read = np.array(list(map(_sorted, distinct.dictionary.to_pylist())), dtype=float).reshape(-1, 3)
    kinds[places[rest]], point[places[rest]], comma[places[rest]] = read[np.asarray(distinct.indices)].T
    return kinds, point, comma


def _matching(texts: Any, pattern: str) -> Bools:
    return np.asarray(pc.match_substring_regex(texts, pattern), dtype=bool)


def _under_both_marks(texts: Any, mark: str, *, grouped: bool) -> tuple[Floats, Floats]:
    """Plain numbers under their own decimal mark, and under the other, by which 1.234 is above a thousand."""
    own = np.asarray((texts if mark == "." else pc.replace_substring(texts, mark, ".")).cast(pa.float64())) + 0.0
    place = np.asarray(pc.find_substring(texts, mark))
    other = np.where(place < 0, own, np.nan)
    if grouped:
        three = np.flatnonzero((place >= 0) & (np.asarray(pc.binary_length(texts)) - place == 4))
        size, digits = np.abs(own[three]), place[three] - (own[three] < 0)
        three = three[(digits <= 3) & (size >= 10.0 ** (digits - 1))]
        other[three] = np.rint(own[three] * 1_000)
    return own, other


def _sorted(cell: RawCell) -> tuple[int, float | None, float | None]:
    if number := parse(cell):
        return MEASURE if number.unit else NUMBER, number.point, number.comma
    kind = kind_of(cell)
    if kind == TEXT and any(parse_range(str(cell), mark) for mark in ("point", "comma")):
        return RANGE, None, None
    return kind, None, None
