"""A lecturer's jobs, and the students who follow."""

import io
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.driver import serving


def test_the_whole_story(visit):
    user = visit("classroom")
    steps = [
        ["“a1” ranks first of 3", "0.9913"],
        ["Can it put “a2” ahead of “a1”?"],
        ["“a4” arrives", "0.9674"],
        ["“a1” and “a2” swap places", "a1 > a2 > a3 becomes a2 > a1 > a3", "The class guessed wrong"],
        ["“a2” overtook “a1” mainly through", "New opponents"],
        ["add 2 virtual alternatives", "virtual 2"],
        ["The swap is gone", "Expanded matrix, level 2: no reversal"],
        ["still beats the guard", "Expanded matrix, level 2: 1 reversed pair", "Anchored: no reversal"],
    ]
    for number, texts in enumerate(steps, start=1):
        for text in (f"Step {number} of 8", *texts):
            user.sees(text)
        if number == 2:
            user.press("No, it cannot")
        if number < len(steps):
            user.click("Next")


def test_both_classics(visit):
    user = visit("classroom")
    user.press("Classics")
    user.sees("B > A > C becomes A > B > C")
    user.sees("Belton and T. Gear")
    scores = user.page.locator(".sr-table").last.locator("tr")
    expect(scores).to_have_text([re.compile("Score"), "B0.470.289", "A0.4510.365", "C0.0790.057", "Copy of B–0.289"])
    user.choose("Example", "García-Cascales")
    user.sees("A2 > A3 > A1 becomes A1 > A3 > A2")


def test_a_click_on_the_map_places_the_newcomer_and_the_link_shares_it(visit):
    lecturer = visit("classroom?view=playground")
    lecturer.sees("reverses no pair")
    point = lecturer.page.locator(".st-key-map .scatter").filter(
        has=lecturer.page.locator('[style*="rgb(213, 94, 0)"]')
    )
    box = point.last.locator(".point").first.bounding_box()
    lecturer.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    lecturer.page.wait_for_timeout(300)
    lecturer.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    lecturer.sees("reverses 1 pair and changes the winner")
    expect(lecturer.page).to_have_url(re.compile("newcomer="))

    student = visit(lecturer.page.url.rpartition("/")[2])
    expect(student.answer).to_have_text(lecturer.answer.inner_text())
    student.choose("Guard against reversal", "Limit")
    student.sees("reverses nothing on this map, as the guard promises")
    lecturer.press("Classics")
    lecturer.press("Playground")
    lecturer.sees("adding “Newcomer” reverses 1 pair and changes the winner")


@pytest.mark.parametrize(
    "link", ["", "&variant=appendix&guard=limit", "&method=vikor", "&example=e_bikes&method=promethee"]
)
def test_the_formulas_are_typeset(visit, link):
    user = visit(f"classroom?view=formulas{link}")
    expect(user.page.locator(".katex").nth(3)).to_be_visible()
    assert user.page.locator(".katex-error").count() == 0


def test_a_bad_link_says_so_and_starts_the_story(visit):
    user = visit("classroom?step=12")
    user.sees("The step must be a whole number from 1 to 8")
    user.sees("Step 1 of 8")


def test_start_stop_and_download_a_simulation(visit):
    user = visit("simulation")
    user.sees("108 cells in")
    user.fill("Replicates", "60000")
    user.page.get_by_role("button", name="Run", exact=True).first.click()
    user.sees("% done")
    user.go("Ranking")
    user.page.go_back()
    user.sees("Some pair reverses")
    user.click("Stop")
    user.sees("Stopped at")
    cells = pd.read_csv(io.BytesIO(user.download("All cells as CSV")))
    assert 0 < cells["replicates"].max() < 60_000
    assert cells["gap"].tolist() == pytest.approx((cells["reversal_plain"] - cells["reversal_guarded"]).tolist())


def test_visitors_never_see_each_others_data(visit):
    first = visit("matrix")
    first.upload("secret.csv", b"Name,x\nAsh,1\nElm,2\n")
    visit().sees("Lithium iron phosphate battery")
    first.go("Ranking")
    first.sees("“Elm” ranks first")


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("", "ranks first of 10"),
        ("ranking", "ranks first of 10"),
        ("matrix", "10 alternatives on 15 criteria"),
        ("before-after", "reverses 1 pair"),
        ("download", "Hand the results on"),
        ("stress-test", "No single newcomer in range"),
        ("simulation", "Adding alternatives reversed"),
        ("classroom?step=7", "The swap is gone"),
    ],
)
def test_a_deep_link_to_a_cold_server(visit, path, words):
    with serving() as address:
        user = visit(path, address)
        expect(user.answer).to_contain_text(words)
        expect(user.page.get_by_text("Page not found")).to_have_count(0)
        expect(user.page.get_by_role("link", name="Before and after").first).to_be_visible()
