"""Lines outside the matrix that speak of its criteria: weights and directions beside it, below it or elsewhere."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby

import numpy as np

from ...model import Bools, name_key, quoted
from .. import vocabulary as words
from ..cells.parsing import BLANK, EMPTY, NUMBER, TEXT, direction_of
from ..cells.sheet import Sheet
from ..labels import are_direction_words, are_shares, directions_under, flag_of, is_person, role_of
from ..layout.plan import Role, Statement
from ..vocabulary import label_key

_MAX_LINES, _MAX_CELLS = 1_200, 40_000
#: How many lines may stand between the names and what is said of them, beside those of a square table.
_REACH = 12
_NO_NAMES = words.CRITERIA_CORNERS | words.NAME_COLUMNS | words.STATISTIC_ROWS


@dataclass
class Search:
    """What is looked for."""

    names: Sequence[str]
    #: Lists of names that a table without any may follow, the likeliest first.
    orders: Sequence[Sequence[str]] = ()
    #: The alternatives, whose own figures say nothing of criteria, and the people, whose figures are weights.
    alternatives: Collection[str] = ()
    people: Collection[str] = ()
    #: Roles that the user gave, by the address of the line.
    pointed: Mapping[str, Role] = field(default_factory=dict)
    #: Whether the user said that the weights or directions are here.
    expected: bool = False


def statements_on(sheet: Sheet, search: Search, source: str) -> list[Statement]:
    """Return every such line, in rows or in columns. One that fits no criteria has no places.

    `source` says where the sheet is, as in ` of the sheet “Criteria”`.
    """
    filled = sheet.filled
    if not filled.any():
        return []
    rows, columns = (_in_use(np.asarray(filled.any(axis=axis))) for axis in (1, 0))
    rows &= np.cumsum(filled[:, columns].sum(axis=1)) <= _MAX_CELLS
    part = sheet.part(rows, columns)
    sides = [_Side(side, search, source) for side in (part, part.flipped())]
    found = [line for side in sides for line in side.by_name()]
    taken = {cell for line in found for cell in line.cells}
    return found + [line for side in sides for line in side.by_order(taken)]


def source_of(sheet: Sheet) -> str:
    """Return the `source` of a line on another sheet than the matrix's."""
    return f" of the sheet {quoted(sheet.name)}"


def _in_use(used: Bools) -> Bools:
    """Return the lines that hold anything, and one empty line after each run of them."""
    near = used | np.append(False, used[:-1])
    return np.asarray(near & (np.cumsum(near) <= _MAX_LINES))


@lru_cache(maxsize=2**14)
def _forms(name: str) -> tuple[str, ...]:
    """Return the other ways to write a name: `C1 Price (€)` is also known as `C1` and as `Price`."""
    plain = label_key(name)
    coded = re.fullmatch(r"([a-z]{1,2}\d+)\W+(.+)", plain)
    codes = re.findall(r"\(([a-z]\d+)\)", name_key(name))
    return tuple(sorted({plain, plain.replace(" ", ""), *(coded.groups() if coded else ()), *codes} - {""}))


class _Side:
    """A sheet looked at one way round, so that the lines are rows."""

    def __init__(self, sheet: Sheet, search: Search, source: str) -> None:
        self.sheet, self.search, self.source = sheet, search, source
        self._exact = {name_key(name): name for name in search.names}
        self._loose: dict[str, str] = {}
        for name in search.names[:100]:
            # A form that two criteria share stands for neither.
            self._loose |= {form: "" if form in self._loose else name for form in _forms(name)}
        self._alternatives = set(map(name_key, search.alternatives))
        self._is_expected = search.expected or role_of(sheet.name) is Role.WEIGHTS
        self._may_name = (sheet.kinds > BLANK) & (sheet.kinds != NUMBER)
        if any(name[:1].isdigit() for name in search.names):
            self._may_name |= sheet.kinds == NUMBER

    def by_name(self) -> Iterator[Statement]:
        """Yield the lines that stand next to a list of the criteria's names."""
        seen = set[tuple[int, int]]()
        for names_row in np.flatnonzero(self._may_name.any(axis=1)).tolist():
            for known in self._lists_of_names(names_row):
                columns = known | self._misnamed(names_row, known)
                across = list(columns.values())
                lines = [*self._lines(names_row, across, 1), *self._lines(names_row, across, -1)]
                labels = {row: self._label(row, across) for row in lines}
                unlabelled = self._unlabelled_weights(names_row, across, labels)
                for row, label in labels.items():
                    role = self._role(row, label, across) or (Role.WEIGHTS if row in unlabelled else None)
                    if role and (row, min(across)) not in seen:
                        seen.add((row, min(across)))
                        yield self._statement(role, row, columns, label, names_row, len(columns) > len(known))

    def _name(self, row: int, column: int) -> str:
        """Return the criterion that a cell names, or ""."""
        if not self._may_name[row, column]:
            return ""
        text = self.sheet.text(row, column)
        return self._exact.get(name_key(text)) or next(filter(None, map(self._loose.get, _forms(text))), "")

    def _lists_of_names(self, row: int) -> list[dict[str, int]]:
        """Return where a row names most of the criteria. It may do so more than once."""
        found: list[dict[str, int]] = [{}]
        for j in np.flatnonzero(self._may_name[row]).tolist():
            if name := self._name(row, j):
                if name in found[-1]:
                    found.append({})
                found[-1][name] = j
        count = len(self.search.names)
        least = max(min(count, 2), 0 if self.search.expected else count / 2)
        return [columns for columns in found if columns and len(columns) >= least]

    def _misnamed(self, row: int, known: Mapping[str, int]) -> dict[str, int]:
        """Where a list has as many strange names as it lacks criteria, match those in order."""
        names, used = self.search.names, set(known.values())
        lacking = [name for name in names if name not in known]
        before = next(k for k, name in enumerate(names) if name in known)
        near = range(max(min(used) - before, 0), min(max(used) + len(lacking) + 1, len(self.sheet.columns)))
        texts = {j: self.sheet.text(row, j) for j in near if j not in used and self.sheet.kinds[row, j] == TEXT}
        strange = [j for j, text in texts.items() if label_key(text) not in _NO_NAMES and not role_of(text)]
        return dict(zip(lacking, strange, strict=True)) if len(strange) == len(lacking) and self.search.orders else {}

    def _lines(self, start: int, columns: list[int], step: int) -> Iterator[int]:
        """Yield the rows of the table that a row of names heads. Names stand first or, after a code, second."""
        reach = _REACH + len(columns) if step > 0 else 3
        for row in range(start + step, min(max(start + step * (reach + 1), -1), len(self.sheet.rows)), step):
            label, kinds = self._label(row, columns), self.sheet.kinds[row, columns]
            lists_names = sum(bool(self._name(row, j)) for j in columns) > len(columns) / 2
            if (lists_names and abs(row - start) > 1) or (name_key(label) in self._alternatives and not role_of(label)):
                return
            if not kinds.any() and not label:
                # Long names may spill over an empty column or two before their numbers.
                beyond = next((i for i in range(row + 1, row + 4) if self.sheet.kinds[i : i + 1, columns].any()), row)
                if step > 0 and self.sheet.transposed and self.sheet.kinds[beyond, columns].min() >= NUMBER:
                    yield beyond
                return
            if kinds.any() and (not lists_names or role_of(label)):
                yield row

    def _unlabelled_weights(self, names_row: int, columns: list[int], labels: Mapping[int, str]) -> list[int]:
        """Return the lines of people, the one line of shares, or the only numbers in a table about weights."""
        numeric = [row for row, label in labels.items() if name_key(label) not in self._exact]
        numeric = [row for row in numeric if self.sheet.kinds[row, columns].min() >= NUMBER]
        if personal := [row for row in numeric if is_person(labels[row]) or labels[row] in self.search.people]:
            return personal
        if any(role_of(label) is Role.WEIGHTS for label in labels.values()):
            return []
        shares = [row for row in numeric if are_shares(self.sheet.numbers([row], columns)[0])]
        if len(shares) == 1 and (len(numeric) < 5 or labels[shares[0]]):
            return shares
        near = self.sheet.cells[max(names_row - 2, 0) : names_row + 2, max(min(columns) - 2, 0) : min(columns) + 1]
        is_titled = self._is_expected or any(role_of(str(cell)) is Role.WEIGHTS for cell in near.flat)
        has_directions = any(self._role(row, label, columns) is Role.DIRECTIONS for row, label in labels.items())
        if len(numeric) != 1 or label_key(labels[numeric[0]]) in words.ID_COLUMNS:
            return []
        return numeric if is_titled or (has_directions and not labels[numeric[0]]) else []

    def by_order(self, taken: set[tuple[int, int]]) -> Iterator[Statement]:
        """Yield the runs of weights or directions that have none of the criteria's names."""
        sheet = self.sheet
        for row in range(len(sheet.rows)) if self.search.orders else ():
            filled = np.flatnonzero(sheet.kinds[row]).tolist()
            for _, steps in groupby(enumerate(filled), lambda pair: pair[1] - pair[0]):
                run = [j for _, j in steps]
                if 1 < len(run) < 2 * len(self.search.names) + 5 and sheet.in_file(row, run[-1]) not in taken:
                    yield from self._unnamed_line(row, run)

    def _unnamed_line(self, row: int, run: list[int]) -> Iterator[Statement]:
        """Yield a run of filled cells as a statement, if it holds weights or directions.

        Its cells are matched to the criteria by their order only if that is safe. Otherwise it has no places.
        """
        sheet = self.sheet
        label, cells = self._label_and_cells(row, run)
        if len(cells) < 2:
            return
        order_by_size = {len(order): order for order in reversed(self.search.orders)}
        numbers = sheet.numbers([row], cells)[0]
        ends_in_total = len(cells) > 2 and np.isclose(numbers[:-1].sum(), numbers[-1], rtol=0.01)
        if len(cells) not in order_by_size and ends_in_total:
            cells, numbers = cells[:-1], numbers[:-1]
        role, order = self._role(row, label, cells), order_by_size.get(len(cells))
        if role is None and (label or not (self.search.expected or (order and not self.source))):
            return
        above = range(max(row - 3, 0), row)
        if any(name_key(sheet.text(i, j)) in self._alternatives for i in above for j in cells):
            return
        around = (*above, *range(row + 1, min(row + 4, len(sheet.rows))))
        has_directions = any(are_direction_words([sheet.text(i, j) for j in cells]) for i in around)
        if role is None:
            is_alone = (sheet.kinds[max(row - 1, 0) : row + 2, cells] >= NUMBER).all(axis=1).sum() <= 1
            role = Role.WEIGHTS if has_directions or (are_shares(numbers) and is_alone) else None
        if role is Role.WEIGHTS:
            is_sure = self._is_expected or has_directions or are_shares(numbers)
            is_credible = bool(np.isfinite(numbers).all()) and (is_sure or bool(order))
        else:
            # Two rows of workings are often called min and max.
            is_sure = is_credible = role is Role.DIRECTIONS and (bool(role_of(label)) or len(cells) > 2)
        is_pointed = sheet.row_address(row) in self.search.pointed
        if role and (is_credible or is_pointed):
            columns = dict(zip(order, cells, strict=True)) if order and (is_sure or is_pointed) else {}
            names_above_agree = all(self._name(i, j) in ("", name) for i in above for name, j in columns.items())
            # Tables with names are numbered by the row of their names, so these take negative numbers.
            line = self._statement(role, row, columns if names_above_agree else {}, label, -1 - cells[0], by_order=True)
            yield line if line.places else replace(line, unmatched=tuple((row, j) for j in cells))

    def _label_and_cells(self, row: int, run: list[int]) -> tuple[str, list[int]]:
        """Split a run of filled cells into its label and the rest. The label may also stand a little before it."""
        texts = [self.sheet.text(row, j) for j in run[:3]]
        labels = [k for k, text in enumerate(texts) if role_of(text)]
        labels += [0] if self.sheet.kinds[row, run[0]] == TEXT and not direction_of(texts[0]) else []
        return (texts[labels[0]], run[labels[0] + 1 :]) if labels else (self._label(row, run), run)

    def _label(self, row: int, columns: Sequence[int]) -> str:
        """Return the text that stands one or two cells before the columns in a row, or ""."""
        nearby = (j for j in (min(columns) - 1, min(columns) - 2) if j >= 0 and self.sheet.kinds[row, j] >= TEXT)
        return next((self.sheet.text(row, j) for j in nearby), "")

    def _role(self, row: int, label: str, columns: list[int]) -> Role | None:
        """Return what a line states, judged by its label and its cells, or None if it says nothing of the criteria."""
        if told := self.search.pointed.get(self.sheet.row_address(row)):
            return told
        role, key = role_of(label), label_key(label)
        if key in words.RANK_COLUMNS | {"priority"}:
            are_places = np.isin(self.sheet.numbers([row], columns), range(1, len(columns) + 1)).all()
            return Role.ORDER if are_places else None
        if role not in (None, Role.DIRECTIONS) or (role is None and TEXT not in self.sheet.kinds[row, columns]):
            return role
        texts = [self.sheet.text(row, j) for j in columns if self.sheet.kinds[row, j] != EMPTY]
        if role or flag_of(label):
            # "Type" may as well be "quantitative".
            is_known = sum(map(bool, directions_under(label, texts))) > len(texts) / 2
            return Role.DIRECTIONS if is_known or all(label_key(text) in words.TRUTHS for text in texts) else None
        return Role.DIRECTIONS if are_direction_words(texts) else None

    def _statement(
        self, role: Role, row: int, columns: Mapping[str, int], label: str, table: int, by_order: bool
    ) -> Statement:
        """Return a line as a statement. `columns` has each criterion's column, and one table's lines share `table`."""
        sheet, places = self.sheet, {}
        # Three numbers under one name are the low, the likely and the high value of one weight.
        ends = sorted(columns.values())
        is_in_threes = role is Role.WEIGHTS and len(ends) > 1 and ends[-1] + 2 < len(sheet.columns)
        is_in_threes = is_in_threes and bool((np.diff(ends) == 3).all())
        for name, j in columns.items():
            is_triple = is_in_threes and bool((np.diff(sheet.numbers([row], range(j, j + 3))) >= 0).all())
            places[name] = [(row, k) for k in range(j, j + (3 if is_triple else 1))]
        person = label if is_person(label) or label in self.search.people else ""
        # One row may list the criteria several times: for several people, or else in tables of their own.
        table_key = self.source, sheet.transposed, table, 0 if person or table < 0 else min(ends)
        return Statement(role, sheet, places, sheet.row_address(row), label, person, self.source, table_key, by_order)
