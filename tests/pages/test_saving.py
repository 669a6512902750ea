"""The server's half of keeping work in the browser, and what the pages say of work that is unfinished."""

import json
from dataclasses import replace

import pytest
import streamlit as st

from core import compare, export
from core.decision import MissingValue, new_key
from core.reading import limits, read_decision
from pages.parts import state
from pages.parts.reading import opening
from pages.parts.saving import receiving, sending
from pages.parts.saving.storage_state import StorageState
from pages.parts.work import Work
from tests.support import MATRIX, analysis_of


@pytest.fixture
def store(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    return state.part(StorageState)


def record(key, rows):
    text = export(analysis_of(rows), "json").decode()
    return {"key": key, "title": key, "text": text, "moved": False}


def open_stored(store, key, rows=((1, 2), (2, 1))):
    receiving.apply_answer(store, "open", {"cards": [], "record": record(key, rows)})


def test_a_stored_record_is_held_to_the_limits_of_a_file(store, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ALTERNATIVES", 2)
    open_stored(store, "long", [[1, 2], [2, 1], [3, 3]])
    assert "3 alternatives, which is past the limit of 2" in store.unopened[0]
    assert len(json.loads(store.unopened[1])["analysis"]["originals"]) == 3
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
    assert "deleted in another tab" in state.session().messages["page"][1]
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
    lookalike = json.dumps(
        json.loads(record("first", [[1, 2], [2, 1]])["text"])["analysis"]["settings"], separators=",:"
    )
    state.choose(replace(state.decision(), title=lookalike))
    whole = send(store)
    for settings in ({"level": 9}, {"guard": "limit", "variant": "classic"}, {"weights": "equal"}):
        choose(**settings)
        swap = send(store)["swap"]
        text = whole["text"].replace(swap["from"], swap["to"], 1)
        saved = json.loads(text)["analysis"]
        assert (swap["serial"], saved["title"]) == (whole["serial"], lookalike)
        assert settings.items() <= saved["settings"].items()
        assert text == sending.saved_text(state.session().work)


def test_the_whole_text_is_sent_when_a_swap_would_not_do(store):
    open_stored(store, "first", [[0, 2], [2, 1]])
    choose(level=3)
    assert json.loads(send(store)["text"])["version"] == 1
    choose(weights="entropy-minmax")
    assert json.loads(send(store)["text"])["version"] == 2

    choose(level=4)
    store.to_resend = {"first"}
    assert json.loads(send(store)["text"])["analysis"]["settings"]["level"] == 4
    store.to_resend = set()

    first, second = state.decision().criteria
    classic = replace(state.decision().settings, variant="classic")
    state.edit(replace(state.decision(), criteria=(replace(first, direction="cost"), second), settings=classic))
    assert json.loads(send(store)["text"])["analysis"]["originals"] == []
    choose(variant="monotone")
    assert len(json.loads(send(store)["text"])["analysis"]["originals"]) == 2
