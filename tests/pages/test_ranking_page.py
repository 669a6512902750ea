"""The answer on Ranking, its cautions, and how the other pages repeat them."""

import pytest

FLATS = "Flat,Price,Area\nLoft,900,60\nBarn,1500,62\nHut,500,61\n"
VANS = "Van,Load,Range,Uptime\nAsh,1200,400,99.8\nElm,600,200,99.80001\nOak,900,300,99.8\n"


def ranked(dashboard, content):
    return dashboard.go("matrix").upload("mine.csv", content).go("ranking")


def test_it_opens_on_the_case_study_without_a_caution(dashboard):
    assert "“Lithium iron phosphate battery” ranks first of 10" in dashboard.text
    assert "sr-warning" not in dashboard.markup
    assert dashboard.app.dataframe[-1].value.iloc[0, 3] == pytest.approx(-5.455338, abs=5e-7)


def test_own_data_starts_sound_and_one_click_goes_each_way(dashboard):
    assert "“Ash” ranks first" in ranked(dashboard, VANS).text
    assert "“Elm” ranks first" in dashboard.set("method-fold", True).pick("selectbox", "Variant", "published").text
    assert "uses the monotone" not in dashboard.text
    for page in ("before_after", "download", "ranking"):
        assert "Weight paradox" in dashboard.go(page).text
    assert "Weight paradox" not in dashboard.click("Switch to monotone").text


def test_any_alternative_can_be_set_against_the_winner(dashboard):
    assert "“Ash” is at least as good as “Oak”" in ranked(dashboard, VANS).text
    assert "“Elm” is better on “Uptime”" in dashboard.pick("selectbox", "Compare with", "Elm").text


def test_the_command_follows_the_screen(dashboard):
    dashboard.go("matrix").upload("mine.csv", FLATS).accept().go("download")
    assert dashboard.app.code[0].value == "steadyrank rank mine.csv --directions cost,benefit --variant monotone"


def test_before_and_after_leads_with_the_users_guard(dashboard):
    assert 'sr-lead">With the expanded matrix at level 8' in dashboard.go("before_after").markup


def test_beside_a_csv_button_the_cautions_share_one_request(dashboard):
    page = ranked(dashboard, "Flat,Price,Area,Lift\nLoft,900,60,0\nBarn,1500,62,1\nHut,500,65,0\n")
    assert page.text.count("A CSV file cannot hold a caution, so pass these on") == 1


def test_a_flip_says_under_which_guard_and_the_key_has_only_the_marks_in_use(dashboard):
    assert "⇅ is in a reversed pair and ✚ is added." in dashboard.go("before_after").text
    assert "With the plain method: “" in dashboard.set("changes-view", "Why did it flip?").text


def test_points_beyond_a_frozen_scale_are_explained(dashboard):
    dashboard.go("matrix").upload("m.csv", "Van,Load,Range\nAsh,5,7\nElm,6,4\nOak,3,5\n").accept().go("before_after")
    assert "can pass 0 or 100" not in dashboard.upload("late.csv", "Van,Load,Range\nYew,9,9\n").go("ranking").text
    assert "can pass 0 or 100" in dashboard.pick("toggle", "Lock the order", True).text
