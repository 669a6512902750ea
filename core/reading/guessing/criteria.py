"""Which of the remaining columns are criteria."""

import re

import numpy as np

from ...model import counted, listed, quoted, quoted_list
from .. import vocabulary as words
from ..cells.parsing import BLANK, EMPTY, TEXT, Uncomputed
from ..layout.columns import SheetColumn
from ..layout.plan import WORDS, Plan, Role, Why
from .results import is_score, result_objection

_RESULTS = words.RANK_COLUMNS | words.RESULT_COLUMNS | words.TOTAL_COLUMNS
#: Headings of IDs that are also the names of criteria.
_MAYBE_IDS = {"index", "code", "key", "row", "no", "phone", "nis"}
_CODED = re.compile(r"\w (number|num)$|^(kode|kod|codigo|cod|no|nomor) \w|代码|编码")


def find_criteria(plan: Plan) -> None:
    """Each column that has no role yet is a criterion, unless there is a reason against it."""
    lines, earlier = plan.columns, list[SheetColumn]()
    for column in plan.having(Role.NOTHING):
        if column.index not in lines.told and column.index not in lines.reasons:
            why = None if plan.exact and column.headed else _objection(column, plan, earlier)
            if why:
                lines.leave([column.index], why)
            else:
                lines[column.index] = Role.CRITERIA
        if column.is_numeric and (lines[column.index] is Role.CRITERIA or column.index in lines.told):
            earlier.append(column)


def doubt_criteria(plan: Plan) -> None:
    guessed = [column for column in plan.having(Role.CRITERIA) if column.index not in plan.columns.told]
    if plan.exact or not guessed or plan.having(Role.HEADINGS):
        return
    if counting := [one.name for one in guessed if len(one.rows) > 3 and one.counts_up]:
        plan.note(f"Kept as a criterion, though it only counts the rows: {quoted_list(counting)}.", "ignore")
    results = [one for one in guessed if one.key in words.RANK_COLUMNS]
    if len(guessed) > 2 and (is_score(guessed[-1]) or guessed[-1].key in words.TOTAL_COLUMNS):
        results.append(guessed[-1])
    if results:
        plan.note(
            f"Kept as a criterion, though it may be a result: {quoted_list(one.name for one in results)}.", "ignore"
        )
    if len(places := [one.name for one in guessed if one.key in words.COORDINATES]) > 1:
        plan.note(f"Kept as criteria, though they may only say where a place is: {quoted_list(places)}.", "ignore")
    names = plan.having(Role.NAMES)
    for column in (column for column in guessed if column.key in words.TIME_COLUMNS):
        if not np.ptp(column.values) or (len(names) == 1 and not names[0].is_unique and not plan.having(Role.PEOPLE)):
            plan.note(f"Kept as a criterion, though it may only date the rows: {quoted(column.name)}.", "ignore")
    for column in guessed:
        long_codes = column.could_number_things and column.values.min() >= 1e8 and (column.values % 100 > 0).all()
        long_codes = long_codes and len(set(map(len, column.texts))) == 1 and column is guessed[0]
        before_names = column is plan.table[0] and plan.table[1:2] == names and column.could_number_things
        if long_codes or (before_names and len(guessed) > 1 and not column.counts_up):
            plan.note(f"Kept as a criterion, though it may be an ID: {quoted(column.name)}.", "ignore")
    if plan.header is not None and (bare := [column.name for column in guessed if not column.headed]):
        plan.note(f"Kept as a criterion, though it has no heading: {listed(bare)}.", "ignore")


def is_id(column: SheetColumn, columns: list[SheetColumn]) -> bool:
    if column.words is not None or (column.is_numeric and column.has_fractions):
        return False
    first = column is columns[0]
    if column.key in _MAYBE_IDS or re.search(r"(?<!of) code$", column.key):
        large = column.is_whole and column.values.min() > 100 and column.key != "index"
        ahead = not columns[0].is_text and _precedes_names(column, columns)
        return first or ahead or not column.is_numeric or column.counts_up or large
    if (
        column.key in words.ID_COLUMNS
        or re.search(r"\bid$|^id\b", column.key)
        or re.search(r"[a-z]I[Dd]$", column.name)
    ):
        return True
    if not column.could_number_things:
        return False
    # Nobody writes a measurement with zeros in front.
    sample = [column.sheet.text(row, column.index) for row in column.rows[:200]]
    if re.search(r"\w (no|nr|#)$", column.key) or any(re.fullmatch(r"0\d{2,}", text) for text in sample):
        return True
    if _CODED.search(column.key) and _precedes_names(column, columns) and not columns[0].is_text:
        return True
    if not column.counts_up or (column.headed and re.fullmatch(r"\D+1", column.name)):
        return False
    # 1, 2, 3 can be honest scores. A longer count is not, nor is one that stands before the names.
    if first and len(columns) > 1:
        return _precedes_names(column, columns) or len(column.rows) > 3
    return len(column.rows) > 12


def _precedes_names(column: SheetColumn, columns: list[SheetColumn]) -> bool:
    place = columns.index(column)
    return place < 3 and any(other.is_text and other.is_unique for other in columns[place + 1 : place + 3])


def _objection(column: SheetColumn, plan: Plan, earlier: list[SheetColumn]) -> Why | None:
    if column.words is not None:
        return None
    if not any(column.counts[TEXT:]):
        if (
            column.headed
            and column.key not in _RESULTS
            and isinstance(column.sheet.cells[column.rows[0], column.index], Uncomputed)
        ):
            return None
        if not column.counts[BLANK]:
            return Why("having only empty cells")
        return Why("having only empty cells, blank marks, errors such as #DIV/0!, or formulas that were never computed")
    if not column.is_numeric:
        return Why(f"mostly text, with only {counted(column.numbers, 'number')}") if column.numbers else WORDS
    if column.lowest is not None or column.person:
        return None
    if why := result_objection(column, plan, earlier):
        return why
    if is_id(column, plan.table) or (column.key in words.NAME_COLUMNS and not earlier and column.could_number_things):
        return Why("an ID or a label")
    if not column.headed and column.counts[EMPTY] > len(column.rows) / 2 and earlier and earlier[-1].headed:
        return Why("stray cells with no heading")
    return None
