"""The component that keeps the user's analyses in their own browser. The server stores nothing.

`storage.js` does the writing. Each run of a page tells it which states to store (`sending.py`). It replies
(`receiving.py`) only when it has news, so that saving adds no second run to a click.
"""

from functools import partial

import streamlit as st

from core import export
from core.model import quoted
from core.writing import unranked_json
from pages.parts import show, state
from pages.parts.browser import component
from pages.parts.saving.receiving import apply_reply
from pages.parts.saving.sending import next_message
from pages.parts.saving.storage_state import StorageState, ask_browser, stop_opening
from pages.parts.work import Work

_KEY = "storage"
_WRITE_FAILURES = {
    "refused": "This browser does not let Steadyrank keep your work, so a reload would lose it.",
    "full": "This browser's storage is full, so your latest changes are not kept. Delete an old analysis to make room.",
}
SAFARI_NOTICE = (
    "Safari may clear your analyses once you have used it on seven days without coming here. "
    "To keep one for longer, download it as a saved analysis."
)


def sync_with_browser() -> bool:
    """Store whatever has changed, and draw the "Saved" sign. Return whether the stored work has been restored."""
    storage = state.part(StorageState)
    # Only a browser states a time zone. Any other client would never answer.
    if st.context.timezone is None:
        return True
    message, sent = next_message(storage)
    draw = component("saving/storage", '<span class="sr-saved" role="status"></span>')
    draw(key=_KEY, data=message, width="content", on_reply_change=_on_reply)
    storage.sent, storage.to_resend = sent, {}
    if storage.owes_safari_notice and sent:
        storage.owes_safari_notice = False
        state.announce(SAFARI_NOTICE)
    return storage.restored


def show_opening() -> None:
    """Say that a stored analysis is being fetched, with a way out. frame.css shows this only if it takes a while."""
    storage = state.part(StorageState)
    if arrival := storage.arrival:
        progress = f"Opening {quoted(arrival.card.title)}… {len(arrival.content) / max(arrival.record['size'], 1):.0%}"
    elif not storage.restored:
        progress = "Looking for your work in this browser…"
    else:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="opening"):
        show.note(progress)
        st.button("Go on without it", on_click=stop_opening, help="It stays in this browser, under Analyses.")


def show_failures() -> None:
    """Say if the work could not be stored, or a stored analysis could not be opened, and offer it as a download."""
    storage, work = state.part(StorageState), state.session().work
    last = storage.sent.get(work.key)
    failure = (last and last.obstacle) or _WRITE_FAILURES.get(storage.write_failure or "")
    if failure:
        with st.container(horizontal=True, vertical_alignment="center"):
            show.note(failure, kind="error")
            show.download("Download your work", "my-analysis.json", partial(_saved_analysis, work))
    if storage.unopened:
        message, key = storage.unopened
        with st.container(horizontal=True, vertical_alignment="center"):
            show.note(message, kind="error")
            st.button(
                "Download it", icon=":material/download:", on_click=ask_browser, args=("download",), kwargs={"key": key}
            )
            st.button("Dismiss", on_click=setattr, args=(storage, "unopened", None))


def _saved_analysis(work: Work) -> bytes:
    return export(work.analysis, "json") if work.analysis and not work.fault else unranked_json(work.decision)


def _on_reply() -> None:
    apply_reply(state.part(StorageState), (state.value_of(_KEY) or {}).get("reply"))
