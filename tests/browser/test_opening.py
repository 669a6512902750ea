"""Whatever the browser has stored, the dashboard opens, and the list of analyses can be reached."""

import json
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

from core import load_analysis
from tests.browser.store import FLATS, act, card, in_database, stored, stored_numbers, with_flats
from tests.support import frame_of

REPLACE_TEXTS = "for (const key of await ask(cards.getAllKeys())) texts.put(given, key)"
PAD_TEXTS = """for (const key of await ask(cards.getAllKeys())) {
    texts.put(" ".repeat(given) + (await ask(texts.get(key))), key);
}"""


def test_what_earlier_releases_stored_opens(visit):
    """The file is the database as releases c5418d2 and d7a440c left it, after two uploads each."""
    user = visit("matrix")
    database = json.loads(Path(__file__).with_name("stored_by_earlier_releases.json").read_text("utf-8"))
    fill = "for (const key in given.cards) cards.put(given.cards[key], key), texts.put(given.texts[key], key)"
    in_database(user, fill, database)
    user.reload()
    user.sees("people d7a440c")
    user.saved()
    for title, headline, words in (
        ("plain c5418d2", "3 alternatives", "“Barn”, at 1500"),
        ("plain d7a440c", "3 alternatives", "“Barn”, at 1500"),
        ("people c5418d2", "2 alternatives", "“Elm”, at 8.5"),
    ):
        user.click("Analyses")
        act(user, title, "Open")
        for text in (title, headline, words):
            user.sees(text)
        expect(user.page.locator('input[aria-label="Level"]')).to_have_value("5")
    assert sorted(stored(user)) == sorted(database["texts"].values())
    user.fill("Level", "6")
    user.saved()
    assert sorted(load_analysis(text.encode()).settings.level for text in stored(user)) == [5, 5, 5, 6]


def test_a_damaged_or_newer_record_is_reported_and_kept(visit):
    user = with_flats(visit("matrix"))
    newer = json.dumps(json.loads(stored(user)[0]) | {"version": 99})
    for text, sentence in ((newer, "format version 99"), ('{"format": "stea', "is damaged")):
        in_database(user, REPLACE_TEXTS, text)
        user.reload()
        user.sees(sentence)
        assert user.download("Download it").decode() == text
    user.upload("homes.csv", FLATS)
    user.saved()
    assert text in stored(user)


def test_cards_that_hold_anything_at_all_are_listed(visit):
    user = with_flats(visit("matrix"))
    nonsense = """
        const circle = { used: 1n, changed: 1e99, size: new Date() };
        circle.title = circle;
        [null, 7, circle, { title: "x".repeat(3e7), used: 9e15 }].forEach((one, n) => cards.put(one, `odd${n}`));
        cards.put({}, 5);
        texts.put({ no: "text" }, "odd3");
        sessionStorage.clear();"""
    in_database(user, nonsense)
    user.reload()
    user.sees("does not open")
    user.click("Analyses")
    expect(card(user, "Untitled")).to_have_count(3)
    act(user, "flats", "Open")
    expect(user.answer).to_have_text("3 alternatives on 2 criteria.")


def test_a_text_larger_than_one_message_opens_and_one_that_never_ends_is_passed_by(visit):
    user = with_flats(visit("matrix"))
    in_database(user, PAD_TEXTS, 26_000_000)
    user.reload()
    expect(user.answer).to_have_text("3 alternatives on 2 criteria.")
    user.sees("How “flats.csv” was read")

    second_piece_hangs = """const slice = Blob.prototype.slice, read = FileReader.prototype.readAsDataURL;
        Blob.prototype.slice = function (from, to) { return Object.assign(slice.call(this, from, to), { from }) };
        FileReader.prototype.readAsDataURL = function (blob) { if (!blob.from) read.call(this, blob) };"""
    tab = visit("classroom", context=user.page.context, script=second_piece_hangs)
    for _ in range(2):
        tab.page.goto(f"{tab.address}/matrix")
        tab.sees("Opening “flats”… 16%")
    tab.reload()
    tab.sees("“flats” does not open: the last two tries came to no end")
    tab.page.reload()
    tab.sees("Opening “flats”… 16%")
    tab.click("Go on without it")
    expect(tab.answer).to_have_text("10 alternatives on 15 criteria.")
    tab.click("Analyses")
    expect(card(tab, "flats")).to_be_visible()


def test_work_is_kept_without_the_marks_that_streamlit_puts_on_its_page(visit):
    hide_marks = """for (const kind of [Document, Element]) {
        const find = kind.prototype.querySelector;
        kind.prototype.querySelector = function (selector) {
            // Streamlit names our scripts after their components.
            const isOurs = new Error().stack.includes("steadyrank_");
            if (!isOurs || !selector.includes("data-test")) return find.call(this, selector);
            window.hasHiddenMark = true;
            return null;
        };
    }"""
    user = with_flats(visit("matrix", script=hide_marks))
    assert user.page.evaluate("window.hasHiddenMark")
    user.reload()
    user.go("Ranking")
    expect(user.answer).to_contain_text("“Barn” ranks first of 3")
    expect(user.page.locator(".st-key-firmness .sr-finding").first).to_be_visible()


@pytest.mark.ci
def test_an_analysis_of_27_megabytes_outlasts_a_reload(visit):
    values = np.random.default_rng(0).random((140_000, 10))
    user = visit("matrix")
    user.page.locator("input[type=file]").set_input_files(
        {"name": "large.csv", "mimeType": "text/csv", "buffer": frame_of(values).to_csv().encode()}
    )
    expect(user.answer).to_have_text("140,000 alternatives on 10 criteria.", timeout=240_000)
    user.saved()
    assert in_database(user, "return (await ask(texts.getAll()))[0].length") > 27_000_000
    user.page.reload()
    expect(user.answer).to_have_text("140,000 alternatives on 10 criteria.", timeout=240_000)
    user.saved()
    # This makes the server store again what it has opened.
    user.fill("Level", "5")
    user.saved()
    ((problem, settings),) = stored_numbers(user)
    assert settings.level == 5
    assert np.array_equal(problem.values, values)
