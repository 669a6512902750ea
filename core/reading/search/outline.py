"""The outline of a table around a block of numbers: its columns, and what each of its rows looks like."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...model import Bools, Floats, Ints, name_key
from .. import vocabulary as words
from ..cells.parsing import BLANK, EMPTY, GRADE, NUMBER, TEXT, direction_of
from ..cells.sheet import Sheet
from ..labels import are_direction_words, directions_under, flag_of, role_of
from ..layout.plan import Role
from ..vocabulary import label_key
from .blocks import SAMPLE, Block


def tables_in(sheet: Sheet, block: Block) -> list[Block]:
    """Return the tables of a block, each of which begins below a row of headings.

    The rows of a flipped sheet are the file's columns, where words are seldom a new header. There, each table runs to
    the end of the block.
    """
    kinds = sheet.kinds[block.slices]
    has_values = ((kinds >= NUMBER) | (kinds == BLANK)).any(axis=1)
    headings = []
    for row in (np.flatnonzero((kinds >= NUMBER).sum(axis=1) <= 1)[:SAMPLE] + block.top).tolist():
        texts = [sheet.text(row, j) for j in block.columns[:SAMPLE] if sheet.kinds[row, j] == TEXT]
        is_full = len(set(texts)) > max(len(block.columns[:SAMPLE]) / 2, 1) and not are_direction_words(texts)
        is_repeat = block.top > 0 and set(texts) <= {sheet.text(block.top - 1, j) for j in block.columns[:SAMPLE]}
        if is_full and not is_repeat:
            headings.append(row)
    tables = []
    for start, end in pairwise([block.top - 1, *headings, block.bottom]):
        rows = np.flatnonzero(has_values[start + 1 - block.top : end - block.top]) + start + 1
        if len(rows):
            bottom = block.bottom if sheet.transposed else int(rows[-1]) + 1
            tables.append(block._replace(top=int(rows[0]), bottom=bottom))
    return tables[:3] if sheet.transposed else tables


class Outline:
    """A block of numbers with the labels beside it, on a sheet that is turned so that alternatives are rows."""

    def __init__(self, sheet: Sheet, block: Block, *, whole: bool = False, criteria: Sequence[int] = ()) -> None:
        """With `whole`, every column of the sheet belongs to the table. `criteria` are columns that the user named."""
        self.sheet, self.block = sheet, block
        kinds = sheet.kinds[block.top : min(block.bottom, block.top + SAMPLE)]
        numbers, texts = (kinds >= NUMBER).sum(axis=0), (kinds == TEXT).sum(axis=0)
        is_numeric = (numbers > 0) & (numbers >= texts)
        #: The columns of the table.
        self.span = list(range(kinds.shape[1])) if whole else self._span(texts > numbers)
        numeric = list(criteria) or [j for j in self.span if is_numeric[j]] or list(block.columns)
        while len(numeric) > 1 and not criteria and self._is_key(numeric[0], numeric[1]):
            del numeric[0]
        #: The columns in which its rows have their values.
        self.numeric = numeric
        self._leading = [j for j in self.span if j < numeric[0]]
        self._may_begin_with_names = not (self._leading or criteria) and len(numeric) > 1
        # With no labels before the numbers, the names may come after them.
        self._label_columns = self._leading or [j for j in self.span if texts[j] > numbers[j]]
        values = sheet.kinds[:, numeric]
        #: For each row of the sheet, how many of the numeric columns hold numbers, and how many hold words.
        self.numbers, self.words = (values >= NUMBER).sum(axis=1), (values == TEXT).sum(axis=1)
        self.filled = np.count_nonzero(sheet.kinds[:, self.span], axis=1)
        self.is_long_form = self._is_long_form()

    def _span(self, is_text: Bools) -> list[int]:
        """Return the block's columns with the columns of words that adjoin it. Names may stand a little apart."""
        block, kinds = self.block, self.sheet.kinds
        rows = kinds[block.top : min(block.bottom, block.top + SAMPLE)]
        # A column may have a heading and no values.
        is_vacant = (rows <= BLANK).all(axis=0) & (kinds[max(block.top - 2, 0) : block.top] == TEXT).any(axis=0)
        adjoins = is_text | is_vacant | (rows == GRADE).any(axis=0)
        left, right = block.left, block.right
        if not is_text[left : left + 3].any():
            apart = next((j for j in range(left - 1, max(left - 4, -1), -1) if rows[:, j].any()), None)
            if apart is not None and (rows[:, apart] == TEXT).mean() > 0.5:
                left = apart
        while left > 0 and adjoins[left - 1] and is_text[:left].any():
            left -= 1
        while right < len(adjoins) and adjoins[right]:
            right += 1
        return list(range(left, right))

    def _headings(self, column: int) -> set[str]:
        return {label_key(self.sheet.text(i, column)) for i in range(max(self.block.top - 6, 0), self.block.top)}

    def _is_key(self, column: int, following: int) -> bool:
        """Tell whether a column numbers the rows, or stands for people, and so has no say in what a row is."""
        precedes_names = column == self.span[0] and self.sheet.kinds[self.block.bottom - 1, column + 1] == TEXT
        precedes_names |= column == self.span[0] and self.sheet.kinds[self.block.top, column + 1] == TEXT
        patterns = (words.PERSON_WEIGHT_COLUMN, words.PERSON_COLUMN)
        is_about_people = any(pattern.fullmatch(text) for text in self._headings(column) for pattern in patterns)
        return bool(precedes_names and following > column + 1) or is_about_people

    def _is_long_form(self) -> bool:
        """Tell whether each row is about one criterion, so that "Weight" beside a name is a criterion too."""
        if len(self._leading) < 2 or self.sheet.transposed:
            return False
        rows = self.block.rows[:SAMPLE]
        lists_criteria = any(self._headings(j) & words.CRITERIA_CORNERS for j in self._leading)
        repeat = all(len({self.sheet.text(i, j) for i in rows}) < len(rows) * 0.75 for j in self._leading[-2:])
        return len(self.numeric) == 1 or (lists_criteria and repeat)

    def labels(self, row: int) -> tuple[str, ...]:
        if self._starts_with_label(row):
            return (self.sheet.text(row, self.span[0]),)
        columns = (j for j in self._label_columns if self.sheet.kinds[row, j] not in (EMPTY, NUMBER))
        return tuple(dict.fromkeys(self.sheet.text(row, j) for j in columns))

    def label(self, row: int) -> str:
        return " ".join(self.labels(row))

    def texts(self, row: int) -> list[str]:
        """Return what a row holds in the numeric columns, without its empty cells."""
        return [text for j in self._value_columns(row) if (text := self.sheet.text(row, j))]

    def numbers_and_others(self, row: int, others: Sequence[int] | Ints) -> tuple[Floats, Floats]:
        """Return a row's numbers, and those of other rows in the same columns."""
        numbers = self.sheet.numbers(np.append(others, row), self._value_columns(row))
        return numbers[-1], numbers[:-1]

    def given(self, row: int) -> Floats:
        """Return a row's numbers without its blanks."""
        numbers = self.numbers_and_others(row, [])[0]
        return np.asarray(numbers[~np.isnan(numbers)])

    def is_full(self, row: int) -> bool:
        return bool((self.sheet.kinds[row, self._value_columns(row)] == NUMBER).all())

    def _value_columns(self, row: int) -> list[int]:
        return self.numeric[1:] if self._starts_with_label(row) else self.numeric

    def _starts_with_label(self, row: int) -> bool:
        """Tell whether a word stands where the other rows have a number for a name."""
        if not self._may_begin_with_names or self.sheet.kinds[row, self.span[0]] != TEXT:
            return False
        text = self.sheet.text(row, self.span[0])
        return bool(self.numbers[row]) if direction_of(text) else label_key(text) not in words.TRUTHS

    def stated_role(self, row: int) -> Role | None:
        """Return what a row says of the criteria, going by its label or its words. None for any other row."""
        labels = self.labels(row)
        if self.is_long_form and self.numbers[row] and (row > self.block.top or len(labels) > 1):
            return None
        roles = {role_of(label) for label in labels if len(labels) == 1 or len(label) > 1}
        if Role.WEIGHTS in roles and self.numbers[row]:
            return Role.WEIGHTS
        other = next(iter(roles - {None, Role.WEIGHTS, Role.DIRECTIONS}), None)
        if other and len(labels) == 1 and self.texts(row):
            return other
        return Role.DIRECTIONS if self._holds_directions(row, Role.DIRECTIONS in roles) else None

    def _holds_directions(self, row: int, announced: bool) -> bool:
        """Return whether a row states the directions. If its label has `announced` that, half of its cells suffice."""
        label, texts = self.label(row), self.texts(row)
        # Ones and minus ones are directions only under such a label, or with none where the others have names.
        may_be_signs = (
            announced or flag_of(label) or (not label and self._leading and min(self.given(row), default=0) < 0)
        )
        if not texts or (self.numbers[row] and not may_be_signs) or role_of(label) is Role.WEIGHTS:
            return bool(role_of(label)) and are_direction_words(texts)
        unknown = directions_under(label, texts).count(None)
        return unknown <= len(texts) / 2 if announced else not unknown and set(texts) != {"-"}

    def is_heading(self, row: int) -> bool:
        """Tell whether a row has words above a third of the numeric columns, as a header of triples has."""
        return bool(self.words[row] > self.numbers[row] and 3 * self.words[row] >= len(self.numeric) - 1)

    def is_units(self, row: int) -> bool:
        if self.numbers[row] > self.words[row] or len(self.labels(row)) > 2 or not row:
            return False
        texts = self.texts(row)
        units = sum(text[0] in "([" or text == "-" or label_key(text) in words.UNITS for text in texts)
        under_heading = units > max(len(texts) / 2, texts.count("-")) and self.is_heading(row - 1)
        return under_heading or any(label_key(label) in words.UNIT_ROWS for label in self.labels(row))

    def repeats(self, row: int, header: int | None) -> bool:
        """Tell whether a row holds most of the header's headings, in any order."""
        if header is None or row == header or self.numbers[row] > self.numbers[header]:
            return False
        own, headings = (set(map(name_key, self.texts(line))) for line in (row, header))
        return len(own & headings) > len(headings) / 2
