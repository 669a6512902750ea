"""Typing, pasting and taking it back."""

from playwright.sync_api import expect

FLATS = b"Flat,Light,Area\nLoft,900,60\nBarn,1500,62\nHut,500,41\n"


def test_a_typo_is_named_undone_and_redone(visit):
    user = visit("matrix")
    user.upload("flats.csv", FLATS)
    user.type_row("originals", 0, {1: "1.250,00"})
    user.type_row("originals", 0, {1: "9o0"})
    user.sees("“Loft” on “Light”) holds “9o0”")
    for keys, text in (("Control+Z", "1250"), ("Control+Z", "900"), ("Control+Shift+Z", "1250"), ("Control+Y", "9o0")):
        user.page.keyboard.press(keys)
        expect(user.cell("originals", 0, 1)).to_have_text(text)
        user.settle()
    user.click("Undo the edit")
    user.type_row("originals", 1, {2: "40%"})
    expect(user.page.get_by_role("button", name="Redo").first).to_be_disabled()


def test_a_matrix_is_typed_at_full_speed_as_in_a_spreadsheet(visit):
    user = visit("matrix")
    user.click("Start blank")
    rows = [["Ford", "1.250,00", "2019", "1"], ["Opel", "980", "", "0"], ["Kia", "11", "2o20", "1"], list("X123")]
    user.open_cell("originals", 0, 0)
    user.page.keyboard.press("Escape")
    for row, end in zip(rows, ("Enter", "Tab", "Enter", "Enter"), strict=True):
        for text, key in zip(row, ("Tab", "Tab", "Tab", end), strict=True):
            user.page.keyboard.type(text)
            user.page.keyboard.press(key)
    user.saved()
    for place, row in enumerate(rows):
        expect(user.page.locator(".st-key-originals tbody tr").nth(place).locator("td")).to_have_text(row)

    # An edit that has yet to reach the server is the one that Undo takes back, and a reload would lose it.
    user.open_cell("originals", 3, 3)
    user.page.keyboard.type("7")
    assert user.page.evaluate("!dispatchEvent(new Event('beforeunload', {cancelable: true}))")
    user.page.keyboard.press("Enter")
    user.page.keyboard.press("Control+Z")
    expect(user.page.get_by_role("button", name="Redo").first).to_be_enabled()
    user.saved()
    expect(user.cell("originals", 3, 3)).to_have_text("3")
    assert user.page.evaluate("dispatchEvent(new Event('beforeunload', {cancelable: true}))")

    # A cell of another grid, opened by the pointer alone.
    user.click_row("criteria", 0, x=60)
    box = user.page.locator(".st-key-criteria").get_by_test_id("data-grid-canvas").bounding_box()
    user.page.mouse.dblclick(box["x"] + 60, box["y"] + 50, delay=50)
    expect(user.page.locator(".gdg-clip-region textarea")).to_be_focused()
    user.page.keyboard.type("Price\nYear\n")
    expect(user.cell("criteria", 1, 0)).to_have_text("Year")
    user.saved()

    user.open_cell("originals", 0, 1)
    user.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    user.page.evaluate("navigator.clipboard.writeText('7\\t8\\n9\\t10')")
    user.page.keyboard.press("Control+V")
    expect(user.cell("originals", 1, 2)).to_have_text("10")


def test_a_paste_with_headings_or_more_columns_loses_nothing(visit):
    user = visit("matrix")
    user.click("Start blank")
    user.paste("originals", 0, 0, "Van\tLoad\tRange\tSeats\tDoors\nAsh\t1200\t400\t3\t4\nElm\t600\t200\t2\t5\n")
    expect(user.answer).to_have_text("2 alternatives on 4 criteria.")
    user.paste("originals", 0, 4, "6\t70\n7\t80\n")
    expect(user.answer).to_have_text("2 alternatives on 5 criteria.")
    user.paste("originals", 0, 1, "11\t12\n13\t14\n")
    for column, text in enumerate(["Elm", "13", "14", "2", "7", "80"]):
        expect(user.cell("originals", 1, column)).to_have_text(text)
    user.page.keyboard.press("Control+Z")
    expect(user.cell("originals", 1, 1)).to_have_text("600")

    user.press("Paste")
    user.page.get_by_role("textbox", name="Cells copied").fill(FLATS.decode())
    user.click("Read the table")
    expect(user.page.get_by_role("button", name="Read the table")).to_be_hidden()


def test_a_grid_stays_under_the_pointer_while_messages_come_and_go(visit):
    user = visit("matrix", height=1_100)
    user.upload("flats.csv", FLATS)
    grid = user.page.locator(".st-key-criteria")
    for name, said in (("Area", True), ("Sun", False)):
        user.open_cell("criteria", 0, 0)
        before = grid.bounding_box()["y"]
        user.type_into_cell(name)
        expect(user.page.get_by_text("Used more than once")).to_have_count(int(said))
        assert abs(grid.bounding_box()["y"] - before) <= 1


def test_a_weight_that_cannot_be_read_stays_in_view_and_holds_nothing_up(visit):
    user = visit("matrix")
    user.upload("flats.csv", FLATS)
    user.type_row("criteria", 0, {2: "heavy"})
    user.type_row("criteria", 1, {2: "1,5"})
    user.sees("The weight of “Light” cannot be “heavy”")
    user.sees("Your weights count once there is one for “Light” too")
    expect(user.cell("criteria", 0, 2)).to_have_text("heavy")
    user.type_row("criteria", 0, {2: "3"})
    expect(user.page.get_by_role("alert")).to_have_count(0)
    expect(user.page.get_by_role("combobox", name="Weights")).to_have_value("Given weights")
