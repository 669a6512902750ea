"""The server's half of keeping work in the browser, and what the pages say of work that is unfinished."""

import json
from base64 import b64encode
from dataclasses import replace

import pytest
import streamlit as st

from core import SteadyrankError, compare, export, load_analysis
from core.decision import MissingValue, ValueRange, new_key
from core.reading import NamedFile, ReadOptions, Upload, limits, read_decision
from pages.parts import state
from pages.parts.reading import files, opening
from pages.parts.saving import kept_files, receiving, sending
from pages.parts.saving.storage_state import StorageState
from pages.parts.work import Work
from tests.support import MATRIX, analysis_of


@pytest.fixture
def store(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    return state.part(StorageState)


def saved_text(rows):
    return export(analysis_of(rows), "json")


def arrive(store, key, text, kept=b"", piece_bytes=10**9, **fields):
    """Hand the server a stored analysis as storage.js does."""
    content = text + kept
    card = {"key": key, "title": key, "size": "", "when": "", "copy": False, "hasFiles": bool(kept)}
    record = {"textSize": len(text), "size": len(content), "moved": False, "example": "", "pickedVariant": ""}
    record |= {"files": "stamp", "awaitsAcceptance": False} | fields
    answer = {"number": 1, "cards": [card], "card": card, "record": record, "isLasting": False, "isSafari": False}
    receiving.apply_answer(store, "open", answer)
    for offset in range(0, len(content) or 1, piece_bytes):
        piece = {"number": 1, "offset": offset, "base64": b64encode(content[offset : offset + piece_bytes]).decode()}
        # The browser repeats a reply that it takes for lost.
        receiving.apply_piece(store, piece)
        receiving.apply_piece(store, piece)


def open_stored(store, key, rows=((1, 2), (2, 1))):
    arrive(store, key, saved_text(rows))


def test_a_stored_record_is_held_to_the_limits_of_a_file(store, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ALTERNATIVES", 2)
    open_stored(store, "long", [[1, 2], [2, 1], [3, 3]])
    assert "3 alternatives, which is past the limit of 2" in store.unopened[0]
    assert store.unopened[1] == "long"
    assert state.session().work.example == state.OPENING_EXAMPLE


def test_undo_comes_back_to_an_analysis_under_its_new_name(store):
    open_stored(store, "first")
    open_stored(store, "second")
    sending.rename_stored("first", "Homes")
    state.undo()
    assert state.decision().title == state.analysis().title == "Homes"
    assert "text" not in sending.entry_for(store, state.session().work)[0]


def test_what_another_tab_deletes_or_forgets_is_not_stored_again(store):
    open_stored(store, "first")
    open_stored(store, "second")
    receiving.apply_deletions(store, ["second"], times_forgotten=0)
    assert list(sending.works_to_store(store)) == ["first"]
    assert "deleted in another tab" in state.session().announcements[0]
    receiving.apply_deletions(store, [], times_forgotten=1)
    assert (sending.works_to_store(store), state.session().history) == ({}, [])

    opening.open_saved(read_decision(MATRIX.encode())[0])
    receiving.apply_deletions(store, [], times_forgotten=1)
    assert len(sending.works_to_store(store)) == 1


def restored(dashboard, change):
    """Give the dashboard a changed matrix and no earlier result to fall back on, as after a reload."""
    decision = dashboard.go("matrix").upload("m.csv", MATRIX).session.work.decision
    decision = replace(decision, originals=change(decision.originals, decision.criteria[0].key))
    dashboard.session.work = Work(decision).with_decision(decision, compare)
    return dashboard


def test_a_restored_matrix_with_a_faulty_cell_is_not_called_empty(dashboard):
    restored(
        dashboard, lambda table, price: table.with_cells({(table.keys[0], price): MissingValue("9o0", blank=False)})
    )
    for page in ("matrix", "ranking"):
        assert "cannot be ranked as it stands" in dashboard.go(page).text
        assert "holds “9o0”" in dashboard.text


def test_a_long_list_of_unfinished_rows_says_that_there_are_more(dashboard):
    names = {new_key(): f"New {number}" for number in range(9)}
    restored(dashboard, lambda table, _: table.rows([*table.keys, *names]).with_names(names))
    assert dashboard.run().text.count("counts once it has") == 4
    assert "5 more" in dashboard.text


def test_an_examples_description_goes_once_its_matrix_is_changed(dashboard):
    assert "ten technologies" in dashboard.go("matrix").pick("number_input", "Level", 6).text
    work = dashboard.session.work
    fewer = replace(work.decision, originals=work.decision.originals.rows(work.decision.originals.keys[1:]))
    dashboard.session.work = work.with_decision(fewer, compare)
    assert "9 alternatives" in dashboard.run().text
    assert "ten technologies" not in dashboard.text


def send(store):
    work = state.session().work
    entry, store.sent[work.key] = sending.entry_for(store, work)
    return entry


def choose(**settings):
    state.choose(replace(state.decision(), settings=replace(state.decision().settings, **settings)))


def test_a_change_of_settings_is_sent_as_a_swap_that_gives_the_whole_text(store):
    open_stored(store, "first")
    # A title that looks like the settings must not be swapped in their place.
    lookalike = json.dumps(json.loads(saved_text([[1, 2], [2, 1]]))["analysis"]["settings"], separators=",:")
    state.choose(replace(state.decision(), title=lookalike))
    whole = send(store)
    for settings in ({"level": 9}, {"guard": "limit", "variant": "classic"}, {"weights": "equal"}):
        choose(**settings)
        swap = send(store)["swap"]
        text = whole["text"].replace(swap["from"], swap["to"], 1)
        saved = json.loads(text)["analysis"]
        assert (swap["serial"], saved["title"]) == (whole["serial"], lookalike)
        assert settings.items() <= saved["settings"].items()
        assert text == sending.stored_text(state.decision())


def test_the_whole_text_is_sent_when_a_swap_would_not_do(store):
    open_stored(store, "first", [[0, 2], [2, 1]])
    choose(level=3)
    assert json.loads(send(store)["text"])["version"] == 2
    choose(guard="locked")
    assert json.loads(send(store)["text"])["version"] == 3

    choose(level=4)
    store.to_resend = {"first": "text"}
    assert json.loads(send(store)["text"])["analysis"]["settings"]["level"] == 4
    store.to_resend = {}

    first, second = state.decision().criteria
    classic = replace(state.decision().settings, variant="classic")
    state.edit(replace(state.decision(), criteria=(replace(first, direction="cost"), second), settings=classic))
    whole = send(store)["text"]
    with pytest.raises(SteadyrankError):
        compare(load_analysis(whole.encode()))
    choose(variant="monotone")
    swap = send(store)["swap"]
    assert len(compare(load_analysis(whole.replace(swap["from"], swap["to"], 1).encode())).before.order) == 2


def test_an_analysis_arrives_in_pieces_that_may_split_a_character(store):
    text = json.loads(saved_text([[1, 2], [2, 1]]))
    text["analysis"]["title"] = "北京" * 9
    arrive(store, "first", json.dumps(text, ensure_ascii=False).encode(), piece_bytes=7)
    assert (state.decision().title, store.arrival, store.opened) == ("北京" * 9, None, 1)


@pytest.mark.parametrize("text", [b"", b"\xff\xfe", b"[]", b"[" * 100_000], ids=["empty", "bytes", "list", "deep"])
def test_any_stored_text_leaves_the_example_on_show(store, text):
    arrive(store, "odd", text)
    assert store.unopened[0].startswith("“odd” does not open")
    assert (state.session().work.example, store.arrival, store.opened) == (state.OPENING_EXAMPLE, None, None)


def test_a_fault_of_our_own_in_opening_leaves_the_example_on_show(store, monkeypatch, caplog):
    monkeypatch.setattr(receiving, "saved_decision", lambda _: 1 / 0)
    open_stored(store, "first")
    assert (
        store.unopened[0] == "“first” does not open: something in it cannot be read. It is still kept in this browser."
    )
    assert "ZeroDivisionError" in caplog.text


@pytest.mark.parametrize(
    ("module", "limit", "words"),
    [(sending, "MAX_STORED_BYTES", "too large to be kept"), (limits, "MAX_ALTERNATIVES", "would not open again")],
)
def test_what_could_not_be_opened_again_is_held_back_and_not_called_saved(store, monkeypatch, module, limit, words):
    files.open_matrix(Upload("m.csv", MATRIX.encode()))
    monkeypatch.setattr(module, limit, 2)
    store.restored = True
    for level in (3, 4):
        choose(level=level)
        message, store.sent = sending.next_message(store)
        assert (message["works"], message["isHeldBack"]) == ([], True)
        assert words in store.sent[state.session().work.key].obstacle


def after_a_reload(store, change_files=lambda kept: kept):
    """Store the work on show, begin a new session, and open it there."""
    store.sent = {}
    entry = send(store)
    st.session_state.clear()
    kept = json.dumps(change_files(json.loads(entry["files"]))).encode()
    fields = {name: entry["card"][name] for name in ("files", "awaitsAcceptance")}
    arrive(state.part(StorageState), entry["key"], entry["text"].encode(), kept, **fields)
    return state.session().work


def test_a_reading_is_corrected_after_a_reload_and_the_edits_stay(store):
    files.open_matrix(
        Upload("m.csv", b"Name,x,y\nAsh,1.500,7\nElm,2.250,9\nOak,3.125,4\n", ReadOptions(decimal="point"))
    )
    decision = state.decision()
    edited = decision.originals.with_cells({(decision.originals.keys[2], decision.criteria[1].key): 5.0})
    state.edit(replace(decision, originals=edited.without_rows(edited.keys[:1])))
    files.add_candidates(Upload("late.csv", b"Name,x,y\nYew,2,2\n"))

    work = after_a_reload(store)
    assert work.awaits_acceptance
    assert work.uploads["candidates"].names == ("Yew",)
    assert "files" not in sending.entry_for(state.part(StorageState), work)[0]
    files.open_matrix(work.uploads["matrix"].corrected(decimal="comma"))
    assert state.analysis().problem.values.tolist() == [[2250, 9], [3125, 5]]
    assert (state.session().work.key, state.decision().candidates.names) == (work.key, ("Yew",))


def test_every_kind_of_correction_is_kept(store):
    options = ReadOptions(
        words={"Fit": {"poor": 1.0, "good": ValueRange(2.0, 5.0, 3.0), "fair": (1, 2)}},
        where={"Year": ["2024"]},
        cost="Price",
        criteria_file=NamedFile("weights.csv", b"Criterion,Weight\nPrice,3\nFit,1\n"),
    )
    rows = "Name,Year,Price,Fit\nAsh,2024,5,poor\nElm,2024,6,good\nOak,2024,9,fair\nAsh,2023,4,good\n"
    files.open_matrix(Upload("m.csv", rows.encode(), options))
    assert after_a_reload(store).uploads["matrix"].options == options


def test_files_are_sent_once_and_large_ones_never(store, monkeypatch):
    files.open_matrix(Upload("m.csv", MATRIX.encode()))
    first = send(store)
    choose(level=3)
    second = send(store)
    assert ("files" in first, "files" in second, second["card"]["files"]) == (True, False, first["card"]["files"])
    for part in ("text", "files"):
        store.to_resend = {first["key"]: part}
        again = send(store)
        assert ("text" in again, "files" in again) == (True, part == "files")
    store.to_resend = {}
    monkeypatch.setattr(kept_files, "MAX_FILE_BYTES", len(MATRIX) - 1)
    third = send(store)
    assert ("files" in third, third["card"]["files"]) == (False, None)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"digest": "that of an older reader"}, "This release reads “m.csv” in another way."),
        ({"options": {"later_option": 1}}, "Something in it cannot be read."),
        ({"options": {"criteria_file": "weights.csv"}}, "The file that was kept with it is damaged."),
        ({"options": {"person": ["weights.csv"]}}, "The file that was kept with it is damaged."),
        ({"file": "weights.csv"}, "The file that was kept with it is damaged."),
    ],
)
def test_an_analysis_opens_whole_without_a_file_that_is_of_no_use(store, change, words):
    files.open_matrix(Upload("m.csv", MATRIX.encode()))
    work = after_a_reload(store, lambda kept: {"matrix": kept["matrix"] | change})
    assert (work.uploads, work.awaits_acceptance, work.decision.originals.names) == ({}, False, ("Ash", "Elm", "Oak"))
    assert state.session().messages["matrix"][1].endswith(words)


def test_undo_says_what_it_did_on_a_page_that_does_not_show_it(dashboard):
    work = dashboard.go("matrix").upload("m.csv", MATRIX).session.work
    table = work.decision.originals.with_cells({(work.decision.originals.keys[1], work.decision.criteria[0].key): 31.0})
    dashboard.session.history.append(("the edit", work))
    dashboard.session.work = work.with_decision(replace(work.decision, originals=table), compare)
    dashboard.go("download")
    assert "Undone: the edit. “Elm” on “Price” is now 30." in dashboard.click("Undo the edit").text
    assert "Redone: the edit. “Elm” on “Price” is now 31." in dashboard.click("Redo").text
    assert "Redone" not in dashboard.run().text
    assert "Undone" not in dashboard.go("matrix").click("Undo the edit").text
    assert "You are now looking at “Energy storage" in dashboard.go("download").click("Undo opening the matrix").text
