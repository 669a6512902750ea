"""What the server sends to `storage.js`: the analyses to store, and which of them a reload should open.

A saved text is sent only once. A change of settings alone is sent as a swap: a piece to replace in the last text.
"""

import json
from typing import Any

from core import SteadyrankError
from core.decision import Decision, differ_only_in_saved_settings, new_key, saved_document, saved_settings
from core.model import counted, lower_first
from core.reading import check_decision, saved_decision
from pages.parts import state
from pages.parts.saving.kept_files import files_text, uploads_to_keep
from pages.parts.saving.storage_state import BLANK_START, SentState, StorageState, ask_browser
from pages.parts.work import Work

#: A larger text would make every edit slow.
MAX_STORED_BYTES = 40_000_000
#: A text up to this size is opened on trial before it is stored, which takes a few milliseconds.
_MAX_TRIAL_BYTES = 100_000


def next_message(storage: StorageState) -> tuple[dict[str, Any], dict[str, SentState]]:
    """Return this run's data for `storage.js`, and what `storage.sent` becomes once that has been sent."""
    works = works_to_store(storage) if storage.restored else {}
    entries, sent = {}, dict(storage.sent)
    for key, work in works.items():
        entries[key], sent[key] = entry_for(storage, work)
    # A replicate or a counter-example that is only previewed is not what a reload should open.
    reopened = state.session().work if state.session().work.key in works else state.own_work()
    arrival = storage.arrival
    message = {
        "session": storage.session,
        "question": storage.question,
        "wanted": arrival and {"number": arrival.number, "offset": len(arrival.content)},
        "opened": storage.opened,
        "works": [entry for key, entry in entries.items() if not sent[key].obstacle],
        "place": _reload_target(reopened, works) if storage.restored else None,
        "trouble": storage.write_failure,
        "forgotten": storage.times_forgotten,
        "isHeldBack": reopened.key in works and bool(sent[reopened.key].obstacle),
    }
    return message, sent


def works_to_store(storage: StorageState) -> dict[str, Work]:
    """Return the latest state of each analysis that the user has worked on, by its key.

    Those that are not on show are included, in case their last change did not reach the browser.
    """
    current = state.session()
    oldest_first = [work for _, work in current.history] + [current.work]
    if suspended := current.suspended:
        oldest_first = [work for _, work in suspended.history] + [suspended.work, *oldest_first]
    latest = {work.key: work for work in oldest_first}
    return {key: work for key, work in latest.items() if not work.untouched or key in storage.sent}


def entry_for(storage: StorageState, work: Work) -> tuple[dict[str, Any], SentState]:
    """Return the message's entry for one analysis, and the record of having sent it.

    The entry has only a key and a serial number if nothing changed, a swap if only the settings changed, and
    otherwise the whole text. It has the uploaded files if those changed.
    """
    decision, uploads = work.decision, uploads_to_keep(work)
    previous, lacking = storage.sent.get(work.key), storage.to_resend.get(work.key)
    last = None if lacking else previous
    if last and (last.decision, last.uploads, last.awaits_acceptance) == (decision, uploads, work.awaits_acceptance):
        return {"key": work.key, "serial": last.serial}, last
    if last and last.obstacle and decision.same_but_for_settings(last.decision):
        # No setting lifts an obstacle, and writing a text that large would slow every click.
        return {"key": work.key, "serial": last.serial}, last
    storage.last_serial += 1
    entry: dict[str, Any] = {"key": work.key, "serial": storage.last_serial}
    if previous and previous.uploads == uploads and lacking != "files":
        stamp = previous.files_stamp
    elif uploads:
        stamp, entry["files"] = new_key(), files_text(uploads)
    else:
        stamp = None
    entry["card"] = _card_fields(work, stamp)
    sent = SentState(decision, storage.last_serial, uploads, stamp, work.awaits_acceptance)
    if last and last.last_whole and differ_only_in_saved_settings(last.last_whole[0], decision):
        whole, whole_serial = last.last_whole
        old, new = _json(saved_settings(whole.settings)), _json(saved_settings(decision.settings))
        entry["swap"] = {"serial": whole_serial, "from": old, "to": new}
        return entry, sent._replace(last_whole=last.last_whole)
    entry["text"] = stored_text(decision)
    if obstacle := _obstacle(decision, entry["text"].encode()):
        return entry, sent._replace(obstacle=obstacle)
    return entry, sent._replace(last_whole=(decision, sent.serial))


def _obstacle(decision: Decision, text: bytes) -> str | None:
    """Return why a decision with this text must not be called saved, or None if it can be stored and opened again."""
    if len(text) > MAX_STORED_BYTES:
        return "This analysis is too large to be kept in the browser, so a reload would lose it."
    try:
        check_decision(decision)
        if len(text) <= _MAX_TRIAL_BYTES:
            saved_decision(text)
    except SteadyrankError as error:
        return f"Your latest changes are not kept, because they would not open again: {lower_first(str(error))}"
    return None


def rename_stored(key: str, title: str) -> None:
    """Rename a stored analysis that is not on show. Undo may come back to it, and must find the new name."""
    state.retitle(key, title)
    storage = state.part(StorageState)
    # The browser renames its own copy, so the renamed decision counts as sent.
    if (last := storage.sent.get(key)) and (work := works_to_store(storage).get(key)):
        storage.sent[key] = last._replace(decision=work.decision)
    ask_browser("rename", key=key, title=title)


def stored_text(decision: Decision) -> str:
    """Return a decision in the saved format, as compact JSON.

    It holds what was stated and not the numbers that are ranked. So it always has the keys of rows and criteria, which
    tie the user's edits to the cells of their file.
    """
    return _json(saved_document(decision, None))


def _json(form: dict[str, Any]) -> str:
    return json.dumps(form, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def _card_fields(work: Work, files_stamp: str | None) -> dict[str, Any]:
    """Return what the browser stores beside the saved text. These field names must not change."""
    rows, criteria = len(work.decision.originals), len(work.decision.criteria)
    return {
        "title": work.decision.title,
        "size": f"{counted(rows, 'alternative')}, {counted(criteria, 'criterion', 'criteria')}",
        "example": work.example,
        "pickedVariant": state.session().variant,
        "files": files_stamp,
        "awaitsAcceptance": work.awaits_acceptance,
    }


def _reload_target(work: Work, stored: dict[str, Work]) -> dict[str, str]:
    """Return what a reload should open: a stored analysis (`key`), or an example or a blank start (`fresh`).

    It is empty for the opening example, unless the user chose that. A reload then opens their latest analysis.
    """
    if work.key in stored:
        return {"key": work.key}
    was_chosen = bool(state.session().history) or work.example != state.OPENING_EXAMPLE
    return {"fresh": work.example or BLANK_START} if was_chosen else {}
