"""Operations on whole analyses: previewing, restoring, renaming and dropping them.

A session can hold several analyses, each in several states: on show, in the lists for Undo and Redo, and suspended
during a preview. All the states of one analysis have the same `Work.key`.
"""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from core import Analysis
from pages.parts.state.session_data import Steps, Timeline, opening_work, part, qualified_name, session
from pages.parts.work import Work


def preview(other: Analysis) -> None:
    """Show a replicate or a counter-example, and suspend the user's own work until `end_preview`."""
    current = session()
    if current.suspended is None:
        current.suspended = Timeline(current.work, current.history, current.future)
    current.work, current.history, current.future = Work.of(other), [], []


def end_preview() -> None:
    """Bring back the user's own work, with its Undo and Redo, if it is suspended."""
    current = session()
    if current.suspended:
        current.work, current.history, current.future = current.suspended
        current.suspended = None


def own_work() -> Work:
    """Return the user's own work, even during a preview."""
    current = session()
    return current.suspended.work if current.suspended else current.work


def restore(work: Work) -> None:
    """Replace the opening example with what the browser had stored. This is not a step for Undo."""
    current = session()
    if current.suspended:
        current.suspended = Timeline(work, [], [])
    else:
        current.work = work


def rekey(old: str, new: str) -> None:
    """Give every state of an analysis another storage key."""
    _change_every_state(old, lambda work: replace(work, key=new))


def retitle(key: str, title: str) -> None:
    """Give every state of an analysis another title."""

    def with_title(work: Work) -> Work:
        analysis = replace(work.analysis, title=title) if work.analysis else None
        return replace(work, decision=replace(work.decision, title=title), analysis=analysis)

    _change_every_state(key, with_title)


def drop(key: str) -> None:
    """Remove every state of an analysis. If it is on show, the opening example takes its place."""
    _change_every_state(key, lambda _: None)


def forget_all(*, keep_part: type) -> None:
    """Start a new session, in which only the `part` of one class is left of the old one."""
    if run := session().run:
        run.stop()
    kept: object = part(keep_part)
    st.session_state.clear()
    session().parts[qualified_name(keep_part)] = kept


def _change_every_state(key: str, change: Callable[[Work], Work | None]) -> None:
    """Replace each state of the analysis `key` with `change(state)`, or remove it where that is None."""

    def changed(work: Work) -> Work | None:
        return change(work) if work.key == key else work

    def changed_steps(steps: Steps) -> Steps:
        return [(step, kept) for step, work in steps if (kept := changed(work))]

    def changed_timeline(work: Work, history: Steps, future: Steps) -> Timeline:
        return Timeline(changed(work) or opening_work(), changed_steps(history), changed_steps(future))

    current = session()
    current.work, current.history, current.future = changed_timeline(current.work, current.history, current.future)
    if current.suspended:
        current.suspended = changed_timeline(*current.suspended)
