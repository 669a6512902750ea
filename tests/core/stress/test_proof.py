from dataclasses import fields
from itertools import pairwise, product

import numpy as np
import pytest

from core import Settings, compare, example
from core.decision import ranges_of
from core.engine import Guard
from core.stress import WhatIfRunner, prove
from core.stress.proof.newcomer_model import NewcomerModel
from core.stress.proof.outcome import Effort
from core.stress.proof.prover import Prover
from core.stress.proof.range_bounds import RangeBounds
from tests import oracle
from tests.support import FORMULAS, VARIANTS, analysis_of, label

CASE = example()
#: Each criterion of a random matrix is one of these.
COLUMNS = (
    lambda random, rows: random.uniform(1, 9, rows),
    lambda random, rows: random.lognormal(3, 1.5, rows),
    lambda random, rows: random.permutation(rows) % 2 + 0.0,
    lambda random, rows: random.integers(2015, 2025, rows) + 0.0,
    lambda random, rows: random.normal(0, 4, rows).round(1),
    lambda random, rows: -random.uniform(1, 3, rows),
)


def random_case(random, variant, criteria, entropy):
    """An analysis, how far to widen it, and the same settings for the plain loop."""
    rows = random.integers(2, 7)
    values = np.stack([COLUMNS[random.integers(len(COLUMNS))](random, rows) for _ in range(criteria)], axis=1)
    cost = {j for j in range(criteria) if random.random() < 0.4 and (variant != "classic" or values[:, j].min() > 0)}
    bounds = {}
    for j, column in enumerate(values.T):
        if random.random() < 0.25 and np.ptp(column):
            low, high = column.min() + random.uniform(-2, 0.4) * np.ptp(column), column.max() + np.ptp(column)
            bounds[j] = (max(low, column.min() / 2) if variant == "classic" and j in cost else low), high
    given = None if entropy else random.uniform(0.05, 1, criteria).tolist()
    guard, level = ("none", "expanded")[random.integers(2)], int(random.integers(2, 12))
    exponent, theta = (None, 0.1, 0.5, 1)[random.integers(4)], (None, 0.5, 5)[random.integers(3)]
    analysis = analysis_of(
        values,
        cost=[f"c{j + 1}" for j in cost],
        given=given,
        bounds={f"c{j + 1}": pair for j, pair in bounds.items()},
        variant=variant,
        guard=guard,
        level=level,
        exponent=exponent,
        theta=theta,
    )

    def scores(*newcomer):
        present = [*values, *newcomer]
        return oracle.scores(present, values, variant, guard, level, cost, given, bounds, alpha=exponent, theta=theta)

    return analysis, (0, 0, 0.3, 2)[random.integers(4)], scores


def newcomers_for(random, analysis, widen, steps):
    """A grid with the originals' own values in it if there are two criteria, and some random rows."""
    ranges, values = ranges_of(analysis.problem, widen), analysis.problem.values
    ticks = np.concatenate([ranges.at(np.linspace(0, 1, steps)[:, None]), values])
    grid = list(product(*ticks.T)) if values.shape[1] == 2 else random.permuted(np.tile(ticks, (4, 1)), axis=0)
    return [*grid, *ranges.at(random.random((20, values.shape[1])))]


@pytest.mark.parametrize("entropy", [True, False], ids=["entropy", "given"])
@pytest.mark.parametrize("variant", VARIANTS)
def test_no_newcomer_in_the_plain_loop_beats_a_proved_bound(variant, entropy):
    random, seen = np.random.default_rng([VARIANTS.index(variant), entropy]), set()
    for turn in range(14):
        analysis, widen, scores = random_case(random, variant, (2, 4)[turn % 2], entropy)
        proof, names = prove(analysis, widen), analysis.problem.alternatives
        before = scores()
        afters = np.array([scores(row)[:-1] for row in newcomers_for(random, analysis, widen, 12)])
        for first, second, status, margin in proof.neighbours.itertuples(index=False):
            seen.add(status)
            if status == "safe" and not np.isnan(margin):
                assert 0 < margin <= (afters[:, names.index(first)] - afters[:, names.index(second)]).min()
        if proof.winner.status == "safe":
            assert all(oracle.leaders(after) == oracle.leaders(before) for after in afters)
        if proof.order.status == "safe":
            assert not any(oracle.reversals(before, after) for after in afters)
        for finding in (proof.winner, proof.order):
            if finding.status == "broken":
                row, ranges = finding.newcomer.to_numpy()[0], ranges_of(analysis.problem, widen)
                assert ((ranges.low <= row) & (row <= ranges.high)).all()
                first, second = (scores(row)[names.index(name)] for name in finding.pair)
                assert first - second == pytest.approx(finding.margin, rel=1e-4, abs=1e-6)
                assert oracle.reversals(before, scores(row)[:-1])
    assert {"safe", "broken"} <= seen


@pytest.mark.parametrize("variant", ["published", "monotone"])
def test_the_quick_bound_for_pairs_far_apart_is_sound(variant):
    values = np.random.default_rng(1).uniform(1, 9, (40, 2))
    runner = WhatIfRunner(analysis_of(values, cost=["c2"], variant=variant, guard="none"))
    prover = Prover(runner, Guard("none"))
    first, second = np.repeat(prover.order[0], 39), prover.order[1:]
    model = NewcomerModel(runner, Guard("none"), values.min(axis=0), values.max(axis=0))
    lower_bounds = RangeBounds(model).lower_bounds(first, second)
    for row in product(*np.linspace(values.min(axis=0), values.max(axis=0), 5).T):
        after = np.array(oracle.scores([*values, row], values, variant, cost={1}))
        assert (lower_bounds <= after[first] - after[second]).all()
    assert (lower_bounds > 0).mean() > 0.8
    assert prover.decide_winner(Effort(1)).least_found >= lower_bounds.min()


@pytest.mark.parametrize(
    ("settings", "gap", "winner", "order"),
    [
        ({"guard": "none"}, -2.4991, "broken", "broken"),
        ({"level": 2}, -0.5035, "broken", "broken"),
        ({"level": 3}, 0.1524, "safe", "broken"),
        ({"level": 8}, 1.3297, "safe", "broken"),
        ({"level": 13}, 2.0561, "safe", "broken"),
        ({"variant": "monotone", "guard": "none"}, 1.4132, "safe", "broken"),
        ({"variant": "monotone", "level": 8}, 2.3505, "safe", "broken"),
    ],
)
def test_the_worst_gaps_of_the_case_study(settings, gap, winner, order):
    proof = prove(CASE.using(**settings))
    assert (proof.winner.status, proof.order.status) == (winner, order)
    assert proof.today.winner.least_found == pytest.approx(gap, abs=2e-4)
    assert gap - 0.003 <= proof.winner.margin <= gap + 2e-4


@pytest.mark.parametrize(("guard", "gap"), [("none", 1.4132), ("expanded", 2.3505)])
def test_a_descent_through_the_plain_loop_finds_the_same_worst_gap_under_monotone(guard, gap):
    values = CASE.problem.values
    second, first = np.argsort(oracle.scores(values, values, "monotone", guard))[-2:]
    virtual = oracle.virtual_rows(values, 8, ()) if guard == "expanded" else []

    def gap_with(row):
        rows = [*values.tolist(), *virtual, row]
        weights = oracle.entropy_weights(rows, "monotone")
        return np.subtract(*(sum(oracle.parts(rows[i], rows, rows, weights, "monotone")) for i in (first, second)))

    row = values[first].tolist()
    for j in 2 * list(range(len(row))):
        within = [values[first, j], values[second, j], *np.linspace(values[:, j].min(), values[:, j].max(), 21)]
        row[j] = min(within, key=lambda value: gap_with([*row[:j], value, *row[j + 1 :]]))
    assert gap_with(row) == pytest.approx(gap, abs=0.003)


def test_the_smallest_safe_levels_of_the_case_study():
    proof = prove(CASE)
    assert (proof.safe_level("winner"), proof.safe_level("order")) == (3, 350)
    assert set(range(2, 21)) | {300} <= set(proof.levels["level"])
    values = CASE.problem.values
    today = oracle.scores(values, values, guard="expanded")
    for level in (3, 9, 10):
        same = not oracle.reversals(today, oracle.scores(values, values, guard="expanded", level=level))
        assert proof.alike(level) == (True, same)
    assert (prove(CASE.using(level=13)).neighbours["status"] == "broken").sum() == 2


def test_nearly_all_random_matrices_are_decided():
    random, statuses = np.random.default_rng(7), []
    for turn in range(100):
        analysis, widen, _ = random_case(random, ("published", "monotone")[turn % 2], random.integers(2, 7), turn % 5)
        today = prove(analysis, widen).today
        statuses.append("undecided" not in (today.winner.status, today.order.status))
    assert np.mean(statuses) >= 0.98


@pytest.mark.parametrize("guard", ["limit", "anchored"])
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_frozen_guards_are_safe_by_construction(formula, guard):
    analysis = example("e_bikes").using(guard=guard, **formula)
    proof, scores = prove(analysis), compare(analysis).before.table["score"]
    assert proof.winner.margin == pytest.approx(scores.iloc[0] - scores.iloc[1])
    assert proof.order.status == "safe"
    assert proof.order.margin == pytest.approx(min(a - b for a, b in pairwise(scores) if a - b > 1e-9))


@pytest.mark.parametrize(
    "settings", [{"method": "topsis"}, {"weights": "critic"}, {"weights": "entropy-minmax"}, {"blend": 0.5}], ids=label
)
def test_what_the_bound_does_not_cover_is_undecided(settings):
    proof = prove(analysis_of([[9, 9], [2, 1], [1, 2]], given=[1, 2], **settings))
    assert proof.winner.status == proof.order.status == "undecided"
    assert "cover" in proof.winner.reason
    assert proof.safe_level("winner") is None


@pytest.mark.parametrize("variant", ["monotone", "classic"])
def test_a_blend_is_bounded_as_the_plain_loop_weighs_it(variant):
    random, safe = np.random.default_rng(2), 0
    for blend in (0, 0.2, 0.5, 0.9):
        values, given = random.uniform(1, 9, (4, 2)), random.dirichlet((1, 1))
        analysis = analysis_of(values, given=given.tolist(), blend=blend, variant=variant, guard="none")
        afters = []
        for row in newcomers_for(random, analysis, 0, 15):
            mixed = blend * given + (1 - blend) * np.array(oracle.entropy_weights([*values, row], variant))
            afters.append(oracle.scores([*values, row], values, variant, given=mixed.tolist()))
        for first, second, status, margin in prove(analysis).neighbours.itertuples(index=False):
            least = min(after[int(first[1]) - 1] - after[int(second[1]) - 1] for after in afters)
            assert status == ("safe" if least > 0 else "broken")
            if status == "safe":
                safe += 1
                assert 0.7 * least - 0.01 <= margin <= least
    assert safe > 3


def test_a_new_setting_must_be_weighed_against_the_proof():
    """Decide in `core/stress/proof/coverage.py` what the new field does to the bound, and then list it here."""
    weighed = "method variant guard level weights exponent theta scale preference threshold blend"
    assert {field.name for field in fields(Settings)} == set(weighed.split())


def test_twins_tie_for_ever_and_other_ties_break():
    twins = prove(analysis_of([[9, 9], [9, 9], [1, 2]]))
    assert (twins.order.status, twins.order.margin > 0) == ("safe", True)
    mirrored = prove(analysis_of([[9, 1], [1, 9], [1, 1]]))
    assert mirrored.winner.status == "broken"
    assert mirrored.winner.comparison.reversal_counts["tie_broken"] == 1
    assert prove(analysis_of([[1, 2], [1, 2]])).order.margin is None


@pytest.mark.parametrize("constant", [-2, 0, 5])
@pytest.mark.parametrize("variant", ["published", "monotone", "classic"])
def test_a_criterion_on_which_only_the_newcomer_can_differ_is_covered(variant, constant):
    values = [[9, 4, constant], [2, 5, constant], [1, 3, constant]]
    proof = prove(analysis_of(values, variant=variant, guard="none", bounds={"c3": (-4, 10)}))
    rows = product((1, 2, 5, 9), (3, 4, 5), (-4, constant, constant + 1e-3, 7, 10))
    afters = np.array([oracle.scores([*values, row], values, variant) for row in rows])
    for first, second, status, margin in proof.neighbours.itertuples(index=False):
        least = (afters[:, int(first[1]) - 1] - afters[:, int(second[1]) - 1]).min()
        assert status == ("safe" if least > 0 else "broken")
        assert status == "broken" or 0 < margin <= least


def test_a_criterion_that_varies_in_its_last_digits_alone_is_not_covered():
    assert "“c2”" in prove(analysis_of([[9, 5], [2, 5 + 1e-13], [1, 5]], guard="none")).order.reason


def test_the_newcomer_of_a_large_matrix_is_confirmed_by_the_scores_of_a_fresh_comparison():
    analysis = analysis_of(np.random.default_rng(3).uniform(1, 9, (2_100, 3)), cost=["c2"])
    found = prove(analysis).order
    fresh = compare(analysis.adding(found.newcomer))
    assert found.comparison.after.order == fresh.after.order
    assert np.allclose(found.comparison.after.table["score"], fresh.after.table["score"], rtol=1e-11)


def test_a_newcomer_borrowed_from_another_level_breaks_only_what_the_bound_does():
    random = np.random.default_rng(5)
    for _ in range(3):
        analysis = analysis_of(random.uniform(1, 9, (6, 3)))
        proof = prove(analysis)
        for level, status in proof.levels[["level", "order"]].to_numpy()[::4]:
            assert status == prove(analysis.using(level=level)).order.status
