"""What holds across all the pages about an analysis."""

import pytest

from core import Settings, compare, example, export
from tests.support import FORMULAS, GUARDS, HOSTILE, MATRIX, analysis_of, hostile_analysis, label

TABS = {
    "ranking": ("ranking-view", ["Table", "Rank by level", "Step by step", "Formula"]),
    "before_after": ("changes-view", ["Reversed pairs", "Why did it flip?", "Across levels", "Ranks and points"]),
    "stress_test": (
        "stress-view",
        ["Findings", "Proof", "Risk", "Spoiler", "Standard checks", "Weights and data", "Other methods"],
    ),
    "download": ("", []),
    "matrix": ("", []),
}


def tour(dashboard):
    """Visit every page and tab about the analysis, and yield the dashboard at each."""
    for page, (key, tabs) in TABS.items():
        yield dashboard.go(page)
        for tab in tabs[1:]:
            yield dashboard.set(key, tab)


def opened(dashboard, analysis):
    return dashboard.go("matrix").upload("saved.json", export(analysis, "json"))


AWKWARD = {
    "two by one": analysis_of([[1], [2]], [[3]]),
    "all tie": analysis_of([[1, 0], [1, 0], [1, 0]], [[1, 0]], guard="limit"),
    "one left": analysis_of([[1, 2], [2, 1]], guard="none").removing("a1"),
    "none left": analysis_of([[1, 2], [2, 1]], [[3, 3]]).removing("a1", "a2"),
    "extreme": analysis_of([[1e150, -1e-150], [3e149, 0], [1, 2e-150]], [[2e150, 1e-150]], level=100_000),
    "critic": example("e_bikes").using(weights="critic"),
    "a cost of 0": analysis_of([[0, 2], [2, 5], [3, 9]], [[1, 1]], cost=["c1"]),
} | {
    label(formula): example("e_bikes").using(guard=GUARDS[k % len(GUARDS)], **formula)
    for k, formula in enumerate(FORMULAS[1::2])
}


@pytest.mark.parametrize("case", AWKWARD)
def test_every_page_copes(dashboard, case):
    for page in tour(opened(dashboard, AWKWARD[case])):
        assert "sr-lead" in page.markup
        assert "sr-error" not in page.markup
        assert not {"nan", "None"} & set(page.text.split())


def test_names_stay_text_on_every_page(dashboard):
    seen = ""
    for page in tour(opened(dashboard, hostile_analysis())):
        seen += page.text
        assert "<script" not in page.markup
        assert not any(
            "script>" in chart.proto.spec or "u003cscript" in chart.proto.spec for chart in page.app.get("plotly_chart")
        )
        markdown = [
            element.value for kind in ("markdown", "caption", "error", "info") for element in page.app.get(kind)
        ]
        labels = [
            element.label for kind in ("button", "selectbox", "metric", "expander") for element in page.app.get(kind)
        ]
        assert not any(name in text for name in HOSTILE for text in (*markdown, *labels))
    assert HOSTILE[1] in seen


def test_settings_survive_a_page_switch_and_reach_a_new_matrix(dashboard):
    dashboard.pick("number_input", "Level", 6).go("simulation").go("before_after")
    assert "at level 6, adding 2 candidates reverses 1 pair" in dashboard.text
    assert dashboard.go("matrix").upload("m.csv", MATRIX).analysis.settings == Settings(level=6, variant="monotone")


def test_a_refused_setting_changes_nothing(dashboard):
    opened(dashboard, AWKWARD["a cost of 0"]).set("method-fold", True).pick("selectbox", "Variant", "classic")
    assert "“a1” is 0" in dashboard.text
    assert dashboard.analysis.settings.variant == dashboard.app.selectbox(key="settings-variant").value == "published"


def test_pasted_text_is_read_like_a_file(dashboard):
    dashboard.go("matrix").app.text_area[0].set_value(MATRIX.replace(",", "\t").replace(".", ","))
    assert dashboard.click("Read the table").analysis.problem.values[0, 0] == 12.5


def test_each_example_brings_its_settings_and_candidates(dashboard):
    dashboard.go("matrix").click("The paper's small example")
    assert (dashboard.analysis.settings.variant, dashboard.analysis.added[0].name) == ("classic", "a4")
    assert dashboard.upload("m.csv", MATRIX).analysis.settings == Settings(variant="monotone")


def test_a_blank_start_shows_no_result(dashboard):
    assert "nothing to rank yet" in dashboard.go("matrix").click("Start blank").go("ranking").text


def test_candidates_are_uploaded_drawn_cloned_and_switched(dashboard):
    dashboard.go("matrix").upload("m.csv", MATRIX).go("before_after")
    assert "no column for “Speed”" in dashboard.upload("new.csv", "Name,Price\nYew,5\n").text
    dashboard.set("candidates-open", True).upload("new.csv", "speed,name,price\n6,Yew,5\n")
    dashboard.set("candidates-open", True).pick("selectbox", "Clone an original", "Elm")
    yew, clone, drawn = dashboard.set("candidates-open", True).click("Draw at random").analysis.candidates
    assert (yew.values, clone.values) == ((5, 6), (30, 9))
    assert 12.5 <= drawn.values[0] <= 30
    dashboard.pick("multiselect", "Candidates added", ["Yew"]).pick("multiselect", "Originals removed", ["Oak"])
    assert set(compare(dashboard.analysis).after.order) == {"Ash", "Elm", "Yew"}


def test_a_new_version_of_a_candidates_file_replaces_the_old_and_can_be_undone(dashboard):
    dashboard.go("matrix").upload("m.csv", MATRIX).go("before_after").upload("new.csv", "Name,Price,Speed\nYew,5,6\n")
    dashboard.set("candidates-open", True).upload("new.csv", "Name,Price,Speed\nYew,5,8\n")
    for click, speed in ((None, 8), ("Undo adding the candidates", 6), ("Redo", 8)):
        if click:
            dashboard.set("candidates-open", True).click(click)
        assert [(row.name, row.values) for row in dashboard.analysis.candidates] == [("Yew", (5, speed))]


def test_redo_and_the_users_matrix_outlast_a_visit(dashboard):
    dashboard.go("matrix").upload("m.csv", MATRIX).click("Undo opening the matrix").go("stress_test")
    dashboard.set("stress-view", "Standard checks").click("Show me").go("before_after")
    dashboard.set("candidates-open", True).click("Make the changes final").click("Back to my matrix")
    assert dashboard.go("matrix").click("Redo").analysis.title == "m"


def test_an_own_matrix_starts_under_monotone_unless_a_variant_was_picked(dashboard):
    assert dashboard.go("matrix").click("Start blank").session.work.decision.settings.variant == "monotone"
    assert opened(dashboard, AWKWARD["two by one"]).analysis.settings.variant == "published"
    assert dashboard.upload("m.csv", MATRIX).analysis.settings.variant == "monotone"
    dashboard.set("method-fold", True).pick("selectbox", "Variant", "published")
    assert dashboard.upload("n.csv", MATRIX).analysis.settings.variant == "published"


def test_each_page_has_the_cautions_and_the_count_of_what_it_shows(dashboard):
    rows = "Flat,Rent,Area,Lift\nMust have,,>=45,\nLoft,900,60,1\nBarn,950,62,0\nHut,500,41,1\nMill,990,58,0\n"
    assert "3 alternatives on 3 criteria, and 1 more set aside" in dashboard.go("matrix").upload("m.csv", rows).text
    assert "Entropy gives “Lift”" in dashboard.go("stress_test").text
    dashboard.go("before_after").click("Draw at random")
    assert "“Rent” looks like a cost" in dashboard.go("weights").text
    text = dashboard.go("stress_test").text
    assert all(caution in text for caution in compare(dashboard.analysis).cautions)
