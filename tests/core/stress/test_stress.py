from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from core import StressOptions, compare, example, stress_test
from core.stress.risk import draw_newcomers
from core.stress.what_if import WhatIfRunner
from tests import oracle
from tests.support import FORMULAS, GUARDS, analysis_of, label

PLAIN = example().using(guard="none")


def test_a_spoiler_overturns_the_case_study_with_no_guard():
    spoiler, values = stress_test(PLAIN).spoiler, PLAIN.problem.values
    row = spoiler.frame.to_numpy()[0]
    assert ((values.min(axis=0) <= row) & (row <= values.max(axis=0))).all()
    assert oracle.leaders(oracle.scores(values, values)) == {7}
    assert oracle.leaders(oracle.scores([*values, row], values)) == {PLAIN.problem.alternatives.index(spoiler.second)}
    assert (row != PLAIN.problem.to_frame().loc[spoiler.resembles]).sum() <= 3


def test_a_spoiler_for_a_chosen_pair():
    pair = ("Flywheel", "Compressed air")
    spoiler = stress_test(example(), StressOptions(pair=pair)).spoiler
    comparison = compare(spoiler.analysis)
    assert set(pair) in [set(reversal[:2]) for reversal in comparison.reversals]
    assert "Spoiler" not in comparison.after.winners


def test_none_found_is_not_none_exists():
    test = stress_test(analysis_of([[9, 9], [2, 1], [1, 2]], method="topsis"))
    assert test.spoiler is None
    assert "the search can miss one" in test.spoiler_summary


@pytest.mark.parametrize("variant", ["published", "classic"])
def test_risk_agrees_with_plain_loops_over_the_same_draws(variant):
    values = np.random.default_rng(4).uniform(1, 9, (5, 3))
    analysis = analysis_of(values, cost=["c2"], variant=variant, level=4)
    options = StressOptions(draws=60, newcomers=2, widen=0.5, seed=3)
    draws, risk = draw_newcomers(WhatIfRunner(analysis, widen=0.5), options), stress_test(analysis, options).risk
    assert (draws > values.max(axis=0)).any()
    for guard, level in (("none", 0), ("expanded", 4), ("expanded", 50), ("anchored", 0)):
        before = oracle.scores(values, values, variant, guard, level, {1})
        fields = [oracle.scores([*values, *rows], values, variant, guard, level, {1}) for rows in draws]
        afters = [scores[:5] for scores in fields]
        row = risk.table[(risk.table["guard"] == guard) & (risk.table["level"].fillna(0) == level)].iloc[0]
        assert row["reversal"] == pytest.approx(np.mean([bool(oracle.reversals(before, after)) for after in afters]))
        assert row["winner"] == pytest.approx(np.mean([oracle.leaders(before) != oracle.leaders(a) for a in afters]))
        assert 0 < row["newcomer_first"] == pytest.approx(np.mean([max(oracle.leaders(f)) >= 5 for f in fields]))
        if level == 4:
            first, second, share, _ = risk.fragile_pairs.iloc[0]
            pair = tuple(sorted(int(name[1:]) - 1 for name in (first, second)))
            assert share == pytest.approx(np.mean([pair in oracle.reversals(before, after) for after in afters]))
            assert share > 0


def test_the_advice_is_the_smallest_level_that_meets_the_target():
    risk = stress_test(example()).risk
    meeting = risk.table.query("guard == 'expanded' and reversal_high <= 0.05")
    assert risk.recommended_level == meeting["level"].min()
    assert stress_test(example(), StressOptions(target=0)).risk.recommended_guard == "anchored"


@pytest.mark.parametrize("formula", [{}, {"variant": "monotone"}, {"method": "topsis"}, {"method": "vikor"}], ids=label)
@pytest.mark.parametrize("key", ["energy_storage", "e_bikes"])
def test_the_winner_changes_just_outside_each_weight_range(key, formula):
    analysis = example(key).using(**formula)
    ranges, winners, edges = stress_test(analysis).weight_ranges, compare(analysis).before.winners, 0

    def winners_at(criterion, weight):
        weights = ranges["weight"] * (1 - weight) / (1 - ranges.loc[criterion, "weight"])
        weights[criterion] = weight
        problem = replace(analysis.problem, weights=tuple(weights))
        return compare(replace(analysis, problem=problem).using(weights="given")).before.winners

    for criterion, row in ranges.iterrows():
        for edge, outwards, usurper in ((row["low"], -1, row["below"]), (row["high"], 1, row["above"])):
            if usurper:
                step = outwards * 1e-5 * min(edge, 1 - edge)
                assert winners_at(criterion, edge - step) == winners
                assert winners_at(criterion, edge + step) != winners
                edges += 1
    assert edges


def test_the_standard_checks_agree_with_plain_loops():
    random, outcomes = np.random.default_rng(5), set()
    for _ in range(25):
        values = random.uniform(1, 9, (4, 3)).tolist()
        checks = {check.name: check for check in stress_test(analysis_of(values, guard="none")).checks}
        whole = oracle.scores(values, values)
        duels = {
            (i, j): oracle.relation(*oracle.scores([values[i], values[j]], values))
            for i, j in combinations(range(4), 2)
        }
        worst = np.min(values, axis=0)
        worsened = (
            [*values[:i], np.add(values[i], share * (worst - values[i])), *values[i + 1 :]]
            for i in set(range(4)) - oracle.leaders(whole)
            for share in (0.1, 0.25, 0.5, 1)
        )
        failed = {
            "removal": any(
                oracle.reversals(whole[:i] + whole[i + 1 :], oracle.scores(values[:i] + values[i + 1 :], values))
                for i in range(4)
            ),
            "cloning": any(oracle.reversals(whole, oracle.scores([*values, row], values)) for row in values),
            "worsening": any(oracle.leaders(oracle.scores(rows, values)) != oracle.leaders(whole) for rows in worsened),
            "transitivity": any(duels[i, j] == duels[j, k] != duels[i, k] for i, j, k in combinations(range(4), 3)),
            "recomposition": any(duel != oracle.relation(whole[i], whole[j]) for (i, j), duel in duels.items()),
        }
        assert {name: not check.passed for name, check in checks.items()} == failed
        for name in ("removal", "cloning", "worsening", "recomposition"):
            assert checks[name].passed or compare(checks[name].example).reversals
        outcomes |= set(failed.items())
    assert len(outcomes) == 10


def test_without_noise_each_alternative_keeps_its_rank():
    test = stress_test(example(), StressOptions(weight_noise=0, value_noise=0, draws=20))
    assert test.acceptability.to_numpy().tolist() == np.eye(10).tolist()
    noisy = stress_test(example()).acceptability
    assert noisy.sum(axis=1).tolist() == pytest.approx([1] * 10)
    assert noisy.to_numpy().trace() < 10


def test_winners_by_variant_and_loss_factor():
    values, names = PLAIN.problem.values, PLAIN.problem.alternatives
    table = stress_test(PLAIN).variants
    for variant in table.index:
        for theta in (0.5, 5.0):
            assert table.loc[variant, theta] == names[np.argmax(oracle.scores(values, values, variant, theta=theta))]


@pytest.mark.parametrize("guard", GUARDS)
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_every_formula_and_guard_gets_a_verdict(formula, guard):
    test = stress_test(example("e_bikes").using(guard=guard, **formula), StressOptions(draws=30))
    assert len(test.verdict) >= 4
    assert "nan" not in " ".join(test.verdict).split()
    if guard in ("limit", "anchored"):
        assert test.spoiler is None
        assert all(check.passed for check in test.checks)


def test_a_seed_repeats_and_a_large_matrix_says_what_it_watches():
    analysis = analysis_of(np.random.default_rng(6).random((400, 3)))
    first, second = (stress_test(analysis, StressOptions(draws=50, seed=9)) for _ in range(2))
    assert first.verdict == second.verdict
    assert "top 30 of 400" in first.notices[0]
