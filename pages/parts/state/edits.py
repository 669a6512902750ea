"""Changes to the decision on show, with Undo and Redo.

A `step` names a change for the Undo button, as in "Undo the paste". It is shown as Markdown, so it must never
hold users' text.
"""

from dataclasses import replace
from typing import Any

from core import Analysis, Comparison
from core.decision import Decision, decision_of, with_completed_parts
from core.engine import FROZEN_GUARDS
from core.results import relock_sentence
from pages.parts.state.messages import tell
from pages.parts.state.open_analyses import end_preview
from pages.parts.state.results import compared
from pages.parts.state.session_data import Steps, decision, session
from pages.parts.work import Work

_MAX_UNDO = 100


def edit(changed: Decision, step: str = "the edit") -> None:
    """Accept a typed change, even if it cannot be ranked. The last results then stay on show."""
    earlier, current = _locked_comparison(), session()
    # Another click may interrupt the slow part, and must then find no step half made.
    work = current.work.with_decision(with_completed_parts(changed), compared)
    _record_for_undo(step)
    current.work = work
    _warn_of_new_lock(earlier)


def choose(changed: Decision, step: str = "the change") -> None:
    """Accept a change picked with a control. If it would stop the ranking, raise the cause and change nothing."""
    earlier, current = _locked_comparison(), session()
    work = current.work.with_decision(changed, compared)
    if work.fault and not current.work.fault:
        raise work.fault
    if changed.settings.variant != current.work.decision.settings.variant:
        current.variant = changed.settings.variant
    _record_for_undo(step)
    current.work = work
    _warn_of_new_lock(earlier)


def update(changed: Analysis, step: str = "the change") -> None:
    """Accept the settings, candidates and removals of a changed `analysis()`, as `choose` does."""
    choose(decision_of(changed, decision()), step)


def amend(**changes: Any) -> None:
    """Set fields of the `Work` on show, without making a step for Undo."""
    session().work = replace(session().work, **changes)


def begin(work: Work, step: str) -> None:
    """Replace the user's own work with another analysis, as a step that can be undone."""
    end_preview()
    current = session()
    _record_for_undo(step)
    current.work = work


def undo() -> None:
    _take_step("Undone", source=session().history, target=session().future)


def redo() -> None:
    _take_step("Redone", source=session().future, target=session().history)


def _locked_comparison() -> Comparison | None:
    """Return the comparison on show if its order is locked, and otherwise None."""
    analysis = session().work.analysis
    return compared(analysis) if analysis and analysis.settings.guard in FROZEN_GUARDS else None


def _warn_of_new_lock(earlier: Comparison | None) -> None:
    """Say so if the change just made has reordered the alternatives that were locked in `earlier`."""
    analysis = session().work.analysis
    if earlier and analysis and (warning := relock_sentence(earlier, compared(analysis))):
        remedy = "To keep the locked order, press Undo, and leave arrivals and withdrawals on Before and after."
        tell(f"{warning} {remedy}", kind="warning")


def _record_for_undo(step: str) -> None:
    """Let Undo come back to the present state. `step` names the change that is about to be made."""
    current = session()
    current.history = [*current.history, (step, current.work)][-_MAX_UNDO:]
    current.future = []


def _take_step(verb: str, source: Steps, target: Steps) -> None:
    """Show the last state of `source`, and put the state that it replaces on `target`."""
    # Each look at the session lets Streamlit interrupt the run, which must not leave half a step.
    current = session()
    if source:
        step, work = source.pop()
        target.append((step, current.work))
        current.step_taken = f"{verb}: {step}.", current.work
        current.work = work
