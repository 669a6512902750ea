"""What one row of a sheet looks like, judged on its own."""

import re
from collections.abc import Collection, Sequence

import numpy as np

from ...model import Floats, name_key
from .. import vocabulary as words
from ..cells.parsing import EMPTY, MEASURE, NUMBER, TEXT, direction_of
from ..cells.sheet import Sheet
from ..layout.plan import Role
from ..vocabulary import label_key
from .evidence import are_shares
from .extent import SAMPLE, Extent
from .labels import are_direction_words, directions_under, flag_of, role_of


def _is_about_people(heading: str) -> bool:
    return bool(words.PERSON_WEIGHT_COLUMN.fullmatch(heading) or words.PERSON_COLUMN.fullmatch(heading))


class RowJudge:
    def __init__(self, sheet: Sheet, extent: Extent, kept: Collection[int]) -> None:
        self.sheet, self.extent, self.columns, self.kept = sheet, extent, extent.columns, kept
        numeric = extent.columns[extent.numeric]
        above = range(max(extent.first_row - 6, 0), extent.first_row)
        headings = {j: {label_key(sheet.text(i, j)) for i in above} for j in extent.columns[:6].tolist()}
        # Numbers that come before the names, or that weigh a person, have no say in what a row is.
        if len(numeric) > 1 and extent.numeric[0] and not extent.numeric[1]:
            numeric = numeric[1:]
        while len(numeric) > 1 and any(map(_is_about_people, headings.get(int(numeric[0]), ()))):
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
        #: In long form a row has one figure, and "Weight" beside a name is a criterion.
        listed = any(headings.get(j, set()) & words.CRITERIA_CORNERS for j in self._leading)
        self.long = len(self._leading) > 1 and (len(self.numeric) == 1 or (listed and self._repeat(extent.first_row)))

    def _repeat(self, start: int) -> bool:
        """Whether every label comes more than once, as those of a long table do."""
        rows = range(start, min(start + SAMPLE, len(self.filled)))
        return all(len({self.sheet.text(i, j) for i in rows}) < len(rows) * 0.75 for j in self._leading[-2:])

    def labels(self, row: int) -> tuple[str, ...]:
        if self._starts_with_label(row):
            return (self.sheet.text(row, self._first),)
        kinds = self.sheet.kinds
        return tuple(
            self.sheet.text(row, j) for j in self._leading or self._trailing if kinds[row, j] not in (EMPTY, NUMBER)
        )

    def label(self, row: int) -> str:
        return " ".join(self.labels(row))

    def values(self, row: int) -> list[str]:
        return [text for j in self._figure_columns(row) if (text := self.sheet.text(row, j))]

    def figures(self, row: int, others: Sequence[int]) -> tuple[Floats, Floats]:
        """A row's numbers, and those of other rows in the same columns."""
        numbers = self.sheet.numbers(np.append(others, row), self._figure_columns(row))
        return numbers[-1], numbers[:-1]

    def _figure_columns(self, row: int) -> list[int]:
        return self.numeric[1:] if self._starts_with_label(row) else self.numeric

    def _starts_with_label(self, row: int) -> bool:
        """Whether a word stands where the other rows have a number for a name."""
        if self._leading or len(self.numeric) < 2 or self.sheet.kinds[row, self._first] != TEXT:
            return False
        text = self.sheet.text(row, self._first)
        if direction_of(text) is None:
            return label_key(text) not in words.TRUTHS
        return bool(self.numbers[row])

    def role(self, row: int) -> Role | None:
        """What a row says of the criteria, by its label or its words. None for any other row."""
        labels = self.labels(row)
        if row in self.kept or (self.long and self.numbers[row] and (row > self.extent.first_row or len(labels) > 1)):
            return None
        said = {role_of(label) for label in labels if len(labels) == 1 or len(label) > 1}
        if Role.WEIGHTS in said and self.numbers[row] and self._may_be_weights(row):
            return Role.WEIGHTS
        other = next(iter(said - {None, Role.WEIGHTS, Role.DIRECTIONS}), None)
        if other and len(labels) == 1 and not self._is_corner(row, other):
            return other
        return Role.DIRECTIONS if self._holds_directions(row, Role.DIRECTIONS in said) else None

    def _follows_heading(self, row: int) -> bool:
        return any(map(self.is_heading, range(max(row - 3, 0), row)))

    def _is_corner(self, row: int, role: Role) -> bool:
        """Whether a label such as Category or Requirement heads the names, and so begins the header."""
        if not self.is_unique_words(row):
            return False
        first = row < self.extent.first_row and not self._follows_heading(row)
        return role is Role.GROUPS or (first and all(value[0].isalpha() for value in self.values(row)))

    def _holds_directions(self, row: int, announced: bool) -> bool:
        label = self.label(row)
        flagged = flag_of(label) is not None
        if role_of(label) is Role.WEIGHTS and not are_direction_words(self.values(row)):
            return False
        # Ones and minus ones are directions only under such a label, or with none where others have names.
        if self.numbers[row] and not (announced or flagged) and (label or not self._leading):
            return False
        values = self.values(row)
        directions = directions_under(label, values)
        if announced:
            return bool(values) and directions.count(None) < (len(values) + (len(self.labels(row)) < 2)) / 2
        plain = bool(values) and None not in directions and set(values) != {"-"}
        return plain and (flagged or not self.numbers[row] or "cost" in directions)

    def _may_be_weights(self, row: int) -> bool:
        """A lone W is an alternative in a list such as U, V, W, or if its values are like its neighbour's."""
        if label_key(self.label(row)) != "w":
            return True
        own = self.numbers_in(row)
        neighbours = [other for other in (row - 1, row + 1) if 0 <= other < len(self.filled)]
        lettered = any(len(name) == 1 and name.isupper() for other in neighbours for name in self.labels(other))
        peers = [peer for peer in map(self.numbers_in, neighbours) if len(peer) == len(own)]
        alike = all(abs(b) / 10 <= abs(a) <= abs(b) * 10 for peer in peers for a, b in zip(own, peer, strict=True))
        return are_shares(own) or not (lettered or (alike and "W" in self.labels(row)))

    def numbers_in(self, row: int) -> list[float]:
        numbers = self.figures(row, [])[0]
        return [float(number) for number in numbers[~np.isnan(numbers)]]

    def announces_directions(self, row: int) -> bool:
        """Whether a row of words is labelled as the directions, whatever the words are."""
        if self.numbers[row] or not self.words[row] or row in self.kept:
            return False
        return any(label_key(label) in words.DIRECTION_ROWS for label in self.labels(row))

    def names_criteria(self, row: int, header: int | None) -> bool:
        """Whether a row holds most of the header's headings, in any order."""
        if header is None or row == header or self.numbers[row] > self.numbers[header]:
            return False
        own, headings = ({label_key(self.sheet.text(i, j)) for j in self.columns} - {""} for i in (row, header))
        headings -= set(map(label_key, self.labels(header)))
        return len(own & headings) > len(headings) / 2

    def is_heading(self, row: int) -> bool:
        return self.words[row] > self.numbers[row] and self.words[row] >= len(self.numeric) / 3.01

    def fullness(self, row: int) -> int:
        """How many different things a row says, by which the best of several headings is chosen."""
        return len({self.sheet.text(row, j) for j in self.columns} - {""})

    def is_units(self, row: int) -> bool:
        if self.numbers[row] > self.words[row] or row in self.kept or len(self.labels(row)) > 2:
            return False
        values = self.values(row)
        units = sum(value[0] in "([" or value == "-" or label_key(value) in words.UNITS for value in values)
        under_heading = units > max(len(values) / 2, values.count("-")) and row > 0 and self.is_heading(row - 1)
        return under_heading or any(label_key(label) in words.UNIT_ROWS for label in self.labels(row) if row)

    def is_setting(self, row: int) -> bool:
        """Whether a row's label says that it sets up another method."""
        return any(words.PARAMETER_LABEL.search(label_key(label)) for label in self.labels(row))

    def announces_weights(self, row: int) -> bool:
        """Whether a row of words below the headings is labelled as the weights."""
        headed = row > self.extent.first_row or self._follows_heading(row)
        return headed and not self.numbers[row] and self.words[row] > 1 and role_of(self.label(row)) is Role.WEIGHTS

    def numbers_the_columns(self, row: int) -> bool:
        """Whether a row is (1), (2), (3) all the way across, even above the names, as in printed tables."""
        if not self._leading or len(self.columns) < 3 or row + 1 == len(self.filled):
            return False
        counting = np.abs(self.sheet.numbers([row], self.columns)[0]) == np.arange(1, len(self.columns) + 1)
        return bool(counting.all() and self.labels(row + 1))

    def is_unique_words(self, row: int) -> bool:
        """Whether a row may be a header for all that: criteria can be called Cost and Benefit, or B and C."""
        values = [] if self.numbers[row] else self.values(row)
        return bool(values) and len(set(values)) == len(values) == len(self._figure_columns(row))

    def is_numeric_header(self, row: int) -> bool:
        """Whether the first row with numbers is a header all the same, as when the criteria are years."""
        below = [other for other in range(row + 1, min(row + 6, len(self.filled))) if self.numbers[other]]
        if not below or row in self.kept:
            return False
        kinds = self.sheet.kinds
        own, usual = kinds[row, self.numeric], kinds[below[0], self.numeric]
        unlike = (own == TEXT) | ((own == MEASURE) & (usual == NUMBER))
        corner = label_key(self.sheet.text(row, self._first))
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
        return list(map(name_key, self.values(row))) == list(map(name_key, self.values(header)))

    def is_note(self, row: int) -> bool:
        """Whether a row is a footnote, a section's title, a ruled line, or a name with no values at all."""
        if self.numbers[row] > len(self.numeric) / 2 or row in self.kept:
            return False
        if self.long and len(self.labels(row)) == len(self._leading):
            return False
        first = next((text for j in self.columns if (text := self.sheet.text(row, j))), "")
        short = self.filled[row] < len(self.columns)
        if not self.values(row) or (self.filled[row] == 1 and not self.numbers[row]):
            return True
        prose = bool(self.words[row]) and not self.numbers[row] and short and len(first) > 25
        footnote = bool(words.FOOTNOTE.match(first.casefold())) and (bool(self.words[row]) or short)
        return prose or footnote or bool(re.fullmatch(r"[-=_:#*]{3,}", first))

    def is_truths(self, row: int) -> bool:
        values = [] if self.numbers[row] else self.values(row)
        return len(values) > 1 and all(label_key(value) in words.TRUTHS for value in values)

    def has_two_words(self, row: int) -> bool:
        """Whether every column holds one of just two words, as directions in any language do."""
        full = self.words[row] == len(self.numeric) > 2 and not self.is_units(row)
        return full and len(set(self.values(row))) == 2
