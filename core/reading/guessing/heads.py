"""Which of the rows above the first numbers is the header."""

from ..layout.plan import Role
from ..vocabulary import NAME_COLUMNS, SUSPECT_LABEL, label_key
from .labels import are_direction_words
from .rows import RowJudge


def nearest_header(judge: RowJudge, above: list[int]) -> int | None:
    """Above alternatives that the user has pointed out, the first full row with a word in it, or with years."""
    for row in reversed(above):
        full = len(judge.values(row)) == len(judge.numeric) and not judge.is_units(row)
        said = judge.role(row) and not (judge.is_unique_words(row) and not judge.announces_directions(row))
        if full and not said and (judge.words[row] or judge.is_numeric_header(row)):
            # One word among numbers is a slip in an alternative's row.
            slip = 0 < judge.words[row] < judge.numbers[row] - 1 and judge.label(row)
            if not slip:
                return row
    return None


def likeliest_header(judge: RowJudge, above: list[int]) -> int | None:
    # Whatever stands above two more rows of numbers belongs to another table.
    others = [row for row in above if judge.numbers[row] > judge.words[row] and not judge.role(row)]
    if len(others) > 1 and any(judge.is_heading(row) for row in above if row > others[-1]):
        above = [row for row in above if row > others[-1]]
    headings = [row for row in above if not judge.role(row) and judge.is_heading(row) and not judge.is_units(row)]
    headings = [row for row in headings if not _is_title(judge, row)]
    headings = [row for row in headings if not (judge.is_setting(row) or judge.announces_weights(row))] or headings

    def merit(row: int) -> tuple[int, bool, bool, int]:
        label = label_key(judge.label(row))
        says_more = judge.announces_directions(row) or SUSPECT_LABEL.search(label)
        heads_names = label in NAME_COLUMNS and row >= above[-1] - 1 and judge.words[row] == len(judge.numeric)
        return judge.fullness(row), not says_more, heads_names, row

    header = max(headings, key=merit, default=None)
    if header is None:
        worded = (row for row in above if judge.role(row) is Role.DIRECTIONS and judge.is_unique_words(row))
        plain = (
            row for row in worded if not (judge.announces_directions(row) and are_direction_words(judge.values(row)))
        )
        return next(plain, None)
    # Words below a full header and its directions or weights say one more thing of the criteria.
    first = next(row for row in headings if judge.fullness(row) == judge.fullness(header))
    if (
        header - first > 1
        and all(map(judge.role, range(first + 1, header)))
        and not judge.names_criteria(header, first)
    ):
        return first
    # With one column of numbers, a slip in the first row makes that row look like a header too.
    return first if len(judge.numeric) == 1 and header == first + 1 and judge.labels(first) else header


def _is_title(judge: RowJudge, row: int) -> bool:
    """A short line above a table of bare numbers is its title, unless it could be a header that has slipped."""
    if not judge.extent.numeric.all() or judge.filled[row] >= len(judge.numeric):
        return False
    apart = row + 1 < len(judge.filled) and judge.is_note(row + 1)
    return apart or (
        bool(judge.sheet.lengths) and judge.filled[row] < len(judge.numeric) - 1 and row + 1 == judge.extent.first_row
    )
