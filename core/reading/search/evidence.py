"""How likely a plan is to be what the file's author meant.

Each function in `EVIDENCE` is one piece of evidence, and its docstring gives the reason. It looks at the plan alone,
and returns points for or against it. The points are added up. Their sizes follow the order of trust: formulas and the
file's own arithmetic count most, then structure, and labels least.
"""

import math
from collections.abc import Callable

import numpy as np

from ...model import Floats, name_key
from .. import vocabulary as words
from ..cells.parsing import EMPTY, GRADE, MEASURE, NUMBER
from ..cells.sheet import TYPED
from ..cells.word_scales import GRADES
from ..labels import are_direction_words, are_people, are_shares, role_of, series_stem
from ..layout.columns import SheetColumn
from ..layout.plan import STATEMENTS, WORDS, Plan, Role
from ..stating.headings import weights_in_headings
from ..vocabulary import label_key

_SAMPLE = 50
#: Labels in tables of settings, results and scales.
_ASIDES = words.STATISTIC_ROWS | words.SETTING_COLUMNS | words.RESULT_COLUMNS | {one for one in GRADES if len(one) > 2}
_ASIDES |= {"l", "m", "u"}


@np.errstate(all="ignore")
def points_of(plan: Plan) -> float:
    return sum(piece(plan) for piece in EVIDENCE)


def shows_its_way_round(plan: Plan) -> bool:
    """Tell whether arithmetic, or a line that can only speak of criteria, shows where the criteria are."""
    others = [role for role in STATEMENTS if role is not Role.WEIGHTS]
    has_statements = plan.rows.of(*others) or plan.outside or _has_clear_weights(plan)
    return bool(plan.products or plan.has_weighted_total or has_statements)


def seems_turned(plan: Plan) -> bool:
    """Tell whether the names are headed "Criterion" or the like, or one of the criteria looks like their weights."""
    shares = [one for one in _criteria(plan) if len(one.rows) <= _SAMPLE and are_shares(one.values)]
    # Weights come first or are headed so. A column of shares among others of its kind is a normalised criterion.
    comes_first = shares == _criteria(plan)[:1] and not like_magnitudes(plan) and len(plan.body) > 2
    has_weights = comes_first or any(role_of(one.name) is Role.WEIGHTS for one in shares)
    has_corner = any(one.key in words.CRITERIA_CORNERS for one in plan.having(Role.NAMES))
    # The word may as well label the headings beside it.
    return has_weights or (has_corner and not like_magnitudes(plan) and not telling_names(plan))


def _weight_rows(plan: Plan) -> list[int]:
    return [row for row in plan.rows.of(Role.WEIGHTS) if role_of(plan.label(row)) or not plan.sheet.transposed]


def _has_clear_weights(plan: Plan) -> bool:
    """Weights that sum to 1 or 100 are plain to see. Other numbers under "Weight" may be kilograms."""
    return any(
        label_key(plan.label(row)) not in words.MAYBE_CRITERIA
        or are_shares([one.number_in(row) for one in plan.having(Role.CRITERIA)])
        for row in _weight_rows(plan)[:1]
    )


def _may_be_weights(column: SheetColumn) -> bool:
    return role_of(column.name) is Role.WEIGHTS or (len(column.rows) <= _SAMPLE and are_shares(column.values))


def _has_one_total(plan: Plan) -> bool:
    """Tell whether all rows have the same total, as several sets of weights do."""
    result = plan.result
    totals = plan.sheet.numbers(list(result.rows.values())[:_SAMPLE], [result.column]) if result else np.empty(0)
    return len(totals) > 2 and bool(np.allclose(totals, totals[0], rtol=1e-3))


def _criteria(plan: Plan) -> list[SheetColumn]:
    """Return the criteria, counting columns of grades, which become criteria once they have numbers."""
    return [*plan.having(Role.CRITERIA), *(one for one in plan.left_out_as(WORDS) if one.counts[GRADE])]


def _cells(plan: Plan) -> tuple[np.ndarray, ...]:
    return np.ix_(plan.body[:_SAMPLE], np.array([one.index for one in _criteria(plan)], dtype=int))


def _values(plan: Plan) -> Floats:
    return plan.sheet.numbers(plan.body[:_SAMPLE], plan.criteria_columns)


def _names(plan: Plan) -> list[str]:
    columns = plan.having(Role.NAMES)[:1]
    return [plan.sheet.text(row, column.index) for column in columns for row in plan.body[:_SAMPLE].tolist()]


def _headings(plan: Plan) -> list[str]:
    return [one.criterion for one in _criteria(plan)[:_SAMPLE] if one.headed]


def _share_one_scale(values: Floats) -> bool:
    """Tell whether all values look like ratings on one small scale."""
    return bool(values.size) and bool((np.abs(np.nan_to_num(values)) <= 10).all())


def written_by_steadyrank(plan: Plan) -> float:
    """A file that Steadyrank exported needs no other evidence."""
    return 30 if plan.exact else 0


def typed_values(plan: Plan) -> float:
    """Inputs are typed in, and workings are formulas."""
    formulas = plan.sheet.formulas[_cells(plan)]
    return -11 * float((formulas != TYPED).mean()) if formulas.size else 0


def own_result(plan: Plan) -> float:
    """Products or totals that follow from the weights settle the block and its orientation at once."""
    if plan.products or plan.has_weighted_total:
        return 6
    if plan.result is None or _has_one_total(plan):
        return 0
    # Prices are added up across alternatives too, but ratings are not.
    return 2 if not plan.sheet.transposed or _share_one_scale(_values(plan)) else 0


def stated_directions(plan: Plan) -> float:
    """A line of directions in the matrix, or matched to it by name, shows where the criteria are."""
    if plan.rows.of(Role.DIRECTIONS) or plan.having(Role.DIRECTIONS):
        return 5
    return 4 if any(one.role is Role.DIRECTIONS and not one.by_order for one in plan.outside) else 0


def stated_weights(plan: Plan) -> float:
    """Clear weights count nearly as much as directions. Doubtful ones count a little, if they adjoin ratings."""
    rows = _weight_rows(plan)
    if not rows:
        is_beside = any(one.role is Role.WEIGHTS and not one.by_order for one in plan.outside)
        return 4 if is_beside or weights_in_headings(_headings(plan)) else 0
    if _has_clear_weights(plan):
        return 4.5
    is_at_an_end = rows[0] < plan.body[0] or rows[0] > plan.body[-1]
    return 1.5 if is_at_an_end and _share_one_scale(_values(plan)) else 0


def size(plan: Plan) -> float:
    """A matrix has at least two alternatives and two criteria, and seldom far more criteria than alternatives."""
    count, width = len(plan.body), len({one.first_part for one in _criteria(plan)})
    if not width:
        return -20
    if plan.having(Role.HEADINGS):
        return 3
    too_few = 5 * (count < 2) + 5 * (width < 2)
    too_wide = 1.5 if width >= max(6 * count, 30) else 0
    return min(math.log2(count * width), 7) / 2 - too_few - too_wide


def crossed_labels(plan: Plan) -> float:
    """Labels that come again for each criterion, person or part of a figure seldom do so by chance."""
    # Turned, the repeated labels of a long table look like the parts of a figure.
    in_header = any(one.person or (one.lowest is not None and not plan.sheet.transposed) for one in _criteria(plan))
    return 5 if in_header or plan.having(Role.HEADINGS) or plan.having(Role.PEOPLE) or plan.blocks else 0


def complete(plan: Plan) -> float:
    """A matrix has a value in nearly every cell."""
    has_no_value = plan.sheet.kinds[_cells(plan)] < NUMBER
    return -8 * float(has_no_value.mean()) if has_no_value.size else 0


def free_text(plan: Plan) -> float:
    """Words that are on no usual scale are more often descriptions than ratings."""
    cells = plan.sheet.cells[_cells(plan)][plan.sheet.kinds[_cells(plan)] == GRADE]
    return -6 if sum(label_key(str(cell)) not in GRADES for cell in cells) > len(cells) / 2 else 0


def labelled(plan: Plan) -> float:
    """A matrix has a name for each alternative and a heading for each criterion."""
    has_names = any(one.counts[EMPTY] < len(one.rows) / 2 for one in plan.having(Role.NAMES)) or bool(plan.blocks)
    return 2 * has_names + 2 * (len(_headings(plan)) > len(_criteria(plan)[:_SAMPLE]) / 3)


def distinct_headings(plan: Plan) -> float:
    """Names come again in a panel of several years, but criteria do not."""
    numbered = sum(heading.endswith(" (2)") for heading in _headings(plan))
    return -4 if plan.sheet.transposed and numbered > 1 else 0


def usual_way_round(plan: Plan) -> float:
    """Most tables have their alternatives in rows."""
    return 0 if plan.sheet.transposed else 3


def like_magnitudes(plan: Plan) -> float:
    """Each criterion has a size and a unit of its own, which all alternatives share."""
    values = _values(plan)
    may_be_weights = np.array([_may_be_weights(one) for one in plan.having(Role.CRITERIA)], dtype=bool)
    values = values[:, (np.abs(values) > 0).all(axis=0) & ~may_be_weights]
    if min(values.shape) < 2:
        return 0
    sizes = np.log10(np.abs(values))
    between_rows, between_columns = (float(sizes.mean(axis=axis).var()) for axis in (1, 0))
    has_units = 0 < sum(one.counts[MEASURE] == len(one.rows) for one in _criteria(plan)) < values.shape[1]
    # Alternatives of very different sizes can look like criteria with different units. So a turned table needs a
    # greater variance, and gets fewer points than `usual_way_round` gives: this evidence alone never turns one.
    least_variance, points = (0.2, 2.5) if plan.sheet.transposed else (0.03, 3.5)
    columns_differ_far_more = between_columns > max(least_variance, 8 * between_rows)
    return points if has_units or columns_differ_far_more else 0


def raw_values(plan: Plan) -> float:
    """Long fractions between 0 and 1 are mostly normalised copies."""
    values = _values(plan)
    values = values[np.isfinite(values)]
    return -2.5 if values.size and (np.abs(values) <= 1).all() and (values.round(2) != values).mean() > 0.5 else 0


def varied(plan: Plan) -> float:
    """Where all rows, or all columns, are the same, the table repeats one line, such as the weights."""
    values = _values(plan)
    return -6 if min(values.shape) > 1 and not all(np.ptp(values, axis=axis).any() for axis in (0, 1)) else 0


def pairwise_table(plan: Plan) -> float:
    """A square table with the same labels both ways, reciprocal cells or no diagonal compares pairs of things."""
    names, headings = set(map(name_key, _names(plan))), set(map(name_key, _headings(plan)))
    values = _values(plan)
    square = values[: min(values.shape), : min(values.shape)]
    is_reciprocal = bool((square != 1).any()) and np.allclose(square * square.T, 1, rtol=0.12)
    lacks_diagonal = len(square) > 2 and np.array_equal(np.isnan(square), np.eye(len(square), dtype=bool))
    is_pairwise = lacks_diagonal or (is_reciprocal and len(square) > 2)
    return -12 if is_pairwise or len(names & headings) > max(len(headings) / 2, 2 - is_reciprocal) else 0


def serves_another_table(plan: Plan) -> float:
    """Tables of weights, of settings and of results have labels that no matrix has."""

    def is_aside(label: str) -> bool:
        is_listed = label_key(label) in _ASIDES
        return is_listed or role_of(label) is not None or bool(words.METHOD_RESULT.search(label_key(label)))

    names, criteria, values = _names(plan), _criteria(plan), np.nan_to_num(_values(plan))
    signs = (
        any(are_direction_words(one.texts[:_SAMPLE]) for one in plan.having(Role.NOTHING) if one.is_text),
        _has_one_total(plan),
        bool(names) and sum(map(is_aside, names)) > len(names) / 2,
        sum(is_aside(one.criterion) for one in criteria) > len(criteria) / 2,
        any(min(lines.shape) > 1 and all(map(are_shares, lines)) for lines in (values, values.T)),
        are_people(names) or are_people(_headings(plan)),
    )
    return -4 * any(signs)


def corner_label(plan: Plan) -> float:
    """A word such as "Supplier" heads the names, and one such as "Criterion" stands beside the headings."""
    if any(one.key in words.NAME_COLUMNS for one in plan.having(Role.NAMES)):
        return 2
    lists_criteria = any(label_key(plan.label(row)) in words.CRITERIA_CORNERS for row in plan.rows.of(Role.HEADINGS))
    return 2 if lists_criteria and plan.sheet.transposed else 0


def telling_names(plan: Plan) -> float:
    """Names such as A1 or Vendor B are alternatives, and C1, Price or Quality are criteria."""
    headings = _headings(plan)
    are_criteria = sum(bool(words.CRITERION_WORD.search(label_key(heading))) for heading in headings)
    as_criteria = series_stem(headings) in words.CRITERION_STEMS or are_criteria >= max(len(headings) / 5, 2)
    return 2 * (series_stem(_names(plan)) in words.ALTERNATIVE_STEMS) + 2 * as_criteria


def sheet_name(plan: Plan) -> float:
    """A sheet called Matrix, Data or the like is a little likelier to hold the matrix."""
    return 1 if words.MATRIX_SHEET.search(label_key(plan.sheet.name)) else 0


EVIDENCE: tuple[Callable[[Plan], float], ...] = (
    written_by_steadyrank,
    typed_values,
    own_result,
    stated_directions,
    stated_weights,
    size,
    crossed_labels,
    complete,
    free_text,
    labelled,
    distinct_headings,
    usual_way_round,
    like_magnitudes,
    raw_values,
    varied,
    pairwise_table,
    serves_another_table,
    corner_label,
    telling_names,
    sheet_name,
)
