"""What the server does with a reply from `storage.js`: answers to requests, and news of other tabs."""

from typing import Any

from core import SteadyrankError
from core.model import CHOICES, UNPRINTABLE, lower_first, quoted
from core.reading import catalogue, saved_decision
from pages.parts import state
from pages.parts.reading import opening
from pages.parts.saving.storage_state import BLANK_START, Action, Card, SentState, StorageState, forget_session
from pages.parts.work import Work


def apply_reply(storage: StorageState, reply: object) -> None:
    """Bring the session up to date with a reply. One that was meant for an earlier session is ignored."""
    if not isinstance(reply, dict) or reply.get("session") != storage.session:
        return
    storage.write_failure = reply["trouble"]
    apply_deletions(storage, reply["deleted"], times_forgotten=reply["forgotten"])
    serials = {key: sent.serial for key, sent in storage.sent.items()}
    storage.to_resend |= {key for key, serial in reply["lacking"] if serials.get(key) == serial}
    for key, copy_key in reply["copies"]:
        if key in storage.sent:
            storage.sent[copy_key] = storage.sent.pop(key)
            state.rekey(key, copy_key)
            state.tell(
                "Another tab has changed this analysis too. Both are kept: this one is now a separate copy, "
                "under Analyses."
            )
    question, answer = storage.question, reply.get("answer")
    if question and answer and answer["number"] == question["number"]:
        storage.question, storage.restored = None, True
        apply_answer(storage, question["action"], answer)


def apply_deletions(storage: StorageState, keys: list[str], *, times_forgotten: int) -> None:
    """Drop the analyses that another tab has deleted, or this tab would call them saved, and store them again."""
    if times_forgotten > storage.times_forgotten:
        storage.times_forgotten = times_forgotten
        forget_session()
        state.tell("Every analysis in this browser has been forgotten, in another tab.")
    for key in keys:
        if key == state.own_work().key:
            state.tell("The analysis that was on show has been deleted in another tab.")
        state.drop(key)
        storage.sent.pop(key, None)


def apply_answer(storage: StorageState, action: Action, answer: dict[str, Any]) -> None:
    """Take the list of stored analyses from the answer to a request, and open the analysis that it names, if any."""
    if answer.get("failed"):
        if action not in ("hello", "list"):
            state.tell(f"The browser could not {action} that. What it holds is as it was.", kind="error")
        return
    storage.cards = list(map(_read_card, answer["cards"]))
    fresh = answer.get("fresh")
    if record := answer.get("record"):
        _open_record(storage, record, at_start=action == "hello")
    elif action == "open":
        state.tell("That analysis has been deleted in another tab.")
    elif fresh == BLANK_START:
        state.restore(opening.blank_work())
    elif isinstance(fresh, str) and fresh in catalogue():
        state.restore(opening.example_work(fresh))


def _read_card(stored: dict[str, Any]) -> Card:
    """Return the card of a stored analysis. Damaged fields are tolerated, so that it can still be listed."""

    def text(name: str) -> str:
        return UNPRINTABLE.sub(" ", str(stored.get(name) or ""))

    return Card(text("key"), text("title") or "Untitled", text("size"), text("when"), stored.get("copy") is True)


def _open_record(storage: StorageState, record: dict[str, Any], *, at_start: bool) -> None:
    """Show a stored analysis. `record` has its card's fields and its saved text."""
    card, text = _read_card(record), str(record.get("text", ""))
    try:
        decision = saved_decision(text.encode(errors="replace"))
    except SteadyrankError as error:
        message = f"{quoted(card.title)} does not open: {lower_first(str(error))} It is still kept in this browser."
        storage.unopened = message, text
        return
    if record["moved"]:
        # Another tab has changed it. Undo must not write this tab's older states over that.
        state.drop(card.key)
    example = str(record.get("example"))
    work = Work(
        decision,
        example=example if example in catalogue() else None,
        has_preset_variant=record.get("soundStart") is True,
        key=card.key,
    ).with_decision(decision, state.compared)
    storage.sent[card.key], storage.unopened = SentState(decision, serial=0), None
    if at_start:
        if record.get("pickedVariant") in CHOICES["variant"]:
            state.session().variant = record["pickedVariant"]
        state.restore(work)
    else:
        state.begin(work, "opening the analysis")
