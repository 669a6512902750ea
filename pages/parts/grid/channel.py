"""The one way by which the grids' edits reach the server: each once, and in order. `outbox.js` is its other end.

It is on every page with a toolbar, so an edit still arrives after its grid has gone. Any click interrupts a run, so a
message is first put in the inbox, and whichever run comes next applies what waits there.
"""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from core.reading import GridEdit, Paste
from pages.parts import state
from pages.parts.browser import component
from pages.parts.grid import applying, history
from pages.parts.grid.sending import forget_base

_KEY = "edit-channel"


@dataclass
class _Inbox:
    #: Who numbered the edits. After a reload it is another, who starts again at 1.
    sender: str = ""
    #: The highest number that has arrived.
    received: int = 0
    #: The edits that are not applied yet, by their numbers, in order.
    waiting: dict[int, dict[str, Any]] = field(default_factory=dict)
    #: Differs from run to run, so that the browser hears of each.
    runs: int = 0


def edit_channel() -> None:
    """Put the channel on the page. It takes no room."""
    inbox = state.part(_Inbox)
    inbox.runs += 1
    component("grid/channel")(
        key=_KEY,
        data={"receipt": receipt(), "run": inbox.runs},
        width="content",
        on_message_change=lambda: receive((state.value_of(_KEY) or {}).get("message")),
    )


def receipt() -> dict[str, Any]:
    """Return what tells the browser which of its edits have been applied."""
    inbox = state.part(_Inbox)
    return {"sender": inbox.sender, "received": inbox.received, "waiting": list(inbox.waiting)}


def receive(message: dict[str, Any] | None) -> None:
    """Put the edits of a message in the inbox, except those that have arrived before."""
    inbox = state.part(_Inbox)
    if not message:
        return
    if message["sender"] != inbox.sender:
        inbox.sender, inbox.received, inbox.waiting = message["sender"], 0, {}
    for edit in message["edits"]:
        if edit["number"] > inbox.received:
            inbox.waiting[edit["number"]], inbox.received = edit, edit["number"]


def apply_waiting_edits() -> None:
    """Apply what is in the inbox. Call this before anything of the page is drawn.

    After a restart of the server, an edit waits until its grid has been drawn, and so does an Undo behind it.
    """
    inbox, is_held_up = state.part(_Inbox), False
    for number, edit in list(inbox.waiting.items()):
        lacks_grid = edit["action"] == "edit" and not applying.knows(edit["grid"])
        if lacks_grid or (is_held_up and edit["action"] in ("undo", "redo")):
            is_held_up = True
            continue
        # Streamlit interrupts a run with a `BaseException`, which leaves the edit in the inbox. Should that come just
        # after the edit took effect, making it again changes nothing.
        try:
            _apply(edit)
        except Exception:
            # An edit that breaks the server must not break every later run too.
            inbox.waiting.pop(number, None)
            raise
        inbox.waiting.pop(number, None)


def rerun_if_edits_wait(grid: str) -> None:
    """Run the page again if edits have been waiting for the grid with this id to be drawn."""
    if any(edit.get("grid") == grid for edit in state.part(_Inbox).waiting.values()):
        st.rerun()


def _apply(edit: dict[str, Any]) -> None:
    match edit["action"]:
        case "undo":
            history.undo()
        case "redo":
            state.redo()
        case "resend":
            forget_base(edit["name"])
        case "edit":
            applying.apply_edit(edit["grid"], edit["analysis"], _grid_edit(edit))


def _grid_edit(edit: dict[str, Any]) -> GridEdit:
    return GridEdit(
        cells={(row, column): text for row, column, text in edit.get("cells", ())},
        inserted_rows=dict(edit.get("insertRows", ())),
        deleted_rows=tuple(edit.get("deleteRows", ())),
        deleted_columns=tuple(edit.get("deleteColumns", ())),
        paste=Paste(**edit["paste"]) if "paste" in edit else None,
    )
