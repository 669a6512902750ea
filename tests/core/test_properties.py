"""What must hold for any matrix, under every formula."""

import numpy as np
import pytest

from core import Problem, Settings, SteadyrankError, compare, rank, with_preferences
from core.results import has_points
from tests.support import FORMULAS, GUARDS, analysis_of, column, frame_of, label

every_formula = pytest.mark.parametrize("formula", FORMULAS, ids=label)
#: The unscaled weighted sum adds up the values as they are, so its ranking depends on their units.
every_scaled_formula = pytest.mark.parametrize(
    "formula", [formula for formula in FORMULAS if formula.get("scale") != "none"], ids=label
)
every_guard = pytest.mark.parametrize("guard", GUARDS)
every_frozen_guard = pytest.mark.parametrize("guard", ["limit", "anchored", "locked"])


def matrices(count=8):
    """Smooth values and ratings in turn. The first criterion is positive, so that it can be a cost."""
    random = np.random.default_rng(7)
    for trial in range(count):
        shape = random.integers(3, 8), random.integers(2, 5)
        values = random.integers(1, 4, shape) * 1.0 if trial % 2 else random.uniform(0.1, 9, shape)
        values[:, 1] -= 2 * (trial % 3 == 0)
        yield random, values


def ranks(frame, **settings):
    return rank(Problem.from_frame(frame, cost="c1"), Settings(**settings)).table["rank"].to_dict()


@every_guard
@every_scaled_formula
def test_order_and_units_never_matter(formula, guard):
    for random, values in matrices():
        frame = frame_of(values)
        other = frame * 10.0 ** random.uniform(-9, 9, frame.shape[1])
        other = other.iloc[random.permutation(len(frame)), random.permutation(frame.shape[1])]
        assert ranks(other, guard=guard, **formula) == ranks(frame, guard=guard, **formula)


@every_guard
@every_formula
def test_duplicates_tie_and_the_dominated_never_lead(formula, guard):
    for random, values in matrices():
        worse = values[0] + random.choice([0, 0.5], values.shape[1]) * [1, *[-1] * (values.shape[1] - 1)]
        found = ranks(frame_of([values[0], worse, *values]), guard=guard, **formula)
        assert found["a1"] == found["a3"] <= found["a2"]


AWKWARD = {
    "zeros": [[0, 1], [2, 0], [0, 0]],
    "negatives": [[-1, -5], [-2, 3], [-9, 0]],
    "constant": [[4, 1], [4, 2], [4, 3]],
    "all zero": [[0, 0], [0, 0], [0, 0]],
    "huge": [[1e150, -3e150], [2e150, 1e150], [9e149, 1]],
    "tiny": [[1e-150, 3e-150], [2e-150, -1e-150], [9e-151, 0]],
    "both": [[1e150, 1e-150], [1e-150, 1e150], [1, 1]],
}


@every_guard
@every_formula
def test_no_result_is_nan_or_infinite(formula, guard):
    for name, values in AWKWARD.items():
        for weights in (
            {},
            {"given": [0, 1]},
            {"given": [0, 0]},
            {"given": [0, 1], "blend": 0.5},
            {"weights": "entropy-minmax"},
            {"weights": "equal" if guard == "limit" else "critic"},
        ):
            added = [np.multiply(values[1], 1.5)]
            ranking = compare(analysis_of(values, added, guard=guard, **formula, **weights)).after
            table = ranking.table if has_points(ranking) else ranking.table.drop(columns="points")
            tables = [table, ranking.criteria[["weight", "influence"]], ranking.normalised, ranking.entropies]
            assert all(np.isfinite(table.to_numpy(dtype=float)).all() for table in tables), (name, weights)


@every_formula
@pytest.mark.parametrize("scale", [1e-150, 1e150])
def test_extreme_units_give_the_same_ranking(formula, scale):
    frame = frame_of(next(matrices())[1])
    assert ranks(frame * scale, **formula) == ranks(frame, **formula)


@every_frozen_guard
@every_formula
def test_guaranteed_guards_never_reverse(formula, guard):
    plain_reversals = 0
    for random, values in matrices(24):
        far = np.abs(values[:2]) * random.choice([0.01, 3, 1e4], values[:2].shape) + 0.01
        added = [*far, values[0], values[0]]
        bounds = {"c1": (0.5, 5)} if random.random() < 0.3 else None
        analysis = analysis_of([*values, values[1]], added, cost=["c1"], bounds=bounds, guard=guard, **formula)
        comparison = compare(analysis.removing(*random.choice(analysis.problem.alternatives, random.integers(3))))
        assert comparison.reversals == ()
        assert (comparison.kendall_tau, comparison.winner_changed) == (1, False)
        plain_reversals += comparison.plain.reversal_count
    assert plain_reversals > 0


STATEMENTS = {
    "entropy-minmax": lambda analysis: analysis.using(weights="entropy-minmax"),
    "order": lambda analysis: with_preferences(analysis, order=[2, 1, 2]),
    "pairs": lambda analysis: with_preferences(analysis, pairs={("c1", "c2"): 3, ("c2", "c3"): 2, ("c3", "c1"): 1}),
    "blend": lambda analysis: with_preferences(analysis, weights=[5, 1, 3]).using(blend=0.6),
    "groups": lambda analysis: with_preferences(
        analysis, groups={"g": ["c1", "c3"], "h": ["c2"]}, group_weights={"g": 1, "h": 2}
    ),
    "must-have": lambda analysis: with_preferences(analysis, require={"c2": (2, None)}),
    "ideal": lambda analysis: with_preferences(analysis, ideal={"c3": (4, 6)}),
}


@pytest.mark.parametrize("statement", STATEMENTS)
@every_frozen_guard
@every_formula
def test_guaranteed_guards_never_reverse_whatever_is_stated(formula, guard, statement):
    random, plain_reversals = np.random.default_rng(11), 0
    for _ in range(6):
        values = random.uniform(1, 9, (12, 3))
        values[0, 1:], values[1, 1] = 5, 1
        added = [*(values[2:5] * random.choice([0.01, 3, 1e4], (3, 3))), values[0]]
        analysis = analysis_of(values, added, cost=["c1"], guard=guard, **formula)
        analysis = STATEMENTS[statement](analysis).removing("a1")
        if statement == "ideal" and (formula.get("variant") == "classic" or formula.get("scale") in ("sum", "ratio")):
            with pytest.raises(SteadyrankError, match=r"“c3”.* (1/x|min / x)"):
                compare(analysis)
            return
        comparison = compare(analysis)
        assert (comparison.reversals, comparison.winner_changed) == ((), False)
        plain_reversals += comparison.plain.reversal_count
    # With fixed weights, an unscaled sum depends on no other alternative, so it needs no guard.
    needs_no_guard = formula.get("scale") == "none" and statement in ("order", "pairs", "groups")
    assert (plain_reversals == 0) == needs_no_guard


@every_formula
def test_anchored_keeps_the_plain_baseline(formula):
    for _, values in matrices():
        frame = frame_of(values)
        assert ranks(frame, guard="anchored", **formula) == ranks(frame, guard="none", **formula)


@pytest.mark.parametrize("weights", ["entropy", "entropy-minmax", "equal", "critic", "given"])
@every_formula
def test_the_lock_keeps_the_expanded_scores_whoever_comes_or_goes(formula, weights):
    for random, values in matrices():
        far = np.abs(values[:2]) * random.choice([0.01, 3, 1e4], values[:2].shape) + 0.01
        stated = {"given": random.uniform(1, 9, values.shape[1]), "level": int(random.choice([2, 8, 300]))}
        bounds = {"c1": (0.5, 12)} if random.random() < 0.3 else None
        analysis = analysis_of(values, far, cost=["c1"], bounds=bounds, weights=weights, **stated, **formula)
        announced, locked = compare(analysis).before, compare(analysis.removing("a1").using(guard="locked"))
        assert locked.before.table.equals(announced.table)
        stay = analysis.problem.alternatives[1:]
        assert column(locked.after, "score", stay) == pytest.approx(column(announced, "score", stay), rel=1e-11)
        assert locked.reversals == ()


@every_formula
def test_expanded_converges_to_the_limit(formula):
    frame = frame_of(np.random.default_rng(3).uniform(1, 9, (6, 3)))

    def scaled(**guard):
        return column(rank(Problem.from_frame(frame, cost="c1"), Settings(**formula, **guard)), "scaled", frame.index)

    errors = [np.abs(scaled(level=level) - scaled(guard="limit")).max() for level in (100, 3_000, 100_000)]
    assert errors[0] > errors[1] > errors[2]
    assert errors[2] < 5e-4


@every_formula
def test_the_limit_with_stated_bounds_depends_on_no_alternative(formula):
    bounds = {"c1": (1, 10), "c2": (0, 50)}
    first, second = (
        compare(analysis_of([[3, 20], other], cost=["c1"], bounds=bounds, guard="limit", **formula)).before
        for other in ([9, 1], [2, 70])
    )
    assert first.table.loc["a1", "score"] == pytest.approx(second.table.loc["a1", "score"], rel=1e-13)


@every_frozen_guard
@every_formula
def test_against_fixed_rows_a_better_value_never_lowers_a_score(formula, guard):
    steps = np.geomspace(0.01, 200, 60)
    for _, values in matrices(4):
        for j, sign in ((0, -1), (1, 1)):
            added = np.tile(values[0], (len(steps), 1))
            added[:, j] = steps if j == 0 else steps - 20
            ranking = compare(analysis_of(values, added, cost=["c1"], guard=guard, **formula)).after
            scores = column(ranking, "score", [f"new{i + 1}" for i in range(len(steps))])
            assert (sign * np.diff(scores) >= -1e-12).all()
