"""Work that is kept in the browser."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Visitor, find_chromium, serving

FLATS = b"Flat,Light,Area\nLoft,900,60\nBarn,1500,62\nHut,500,41\n"
VANS = b"Van,Load,Range\nAsh,1200,400\nElm,600,200\n"
STORE = """async ([store, change]) => {
    const ask = request => new Promise(done => request.onsuccess = () => done(request.result));
    const database = await ask(indexedDB.open("steadyrank"));
    const table = database.transaction(store, "readwrite").objectStore(store);
    for (const key of change === null ? [] : await ask(table.getAllKeys())) table.put(change, key);
    const all = await ask(table.getAll());
    database.close();
    return all;
}"""


def stored(user, change=None):
    """Return the saved texts in the browser's database. If `change` is given, it first replaces each of them."""
    return user.page.evaluate(STORE, ["texts", change])


def with_flats(user):
    user.upload("flats.csv", FLATS)
    user.saved()
    return user


def card(user, title):
    return user.page.locator('[class*="st-key-card-"]').filter(has=user.page.get_by_text(title, exact=True))


def act(user, title, action):
    card(user, title).get_by_role("button", name=action).first.click()
    user.settle()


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


def test_work_outlasts_a_restart_of_the_server_and_of_the_browser(browser, tmp_path):
    def open_browser():
        return browser.browser_type.launch_persistent_context(tmp_path, executable_path=find_chromium())

    with open_browser() as profile:
        with serving() as address:
            user = with_flats(Visitor(None, address, "matrix", context=profile))
        with serving(port=int(address.rpartition(":")[2])):
            # The tab finds the new server by itself, and goes on where it was.
            expect(user.page.locator("[data-test-connection-state=CONNECTED]")).to_be_attached(timeout=90_000)
            user.settle()
            expect(user.cell("originals", 0, 0)).to_have_text("Loft")
            user.type_row("originals", 0, {1: "950"})
            user.saved()
            profile.close()
            with open_browser() as later:
                expect(Visitor(None, address, "matrix", context=later).cell("originals", 0, 1)).to_have_text("950")


def test_two_tabs_keep_each_others_changes(visit):
    first = with_flats(visit("matrix"))
    second = visit("matrix", context=first.page.context)
    for tab, value in ((first, "111"), (second, "222"), (first, "333"), (second, "444")):
        tab.page.bring_to_front()
        tab.type_row("originals", 0, {1: value})
        tab.saved()
        if value == "222":
            tab.sees("Another tab has changed this analysis too")
    assert sorted(json.loads(text)["analysis"]["originals"][0]["values"][0] for text in stored(first)) == [333, 444]
    first.reload()
    expect(first.cell("originals", 0, 1)).to_have_text("333")

    second.page.bring_to_front()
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
    act(user, "Copy of <b>Homes</b>", "Open")
    expect(user.cell("originals", 1, 0)).to_have_text("Barn")
    user.click("Analyses")
    user.click("Forget everything")
    user.click("Forget them all")
    expect(user.page.get_by_role("button", name="Undo").first).to_be_disabled()
    assert "Barn" not in user.page.content()
    assert stored(user) == []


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


def test_a_damaged_or_newer_record_is_reported_and_kept(visit):
    user = with_flats(visit("matrix"))
    newer = json.dumps(json.loads(stored(user)[0]) | {"version": 99})
    for text, sentence in ((newer, "format version 99"), ('{"format": "stea', "is damaged")):
        stored(user, text)
        user.reload()
        user.sees(sentence)
        assert user.download("Download it").decode() == text
    user.upload("vans.csv", VANS)
    user.saved()
    assert text in stored(user)


def test_settings_are_kept_in_two_tabs_and_by_a_tab_that_has_lost_the_text(visit):
    def levels():
        saved = (json.loads(text)["analysis"] for text in stored(first))
        return sorted((one["settings"]["level"], one["originals"][1]["values"]) for one in saved)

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
