"""The Classroom page and its links."""

import html

import pytest

from core.classroom import STEPS, worksheet
from tests.pages.conftest import Dashboard


def classroom(**link):
    dashboard = Dashboard().go("classroom")
    dashboard.app.query_params.clear()
    dashboard.app.query_params.update(link)
    return dashboard.run()


def test_the_papers_story_keeps_its_steps():
    dashboard = classroom(view="story", example="small_example", step="1")
    leads = [
        "“a1” ranks first of 3",
        "Can it put “a2” ahead of “a1”?",
        "“a4” arrives",
        "“a1” and “a2” swap places",
        "“a2” overtook “a1”",
        "add 2 virtual alternatives",
        "The swap is gone",
        "still beats the guard",
        "At level 2 it is proved",
        "“a4” put “a2” ahead of “a1”",
        "“a5” is outside them on “c3”",
        "Unlocked, first place would go to “a5”",
    ]
    for step, lead in enumerate(leads, start=1):
        assert lead in dashboard.text
        if step < STEPS:
            dashboard.click("Next")
    assert "Imaginary Loft" in dashboard.pick("selectbox", "Story", "flats").text


def test_a_choice_under_formulas_leaves_the_playground_alone():
    dashboard = classroom(view="playground", example="small_example")
    before = dashboard.text
    dashboard.pick("segmented_control", "View", "formulas").pick("selectbox", "Alternative a", 3)
    dashboard.pick("selectbox", "Criterion j", 3).pick("selectbox", "Guard against reversal", "limit")
    assert dashboard.pick("segmented_control", "View", "playground").text == before


@pytest.mark.parametrize("example", ["belton_gear", "garcia_cascales_lamata"])
def test_a_classic_under_a_guard_says_that_the_published_reversal_had_none(example):
    text = classroom(view="classics", example=example, guard="anchored").text
    assert "reverses no pair" in text
    assert "As published, with no guard," in text


def test_a_link_to_a_costly_map_opens_without_it():
    text = classroom(view="playground", example="energy_storage", level="100000", weights="critic").text
    assert "With the expanded matrix at level 100,000" in text
    assert "It is drawn up to level" in text


def test_the_story_of_the_flats():
    dashboard = classroom()
    steps = [
        ["“Imaginary Loft” ranks first of 3", "Three invented flats"],
        ["Can it put “Made-up Cottage” ahead of “Imaginary Loft”?"],
        ["“Fictional Basement” arrives"],
        ["swap places", "The newcomer itself comes last"],
        ["“Made-up Cottage” overtook “Imaginary Loft”"],
        ["add 3 virtual alternatives", "virtual 3"],
        ["The swap is gone", "Expanded matrix, level 3: no reversal"],
        ["still beats the guard", "Expanded matrix, level 3: 1 reversed pair", "Anchored: no reversal"],
        ["At level 11 it is proved"],
        ["What we learnt", "level 11 is safe"],
        ["“Mythical Bargain” is outside them", "Expanded matrix, level 11: 1 reversed pair"],
        ["So lock the order", "Locked, level 11: no reversal"],
    ]
    for number, texts in enumerate(steps, start=1):
        for text in (f"Step {number} of 12", *texts):
            assert text in dashboard.text
        if number < STEPS:
            dashboard.click("Next")


def test_a_bad_link_says_so_and_starts_the_story():
    text = classroom(step="13").text
    assert "The step must be a whole number from 1 to 12" in text
    assert "Step 1 of 12" in text


def test_an_old_address_that_comes_with_a_click_does_not_undo_it():
    dashboard = classroom(example="flats", step="3").click("Next")
    dashboard.app.query_params["step"] = "3"
    assert "Step 5 of" in dashboard.click("Next").text
    dashboard.app.query_params["step"] = "3"
    assert "Step 3 of" in dashboard.run().text


def test_both_classics():
    dashboard = classroom().pick("segmented_control", "View", "classics")
    assert "B > A > C becomes A > B > C" in dashboard.text
    assert "Belton and T. Gear" in dashboard.text
    scores = " ".join(dashboard.text.split()).partition("Score after ")[2]
    assert scores.startswith("B 0.470 0.289 A 0.451 0.365 C 0.079 0.057 Copy of B – 0.289")
    assert "A2 > A3 > A1 becomes A1 > A3 > A2" in dashboard.pick("selectbox", "Example", "garcia_cascales_lamata").text


def test_the_tasks_lead_from_the_playground_to_the_lock():
    dashboard = classroom(view="playground").pick("toggle", "Break the ranking", True)
    dashboard.pick("number_input", "Exercise", 8)
    for guard in ("no guard", "no guard", "expanded matrix, level 8", "expanded matrix, level 30"):
        assert f"{guard}." in dashboard.text
        assert "Not yet" in dashboard.text
        assert "Aim at" in dashboard.pick("toggle", "Give me a hint", True).text
        assert "Solved" in dashboard.click("Show a solution").text
        dashboard.click("Next task")
    assert "nobody can break it" in dashboard.text
    assert "How “A” fares against “B”" in dashboard.pick("segmented_control", "View", "formulas").text
    assert "Worksheet 8" in dashboard.pick("segmented_control", "View", "worksheet").text


def test_the_sheet_holds_no_answer_and_its_key_holds_them_all():
    dashboard = classroom(view="worksheet", number="7")
    sheet, key = dashboard.markup, dashboard.pick("toggle", "Answer key", True).markup
    for part in worksheet(7)[1:]:
        boxes = [box for table in part.tables for row in table.rows.values() for box in row]
        answers = [f">{box.value}</td>" for box in boxes if "." in box.value and not box.given]
        for answer in (*answers, html.escape(part.question.answer)):
            assert answer in key
            assert answer not in sheet
    assert "Answer key 8" in dashboard.pick("number_input", "Exercise", 8).text
