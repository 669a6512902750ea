"""The component that keeps the user's analyses in their own browser. The server stores nothing.

`storage.js` does the writing. Each run of a page tells it which states to store (`sending.py`). It replies
(`receiving.py`) only when it has news, so that saving adds no second run to a click.
"""

import streamlit as st

from pages.parts import show, state
from pages.parts.browser import component
from pages.parts.saving.receiving import apply_reply
from pages.parts.saving.sending import next_message, saved_text
from pages.parts.saving.storage_state import StorageState

_KEY = "storage"
_WRITE_FAILURES = {
    "refused": "This browser does not let Steadyrank keep your work, so a reload would lose it.",
    "full": "This browser's storage is full, so your latest changes are not kept. Delete an old analysis to make room.",
    "large": "This analysis is too large to be kept in the browser, so a reload would lose it.",
}


def sync_with_browser() -> bool:
    """Store whatever has changed, and draw the "Saved" sign. Return whether the stored work has been restored."""
    storage = state.part(StorageState)
    # Only a browser states a time zone. Any other client would never answer.
    if st.context.timezone is None:
        return True
    message, sent = next_message(storage)
    draw = component("saving/storage", '<span class="sr-saved" role="status"></span>')
    draw(key=_KEY, data=message, width="content", on_reply_change=_on_reply)
    storage.sent, storage.to_resend = sent, set()
    return storage.restored


def show_failures() -> None:
    """Say if the work could not be stored, or a stored analysis could not be opened, and offer it as a download."""
    storage, work = state.part(StorageState), state.session().work
    last = storage.sent.get(work.key)
    failure = "large" if last and last.too_large else storage.write_failure
    if failure:
        with st.container(horizontal=True, vertical_alignment="center"):
            show.note(_WRITE_FAILURES[failure], kind="error")
            show.download("Download your work", "my-analysis.json", lambda: saved_text(work).encode())
    if storage.unopened:
        message, text = storage.unopened
        with st.container(horizontal=True, vertical_alignment="center"):
            show.note(message, kind="error")
            show.download("Download it", "unopened-analysis.json", lambda: text.encode(errors="replace"))
            st.button("Dismiss", on_click=setattr, args=(storage, "unopened", None))


def _on_reply() -> None:
    apply_reply(state.part(StorageState), (state.value_of(_KEY) or {}).get("reply"))
