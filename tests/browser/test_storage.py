"""Work that is kept in the browser."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Visitor, new_tab, serving
from tests.browser.store import FLATS, act, card, contents, stored, stored_numbers, with_flats

VANS = b"Van,Load,Range\nAsh,1200,400\nElm,600,200\n"


def test_a_reload_and_a_new_tab_bring_back_half_typed_work_and_nobody_else_sees_it(visit):
    user = with_flats(visit("matrix"))
    user.fill("Level", "5")
    user.type_row("originals", 3, {0: "Mill", 1: "1,5"})
    user.saved()
    user.reload()
    for tab in (user, visit("matrix", context=user.page.context)):
        tab.sees("“Mill” counts once it has a value on “Area”")
        expect(tab.cell("originals", 3, 1)).to_have_text("1.5")
        expect(tab.page.locator('input[aria-label="Level"]')).to_have_value("5")
    (text,) = stored(user)
    assert json.loads(text)["stated"]["originals"]["names"] == ["Loft", "Barn", "Hut", "Mill"]

    stranger = visit("matrix")
    assert "Loft" not in stranger.page.content()
    assert stored(stranger) == []
    student = visit("classroom?view=playground&level=3", context=user.page.context)
    assert stored(student) == [text]


def test_work_outlasts_a_restart_of_the_server_and_of_the_browser(tabs, tmp_path):
    with tabs.start_browser(tmp_path) as profile:
        with serving() as address:
            user = with_flats(Visitor(new_tab(profile), address, "matrix"))
        with serving(port=int(address.rpartition(":")[2])):
            # The tab finds the new server by itself, and goes on where it was.
            expect(user.page.locator("[data-test-connection-state=CONNECTED]")).to_be_attached(timeout=90_000)
            user.settle()
            expect(user.cell("originals", 0, 0)).to_have_text("Loft")
            user.type_row("originals", 0, {1: "950"})
            user.saved()
            profile.close()
            with tabs.start_browser(tmp_path) as later:
                expect(Visitor(new_tab(later), address, "matrix").cell("originals", 0, 1)).to_have_text("950")


def test_two_tabs_keep_each_others_changes(visit):
    first = with_flats(visit("matrix"))
    second = visit("matrix", context=first.page.context)
    for tab, value in ((first, "111"), (second, "222"), (first, "333"), (second, "444")):
        tab.page.bring_to_front()
        tab.type_row("originals", 0, {1: value})
        tab.saved()
        if value == "222":
            expect(tab.page.get_by_text("Another tab has changed this analysis too")).to_be_in_viewport(ratio=1)
            tab.click("Dismiss")
    assert sorted(problem.values[0, 0] for problem, _ in stored_numbers(first)) == [333, 444]
    first.reload()
    expect(first.cell("originals", 0, 1)).to_have_text("333")

    second.page.bring_to_front()
    assert len(contents(second)["texts"]) == 4, "each of the two has its file"
    second.click("Analyses")
    expect(second.page.get_by_text("a second tab's copy")).to_have_count(1)
    second.page.locator('[class*="st-key-card-"]', has_text="On show").get_by_role("button", name="Rename").click()
    second.fill("New name", "Homes")
    expect(card(second, "Homes")).not_to_contain_text("a second tab's copy")
    second.page.keyboard.press("Escape")
    second.settle()

    second.press("Paste")
    second.page.get_by_role("textbox", name="Cells copied").fill(VANS.decode())
    second.click("Read the table")
    first.page.bring_to_front()
    first.page.set_viewport_size({"width": 320, "height": 720})
    first.settle()
    menu = first.page.get_by_test_id("stExpandSidebarButton").bounding_box()
    assert menu["x"] + menu["width"] <= first.page.locator(".st-key-toolbar").bounding_box()["x"]
    for label in ("Analyses", "Forget everything", "Forget them all"):
        first.click(label)
    second.page.bring_to_front()
    second.sees("forgotten, in another tab")
    second.press("Paste")
    expect(second.page.get_by_role("textbox", name="Cells copied")).to_have_value("")
    assert stored(second) == []


def test_the_list_opens_renames_duplicates_deletes_and_forgets(visit):
    user = with_flats(visit("matrix"))
    user.upload("vans.csv", VANS)
    user.click("Analyses")
    act(user, "flats", "Rename")
    user.fill("New name", "<b>Homes</b>")
    act(user, "<b>Homes</b>", "Duplicate")
    act(user, "vans", "Delete")
    user.click("Delete it for good")
    titles = sorted(json.loads(text)["analysis"]["title"] for text in stored(user))
    assert titles == ["<b>Homes</b>", "Copy of <b>Homes</b>"]
    assert len(contents(user)["texts"]) == 4, "the copy has the file too, and the deleted one's file is gone"
    act(user, "Copy of <b>Homes</b>", "Open")
    user.sees("How “flats.csv” was read")
    expect(user.cell("originals", 1, 0)).to_have_text("Barn")
    user.click("Analyses")
    user.click("Forget everything")
    user.click("Forget them all")
    expect(user.page.get_by_role("button", name="Undo").first).to_be_disabled()
    assert "Barn" not in user.page.content()
    assert contents(user) == {"cards": [], "texts": []}


@pytest.mark.parametrize(
    ("script", "sentence"),
    [
        ("IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError') }", "does not let"),
        ("IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') }", "is full"),
    ],
    ids=["refused", "full"],
)
def test_storage_that_fails_is_reported_with_a_download(visit, script, sentence):
    user = visit("matrix", script=script)
    user.upload("flats.csv", FLATS)
    user.sees(sentence)
    expect(user.page.locator(".sr-saved")).to_have_text("Not saved")
    assert json.loads(user.download("Download your work"))["analysis"]["originals"][0]["name"] == "Loft"


def test_settings_are_kept_in_two_tabs_and_by_a_tab_that_has_lost_the_text(visit):
    def levels():
        return sorted((settings.level, problem.values[1].tolist()) for problem, settings in stored_numbers(first))

    first = with_flats(visit("matrix"))
    second = visit("ranking", context=first.page.context)
    for tab, level in ((second, "3"), (second, "4"), (first, "5"), (first, "6"), (first, "7")):
        tab.page.bring_to_front()
        tab.fill("Level", level)
        tab.saved()
    assert levels() == [(4, [1500, 62]), (7, [1500, 62])]
    first.page.evaluate("window.steadyrankTab.wholes.clear()")
    first.fill("Level", "9")
    first.saved()
    assert levels() == [(4, [1500, 62]), (9, [1500, 62])]


def test_a_reading_is_corrected_after_a_reload(visit):
    user = visit("matrix")
    user.upload("bids.csv", b"Bid,Price,Load\nAsh,1.500,2\nElm,3.250,4\n")
    user.saved()
    user.reload()
    user.sees("How “bids.csv” was read")
    user.press("Correct the reading")
    user.press("Sheet, format, names and more")
    user.choose("Decimal mark", "Comma")
    user.saved()
    ((problem, _),) = stored_numbers(user)
    assert problem.values.tolist() == [[1500, 2], [3250, 4]]

    # Site data is cleared while the tab is out of sight.
    user.go("Download")
    user.page.evaluate("new Promise((done) => (indexedDB.deleteDatabase('steadyrank').onsuccess = done))")
    user.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    user.page.evaluate("steadyrankTab.queue")
    user.saved()
    assert len(contents(user)["texts"]) == 2


def test_safari_is_asked_to_keep_the_work_warned_of_and_spared_a_file_for_which_it_has_no_room(visit):
    script = """
        Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." });
        navigator.storage.persisted = async () => false;
        navigator.storage.persist = async () => !(window.timesAsked = (window.timesAsked ?? 0) + 1);
        const put = IDBObjectStore.prototype.put;
        IDBObjectStore.prototype.put = function (value, key) {
            if (Array.isArray(key)) throw new DOMException("", "QuotaExceededError");
            return put.call(this, value, key);
        };"""
    user = visit("matrix", script=script)
    notice = user.page.get_by_text("Safari may clear your analyses")
    expect(notice).to_have_count(0)
    with_flats(user)
    expect(notice).to_be_in_viewport()
    user.click("Dismiss")
    user.fill("Level", "5")
    user.saved()
    assert user.page.evaluate("timesAsked") == 1
    assert [settings.level for _, settings in stored_numbers(user)] == [5]
    expect(notice).to_have_count(0)
    user.click("Analyses")
    expect(notice).to_have_count(1)
    expect(card(user, "flats")).not_to_contain_text("with its file")
