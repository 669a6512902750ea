"""The server's half of the grid: the messages that it gets, and the data that it sends."""

import json

import pytest
from streamlit.runtime.scriptrunner import StopException

from pages.parts import state
from pages.parts.grid import channel, grids

FLATS = "Flat,Light,Area\nLoft,900,60\nBarn,1500,62\nHut,500,41\nDirection,benefit,benefit\n"


class Browser:
    """Stands in for the grid's scripts. It keeps the base of a large table, and numbers its edits."""

    def __init__(self, dashboard, monkeypatch, name="originals"):
        self.dashboard, self.monkeypatch, self.name = dashboard, monkeypatch, name
        self.number = 0
        self.base = self.data["base"]

    @property
    def data(self):
        sent = (json.loads(element.proto.json) for element in self.dashboard.app.get("bidi_component"))
        return next(data for data in sent if data.get("name") == self.name)

    def edit(self, *cells, **more):
        """Return the next edit. A cell is given by its row's index or key, its column's index, and its text."""
        data = self.data
        keyed = [
            [row if isinstance(row, str) else self.base["rows"][row], data["columns"][column]["key"], text]
            for row, column, text in cells
        ]
        return self.numbered(action="edit", grid=data["id"], analysis=data["analysis"], cells=keyed, **more)

    def numbered(self, **edit):
        self.number += 1
        return {"number": self.number, **edit}

    def send(self, *edits, sender="tab"):
        apply = channel.apply_waiting_edits
        messages = [{"sender": sender, "edits": list(edits)}]

        def receive_and_apply():
            channel.receive(messages.pop() if messages else None)
            apply()

        with self.monkeypatch.context() as patch:
            patch.setattr(channel, "apply_waiting_edits", receive_and_apply)
            self.dashboard.run()


@pytest.fixture
def browser(dashboard, monkeypatch):
    return Browser(dashboard.go("matrix").upload("flats.csv", FLATS), monkeypatch)


def light(dashboard):
    return dashboard.analysis.problem.values[:, 0].tolist()


def test_edits_count_once_and_in_order_however_often_they_are_sent(dashboard, browser):
    steps = len(dashboard.session.history)
    edits = [browser.edit((0, 1, "1")), browser.edit((1, 1, "2")), browser.numbered(action="undo")]
    browser.send(*edits[:2])
    browser.send(*edits)
    browser.send(*edits, browser.edit((2, 1, "3")))
    assert light(dashboard) == [1, 1500, 3]
    assert len(dashboard.session.history) == steps + 2
    assert browser.data["receipt"] == {"sender": "tab", "received": 4, "waiting": []}

    browser.send({**browser.edit((2, 1, "4")), "number": 1}, sender="after a reload")
    assert light(dashboard) == [1, 1500, 4]


@pytest.mark.parametrize("has_taken_effect", [False, True])
def test_an_interrupted_run_leaves_its_edits_to_the_next(dashboard, browser, monkeypatch, has_taken_effect):
    edit = state.edit

    def interrupted(*arguments):
        if has_taken_effect:
            edit(*arguments)
        raise StopException

    with monkeypatch.context() as patch:
        patch.setattr(state, "edit", interrupted)
        browser.send(browser.edit((0, 1, "1")), browser.edit((1, 1, "2")))
    dashboard.go("ranking")
    assert light(dashboard) == [1, 2, 500]


def test_a_late_edit_reaches_its_own_analysis_from_another_page(dashboard, browser):
    late = browser.edit((0, 1, "1"))
    dashboard.click("Start blank").go("ranking")
    browser.send(late)
    assert dashboard.session.work.decision.originals.names == ("A", "B", "C")
    browser.send(browser.numbered(action="undo"))
    assert light(dashboard) == [1, 1500, 500]


def test_an_edit_behind_an_undo_does_not_land_in_the_analysis_that_comes_back(dashboard, browser):
    browser.send(browser.numbered(action="undo"), browser.edit((0, 1, "1")))
    assert dashboard.session.work.untouched
    browser.send(browser.numbered(action="redo"))
    assert light(dashboard) == [1, 1500, 500]


def test_an_edit_waits_for_a_grid_that_this_session_has_not_drawn(dashboard, browser):
    cells = [(0, 0, "Mill"), (0, 1, "7"), (0, 2, "8")]
    edit = browser.edit(*(("+mill", column, text) for _, column, text in cells)) | {"grid": "candidates:"}
    browser.send(edit, browser.edit((0, 1, "1")))
    assert browser.data["receipt"]["waiting"] == [1]
    assert light(dashboard) == [1, 1500, 500]
    assert [candidate.name for candidate in dashboard.go("before_after").analysis.added] == ["Mill"]


def test_a_refused_cell_stays_in_view_holds_nothing_up_and_goes_with_undo(dashboard, browser):
    browser.send(browser.edit((":weight", 1, "heavy"), (":weight", 2, "1,5"), (0, 1, "1")))
    assert [criterion.weight for criterion in dashboard.session.work.decision.criteria] == [None, 1.5]
    assert light(dashboard) == [1, 1500, 500]
    assert [cell[2] for cell in browser.data["refused"]] == ["heavy"]
    assert "The weight of “Light” cannot be “heavy”" in dashboard.text

    browser.send(browser.edit((":direction", 1, "cheap")))
    browser.send(browser.numbered(action="undo"))
    assert [cell[2] for cell in browser.data["refused"]] == ["heavy"]
    browser.send(browser.edit((":weight", 1, "3")))
    assert browser.data["refused"] == []
    assert dashboard.analysis.problem.weights == (3, 1.5)


def test_a_large_table_is_sent_once_and_then_as_a_patch(dashboard, monkeypatch):
    rows = "".join(f"Flat {number},{number + 0.5},{number % 7}\n" for number in range(1_000))
    browser = Browser(dashboard.go("matrix").upload("many.csv", f"Flat,Light,Area\n{rows}"), monkeypatch)
    keys, column = browser.base["rows"], browser.data["columns"][1]["key"]
    assert len(keys) == 1_000
    browser.send(
        browser.edit((999, 1, "1,25")), browser.edit(deleteRows=[keys[0]]), browser.edit(insertRows=[["+new", 5]])
    )
    assert browser.data["base"] == {"id": browser.base["id"]}
    patch = {"cells": [[keys[999], column, "1.25"]], "insertRows": [["+new", 5]], "deleteRows": [keys[0]]}
    assert browser.data["patch"] == patch

    browser.send(browser.numbered(action="resend", name="originals"))
    assert browser.data["base"]["texts"][column][-1] == "1.25"
    assert browser.data["patch"] == {}


def test_a_cell_that_is_refused_in_a_new_column_is_named(dashboard, browser):
    browser.send(browser.edit() | {"cells": [[":weight", "+new", "heavy"]]})
    assert "cannot be “heavy”" in dashboard.text


def test_the_head_says_which_weights_are_in_use(dashboard, browser):
    def weight_row():
        return [column["head"][":weight"] for column in browser.data["columns"]]

    dashboard.pick("selectbox", "Weights", "equal")
    assert [cell["hint"] for cell in weight_row()[1:]] == ["50%", "50%"]
    browser.send(browser.edit((":weight", 1, "3"), (":weight", 2, "1")))
    assert [cell["text"] for cell in weight_row()] == ["Weight", "3", "1"]
    dashboard.pick("selectbox", "Weights", "equal")
    assert weight_row()[0]["text"] == "Weight (unused)"


def test_of_a_matrix_that_is_too_large_only_the_head_is_edited(dashboard, browser, monkeypatch):
    monkeypatch.setattr(grids, "_MAX_EDITED_CELLS", 5)
    browser.send(browser.edit((":direction", 1, "lower")))
    assert dashboard.analysis.problem.directions == ("cost", "benefit")
    assert all(column["readOnly"] for column in browser.data["columns"])
    assert (browser.data["rowNoun"], browser.data["newColumn"]) == ("", None)


def test_a_typed_matrix_is_confirmed_in_its_head(dashboard, monkeypatch):
    browser = Browser(dashboard.go("matrix").click("Start blank"), monkeypatch)
    heads = [(":name", 1, "Price"), (":name", 2, "Seats"), (":direction", 3, "lower")]
    weights = [(":weight", column, text) for column, text in ((1, "3"), (2, "2"), (3, "1"))]
    values = [["31000", "5", "7"], ["28000", "7", "8"], ["35000", "4", "6.5"]]
    cells = [(row, column, text) for row, line in enumerate(values) for column, text in enumerate(line, start=1)]
    browser.send(*(browser.edit(cell) for cell in (*heads, *weights, *cells)))
    price, seats, third = browser.data["columns"][1:]
    assert [one["head"][":direction"]["hint"] for one in (price, seats)] == ["lower?", "higher?"]
    assert third["head"][":direction"]["text"] == "lower"
    assert price["marks"] == {"28000": "best", "35000": "worst"}
    assert "Which way is better?" not in dashboard.text
    problem = dashboard.accept().analysis.problem
    assert (problem.directions, problem.weights) == (("cost", "benefit", "cost"), (3, 2, 1))
    assert "given weights" in dashboard.text.lower()


def test_while_a_typed_cell_cannot_be_read_no_result_can_be_downloaded(dashboard, browser):
    def offered(page):
        buttons = dashboard.go(page).app.get("download_button")
        return [button.proto.label for button in buttons if not button.proto.disabled]

    dashboard.go("before_after").click("Draw at random").go("matrix")
    browser.send(browser.edit((0, 1, "47000-49000")))
    assert "“47000 to 49000”" in dashboard.text
    assert "Correct the file" not in dashboard.text
    assert [offered(page) for page in ("ranking", "before_after", "download")] == [[], [], ["Saved analysis"]]

    dashboard.go("matrix")
    browser.send(browser.edit((0, 1, "47000 to 49000")))
    assert light(dashboard) == [48_000, 1500, 500]
    assert "Ranking as CSV" in offered("ranking")
    assert "Report" in offered("download")

    dashboard.go("matrix")
    browser.send(browser.edit((":weight", 1, "2-3")))
    assert offered("download") == ["Saved analysis"]
    assert "The weight of “Light” cannot be “2-3”" in dashboard.text
