"""The user's analyses, kept in their own browser. The server stores nothing.

`storage.js` does the writing. Each run tells it which states should be stored, and sends a text only once. A change
of settings goes as a swap within the last text. The browser replies only when it has news, so that saving adds no
second run to a click.
"""

import json
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import streamlit as st

from core import SteadyrankError
from core.decision import Decision, new_key, saved_alike, saved_form, saved_settings
from core.model import CHOICES, UNPRINTABLE, counted, lower_first, quoted
from core.reading import catalogue, saved_decision
from pages.parts import show, state
from pages.parts.browser import component
from pages.parts.reading import opening
from pages.parts.work import Work

#: A larger text would make every click slow, and come near what one message to the server can hold.
MAX_STORED_CHARACTERS = 40_000_000

Action = Literal["hello", "list", "open", "rename", "duplicate", "delete", "forget"]
_KEY = "storage"
_BLANK = "(blank)"
_TROUBLES = {
    "refused": "This browser does not let Steadyrank keep your work, so a reload would lose it.",
    "full": "This browser's storage is full, so your latest changes are not kept. Delete an old analysis to make room.",
    "large": "This analysis is too large to be kept in the browser, so a reload would lose it.",
}


class Card(NamedTuple):
    """What the list shows of a stored analysis."""

    key: str
    title: str
    size: str
    when: str
    #: Whether it was split off because another tab had changed the analysis.
    copy: bool


class _Sent(NamedTuple):
    decision: Decision
    serial: int
    too_large: bool = False
    #: The last state that was sent whole, and its serial number, if it could be ranked.
    base: tuple[Decision, int] | None = None


@dataclass
class Storage:
    session: str = field(default_factory=new_key)
    #: Whether the browser has said what it holds. Until then there is nothing to show.
    greeted: bool = False
    question: dict[str, Any] | None = field(default_factory=lambda: {"action": "hello", "number": 0})
    #: Numbers the questions and the states that are sent.
    count: int = 0
    sent: dict[str, _Sent] = field(default_factory=dict)
    #: The keys whose text has to be sent again.
    lacking: set[str] = field(default_factory=set)
    #: None if the browser would not say.
    cards: list[Card] | None = None
    trouble: str | None = None
    #: How often another tab has forgotten everything.
    forgotten: int = 0
    #: Why a stored analysis did not open, and its text.
    unopened: tuple[str, str] | None = None


def ask(action: Action, **about: str) -> None:
    storage = state.part(Storage)
    storage.count += 1
    storage.question = {"action": action, "number": storage.count, **about}


def keep() -> bool:
    """Store whatever has changed, and draw the sign. Returns whether the stored work has been restored."""
    storage = state.part(Storage)
    # Only a browser states a time zone. Any other client would never answer.
    if st.context.timezone is None:
        return True
    works = _worth_keeping(storage) if storage.greeted else {}
    entries, sent = {}, dict(storage.sent)
    for key, work in works.items():
        entries[key], sent[key] = _entry(storage, work)
    shown = _shown(works)
    data = {
        "session": storage.session,
        "question": storage.question,
        "works": [entry for key, entry in entries.items() if not sent[key].too_large],
        "place": _place(shown, works) if storage.greeted else None,
        "trouble": storage.trouble,
        "forgotten": storage.forgotten,
        "tooLarge": shown.key in works and sent[shown.key].too_large,
    }
    draw = component("saving/storage", '<span class="sr-saved" role="status"></span>')
    draw(key=_KEY, data=data, width="content", on_reply_change=_take_reply)
    storage.sent, storage.lacking = sent, set()
    return storage.greeted


def show_trouble() -> None:
    """Word of work that is not kept, or that was kept and does not open. Either can be downloaded."""
    storage, work = state.part(Storage), state.session().work
    last = storage.sent.get(work.key)
    if trouble := "large" if last and last.too_large else storage.trouble:
        with st.container(horizontal=True, vertical_alignment="center"):
            show.note(_TROUBLES[trouble], kind="error")
            show.download("Download your work", "my-analysis.json", lambda: saved_text(work).encode())
    if storage.unopened:
        fault, text = storage.unopened
        with st.container(horizontal=True, vertical_alignment="center"):
            show.note(fault, kind="error")
            show.download("Download it", "unopened-analysis.json", lambda: text.encode(errors="replace"))
            st.button("Dismiss", on_click=setattr, args=(storage, "unopened", None))


def rename(key: str, title: str) -> None:
    """Rename a stored analysis that is not on show. Undo may come back to it, and must find the new name."""
    state.retitle(key, title)
    storage = state.part(Storage)
    if (last := storage.sent.get(key)) and (work := _worth_keeping(storage).get(key)):
        storage.sent[key] = last._replace(decision=work.decision)
    ask("rename", key=key, title=title)


def forget() -> None:
    """Let go of all that the server knows of the user's work."""
    state.forget(but=Storage)
    storage = state.part(Storage)
    storage.sent, storage.unopened, storage.cards = {}, None, []


def saved_text(work: Work) -> str:
    return _json(saved_form(work.decision, None if work.fault else work.analysis))


def _json(form: dict[str, Any]) -> str:
    return json.dumps(form, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def _worth_keeping(storage: Storage) -> dict[str, Work]:
    """The latest state of each analysis that was worked on, in case its last change was not sent in time."""
    current = state.session()
    home = [*(work for _, work in current.home[1]), current.home[0]] if current.home else []
    latest = {work.key: work for work in (*home, *(work for _, work in current.history), current.work)}
    return {key: work for key, work in latest.items() if not work.untouched or key in storage.sent}


def _shown(kept: dict[str, Work]) -> Work:
    """What a reload should come back to. A mere look at a replicate or a counter-example does not count."""
    work = state.session().work
    return work if work.key in kept else state.own_work()


def _place(work: Work, kept: dict[str, Work]) -> dict[str, str]:
    if work.key in kept:
        return {"key": work.key}
    # The example that every visitor is first shown is nobody's choice, and must not stand in the way of their work.
    chosen = bool(state.session().history or work.example != state.OPENING_EXAMPLE)
    return {"fresh": work.example or _BLANK} if chosen else {}


def _entry(storage: Storage, work: Work) -> tuple[dict[str, Any], _Sent]:
    decision, last = work.decision, None if work.key in storage.lacking else storage.sent.get(work.key)
    if last and last.decision is decision:
        return {"key": work.key, "serial": last.serial}, last
    storage.count += 1
    rows, criteria = len(decision.originals), len(decision.criteria)
    card = {
        "title": decision.title,
        "size": f"{counted(rows, 'alternative')}, {counted(criteria, 'criterion', 'criteria')}",
        "example": work.example,
        "soundStart": work.sound_start,
        "pickedVariant": state.session().variant,
    }
    entry = {"key": work.key, "serial": storage.count, "card": card}
    if last and last.base and not work.fault and saved_alike(last.base[0], decision):
        base, serial = last.base
        old, new = (_json(saved_settings(one.settings)) for one in (base, decision))
        swap = {"serial": serial, "from": old, "to": new}
        return entry | {"swap": swap}, last._replace(decision=decision, serial=storage.count)
    text = saved_text(work)
    too_large = len(text) > MAX_STORED_CHARACTERS
    sent = _Sent(decision, storage.count, too_large, None if work.fault else (decision, storage.count))
    return entry | {"text": text}, sent


def _take_reply() -> None:
    storage, reply = state.part(Storage), (state.value_of(_KEY) or {}).get("reply")
    if not isinstance(reply, dict) or reply.get("session") != storage.session:
        return
    storage.trouble = reply["trouble"]
    _take_deletions(storage, reply["deleted"], forgotten=reply["forgotten"])
    serials = {key: sent.serial for key, sent in storage.sent.items()}
    storage.lacking |= {key for key, serial in reply["lacking"] if serials.get(key) == serial}
    for key, copy in reply["copies"]:
        if key in storage.sent:
            storage.sent[copy] = storage.sent.pop(key)
            state.rekey(key, copy)
            state.tell(
                "Another tab has changed this analysis too. Both are kept: this one is now a separate copy, "
                "under Analyses."
            )
    question, answer = storage.question, reply.get("answer")
    if question and answer and answer["number"] == question["number"]:
        storage.question, storage.greeted = None, True
        _take_answer(storage, question["action"], answer)


def _take_deletions(storage: Storage, keys: list[str], *, forgotten: int) -> None:
    """What was deleted in another tab goes here too, or this tab would call it saved, and store it again."""
    if forgotten > storage.forgotten:
        storage.forgotten = forgotten
        forget()
        state.tell("Every analysis in this browser has been forgotten, in another tab.")
    for key in keys:
        if key == state.own_work().key:
            state.tell("The analysis that was on show has been deleted in another tab.")
        state.drop(key)
        storage.sent.pop(key, None)


def _take_answer(storage: Storage, action: Action, answer: dict[str, Any]) -> None:
    if answer.get("failed"):
        if action not in ("hello", "list"):
            state.tell(f"The browser could not {action} that. What it holds is as it was.", kind="error")
        return
    storage.cards = list(map(_card, answer["cards"]))
    if record := answer.get("record"):
        _open(storage, record, first=action == "hello")
    elif action == "open":
        state.tell("That analysis has been deleted in another tab.")
    elif (fresh := answer.get("fresh")) == _BLANK:
        state.restore(opening.blank_work())
    elif isinstance(fresh, str) and fresh in catalogue():
        state.restore(opening.example_work(fresh))


def _card(stored: dict[str, Any]) -> Card:
    """A damaged card still has its place in the list."""
    key, title, size, when = (
        UNPRINTABLE.sub(" ", str(stored.get(name) or "")) for name in ("key", "title", "size", "when")
    )
    return Card(key, title or "Untitled", size, when, stored.get("copy") is True)


def _open(storage: Storage, record: dict[str, Any], *, first: bool) -> None:
    card, text = _card(record), str(record.get("text", ""))
    try:
        decision = saved_decision(text.encode(errors="replace"))
    except SteadyrankError as error:
        fault = f"{quoted(card.title)} does not open: {lower_first(str(error))} It is still kept in this browser."
        storage.unopened = fault, text
        return
    if record["moved"]:
        # Undo must not write what this tab knew of it over what another has made of it since.
        state.drop(card.key)
    example = str(record.get("example"))
    work = Work(
        decision,
        example=example if example in catalogue() else None,
        sound_start=record.get("soundStart") is True,
        key=card.key,
    ).stating(decision, state.compared)
    storage.sent[card.key], storage.unopened = _Sent(decision, 0), None
    if first:
        if record.get("pickedVariant") in CHOICES["variant"]:
            state.session().variant = record["pickedVariant"]
        state.restore(work)
    else:
        state.begin(work, "opening the analysis")
