"""Before and after, on matrices that are too long to show whole."""

import json

import numpy as np
import pytest

from core import Analysis, Problem, Settings, compare, export
from tests import oracle
from tests.late_offer import ANNOUNCED, with_late_offer
from tests.support import analysis_of, frame_of


def opened(dashboard, analysis):
    return dashboard.go("matrix").upload("saved.json", export(analysis, "json")).go("before_after")


def long_analysis(count):
    values = np.random.default_rng(3).random((count + 1, 4)).round(3)
    return analysis_of(values[1:], values[:1], variant="monotone")


def control(dashboard, label):
    return next((one for one in dashboard.app.multiselect if one.label == label), None)


def test_the_pairs_begin_with_the_users_own_guard_and_more_can_be_listed(dashboard):
    values = np.random.default_rng(3).random((300, 4))
    opened(dashboard, analysis_of(values, [[90, 0.5, 0.5, 0.5]]))
    assert "up to 100 pairs are listed" in dashboard.text
    assert "1,000 nearest" not in dashboard.text
    assert list(dashboard.app.dataframe[0].value["c0"]) == ["Expanded matrix, level 8"] * 100 + ["Plain method"] * 100
    assert len(dashboard.pick("toggle", "List more pairs", True).app.dataframe[0].value) == 2_000
    assert "up to 1,000 pairs are listed" in dashboard.text


def test_a_few_reversals_far_down_are_neither_rounded_away_nor_given_a_key(dashboard):
    opened(dashboard, long_analysis(1_200)).set("method-fold", True)
    assert "reversed pairs" in dashboard.text
    assert "tau is 0.999" in dashboard.text
    assert "tau is 1.000" not in dashboard.text
    assert "⇅" not in dashboard.text
    assert "✚" not in dashboard.text


def test_any_of_a_long_list_can_be_removed_and_brought_back(dashboard):
    analysis = long_analysis(1_200)
    assert control(opened(dashboard, analysis), "Originals removed") is None
    options = control(dashboard.click("Remove originals…"), "Originals removed").options
    assert sorted(options) == sorted(analysis.problem.alternatives)
    assert options[15:] == sorted(options[15:])
    assert dashboard.pick("multiselect", "Originals removed", ["a7"]).analysis.removed == ("a7",)
    assert control(dashboard.click("Undo the change"), "Originals removed").value == []
    assert control(dashboard.click("Redo").go("ranking").go("before_after"), "Originals removed").value == ["a7"]


def test_the_plain_chart_follows_all_that_changes_it(dashboard):
    def scores_after():
        traces = json.loads(dashboard.app.get("plotly_chart")[-1].proto.spec)["data"]
        texts = (trace["hovertext"][-1] for trace in traces if 1 in trace["x"])
        return sorted(float(text.rpartition("score ")[2].replace("−", "-")) for text in texts)

    # The guard ranks these differently at every step, so the plain method has a chart of its own.
    rows, added = [[4, 9], [9, 1], [4, 8], [4, 5]], [[5, 2]]
    opened(dashboard, analysis_of(rows, added))
    for change, present, given in (
        (("number_input", "Level", 5), rows + added, None),
        (("selectbox", "Weights", "equal"), rows + added, [1, 1]),
        (("multiselect", "Originals removed", ["a1"]), rows[1:] + added, [1, 1]),
        (("multiselect", "Candidates added", []), rows[1:], [1, 1]),
    ):
        dashboard.pick(*change)
        assert scores_after() == pytest.approx(sorted(oracle.scores(present, rows, given=given)))


def test_a_late_offer_is_explained_in_one_chart_and_the_lock_undoes_its_reversal(dashboard):
    text = opened(dashboard, with_late_offer()).text
    assert "“Glenrock” lies outside the originals' range on “Price (EUR)”" in text
    assert "The drawback is that late arrivals have no say" in text
    assert not [words for words in ("Proved", "not a reversal") if words in text]
    assert len(dashboard.app.get("plotly_chart")) == 1
    assert "reverses no pair" in dashboard.click("Lock the order").text
    assert compare(dashboard.analysis).after.order == ("Glenrock", *ANNOUNCED)
    assert "Lock the order" not in [button.label for button in dashboard.app.button]


@pytest.mark.parametrize(("guard", "lock"), [("expanded", "locked"), ("none", "anchored")])
def test_the_switch_locks_and_unlocks_the_guard_in_use(dashboard, guard, lock):
    opened(dashboard, with_late_offer().using(guard=guard, level=5))
    for is_on, expected in ((True, lock), (False, guard)):
        settings = dashboard.pick("toggle", "Lock the order", is_on).analysis.settings
        assert (settings.guard, settings.level) == (expected, 5)


def test_setting_a_lock_anew_is_said_if_it_reverses_a_pair(dashboard):
    vans = [
        [18500, 2019, 82000, 1, 1100],
        [22900, 2021, 45000, 0, 1250],
        [15900, 2017, 121000, 1, 980],
        [26400, 2022, 30000, 1, 1050],
        [19900, 2020, 67000, 0, 1400],
        [21000, 2018, 74000, 1, 1320],
    ]
    frame = frame_of(vans)
    problem = Problem.from_frame(frame, cost=frame.columns[[0, 2]], weights=[8, 3, 4, 2, 5])
    late = frame_of([[5000, 2012, 190000, 0, 900]]).rename(index=lambda _: "Late")
    analysis = Analysis(problem, Settings(variant="monotone", guard="locked")).adding(late)
    locked = compare(analysis).after.order
    text = opened(dashboard, analysis).set("candidates-open", True).click("Make the changes final").text
    order = compare(dashboard.analysis).after.order
    swapped = sum(order.index(a) > order.index(b) for i, a in enumerate(locked) for b in locked[i + 1 :])
    assert swapped
    assert f"Changing the originals sets the lock anew. That reverses {swapped} pair" in text
    assert "Add a late offer on Before and after" in dashboard.go("matrix").text
    assert "sets the lock anew" not in dashboard.text
