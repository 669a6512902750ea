"""What the header says of each column: its criterion, group or person, or its part in an uncertain figure."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import groupby

import numpy as np

from ....model import quoted_list
from ...cells.parsing import EMPTY, NUMBER, TEXT
from ...labels import are_people, series_stem
from ...layout.columns import SheetColumn, filled_forward, name_of, numbered
from ...layout.plan import Plan, Role
from ...vocabulary import PARTS, PERSON_LETTERS, YEAR, label_key

_SUFFIX = re.compile(r"(.*?)[\s_.:(\[-]+(most likely|[^\W_]+)[)\]]?")
_PREFIX = re.compile(r"([^\W_]+)[\s_.:-]+(.+)")
_ENDS = PARTS[0] - {"a"}, PARTS[2]


def headed_columns(plan: Plan, *, people: bool) -> list[SheetColumn]:
    """Return the table's columns that hold anything. `people` is whether headings may name people."""
    sheet, body = plan.sheet, plan.body
    levels = [{j: name_of(sheet.cells[i, j], plan.exact) for j in plan.span} for i in plan.rows.of(Role.HEADINGS)]
    kinds = sheet.kinds[:, plan.span][body]
    filled = (kinds != EMPTY).any(axis=0)
    numeric = (kinds >= NUMBER).sum(axis=0) >= np.maximum((kinds == TEXT).sum(axis=0), 1)
    columns = []
    for k, j in enumerate(plan.span):
        heading = next((level[j] for level in reversed(levels) if level[j].strip()), "")
        if heading or filled[k]:
            # With no header at all, the columns of numbers are C1, C2 and so on.
            place = f"{sheet.column_word.capitalize()} {sheet.column_address(j)}"
            bare = f"C{numeric[: k + 1].sum()}" if not levels and numeric[k] else place
            columns.append(SheetColumn(sheet, j, body, heading or bare, bool(heading), heading or bare))
    if levels and not plan.exact:
        scored = [column for column in columns if column.index >= plan.numeric[0]]
        rows = [[level[column.index] for column in scored] for level in levels]
        _read_levels(plan, scored, _join_figures(plan, scored, rows), people)
    _number_repeats(plan, columns)
    return columns


def _number_repeats(plan: Plan, columns: list[SheetColumn]) -> None:
    """Number the criteria whose headings repeat. Different people may use the same headings."""
    for person in {column.person for column in columns}:
        own = {column.first_part: column.criterion for column in columns if column.person == person}
        names, repeated = numbered(own.values())
        renamed = dict(zip(own, names, strict=True))
        for column in columns:
            column.criterion = renamed.get(column.first_part, column.criterion)
        if repeated:
            plan.note(f"Repeated headings are numbered: {quoted_list(repeated)}.")
    for column in columns:
        column.name = column.name if column.person or column.lowest is not None else column.criterion


def _join_figures(plan: Plan, columns: list[SheetColumn], rows: list[list[str]]) -> list[list[str]]:
    """Join the neighbouring columns that hold one uncertain figure, and return the header without its parts.

    The figure is named by a heading above its parts, or by what `Profit low` and `Profit high` have in common.
    """
    rows, is_stacked = [_from_the_first(row) for row in rows], len(rows) > 1
    if is_stacked:
        stems, parts = filled_forward(rows[-2]), rows[-1]
    elif all(rows[0]) and len(set(rows[0])) > len(columns) / 3:
        stems, parts = ([_split(text)[k] for text in rows[0]] for k in (0, 1))
    else:
        stems, parts = filled_forward(rows[0]), [""] * len(columns)
    # Under several people or groups, the same heading may come twice in a row.
    keys = list(zip(stems, *map(filled_forward, rows[:-2]), strict=True))
    runs = [list(run) for _, run in groupby(range(len(columns)), keys.__getitem__)]
    rising, wordings = [_rise([columns[k] for k in run]) for run in runs], [[parts[k] for k in run] for run in runs]
    is_repeated = all(stems) and wordings == wordings[:1] * len(runs) and (len(runs) > 1 or not any(parts))
    are_pairs = all(stems) and are_ends(parts) and all(len(run) == 2 for run in runs)
    for run, texts, rises in zip(runs, wordings, rising, strict=True):
        if _are_parts(texts, PARTS) and (label_key(texts[0]) not in ("a", "a1") or wordings.count(texts) > 1):
            # In long form, the one figure of each row may be headed by the three words alone.
            is_figure = is_stacked or (rises and bool(stems[run[0]] or len(plan.span) > 4))
        elif are_pairs:
            is_figure = is_stacked or (len(runs) > 1 and all(rising))
        else:
            # Any three subheadings will do if they come again, and so will three columns under one heading.
            may_be_parts = not any(texts) or (is_stacked and not _may_be_people(texts) and not YEAR.match(texts[0]))
            is_figure = len(run) == 3 and is_repeated and all(rising) and may_be_parts
        if is_figure and (is_stacked or plan.columns.told.isdisjoint(columns[k].index for k in run)):
            for k in run:
                columns[k].lowest, rows[-1][k] = columns[run[0]].index, stems[k] or "Value"
    if is_stacked and all(column.lowest is not None for column in columns):
        del rows[-2]
    return rows


def _from_the_first(texts: list[str]) -> list[str]:
    """Move each heading that stands over the middle of three columns to the first of them."""
    is_centred = len(texts) > 2 and all(bool(text) == (k % 3 == 1) for k, text in enumerate(texts))
    return [*texts[1:], ""] if is_centred else texts


def _split(heading: str) -> tuple[str, str]:
    """Return `Profit` and `low` for `Profit (low)` or `Low profit`, and an empty text and `low` for `low`."""
    before, after = _PREFIX.fullmatch(heading[:200]), _SUFFIX.fullmatch(heading[:200])
    if before and any(label_key(before[1]) in words for words in _ENDS) and len(before[1]) > 2:
        return before[2], before[1]
    return (after[1], after[2]) if after else ("", heading)


def _are_parts(texts: Sequence[str], parts: Sequence[Collection[str]]) -> bool:
    return len(texts) == len(parts) and all(label_key(text) in words for text, words in zip(texts, parts, strict=True))


def _rise(columns: list[SheetColumn]) -> bool:
    """Tell whether several columns hold numbers that rise from left to right in nearly every row."""
    if len(columns) not in (2, 3) or not all(column.is_numeric for column in columns):
        return False
    return bool((np.diff([column.values for column in columns], axis=0) < 0).any(axis=0).mean() < 0.2)


def are_ends(texts: list[str]) -> bool:
    """Tell whether a row is `min, max, min, max` or the like."""
    return all(_are_parts(texts[k : k + 2], _ENDS) for k in range(0, len(texts), 2))


def _read_levels(plan: Plan, columns: list[SheetColumn], rows: list[list[str]], people: bool) -> None:
    """Read the rows of the header from the bottom up: people, criteria, and their groups."""
    rows = [row for row in rows if any(row)]
    if people and len(rows) == 1:
        rows = _with_people_apart(rows[0])
    repeating = (row for row in rows[-1:] if len(set(row)) < len(row) and _may_be_people(row))
    persons = next(filter(are_people, rows), None) or next(repeating, None)
    if people and persons and len(rows) > 1:
        rows.remove(persons)
        rows[-1] = filled_forward(rows[-1])
        for column, person in zip(columns, filled_forward(persons), strict=True):
            column.person = person
        if not are_people(persons) and len(plan.rows.of(Role.HEADINGS)) == 1:
            text = f"{quoted_list(dict.fromkeys(persons), 3)} may not be people"
            plan.doubt(text, "with each column as a criterion", people="none")
    for k, column in enumerate(columns):
        if heading := next((row[k] for row in reversed(rows) if row[k].strip()), ""):
            column.criterion, column.headed = heading, True
    if len(rows) > 1 and len(set(groups := filled_forward(rows[-2])) - {""}) > 1:
        pairs = {(group, column.criterion) for group, column in zip(groups, columns, strict=True)}
        counts = Counter(criterion for _, criterion in pairs)
        for column, group in zip(columns, groups, strict=True):
            column.group = group if len(set(groups)) < len(pairs) else ""
            if counts[column.criterion] > 1:
                column.subheading, column.criterion = column.criterion, f"{group} {column.criterion}".strip()


def _with_people_apart(headings: list[str]) -> list[list[str]]:
    """Return a row of criteria and one of people if all headings are like `Cost DM1` or `d1_Cost`, or else the one."""
    for pattern, shared in ((_SUFFIX, 1), (_PREFIX, 2)):
        matches = [match for heading in headings if (match := pattern.fullmatch(heading[:200]))]
        criteria, persons = [match[shared] for match in matches], [match[3 - shared] for match in matches]
        if 3 < len(matches) == len(headings) == len(set(criteria)) * len(set(persons)) and _may_be_people(persons):
            return [criteria, persons]
    return [headings]


def _may_be_people(names: list[str]) -> bool:
    return are_people(names) or series_stem(names) in PERSON_LETTERS
