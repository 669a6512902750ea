"""What the server does with a reply from `storage.js`: answers to requests, and news of other tabs.

A click can interrupt a run at any use of the session, and the browser then repeats its reply. So a request is marked
as answered only when all that follows from the answer has been done.
"""

import logging
from base64 import b64decode
from dataclasses import replace
from typing import Any

from core import SteadyrankError
from core.model import CHOICES, UNPRINTABLE, lower_first, quoted
from core.reading import catalogue, saved_decision
from pages.parts import state
from pages.parts.reading import opening
from pages.parts.saving.kept_files import restored_uploads
from pages.parts.saving.storage_state import (
    BLANK_START,
    Arrival,
    Card,
    Durability,
    SentState,
    StorageState,
    forget_session,
)
from pages.parts.work import Work


def apply_reply(storage: StorageState, reply: object) -> None:
    """Bring the session up to date with a reply. One that was meant for an earlier session is ignored."""
    if not isinstance(reply, dict) or reply.get("session") != storage.session:
        return
    storage.write_failure = reply["trouble"]
    apply_deletions(storage, reply["deleted"], times_forgotten=reply["forgotten"])
    serials = {key: sent.serial for key, sent in storage.sent.items()}
    storage.to_resend |= {key: part for key, serial, part in reply["lacking"] if serials.get(key) == serial}
    for key, copy_key in reply["copies"]:
        if key in storage.sent:
            storage.sent[copy_key] = storage.sent.pop(key)
            state.rekey(key, copy_key)
            state.announce(
                "Another tab has changed this analysis too. Both are kept: this one is now a separate copy, "
                "under Analyses."
            )
    question, answer = storage.question, reply.get("answer")
    if question and answer and answer["number"] == question["number"]:
        apply_answer(storage, question["action"], answer)
        storage.question = None
    if piece := reply.get("piece"):
        apply_piece(storage, piece)
    storage.restored = storage.restored or not (storage.question or storage.arrival)


def apply_deletions(storage: StorageState, keys: list[str], *, times_forgotten: int) -> None:
    """Drop the analyses that another tab has deleted, or this tab would call them saved, and store them again."""
    if times_forgotten > storage.times_forgotten:
        storage.times_forgotten = times_forgotten
        forget_session()
        state.announce("Every analysis in this browser has been forgotten, in another tab.")
    for key in keys:
        if key == state.own_work().key:
            state.announce("The analysis that was on show has been deleted in another tab.")
        state.drop(key)
        storage.sent.pop(key, None)


def apply_answer(storage: StorageState, action: str, answer: dict[str, Any]) -> None:
    """Take the list of stored analyses from the answer to a request, and await the analysis that it names, if any."""
    if action == "hello":
        state.session().lacks_upload_cookie = answer["lacksUploadCookie"]
    if answer.get("failed"):
        if action not in ("hello", "list"):
            state.announce(f"The browser could not {action} that. What it holds is as it was.")
        return
    storage.cards = list(map(_read_card, answer["cards"]))
    storage.durability = Durability(answer["isLasting"], answer["isSafari"])
    if action == "hello":
        storage.owes_safari_notice = answer["isSafari"] and not answer["isLasting"] and not storage.cards
    fresh = answer.get("fresh")
    if record := answer.get("record"):
        storage.arrival = Arrival(answer["number"], _read_card(answer["card"]), record, at_start=action == "hello")
    elif answer.get("isStuck"):
        _leave_unopened(storage, _read_card(answer["card"]), "the last two tries came to no end.")
    elif action == "open":
        state.announce("That analysis has been deleted in another tab.")
    elif fresh == BLANK_START:
        state.restore(opening.blank_work())
    elif isinstance(fresh, str) and fresh in catalogue():
        state.restore(opening.example_work(fresh))


def apply_piece(storage: StorageState, piece: dict[str, Any]) -> None:
    """Add a piece to the analysis that is arriving, and open that once it is whole."""
    arrival = storage.arrival
    if arrival is None or piece["number"] != arrival.number:
        return
    if piece["offset"] == len(arrival.content):
        arrival.content += b64decode(piece["base64"])
    if len(arrival.content) < arrival.record["size"]:
        return
    try:
        _open(storage, arrival)
    except Exception as error:
        # Whatever the browser holds, the other analyses must stay within reach.
        _leave_unopened(storage, arrival.card, lower_first(_cause(error)))
    storage.arrival = None


def _cause(error: Exception) -> str:
    """Return a sentence on why something stored cannot be used. An error that is not our own is also logged."""
    if isinstance(error, SteadyrankError):
        return str(error)
    logging.getLogger(__name__).error("Something that a browser had stored did not open.", exc_info=error)
    return "Something in it cannot be read."


def _leave_unopened(storage: StorageState, card: Card, cause: str) -> None:
    storage.unopened = f"{quoted(card.title)} does not open: {cause} It is still kept in this browser.", card.key


def _read_card(stored: dict[str, Any]) -> Card:
    def text(name: str) -> str:
        return UNPRINTABLE.sub(" ", stored[name])

    return Card(
        text("key"), text("title") or "Untitled", text("size"), text("when"), stored["copy"], stored["hasFiles"]
    )


def _open(storage: StorageState, arrival: Arrival) -> None:
    """Show an analysis that has arrived whole."""
    record, key = arrival.record, arrival.card.key
    text, files = bytes(arrival.content[: record["textSize"]]), bytes(arrival.content[record["textSize"] :])
    decision = saved_decision(text)
    example = record["example"] if record["example"] in catalogue() else None
    work = Work(decision, example=example, key=key)
    work = work.with_decision(decision, state.compared)
    if files:
        work = _with_files(work, files, awaits_acceptance=record["awaitsAcceptance"])
    if record["moved"]:
        # Another tab has changed it. Undo must not write this tab's older states over that.
        state.drop(key)
    if arrival.at_start:
        if record["pickedVariant"] in CHOICES["variant"]:
            state.session().variant = record["pickedVariant"]
        state.restore(work)
    else:
        state.begin(work, "opening the analysis")
    stamp = record["files"] if work.uploads else None
    storage.sent[key] = SentState(decision, 0, work.uploads, stamp, work.awaits_acceptance)
    storage.opened, storage.unopened = arrival.number, None


def _with_files(work: Work, files: bytes, *, awaits_acceptance: bool) -> Work:
    """Return the work with the files that were kept with it. If they are of no use, it opens without them."""
    try:
        uploads = restored_uploads(files, work)
    except Exception as error:
        lost = "The analysis is as you left it, but to correct how its file was read, upload that again."
        state.tell(f"{lost} {_cause(error)}", where="matrix")
        return work
    return replace(work, uploads=uploads, awaits_acceptance=awaits_acceptance and "matrix" in uploads)
