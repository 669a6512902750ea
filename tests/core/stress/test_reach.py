"""How far the proof reaches, against searches through the plain loop."""

import json
from itertools import product

import numpy as np
import pytest

from core import StressOptions, example, stress_test
from core.cli import main
from core.decision import ranges_of
from core.stress import WhatIfRunner, withdrawals
from core.stress.reach import MAX_NEWCOMERS, WIDENINGS
from tests import oracle
from tests.core.stress.test_proof import COLUMNS, newcomers_for, random_case
from tests.support import FORMULAS, ROOT, VARIANTS, analysis_of, frame_of, label


def monotone_case(random, blend):
    """An analysis with this share of stated weights, and the originals' plain-loop scores beside any newcomers."""
    rows, criteria = random.integers(3, 6), random.integers(2, 4)
    values = np.stack([COLUMNS[random.integers(len(COLUMNS))](random, rows) for _ in range(criteria)], axis=1)
    cost = {j for j in range(criteria) if random.random() < 0.4}
    given = random.uniform(0.1, 1, criteria)
    bounds = {0: (values[:, 0].min(), values[:, 0].max() + 3)} if random.random() < 0.25 else {}
    guard, level = ("none", "expanded")[random.integers(2)], int(random.integers(2, 9))
    exponent, theta = (None, 0.3, 1)[random.integers(3)], (None, 0.5, 5)[random.integers(3)]
    analysis = analysis_of(
        values,
        cost=[f"c{j + 1}" for j in cost],
        bounds={f"c{j + 1}": pair for j, pair in bounds.items()},
        **({"given": given, "blend": blend} if blend else {}),
        variant="monotone",
        guard=guard,
        level=level,
        exponent=exponent,
        theta=theta,
    )
    virtual = oracle.virtual_rows(values.tolist(), level, cost, bounds) if guard == "expanded" else []

    def scores(newcomers):
        reference = [*values.tolist(), *newcomers.tolist(), *virtual]
        weights = blend * given / given.sum() + (1 - blend) * np.array(oracle.entropy_weights(reference, "monotone"))
        shape = weights.tolist(), "monotone", cost, exponent, theta
        return [sum(oracle.parts(row, reference, reference, *shape)) for row in values.tolist()]

    return analysis, scores


def beats_winner(analysis, scores, count):
    """Whether a descent finds `count` newcomers within the ranges that change the winner, aiming at each rival."""
    ranges, values = ranges_of(analysis.problem), analysis.problem.values
    before = scores(values[:0])
    ticks = np.concatenate([ranges.at(np.linspace(0, 1, 5)[:, None]), values])
    winner, *rivals = np.argsort(before)[::-1]
    for rival in rivals[:2]:
        group, least = np.tile(values[rival], (count, 1)), np.inf
        for moved, j in product((count, count // 2), range(values.shape[1])):
            for tick in set(ticks[:, j]):
                trial = group.copy()
                trial[:moved, j] = tick
                after = scores(trial)
                if oracle.leaders(after) != oracle.leaders(before):
                    return True
                if after[winner] - after[rival] < least:
                    group, least = trial, after[winner] - after[rival]
    return False


@pytest.mark.parametrize("blend", [0, 0.4, 1], ids=["entropy", "blend", "given"])
def test_no_group_of_newcomers_beats_a_proved_number_and_one_more_often_does(blend):
    random, beaten_by_one_more = np.random.default_rng(int(10 * blend)), []
    while len(beaten_by_one_more) < 10:
        analysis, scores = monotone_case(random, blend)
        count = stress_test(analysis).reach.newcomers
        if 1 < count < MAX_NEWCOMERS:
            assert not beats_winner(analysis, scores, count)
            beaten_by_one_more.append(beats_winner(analysis, scores, count + 1))
    # So the search has the strength to expose a bound that claims one too many.
    assert sum(beaten_by_one_more) >= 2


@pytest.mark.parametrize("entropy", [True, False], ids=["entropy", "given"])
@pytest.mark.parametrize("variant", VARIANTS)
def test_no_distant_newcomer_beats_a_proved_widening(variant, entropy):
    random, seen = np.random.default_rng([7, VARIANTS.index(variant), entropy]), set()
    for turn in range(12):
        analysis, widen, scores = random_case(random, variant, (2, 4)[turn % 2], entropy)
        reach = stress_test(analysis, StressOptions(widen=widen)).reach
        assert reach == stress_test(analysis).reach
        assert (reach.widen is None) == (reach.newcomers == 0)
        seen.add(reach.widen)
        if reach.widen is not None:
            winners = oracle.leaders(scores())
            for row in newcomers_for(random, analysis, reach.widen, 8):
                assert oracle.leaders(scores(row)[:-1]) == winners
    assert len(seen) > 1
    assert seen <= {None, *WIDENINGS}


@pytest.mark.parametrize("guard", ["none", "expanded"])
def test_the_withdrawal_is_the_best_loser_whose_leaving_changes_the_winner(guard):
    random, found = np.random.default_rng(5), 0
    for variant in VARIANTS * 30:
        values = random.uniform(1, 9, (random.integers(2, 7), 3))
        before = oracle.scores(values, values, variant, guard, 3, {0})
        winner, *losers = np.argsort(before)[::-1]
        expected = None
        for loser in losers:
            rest = np.delete(np.arange(len(values)), loser)
            if rest[np.argmax(oracle.scores(values[rest], values, variant, guard, 3, {0}))] != winner:
                expected = f"a{loser + 1}"
                break
        analysis = analysis_of(values, cost=["c1"], variant=variant, guard=guard, level=3)
        assert withdrawals.try_withdrawals(WhatIfRunner(analysis)).loser == expected
        found += expected is not None
    assert found


def test_among_many_losers_the_one_that_sets_a_range_is_tried():
    crowd = np.random.default_rng(0).uniform(1, 2, (3_000, 2))
    values = [[10, 6], [7, 10], *crowd, [1, -100]]
    test = stress_test(analysis_of(values, variant="monotone", weights="equal", guard="none"))
    assert (test.winners, test.reach.withdrawal) == (("a1",), "a3003")
    assert any("of the 3,002 losers are tried as a withdrawal" in notice for notice in test.notices)


@pytest.mark.parametrize("guard", ["limit", "anchored", "locked"])
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_a_frozen_guard_has_the_greatest_reach_under_any_method(formula, guard):
    assert stress_test(example("e_bikes").using(guard=guard, **formula)).reach == (2, 10, None)


def test_other_variants_are_proved_for_one_newcomer_and_other_methods_for_none():
    values = [[9, 9], [2, 1], [1, 2]]
    assert stress_test(analysis_of(values, variant="monotone")).reach == (2, 10, None)
    assert stress_test(analysis_of(values, variant="published")).reach.newcomers == 1
    assert stress_test(analysis_of(values, method="topsis")).reach == (None, 0, None)


def test_the_json_has_the_reach(tmp_path, capsys):
    frame_of([[9, 9], [2, 1], [1, 2]]).to_csv(tmp_path / "clear.csv")
    for arguments, reach in (
        ([tmp_path / "clear.csv", "--variant", "monotone"], {"widen": 2, "newcomers": 10, "withdrawal": None}),
        ([ROOT / "data" / "energy_storage.csv", "--guard", "none"], {"widen": None, "newcomers": 0}),
    ):
        main(["stress", *map(str, arguments), "--draws", "20", "--format", "json"])
        assert reach.items() <= json.loads(capsys.readouterr().out)["proof"]["reach"].items()
