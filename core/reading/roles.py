"""What each column is: the names, a criterion, or something to leave out."""

import re

import numpy as np

from ..model import counted, listed, named, quoted
from . import vocabulary as words
from .cells import EMPTY, MEASURE, TEXT
from .columns import Column
from .layout import Layout
from .options import Survey


def choose_names(columns: list[Column], layout: Layout, survey: Survey) -> list[Column]:
    """The columns, if any, whose cells together name the alternatives."""
    if layout.marked or not columns:
        return columns[:1]
    first = columns[0]

    def is_label(column: Column) -> bool:
        if column.words is not None:
            return False
        mixed = column is first and column.counts[MEASURE] > 0 and np.isnan(column.parsed.point).mean() >= 0.5
        lettered = column is first and all(re.fullmatch(r"\d{1,2}[a-fA-F]", text) for text in column.texts)
        lettered = lettered and len({text[-1] for text in column.texts}) > 1
        return (
            mixed or lettered or column.key in words.NAME_COLUMNS or (not column.is_numeric and column.counts[TEXT] > 0)
        )

    start = next(
        (
            k
            for k, column in enumerate(columns)
            if not is_label(column)
            and not _is_id(column, columns)
            and column.key not in words.RANK_COLUMNS
            and column.is_numeric
        ),
        len(columns),
    )
    leading = [column for column in columns[:start] if is_label(column)]
    labels = [
        column for column in columns if is_label(column) and column.is_unique and (column in leading or not leading)
    ]
    if labels:
        best = max(labels, key=lambda column: (column.key in words.NAME_COLUMNS, not _is_code(column)))
        if len(leading) > 1 or best not in leading or best.is_numeric:
            survey.note(f"The names are taken from {quoted(best.name)}.", "names")
        return [best]
    if len(leading) > 1:
        survey.note(f"The names are made from {named(column.name for column in leading)} together.", "names")
    if leading:
        return leading
    likely = (not first.headed and layout.header is not None) or (
        first.key in words.NUMBERED_COLUMNS and first.could_number_things
    )
    if _is_id(first, columns) or (likely and len(columns) > 1):
        survey.note(f"The numbers in {quoted(first.name)} are taken as names, not as a criterion.", "names")
        return [first]
    survey.note(
        f"No column of names is found, so the alternatives are numbered, and {quoted(first.name)} is a criterion.",
        "names",
    )
    return []


def _is_code(column: Column) -> bool:
    return column.key in words.ID_COLUMNS or all(
        re.fullmatch(r"[A-Za-z]{0,3}[-_]?\d+", text) for text in column.texts[:20]
    )


def _is_id(column: Column, columns: list[Column]) -> bool:
    if (
        column.key in words.ID_COLUMNS
        or re.search(r"\b(id|(?<!of )code)$|^id\b", column.key)
        or (re.search(r"\w (no|nr|#)$", column.key) and column.could_number_things)
        or re.search(r"[a-z]I[Dd]$", column.name)
    ):
        return True
    if column is not columns[0] or len(columns) < 2 or not column.is_numeric or not column.counts_up:
        return False
    # 1, 2, 3 can be honest scores. A longer count is not, nor is one that stands before the names.
    before_names = not columns[1].is_numeric and columns[1].is_unique
    return before_names or (len(column.cells) > 5 and not (column.headed and re.fullmatch(r"\D+1", column.name)))


def choose_criteria(
    columns: list[Column], names: list[Column], kept: list[Column], layout: Layout, survey: Survey
) -> list[Column]:
    """Of the other columns, those that are criteria. Each one that is left out gets a notice."""
    criteria: list[Column] = []
    reasons: dict[tuple[str, str], list[str]] = {}
    for column in columns:
        if column not in names:
            reason = (
                None if column in kept or (layout.marked and column.headed) else _objection(column, columns, criteria)
            )
            if reason:
                reasons.setdefault(reason, []).append(column.name)
            else:
                criteria.append(column)
    for (why, option), left_out in reasons.items():
        survey.note(f"Left out as {why}: {named(left_out, 12)}.", option)
    if not layout.marked:
        counting = [
            column.name for column in criteria if column not in kept and len(column.cells) > 3 and column.counts_up
        ]
        if counting:
            survey.note(f"Kept as a criterion, though it only counts the rows: {named(counting)}.", "ignore")
        if len(criteria) > 2 and criteria[-1].key in words.RESULT_COLUMNS and criteria[-1] not in kept:
            survey.note(f"Kept as a criterion, though it may be a result: {quoted(criteria[-1].name)}.", "ignore")
        if layout.header is not None and (bare := [column.name for column in criteria if not column.headed]):
            survey.note(f"Kept as a criterion, though it has no heading: {listed(bare)}.", "ignore")
    return criteria


def _objection(column: Column, columns: list[Column], earlier: list[Column]) -> tuple[str, str] | None:
    """Why a column is no criterion, and the option that overrules that."""
    if column.words is not None:
        return None
    if not column.numbers and not column.counts[TEXT]:
        return "having only empty cells, blank marks or errors such as #DIV/0!", "keep"
    if not column.is_numeric:
        if column.numbers:
            return f"mostly text, with only {counted(column.numbers, 'number')}", "keep"
        return "text, not numbers", "words"
    if column.key in words.RANK_COLUMNS:
        return "an earlier ranking", "keep"
    if len(earlier) > 1 and column.key in words.RESULT_COLUMNS and _is_ranked(column, columns):
        return "the score behind an earlier ranking", "keep"
    if _is_id(column, columns) or column.key in words.NAME_COLUMNS:
        return "an ID or a label", "keep"
    if len(earlier) > 1 and _is_total(column, columns, earlier):
        return "a total of other columns", "keep"
    if not column.headed and column.counts[EMPTY] > len(column.cells) / 2 and earlier and earlier[-1].headed:
        return "stray cells with no heading", "keep"
    return None


def _is_ranked(column: Column, columns: list[Column]) -> bool:
    """Whether a column of ranks follows this column's order."""
    values = np.where(np.isnan(column.parsed.point), column.parsed.comma, column.parsed.point)
    ranks = (other.parsed.point for other in columns if other.key in words.RANK_COLUMNS)
    steps = (np.diff(values[np.argsort(rank)]) for rank in ranks)
    return any((step <= 0).all() or (step >= 0).all() for step in steps)


def _is_total(column: Column, columns: list[Column], earlier: list[Column]) -> bool:
    later = [other for other in columns[columns.index(column) + 1 :] if other.is_numeric]
    if column.key in words.TOTAL_COLUMNS and all(
        other.key in words.TOTAL_COLUMNS | words.RANK_COLUMNS for other in later
    ):
        return True
    if column.headed and not re.search(r"\b(total|sum)\b", column.key):
        return False
    if not column.headed and not earlier[-1].headed:
        return False
    total = np.sum([other.parsed.point for other in earlier], axis=0)
    return bool(np.allclose(total, column.parsed.point, rtol=1e-3, atol=0))
