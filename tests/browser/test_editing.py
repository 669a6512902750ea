"""Typing, pasting and taking it back."""

import json
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.driver import HOST_NAME, serving

FLATS = b"Flat,Light,Area\nLoft,900,60\nBarn,1500,62\nHut,500,41\n"
GRID = "originals"
#: Gives the test the page's connection, and a switch that makes it lose each message with edits.
FAULTY_SOCKET = """{
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (message) {
        window.socket = this;
        if (!(window.losesEdits && new TextDecoder().decode(message).includes("cells"))) send.call(this, message);
    };
}"""
#: A server that takes a third of a second longer over each edit, so that a row takes longer than the grid waits.
SLOW_SERVER = """
import time
from pages._serve import serve
from pages.parts.work import Work

quick = Work.with_decision
Work.with_decision = lambda *arguments: time.sleep(1 / 3) or quick(*arguments)
serve("quiet", "app.py")
"""


@pytest.fixture
def slow_server(tabs):
    with serving([sys.executable, "-c", SLOW_SERVER]) as address:
        yield address


def with_flats(visit, **options):
    user = visit("matrix", **options)
    user.upload("flats.csv", FLATS)
    return user


def downloaded_rows(user):
    """The originals as the server has them."""
    user.go("Download")
    rows = json.loads(user.download("Saved analysis"))["analysis"]["originals"]
    return [[row["name"], *row["values"]] for row in rows]


def test_a_typo_is_named_undone_and_redone(visit):
    user = with_flats(visit)
    user.type_row(GRID, 0, {1: "1.250,00"})
    user.type_row(GRID, 0, {1: "9o0"})
    user.sees("“Loft” on “Light”) holds “9o0”")
    expect(user.cell(GRID, 0, 1)).to_have_attribute("aria-invalid", "true")
    for keys, text in (("Control+Z", "1250"), ("Control+Z", "900"), ("Control+Shift+Z", "1250"), ("Control+Y", "9o0")):
        user.page.keyboard.press(keys)
        expect(user.cell(GRID, 0, 1)).to_have_text(text)
    user.settle()
    user.click("Undo the edit")
    user.type_row(GRID, 1, {2: "40%"})
    expect(user.page.get_by_role("button", name="Redo").first).to_be_disabled()


def test_a_matrix_is_typed_at_full_speed_as_in_a_spreadsheet(visit):
    user = visit("matrix")
    user.click("Start blank")
    user.select_cell(GRID, "name", 0)
    user.keys("\tPrice\tYear\tTowbar\tDoors\nl\tmax\t\t\n")
    user.select_cell(GRID, 0, 0)
    # A row may end with Enter, with Tab, or with both.
    user.keys("Ford\t1.250,00\t2019\t1\t3\nOpel\t980\t\t0\t4\tKia\t11\t2o20\t1\t5\t\nX\t1\t2\t3\t4\n")
    user.saved()
    user.reload()
    user.shows_row(GRID, "name", ["Alternative", "Price", "Year", "Towbar", "Doors"])
    user.shows_row(GRID, "direction", ["Better is", "lower", "higher", "", ""])
    rows = ["Ford 1250 2019 1 3", "Opel 980  0 4", "Kia 11 2o20 1 5", "X 1 2 3 4"]
    for index, row in enumerate(rows):
        user.shows_row(GRID, index, row.split(" "))


def test_rows_typed_against_a_slow_server_show_at_once_and_all_arrive(visit, slow_server):
    user = with_flats(visit, address=slow_server)
    user.select_cell(GRID, 3, 0)
    user.keys("Mill\t700\t55\nYurt\t1200\t30\nSlip\t")
    # The last edit has not arrived, and it is the one that Undo takes back.
    user.page.keyboard.press("Control+Z")
    assert user.cell(GRID, 4, 2).inner_text() == "30"
    assert not user.says_saved()
    assert user.page.evaluate("!dispatchEvent(new Event('beforeunload', {cancelable: true}))")
    user.select_cell(GRID, 0, 1)
    user.keys("950")
    assert downloaded_rows(user) == [
        ["Loft", 950, 60],
        ["Barn", 1500, 62],
        ["Hut", 500, 41],
        ["Mill", 700, 55],
        ["Yurt", 1200, 30],
    ]
    user.saved()
    assert user.page.evaluate("dispatchEvent(new Event('beforeunload', {cancelable: true}))")


def test_edits_outlast_lost_messages_a_change_of_page_and_a_dropped_connection(visit):
    user = with_flats(visit, script=FAULTY_SOCKET)
    user.page.evaluate("losesEdits = true")
    user.select_cell(GRID, 0, 1)
    user.keys("1\t2\n")
    user.page.get_by_role("link", name="Download").first.click()
    expect(user.grid(GRID)).to_have_count(0)
    assert not user.says_saved()
    user.page.evaluate("losesEdits = false")
    user.go("Matrix")
    user.select_cell(GRID, 1, 1)
    user.page.evaluate("socket.close()")
    user.keys("3\t4\n5\t6\n")
    user.saved()
    assert downloaded_rows(user) == [["Loft", 1, 2], ["Barn", 3, 4], ["Hut", 5, 6]]


def test_an_open_cell_outlasts_its_grid_being_mounted_anew_and_is_entered_by_a_click_elsewhere(visit):
    user = with_flats(visit)
    user.select_cell(GRID, 0, 1)
    user.keys("12")
    user.grid(GRID).evaluate("grid => grid.remove()")
    user.keys("34\t5\n")
    expect(user.page.get_by_test_id("stMain").get_by_role("grid")).to_contain_text("1234")
    user.select_cell(GRID, 1, 1)
    user.keys("6")
    assert not user.says_saved()
    user.answer.click()
    user.saved()
    assert downloaded_rows(user)[:2] == [["Loft", 1234, 5], ["Barn", 6, 62]]


def test_a_paste_that_does_not_fit_a_table_of_fixed_size_says_what_is_left_out(visit):
    user = with_flats(visit)
    user.go("Scores from several people")
    user.click("Add a person")
    user.click("Add a person")
    user.paste("people", 0, 0, "Person\tCounts\nBuyer\t2\nDriver\t3\nClerk\t4")
    user.shows_row("people", 0, ["Buyer", "2"])
    user.shows_row("people", 1, ["Driver", "3"])
    user.sees("2 pasted cells were left out")


def test_candidates_are_pasted_and_switched(visit):
    user = with_flats(visit)
    user.go("Before and after")
    user.paste("candidates", 0, 0, "Mill\t700\t55\nYurt\t1200\t30")
    user.paste("candidates", 2, 1, "Flat\tArea\tLight\nTent\t9\t2000")
    user.shows_row("candidates", 2, ["yes", "Tent", "2000", "9"])
    user.cell("candidates", 0, 0).click()
    user.press_keys("ArrowDown", "Space")
    expect(user.answer).to_contain_text("adding “Tent”")


def test_a_paste_with_headings_or_more_columns_loses_nothing(visit):
    user = visit("matrix")
    user.click("Start blank")
    user.paste(GRID, 0, 0, "Van\tLoad\tRange\tSeats\tDoors\nAsh\t1200\t400\t3\t4\nElm\t600\t200\t2\t5\n")
    expect(user.answer).to_have_text("2 alternatives on 4 criteria.")
    user.paste(GRID, 0, 4, "6\t70\n7\t80\n")
    expect(user.answer).to_have_text("2 alternatives on 5 criteria.")
    user.paste(GRID, 0, 1, "11\t12\n13\t14\n")
    user.shows_row(GRID, 1, ["Elm", "13", "14", "2", "7", "80"])
    user.page.keyboard.press("Control+Z")
    expect(user.cell(GRID, 1, 1)).to_have_text("600")

    user.press("Paste")
    user.page.get_by_role("textbox", name="Cells copied").fill(FLATS.decode())
    user.click("Read the table")
    expect(user.page.get_by_role("button", name="Read the table")).to_be_hidden()


def test_blocks_are_selected_copied_filled_and_deleted_over_plain_http(visit, server):
    user = with_flats(visit, address=server.replace("127.0.0.1", HOST_NAME))
    assert not user.page.evaluate("isSecureContext")
    user.cell(GRID, 0, 0).drag_to(user.cell(GRID, 1, 2))
    user.press_keys("Control+C", "Control+ArrowDown", "ArrowDown", "Control+V")
    user.shows_row(GRID, 4, ["Barn", "1500", "62"])
    user.keys("Mill\n")
    user.press_keys("F2", "ArrowLeft", "o", "Enter")
    user.select_cell(GRID, 0, 2)
    user.press_keys("Shift+ArrowDown", "Control+D", "ArrowLeft", "Control+X", "ArrowDown", "Control+V", "ArrowUp")
    user.keys("1")
    user.press_keys("Escape")
    expect(user.cell(GRID, 0, 1)).to_have_text("")
    user.keys("2\n\n")
    user.press_keys("Shift+Space", "Delete")
    user.grid(GRID).get_by_role("button", name="Insert row").click()
    user.keys("Yurt\t3\t4\n")
    rows = [["Loft", 2, 60], ["Barn", 900, 60], ["Yurt", 3, 4], ["Mill", 900, 60], ["Baron", 1500, 62]]
    assert downloaded_rows(user) == rows


def test_all_of_a_matrix_is_copied_as_a_table_that_can_be_pasted_again(visit):
    user = with_flats(visit)
    user.select_cell(GRID, "direction", 1)
    user.keys("l\th\n3\t1\n")
    user.press_keys("Control+A", "Control+C")
    user.settle()
    user.click("Start blank")
    user.select_cell(GRID, 0, 0)
    user.press_keys("Control+V")
    expect(user.answer).to_have_text("3 alternatives on 2 criteria.")
    user.shows_row(GRID, "direction", ["Better is", "lower", "higher"])
    user.shows_row(GRID, "weight", ["Weight", "3", "1"])


def test_an_input_method_keeps_its_keys_while_the_server_answers(visit):
    user = with_flats(visit)
    session = user.page.context.new_cdp_session(user.page)
    user.select_cell(GRID, 0, 0)
    user.keys("Area\n")
    session.send("Input.imeSetComposition", {"text": "とう", "selectionStart": 2, "selectionEnd": 2})
    user.sees("Best: “Barn”")
    user.settle()
    session.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 229})
    session.send("Input.imeSetComposition", {"text": "とうきょう", "selectionStart": 5, "selectionEnd": 5})
    session.send("Input.insertText", {"text": "東京"})
    user.keys("\t7\n")
    assert downloaded_rows(user)[1] == ["東京", 7, 62]


def test_a_phone_taps_types_and_deletes(visit):
    user = with_flats(visit, width=360, height=740, has_touch=True, is_mobile=True)
    for _ in range(2):
        user.cell(GRID, 1, 1).tap()
    user.page.keyboard.insert_text("0")
    user.cell(GRID, "direction", 1).locator("span").tap()
    user.cell(GRID, 2, 0).tap()
    user.grid(GRID).get_by_role("button", name="Delete row").tap()
    expect(user.answer).to_have_text("2 alternatives on 2 criteria.")
    expect(user.cell(GRID, 1, 1)).to_have_text("15000")
    expect(user.cell(GRID, "direction", 1)).to_have_text("lower")
    expect(user.cell(GRID, 0, 1)).to_have_attribute("title", "Best")
    assert user.grid(GRID).bounding_box()["width"] <= 360


def test_a_screen_reader_finds_a_grid_and_the_keyboard_a_way_out(visit):
    user = with_flats(visit)
    name = "<img src=x> & <b>Loft</b>"
    user.type_row(GRID, 0, {0: name})
    grid = user.page.get_by_role("grid", name="Alternatives")
    expect(grid.get_by_role("rowheader", name=name)).to_have_count(1)
    expect(grid.locator("img, b")).to_have_count(0)
    expect(grid.get_by_role("columnheader").nth(1)).to_have_text("Light")
    user.press_keys("ArrowRight")
    box = user.page.get_by_role("textbox", name="Alternatives: Barn, Light")
    expect(box).to_be_focused()
    expect(box).to_have_attribute(
        "aria-activedescendant", grid.get_by_role("gridcell", selected=True).get_attribute("id")
    )
    user.press_keys("Escape", "Tab")
    expect(user.page.get_by_role("button", name="Insert row")).to_be_focused()


@pytest.mark.parametrize(("rows", "columns"), [(3_000, 4), (12, 300)])
def test_only_the_cells_in_view_are_drawn(visit, rows, columns):
    lines = [["Name", *(f"c{j}" for j in range(columns))]]
    lines += [[f"a{i}", *(f"{(i + 3) * (j + 7) % 101}.5" for j in range(columns))] for i in range(rows)]
    user = visit("matrix")
    user.upload("large.csv", "\n".join(map(",".join, lines)).encode())
    user.select_cell(GRID, 0, 1)
    user.press_keys("Control+End")
    user.keys("1,25\t")
    user.press_keys("Shift+Tab")
    expect(user.cell(GRID, rows - 1, columns)).to_have_text("1.25")
    expect(user.cell(GRID, rows - 1, columns)).to_be_in_viewport()
    expect(user.cell(GRID, rows - 2, columns)).to_have_text(lines[-2][-1])
    assert user.grid(GRID).locator("td").count() < 500


def test_a_grid_stays_under_the_pointer_while_messages_come_and_go(visit):
    user = with_flats(visit, height=1_100)
    for name, said in (("Area", True), ("Sun", False)):
        user.select_cell(GRID, "name", 1)
        before = user.grid(GRID).bounding_box()["y"]
        user.keys(f"{name}\n")
        user.settle()
        expect(user.page.get_by_text("Used more than once")).to_have_count(int(said))
        assert abs(user.grid(GRID).bounding_box()["y"] - before) <= 1


def test_a_weight_that_cannot_be_read_stays_in_view_and_holds_nothing_up(visit):
    user = with_flats(visit)
    user.type_row(GRID, "weight", {1: "heavy", 2: "1,5"})
    user.sees("The weight of “Light” cannot be “heavy”")
    user.sees("Your weights count once there is one for “Light” too")
    expect(user.cell(GRID, "weight", 1)).to_have_text("heavy")
    user.type_row(GRID, "weight", {1: "3"})
    expect(user.page.get_by_role("alert")).to_have_count(0)
    expect(user.page.get_by_role("combobox", name="Weights")).to_have_value("Given weights")
