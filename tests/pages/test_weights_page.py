"""The Weights page keeps every statement, and stays usable when they cannot be ranked."""

import pytest

from core import compare, export, preferences_of
from tests.support import hostile_analysis

WELLS = "Well,Price (cost),pH,Flow\nAsh,1800,7.2,40\nElm,2399,7.0,95\nOak,649,5.5,20\nYew,1500,8.1,60\n"
TABS = ("Sliders", "Order", "Pairs", "Blend", "Must-haves", "Ideals", "Groups")


@pytest.fixture
def page(dashboard):
    return dashboard.go("matrix").upload("wells.csv", WELLS).go("weights")


def pick_in_tab(page, tab, kind, label, value):
    page.set("weights-view", tab)
    page.app.session_state["weights-view"] = tab
    return page.pick(kind, label, value)


def click_in_tab(page, tab, label):
    page.set("weights-view", tab)
    page.app.session_state["weights-view"] = tab
    return page.click(label)


def weights(page):
    return compare(page.analysis).before.criteria["weight"].tolist()


def test_the_paradox_is_told_first_and_mended_in_one_click(dashboard):
    assert "will not act as you expect" in dashboard.go("weights").text
    assert "will not act" not in dashboard.click("Switch to monotone").text
    assert dashboard.analysis.settings.variant == "monotone"


def test_sliders_start_equal_and_can_take_the_weights_in_use(page):
    today = weights(page)
    assert [slider.value for slider in page.app.slider] == [50, 50, 50]
    assert "keeps its entropy weights until you move a slider" in page.text
    click_in_tab(page, "Sliders", "Set them to the weights in use")
    assert [slider.value for slider in page.app.slider] == [round(100 * weight / max(today)) for weight in today]
    assert "from 2,399 to 649" in page.text
    pick_in_tab(page, "Sliders", "slider", "Worth of the swing on criterion 2", 0)
    rest = today[0] + today[2]
    assert weights(page) == pytest.approx([today[0] / rest, 0, today[2] / rest], abs=1e-4)


def test_switching_between_ways_loses_no_statement(page):
    pick_in_tab(page, "Sliders", "slider", "Worth of the swing on criterion 2", 80)
    by_sliders = weights(page)
    pick_in_tab(page, "Order", "segmented_control", "Place of criterion 3", 1)
    assert weights(page) == pytest.approx([7 / 36, 7 / 36, 11 / 18])
    pick_in_tab(page, "Pairs", "selectbox", "Criterion 1 against 2", 2.0)
    assert "count once they link “Flow”" in page.text
    assert weights(page) == pytest.approx([7 / 36, 7 / 36, 11 / 18])
    pick_in_tab(page, "Pairs", "selectbox", "Criterion 2 against 3", 3.0)
    assert weights(page) == pytest.approx([0.6, 0.3, 0.1])
    assert "Revisit the judgement" in pick_in_tab(page, "Pairs", "selectbox", "Criterion 1 against 3", 1 / 5).text
    assert weights(click_in_tab(page, "Sliders", "Use these sliders")) == by_sliders
    assert weights(click_in_tab(page, "Order", "Use this order")) == pytest.approx([7 / 36, 7 / 36, 11 / 18])
    assert len(preferences_of(page.analysis).pairs) == 3
    pick_in_tab(page, "Blend", "slider", "Share of your own weights", 70)
    assert page.analysis.settings.blend == 0.7


def test_in_a_blend_the_sliders_start_from_the_own_weights(page):
    pick_in_tab(page, "Order", "segmented_control", "Place of criterion 3", 1)
    pick_in_tab(page, "Blend", "slider", "Share of your own weights", 30)
    assert [slider.value for slider in page.set("weights-view", "Sliders").app.slider] == [32, 32, 100]


def test_a_file_of_judgements(page):
    page.set("weights-view", "Pairs")
    page.upload("pairs.csv", ",Price (cost),pH,Flow\nPrice (cost),1,2,6\npH,,1,3\n")
    assert weights(page) == pytest.approx([0.6, 0.3, 0.1])


def test_a_contradiction_is_named_and_kept_until_it_is_mended(page):
    pick_in_tab(page, "Must-haves", "text_input", "At most, on criterion 1", "2000")
    pick_in_tab(page, "Must-haves", "text_input", "At least, on criterion 1", "2500")
    for tab in TABS:
        assert "must be from 2,500 to 2,000" in page.set("weights-view", tab).text
    pick_in_tab(page, "Must-haves", "text_input", "At least, on criterion 1", "1000")
    assert list(preferences_of(page.analysis).screened) == ["Elm", "Oak"]
    assert (
        "cannot be “cheap”" in pick_in_tab(page, "Must-haves", "text_input", "At least, on criterion 1", "cheap").text
    )
    assert preferences_of(page.analysis).require == {"Price (cost)": (1000, 2000)}


def test_an_ideal_is_a_swing_in_own_values(page):
    pick_in_tab(page, "Ideals", "text_input", "Ideal of criterion 2", "6.5 to 7.5")
    assert page.analysis.problem.values[:, 1].tolist() == [0, 0, 1, 0.6]
    assert "from 5.5 to 7.2" in page.set("weights-view", "Sliders").text


def test_every_tab_shows_names_as_text(dashboard):
    dashboard.go("matrix").upload("saved.json", export(hostile_analysis().using(weights="equal"), "json")).go("weights")
    for tab in TABS:
        assert "<script>alert" not in dashboard.set("weights-view", tab).markup
    assert "<script>alert" in dashboard.text
