"""The only owner of Streamlit's session state. Nothing here is shared between visitors.

Pages import this package as `state`, and use the names below.
"""

from pages.parts.state.edits import amend, begin, choose, edit, redo, undo, update
from pages.parts.state.messages import announce, guarded, show_message, tell
from pages.parts.state.open_analyses import (
    drop,
    end_preview,
    forget_all,
    own_work,
    preview,
    rekey,
    restore,
    retitle,
)
from pages.parts.state.results import analysis, cached, compared, comparison
from pages.parts.state.session_data import OPENING_EXAMPLE, decision, part, session
from pages.parts.state.widgets import bound, preset, remember_panel, value_of

__all__ = [
    "OPENING_EXAMPLE",
    "amend",
    "analysis",
    "announce",
    "begin",
    "bound",
    "cached",
    "choose",
    "compared",
    "comparison",
    "decision",
    "drop",
    "edit",
    "end_preview",
    "forget_all",
    "guarded",
    "own_work",
    "part",
    "preset",
    "preview",
    "redo",
    "rekey",
    "remember_panel",
    "restore",
    "retitle",
    "session",
    "show_message",
    "tell",
    "undo",
    "update",
    "value_of",
]
