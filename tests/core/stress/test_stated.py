"""The stress test on ideals, must-haves and uncertain cells."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core import Settings, StressOptions, compare, stress_test
from core.decision import (
    Criterion,
    Decision,
    Table,
    ValueRange,
    column_of,
    newcomer_ranges,
    prepare,
    ranges_of,
    with_random_candidates,
)
from core.stress import first_place_share, prove
from core.stress.newcomers import newcomer_frame
from core.writing import spoiler_table
from tests import oracle


def table_of(rows, stem="a"):
    names = tuple(f"{stem}{i + 1}" for i in range(len(rows)))
    cells = [[cell if isinstance(cell, ValueRange) else float(cell) for cell in row] for row in rows]
    return Table(names, names, {f"c{j}": column_of(column) for j, column in enumerate(zip(*cells, strict=True))})


def prepared(rows, *criteria, added=(), **settings):
    criteria = criteria or [{} for _ in rows[0]]
    described = tuple(Criterion(**{"key": f"c{j}", "name": f"c{j}", **one}) for j, one in enumerate(criteria))
    return prepare(Decision(described, table_of(rows), table_of(added, "new"), Settings(**settings)))


PONDS = prepared(
    [[6.1, 900, 5], [7.9, 1200, 7], [8.6, 700, 6], [7.1, 1500, 4]],
    {"name": "pH", "ideal": (7, 7), "require": (4, 8.7)},
    {"name": "Price", "direction": "cost", "require": (None, 1600), "lower": 0, "upper": 5000},
    {"name": "Depth", "require": (4, None)},
    guard="none",
)
UNCERTAIN = prepared([[ValueRange(4, 8)], [5]])


@pytest.mark.parametrize("widen", [0, 1, 5])
def test_every_newcomer_offered_meets_the_must_haves_in_the_users_own_values(widen):
    test = stress_test(PONDS, StressOptions(widen=widen, draws=20))
    offered = [test.proof.gravest.newcomer, test.spoiler.frame]
    for frame in offered:
        ph, price, depth = frame.iloc[0]
        assert 4 <= ph <= 8.7
        assert price <= 1600
        assert depth >= 4
        assert compare(PONDS.adding(frame)).reversal_count
    assert spoiler_table(test.spoiler).loc["pH", "Nearest original"] in (6.1, 7.9, 8.6, 7.1)


def test_a_newcomer_between_two_originals_counts_though_it_is_nearer_to_the_ideal_than_any():
    rows, shape = [[2018, 3.5], [2018, -0.8], [2020, 2]], {"variant": "monotone", "guard": "none"}
    analysis = prepared(rows, {"ideal": (2018.7, 2018.7)}, {}, exponent=0.01, **shape)
    ranges = newcomer_ranges(analysis.problem, 0)
    assert (ranges.low.tolist(), ranges.high.tolist()) == ([0, -0.8], [1.3, 3.5])
    assert newcomer_ranges(analysis.problem, 1).high[0] == 3.3

    year, size = prove(analysis).order.newcomer.iloc[0]
    ranked = [[abs(year - 2018.7), size] for year, size in [*rows, (year, size)]]
    before, after = (oracle.scores(part, ranked[:3], cost={0}, alpha=0.01, **shape) for part in (ranked[:3], ranked))
    assert 2018 <= year <= 2020
    assert oracle.reversals(before, after[:3])


@pytest.mark.parametrize("first", [{"ideal": (5, 5)}, {"direction": "cost", "lower": 0}], ids=["ideal", "bound"])
def test_a_cost_that_can_approach_zero_is_never_safe_where_it_is_inverted(first):
    proof = prove(prepared([[4, 9], [8, 1]], first, {}, variant="classic", guard="none", weights="equal"))
    assert proof.winner.status == proof.order.status == "undecided"
    assert "“c0”" in proof.winner.reason


def test_a_distance_that_only_the_other_side_of_the_ideal_allows_is_stated_there():
    assert newcomer_frame(PONDS, "x", np.array([1.5, 800, 5])).loc["x"].tolist() == [8.5, 800, 5]
    assert newcomer_frame(PONDS, "x", np.array([2.5, 800, 5]), widen=5).loc["x"].tolist() == [4.5, 800, 5]
    assert ranges_of(PONDS.problem, 5).high[:2].tolist() == [3, 1600]
    assert max(row.values[1] for row in with_random_candidates(PONDS, 30, 0).candidates) <= 1600


@pytest.mark.parametrize(
    ("spread", "share"), [(ValueRange(4, 8), 3 / 4), (ValueRange(4, 8, 8), 15 / 16), (ValueRange(4, 8, 4), 9 / 16)]
)
def test_a_cell_is_drawn_evenly_or_from_its_triangle(spread, share):
    analysis = prepared([[spread], [5]])
    test = stress_test(analysis)
    assert first_place_share(analysis) == test.acceptability.loc["a1", 1] == pytest.approx(share, abs=0.04)
    assert "each uncertain cell drawn within its range" in " ".join(test.verdict)


@pytest.mark.parametrize("guard", ["none", "expanded", "anchored"])
def test_the_final_winners_share_agrees_with_plain_loops(guard):
    rows, added = [[ValueRange(4, 9), 3], [6, ValueRange(1, 6, 2)], [2, 5], [1, 1]], [[ValueRange(3, 9), 3.6]]
    analysis = prepared(rows, added=added, guard=guard, variant="monotone").removing("a4")
    winner = ["a1", "a2", "a3", "new1"].index(compare(analysis).after.order[0])
    random, firsts = np.random.default_rng(0), []
    for _ in range(1_200):
        originals = [[random.uniform(4, 9), 3], [6, random.triangular(1, 2, 6)], [2, 5], [1, 1]]
        present = [*originals[:3], [random.uniform(3, 9), 3.6]]
        firsts.append(winner in oracle.leaders(oracle.scores(present, originals, "monotone", guard)))
    assert first_place_share(analysis) == pytest.approx(np.mean(firsts), abs=0.06)


def test_certain_cells_have_no_share_and_a_range_that_cannot_matter_has_all():
    assert first_place_share(prepared([[1], [2]])) is None
    far_ahead = [[ValueRange(500, 600), 500], *np.random.default_rng(0).uniform(1, 9, (60, 2)).tolist()]
    assert first_place_share(prepared(far_ahead)) == 1
    assert first_place_share(prepared(far_ahead).adding(pd.DataFrame({"c0": [1], "c1": [1]}, ["x"]))) == 1
    assert first_place_share(replace(UNCERTAIN, removed=("a2",))) is None
