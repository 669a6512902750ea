import numpy as np
import pytest
from scipy.stats import kendalltau

from core import SteadyrankError, compare, example, explain
from core.engine import in_reversal, top_reversals
from core.writing import tau_text
from tests import oracle
from tests.support import FORMULAS, GUARDS, analysis_of, column, label


def test_reversed_pairs_follow_definition_1():
    random, kinds = np.random.default_rng(1), set()
    for _ in range(60):
        values, added = random.integers(1, 4, (7, 2)), random.integers(1, 6, (2, 2))
        analysis = analysis_of(values, added, guard="none", weights="equal").removing("a7")
        before = oracle.scores(values, values, given=[1, 1])[:6]
        after = oracle.scores([*values[:6], *added], values, given=[1, 1])[:6]
        expected = {
            frozenset((f"a{i + 1}", f"a{j + 1}")): kind for (i, j), kind in oracle.reversals(before, after).items()
        }
        comparison = compare(analysis)
        assert {frozenset(pair): kind for *pair, kind in comparison.reversals} == expected
        assert comparison.reversal_count == len(expected)
        assert set(comparison.table.query("reversed").index) == set().union(*expected)
        assert comparison.winner_changed == (oracle.leaders(before) != oracle.leaders(after))
        assert comparison.kendall_tau == pytest.approx(kendalltau(np.round(before, 9), np.round(after, 9))[0])
        kinds |= set(expected.values())
    assert kinds == {"swapped", "tie_formed", "tie_broken"}


def test_thousands_of_alternatives_count_every_pair_and_list_the_top():
    random = np.random.default_rng(2)
    analysis = analysis_of(random.random((2_000, 3)), random.random((40, 3)) * [30, 1, 1])
    comparison = compare(analysis)
    was, now = (column(side, "rank", comparison.before.order) for side in (comparison.before, comparison.after))
    flipped = np.argwhere(np.triu(np.sign(was[:, None] - was) != np.sign(now[:, None] - now)))
    assert comparison.reversal_count == len(flipped) > 1_000
    order = comparison.before.order
    assert [pair[:2] for pair in comparison.reversals] == [(order[i], order[j]) for i, j in flipped[:1_000]]
    assert "nearest the top are listed" in comparison.notices[-1]


def test_a_newcomer_that_wins_on_merit_is_no_reversal():
    comparison = compare(analysis_of([[3, 3], [1, 1]], [[9, 9]]))
    assert (comparison.after.winners, comparison.winner_changed) == (("new1",), False)
    assert comparison.table["status"].to_dict() == {"a1": "original", "a2": "original", "new1": "added"}


def test_all_but_one_original_can_be_removed():
    comparison = compare(analysis_of([[3, 1], [1, 2], [2, 2]], guard="none").removing("a1", "a2"))
    assert (comparison.after.order, comparison.reversal_count) == (("a3",), 0)


@pytest.mark.parametrize("guard", GUARDS)
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_an_explanation_sums_to_the_change(formula, guard):
    analysis = example("e_bikes").using(guard=guard, weights="entropy", **formula).removing("Fictional Bargain")
    pair, comparison = analysis.problem.alternatives[:2], compare(analysis)
    before, after = (np.subtract(*column(side, "score", pair)) for side in (comparison.before, comparison.after))
    explanation = explain(analysis, *pair)
    assert (explanation.gap_before, explanation.gap_after) == pytest.approx((before, after), abs=1e-12)
    assert explanation.parts.to_numpy().sum() == pytest.approx(after - before, abs=1e-12)
    assert explain(analysis, *pair[::-1]).parts.to_numpy() == pytest.approx(-explanation.parts.to_numpy(), abs=1e-12)


def test_each_cause_gets_its_shapley_value():
    analysis = example("small_example").using(guard="none")
    old = analysis.problem.values.tolist()
    rows = old, [*old, list(analysis.candidates[0].values)]

    def gap(opponents, scales, weights):
        found = oracle.entropy_weights(rows[weights], "classic")
        return np.subtract(*(oracle.parts(row, rows[opponents], rows[scales], found, "classic") for row in old[:2]))

    shares = {(0, 0): 1 / 3, (0, 1): 1 / 6, (1, 0): 1 / 6, (1, 1): 1 / 3}
    explanation = explain(analysis, "a1", "a2")
    for place, cause in enumerate(["opponents", "scales", "weights"]):
        expected = sum(
            share * (gap(*others[:place], 1, *others[place:]) - gap(*others[:place], 0, *others[place:]))
            for others, share in shares.items()
        )
        assert explanation.parts[cause].to_numpy() == pytest.approx(expected)
    assert explanation.summary.startswith("“a2” overtook “a1” mainly through the change in the criteria's weights")


def test_a_removed_alternative_cannot_be_explained():
    with pytest.raises(SteadyrankError, match="“a1” is removed"):
        explain(example("small_example").removing("a1"), "a1", "a2")


@pytest.mark.parametrize(("count", "values", "most"), [(2, 2, 5), (9, 3, 50), (40, 8, 30), (400, 60, 80_000)])
def test_pairs_are_listed_from_the_top_whatever_the_ties(count, values, most):
    random = np.random.default_rng(count)
    for _ in range(max(800 // count, 1)):
        scores = random.integers(values, size=count)
        moved = np.where(random.random(count) < 0.3, random.integers(values, size=count), scores)
        before, after = (1 + (one > one[:, None]).sum(axis=1) for one in (scores, moved))
        order = sorted(range(count), key=lambda i: (before[i], after[i]))
        kinds = oracle.reversals(scores[order].tolist(), moved[order].tolist())
        expected = [(order[i], order[j], kind) for (i, j), kind in sorted(kinds.items())]
        assert top_reversals(before, after, most) == expected[:most]
        assert set(np.flatnonzero(in_reversal(before, after))) == {i for pair in expected for i in pair[:2]}


@pytest.mark.parametrize(
    ("tau", "text"),
    [
        (1, "1.000"),
        (-1, "-1.000"),
        (0.99974, "0.9997"),
        (-0.999996, "-0.999996"),
        (-0.0001, "0.000"),
        (0.9556, "0.956"),
    ],
)
def test_tau_reads_one_only_if_it_is_one(tau, text):
    assert tau_text(tau) == text
