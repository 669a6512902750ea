"""The list of the analyses that the browser holds."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import streamlit as st

from core.model import UNPRINTABLE, unused_name
from pages.parts import show, state
from pages.parts.saving.storage import Card, Storage, ask, forget, rename

_KEY = "shelf"
_RECENT = 6
Step = Literal["rename", "delete", "forget"]


@dataclass
class _Shelf:
    #: What waits to be typed or confirmed, and the key of the analysis that it is about.
    waiting: tuple[Step, str] | None = None
    whole: bool = False


def saved_analyses_list() -> None:
    box = st.popover("Analyses", icon=":material/folder_open:", type="tertiary", key=_KEY, on_change=_toggled)
    if not box.open:
        return
    storage, own = state.part(Storage), state.part(_Shelf)
    with box, st.container(width=470, key="shelf-list"):
        if storage.cards is None:
            show.text("This browser does not let Steadyrank keep analyses. Save your work on the Download page.")
            return
        show.quiet("Your work is kept in this browser, and nowhere else." + ("" if storage.cards else " None so far."))
        for card in storage.cards[: None if own.whole else _RECENT]:
            _row(card, storage.cards)
        if own.waiting == ("forget", ""):
            show.note("This deletes every analysis in this browser, and the one on show, for good.", kind="warning")
            _confirm("Forget them all", _forget)
            return
        with st.container(horizontal=True, horizontal_alignment="distribute"):
            st.button("Forget everything", on_click=_wait, args=("forget", ""), help="For a shared computer.")
            if len(storage.cards) > _RECENT and not own.whole:
                st.button(f"Show all {len(storage.cards)}", on_click=setattr, args=(own, "whole", True))


def _row(card: Card, cards: list[Card]) -> None:
    waiting, shown = state.part(_Shelf).waiting, card.key == state.session().work.key
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"card-{card.key}"):
        with st.container(gap=None):
            show.text(card.title)
            show.quiet(" · ".join(filter(None, [card.size, card.when, "a second tab's copy" if card.copy else ""])))
        st.button("On show" if shown else "Open", disabled=shown, key=f"open-{card.key}", on_click=_open, args=(card,))
        copy = unused_name(f"Copy of {card.title}", {other.title for other in cards})
        for label, icon, action in (
            ("Rename", "edit", partial(_wait, "rename", card.key)),
            ("Duplicate", "content_copy", partial(ask, "duplicate", key=card.key, title=copy)),
            ("Delete", "delete", partial(_wait, "delete", card.key)),
        ):
            key = f"icon-{label}-{card.key}"
            st.button(label, icon=f":material/{icon}:", type="tertiary", key=key, on_click=action)
    if waiting == ("rename", card.key):
        st.text_input("New name", **state.bound("shelf-name", card.title, partial(_rename, card)))
    elif waiting == ("delete", card.key):
        _confirm("Delete it for good", partial(_delete, card))


def _confirm(label: str, action: Callable[[], None]) -> None:
    with st.container(horizontal=True):
        st.button(label, type="primary", on_click=action)
        st.button("Cancel", on_click=_proceed)


def _toggled() -> None:
    _proceed()
    if state.value_of(_KEY):
        ask("list")


def _wait(step: Step, key: str) -> None:
    state.part(_Shelf).waiting = step, key


def _proceed() -> None:
    state.part(_Shelf).waiting = None


def _open(card: Card) -> None:
    state.preset(_KEY, False)
    ask("open", key=card.key)


def _rename(card: Card, typed: str) -> None:
    _proceed()
    title = UNPRINTABLE.sub(" ", typed).strip()
    if card.key == state.session().work.key:
        state.choose(replace(state.decision(), title=title), "the new name")
        ask("list")
    else:
        rename(card.key, title)


def _delete(card: Card) -> None:
    _proceed()
    state.drop(card.key)
    ask("delete", key=card.key)


def _forget() -> None:
    forget()
    state.preset(_KEY, False)
    ask("forget")
