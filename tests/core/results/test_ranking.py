import math
import statistics
from decimal import Decimal, getcontext

import numpy as np
import pytest

from core import Settings, SteadyrankError, compare, example, rank
from tests import oracle
from tests.support import VARIANTS, analysis_of, column, frame_of


@pytest.mark.parametrize("guard", ["none", "expanded", "anchored", "locked"])
@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("seed", range(6))
def test_scores_agree_with_plain_loops(variant, guard, seed):
    random = np.random.default_rng(seed)
    values, added = random.uniform(0.5, 9, (random.integers(3, 8), 4)), random.uniform(0.1, 14, (2, 4))
    values[:, 2] -= 5 * (seed % 2)
    values[:, 3] = values[:, 3].round()
    level = int(random.choice([2, 7, 55]))
    given = [3, 1, 0, 2] if seed == 2 else None
    shape = {"alpha": 0.7, "theta": 1.6} if seed == 3 else {}
    stated = {0: (0.2, 20), 1: (1, 6)} if seed > 3 else {}
    analysis = analysis_of(
        values,
        added,
        cost=["c2"],
        given=given,
        bounds={f"c{j + 1}": pair for j, pair in stated.items()},
        variant=variant,
        guard=guard,
        level=level,
        exponent=shape.get("alpha"),
        theta=shape.get("theta"),
    )
    comparison = compare(analysis.removing("a1"))
    names = analysis.problem.alternatives
    for ranking, present, order in (
        (comparison.before, values, names),
        (comparison.after, [*values[1:], *added], [*names[1:], "new1", "new2"]),
    ):
        expected = oracle.scores(present, values, variant, guard, level, {1}, given, stated, **shape)
        assert column(ranking, "score", order) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_intermediate_table(variant):
    values = [[4.0, 10, 3], [2, 30, 5], [7, 20, 4]]
    ranking = rank(frame_of(values), Settings(variant=variant, level=3))
    reference = values + oracle.virtual_rows(values, 3, ())
    weights = oracle.entropy_weights(reference, variant)
    parts = [oracle.parts(row, reference, reference, weights, variant) for row in values]
    names = ["a1", "a2", "a3"]
    assert ranking.reference.to_numpy() == pytest.approx(np.array(reference))
    entropies = [oracle.entropy(values, variant) for values in zip(*reference, strict=True)]
    assert ranking.entropies["entropy"].tolist() == pytest.approx(entropies)
    assert ranking.criteria["weight"].tolist() == pytest.approx(weights)
    assert ranking.contributions.loc[names].to_numpy() == pytest.approx(np.array(parts))
    spreads = [statistics.pstdev(part) for part in zip(*parts, strict=True)]
    assert ranking.criteria["influence"].tolist() == pytest.approx([spread / sum(spreads) for spread in spreads])
    duel = oracle.parts(values[0], [values[1]], reference, weights, variant)
    assert ranking.dominance().loc["a1", "a2"] == pytest.approx(sum(duel))
    assert ranking.dominance("c2").loc["a1", "a2"] == pytest.approx(duel[1])
    assert ranking.dominance().sum(axis=1).tolist() == pytest.approx(ranking.table["score"].tolist())
    first = {"appendix": 4 / 7, "monotone": 2 / 5}.get(variant, 4 / 26.5)
    assert ranking.normalised.loc["a1", "c1"] == pytest.approx(first)


def test_virtual_rows_run_from_worst_to_best_and_are_not_rebuilt():
    comparison = compare(analysis_of([[1, 10], [3, 30]], [[99, 99]], cost=["c2"], level=3))
    assert comparison.after.reference.iloc[3:].to_numpy().tolist() == [[1, 30], [2, 20], [3, 10]]


def test_ties_share_a_rank():
    ranking = rank(frame_of([[5, 5], [3, 3], [3, 3], [1, 1]]))
    assert ranking.table["rank"].tolist() == [1, 2, 2, 4]
    assert ranking.table["scaled"].iloc[[0, -1]].tolist() == [1, 0]


def test_scores_that_differ_by_rounding_alone_tie():
    values = [[0.1, 0.2, 0.7], [0.7, 0.1, 0.2], [0.2, 0.7, 0.1]]
    assert rank(frame_of(values)).table["rank"].tolist() == [1, 1, 1]


def test_near_constant_columns_get_exact_entropy_weights():
    getcontext().prec = 60
    values = np.array([[1000000.01, 1000000.02], [1000000.09, 1000000.03], [1000000.04, 1000000.05]])
    spreads = []
    for cells in values.T:
        shares = [Decimal(cell) / sum(map(Decimal, cells)) for cell in cells]
        spreads.append(1 + sum(share * share.ln() for share in shares) / Decimal(3).ln())
    weights = rank(frame_of(values), Settings(guard="none")).criteria["weight"]
    assert weights.tolist() == pytest.approx([float(spread / sum(spreads)) for spread in spreads], rel=1e-7)


@pytest.mark.parametrize(
    ("values", "options", "words"),
    [
        ([[1, 5], [2, 5]], {}, "all have the same value there: “c2”"),
        ([[1, -5], [2, 5]], {}, "Shifted to start at 0"),
        ([[1, 4], [2, 5]], {"given": [1, 0]}, "with weight 0: “c2”"),
        ([[1, 4], [2, 5]], {"given": [1, 2]}, "weights that came with the matrix are used"),
        ([[1, 5], [1, 5]], {}, "they all tie"),
        ([[1, 4], [2, 5]], {"given": [0, 0]}, "they all tie"),
        ([[1, 4], [2, 5]], {"guard": "limit"}, "depend on each criterion's bounds alone"),
        ([[1, 4], [2, 5]], {"bounds": {"c1": (0, 1.5)}}, "outside the stated bounds"),
    ],
)
def test_edges_come_with_a_notice(values, options, words):
    assert words in " ".join(compare(analysis_of(values, **options)).notices)


def test_classic_refuses_a_cost_of_zero_by_its_cell():
    with pytest.raises(SteadyrankError, match=r"“c2”, “a2” is 0.*published, appendix and monotone accept it"):
        compare(analysis_of([[1, 4], [2, 0]], cost=["c2"], variant="classic"))


def test_the_limit_in_closed_form():
    low, high, alpha = np.array([1.0, 2]), np.array([4.0, 10]), 0.88
    rows = [[1, 10], [4, 2], [7, 0.5]]
    ranking = compare(analysis_of(rows[:2], rows[2:], guard="limit")).after

    def primitive(x):
        return x * x * (2 * math.log(x) - 1) / 4

    mean = (low + high) / 2
    spread = [
        (primitive(b) - primitive(a)) / (b - a) / m - math.log(m) for a, b, m in zip(low, high, mean, strict=True)
    ]
    r = np.array(spread) / max(spread)

    def p(z):
        return np.maximum(z, 0) ** (alpha + 1) / ((alpha + 1) * (high - low))

    expected = [
        sum((r / mean) ** alpha * (p(a - low) - p(a - high)) - (2.25 / r / mean) ** alpha * (p(high - a) - p(low - a)))
        for a in np.array(rows)
    ]
    assert column(ranking, "score", ["a1", "a2", "new1"]) == pytest.approx(expected, rel=1e-12)


def test_a_table_of_size_n_squared_is_built_only_on_request():
    ranking = rank(frame_of(np.random.default_rng(0).random((9_000, 2))))
    assert ranking.dominance(top=5).shape == (5, 5)
    with pytest.raises(SteadyrankError, match="top alternatives only"):
        ranking.dominance()


def test_results_cannot_be_changed_from_outside():
    comparison = compare(example())
    table = comparison.table
    table.iloc[0, 1] = 99
    assert comparison.table.iloc[0, 1] == 1
    with pytest.raises(ValueError, match="read-only"):
        comparison.analysis.problem.values[0, 0] = 5
