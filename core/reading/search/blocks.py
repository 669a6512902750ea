"""The blocks of numbers on a sheet: cells that touch, joined across the gaps that a table may have within it."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...model import Bools
from ..cells.parsing import BLANK, NUMBER, TEXT
from ..cells.sheet import Sheet
from ..labels import are_direction_words, role_of
from ..vocabulary import label_key

#: How many rows are looked at to learn what a table is like.
SAMPLE = 200
#: The most empty lines, and the most lines of any kind, that may stand between two parts of one table.
_WIDEST_GAP, _FARTHEST_PART = 3, 12


class Block(NamedTuple):
    """A rectangle of a sheet. As in a slice, `bottom` and `right` are just outside it."""

    top: int
    bottom: int
    left: int
    right: int

    @property
    def rows(self) -> range:
        return range(self.top, self.bottom)

    @property
    def columns(self) -> range:
        return range(self.left, self.right)

    @property
    def slices(self) -> tuple[slice, slice]:
        return slice(self.top, self.bottom), slice(self.left, self.right)

    def flipped(self) -> "Block":
        return Block(self.left, self.right, self.top, self.bottom)

    def around(self, other: "Block") -> "Block":
        """Return the smallest block that holds both."""
        top, left = min(self.top, other.top), min(self.left, other.left)
        return Block(top, max(self.bottom, other.bottom), left, max(self.right, other.right))


def touching_cells(cells: Bools) -> list[Block]:
    """Return the rectangle around each group of true cells that touch, from the top down."""
    # Rows that are alike are taken together, so a long plain table costs one step.
    starts = np.flatnonzero(np.append(True, (cells[1:] != cells[:-1]).any(axis=1))).tolist() if cells.size else []
    closed, growing = list[Block](), list[Block]()
    for top, bottom in pairwise([*starts, len(cells)]):
        edges = np.flatnonzero(np.diff(cells[top], prepend=False, append=False)).tolist()
        for left, right in zip(edges[::2], edges[1::2], strict=True):
            block = Block(top, bottom, left, right)
            while touched := [other for other in growing if other.left < block.right and block.left < other.right]:
                growing.remove(touched[0])
                block = block.around(touched[0])
            growing.append(block)
        closed += [block for block in growing if block.bottom < bottom]
        growing = [block for block in growing if block.bottom == bottom]
    return sorted(closed + growing)


def find_blocks(sheet: Sheet) -> list[Block]:
    """Return the block of each table on a sheet, from the top down. A mark such as `n/a` counts as a value."""
    blocks, flipped = touching_cells((sheet.kinds >= NUMBER) | (sheet.kinds == BLANK)), sheet.flipped()
    count = 0
    while count != len(blocks):
        count = len(blocks)
        beside = _joined_downwards(flipped, [block.flipped() for block in blocks])
        blocks = _joined_downwards(sheet, [block.flipped() for block in beside])
    return blocks


def _joined_downwards(sheet: Sheet, blocks: list[Block]) -> list[Block]:
    """Return the blocks, with each joined to the one above it if it continues that."""
    finished, near = list[Block](), list[Block]()
    for block in sorted(blocks):
        finished += [other for other in near if block.top - other.bottom > _FARTHEST_PART]
        near = [other for other in near if block.top - other.bottom <= _FARTHEST_PART]
        upper = next((other for other in reversed(near) if _continues(sheet, other, block)), None)
        if upper:
            near.remove(upper)
        near.append(block.around(upper) if upper else block)
    return sorted(finished + near)


def _continues(sheet: Sheet, upper: Block, lower: Block) -> bool:
    """Tell whether the lower block is more of the same table. On a flipped sheet, it is the one to the right."""
    shared = range(max(upper.left, lower.left), min(upper.right, lower.right))
    if not shared or lower.top <= upper.bottom:
        return bool(shared)
    between = range(upper.bottom, lower.top)
    words = {row: _words(sheet, row, shared) for row in between}
    worded = [row for row in between if len(words[row]) >= max(len(shared) / 3, min(len(shared), 2))]
    gaps = [row for row in between if row not in worded]
    widths = sorted((len(upper.columns), len(lower.columns)))
    if len(shared) <= widths[bool(gaps)] / 2 or len(gaps) > _WIDEST_GAP:
        return False
    if (sheet.kinds[upper.bottom : lower.top, shared.start : shared.stop] >= NUMBER).any():
        return False
    old, new = _labels(sheet, upper), _labels(sheet, lower)
    repeated = sum(any(f" {own} " in f" {label} " for own in old) for label in new)
    headings = [_words(sheet, row, upper.columns) for row in range(max(upper.top - 3, 0), upper.top)]
    known = {word for row in headings for word in row} | set(old)
    spanned = range(max(upper.left - 1, 0), upper.right)
    for row in worded:
        # Directions or groups may stand between two parts of a table. Unlike headings, they repeat.
        has_label = lower.left > 0 and role_of(sheet.text(row, lower.left - 1))
        if are_direction_words(words[row]) or (has_label and len(set(words[row])) < len(words[row])):
            continue
        if upper.top and not sheet.transposed and _words(sheet, row, spanned) == _words(sheet, upper.top - 1, spanned):
            # Two exports were put one below the other, if new names follow the repeated header.
            return bool(new) and not repeated and not role_of(new[0]) and not sheet.kinds[gaps].any()
        if (gaps and gaps[0] < row) or len(known.intersection(words[row])) > len(set(words[row])) / 2:
            return False
    lacks_labels = bool(old) and not new
    return not gaps or not (lacks_labels or repeated > max(len(new) / 2, 1))


def _words(sheet: Sheet, row: int, columns: range) -> list[str]:
    return [label_key(sheet.text(row, j)) for j in columns[:SAMPLE] if sheet.kinds[row, j] == TEXT]


def _labels(sheet: Sheet, block: Block) -> list[str]:
    """Return the words that stand at the start of each of a block's first rows."""
    columns = range(max(block.left - 3, 0), min(block.left + 2, block.right - 1))
    return [" ".join(words) for row in block.rows[:30] if (words := _words(sheet, row, columns))]
