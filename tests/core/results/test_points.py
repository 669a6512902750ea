"""Points, against plain loops that score a worst and a best row without adding them."""

import io
import itertools
import json
import math

import numpy as np
import pandas as pd
import pytest

from core import Problem, Settings, compare, explain, export, rank
from core.results import point_gaps, points_of
from core.stress import prove
from core.writing import gap_text, margin_sentence, points_texts, tables, to_win_sentence
from tests import oracle
from tests.support import FORMULAS, GUARDS, VARIANTS, analysis_of, column, label

ORIGINALS = [[250, 16, 12, 5], [200, 16, 8, 3], [300, 32, 16, 4], [275, 32, 8, 4.5], [225, 20, 14, 2]]
LATE = [[150, 40, 18, 4.8]]
WEIGHTS = [0.35, 0.25, 0.15, 0.25]
NAMES = ["a1", "a2", "a3", "a4", "a5", "new1"]


def reference_rows(guard, originals=ORIGINALS, late=LATE, cost=(0,)):
    real = originals if guard in ("anchored", "locked") else originals + late
    return real + (oracle.virtual_rows(originals, 8, cost) if guard in ("expanded", "locked") else [])


def plain_points(score, rows, reference, cost=(0,)):
    columns = list(enumerate(zip(*reference, strict=True)))
    worst = score([max(values) if j in cost else min(values) for j, values in columns])
    best = score([min(values) if j in cost else max(values) for j, values in columns])
    return [100 * (score(row) - worst) / (best - worst) for row in rows]


def found_points(**settings):
    return column(compare(analysis_of(ORIGINALS, LATE, cost=["c1"], **settings)).after, "points", NAMES)


@pytest.mark.parametrize("given", [None, WEIGHTS])
@pytest.mark.parametrize("guard", ["none", "expanded", "anchored", "locked"])
@pytest.mark.parametrize("variant", VARIANTS)
def test_todim(variant, guard, given):
    originals, late, cost = ORIGINALS, LATE, (0,)
    if variant == "classic":
        originals, late = ([[1 / row[0], *row[1:]] for row in rows] for rows in (originals, late))
        cost = ()
    reference = reference_rows(guard, originals, late, cost)
    weights = given or oracle.entropy_weights(reference, variant)

    def score(row):
        return sum(oracle.parts(row, reference, reference, weights, variant, cost))

    expected = plain_points(score, originals + late, reference, cost)
    assert found_points(variant=variant, guard=guard, given=given) == pytest.approx(expected, abs=1e-9)


def regrets(row, reference):
    columns = list(zip(*reference, strict=True))
    best = [min(columns[0]), *map(max, columns[1:])]
    return [
        w * (b - x) * (-1 if j == 0 else 1) / np.ptp(columns[j])
        for j, (w, b, x) in enumerate(zip(WEIGHTS, best, row, strict=True))
    ]


def topsis(row, reference):
    short = clear = 0
    for j, values in enumerate(zip(*reference, strict=True)):
        sign = (-1 if j == 0 else 1) * WEIGHTS[j] / math.hypot(*values)
        short += max(max(sign * v for v in values) - sign * row[j], 0) ** 2
        clear += max(sign * row[j] - min(sign * v for v in values), 0) ** 2
    return math.sqrt(clear) / (math.sqrt(short) + math.sqrt(clear))


def vikor(row, reference):
    return -sum(
        join(regrets(row, reference)) / np.ptp([join(regrets(b, reference)) for b in reference]) for join in (sum, max)
    )


def promethee(row, reference):
    return sum(WEIGHTS[j] * np.sign(b[j] - row[j] if j == 0 else row[j] - b[j]) for b in reference for j in range(4))


OTHER_METHODS = [
    ({"method": "topsis"}, topsis),
    ({"method": "vikor"}, vikor),
    ({"method": "promethee"}, promethee),
    ({"method": "weighted-sum", "scale": "range"}, lambda row, reference: -sum(regrets(row, reference))),
    (
        {"method": "weighted-sum", "scale": "ratio"},
        lambda row, reference: oracle.spreadsheet_sum([row], reference, WEIGHTS, "ratio", [0])[0],
    ),
    (
        {"method": "weighted-sum", "scale": "none"},
        lambda row, reference: oracle.spreadsheet_sum([row], reference, WEIGHTS, "none", [0])[0],
    ),
]


@pytest.mark.parametrize("guard", ["none", "expanded", "anchored", "locked"])
@pytest.mark.parametrize(("formula", "score"), OTHER_METHODS, ids=[label(formula) for formula, _ in OTHER_METHODS])
def test_other_methods(formula, score, guard):
    reference = reference_rows(guard)
    expected = plain_points(lambda row: score(row, reference), ORIGINALS + LATE, reference)
    assert found_points(guard=guard, given=WEIGHTS, **formula) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("guard", GUARDS)
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_the_ends_of_the_scale_and_the_gap_by_criterion(formula, guard):
    rows = [[200, 32, 16, 5], [300, 16, 8, 2], *ORIGINALS]
    ranking = compare(analysis_of(rows, cost=["c1"], guard=guard, **formula)).before
    points = points_of(ranking)
    assert (points["a1"], points["a2"]) == (100, 0)
    assert list(points.values()) == sorted(points.values(), reverse=True)
    assert point_gaps(ranking.why("a4")).sum() == pytest.approx(points["a4"] - 100)


def test_a_candidate_can_pass_the_end_of_a_frozen_scale():
    assert found_points(variant="monotone", guard="locked")[-1] > 100 > found_points(variant="monotone")[-1]


@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_there_are_no_points_if_no_criterion_varies(formula):
    analysis = analysis_of([[2, 5], [2, 5]], [[3, 6]], guard="anchored", **formula)
    document, comparison = json.loads(export(analysis, "json")), compare(analysis)
    assert [row["points"] for row in document["before"] + document["after"]] == [None] * 5
    assert points_of(comparison.after) == {}
    assert "Points" not in tables.points_table(comparison.after)
    assert margin_sentence(comparison.after.why()) == ""


def test_released_columns_keep_their_places():
    analysis = analysis_of(ORIGINALS, LATE)
    assert list(json.loads(export(analysis, "json"))["after"][0]) == ["name", "rank", "score", "scaled", "points"]
    sides = ["rank_before", "rank_after", "score_before", "score_after", "reversed"]
    released = ["alternative", "status", *sides, *(f"plain_{name}" for name in sides)]
    assert list(pd.read_csv(io.BytesIO(export(analysis, "csv"))))[:14] == [*released, "points_before", "points_after"]


def test_a_close_race_looks_close():
    frame = pd.DataFrame({"Speed": [10, 0], "Load": [0, 10]}, ["Ash", "Elm"])
    ranking = rank(Problem.from_frame(frame, weights=[51, 49]), Settings(variant="monotone", guard="none"))
    assert margin_sentence(ranking.why()) == "“Ash” leads “Elm” by 2.0 points, 51.0 to 49.0."


def test_points_as_text():
    assert points_texts([71.26, 68.14, -0.01]) == ["71.3", "68.1", "0.0"]
    assert points_texts([71.26, 71.29]) == ["71.26", "71.29"]
    assert [gap_text(gap) for gap in (-12.34, 0.0421, 1e-7)] == ["12.3 points", "0.042 points", "under 0.001 points"]


def test_what_it_would_take_leads_with_a_price():
    frame = pd.DataFrame({"Price": [1000, 1100, 1400], "RAM": [32, 30, 16]}, ["Ash", "Elm", "Oak"])
    problem = Problem.from_frame(frame, cost=["Price"], weights=[1, 3])
    sentence = to_win_sentence(rank(problem, Settings(variant="monotone")).why())
    assert sentence.startswith("“Elm” would come first with “Price” at ")
    assert "Having “RAM” at " in sentence


@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_a_pair_is_explained_in_the_points_of_both_rankings(formula):
    analysis = analysis_of(ORIGINALS, LATE, cost=["c1"], **formula)
    comparison, found = compare(analysis), explain(analysis, "a1", "a3", in_points=True)
    before, after = (points_of(side)["a1"] - points_of(side)["a3"] for side in (comparison.before, comparison.after))
    assert (found.gap_before, found.gap_after) == pytest.approx((before, after))
    assert found.parts.to_numpy().sum() == pytest.approx(after - before)


@pytest.mark.parametrize("guard", ["expanded", "locked"])
def test_a_proved_lead_holds_on_todays_scale_and_is_no_more_than_todays(guard):
    rows = [[9, 8, 4], [5, 6, 5], [2, 3, 9], [1, 1, 1]]
    analysis = analysis_of(rows, given=[3, 2, 1], variant="monotone", guard=guard)
    lead = prove(analysis).lead_in_points
    today = oracle.scores(rows, rows, "monotone", guard, given=[3, 2, 1])
    reference = rows + oracle.virtual_rows(rows, 8, ())
    worst, best = (
        sum(oracle.parts(row, reference, reference, [3 / 6, 2 / 6, 1 / 6], "monotone"))
        for row in ([1, 1, 1], [9, 8, 9])
    )
    leads = [today[0] - max(today[1:])]
    for newcomer in itertools.product((1, 2, 5, 9), (1, 3, 6, 8), (1, 4, 5, 9)):
        scores = oracle.scores([*rows, newcomer], rows, "monotone", guard, given=[3, 2, 1])
        leads.append(scores[0] - max(scores[1:4]))
    assert lead == pytest.approx(100 * min(leads) / (best - worst), rel=1e-3)
