"""Lines that stand next to a list of the criteria's names."""

from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np

from ...model import name_key
from ..cells.parsing import BLANK, NUMBER, TEXT
from ..layout.plan import Role, Statement
from ..vocabulary import (
    CRITERIA_CORNERS,
    NAME_COLUMNS,
    STATISTIC_ROWS,
    label_key,
)
from .evidence import are_shares
from .labels import is_person, role_of
from .side import Side

_NO_NAMES = CRITERIA_CORNERS | NAME_COLUMNS | STATISTIC_ROWS
#: How many lines may stand between the names and what is said of them, beside those of a square table.
_REACH = 12


class ByName(Side):
    def statements(self) -> Iterator[Statement]:
        lists = {row: found for row in range(len(self.sheet.rows)) if (found := list(self._lists_of_names(row)))}
        seen = set[tuple[int, int]]()
        for names_row, found in lists.items():
            for known in found:
                columns = known | self._misnamed(names_row, known)
                lines = [*self._lines(names_row, columns, 1, lists), *self._lines(names_row, columns, -1, lists)]
                labels = {row: self._label(row, list(columns.values())) for row in lines}
                weights = self._unlabelled_weights(names_row, columns, labels)
                for row, label in labels.items():
                    role = self._role(row, label, self._texts(row, columns)) or (
                        Role.WEIGHTS if row in weights else None
                    )
                    if role and (row, min(columns.values())) not in seen:
                        seen.add((row, min(columns.values())))
                        statement = self._statement(role, row, columns, label, names_row)
                        statement.by_order = len(columns) > len(known)
                        yield statement

    def _misnamed(self, row: int, known: Mapping[str, int]) -> dict[str, int]:
        """Where a list has as many strange names as it lacks criteria, those are matched in order."""
        names, used = self.search.names, set(known.values())
        lacking = [name for name in names if name not in known]
        before = next(k for k, name in enumerate(names) if name in known)
        near = range(max(min(used) - before, 0), min(max(used) + len(lacking) + 1, len(self.sheet.columns)))
        strange = [j for j in near if j not in used and self.sheet.kinds[row, j] == TEXT]
        strange = [
            j
            for j in strange
            if label_key(self.sheet.text(row, j)) not in _NO_NAMES and not role_of(self.sheet.text(row, j))
        ]
        return dict(zip(lacking, strange, strict=True)) if len(strange) == len(lacking) and self.search.orders else {}

    def _unlabelled_weights(self, names_row: int, columns: Mapping[str, int], labels: Mapping[int, str]) -> list[int]:
        """The lines of people, the one line of shares, or the only line of numbers in a table that is about weights."""
        numeric = [row for row, label in labels.items() if name_key(label) not in self._exact]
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
            elif name_key(label) in self._alternatives and not role_of(label):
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
