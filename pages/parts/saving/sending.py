"""What the server sends to `storage.js`: the analyses to store, and which of them a reload should open.

A saved text is sent only once. A change of settings alone is sent as a swap: a piece to replace in the last text.
"""

import json
from typing import Any

from core.decision import differ_only_in_saved_settings, saved_document, saved_settings
from core.model import counted
from pages.parts import state
from pages.parts.saving.storage_state import BLANK_START, SentState, StorageState, ask_browser
from pages.parts.work import Work

#: A larger text would make every click slow, and come near what one message to the server can hold.
MAX_STORED_CHARACTERS = 40_000_000


def next_message(storage: StorageState) -> tuple[dict[str, Any], dict[str, SentState]]:
    """Return this run's data for `storage.js`, and what `storage.sent` becomes once that has been sent."""
    works = works_to_store(storage) if storage.restored else {}
    entries, sent = {}, dict(storage.sent)
    for key, work in works.items():
        entries[key], sent[key] = entry_for(storage, work)
    # A replicate or a counter-example that is only previewed is not what a reload should open.
    reopened = state.session().work if state.session().work.key in works else state.own_work()
    message = {
        "session": storage.session,
        "question": storage.question,
        "works": [entry for key, entry in entries.items() if not sent[key].too_large],
        "place": _reload_target(reopened, works) if storage.restored else None,
        "trouble": storage.write_failure,
        "forgotten": storage.times_forgotten,
        "tooLarge": reopened.key in works and sent[reopened.key].too_large,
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
    otherwise the whole text.
    """
    decision = work.decision
    last = None if work.key in storage.to_resend else storage.sent.get(work.key)
    if last and last.decision is decision:
        return {"key": work.key, "serial": last.serial}, last
    storage.last_serial += 1
    serial = storage.last_serial
    entry = {"key": work.key, "serial": serial, "card": _card_fields(work)}
    if last and last.last_whole and not work.fault:
        whole, whole_serial = last.last_whole
        if differ_only_in_saved_settings(whole, decision):
            old, new = _json(saved_settings(whole.settings)), _json(saved_settings(decision.settings))
            swap = {"serial": whole_serial, "from": old, "to": new}
            return entry | {"swap": swap}, last._replace(decision=decision, serial=serial)
    text = saved_text(work)
    last_whole = None if work.fault else (decision, serial)
    return entry | {"text": text}, SentState(decision, serial, len(text) > MAX_STORED_CHARACTERS, last_whole)


def rename_stored(key: str, title: str) -> None:
    """Rename a stored analysis that is not on show. Undo may come back to it, and must find the new name."""
    state.retitle(key, title)
    storage = state.part(StorageState)
    # The browser renames its own copy, so the renamed decision counts as sent.
    if (last := storage.sent.get(key)) and (work := works_to_store(storage).get(key)):
        storage.sent[key] = last._replace(decision=work.decision)
    ask_browser("rename", key=key, title=title)


def saved_text(work: Work) -> str:
    """Return the work in the saved format, as compact JSON."""
    return _json(saved_document(work.decision, None if work.fault else work.analysis))


def _json(form: dict[str, Any]) -> str:
    return json.dumps(form, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def _card_fields(work: Work) -> dict[str, Any]:
    """Return what the browser stores beside the saved text. These field names must not change."""
    rows, criteria = len(work.decision.originals), len(work.decision.criteria)
    return {
        "title": work.decision.title,
        "size": f"{counted(rows, 'alternative')}, {counted(criteria, 'criterion', 'criteria')}",
        "example": work.example,
        "soundStart": work.has_preset_variant,
        "pickedVariant": state.session().variant,
    }


def _reload_target(work: Work, stored: dict[str, Work]) -> dict[str, str]:
    """Return what a reload should open: a stored analysis (`key`), or an example or a blank start (`fresh`).

    It is empty for the opening example, unless the user chose that. A reload then opens their latest analysis.
    """
    if work.key in stored:
        return {"key": work.key}
    was_chosen = bool(state.session().history) or work.example != state.OPENING_EXAMPLE
    return {"fresh": work.example or BLANK_START} if was_chosen else {}
