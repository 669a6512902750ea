"""The list of the analyses that the browser holds."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import streamlit as st

from core.model import UNPRINTABLE, unused_name
from pages.parts import show, state
from pages.parts.saving.sending import rename_stored
from pages.parts.saving.storage import SAFARI_NOTICE
from pages.parts.saving.storage_state import Card, StorageState, ask_browser, forget_session

_KEY = "saved-analyses"
_MAX_RECENT = 6
_Confirmable = Literal["rename", "delete", "forget"]


@dataclass
class _ListState:
    #: What waits to be typed or confirmed, and the key of the analysis that it is about.
    waiting: tuple[_Confirmable, str] | None = None
    #: Whether all the analyses are listed, and not only the most recent.
    show_all: bool = False


def saved_analyses_list() -> None:
    """Draw the toolbar's Analyses button and, while it is open, the list under it."""
    box = st.popover("Analyses", icon=":material/folder_open:", type="tertiary", key=_KEY, on_change=_on_toggle)
    if not box.open:
        return
    storage, listing = state.part(StorageState), state.part(_ListState)
    with box, st.container(width=470, key="saved-analyses-list"):
        if storage.cards is None:
            show.text("This browser does not let Steadyrank keep analyses. Save your work on the Download page.")
            return
        show.quiet(f"Your work is kept in this browser, and nowhere else. {_how_long(storage)}")
        for card in storage.cards if listing.show_all else storage.cards[:_MAX_RECENT]:
            _show_card(card, storage.cards)
        if listing.waiting == ("forget", ""):
            show.note("This deletes every analysis in this browser, and the one on show, for good.", kind="warning")
            _confirmation_buttons("Forget them all", _forget_everything)
            return
        with st.container(horizontal=True, horizontal_alignment="distribute"):
            st.button(
                "Forget everything", on_click=_await_confirmation, args=("forget", ""), help="For a shared computer."
            )
            if len(storage.cards) > _MAX_RECENT and not listing.show_all:
                st.button(f"Show all {len(storage.cards)}", on_click=setattr, args=(listing, "show_all", True))


def _how_long(storage: StorageState) -> str:
    """Return what the user should know of the browser's clearing the analyses by itself, if anything."""
    if not storage.cards:
        return "None so far."
    if storage.durability.is_lasting:
        return ""
    if storage.durability.is_safari:
        return SAFARI_NOTICE
    return "The browser may clear it if the disk is nearly full, so download what you must not lose."


def _show_card(card: Card, cards: list[Card]) -> None:
    """Draw one stored analysis with its buttons. `cards` are all of them, so that a copy gets a new name."""
    waiting, is_on_show = state.part(_ListState).waiting, card.key == state.session().work.key
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"card-{card.key}"):
        with st.container(gap=None):
            show.text(card.title)
            marks = ["with its file" if card.has_files else "", "a second tab's copy" if card.copy else ""]
            show.quiet(" · ".join(filter(None, [card.size, card.when, *marks])))
        st.button(
            "On show" if is_on_show else "Open",
            disabled=is_on_show,
            key=f"open-{card.key}",
            on_click=_open,
            args=(card,),
        )
        copy = unused_name(f"Copy of {card.title}", {other.title for other in cards})
        for label, icon, action in (
            ("Rename", "edit", partial(_await_confirmation, "rename", card.key)),
            ("Duplicate", "content_copy", partial(ask_browser, "duplicate", key=card.key, title=copy)),
            ("Delete", "delete", partial(_await_confirmation, "delete", card.key)),
        ):
            key = f"icon-{label}-{card.key}"
            st.button(label, icon=f":material/{icon}:", type="tertiary", key=key, on_click=action)
    if waiting == ("rename", card.key):
        st.text_input("New name", **state.bound("saved-analyses-name", card.title, partial(_rename, card)))
    elif waiting == ("delete", card.key):
        _confirmation_buttons("Delete it for good", partial(_delete, card))


def _confirmation_buttons(label: str, action: Callable[[], None]) -> None:
    with st.container(horizontal=True):
        st.button(label, type="primary", on_click=action)
        st.button("Cancel", on_click=_close_confirmation)


def _on_toggle() -> None:
    """Cancel what waited for confirmation, and fetch a fresh list if the popover has just opened."""
    _close_confirmation()
    if state.value_of(_KEY):
        ask_browser("list")


def _await_confirmation(step: _Confirmable, key: str) -> None:
    state.part(_ListState).waiting = step, key


def _close_confirmation() -> None:
    state.part(_ListState).waiting = None


def _open(card: Card) -> None:
    state.preset(_KEY, False)
    ask_browser("open", key=card.key)


def _rename(card: Card, typed: str) -> None:
    """Rename an analysis. If it is on show, this is an edit like any other, and can be undone."""
    _close_confirmation()
    title = UNPRINTABLE.sub(" ", typed).strip()
    if card.key == state.session().work.key:
        state.choose(replace(state.decision(), title=title), "the new name")
        ask_browser("list")
    else:
        rename_stored(card.key, title)


def _delete(card: Card) -> None:
    _close_confirmation()
    state.drop(card.key)
    ask_browser("delete", key=card.key)


def _forget_everything() -> None:
    forget_session()
    state.preset(_KEY, False)
    ask_browser("forget")
