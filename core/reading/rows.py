"""What one row of a sheet looks like, judged on its own."""

import re

import numpy as np

from ..model import folded, listed, quoted
from . import vocabulary as words
from .cells import EMPTY, MEASURE, NUMBER, TEXT, direction_of, parse
from .extent import Extent
from .options import ReadOptions
from .sheet import Sheet
from .vocabulary import key


def are_shares(numbers: list[float]) -> bool:
    """Whether numbers sum to 1 or 100, as weights do after rounding."""
    return min(numbers, default=-1) >= 0 and (abs(sum(numbers) - 1) < 0.021 or abs(sum(numbers) - 100) < 0.5)


class RowJudge:
    def __init__(self, sheet: Sheet, extent: Extent, options: ReadOptions) -> None:
        self.sheet, self.columns = sheet, extent.columns
        numeric = extent.columns[extent.numeric]
        # Numbers that come before the names are IDs or ranks, and have no say in what a row is.
        if len(numeric) > 1 and extent.numeric[0] and not extent.numeric[1]:
            numeric = numeric[1:]
        #: The columns of numbers, and the columns before them, where labels stand.
        self.numeric: list[int] = numeric.tolist() or extent.columns.tolist()
        self._leading: list[int] = [j for j in extent.columns.tolist() if j < self.numeric[0]]
        # With no labels before the numbers, the names may come after them.
        after = extent.columns[~extent.numeric].tolist()
        self._trailing: list[int] = [] if self._leading else [j for j in after if j > self.numeric[0]]
        self._first = int(extent.columns[0])
        kinds = sheet.kinds[:, self.numeric]
        #: For each row, how many of the numeric columns hold numbers and words, and how many cells are filled.
        self.numbers: list[int] = (kinds >= NUMBER).sum(axis=1).tolist()
        self.words: list[int] = (kinds == TEXT).sum(axis=1).tolist()
        self.filled: list[int] = (sheet.kinds[:, extent.columns] != EMPTY).sum(axis=1).tolist()
        self._kept, self._ignored = set(map(folded, options.keep)), set(map(folded, options.ignore))

    def labels(self, row: int) -> tuple[str, ...]:
        if self._starts_with_label(row):
            return (self.sheet.text(row, self._first),)
        kinds = self.sheet.kinds
        return tuple(
            self.sheet.text(row, j) for j in self._leading or self._trailing if kinds[row, j] not in (EMPTY, NUMBER)
        )

    def values(self, row: int) -> list[str]:
        columns = self.numeric[1:] if self._starts_with_label(row) else self.numeric
        return [text for j in columns if (text := self.sheet.text(row, j))]

    def _starts_with_label(self, row: int) -> bool:
        """Whether a word stands where the other rows have a number for a name."""
        if self._leading or len(self.numeric) < 2 or self.sheet.kinds[row, self._first] != TEXT:
            return False
        return direction_of(self.sheet.text(row, self._first)) is None

    def is_kept(self, row: int) -> bool:
        return bool(self._kept) and not self._kept.isdisjoint(map(folded, self.labels(row)))

    def role(self, row: int) -> str | None:
        """`direction`, `weight`, `lower`, `upper`, `unit` or `ignored`. None for any other row."""
        labels = self.labels(row)
        if self.is_kept(row):
            return None
        if self._ignored and not self._ignored.isdisjoint(map(folded, labels)):
            return "ignored"
        keys = set(map(key, labels))
        if keys & words.UNIT_ROWS and self.numbers[row] <= self.words[row]:
            return "unit"
        if self.numbers[row] and self._means_weights(row, keys):
            return "weight"
        if bound := keys & words.BOUND_ROWS.keys():
            return words.BOUND_ROWS[bound.pop()]
        announced = bool(keys & words.DIRECTION_ROWS)
        # Ones and minus ones are directions only under such a label, or with none where others have names.
        if self.numbers[row] and not announced and (labels or not self._leading):
            return None
        values = self.values(row)
        directions = [direction_of(value) for value in values]
        if announced:
            return "direction" if values and directions.count(None) <= len(values) / 2 else None
        plain = values and None not in directions and set(values) != {"-"}
        return "direction" if plain and (not self.numbers[row] or "cost" in directions) else None

    def _means_weights(self, row: int, keys: set[str]) -> bool:
        if keys != {"w"}:
            spelled_out = (words.WEIGHT_LABEL.fullmatch(label) for label in keys if len(label) > 9)
            return bool(keys & words.WEIGHT_ROWS) or any(spelled_out)
        # A lone W is an alternative in a list such as U, V, W, or if its values are like its neighbour's.
        own = self._numbers_in(row)
        neighbours = [other for other in (row - 1, row + 1) if 0 <= other < len(self.filled)]
        lettered = any(len(name) == 1 and name.isupper() for other in neighbours for name in self.labels(other))
        peers = [peer for peer in map(self._numbers_in, neighbours) if len(peer) == len(own)]
        alike = all(abs(b) / 10 <= abs(a) <= abs(b) * 10 for peer in peers for a, b in zip(own, peer, strict=True))
        return are_shares(own) or not (lettered or (alike and "W" in self.labels(row)))

    def _numbers_in(self, row: int) -> list[float]:
        return [number.point or number.comma or 0 for number in map(parse, self.values(row)) if number]

    def announces_directions(self, row: int) -> bool:
        """Whether a row of words is labelled as the directions, whatever the words are."""
        if self.numbers[row] or not self.words[row] or self.is_kept(row):
            return False
        return any(key(label) in words.DIRECTION_ROWS for label in self.labels(row))

    def has_suspect_label(self, row: int) -> bool:
        return any(words.SUSPECT_LABEL.search(key(label)) for label in self.labels(row))

    def names_criteria(self, row: int, header: int | None) -> bool:
        """Whether a row holds most of the header's headings, in any order."""
        if header is None or row == header:
            return False
        own, headings = ({key(self.sheet.text(i, j)) for j in self.numeric} - {""} for i in (row, header))
        return self.numbers[row] <= self.numbers[header] and len(own & headings) > len(headings) / 2

    def is_heading(self, row: int) -> bool:
        return self.words[row] > self.numbers[row] and self.words[row] >= len(self.numeric) / 2

    def fullness(self, row: int) -> int:
        """How many different things a row says, by which the best of several headings is chosen."""
        return len({self.sheet.text(row, j) for j in self.columns} - {""})

    def resembles(self, row: int) -> str | None:
        """What else a row of numbers could be: `weights` if they sum to 1 or 100, or `directions` if all are ±1."""
        numbers = self._numbers_in(row)
        if len(numbers) < 2:
            return None
        if set(numbers) == {1, -1}:
            return "directions"
        return "weights" if are_shares(numbers) else None

    def is_units(self, row: int) -> bool:
        values = self.values(row)
        units = sum(value[0] in "([" or value == "-" or key(value) in words.UNITS for value in values)
        return units > max(len(values) / 2, values.count("-")) and row > 0 and self.is_heading(row - 1)

    def may_be_header(self, row: int) -> bool:
        """Whether a row of direction words may be criteria that are called Cost and Benefit, or B and C."""
        values = self.values(row)
        return not self.announces_directions(row) and not self.numbers[row] and len(set(values)) == len(values)

    def is_numeric_header(self, row: int) -> bool:
        """Whether the first row with numbers is a header all the same, as when the criteria are years."""
        below = [other for other in range(row + 1, min(row + 6, len(self.filled))) if self.numbers[other]]
        if not below:
            return False
        kinds = self.sheet.kinds
        own, usual = kinds[row, self.numeric], kinds[below[0], self.numeric]
        unlike = (own == TEXT) | ((own == MEASURE) & (usual == NUMBER))
        corner = key(self.sheet.text(row, self._first))
        whole = [value for value in self.values(row) if value.isdecimal()]
        years = {value for value in whole if re.fullmatch(r"(19|20)\d\d", value)}
        return bool(
            unlike.sum() > len(own) / 2
            or corner in words.NAME_COLUMNS | words.ID_COLUMNS | words.CRITERIA_CORNERS
            or (self._leading and not corner and kinds[below[0], self._first] != EMPTY)
            or 1 < len(years) == (own == NUMBER).sum()
            or (len(whole) > 2 and whole == [str(k) for k in range(len(own))])
        )

    def repeats(self, row: int, header: int | None) -> bool:
        if header is None or self.numbers[row] > self.numbers[header]:
            return False
        return list(map(folded, self.values(row))) == list(map(folded, self.values(header)))

    def is_note(self, row: int) -> bool:
        """Whether a row is a footnote, a section's title, a ruled line, or a name with no values at all."""
        if self.numbers[row] > len(self.numeric) / 2:
            return False
        first, short = self._first_text(row), self.filled[row] < len(self.columns)
        if not self.values(row) or (self.filled[row] == 1 and not self.numbers[row]):
            return True
        prose = bool(self.words[row]) and not self.numbers[row] and short and len(first) > 25
        footnote = bool(words.FOOTNOTE.match(first.casefold())) and (bool(self.words[row]) or short)
        return prose or footnote or bool(re.fullmatch(r"[-=_:]{3,}", first))

    def describe(self, rows: list[int]) -> str:
        """`row 1 (“Title”) and rows 9 to 12 (from “min”)`."""
        word, parts = self.sheet.row_word, []
        ordered = np.sort(rows)
        # Empty rows do not interrupt a run.
        places = np.cumsum(np.array(self.filled) > 0)[ordered]
        for run in np.split(ordered, np.flatnonzero(np.diff(places) > 1) + 1):
            first, last = self.sheet.row_mark(run[0]), self.sheet.row_mark(run[-1])
            start = quoted(self._first_text(run[0])[:40])
            parts.append(f"{word} {first} ({start})" if first == last else f"{word}s {first} to {last} (from {start})")
        return listed(parts)

    def _first_text(self, row: int) -> str:
        return next((text for j in self.columns if (text := self.sheet.text(row, j))), "")
