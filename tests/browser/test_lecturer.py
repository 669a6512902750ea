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

from tests.browser.driver import HOST_NAME, serving


def test_the_story_fills_a_projector_and_steps_by_key(visit):
    user = visit()
    user.go("Classroom")
    in_charts = {5: "New opponents", 9: "Proved safe"}
    for number in range(1, 13):
        user.sees(f"Step {number} of 12")
        user.sees(in_charts.get(number, ""))
        user.settle()
        slide = user.page.locator(".st-key-slide").bounding_box()
        assert 600 < slide["y"] + slide["height"] <= 720
        if number == 2:
            user.press("No, it cannot")
        if number == 3:
            expect(user.page.locator(".sr-highlight")).to_have_text("Fictional Basement8004540")
        if number == 4:
            user.sees("The class guessed wrong")
        user.page.keyboard.press(("ArrowRight", "PageDown")[number % 2])
    for key in ("PageUp", "ArrowLeft", "ArrowUp", "PageUp"):
        user.page.keyboard.press(key)
    user.sees("Step 8 of 12")
    user.settle()
    user.fill("Level", "11")
    user.page.keyboard.press("ArrowLeft")
    user.sees("from beyond the originals' ranges")
    user.page.keyboard.press("PageDown")
    user.sees("Step 9 of 12")


def test_quick_keys_and_clicks_are_never_dropped(visit):
    user = visit("classroom")
    for keys, step in ((">" * 7, 8), ("<" * 9 + ">>><>>>>>>>", 10), (">" * 5 + "<" * 7, 5)):
        for key in keys:
            user.page.keyboard.press("ArrowRight" if key == ">" else "PageUp")
        user.settle()
        user.sees(f"Step {step} of 12")
        expect(user.page).to_have_url(re.compile(f"step={step}$"))
    user.page.get_by_role("button", name="Back").click(click_count=3)
    user.sees("Step 2 of 12")


def test_a_student_solves_the_first_task_from_the_worksheets_link(visit):
    user = visit("classroom?view=worksheet&number=7")
    user.click("view=playground&number=7", role="link")
    user.sees("Design a newcomer that makes two flats swap places")
    user.sees("Not yet")
    user.press("Give me a hint")
    user.sees("Aim at “A”")
    user.sees("is “Area (m²)”: set somewhere lower, it puts “B” ahead")
    user.page.get_by_role("slider", name="Area").press("Home")
    user.sees("Solved. Among the originals, C > A > B becomes C > B > A")
    user.sees("“B” overtook “A”")
    user.click("Next task")
    user.sees("Now make the winner fall behind")
    user.sees("Not yet")


def test_a_sheet_prints_by_itself_on_two_pages_dark_on_white(visit):
    script = "window.print = () => { window.printed = true; }"
    user = visit("classroom?view=worksheet&number=8", color_scheme="dark", script=script)
    user.click("Print")
    assert user.page.evaluate("window.printed")
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", user.page.pdf(format=paper))) == 2
    user.page.emulate_media(media="print")
    expect(user.answer).to_have_css("color", "rgb(0, 0, 0)")
    assert user.page.locator("body").inner_text() == user.page.locator(".sr-worksheet").inner_text()
    user.page.emulate_media(media="null")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_chart_is_saved_with_its_title_dark_on_white(visit, theme):
    user = visit("classroom?view=playground&example=energy_storage&guard=none", color_scheme=theme)
    chart = user.page.locator(".st-key-chart-playground-slopes")
    expect(chart).to_contain_text("Lithium ironphosphate battery")
    expect(chart).not_to_contain_text("…")
    png, svg = user.download("PNG"), user.download("SVG").decode()
    assert "Reversal map with the plain method" in svg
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
    user = visit("classroom?view=worksheet")
    user.click("Link for students")
    expect(user.page.get_by_text("Students cannot open this link")).to_be_visible()


def test_the_link_for_students_is_copied_over_plain_http_and_leaves_out_the_key(visit, server):
    user = visit("classroom?view=worksheet&number=7&key=True", server.replace("127.0.0.1", HOST_NAME))
    assert not user.page.evaluate("isSecureContext")
    user.click("Link for students")
    user.click("Copy")
    expect(user.page.get_by_role("button", name="Copied")).to_be_visible()
    user.page.evaluate("document.querySelector('.sr-link').append(document.createElement('textarea'))")
    box = user.page.locator(".sr-link textarea")
    box.press("ControlOrMeta+V")
    expect(box).to_have_value(user.page.url.removesuffix("&key=True"))


def test_a_click_on_the_map_places_the_newcomer_and_the_link_shares_it(visit):
    lecturer = visit("classroom?view=playground")
    lecturer.sees("reverses no pair")
    # Click where the darker region is painted.
    area = lecturer.page.locator(".st-key-map .nsewdrag")
    box, picture = area.bounding_box(), Image.open(io.BytesIO(area.screenshot())).convert("RGB")
    red, _, blue = np.moveaxis(np.array(picture, dtype=int), -1, 0)
    y, x = np.unravel_index(ndimage.distance_transform_edt(np.pad(red - blue > 90, 1)).argmax(), np.add(red.shape, 2))
    lecturer.page.mouse.move(box["x"] + int(x), box["y"] + int(y))
    expect(lecturer.page.locator(".st-key-map .hovertext")).to_contain_text("the winner changes")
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


def test_a_deep_link_to_a_cold_server(visit):
    """`tests/pages/test_cold_server.py` tries every page, without a browser."""
    with serving() as address:
        user = visit("classroom?step=7", address)
        expect(user.answer).to_contain_text("The swap is gone")
        expect(user.page.get_by_text("Page not found")).to_have_count(0)
        expect(user.page.get_by_role("link", name="Before and after").first).to_be_visible()
