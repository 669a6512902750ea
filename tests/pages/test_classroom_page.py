"""The Classroom page and its links."""

import pytest

from core.classroom import STEPS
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
