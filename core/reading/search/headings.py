"""What the header says of each column: its criterion, group or person, or its part in an uncertain figure."""

import re
from collections import Counter
from itertools import groupby

import numpy as np

from ...model import quoted_list
from ..cells.parsing import EMPTY, NUMBER, TEXT
from ..labels import are_people, series_stem
from ..layout.columns import SheetColumn, filled_forward, name_of, numbered
from ..layout.plan import Plan, Role, TableDoubt, Variation
from ..vocabulary import PARTS, PERSON_LETTERS, label_key

_SUFFIX = re.compile(r"(.*?)[\s_.:(\[-]+(most likely|[^\W_]+)[)\]]?")
_PREFIX = re.compile(r"([^\W_]+)[\s_.:-]+(.+)")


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
        _read_levels(scored, _unfolded(plan, scored, people) or rows if len(rows) == 1 else rows, people)
        _join_named_parts(columns, plan)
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


def _unfolded(plan: Plan, columns: list[SheetColumn], people: bool) -> list[list[str]]:
    """Return two rows of headings from one, if all are like `Cost DM1`, `d1_Cost`, or `Cost min` and `Cost max`."""
    for pattern, shared in ((_SUFFIX, 1), (_PREFIX, 2)):
        matches = [match for column in columns if (match := pattern.fullmatch(column.name[:200]))]
        if len(columns) < 4 or len(matches) < len(columns):
            continue
        criteria, marks = [match[shared] for match in matches], [match[3 - shared] for match in matches]
        pairs = zip(columns[::2], columns[1::2], strict=False)
        if are_ends(criteria, marks) and all((low.values <= high.values).all() for low, high in pairs):
            return [criteria, marks]
        if people and len(set(criteria)) * len(set(marks)) == len(columns) and _may_be_people(marks):
            if not are_people(marks):
                variation = Variation("with each column as a criterion", options={"people": "none"})
                plan.doubts.append(TableDoubt(f"{quoted_list(dict.fromkeys(marks), 3)} may not be people", variation))
            return [criteria, marks]
    return []


def _may_be_people(names: list[str]) -> bool:
    return are_people(names) or series_stem(names) in PERSON_LETTERS


def _read_levels(columns: list[SheetColumn], rows: list[list[str]], people: bool) -> None:
    """Read the rows of the header from the bottom up: parts of a figure, people, criteria, and their groups."""
    if len(rows) > 1 and are_ends(rows[-2], rows[-1]):
        rows[-2:] = [filled_forward(rows[-2])]
        for k, column in enumerate(columns):
            column.lowest = columns[k - k % 2].index
    elif len(rows) > 1 and (starts := _triples(columns, rows[-1])):
        parts, upper = rows.pop(), filled_forward(_from_the_first(rows[-1]))
        for k in starts:
            for place in range(k, k + 3):
                columns[place].lowest, parts[place] = columns[k].index, ""
        rows[-1] = [part or text for part, text in zip(parts, upper, strict=True)]
    rows = [row for row in rows if any(row)]
    persons = next((row for row in rows if are_people(row) or (row is rows[-1] and _are_repeated_people(row))), None)
    if people and persons and len(rows) > 1:
        rows.remove(persons)
        rows[-1] = filled_forward(_from_the_first(rows[-1]))
        for column, person in zip(columns, filled_forward(_from_the_first(persons)), strict=True):
            column.person = person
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


def _are_repeated_people(texts: list[str]) -> bool:
    return len(set(texts)) < len(texts) and _may_be_people(texts)


def _triples(columns: list[SheetColumn], subheadings: list[str]) -> list[int]:
    """Return where each low, likely and high value begins: under such words, or under any three that come again."""
    named = [k for k in range(len(columns)) if _is_triple(subheadings[k : k + 3])]
    if _are_parts(subheadings):
        return named
    starts = list(range(0, len(columns), 3))
    repeat = len(columns) > 3 and subheadings == subheadings[:3] * len(starts) and not _may_be_people(subheadings)
    is_dated = any(text.isdigit() and len(text) == 4 for text in subheadings)
    return starts if repeat and not is_dated and all(_are_ordered(columns[k : k + 3]) for k in starts) else []


def _are_ordered(three: list[SheetColumn]) -> bool:
    low, likely, high = (column.values for column in three)
    return len(low) > 0 and bool(np.mean((low > likely) | (likely > high)) < 0.2)


def _are_parts(texts: list[str]) -> bool:
    """Tell whether there are words for a low, a likely and a high value. A, B and C count only if they come again."""
    firsts = [texts[k] for k in range(len(texts) - 2) if _is_triple(texts[k : k + 3])]
    return len(firsts) > 1 or any(label_key(first) not in ("a", "a1") for first in firsts)


def _is_triple(texts: list[str]) -> bool:
    return len(texts) == 3 and all(label_key(text) in part for text, part in zip(texts, PARTS, strict=True))


def are_ends(upper: list[str], own: list[str]) -> bool:
    """Tell whether each heading spans two columns, which hold the low and the high end of a range."""
    pairs = [(upper[k : k + 2], own[k : k + 2]) for k in range(0, len(own), 2)]
    return len(own) % 2 == 0 and all(
        first and second in ("", first) and label_key(low) in PARTS[0] - {"a"} and label_key(high) in PARTS[2]
        for (first, second), (low, high) in pairs
    )


def _from_the_first(texts: list[str]) -> list[str]:
    """Move each heading that stands over the middle of three columns to the first of them."""
    centred = len(texts) > 2 and all(bool(text) == (k % 3 == 1) for k, text in enumerate(texts))
    return [*texts[1:], ""] if centred else texts


def _split(heading: str) -> tuple[str, str]:
    """Return `Profit` and `low` for `Profit (low)`, and an empty text and `low` for `low`."""
    match = _SUFFIX.fullmatch(heading[:200])
    return (match[1], match[2]) if match else ("", heading)


def _join_named_parts(columns: list[SheetColumn], plan: Plan) -> None:
    """Join three columns such as `Profit low`, `Profit mid` and `Profit high`, or three under one heading."""
    free = [column for column in columns if column.lowest is None and column.is_numeric]
    runs = ((stem, list(run)) for stem, run in groupby(free, lambda column: _split(column.name)[0]))
    # In long form, the one figure of each row may be headed by the three words alone.
    triples = [
        (run, stem or "Value")
        for stem, run in runs
        if (stem or len(columns) > 4) and _is_triple([_split(one.name)[1] for one in run])
    ]
    if not _are_parts([_split(one.name)[1] for run, _ in triples for one in run]):
        triples = []
    firsts = free[::3]
    share_headings = all(not one.headed or one.name == firsts[k // 3].name for k, one in enumerate(free))
    if len(free) % 3 == 0 and share_headings and all(one.headed for one in firsts):
        triples = [(free[k : k + 3], free[k].criterion) for k in range(0, len(free), 3)]
    for run, name in triples:
        if _are_ordered(run) and not any(column.index in plan.columns.told for column in run):
            for column in run:
                column.criterion, column.lowest, column.headed = name, run[0].index, True
