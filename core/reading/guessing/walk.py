"""One pass down a sheet, which proposes a role for each row."""

from bisect import bisect_left
from collections import deque
from collections.abc import Collection
from itertools import islice, pairwise

import numpy as np

from ..cells.parsing import NUMBER, TEXT
from ..cells.sheet import Sheet
from ..layout.plan import MARKS, NO_ALTERNATIVE, STATEMENTS, Lines, Plan, Role, Why
from .evidence import follows_series, is_unlike
from .extent import SAMPLE, Extent
from .headers import header_rows
from .heads import likeliest_header, nearest_header
from .rows import RowJudge
from .strangers import sort_out_strangers

BESIDE = Why("standing beside the matrix", "mark")
TRUTHS = Why("true and false, which may be directions but do not say which way", "mark")
TWO_WORDS = Why("two words that may be directions, and then should be written as benefit and cost", None)
WORDED_WEIGHTS = Why("weights in words, until a scale for all columns gives them numbers", "words")
_ROLES_BY_MARK = dict(zip(MARKS.values(), STATEMENTS, strict=True))
#: In a shorter table, every row is looked at.
_LONG = 2_000
#: Their labels are also the names of brands and grades.
_EASILY_NAMES = (Role.IDEALS, Role.REQUIRE, Role.GROUPS)


def own_plan(sheet: Sheet) -> Plan | None:
    """The plan of a file that still has the shape in which Steadyrank wrote it."""
    rows = np.flatnonzero(sheet.filled.any(axis=1)).tolist()
    if len(rows) < 2 or sheet.cells[rows[0], 0] != "Alternative" or sheet.cells[rows[1], 0] != MARKS["direction"]:
        return None
    span = np.flatnonzero(sheet.filled.any(axis=0)).tolist()
    plan = _empty_plan(sheet, span, span[1:])
    plan.header, plan.exact = rows[0], True
    plan.rows[rows[1:]], plan.rows[rows[0]] = Role.ALTERNATIVES, Role.HEADINGS
    for mark, role in _ROLES_BY_MARK.items():
        plan.rows[np.flatnonzero(sheet.cells[:, 0] == mark).tolist()] = role
    return plan


def _empty_plan(sheet: Sheet, span: list[int], numeric: list[int]) -> Plan:
    height, width = sheet.kinds.shape
    return Plan(sheet, Lines(height), Lines(width), span, numeric)


class Walk:
    def __init__(self, sheet: Sheet, extent: Extent, kept: Collection[int], *, whole: bool) -> None:
        """`kept` are alternatives whatever they look like. With `whole`, the sheet holds no other table."""
        self.extent, self.whole = extent, whole
        self.judge = RowJudge(sheet, extent, kept)
        self.plan = _empty_plan(sheet, extent.columns.tolist(), self.judge.numeric)
        self.plan.columns.leave(extent.beside.tolist(), BESIDE)
        self.body: list[int] = []

    def proposed(self, header: bool | int | None) -> Plan:
        """`header` is whether there is one, or its row."""
        judge, plan = self.judge, self.plan
        rows: list[int] = np.flatnonzero(judge.filled).tolist()
        numbered = (row for row in rows if row >= self.extent.first_row and judge.numbers[row] and not judge.role(row))
        start = next(numbered, len(judge.filled))
        top = self._find_header(rows[: bisect_left(rows, start)][-30:], start, header)
        self._read_top(rows[: bisect_left(rows, top)])
        self._read_body(rows[bisect_left(rows, top) :], start)
        plan.rows[self.body] = Role.ALTERNATIVES
        sort_out_strangers(plan, judge)
        return plan

    def _find_header(self, above: list[int], start: int, wanted: bool | int | None) -> int:
        """Give the header's rows their role, and return the row at which the rest begins."""
        judge, plan = self.judge, self.plan
        header = wanted
        if header is None or isinstance(header, bool):
            header = nearest_header(judge, above) if start in judge.kept else None
            header = likeliest_header(judge, above) if header is None else header
        doubtful = start < len(judge.filled) and (header is None or judge.fullness(header) < len(judge.numeric))
        guessing = wanted is None or wanted is True
        if (
            doubtful
            and guessing
            and start not in judge.kept
            and ((wanted and header is None) or judge.is_numeric_header(start))
        ):
            header = start
            if wanted is None and judge.numbers[header] > judge.words[header]:
                plan.rows.remarks[header] = Why("is taken as the header, though it holds numbers.", "header")
        if header is None or wanted is False:
            if wanted is None:
                plan.note("No header is found, so the first row is an alternative.", "header")
            return start if header is None else header
        plan.header, stack = header, header_rows(judge, header)
        for row in stack:
            plan.rows[row] = Role.HEADINGS
        return max(stack) + 1

    def _role(self, row: int) -> Role | None:
        """A row labelled as the directions counts as such even in words that we do not know, to be asked about."""
        role = self.judge.role(row)
        if role is None and self.plan.header is not None and self.judge.announces_directions(row):
            return None if self.plan.rows.of(Role.DIRECTIONS) else Role.DIRECTIONS
        return role

    def _read_top(self, rows: list[int]) -> None:
        """What stands under headings of its own is a table outside the matrix, and is looked for later."""
        judge, lines, foreign = self.judge, self.plan.rows, False
        for place, row in enumerate(rows):
            if lines[row] is Role.NOTHING:
                near = place >= len(rows) - 12
                foreign = foreign or (near and judge.names_criteria(row, self.plan.header))
                if near and not foreign and (role := judge.role(row)):
                    lines[row] = role
                else:
                    lines.leave([row], NO_ALTERNATIVE)

    def _read_body(self, rows: list[int], start: int) -> None:
        judge, lines, body = self.judge, self.plan.rows, self.body
        seen: set[tuple[str, ...]] = set()
        # `apart`: something came between the last alternative and this row. `closed`: directions or weights did.
        apart = closed = False
        deep, remaining = self._deep_runs(rows), enumerate(rows)
        for place, row in remaining:
            apart = apart or (place > 0 and row > rows[place - 1] + 1)
            if place in deep and not (apart or closed):
                body += rows[place : deep[place]]
                # Pass over the rest of the run.
                deque(islice(remaining, max(deep[place] - place - 1, 0)), maxlen=0)
                continue
            repeats = judge.repeats(row, self.plan.header)
            if not repeats and (role := self._role(row)) and not self._is_sandwiched(role, rows[place : place + 2]):
                lines[row] = role
                closed = closed or (len(body) > 1 and not self.whole)
            elif row in judge.kept:
                body.append(row)
                apart = False
            elif judge.is_truths(row) and not judge.labels(row):
                lines.leave([row], TRUTHS)
            elif judge.announces_weights(row):
                lines.leave([row], WORDED_WEIGHTS)
            elif row < start and judge.has_two_words(row):
                lines.leave([row], TWO_WORDS)
            elif self._is_filler(rows[place : place + 2], seen, closed) or (row < start and self._is_preamble(row)):
                lines.leave([row], NO_ALTERNATIVE)
                apart = bool(body)
            elif body and not self.whole and self._starts_other_table(rows[place : place + 20], seen, apart or closed):
                lines.leave(rows[place:], NO_ALTERNATIVE)
                return
            elif closed and not self._carries_on(row, seen):
                lines.leave([row], NO_ALTERNATIVE)
            else:
                body.append(row)
                seen.add(judge.labels(row))
                apart = closed = False

    def _deep_runs(self, rows: list[int]) -> dict[int, int]:
        """The start and the end of each long run of rows of numbers, less its edges, where other rows would stand."""
        if len(rows) < _LONG:
            return {}
        kinds = self.plan.sheet.kinds[:, self.judge.numeric]
        plain = ((kinds >= NUMBER).sum(axis=1) > (kinds == TEXT).sum(axis=1))[rows]
        breaks = np.flatnonzero(~plain | (np.diff(rows, prepend=0) > 1)).tolist()
        edges = pairwise([SAMPLE, *(place for place in breaks if place > SAMPLE), len(rows)])
        return {start + 3: end - 15 for start, end in edges if end - start > 20}

    def _is_filler(self, rows: list[int], seen: set[tuple[str, ...]], closed: bool) -> bool:
        judge = self.judge
        leading = not self.body and (judge.is_units(rows[0]) or judge.numbers_the_columns(rows[0]))
        if leading or judge.is_note(rows[0]):
            return True
        # The header may come again with new alternatives below it, as where two exports were joined.
        if closed or len(rows) < 2 or not judge.repeats(rows[0], self.plan.header):
            return False
        labels = judge.labels(rows[1])
        same_corner = judge.labels(rows[0]) == judge.labels(self.plan.header or 0)
        if not (labels and same_corner and labels not in seen and not judge.role(rows[1])):
            return False
        return not is_unlike(*judge.figures(rows[1], self.body[:SAMPLE]))

    def _is_preamble(self, row: int) -> bool:
        """Ahead of the first numbers, only a name with nothing but blanks is an alternative."""
        judge = self.judge
        if self.body or judge.numbers[row] or self.plan.header is None:
            return False
        return judge.words[row] > 1 or judge.is_heading(row) or TEXT not in judge.sheet.kinds[row]

    def _is_sandwiched(self, role: Role, rows: list[int]) -> bool:
        """Whether a full row of plain numbers stands among alternatives, and so is one of them."""
        judge = self.judge
        if role not in _EASILY_NAMES or len(rows) < 2 or self.body[-1:] != [rows[0] - 1] or rows[1] != rows[0] + 1:
            return False
        plain = bool((judge.sheet.kinds[rows[0], judge.numeric] == NUMBER).all())
        return plain and judge.numbers[rows[1]] > 0 and self._carries_on(rows[1], set()) and not judge.role(rows[1])

    def _carries_on(self, row: int, seen: set[tuple[str, ...]]) -> bool:
        """Whether the alternatives go on below a row of weights or directions."""
        judge, body = self.judge, self.body[:SAMPLE]
        labels = judge.labels(row)
        if (series := follows_series(judge.label(row), list(map(judge.label, body)))) is not None:
            return series
        if len(labels) > 1 and any(set(labels) & set(other) for other in seen):
            return True
        plain = judge.numbers[row] > judge.words[row] and len(judge.label(row)) > 2
        return plain and not is_unlike(*judge.figures(row, body))

    def _starts_other_table(self, rows: list[int], seen: set[tuple[str, ...]], apart: bool) -> bool:
        judge, header = self.judge, self.plan.header
        if judge.repeats(rows[0], header) or judge.names_criteria(rows[0], header):
            return True
        block = [row for place, row in enumerate(rows) if row == rows[0] + place]
        if not apart:
            return judge.is_unique_words(rows[0]) and judge.words[rows[0]] > 1 and self._starts_again(block[1:], seen)
        sparse = np.mean([len(judge.values(row)) for row in block]) < len(judge.numeric) / 2
        nameless = seen != {()} and not any(map(judge.labels, block)) and len(block) > 2
        titled = not judge.numbers[rows[0]] and judge.words[rows[0]] > 0 and judge.filled[rows[0]] > 1
        titled = titled and (judge.is_heading(rows[0]) or judge.filled[rows[0]] < len(judge.columns) / 2)
        return bool(titled or sparse or nameless or self._starts_again(block, seen))

    def _starts_again(self, block: list[int], seen: set[tuple[str, ...]]) -> bool:
        distinct = seen != {()} and len(seen) >= min(len(self.body), SAMPLE)
        return distinct and len(block) > 1 and seen.issuperset(map(self.judge.labels, block[:2]))
