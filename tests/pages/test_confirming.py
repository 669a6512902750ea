"""The step after an upload or a paste, and the line on Ranking about the file's own result."""

from dataclasses import replace

import pytest

from core import export

LAPTOPS = "Laptop,Price,Year,Boot time (s),Touch\nDune 15,649,2023,14,0\nAero 14,1199,2025,9,1\nCorvo X,899,2024,12,1\n"
FLATS = "Flat,Price,Area\nLoft,900,60\nBarn,1500,62\nHut,500,61\n"
#: Alder has the highest total, by a wide lead on one criterion. Birch leads by one mark on the three others.
SCORECARD = """Criterion,Weight,Alder,,Birch,,Cedar,
,,Score,Weighted,Score,Weighted,Score,Weighted
Price,5,5,25,1,5,2,10
Ease of use,3,3,9,4,12,3,9
Support,2,4,8,5,10,4,8
Integrations,4,3,12,4,16,3,12
Total,,,54,,43,,39
"""
TWO_TABLES = f"{FLATS}\n\nVan,Load,Range\nAsh,1200,400\nElm,600,250\nOak,900,300\n"
WEIGHTING = "Weights of the criteria"


def uploaded(dashboard, content):
    return dashboard.go("matrix").upload("mine.csv", content)


def labels(dashboard):
    return [button.label for button in dashboard.app.button]


def is_asking(dashboard):
    return "Accept and see the ranking" in labels(dashboard)


def stated(dashboard, field):
    return [getattr(criterion, field) for criterion in dashboard.session.work.decision.criteria]


def reopened(dashboard):
    return dashboard.go("matrix").upload("saved.json", export(dashboard.analysis, "json"))


def test_an_example_asks_nothing(dashboard):
    assert not is_asking(dashboard.go("matrix"))


def test_a_plain_table_shows_each_direction_in_its_own_terms_and_no_readings(dashboard):
    text = uploaded(dashboard, LAPTOPS).text
    for best in ("“Dune 15”, at 649", "“Aero 14”, at 2025", "“Aero 14”, at 9", "“Aero 14” and 1 more, at 1"):
        assert f"Best: {best}" in text
    assert "sr-preview" not in dashboard.markup
    assert not any("ratings" in label for label in labels(dashboard))
    assert stated(dashboard, "direction") == [None] * 4
    assert stated(dashboard.accept(), "direction") == ["cost", "benefit", "cost", "benefit"]
    assert not is_asking(dashboard.go("matrix"))


def test_a_paste_gets_the_same_step(dashboard):
    dashboard.go("matrix").app.text_area[0].set_value(FLATS.replace(",", "\t"))
    assert "Best: “Hut”, at 500" in dashboard.click("Read the table").text


@pytest.mark.parametrize("page", ["ranking", "before_after", "stress_test", "download", "weights"])
def test_until_it_is_accepted_each_answer_carries_one_caution(dashboard, page):
    uploaded(dashboard, f"{FLATS}\n\nBudget,2000\nDeposit,350\n").go(page)
    assert dashboard.markup.count("sr-warning") == 1
    for doubt in ("The file is read as 3 alternatives on 2 criteria", "“Price” looks like a cost", "stated: “Area”"):
        assert doubt in dashboard.text
    assert "sr-warning" not in dashboard.go("matrix").accept().go(page).markup


@pytest.mark.parametrize(("direction", "best", "winner"), [("cost", "500", "Hut"), ("benefit", "1500", "Barn")])
def test_a_click_flips_a_direction(dashboard, direction, best, winner):
    uploaded(dashboard, FLATS.replace("Price", "C1")).pick("segmented_control", "Direction of criterion 1", "cost")
    dashboard.pick("segmented_control", "Direction of criterion 1", direction)
    assert f"Best: “{winner}”, at {best}" in dashboard.text
    assert f"“{winner}” ranks first" in dashboard.accept().text


def test_a_suggested_cost_can_be_refused(dashboard):
    uploaded(dashboard, FLATS).pick("segmented_control", "Direction of criterion 1", "benefit")
    assert "“Barn” ranks first" in dashboard.accept().text
    assert "sr-warning" not in dashboard.markup


def test_undo_takes_the_acceptance_back(dashboard):
    assert "“Price” looks like a cost" in uploaded(dashboard, FLATS).accept().click("Undo accepting the matrix").text
    assert is_asking(dashboard.go("matrix"))


def test_very_many_criteria_share_one_list(dashboard):
    rows = [["Flat", "Price", *(f"C{j}" for j in range(44))]]
    rows += [[f"F{i}", *(str(200 + (i + 3) * (j + 7) % 31) for j in range(45))] for i in range(50)]
    uploaded(dashboard, "\n".join(map(",".join, rows)))
    dashboard.pick("multiselect", "Lower is better on these, and higher on all others", ["Price", "C1"]).accept()
    assert stated(dashboard, "direction") == ["cost", "benefit", "cost", *["benefit"] * 42]


def test_one_click_makes_them_all_ratings(dashboard):
    uploaded(dashboard, SCORECARD).pick("segmented_control", "Direction of criterion 1", "cost")
    dashboard.click("These are all ratings from 1 to 5")
    assert [set(stated(dashboard, field)) for field in ("direction", "lower", "upper")] == [{"benefit"}, {1}, {5}]
    assert is_asking(dashboard)


def test_another_scale_must_hold_the_values(dashboard):
    def use(top):
        next(box for box in dashboard.app.number_input if box.label == "Highest rating").set_value(top)
        return dashboard.click("Use this scale")

    uploaded(dashboard, SCORECARD)
    assert "not all ratings from 1 to 4: “Alder” has 5 on “Price”" in use(4.0).text
    assert stated(dashboard, "upper") == [None] * 4
    assert stated(use(7.0), "upper") == [7] * 4


def test_entropy_stays_the_default_until_the_user_has_a_say(dashboard):
    assert "Entropy gives “Touch”" in uploaded(dashboard, LAPTOPS).text
    assert dashboard.analysis.problem.weights is None
    assert dashboard.pick("segmented_control", WEIGHTING, "equal").text.count("weight 25%") == 4
    dashboard.pick("segmented_control", WEIGHTING, "given").pick("number_input", "Importance of criterion 1", 15.0)
    assert "weight 50%" in dashboard.text
    assert "given weights" in dashboard.accept().text
    assert dashboard.analysis.problem.weights == (15, 5, 5, 5)


def test_stated_weights_are_called_by_whose_they_are(dashboard):
    def whose():
        return next(one for one in dashboard.app.segmented_control if one.label == WEIGHTING).options[-1]

    uploaded(dashboard, SCORECARD)
    assert whose() == "The file's"
    dashboard.pick("number_input", "Importance of criterion 1", 6.0)
    assert whose() == "My own"
    scores = "Ann,[weight],1,3\nAnn,Ash,3,4\nAnn,Elm,5,1\nBob,[weight],2,2\nBob,Ash,2,4\nBob,Elm,4,2\n"
    uploaded(dashboard, f"Judge,Van,Fit,Load\n{scores}")
    assert whose() == "The committee's"


def test_a_click_takes_another_reading_and_leaves_the_first_ones_directions_behind(dashboard):
    first = uploaded(dashboard, TWO_TABLES).analysis.problem.criteria
    offers = dashboard.session.work.uploads["matrix"].survey.offers
    assert dashboard.markup.count("sr-preview") == len(offers)
    other = next(n for n, offer in enumerate(offers, 1) if not offer.turned and offer.preview[0][1:] != first)
    dashboard.pick("segmented_control", "Direction of criterion 2", "cost")

    dashboard.app.button(key=f"matrix-reading-{other}").click()
    assert {first, dashboard.run().analysis.problem.criteria} == {("Price", "Area"), ("Load", "Range")}
    assert stated(dashboard, "direction") == [None, None]
    assert "The file is read as" not in dashboard.text

    dashboard.app.button(key="matrix-reading-1").click()
    assert stated(dashboard.run(), "direction") == [None, "cost"]


def test_an_accepted_reading_stays_accepted_after_a_correction(dashboard):
    uploaded(dashboard, TWO_TABLES).accept().go("matrix").pick("selectbox", "Decimal mark", ("point",))
    assert "The file is read as" not in dashboard.text
    assert "--reading 1" in dashboard.go("download").app.code[0].value


def test_a_doubt_is_saved_and_can_be_accepted_without_the_file(dashboard):
    assert "To choose another reading, upload the file again." in reopened(uploaded(dashboard, TWO_TABLES)).text
    assert "The file is read as" not in reopened(dashboard.accept()).go("ranking").text


def test_names_in_the_step_stay_text(dashboard):
    uploaded(dashboard, TWO_TABLES.replace("Hut", "<b>Hut").replace("Area", "<i>Area").replace("Load", "<i>Load"))
    assert "<i>Area" in dashboard.text
    assert "<b>" not in dashboard.markup
    assert "<i>" not in dashboard.markup


def test_one_click_leads_to_the_files_own_totals(dashboard):
    assert "“Birch” ranks first" in uploaded(dashboard, SCORECARD).accept().text
    assert dashboard.text.count("The file's own “Total” has another winner: it is highest for “Alder”.") == 1
    assert "The method makes the difference" in dashboard.text
    assert "“Alder” ranks first" in dashboard.click("Rank that way").text
    assert "has the same winner" in dashboard.text
    assert "Rank that way" not in labels(dashboard)
    assert "“Birch” ranks first" in dashboard.click("Undo ranking the file's way").text


def test_the_files_own_result_is_saved_with_the_analysis(dashboard):
    reopened(uploaded(dashboard, SCORECARD).accept()).go("ranking")
    assert not dashboard.session.work.uploads
    assert "“Alder” ranks first" in dashboard.click("Rank that way").text


def test_the_next_file_does_not_inherit_the_last_ones_method(dashboard):
    before = uploaded(dashboard, SCORECARD).accept().analysis.settings
    assert dashboard.click("Rank that way").analysis.settings.method == "weighted-sum"
    assert replace(uploaded(dashboard, FLATS).analysis.settings, weights=before.weights) == before
