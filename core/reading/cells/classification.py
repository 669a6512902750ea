"""Finds the kind and the number of every cell: plain numbers and plain text in bulk, and the rest one at a time."""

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
from .parsing import BLANK, EMPTY, MEASURE, NUMBER, RANGE, TEXT, Duration, RawCell, Uncomputed, kind_of, parse
from .ranges import parse_range

#: Each cell's kind, and its number under a decimal point and under a decimal comma (NaN where it has none).
Classified: TypeAlias = tuple[NDArray[np.int8], Floats, Floats]
#: A `pyarrow.StringArray` without nulls. Arrow has no type annotations.
Texts: TypeAlias = Any

_KIND_OF_TYPE: dict[type, int] = {float: NUMBER, str: TEXT, Duration: MEASURE, Uncomputed: BLANK}
#: Text that begins with a letter, and yet may be a number, a range or a blank mark.
_NOT_PLAINLY_TEXT = (
    rf"^(?:[A-Z]{{0,3}}\p{{Sc}}|(?i:{CURRENCY_CODES})\PL|Err:|(?i:{'|'.join(map(re.escape, BLANK_MARKS))})\PL*$)"
)
#: That pattern takes longer to compile than this many cells take to read one at a time.
_FEW_CELLS = 300
#: The characters of a number that is read in bulk. No number this short is above `LARGEST`.
_LONGEST_PLAIN_NUMBER = 60
#: How many cells are looked at to see whether they repeat.
_SAMPLE_CELLS = 4_000
#: Cells are classified this many at a time, so that the intermediate arrays stay in the processor's cache.
_BLOCK_CELLS = 2**16


def classify_cells(cells: NDArray[np.object_]) -> Classified:
    """Classify a flat array of cells."""
    kinds = np.fromiter(map(_KIND_OF_TYPE.get, map(type, cells), repeat(BLANK)), np.int8, len(cells))
    numbers, durations, texts = kinds == NUMBER, kinds == MEASURE, kinds == TEXT
    point = np.full(len(cells), np.nan)
    point[numbers] = cells[numbers]
    point[durations] = [cell.hours for cell in cells[durations]]
    point[np.abs(point) > LARGEST] = np.nan
    comma = point.copy()
    kinds[texts], point[texts], comma[texts] = _classify_texts(pa.array(cells[texts], pa.string()))
    return kinds, point, comma


def classify_columns(columns: Sequence[Texts]) -> list[NDArray[Any]]:
    """Return the cells and the three arrays of `Classified`, each of shape (rows, columns)."""
    texts, indices = pa.concat_arrays(columns), None
    sample = texts[:: len(texts) // _SAMPLE_CELLS + 1]
    # Scores repeat, and each need be read only once.
    if len(sample.unique()) < len(sample) / 2:
        # The first column mostly holds names, which would only slow the search for repeats.
        first = len(columns[0])
        encoded = texts[first:].dictionary_encode()
        texts = pa.concat_arrays([columns[0], encoded.dictionary])
        indices = np.concatenate([np.arange(first), encoded.indices.to_numpy() + first])
    arrays = [texts.to_numpy(zero_copy_only=False), *_classify_texts(texts)]
    if indices is not None:
        arrays = [array[indices] for array in arrays]
    return [array.reshape(len(columns), -1).T for array in arrays]


def _classify_texts(texts: Texts) -> Classified:
    """Classify plain numbers, words and numbers such as 1.5e-7 in bulk, and each other distinct text alone."""
    kinds, point, comma = np.empty(len(texts), np.int8), np.empty(len(texts)), np.empty(len(texts))
    for start in range(0, len(texts), _BLOCK_CELLS):
        block = slice(start, start + _BLOCK_CELLS)
        kinds[block], point[block], comma[block] = _classify_plain_numbers(texts[block])
    unread = np.flatnonzero((kinds == EMPTY) & (np.asarray(pc.binary_length(texts)) > 0))
    if len(unread) > _FEW_CELLS:
        lettered = unread[_matching(texts.take(unread), r"^\pL")]
        kinds[lettered[~_matching(texts.take(lettered), _NOT_PLAINLY_TEXT)]] = TEXT
        unread = unread[kinds[unread] == EMPTY]
    for mark, values in ((".", point), (",", comma)):
        found = unread[_matching(texts.take(unread), rf"^-?\d{{1,30}}(?:[{mark}]\d{{1,30}})?[eE][-+]?\d\d?$")]
        kinds[found], values[found] = NUMBER, _floats(pc.replace_substring(texts.take(found), ",", "."))
    unread = unread[kinds[unread] == EMPTY]
    distinct = texts.take(unread).dictionary_encode()
    read = np.array(list(map(_classify_one, distinct.dictionary.to_pylist())), dtype=float).reshape(-1, 3)
    kinds[unread], point[unread], comma[unread] = read[np.asarray(distinct.indices)].T
    return kinds, point, comma


def _classify_plain_numbers(texts: Texts) -> Classified:
    """Classify the texts such as -12, 12.5 and 12,5, and leave all others EMPTY.

    The texts are tested as bytes, which is several times faster than a regular expression.
    """
    _, offset_buffer, byte_buffer = texts.buffers()
    offsets = np.frombuffer(offset_buffer, np.int32)[texts.offset :][: len(texts) + 1]
    # The padding lets every text be indexed just before its end and just after its start.
    data = np.append(np.frombuffer(byte_buffer, np.uint8)[offsets[0] : offsets[-1]], np.zeros(2, np.uint8))
    offsets = offsets - offsets[0]
    starts, ends = offsets[:-1].astype(np.intp), offsets[1:].astype(np.intp)
    no_digit = (data < ord("0")) | (data > ord("9"))
    others = np.flatnonzero(no_digit)
    others_so_far = np.searchsorted(others, offsets)

    # A plain number has digits at both ends, and nothing else but a minus sign before them and one mark between.
    negative = data[starts] == ord("-")
    first, marks, mark_place = starts + negative, np.diff(others_so_far) - negative, others[others_so_far[1:] - 1]
    has_point, has_comma = ((marks == 1) & (data[mark_place] == ord(mark)) for mark in ".,")
    plain = ((marks == 0) | has_point | has_comma) & ~no_digit[first] & ~no_digit[ends - 1]
    plain &= (first < ends) & (ends - first <= _LONGEST_PLAIN_NUMBER)
    # Under the other decimal mark, 1.234 is above a thousand, while 0.234 and 1234.567 are no numbers.
    grouped = (ends - mark_place == 4) & (mark_place - first <= 3) & (data[first] != ord("0"))

    data[mark_place[has_comma]] = ord(".")
    with_points = pa.StringArray.from_buffers(len(texts), pa.py_buffer(offsets), pa.py_buffer(data))
    own = np.full(len(texts), np.nan)
    own[plain] = _floats(with_points if plain.all() else with_points.filter(plain))
    other = np.where(grouped, np.rint(own * 1_000), np.nan)
    kinds = np.where(plain, np.int8(NUMBER), np.int8(EMPTY))
    return kinds, np.where(has_comma, other, own), np.where(has_point, other, own)


def _matching(texts: Texts, pattern: str) -> Bools:
    return np.asarray(pc.match_substring_regex(texts, pattern), dtype=bool)


def _floats(texts: Texts) -> Floats:
    """Return the values of numbers with a decimal point. Adding 0 turns -0 into 0."""
    return np.asarray(texts.cast(pa.float64()).to_numpy() + 0.0)


def _classify_one(cell: RawCell) -> tuple[int, float | None, float | None]:
    if number := parse(cell):
        return MEASURE if number.unit else NUMBER, number.point, number.comma
    kind = kind_of(cell)
    if kind == TEXT and any(parse_range(str(cell), mark) for mark in ("point", "comma")):
        return RANGE, None, None
    return kind, None, None
