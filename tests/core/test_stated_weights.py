"""Weights as analysts state them: published figures, plain loops, and statements that cannot hold."""

import math
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from core import (
    Settings,
    SteadyrankError,
    StressOptions,
    Study,
    compare,
    explain,
    preferences_of,
    rank,
    simulate,
    stress_test,
    with_preferences,
)
from core.results import notices_of
from core.results.blend import blend_sweep
from tests.support import GUARDS, analysis_of, frame_of, xlsx

#: Krishnan and others 2021. The first, fourth and fifth criteria are costs.
PHONES = [
    [649, 4.7, 326, 7.1, 143],
    [749, 5.5, 401, 7.3, 192],
    [740, 5.7, 520, 7.6, 171],
    [400, 5.7, 520, 11.1, 179],
    [600, 5.5, 538, 8.9, 152],
]
#: Saaty 2008, choosing a job.
JOB = b",c1,c2,c3,c4,c5\nc1,1,1/4,1/6,1/4,1/8\nc2,,1,1/3,3,1/7\nc3,,,1,4,1/2\nc4,,,,1,1/7\nc5,,,,,1\n"


def phones(added=None, **settings):
    return analysis_of(PHONES, added, cost=["c1", "c4", "c5"], **settings)


def some(count, **settings):
    return analysis_of(np.random.default_rng(1).uniform(1, 9, (5, count)), **settings)


def weights(analysis):
    return compare(analysis).before.criteria["weight"].tolist()


def notices(analysis):
    return {notice.code: notice for notice in notices_of(compare(analysis))}


def test_saaty_chooses_a_job():
    analysis = with_preferences(phones(), pairs=JOB)
    assert weights(analysis) == pytest.approx([0.036, 0.122, 0.262, 0.075, 0.506], abs=6e-4)
    assert preferences_of(analysis).consistency_ratio == pytest.approx((5.326281 - 5) / 4 / 1.12, abs=1e-6)
    assert not {"inconsistent-judgements", "unjudged-pairs"} & notices(analysis).keys()


@pytest.mark.parametrize("printed", [[0.52, 0.27, 0.15, 0.06], [0.41, 0.24, 0.16, 0.10, 0.06, 0.03]])
def test_roszkowskas_centroid_weights(printed):
    places = range(len(printed), 0, -1)
    assert weights(with_preferences(some(len(printed)), order=places)) == pytest.approx(printed[::-1], abs=5e-3)


@pytest.mark.parametrize("places", [[1, 1, 3], [1, 1, 2], {"c3": 3, "C1": 2, "c2": 2}])
def test_a_tie_shares_the_places_that_it_fills(places):
    assert weights(with_preferences(some(3), order=places)) == pytest.approx([4 / 9, 4 / 9, 1 / 9])


@pytest.mark.parametrize("variant", ["published", "appendix", "monotone"])
@pytest.mark.parametrize("guard", ["none", "anchored"])
def test_krishnans_phones(guard, variant):
    analysis = phones(weights="entropy-minmax", guard=guard, variant=variant)
    assert weights(analysis) == pytest.approx([0.3481, 0.1360, 0.1690, 0.1463, 0.2006], abs=5e-5)
    assert compare(analysis).before.entropies["weight"].tolist() == weights(analysis)
    assert "minmax-flattened" not in notices(analysis)


def test_virtual_rows_flatten_minmax_weights_and_the_user_is_told():
    expanded, limit = (phones(weights="entropy-minmax", guard=guard) for guard in ("expanded", "limit"))
    assert weights(expanded)[0] == pytest.approx(0.254, abs=5e-4)
    assert weights(limit) == pytest.approx([0.2] * 5)
    assert "flatten as the level rises" in notices(expanded)["minmax-flattened"].text
    assert "weigh the same" in notices(limit)["minmax-flattened"].text


def test_minmax_weights_against_a_plain_loop():
    values = np.random.default_rng(2).normal(0, 5, (7, 3))
    ranking = compare(analysis_of(values, [[20, -30, 1]], cost=["c2"], weights="entropy-minmax", level=3)).after
    diversities = []
    for name, column in ranking.reference.items():
        gains = [max(column) - x if name == "c2" else x - min(column) for x in column]
        entropy = -sum(z / sum(gains) * math.log(z / sum(gains)) for z in gains if z) / math.log(len(gains))
        diversities.append(1 - entropy)
    assert ranking.criteria["weight"].tolist() == pytest.approx([one / sum(diversities) for one in diversities])


def test_a_published_blend(monkeypatch):
    monkeypatch.setattr("core.weightings.entropy.diversity", lambda *_: np.array([0.25, 0.2, 0.3, 0.25]))
    assert weights(some(4, given=[4, 3, 2, 1], blend=0.6)) == pytest.approx([0.34, 0.26, 0.24, 0.16])


@pytest.mark.parametrize("guard", GUARDS)
def test_a_blend_follows_the_entropy_weights_of_each_ranking(guard):
    own = np.array([5, 1, 1, 2, 1]) / 10
    blended, entropy = (
        compare(phones([[900, 7, 300, 7, 100]], guard=guard, given=own, **settings))
        for settings in ({"blend": 0.7}, {"weights": "entropy"})
    )
    for side in ("before", "after"):
        expected = 0.7 * own + 0.3 * getattr(entropy, side).criteria["weight"].to_numpy()
        assert getattr(blended, side).criteria["weight"].tolist() == pytest.approx(expected)
    moved = explain(blended.analysis, "a1", "a2").parts["weights"].abs().sum() > 0
    assert moved == (guard in ("none", "expanded"))


def test_the_sweep_agrees_with_ranking_at_each_blend():
    analysis = phones(given=[0, 5, 5, 0, 0], variant="monotone", guard="none")
    sweep = blend_sweep(analysis)
    for share in (0, 30, 100):
        assert (
            sweep.ranks[f"{share}%"].to_dict()
            == compare(analysis.using(blend=share / 100)).after.table["rank"].to_dict()
        )
    winners = [compare(analysis.using(blend=share / 100)).after.winners for share in range(101)]
    last = winners.count(winners[0]) - 1
    assert last < 100
    assert f"“{winners[0][0]}” from 0% to {last}%" in sweep.sentence


@pytest.mark.parametrize("settings", [{"weights": "entropy-minmax"}, {"given": [5, 1, 1, 2, 1], "blend": 0.4}])
def test_the_stress_test_uses_the_same_weights(settings):
    analysis = phones(**settings)
    test = stress_test(analysis, StressOptions(draws=100))
    assert test.weight_ranges["weight"].tolist() == pytest.approx(weights(analysis))


def test_a_simulation_takes_minmax_weights_and_refuses_a_blend():
    grid = {"alternatives": (4,), "criteria": (3,), "levels": (4,), "added": (2,), "replicates": 60}
    by_guard = simulate(Study(**grid, settings=Settings(weights="entropy-minmax"))).by_guard.set_index("guard")
    assert by_guard.loc["none", "reversal_guarded"] > by_guard.loc["limit", "reversal_guarded"] == 0
    with pytest.raises(SteadyrankError, match="no given weights"):
        Study(**grid, settings=Settings(blend=0.5))


def test_a_blend_needs_own_weights_in_use():
    with pytest.raises(SteadyrankError, match="given weights, but the matrix has none"):
        rank(frame_of(PHONES), Settings(blend=0.5))
    idle = phones(given=[5, 1, 1, 2, 1], blend=0.5, weights="equal")
    assert weights(idle) == [0.2] * 5
    assert "blend-unused" in notices(idle)


def test_the_caution_names_the_one_wrong_judgement():
    truth = dict(zip(["c1", "c2", "c3", "c4", "c5"], [8, 4, 2, 2, 1], strict=True))
    pairs = {(a, b): truth[a] / truth[b] for a, b in combinations(truth, 2)}
    assert preferences_of(with_preferences(phones(), pairs=pairs)).consistency_ratio == 0
    caution = notices(with_preferences(phones(), pairs=pairs | {("c2", "c5"): 1 / 4}))["inconsistent-judgements"]
    assert (caution.severity, caution.criteria) == ("caution", ("c2", "c5"))
    assert "judgement that “c5” matters 4 times as much as “c2”." in caution.text
    assert "imply that “c2” matters 4 times as much as “c5”." in caution.text


def test_a_chain_of_judgements_is_enough():
    analysis = with_preferences(some(3), pairs={("c1", "c2"): 2, ("c2", "c3"): 3})
    assert weights(analysis) == pytest.approx([0.6, 0.3, 0.1])
    assert notices(analysis)["unjudged-pairs"].text.startswith("2 of the 3 pairs")


@pytest.mark.parametrize(
    "table",
    [
        b",c1,c2,c3\nc1,1,2,6\nc2,1/2,1,3\nc3,1/6,1/3,1\n",
        b"c1,c2,c3\n1,2,6\n,1,3\n,,1\n",
        b"Criterion,c2,c3\nc1,2,6\nc2,,3\n",
        b",C3,C1,C2\nc2,3,0.5,1\nc1,6,1,2\nc3,1,0.17,0.33\n",
        b"Judgements;;;\n;c1;c2;c3\nc1;1;2;6\nc2;0,5;1;3\nc3;0,167;0,333;1\n",
        ",c1,c2,c3\nc1,-,,\nc2,½,-,\nc3,⅙,⅓,-\n".encode(),
        xlsx(Pairs=[[None, "c1", "c2", "c3"], ["c1", 1, 2, 6], ["c2", 1 / 2, 1, 3], ["c3", 1 / 6, "1/3", 1]]),
        pd.DataFrame([[1, 2, 6], [None, 1, 3], [None, None, 1]], columns=["c1", "c2", "c3"]),
    ],
    ids=["whole", "unlabelled", "triangle", "rounded", "continental", "lower", "workbook", "frame"],
)
def test_tables_of_judgements(table):
    assert weights(with_preferences(some(3), pairs=table)) == pytest.approx([0.6, 0.3, 0.1])


@pytest.mark.parametrize(
    ("statements", "message"),
    [
        ({"pairs": b",c1,c2,c3\nc1,1,3,1\nc2,3,1,1\n"}, "“c1” against “c2” is 3, and “c2” against “c1” is 3"),
        ({"pairs": b",c1,c2,c3\nc1,1,3,1\nc2,0.25,1,1\n"}, "contradict"),
        ({"pairs": b",c1,c2,c3\nc1,2,3,1\n"}, "“c1” against itself is “2”"),
        ({"pairs": b",c1,c2,c3\nc1,1,0,1\n"}, "“c1” against “c2” is “0”"),
        ({"pairs": b",c1,c2,c3\nc1,1,1/0,1\n"}, "“c1” against “c2” is “1/0”"),
        ({"pairs": b",c1,c2,c3\nc1,1,3-Jan,1\n"}, "into a date"),
        ({"pairs": b",c1,c2,cost\nc1,1,2,1\n"}, "no criterion named “cost”"),
        ({"pairs": b",c1,c2,c2\nc1,1,2,1\n"}, "more than one column for “c2”"),
        ({"pairs": b"1,2\n3,4\n"}, "criteria as its headings"),
        ({"pairs": {("c1", "c2"): 2}}, "No judgement compares “c3” with “c1” and “c2”"),
        ({"pairs": {("c1", "c2"): 2, ("c2", "c1"): 2, ("c1", "c3"): 1}}, "Two judgements contradict"),
        ({"pairs": {("c1", "c1"): 2}}, "as much as itself"),
        ({"pairs": {("c1", "c2"): -2}}, "“c1” cannot matter -2 times"),
        ({"order": [1, 2]}, "2 places for 3 criteria"),
        ({"order": [1, 0, 2]}, "“c2” cannot be in place 0"),
        ({"order": [1, 1.5, 2]}, "“c2” cannot be in place 1.5"),
        ({"order": {"c1": 1}}, "No place is given for “c2” and “c3”"),
        ({"order": [1, 2, 3], "weights": [1, 2, 3]}, "only one of “weights” and “order”"),
        ({"weights": [1, "2", 3]}, "finite number"),
        ({"groups": {"g": ["c1"], "h": ["c1"]}}, "“c1” cannot be in both"),
        ({"groups": {"g": ["c1"]}, "group_weights": {"g": 1}}, "Without one: “c2” and “c3”"),
        ({"groups": {"g": ["c1"], "h": ["c2", "c3"]}, "group_weights": {"g": 1}}, "“h” needs a weight"),
        ({"groups": {"g": ["c1"]}, "group_weights": {"k": 1}}, "no group named “k”"),
        ({"ideal": {"c1": (7, 6)}}, "“c1” runs from 7 down to 6"),
        ({"ideal": {"c1": (7, None)}}, "ideal of “c1” must be a finite number"),
        ({"require": {"c1": (7, 6)}}, "“c1” must be from 7 to 6, which no value is"),
        ({"require": {"c1": (100, None)}}, "No alternative has “c1” at least 100"),
        ({"require": {"c1": 5}}, "must be a pair"),
    ],
)
def test_impossible_statements_are_named(statements, message):
    with pytest.raises(SteadyrankError, match=message):
        with_preferences(some(3), **statements)


def test_a_weight_is_its_groups_share_times_its_share_within():
    grouped = {"groups": {"g": ["c1", "c2"], "h": ["c3", "c4"]}, "group_weights": {"g": 40, "h": 60}}
    assert weights(with_preferences(some(4), weights=[7, 3, 1, 1], **grouped)) == pytest.approx([0.28, 0.12, 0.3, 0.3])
    alone = with_preferences(some(4), **grouped)
    assert weights(alone) == pytest.approx([0.2, 0.2, 0.3, 0.3])
    assert weights(with_preferences(alone, groups={})) == weights(some(4))
