"""Columns that the file's author worked out: totals, scores, ranks and rescaled copies."""

import re
from itertools import takewhile

import numpy as np

from ....model import Floats
from ... import vocabulary as words
from ...cells.parsing import NUMBER, TEXT
from ...cells.sheet import SUMMARY
from ...labels import series_stem
from ...layout.columns import SheetColumn
from ...layout.plan import Doubt, Plan, ResultLine, Role, Why
from ..arithmetic import is_multiple, is_rescaled, is_sorted, is_weighted_sum

MAY_BELONG = Doubt("left out, may belong among the criteria", Role.CRITERIA)
MAY_BE_RESULT = Doubt("kept, may be a result rather than a criterion", Role.NOTHING)
_TOTAL, _SCORE, _RANK = (
    Why("a total of the criteria"),
    Why("the score of an earlier ranking"),
    Why("an earlier ranking"),
)
_RESCALED = re.compile(r"norm|scaled|weighted|terbobot|standardi[sz]ed|\bz\b|归一|标准化")
_FINAL_SCORE = re.compile(r"(total|overall|final|weighted) score\b")
_DISTANCE = re.compile(r"[sd] ?i? ?([-+*]|plus|minus|pos|neg|best|worst)?|.*\b(dist|distance|separation|jarak)\b.*")
#: How many rows are enough to check arithmetic.
_SAMPLE = 1_000


def leave_out_results(plan: Plan) -> None:
    """Take such columns from the criteria, and note the author's own result."""
    criteria = plan.having(Role.CRITERIA)
    earlier: list[SheetColumn] = []
    totals, ranks = list[SheetColumn](), list[SheetColumn]()
    for place, column in enumerate(criteria):
        is_open = column.index not in plan.columns.told and column.is_plain
        verdict = _verdict(plan, column, earlier, criteria[place + 1 :], bool(totals)) if is_open else None
        if verdict and column.headed and series_stem([one.name for one in (*earlier, column)]) is not None:
            # P5 after P1 to P4 is meant as a criterion, however it was made.
            plan.columns.doubts[column.index], verdict = MAY_BE_RESULT, None
        if verdict is None:
            earlier.append(column)
            continue
        why, is_sure = verdict
        plan.columns.leave([column.index], why, None if is_sure else MAY_BELONG)
        (ranks if why is _RANK else totals if why in (_TOTAL, _SCORE) else []).append(column)
    if not plan.products:
        _keep_summed_only(plan, totals, earlier)
    # The author's result is their ranks, or else their last total. In a scorecard, the first is the plain one.
    for column in (*ranks[-1:], *(totals if plan.sheet.transposed else totals[::-1])):
        if not plan.result and np.isfinite(column.values).all() and np.ptp(column.values):
            rows = {row: row for row in column.rows.tolist()}
            plan.result = ResultLine(column.index, column.name if column.headed else "", column in ranks, rows)
    if plan.products and not (plan.result and plan.result.is_rank):
        _find_total_of_products(plan)


def _verdict(
    plan: Plan, column: SheetColumn, earlier: list[SheetColumn], later: list[SheetColumn], follows_total: bool
) -> tuple[Why, bool] | None:
    """Return why a column is a result, and whether its formulas or numbers show that. None for a criterion."""
    is_computed = column.is_computed and sum(not one.is_computed for one in earlier) > 1
    if _is_rank(column) and (not earlier or np.nanmax(column.values, initial=0) <= 2 * len(column.rows)):
        follows_score = any(
            _follows(one, column) for one in plan.filled_columns if _is_result(one) and one is not column
        )
        is_sure = is_computed or follows_score or (column.counts_up and len(column.rows) > 3)
        # Among the criteria, a rank is likelier to be one of them, such as a place in a class.
        if is_sure or not earlier or all(map(_is_result, later)):
            return _RANK, is_sure
    # Three points soon lie on a line by chance, so there only the neighbour is tried.
    near = earlier if len(column.rows) > 3 else earlier[-1:]
    typed = [one for one in near if not one.is_computed] if column.is_computed else []
    sources = earlier if _RESCALED.search(column.name.casefold()) else typed
    if source := next((one for one in sources if is_rescaled(_top(column), _top(one))), None):
        return Why("rescaled copies of the criteria"), column.is_computed or (_top(column) != _top(source)).any()
    if earlier and plan.header is not None and _is_product(column, earlier[-1], plan.header):
        return Why("products of a score and the weight above them"), True
    if len(earlier) < 2:
        return None
    if _is_closeness(column, plan.filled_columns):
        return (_SCORE if column.has_fractions and not _DISTANCE.fullmatch(column.key) else Why("distances")), True
    is_last = all(_is_result(one) or one.is_computed or _lacks_weight(plan, one) for one in later)
    is_named = _is_result(column) or (not column.headed and len(later) < 20)
    if (is_named or is_last or _lacks_weight(plan, column)) and _is_weighted_total(plan, column, earlier, is_named):
        plan.has_weighted_total = True
        return _TOTAL, True
    if (is_named or is_last) and _is_plain_total(column, earlier, is_named):
        return _TOTAL, is_named
    sums_up = is_computed and (is_named or follows_total or column.formula >= SUMMARY)
    if sums_up and (is_last or words.TOTAL_HEADING.search(column.key)):
        return (_SCORE if is_named else Why("workings")), is_named or follows_total or _lacks_weight(plan, column)
    if _is_result(column) and any(_follows(column, one) for one in plan.filled_columns if _is_rank(one)):
        return _SCORE, True
    if is_last and _is_total_by_name(column, earlier):
        return _TOTAL, is_weighted_sum(_top(column), _figures(earlier))
    if is_last and _orders_the_rows(column, earlier):
        return _SCORE, False
    if _lacks_weight(plan, column) and is_last and (plan.sheet.transposed or follows_total or is_named):
        return Why("having no weight"), False
    return None


def _top(column: SheetColumn) -> Floats:
    return column.values[:_SAMPLE]


def _figures(columns: list[SheetColumn]) -> Floats:
    return np.column_stack([_top(column) for column in columns])


def _is_unrounded(column: SheetColumn) -> bool:
    """Tell whether most of a column's numbers have more decimals than anyone types."""
    return bool((np.abs(_top(column) - _top(column).round(5)) > 1e-9).mean() > 0.5)


def _is_score(column: SheetColumn) -> bool:
    return column.key in words.RESULT_COLUMNS or bool(words.METHOD_RESULT.search(column.key))


def _is_rank(column: SheetColumn) -> bool:
    return column.key in words.RANK_COLUMNS or (_is_score(column) and bool(re.search(r"\brank(ing)?\b", column.key)))


def _is_result(column: SheetColumn) -> bool:
    """Tell whether a column's heading is that of a total, a score or a rank."""
    is_total = column.key in words.TOTAL_COLUMNS or bool(words.TOTAL_HEADING.search(column.key))
    return is_total or _is_score(column) or _is_rank(column)


def _follows(score: SheetColumn, rank: SheetColumn) -> bool:
    return len(score.rows) > 2 and not _is_rank(score) and is_sorted(score.values[np.argsort(rank.values)])


def _orders_the_rows(column: SheetColumn, others: list[SheetColumn]) -> bool:
    """Tell whether the rows are sorted by this column, which alone is headed as a score."""
    scores = [one for one in (column, *others) if words.SCORE_WORD.search(one.key)]
    return set(scores) == {column} and len(column.rows) > 3 and is_sorted(column.values) and column.has_fractions


def _lacks_weight(plan: Plan, column: SheetColumn) -> bool:
    weights = plan.rows.of(Role.WEIGHTS)
    return bool(weights) and not column.group and bool((plan.sheet.kinds[weights, column.index] < NUMBER).all())


def _is_product(column: SheetColumn, scores: SheetColumn, header: int) -> bool:
    """Tell whether a column is headed by a number, and holds that times the `scores`, which are headed by a word."""
    if column.sheet.kinds[header, [scores.index, column.index]].tolist() != [TEXT, NUMBER]:
        return False
    return bool(np.ptp(_top(scores)) and np.allclose(_top(column), column.number_in(header) * _top(scores)))


def _is_closeness(column: SheetColumn, table: list[SheetColumn]) -> bool:
    """Tell whether it is one of three neighbours that hold the two distances of TOPSIS and the score made from them."""
    place = table.index(column)
    for start in range(max(place - 2, 0), min(place + 1, len(table) - 2)):
        three = table[start : start + 3]
        if all(_DISTANCE.fullmatch(one.key) for one in three[:2]) and three[2].has_fractions:
            first, second, score = map(_top, three)
            with np.errstate(all="ignore"):
                if any(np.allclose(score, part / (first + second), atol=0.01) for part in (first, second)):
                    return True
    return False


def _is_weighted_total(plan: Plan, column: SheetColumn, earlier: list[SheetColumn], is_named: bool) -> bool:
    """Tell whether a column that has no weight of its own is Σ weight × value over the earlier ones.

    Under the heading of a total, a few slips are forgiven, and the mean of the weights may stand above it.
    """
    for row in plan.rows.of(Role.WEIGHTS)[:4]:
        weights = np.array([one.number_in(row) for one in earlier])
        own, in_place_of_weight = column.number_in(row), [np.nansum(weights), *([weights.mean()] if is_named else [])]
        if np.isnan(own) or np.isclose(own, in_place_of_weight, rtol=0.01).any():
            total = np.nan_to_num(_figures(earlier)) @ np.nan_to_num(weights)
            share = 0.6 if is_named or np.isnan(own) else 1
            if is_multiple(_top(column), total, share=share) or is_multiple(_top(column), total / np.nansum(weights)):
                return True
    return False


def _is_plain_total(column: SheetColumn, earlier: list[SheetColumn], is_named: bool) -> bool:
    """Tell whether a column is the sum or the mean of the earlier ones, and that is no coincidence."""
    own, total = _top(column), np.nansum([_top(one) for one in earlier], axis=0)
    if not any(np.allclose(own, one, rtol=2e-3, atol=0) for one in (total, total / len(earlier))):
        return False
    if is_named and earlier[-1].headed:
        return True
    # Evenly spaced columns are all functions of each other, which shows nothing.
    figures = _figures(earlier)[:50]
    return (
        len(earlier) > 2 and len(set(own[:50])) > 3 and np.linalg.matrix_rank(np.nan_to_num(figures - figures[0])) > 1
    )


def _is_total_by_name(column: SheetColumn, earlier: list[SheetColumn]) -> bool:
    """Tell whether a column is headed as a total. An average must also lie among the values of its row."""
    if column.key not in ("average", "mean"):
        return column.key in words.TOTAL_COLUMNS
    figures, own = _figures(earlier), _top(column)
    return bool(((figures.min(axis=1) <= own) & (own <= figures.max(axis=1))).all())


def _keep_summed_only(plan: Plan, totals: list[SheetColumn], criteria: list[SheetColumn]) -> None:
    """If the author's total is a weighted sum of only the last few columns, take those as the criteria."""
    if not totals or plan.rows.of(Role.WEIGHTS) or len(criteria) > 50:
        return
    before = [one for one in criteria if one.index < totals[0].index]
    for count in range(2, len(before)) if not _workings_before_result(before) else ():
        if is_weighted_sum(_top(totals[0]), _figures(before[-count:])):
            plan.columns.doubts.pop(totals[0].index, None)
            unused = (one.index for one in before[:-count] if one.index not in plan.columns.told)
            plan.columns.leave(unused, Why("having no part in the file's own total"), MAY_BELONG)
            return


def _workings_before_result(criteria: list[SheetColumn]) -> list[SheetColumn]:
    """Return the last columns, if they look computed and several before them look typed."""
    workings = list(takewhile(lambda one: one.is_computed or _is_unrounded(one), reversed(criteria)))
    return workings if len(criteria) - len(workings) > 1 else []


def _find_total_of_products(plan: Plan) -> None:
    """Find the column after the criteria in which a scorecard adds up each alternative's products."""
    rows, criteria = list(plan.products.values()), [one.index for one in plan.having(Role.CRITERIA)]
    sums = np.nansum(plan.sheet.numbers(rows, criteria), axis=1)
    for column in (one for one in plan.filled_columns if criteria and one.index > criteria[-1]):
        if is_multiple(plan.sheet.numbers(rows, [column.index])[:, 0], sums, share=0.5):
            plan.result = ResultLine(column.index, column.name if column.headed else "", False, plan.products)
            plan.columns.leave({column.index} - plan.columns.told, _TOTAL)
            return


def question_results(plan: Plan) -> None:
    """Raise a doubt about each criterion whose heading or formulas suggest a result."""
    criteria = [one for one in plan.having(Role.CRITERIA) if one.index not in plan.columns.told]
    typed = sum(not one.is_computed for one in criteria)
    is_series = series_stem([one.name for one in criteria]) is not None
    workings = _workings_before_result(criteria) if plan.result and not is_series else []
    for column in criteria if len(criteria) > 1 else ():
        is_named = column.key in words.RANK_COLUMNS or (column is criteria[-1] and _is_result(column))
        is_named = is_named or _orders_the_rows(column, criteria) or bool(_FINAL_SCORE.match(column.key))
        is_computed = column in workings or (typed > 1 and column.is_computed)
        if (is_named and len(criteria) > 2 and not is_series) or is_computed:
            plan.columns.doubts[column.index] = MAY_BE_RESULT
