"""A table in blocks: one for each person, or one for each alternative with a row for each person."""

from ....model import name_key, quoted_list
from ...labels import are_people, is_person, series_stem
from ...layout.plan import NO_ALTERNATIVE, Plan, Role
from ...options import ReadError
from ...vocabulary import PERSON_COLUMN, PERSON_LETTERS, STATISTIC_ROWS, label_key
from ..outline import Outline

_MAX_ROWS = 20_000


def find_person_blocks(plan: Plan, outline: Outline, *, wanted: bool) -> None:
    """Extend the plan over the blocks. Tables below the first are mostly workings, so people must be named."""
    blocks = _titled_blocks(plan, outline) if NO_ALTERNATIVE in plan.rows.reasons.values() else []
    blocks = [block for block in blocks if label_key(block[0]) not in STATISTIC_ROWS]
    is_headed = plan.header is not None and bool(PERSON_COLUMN.fullmatch(label_key(outline.label(plan.header))))
    # E1 and E2 are experts only under titles that are a series too, such as A1 and A2.
    if series_stem([title for title, _ in blocks]) is not None:
        is_headed = is_headed or series_stem(list(map(outline.label, blocks[0][1]))) in PERSON_LETTERS
    of_people = [(title, rows) for title, rows in blocks if is_person(title)]
    of_alternatives = [block for block in blocks if is_headed or are_people(list(map(outline.label, block[1])))]
    if len(of_people) > 1 or (wanted and len(blocks) > 1 and len(of_alternatives) < 2):
        plan.block_role, blocks = Role.PEOPLE, blocks if wanted else of_people
    elif len(of_alternatives) > 1:
        plan.block_role, blocks = Role.NAMES, of_alternatives
    elif wanted:
        raise ReadError("No blocks are found. Each needs a title of its own, above it or in its corner.", "people")
    else:
        return
    lines, first = plan.rows, blocks[0][1][0]
    lines.leave(lines.of(Role.ALTERNATIVES), NO_ALTERNATIVE)
    for title, rows in blocks:
        for row in rows:
            role = outline.stated_role(row)
            if role or label_key(outline.label(row)) not in STATISTIC_ROWS:
                lines[row], plan.blocks[row] = role or Role.ALTERNATIVES, title
    # Titles and repeated headers are part of the layout, and need no notice.
    for row in range(max(first - 4, 0), blocks[-1][1][-1]):
        if not outline.numbers[row]:
            lines.reasons.pop(row, None)
            lines.doubts.pop(row, None)
    what = "one person's scores" if plan.block_role is Role.PEOPLE else "one alternative, with a row for each person"
    plan.note(f"Each block is read as {what}: {quoted_list(title for title, _ in blocks)}.", "people")


def _titled_blocks(plan: Plan, outline: Outline) -> list[tuple[str, list[int]]]:
    """Return the runs of rows under the same headings, each with the title above it or in its corner."""
    header = outline.block.top if plan.header is None else plan.header
    titles, corners, runs = list[str](), list[str](), list[list[int]]()
    title = corner = ""
    is_open = False
    for row in range(max(header - 3, 0), min(len(outline.filled), _MAX_ROWS)):
        if row == plan.header or outline.repeats(row, plan.header):
            corner, is_open = outline.label(row), False
        elif outline.filled[row] == 1 and not outline.numbers[row]:
            title, is_open = next(text for j in outline.span if (text := outline.sheet.text(row, j))), False
        elif row < header or not outline.filled[row]:
            continue
        elif outline.is_heading(row) and not outline.stated_role(row):
            if runs:
                break
        else:
            if not is_open:
                titles, corners, runs = [*titles, title], [*corners, corner], [*runs, []]
            runs[-1].append(row)
            title, is_open = "", True
    for names in (corners, titles):
        keys = list(map(name_key, names))
        count = next((k for k, key in enumerate(keys) if not key or key in keys[:k]), len(runs))
        if count > 1:
            return list(zip(names[:count], runs, strict=False))
    return []
