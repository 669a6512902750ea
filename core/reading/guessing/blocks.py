"""A table in blocks: one for each person, or one for each alternative with a row for each person."""

import re

from ...model import name_key, quoted_list
from ..layout.plan import NO_ALTERNATIVE, Plan, Role
from ..options import ReadError
from ..vocabulary import PERSON_COLUMN, STATISTIC_ROWS, label_key
from .evidence import follows_series
from .labels import are_people, is_person
from .rows import RowJudge

_MAX_ROWS = 20_000


def find_blocks(plan: Plan, judge: RowJudge, *, wanted: bool) -> None:
    """Tables below the first are mostly workings, so blocks are taken only if people are named, or if `wanted`."""
    blocks = _titled_blocks(plan, judge) if NO_ALTERNATIVE in plan.rows.reasons.values() else []
    blocks = [block for block in blocks if label_key(block[0]) not in STATISTIC_ROWS]
    headed = plan.header is not None and bool(PERSON_COLUMN.fullmatch(label_key(judge.label(plan.header))))
    # E1 and E2 are experts only under titles that are a series too, such as A1 and A2.
    if len(blocks) > 1 and follows_series(blocks[0][0], [title for title, _ in blocks]):
        headed = headed or all(re.fullmatch(r"[DEJR]\d+", judge.label(row)) for row in blocks[0][1])
    of_people = [(title, rows) for title, rows in blocks if is_person(title)]
    of_alternatives = [(title, rows) for title, rows in blocks if headed or are_people(list(map(judge.label, rows)))]
    if len(of_people) > 1 or (wanted and len(blocks) > 1 and len(of_alternatives) < 2):
        plan.block_role, blocks = Role.PEOPLE, blocks if wanted else of_people
    elif len(of_alternatives) > 1:
        plan.block_role, blocks = Role.NAMES, of_alternatives
    elif wanted:
        raise ReadError("No blocks are found. Each needs a title of its own, above it or in its corner.", "people")
    else:
        return
    lines, first = plan.rows, blocks[0][1][0]
    lines.leave([row for row in lines.of(Role.ALTERNATIVES) if row >= first], NO_ALTERNATIVE)
    for title, rows in blocks:
        for row in rows:
            if label_key(judge.label(row)) not in STATISTIC_ROWS or judge.role(row):
                lines[row], plan.blocks[row] = judge.role(row) or Role.ALTERNATIVES, title
    # Titles and repeated headers are part of the layout, and need no notice.
    for row in range(max(first - 4, 0), blocks[-1][1][-1]):
        if not judge.numbers[row]:
            lines.reasons.pop(row, None)
    what = "one person's scores" if plan.block_role is Role.PEOPLE else "one alternative, with a row for each person"
    plan.note(f"Each block is read as {what}: {quoted_list(title for title, _ in blocks)}.", "people")


def _titled_blocks(plan: Plan, judge: RowJudge) -> list[tuple[str, list[int]]]:
    """Runs of rows under the same headings, each with the title above it or in its corner."""
    header, runs = plan.header, list[tuple[str, str, list[int]]]()
    title = corner = ""
    is_open = False
    for row in range(max((header or 0) - 3, 0), min(len(judge.filled), _MAX_ROWS)):
        if row == header or judge.repeats(row, header):
            corner, is_open = judge.label(row), False
        elif judge.filled[row] == 1 and not judge.numbers[row]:
            title, is_open = next(text for j in judge.columns if (text := judge.sheet.text(row, j))), False
        elif row < (header or 0) or not judge.filled[row]:
            continue
        elif judge.is_heading(row) and not judge.role(row):
            if runs:
                break
        else:
            if not is_open:
                runs.append((title, corner, []))
            runs[-1][2].append(row)
            title, is_open = "", True
    for side in (1, 0):
        titles = [str(run[side]) for run in runs]
        count = next(
            (k for k, one in enumerate(titles) if not one or name_key(one) in map(name_key, titles[:k])), len(runs)
        )
        if count > 1:
            return [(title, run[2]) for title, run in zip(titles[:count], runs, strict=False)]
    return []
