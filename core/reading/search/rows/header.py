"""Which rows above a table's values name its criteria."""

import numpy as np

from ... import vocabulary as words
from ...cells.parsing import EMPTY, MEASURE, NUMBER, TEXT
from ...labels import are_direction_words, role_of
from ...layout.plan import Doubt, Plan, Role
from ...vocabulary import label_key
from ..columns.headings import are_ends
from ..outline import Outline
from .by_label import is_slip

#: How far above the values the header may stand, with statements, units and empty rows between.
_REACH = 12
#: Cells that are longer than this on average are descriptions.
_LONGEST_NAME = 45


def find_header(plan: Plan, outline: Outline, wanted: bool | None, marked: int | None, kept_rows: set[int]) -> None:
    """Give the header's rows their role.

    The user may have said whether a header is `wanted`, have `marked` its row, and have `kept_rows` as alternatives.
    """
    rows = (i for i in outline.block.rows if i in kept_rows or (outline.numbers[i] and not outline.stated_role(i)))
    first = next(rows, outline.block.top)
    kept = first in kept_rows
    above = _rows_of_words(outline, first, kept)
    header = marked if marked is not None else _likeliest(outline, above)
    is_sparse = header is None or len(set(outline.texts(header))) < len(outline.numeric) / 2
    if marked is None and wanted is not False and not kept and is_sparse:
        if (wanted and header is None) or _heads_by_its_words(outline, first):
            header = first
        elif _lacks_a_name(outline, first):
            header = first
            plan.rows.doubts[first] = Doubt("taken as the header, may belong among the alternatives", Role.ALTERNATIVES)
    if wanted is False:
        plan.rows.tell([] if header is None else [header], Role.ALTERNATIVES)
    elif header is None:
        plan.note("No header is found, so the first row is an alternative.", "header")
        if len(outline.numeric) > 2 and (np.diff(outline.given(first)) == 1).all():
            text = f"{plan.describe([first])} counts up, and may be the header"
            plan.doubt(text, "with the first row as the header", header=True)
    else:
        plan.header = header
        plan.rows[_with_levels(outline, header, above)] = Role.HEADINGS
    if plan.sheet.header_shifted and wanted is None:
        plan.doubt("the first line is one cell short, and is taken to lack its corner")


def _rows_of_words(outline: Outline, first: int, kept: bool) -> list[int]:
    """Return the rows above `first` that could be headings, nearest first, as far as the next table or a wide gap."""
    found, gap, strays = list[int](), 0, 0
    for row in range(first - 1, max(first - _REACH - 1, -1), -1):
        role, texts = outline.stated_role(row), outline.texts(row)
        gap = 0 if texts else gap + 1
        if not texts or outline.is_units(row) or _has_slips(outline, row):
            pass
        elif outline.is_heading(row):
            found += [row] if not role or _may_head(outline, row) else []
        elif kept and not role and (_heads_by_its_words(outline, row) or outline.words[row]):
            found.append(row)
        elif not role:
            strays += bool(outline.numbers[row])
            if found or (strays > 1 and not kept):
                break
        if gap > (1 if found else 3):
            break
    return found


def _has_slips(outline: Outline, row: int) -> bool:
    """Tell whether a row of words below the headings is an alternative whose only values are mistyped."""
    if not row or not outline.is_heading(row - 1) or outline.filled[row - 1] < outline.filled[row]:
        return False
    return bool(outline.label(row)) and (len(outline.numeric) == 1 or all(map(is_slip, outline.texts(row))))


def _may_head(outline: Outline, row: int) -> bool:
    """Tell whether a row with a statement's label or words is a header all the same, as `Category, Price, Load` is."""
    texts = outline.texts(row)
    are_distinct = len(set(texts)) >= max(len(texts), len(outline.numeric) - 1)
    are_stated = bool(role_of(outline.label(row))) and are_direction_words(texts)
    return are_distinct and not are_stated and all(text[0].isalpha() for text in texts)


def _likeliest(outline: Outline, above: list[int]) -> int | None:
    """Return the likeliest header among the rows `above`: one of distinct, short names, near the values."""

    def merit(row: int) -> tuple[bool, bool, int, bool, bool, int]:
        label, texts = label_key(outline.label(row)), outline.texts(row)
        says_more = bool(role_of(label)) or bool(words.SETTING_LABEL.search(label) or words.SUSPECT_LABEL.search(label))
        describes = np.mean([len(text) for text in texts]) > _LONGEST_NAME or label in words.DESCRIPTION_LABELS
        is_cornered = label in words.NAME_COLUMNS | words.CRITERIA_CORNERS
        holds_directions = outline.stated_role(row) is Role.DIRECTIONS
        return not holds_directions, not describes, len(set(texts)), not says_more, is_cornered, row

    return max((row for row in above if not _is_title(outline, row)), key=merit, default=None)


def _is_title(outline: Outline, row: int) -> bool:
    """Tell whether a short line that stands apart from a table of bare numbers is its title."""
    return bool(outline.filled[row] < len(outline.numeric) == len(outline.span) and not outline.filled[row + 1])


def _heads_by_its_words(outline: Outline, row: int) -> bool:
    """Tell whether a row with numbers is plainly a header, as when the criteria are years."""
    if row + 1 >= len(outline.numbers):
        return False
    own, below = outline.sheet.kinds[row, outline.numeric], outline.sheet.kinds[row + 1, outline.numeric]
    unlike = (own == TEXT) | ((own == MEASURE) & (below == NUMBER))
    corner = label_key(outline.sheet.text(row, outline.span[0]))
    texts = outline.texts(row)
    years = {text for text in texts if words.YEAR.fullmatch(text)}
    return bool(
        unlike.sum() > len(own) / 2
        or 2 < unlike.sum() >= np.count_nonzero(own) / 2
        or corner in words.NAME_COLUMNS | words.ID_COLUMNS | words.CRITERIA_CORNERS
        or 1 < len(years) == (own == NUMBER).sum()
        or (len(texts) > 2 and texts == [str(k) for k in range(len(texts))])
    )


def _lacks_a_name(outline: Outline, row: int) -> bool:
    """Tell whether a row has no name where the next row has one, as a header with an empty corner does."""
    corner = outline.sheet.kinds[row : row + 2, outline.span[0]].tolist()
    return outline.span[0] < outline.numeric[0] and corner[0] == EMPTY and corner[1:] not in ([], [EMPTY])


def _with_levels(outline: Outline, header: int, above: list[int]) -> list[int]:
    """Return the header, and the rows next to it that gather or divide its headings, as merged cells do."""

    def cells(row: int) -> list[str]:
        return [outline.sheet.text(row, j) for j in outline.numeric]

    def spans(upper: list[str], lower: list[str]) -> bool:
        has_gaps = any(text and not heading for heading, text in zip(upper, lower, strict=True))
        return has_gaps or len(set(upper) - {""}) < len(upper) - upper.count("")

    stack = [header]
    plain = [row for row in above if not outline.stated_role(row) and not role_of(outline.label(row))]
    if header + 1 < len(outline.filled) and spans(cells(header), cells(header + 1)) and are_ends(cells(header + 1)):
        stack.append(header + 1)
    for row in sorted(row for row in plain if row > stack[-1])[:2]:
        if not spans(cells(stack[-1]), cells(row)) or not outline.filled[row - 1]:
            break
        stack.append(row)
    for row in (row for row in plain if row < header):
        own, lower = cells(row), cells(stack[0])
        gathers = bool(own[0]) and len(set(own) - {""}) > 1 and spans(own, lower)
        has_corner = bool(outline.label(row)) and not outline.label(stack[0])
        completes = (has_corner or spans(lower, own)) and outline.filled[row] > 1
        if (outline.repeats(row, header) and not spans(own, lower)) or not (gathers or completes):
            break
        stack.insert(0, row)
    return stack
