"""Lines that have a cell for each criterion, and none of their names."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from ...model import name_key
from ..cells.parsing import NUMBER, TEXT, direction_of
from ..layout.plan import Role, Statement
from ..vocabulary import CRITERIA_CORNERS, label_key
from .evidence import are_shares
from .labels import are_direction_words, role_of
from .side import Side


class ByOrder(Side):
    def statements(self, taken: set[tuple[int, int]]) -> Iterator[Statement]:
        """Runs of weights or directions with no names that we know."""
        sheet, found = self.sheet, list[tuple[Role, int, list[int], str]]()
        for row in range(len(sheet.rows)) if self.search.orders else ():
            near = sheet.kinds[max(row - 1, 0) : row + 1]
            if not (self.search.expected or self.search.pointed or (near == TEXT).any()):
                continue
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
            if any(name_key(text) in self._alternatives for texts in above for text in texts):
                continue
            corner = any(label_key(self._label(i, run)) in CRITERIA_CORNERS for i in range(max(row - 4, 0), row))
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
        texts = [sheet.text(row, j) for j in run[: 2 * len(self.search.names) + 10]]
        start = next((k for k in range(3) if k < len(run) and role_of(texts[k]) and not direction_of(texts[k])), None)
        if start is None:
            start = 0 if sheet.kinds[row, run[0]] == TEXT and not direction_of(texts[0]) else -1
        label, cells = texts[start] if start >= 0 else self._label(row, run), run[start + 1 :]
        if not label and row and role_of(sheet.text(row - 1, run[0])) and not sheet.kinds[row - 1, run[1:]].any():
            label = sheet.text(row - 1, run[0])
        if not label and row and all(re.fullmatch(r"w ?\d+", label_key(sheet.text(row - 1, j))) for j in cells):
            label = "Weights"
        texts = texts[start + 1 :]
        role = self._role(row, label, texts) if len(cells) > 1 else None
        if role is None and self.search.expected and len(cells) > 1:
            near = (i for i in (row - 1, row + 1) if 0 <= i < len(sheet.rows) and not label)
            paired = any(are_direction_words([sheet.text(i, j) for j in cells]) for i in near)
            role = Role.WEIGHTS if paired or are_shares(sheet.numbers([row], cells)[0]) else None
        if role is Role.WEIGHTS:
            credible = bool((sheet.kinds[row, cells] >= NUMBER).all())
        else:  # Two rows of workings are often called min and max.
            credible = role is Role.DIRECTIONS and bool(
                role_of(label) or len(cells) > 2 or len(texts[0]) > 4 or not sheet.transposed
            )
        if role and (credible or sheet.row_mark(row) in self.search.pointed):
            yield role, row, cells, label
