"""The figures of Jiang, Zhang, Yan and Fang, and of Gomes and Rangel."""

import pytest

from core import Analysis, Problem, Settings, compare, compare_levels, example, rank, read_matrix
from tests.support import column

R1 = [8, 1, 4, 6, 7, 2, 3, 5, 10, 9]
R3 = [8, 1, 4, 6, 7, 2, 5, 3, 10, 9]
R4 = [1, 8, 4, 6, 7, 2, 5, 3, 10, 9]
SENSITIVITY = {6: (R1, R3), 7: (R1, R3), 8: (R1, R1), 9: (R1, R1), 10: ([8, 1, 4, 6, 7, 3, 2, 5, 10, 9], R1)}


def orders(comparison):
    """The originals before and after, by the paper's numbers."""
    names = comparison.analysis.problem.alternatives
    return tuple(
        [names.index(name) + 1 for name in ranking.order if name in names]
        for ranking in (comparison.before, comparison.after)
    )


def test_case_study_r1_to_r4():
    comparison = compare(example())
    assert orders(comparison) == (R1, R1)
    assert orders(comparison.plain) == (R3, R4)
    assert not comparison.winner_changed
    assert comparison.plain.winner_changed
    assert comparison.plain.reversals == (("Lithium iron phosphate battery", "Pumped storage", "swapped"),)


def test_case_study_sensitivity_table():
    found = compare_levels(example(), SENSITIVITY)
    assert {level: orders(comparison) for level, comparison in found.items()} == SENSITIVITY


def test_case_study_scores():
    scores = column(compare(example()).before, "score", ["Pumped storage", "Lithium iron phosphate battery"])
    assert scores == pytest.approx([-8.996212, -5.455338], abs=5e-7)


@pytest.mark.parametrize("guard", [{"guard": "limit"}, {"level": 1_000}, {"level": 100_000}])
def test_case_study_in_the_limit(guard):
    assert orders(compare(example().using(**guard)))[0] == [8, 1, 4, 6, 3, 7, 2, 5, 10, 9]


def test_small_example():
    comparison = compare(example("small_example"))
    assert orders(comparison.plain) == ([1, 2, 3], [2, 1, 3])
    assert comparison.before.order == ("a1", "a2", "a3")
    assert comparison.after.order == ("a4", "a1", "a2", "a3")


@pytest.mark.parametrize(
    ("variant", "case_study", "small"),
    [("published", 12, 3), ("appendix", 1, 3), ("classic", 4, 4), ("monotone", 0, 1)],
)
def test_how_many_of_the_papers_rankings_each_variant_gives(variant, case_study, small):
    analysis = example().using(variant=variant)
    found = [*(orders(c) for c in compare_levels(analysis, SENSITIVITY).values()), orders(compare(analysis).plain)]
    expected = [*SENSITIVITY.values(), (R3, R4)]
    assert sum(a == b for pair in zip(found, expected, strict=True) for a, b in zip(*pair, strict=True)) == case_study

    comparison = compare(example("small_example").using(variant=variant))
    before, after = orders(comparison.plain)
    hits = [before == [1, 2, 3], after == [2, 1, 3], comparison.before.order == ("a1", "a2", "a3")]
    assert sum([*hits, comparison.after.order == ("a4", "a1", "a2", "a3")]) == small


def test_gomes_and_rangel(shared):
    frame = read_matrix(shared / "reference" / "todim_gomes_rangel_2009.csv").problem.to_frame()
    problem = Problem.from_frame(frame, weights=[0.25, 0.15, 0.1, 0.2, 0.05, 0.1, 0.05, 0.1])
    scaled = column(rank(problem, Settings(variant="classic", guard="none")), "scaled", frame.index)
    expected = ".6916 .3862 .3992 .6210 1 .2860 0 .4407 .0202 .2127 .8576 .1073 .7188 .9372 .6733"
    assert scaled == pytest.approx([float(value) for value in expected.split()], abs=1e-4)


def test_belton_and_gear():
    comparison = compare(example("belton_gear"))
    assert column(comparison.before, "score", "ABC") == pytest.approx([0.451, 0.470, 0.079], abs=5e-4)
    after = column(comparison.after, "score", [*"ABC", "Copy of B"])
    assert after == pytest.approx([0.365, 0.289, 0.057, 0.289], abs=5e-4)


def test_garcia_cascales_and_lamata():
    assert orders(compare(example("garcia_cascales_lamata"))) == ([2, 3, 1], [1, 3, 2])


@pytest.mark.parametrize(("variant", "winner"), [("published", "a2"), ("classic", "a2"), ("monotone", "a1")])
def test_the_weight_paradox(variant, winner):
    problem = Problem(("a1", "a2"), ("c1", "c2"), [[2, 1], [1, 2]], weights=(0.9, 0.1))
    ranking = compare(Analysis(problem, Settings(variant=variant, guard="none"))).before
    assert ranking.winners == (winner,)
    assert ("would put “a1” first" in (ranking.paradox or "")) == (winner == "a2")
