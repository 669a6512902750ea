"""A header of one row or several, and what it says of each column: criterion, group, person, or low, likely, high."""

import re
from collections import Counter
from itertools import groupby

import numpy as np

from ...model import quoted_list
from ..cells.parsing import EMPTY, NUMBER, TEXT
from ..layout.columns import SheetColumn, filled_forward, name_of, numbered
from ..layout.plan import Plan, Role
from ..vocabulary import PARTS, label_key
from .labels import are_people
from .rows import RowJudge

_SUFFIX = re.compile(r"(.*?)[\s_.:(\[-]+(most likely|[^\W_]+)[)\]]?")


def header_rows(judge: RowJudge, header: int) -> list[int]:
    """The header, and the rows next to it that divide or gather its headings, as under and over merged cells."""
    stack = [header]

    def texts(row: int) -> list[str]:
        return [judge.sheet.text(row, j) for j in judge.numeric]

    def is_level(row: int) -> bool:
        return judge.words[row] > judge.numbers[row] and not judge.role(row) and not judge.is_units(row)

    for row in range(header + 1, min(header + 3, len(judge.filled))):
        upper, own = texts(stack[-1]), texts(row)
        divides = any(text and not above for above, text in zip(upper, own, strict=True))
        repeats = len(set(upper) - {""}) < len(upper) - upper.count("") and not judge.numbers[row]
        if row in judge.kept or not (
            judge.filled[row] > 1
            and (is_level(row) or are_parts(own) or _are_ends(upper, own))
            and (divides or repeats)
        ):
            break
        stack.append(row)
    for row in range(header - 1, max(header - 5, -1), -1):
        if judge.role(row) or (not judge.filled[row] and row > 0 and judge.role(row - 1)):
            continue
        own, lower = texts(row), texts(stack[0])
        gathers = bool(own[0]) and 1 < len(set(own) - {""}) < len(own)
        heads = any(judge.sheet.kinds[row, j] == TEXT and not judge.sheet.text(stack[0], j) for j in judge.columns)
        if not (is_level(row) and (gathers or (heads and judge.filled[row] > 1) or are_parts(lower))):
            break
        if judge.names_criteria(row, header):
            break
        stack.insert(0, row)
    return stack


def are_parts(texts: list[str]) -> bool:
    """A, B and C are the parts of a figure only if they come again."""
    triples = [texts[k] for k in range(len(texts) - 2) if _is_triple(texts[k : k + 3])]
    return len(triples) > 1 or any(label_key(first) not in ("a", "a1") for first in triples)


def _are_ends(upper: list[str], own: list[str]) -> bool:
    """Whether each heading spans two columns, which hold the low and the high end of a range."""
    pairs = [(upper[k : k + 2], own[k : k + 2]) for k in range(0, len(own), 2)]
    return len(own) % 2 == 0 and all(
        first and second in ("", first) and label_key(low) in PARTS[0] - {"a"} and label_key(high) in PARTS[2]
        for (first, second), (low, high) in pairs
    )


def _is_triple(texts: list[str]) -> bool:
    return len(texts) == 3 and all(label_key(text) in part for text, part in zip(texts, PARTS, strict=True))


def headed_columns(plan: Plan, *, people: bool) -> list[SheetColumn]:
    """The spanned columns that hold anything. `people` is whether headings may name people."""
    sheet, body = plan.sheet, plan.body
    levels = [{j: name_of(sheet.cells[i, j], plan.exact) for j in plan.span} for i in plan.rows.of(Role.HEADINGS)]
    kinds = sheet.kinds[:, plan.span][body]
    filled, figures = (kinds != EMPTY).any(axis=0), (kinds >= NUMBER).sum(axis=0)
    numeric = figures >= np.maximum((kinds == TEXT).sum(axis=0), 1)
    columns = []
    for k, j in enumerate(plan.span):
        heading = next((level[j] for level in reversed(levels) if level[j].strip()), "")
        if heading or filled[k]:
            # With no header at all, the columns of numbers are C1, C2 and so on.
            place = f"{sheet.column_word.capitalize()} {sheet.column_mark(j)}"
            bare = f"C{numeric[: k + 1].sum()}" if not levels and numeric[k] else place
            columns.append(SheetColumn(sheet, j, body, heading or bare, bool(heading), heading or bare))
    if levels and not plan.exact:
        scored = [column for column in columns if column.index >= plan.numeric[0]]
        unfolded = _unfolded(scored, people) if len(levels) == 1 else []
        _read_levels(scored, unfolded or levels, people)
        _join_named_parts(columns, plan)
    units = list(
        dict.fromkeys((one.index if one.lowest is None else one.lowest, one.person, one.criterion) for one in columns)
    )
    for person in {person for _, person, _ in units}:
        own = [unit for unit in units if unit[1] == person]
        names, repeated = numbered(criterion for _, _, criterion in own)
        renamed = {unit[0]: name for unit, name in zip(own, names, strict=True)}
        for column in columns:
            column.criterion = renamed.get(column.index if column.lowest is None else column.lowest, column.criterion)
        if repeated:
            plan.note(f"Repeated headings are numbered: {quoted_list(repeated)}.")
    for column in columns:
        column.name = column.name if column.person or column.lowest is not None else column.criterion
    return columns


def _unfolded(columns: list[SheetColumn], people: bool) -> list[dict[int, str]]:
    """Two rows of headings from one, if each is like `Cost DM1`, or all come in pairs like `Cost min`, `Cost max`."""
    stems, ends = ([_split(column.name)[part] for column in columns] for part in (0, 1))
    if len(columns) < 4 or not all(stems):
        return []
    pairs = zip(columns[::2], columns[1::2], strict=True)
    ranges = _are_ends(stems, ends) and all((low.values <= high.values).all() for low, high in pairs)
    if not ranges and not (people and are_people(ends) and len(set(stems)) * len(set(ends)) == len(columns)):
        return []
    return [{column.index: text for column, text in zip(columns, texts, strict=True)} for texts in (stems, ends)]


def _read_levels(columns: list[SheetColumn], levels: list[dict[int, str]], people: bool) -> None:
    rows = [[level[column.index] for column in columns] for level in levels]
    if len(rows) > 1 and _are_ends(rows[-2], rows[-1]):
        rows[-2:] = [filled_forward(rows[-2])]
        for k, column in enumerate(columns):
            column.lowest = columns[k - k % 2].index
    elif len(rows) > 1 and are_parts(rows[-1]):
        parts, upper = rows.pop(), filled_forward(_spanning(rows[-1]))
        for k in (k for k in range(len(columns)) if _is_triple(parts[k : k + 3])):
            for place in range(k, k + 3):
                columns[place].lowest, parts[place] = columns[k].index, ""
        rows[-1] = [part or text for part, text in zip(parts, upper, strict=True)]
    rows = [row for row in rows if any(row)]
    if people and (persons := next((row for row in rows if len(rows) > 1 and are_people(row)), None)):
        rows.remove(persons)
        rows[-1] = filled_forward(_spanning(rows[-1]))
        for column, person in zip(columns, filled_forward(_spanning(persons)), strict=True):
            column.person = person
    for k, column in enumerate(columns):
        if heading := next((row[k] for row in reversed(rows) if row[k].strip()), ""):
            column.criterion, column.headed = heading, True
    if len(rows) > 1 and len(set(groups := filled_forward(rows[-2])) - {""}) > 1:
        counts = Counter(
            criterion for _, criterion in {(g, one.criterion) for g, one in zip(groups, columns, strict=True)}
        )
        gathered = len(set(groups)) < len({(g, one.criterion) for g, one in zip(groups, columns, strict=True)})
        for column, group in zip(columns, groups, strict=True):
            column.group = group if gathered else ""
            if counts[column.criterion] > 1:
                column.criterion = f"{group} {column.criterion}".strip()


def _spanning(texts: list[str]) -> list[str]:
    """With a heading that stands over the middle of three columns moved to the first of them."""
    centred = len(texts) > 2 and all(bool(text) == (k % 3 == 1) for k, text in enumerate(texts))
    return [*texts[1:], ""] if centred else texts


def _split(heading: str) -> tuple[str, str]:
    """`Profit (low)` as `Profit` and `low`."""
    match = _SUFFIX.fullmatch(heading[:200])
    return (match[1], match[2]) if match else ("", "")


def _join_named_parts(columns: list[SheetColumn], plan: Plan) -> None:
    """Three columns such as `Profit low`, `Profit mid` and `Profit high`, or a heading over two bare neighbours."""
    free = [column for column in columns if column.lowest is None and column.is_numeric]
    runs = ((stem, list(run)) for stem, run in groupby(free, lambda column: _split(column.name)[0]))
    triples = [(run, stem) for stem, run in runs if stem and _is_triple([_split(one.name)[1] for one in run])]
    if not are_parts([_split(one.name)[1] for run, _ in triples for one in run]):
        triples = []
    if len(free) % 3 == 0 and all(one.headed == (k % 3 == 0) for k, one in enumerate(free)):
        triples = [(free[k : k + 3], free[k].criterion) for k in range(0, len(free), 3)]
    # In long form, the one figure of each row may come in three parts.
    elif len(free) == 3 and are_parts([one.name for one in free]) and len(columns) > 4:
        triples = [(free, "Value")]
    for run, name in triples:
        low, likely, high = (column.values for column in run)
        disordered = np.mean((low > likely) | (likely > high))
        if disordered < 0.2 and not plan.columns.told.intersection(plan.columns.of(Role.NOTHING)) & {
            c.index for c in run
        }:
            for column in run:
                column.criterion, column.lowest, column.headed = name, run[0].index, True
