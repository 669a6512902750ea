"""A lecturer's jobs, and the students who follow."""

import io
import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect
from scipy import ndimage

from tests.browser.driver import serving


def test_the_story_fills_a_projector_and_steps_by_key(visit):
    user = visit()
    user.go("Classroom")
    steps = [
        ["“Imaginary Loft” ranks first of 3", "Three invented flats"],
        ["Can it put “Made-up Cottage” ahead of “Imaginary Loft”?"],
        ["“Fictional Basement” arrives"],
        ["swap places", "The newcomer itself comes last", "The class guessed wrong"],
        ["“Made-up Cottage” overtook “Imaginary Loft”", "New opponents"],
        ["add 3 virtual alternatives", "virtual 3"],
        ["The swap is gone", "Expanded matrix, level 3: no reversal"],
        ["still beats the guard", "Expanded matrix, level 3: 1 reversed pair", "Anchored: no reversal"],
        ["At level 11 it is proved", "Proved safe"],
        ["What we learnt", "level 11 is safe"],
    ]
    for number, texts in enumerate(steps, start=1):
        for text in (f"Step {number} of 10", *texts):
            user.sees(text)
        user.settle()
        slide = user.page.locator(".st-key-slide").bounding_box()
        assert 600 < slide["y"] + slide["height"] <= 720
        if number == 2:
            user.press("No, it cannot")
        if number == 3:
            expect(user.page.locator(".sr-highlight")).to_have_text("Fictional Basement8004540")
        user.page.keyboard.press(("ArrowRight", "PageDown")[number % 2])
    for key, number in (("PageUp", 9), ("ArrowLeft", 8)):
        user.page.keyboard.press(key)
        user.sees(f"Step {number} of 10")
    user.fill("Level", "11")
    user.page.keyboard.press("ArrowLeft")
    user.sees("from beyond the originals' ranges")
    user.page.keyboard.press("PageDown")
    user.sees("Step 9 of 10")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_chart_is_saved_with_its_title_dark_on_white(visit, theme):
    user = visit("classroom?view=playground&example=energy_storage&guard=none", color_scheme=theme)
    chart = user.page.locator(".st-key-chart-playground-slopes")
    expect(chart).to_contain_text("Lithium ironphosphate battery")
    expect(chart).not_to_contain_text("…")
    png, svg = user.download("PNG"), user.download("SVG").decode()
    assert "Reversal map with no guard" in svg
    picture = Image.open(io.BytesIO(png)).convert("RGBA")
    assert picture.width == 1920
    assert picture.getpixel((2, 2)) == (255, 255, 255, 255)
    title = picture.crop((0, 0, 1920, 100)).convert("L")
    assert title.getextrema()[0] < 60
    assert "rgb(230, 235, 240)" not in svg


def test_a_name_in_a_saved_chart_stays_text(visit):
    user = visit("matrix")
    user.upload("m.csv", b"Name,x,y\n<b>Ash</b>,1,5\nElm & <a href='x'>Oak</a>,2,3\n")
    user.go("Ranking")
    picture = ElementTree.fromstring(user.download("SVG"))
    assert "<b>Ash</b>" in "".join(picture.itertext())
    assert picture.find(".//{*}a") is None


def test_a_link_on_loopback_comes_with_a_warning(visit):
    user = visit("classroom")
    user.click("Link for students")
    expect(user.page.get_by_text("Students cannot open this link")).to_be_visible()


def test_both_classics(visit):
    user = visit("classroom")
    user.press("Classics")
    user.sees("B > A > C becomes A > B > C")
    user.sees("Belton and T. Gear")
    scores = user.page.locator(".sr-table").last.locator("tr")
    expect(scores).to_have_text([re.compile("Score"), "B0.4700.289", "A0.4510.365", "C0.0790.057", "Copy of B–0.289"])
    user.choose("Example", "García-Cascales")
    user.sees("A2 > A3 > A1 becomes A1 > A3 > A2")


def test_a_click_on_the_map_places_the_newcomer_and_the_link_shares_it(visit):
    lecturer = visit("classroom?view=playground")
    lecturer.sees("reverses no pair")
    # Click where the darker region is painted.
    area = lecturer.page.locator(".st-key-map .nsewdrag")
    box, picture = area.bounding_box(), Image.open(io.BytesIO(area.screenshot())).convert("RGB")
    red, _, blue = np.moveaxis(np.array(picture, dtype=int), -1, 0)
    y, x = np.unravel_index(ndimage.distance_transform_edt(np.pad(red - blue > 90, 1)).argmax(), np.add(red.shape, 2))
    lecturer.page.mouse.move(box["x"] + int(x), box["y"] + int(y))
    lecturer.page.wait_for_timeout(300)
    lecturer.page.mouse.click(box["x"] + int(x), box["y"] + int(y))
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
    user.sees("The step must be a whole number from 1 to 10")
    user.sees("Step 1 of 10")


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
    user.sees("of 60,000 replicates")
    cells = pd.read_csv(io.BytesIO(user.download("All cells as CSV")))
    assert 0 < cells["replicates"].max() < 60_000
    assert cells["gap"].tolist() == pytest.approx((cells["reversal_plain"] - cells["reversal_guarded"]).tolist())
    user.click("Quick run")
    expect(user.page.get_by_role("spinbutton", name="Replicates")).to_have_value("200")
    assert set(pd.read_csv(io.BytesIO(user.download("All cells as CSV")))["replicates"]) == {200}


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
        ("before-after", "adding 2 candidates reverses"),
        ("download", "Hand the results on"),
        ("stress-test", "Newcomers can overturn"),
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
