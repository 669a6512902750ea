"""The Stress test page."""

from core import compare, export
from core.decision import own_values
from tests.core.stress.test_stated import PONDS, UNCERTAIN
from tests.late_offer import announced, with_late_offer
from tests.support import analysis_of


def opened(dashboard, analysis):
    return dashboard.go("matrix").upload("saved.json", export(analysis, "json")).go("stress_test")


def test_the_page_tests_the_final_field_with_newcomers_beyond_the_ranges_and_offers_the_lock(dashboard):
    text = opened(dashboard, with_late_offer()).text
    assert "Proved: “Glenrock” holds against any one offer up to" in text
    assert "proves nothing about those already made" in text
    assert "1 random newcomer up to 50% beyond today's ranges" in text
    assert "Your settings need no change" in dashboard.click("Lock the order").text
    assert dashboard.analysis.settings.guard == "locked"


def test_the_risk_tab_offers_nothing_but_the_lock(dashboard):
    opened(dashboard, announced()).set("stress-view", "Risk")
    assert "need no change" not in dashboard.text
    assert not [button for button in dashboard.app.button if "level" in button.label]


def test_a_counter_example_for_the_final_field_opens_beside_the_users_own_analysis(dashboard):
    dashboard.go("stress_test").set("stress-view", "Proof").click("Add it as a candidate, and see why")
    assert "New technology 2" in dashboard.analysis.problem.alternatives
    assert compare(dashboard.analysis).winner_changed


def test_the_worst_newcomer_is_added_in_the_users_own_values(dashboard):
    opened(dashboard, PONDS).set("stress-view", "Proof").click("Add it as a candidate, and see why")
    analysis = dashboard.analysis
    assert [candidate.name for candidate in analysis.added] == ["Worst newcomer"]
    assert compare(analysis).reversal_count
    assert 4 <= own_values(analysis).loc["Worst newcomer", "pH"] <= 9


def test_a_caution_stands_between_the_headline_and_the_findings(dashboard):
    dashboard.go("matrix").upload("m.csv", "Flat,Price,Area\nLoft,900,60\nBarn,1500,62\nHut,500,61\n")
    text = dashboard.go("stress_test").text
    assert text.index("Proved: “") < text.index("looks like a cost") < text.index("Proved with")


def test_uncertain_cells_take_the_place_of_the_noise_controls(dashboard):
    text = opened(dashboard, UNCERTAIN).set("stress-view", "Weights and data").text
    assert "Each uncertain cell is drawn within its range" in text
    assert not [box for box in dashboard.app.number_input if box.label.startswith("Noise")]


def test_a_refusal_leaves_the_assumptions_within_reach(dashboard):
    wide = analysis_of([[1, 2, 3, 4], [2, 1, 5, 3]], weights="critic", level=100_000)
    assert "Choose a level up to 75,000" in opened(dashboard, wide).text
    assert [box for box in dashboard.app.number_input if box.label == "Draws"]
