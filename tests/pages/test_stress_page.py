"""The Stress test page."""

from core import compare, export
from core.decision import own_values
from tests.core.stress.test_stated import PONDS, UNCERTAIN
from tests.support import analysis_of


def opened(dashboard, analysis):
    return dashboard.go("matrix").upload("saved.json", export(analysis, "json")).go("stress_test")


def test_the_page_leads_with_the_proof_and_offers_a_safe_level(dashboard):
    text = dashboard.go("stress_test").text
    assert "Proved: no single newcomer" in text
    assert "but lower places can reverse" in text
    assert "no pair of them can reverse" in dashboard.click("Use level 350: a safe order").text
    assert dashboard.analysis.settings.level == 350


def test_the_worst_newcomer_is_added_in_the_users_own_values(dashboard):
    opened(dashboard, PONDS).click("Add it as a candidate, and see why")
    analysis = dashboard.analysis
    assert [candidate.name for candidate in analysis.added] == ["Worst newcomer"]
    assert compare(analysis).reversal_count
    assert 4 <= own_values(analysis).loc["Worst newcomer", "pH"] <= 9


def test_a_caution_stands_between_the_headline_and_the_findings(dashboard):
    dashboard.go("matrix").upload("m.csv", "Flat,Price,Area\nLoft,900,60\nBarn,1500,62\nHut,500,61\n")
    text = dashboard.go("stress_test").text
    assert text.index("Proved: no single") < text.index("looks like a cost") < text.index("Proved with")


def test_uncertain_cells_take_the_place_of_the_noise_controls(dashboard):
    text = opened(dashboard, UNCERTAIN).set("stress-view", "Weights and data").text
    assert "Each uncertain cell is drawn within its range" in text
    assert not [box for box in dashboard.app.number_input if box.label.startswith("Noise")]


def test_a_refusal_leaves_the_assumptions_within_reach(dashboard):
    wide = analysis_of([[1, 2, 3, 4], [2, 1, 5, 3]], weights="critic", level=100_000)
    assert "Choose a level up to 75,000" in opened(dashboard, wide).text
    assert [box for box in dashboard.app.number_input if box.label == "Draws"]
