"""A first role for each row of a table, from its label and its words. `by_numbers.py` then looks at the numbers."""

import re

import numpy as np

from ... import vocabulary as words
from ...cells.parsing import BLANK
from ...labels import are_shares, role_of
from ...layout.plan import NO_ALTERNATIVE, WORDED_WEIGHTS, Doubt, Plan, Role
from ...vocabulary import label_key
from ..arithmetic import is_unlike
from ..blocks import SAMPLE
from ..outline import Outline

#: In a longer table, only the rows near its ends, and those that lack numbers, can be anything but alternatives.
LONG_TABLE = 2_000
EDGE = 15
#: The same holds for a table with more cells than this.
_LARGE_TABLE = 200_000
#: Roles that a label can give to a row of ordinary numbers.
_LABELLED = (Role.GROUPS, Role.IDEALS, Role.REQUIRE, Role.WEIGHTS)
_MAY_BE_DIRECTIONS = Doubt("left out, may give the directions", Role.DIRECTIONS)


def sort_rows(plan: Plan, outline: Outline, kept: set[int]) -> None:
    """Give a role to the rows of the table and to those that adjoin it. `kept` are alternatives in any case."""
    lines, block = plan.rows, outline.block
    top = min(lines.of(Role.HEADINGS), default=block.top)
    inside = np.arange(min(top, block.top), block.bottom)
    inside = inside[(outline.filled[inside] > 0) & lines.are(Role.NOTHING)[inside]]
    lines[inside.tolist()] = Role.ALTERNATIVES
    if len(inside) > LONG_TABLE or len(inside) * len(outline.numeric) > _LARGE_TABLE:
        lacks_numbers = outline.numbers[inside] <= len(outline.numeric) / 2
        inside = np.unique(np.concatenate([inside[:EDGE], inside[lacks_numbers], inside[-EDGE:]]))
    for row in inside.tolist():
        if row not in kept:
            _sort_row(plan, outline, row)
    for start, step in ((min(top, block.top) - 1, -1), (block.bottom, 1)):
        for row in _adjoining(plan, outline, start, step):
            _sort_row(plan, outline, row)
    _question_labels(plan, outline)
    others = np.flatnonzero((outline.filled > 0) & lines.are(Role.NOTHING)).tolist()
    lines.leave((row for row in others if row not in lines.reasons), NO_ALTERNATIVE)


def _adjoining(plan: Plan, outline: Outline, start: int, step: int) -> list[int]:
    """Return the rows just above or below the table that belong to it, up to the first that does not."""
    found, gap = list[int](), 0
    for row in range(start, min(max(start + step * EDGE, -1), len(outline.filled)), step):
        gap = 0 if outline.texts(row) else gap + 1
        if gap > 2:
            break
        if gap:
            continue
        if outline.repeats(row, plan.header):
            # What stands under headings of its own is a table outside the matrix, which is looked for later.
            return [] if step < 0 else found
        touches = row == (found[-1] + step if found else start)
        heads_numbers = outline.numbers[row + 1 : row + 2].any() and len(set(outline.texts(row))) > 2
        words_below = step > 0 and not outline.numbers[row] and not heads_numbers
        numbers_above = step < 0 and plan.header is not None and outline.is_full(row)
        if outline.stated_role(row) or (touches and (words_below or numbers_above)):
            found.append(row)
        elif step > 0 or outline.numbers[row]:
            break
    return found


def _sort_row(plan: Plan, outline: Outline, row: int) -> None:
    """Give one row its role, or the reason why it has none, by the first test that it meets."""
    lines, texts, label = plan.rows, outline.texts(row), outline.label(row)
    is_above = plan.header is not None and row < plan.header
    has_values = outline.numbers[row] or BLANK in plan.sheet.kinds[row, outline.numeric]
    if (
        outline.repeats(row, plan.header)
        or (row <= outline.block.top and _describes_columns(outline, row))
        or _heads_next_table(plan, outline, row)
    ):
        lines.leave([row], NO_ALTERNATIVE)
    elif role := outline.stated_role(row):
        lines[row] = role
    elif role_of(label) is Role.DIRECTIONS and texts and not outline.numbers[row] and not lines.of(Role.DIRECTIONS):
        # Words that we do not know are then refused by name.
        lines[row] = Role.DIRECTIONS
    elif role_of(label) is Role.WEIGHTS and len(texts) > 1:
        lines.leave([row], WORDED_WEIGHTS, Doubt("left out, may give the weights in words"))
    elif _is_note(outline, row):
        lines.leave([row], NO_ALTERNATIVE)
    elif has_values and is_above:
        lines.leave([row], NO_ALTERNATIVE, Doubt("left out, may be the weights", Role.WEIGHTS))
    elif has_values or (label and (len(outline.numeric) == 1 or all(map(is_slip, texts)))):
        lines[row] = Role.ALTERNATIVES
    elif len(texts) == len(outline.numeric) > 1 and len(set(texts)) <= 2:
        lines.leave([row], NO_ALTERNATIVE, _MAY_BE_DIRECTIONS)
    elif row > outline.block.top and label and not plan.sheet.transposed:
        lines.leave([row], NO_ALTERNATIVE, Doubt("left out, may belong among the alternatives", Role.ALTERNATIVES))
    else:
        lines.leave([row], NO_ALTERNATIVE)


def _describes_columns(outline: Outline, row: int) -> bool:
    """Tell whether a row gives units, or is (1), (2), (3) all the way across, as in printed tables."""
    texts = [outline.sheet.text(row, j).strip("()") for j in outline.span]
    counts = len(texts) > 2 and texts == [str(k) for k in range(1, len(texts) + 1)]
    return outline.is_units(row) or (counts and outline.span[0] < outline.numeric[0])


def _heads_next_table(plan: Plan, outline: Outline, row: int) -> bool:
    """Tell whether a statement stands apart from this table, and directly above the header of another."""
    is_apart = row > outline.block.top and not outline.numbers[row - 1] and row + 1 < len(outline.numbers)
    return is_apart and bool(outline.stated_role(row)) and outline.repeats(row + 1, plan.header)


def _is_note(outline: Outline, row: int) -> bool:
    """Tell whether a row is a footnote, a section's title, or a name with no values at all."""
    labels, texts = outline.labels(row), outline.texts(row)
    if outline.numbers[row] or (outline.is_long_form and len(labels) > 1):
        return False
    return not texts or len({*labels, *texts}) == 1 or bool(words.FOOTNOTE.match((*labels, *texts)[0].casefold()))


def is_slip(text: str) -> bool:
    """Tell whether a text is a mistyped number, such as `8?` or `3O`."""
    return bool(re.fullmatch(r"[<>~≈]? ?-?\d[\d.,]*\D?\d*", text))


def _question_labels(plan: Plan, outline: Outline) -> None:
    """Raise a doubt wherever a label alone has taken a full row of numbers from the alternatives."""
    lines = plan.rows
    body = lines.of(Role.ALTERNATIVES) if lines.of(*_LABELLED) else []
    for role in _LABELLED:
        rows = list(filter(outline.is_full, lines.of(role)))
        for row in rows:
            numbers, label = outline.given(row), outline.label(row)
            is_among = {row - 1, row + 1} <= set(body)
            if role is Role.WEIGHTS:
                may_be_name = label == "W" or (is_among and label_key(label) in words.MAYBE_CRITERIA)
                if not may_be_name or are_shares(numbers) or is_unlike(*outline.numbers_and_others(row, body[:SAMPLE])):
                    continue
                is_name = label == "W"
            else:
                # Numbers name groups only if some of them repeat.
                is_name = is_among or len(rows) > 1 or (role is Role.GROUPS and len(set(numbers)) == len(numbers))
            lines[row] = Role.ALTERNATIVES if is_name else role
            if not is_name:
                lines.doubts[row] = Doubt(f"taken as the {role}, may be an alternative", Role.ALTERNATIVES)
            elif role is not Role.GROUPS and len(rows) == 1:
                lines.doubts[row] = Doubt(f"taken as an alternative, may be the {role}", role)
