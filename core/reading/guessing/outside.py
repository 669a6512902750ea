"""Lines outside the matrix that speak of its criteria: weights and directions beside it, below it or elsewhere."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from ...model import folded
from ..cells import BLANK, NUMBER, TEXT, direction_of
from ..plan import Role, Statement
from ..sheet import Sheet
from ..vocabulary import BENEFIT_FLAGS, COST_FLAGS, CRITERIA_CORNERS, SAY_COLUMN, TRUTHS, key
from .evidence import are_shares
from .labels import are_direction_words, directions_under, is_person, role_of

_MAX_LINES = 1_200
_MAX_CELLS = 40_000
#: How many lines may stand between the names and what is said of them, beside those of a square table.
_REACH = 12


@dataclass
class Search:
    """What is looked for."""

    names: Sequence[str]
    #: Lists of names that a table without any may follow, the likeliest first.
    orders: Sequence[Sequence[str]] = ()
    #: The alternatives, whose own figures say nothing of criteria, and the people, whose figures are weights.
    alternatives: Collection[str] = ()
    people: Collection[str] = ()
    #: Roles that the user gave, by the mark of the line.
    pointed: Mapping[str, Role] = field(default_factory=dict)
    #: Whether the user said that the weights or directions are here.
    expected: bool = False


def statements_on(sheet: Sheet, search: Search, source: str) -> list[Statement]:
    """Every such line, in rows or in columns. One that fits no criteria has no places. `source` ends its `where`."""
    filled = sheet.filled
    if not filled.any():
        return []
    rows, columns = (_near(np.asarray(filled.any(axis=axis))) for axis in (1, 0))
    rows &= np.cumsum(filled[:, columns].sum(axis=1)) <= _MAX_CELLS
    part = sheet.part(rows, columns)
    found: list[Statement] = []
    sides = [_Side(one, search, source) for one in (part, part.flipped())]
    for side in sides:
        found += side.by_name()
    taken = {one.sheet.in_file(*place) for one in found for places in one.places.values() for place in places}
    for side in sides:
        found += side.by_order(taken)
    return found


def _near(used: np.ndarray) -> np.ndarray:
    """The lines in use, and an empty one after each run of them."""
    near = used | np.append(False, used[:-1])
    return np.asarray(near & (np.cumsum(near) <= _MAX_LINES))


def _forms(name: str) -> set[str]:
    """`C1 Price (€)` is also known as `C1` and as `Price`."""
    plain = key(name)
    coded = re.fullmatch(r"([a-z]{1,2}\d+)\W+(.+)", plain)
    return {
        plain,
        plain.replace(" ", ""),
        *(coded.groups() if coded else ()),
        *re.findall(r"\(([a-z]\d+)\)", folded(name)),
    }


class _Side:
    """A sheet looked at one way round, so that the lines are rows."""

    def __init__(self, sheet: Sheet, search: Search, source: str) -> None:
        self.sheet, self.search, self.source = sheet, search, source
        self._exact = {folded(name): name for name in search.names}
        forms = [(form, name) for name in search.names for form in _forms(name) if form]
        self._loose = (
            dict(forms) | {form: "" for form, name in forms if dict(forms)[form] != name} if len(forms) < 400 else {}
        )
        self._alternatives = set(map(folded, search.alternatives))
        self._titled = search.expected or role_of(sheet.name) is Role.WEIGHTS or key(sheet.name) in CRITERIA_CORNERS
        self._numbered = any(name[:1].isdigit() for name in search.names)

    def _name(self, row: int, column: int) -> str:
        if self.sheet.kinds[row, column] <= BLANK or (self.sheet.kinds[row, column] == NUMBER and not self._numbered):
            return ""
        text = self.sheet.text(row, column)
        return self._exact.get(folded(text)) or next(filter(None, map(self._loose.get, sorted(_forms(text)))), "")

    def _label(self, row: int, columns: Sequence[int]) -> str:
        nearby = (j for j in (min(columns) - 1, min(columns) - 2) if j >= 0 and self.sheet.kinds[row, j] >= TEXT)
        return next((self.sheet.text(row, j) for j in nearby), "")

    def _statement(self, role: Role, row: int, columns: Mapping[str, int], label: str, table: int) -> Statement:
        sheet = self.sheet
        places = {name: [(row, j)] for name, j in columns.items()}
        person = label if is_person(label) or label in self.search.people else ""
        return Statement(
            role, sheet, places, sheet.row_mark(row), label, person, self.source, (self.source, sheet.transposed, table)
        )

    def by_name(self) -> Iterator[Statement]:
        lists = {row: found for row in range(len(self.sheet.rows)) if (found := list(self._lists_of_names(row)))}
        seen = set[tuple[int, int]]()
        for names_row, found in lists.items():
            for columns in found:
                lines = [*self._lines(names_row, columns, 1, lists), *self._lines(names_row, columns, -1, lists)]
                labels = {row: self._label(row, list(columns.values())) for row in lines}
                weights = self._unlabelled_weights(names_row, columns, labels)
                for row, label in labels.items():
                    role = self._role(row, label, self._texts(row, columns)) or (
                        Role.WEIGHTS if row in weights else None
                    )
                    if role and (row, min(columns.values())) not in seen:
                        seen.add((row, min(columns.values())))
                        yield self._statement(role, row, columns, label, names_row)

    def _unlabelled_weights(self, names_row: int, columns: Mapping[str, int], labels: Mapping[int, str]) -> list[int]:
        """The lines of people, the one line of shares, or the only line of numbers in a table that is about weights."""
        numeric = [row for row, label in labels.items() if folded(label) not in self._exact]
        numeric = [row for row in numeric if self._kinds(row, columns).min() >= NUMBER]
        if personal := [row for row in numeric if is_person(labels[row]) or labels[row] in self.search.people]:
            return personal
        if any(role_of(label) is Role.WEIGHTS for label in labels.values()):
            return []
        shares = [row for row in numeric if are_shares(self.sheet.numbers([row], list(columns.values()))[0])]
        if len(shares) == 1 and (len(numeric) < 5 or labels[shares[0]]):
            return shares
        titled = self._titled or self._has_title(names_row, list(columns.values()))
        return numeric if titled and len(numeric) == 1 else []

    def _lists_of_names(self, row: int) -> Iterator[dict[str, int]]:
        """Where a row names most of the criteria. It may do so more than once."""
        found: list[dict[str, int]] = [{}]
        for j in np.flatnonzero(self.sheet.kinds[row] > BLANK).tolist():
            if name := self._name(row, j):
                if name in found[-1]:
                    found.append({})
                found[-1][name] = j
        count = len(self.search.names)
        for columns in found:
            if columns and len(columns) >= min(count, 2) and (len(columns) >= count / 2 or self.search.expected):
                yield columns

    def _lines(self, start: int, columns: Mapping[str, int], step: int, lists: Collection[int]) -> Iterator[int]:
        """The rows of the table that a row of names heads. Names stand first or, after a code, second."""
        reach = _REACH + len(columns) if step > 0 else 3
        for row in range(start + step, start + step * (reach + 1), step):
            if not 0 <= row < len(self.sheet.rows):
                return
            names = sum(bool(self._name(row, j)) for j in columns.values()) if row in lists else 0
            if names > len(columns) / 2 and abs(row - start) > 1:
                return
            label = self._label(row, list(columns.values()))
            if not self._kinds(row, columns).any():
                if not label:
                    return
            elif folded(label) in self._alternatives and not role_of(label):
                return
            elif names <= len(columns) / 2 or role_of(label):
                yield row

    def _kinds(self, row: int, columns: Mapping[str, int]) -> np.ndarray:
        return self.sheet.kinds[row, list(columns.values())]

    def _texts(self, row: int, columns: Mapping[str, int]) -> list[str]:
        return [text for j in columns.values() if (text := self.sheet.text(row, j))]

    def _has_title(self, row: int, columns: Sequence[int]) -> bool:
        near = self.sheet.cells[max(row - 2, 0) : row + 2, max(min(columns) - 2, 0) : min(columns) + 1]
        return any(role_of(str(cell)) is Role.WEIGHTS for cell in near.flat)

    def _role(self, row: int, label: str, texts: list[str]) -> Role | None:
        if told := self.search.pointed.get(self.sheet.row_mark(row)):
            return told
        role = Role.WEIGHTS if SAY_COLUMN.fullmatch(key(label)) and not self.search.orders else role_of(label)
        if role is Role.DIRECTIONS or key(label).strip("?") in BENEFIT_FLAGS | COST_FLAGS:
            # "Type" may as well be "quantitative".
            known = sum(map(bool, directions_under(label, texts))) > len(texts) / 2
            return Role.DIRECTIONS if known or all(key(text) in TRUTHS for text in texts) else None
        return Role.DIRECTIONS if role is None and are_direction_words(texts) else role

    def by_order(self, taken: set[tuple[int, int]]) -> Iterator[Statement]:
        """Runs of weights or directions with no names that we know."""
        sheet, found = self.sheet, list[tuple[Role, int, list[int], str]]()
        for row in range(len(sheet.rows)) if self.search.orders else ():
            filled = np.flatnonzero(sheet.kinds[row]).tolist()
            for _, steps in groupby(enumerate(filled), lambda pair: pair[1] - pair[0]):
                run = [j for _, j in steps]
                if len(run) > 1 and not any(sheet.in_file(row, j) in taken for j in run):
                    found += self._runs(row, run)
        for role, row, run, label in found:
            partner = any(other is not role and abs(row - i) < 4 and run[0] == js[0] for other, i, js, _ in found)
            numbers = sheet.numbers([row], run)[0]
            if role is Role.WEIGHTS and len(run) > 2 and np.isclose(numbers[:-1].sum(), numbers[-1], rtol=0.01):
                run = run if any(len(order) == len(run) for order in self.search.orders) else run[:-1]
            above = [[sheet.text(i, j) for j in run] for i in range(max(row - 3, 0), row)]
            if any(folded(text) in self._alternatives for texts in above for text in texts):
                continue
            corner = any(key(self._label(i, run)) in CRITERIA_CORNERS for i in range(max(row - 4, 0), row))
            told = sheet.row_mark(row) in self.search.pointed or self._titled
            sure = told or partner or corner or role is Role.DIRECTIONS or are_shares(numbers[: len(run)])
            order = next((order for order in self.search.orders if len(order) == len(run)), None)
            if order and sure and self._agrees(order, row, run):
                statement = self._statement(role, row, dict(zip(order, run, strict=True)), label, -1 - run[0])
                statement.by_order = True
                yield statement
            elif (order or (sure and label)) and (told or len(run) <= 2 * len(self.search.names) + 1):
                yield self._statement(role, row, {}, label, -1 - run[0])

    def _agrees(self, order: Sequence[str], row: int, run: list[int]) -> bool:
        """Whether the few names that do match are in the same order."""
        near = range(max(row - 3, 0), row)
        return all(self._name(i, j) in ("", name) for i in near for name, j in zip(order, run, strict=True))

    def _runs(self, row: int, run: list[int]) -> Iterator[tuple[Role, int, list[int], str]]:
        sheet = self.sheet
        texts = [sheet.text(row, j) for j in run]
        start = next((k for k in range(3) if k < len(run) and role_of(texts[k]) and not direction_of(texts[k])), None)
        if start is None:
            start = 0 if sheet.kinds[row, run[0]] == TEXT and not direction_of(texts[0]) else -1
        label, cells = texts[start] if start >= 0 else self._label(row, run), run[start + 1 :]
        if not label and row and role_of(sheet.text(row - 1, run[0])) and not sheet.kinds[row - 1, run[1:]].any():
            label = sheet.text(row - 1, run[0])
        texts = texts[start + 1 :]
        role = self._role(row, label, texts) if len(cells) > 1 else None
        if role is None and self.search.expected and len(cells) > 1 and are_shares(sheet.numbers([row], cells)[0]):
            role = Role.WEIGHTS
        if role is Role.WEIGHTS:
            credible = bool((sheet.kinds[row, cells] >= NUMBER).all())
        else:  # Two rows of workings are often called min and max.
            credible = role is Role.DIRECTIONS and bool(
                role_of(label) or len(cells) > 2 or len(texts[0]) > 4 or not sheet.transposed
            )
        if role and (credible or sheet.row_mark(row) in self.search.pointed):
            yield role, row, cells, label
