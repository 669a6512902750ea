"""Turning a grid's edit into the next decision, and remembering the cells that were refused."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from core import SteadyrankError
from core.decision import CellKey, Decision, with_completed_parts
from core.reading import HEAD_ROWS, GridEdit, Paste
from pages.parts import state
from pages.parts.grid.content import Content
from pages.parts.work import Work

#: Returns the decision after an edit, or None if it has dealt with the edit in another way. It raises a
#: `SteadyrankError` to refuse a cell. It may be called after its page has gone, and for parts of one edit in turn.
Accept = Callable[[Decision, GridEdit], Decision | None]
#: Returns the edit that a paste stands for, given the one that the browser made of it, or None if it has dealt with
#: the paste in another way.
ReadPaste = Callable[[Decision, Paste, GridEdit], GridEdit | None]


class Handlers(NamedTuple):
    """What one grid does with its edits."""

    #: The place at which its messages are shown.
    where: str
    accept: Accept
    read_paste: ReadPaste | None = None


class Refusal(NamedTuple):
    """A text that stays in its cell, in view, though the decision could not take it."""

    text: str
    reason: str
    #: The state of the work after the edit that typed it.
    work: Work
    #: The text that counts meanwhile, once the grid has been drawn. If that changes, the refusal is over.
    counting: str | None = None


class _Handlers(dict[str, Handlers]):
    """The handlers of each grid that has been drawn, by its id."""


class _Refusals(dict[tuple[str, CellKey], Refusal]):
    """By the grid's id and the cell's keys."""


def register(grid: str, handlers: Handlers) -> None:
    state.part(_Handlers)[grid] = handlers


def knows(grid: str) -> bool:
    """Return whether the grid with this id has been drawn in this session."""
    return grid in state.part(_Handlers)


def apply_edit(grid: str, analysis: str, edit: GridEdit) -> None:
    """Apply an edit, as one step for Undo, to the analysis with this key. If it is refused whole, say why."""
    handlers = state.part(_Handlers)[grid]
    try:
        _apply_edit(grid, handlers, analysis, edit)
    except SteadyrankError as error:
        state.tell(str(error), kind="error", where=handlers.where)


def refusals_in(grid: str, content: Content) -> dict[CellKey, Refusal]:
    """Return the refused cells of a grid that shows `content`, and forget those that have been changed elsewhere."""
    refusals, analysis, found = state.part(_Refusals), state.session().work.key, {}
    for (own_grid, cell), refusal in list(refusals.items()):
        if own_grid != grid or refusal.work.key != analysis:
            continue
        counting = content.text_at(*cell)
        if counting is None or refusal.counting not in (None, counting):
            del refusals[grid, cell]
            # A cell that would have begun a new column has no place to stay in, but its reason is given once.
            if refusal.counting is None:
                found[cell] = refusal
        else:
            found[cell] = refusals[grid, cell] = refusal._replace(counting=counting)
    return found


def refused_criteria() -> list[str]:
    """Return the reason for each refused direction, weight or bound that nobody has stated anew, on any page."""
    work, reasons = state.session().work, []
    for (_, (row, key)), refusal in state.part(_Refusals).items():
        if row in HEAD_ROWS and refusal.work.key == work.key:
            then, now = (
                [getattr(one, row.removeprefix(":")) for one in decision.criteria if one.key == key]
                for decision in (refusal.work.decision, work.decision)
            )
            if now and then == now:
                reasons.append(refusal.reason)
    return reasons


def forget_latest_refusals() -> None:
    """Forget the cells that were refused in the step that led to the work on show."""
    refusals, work = state.part(_Refusals), state.session().work
    for key in [key for key, refusal in refusals.items() if refusal.work is work]:
        del refusals[key]


def _apply_edit(grid: str, handlers: Handlers, analysis: str, edit: GridEdit) -> None:
    refusals, work = state.part(_Refusals), _work_for(analysis)
    step = "the paste" if edit.paste else "the edit"
    if edit.paste and handlers.read_paste:
        if (read := handlers.read_paste(work.decision, edit.paste, edit)) is None:
            return
        edit = read

    is_on_show = work is state.session().work
    reasons: dict[CellKey, str] = {}
    changed = _as_far_as_accepted(handlers.accept, work.decision, edit, reasons)
    has_changed = changed is not work.decision
    # A refused text is a step too, so that Undo takes it away and not the edit before it.
    if is_on_show and (has_changed or reasons):
        state.edit(changed if has_changed else state.decision(), step)
        work = state.session().work
    elif has_changed:
        work = _edit_out_of_sight(work, changed)
    for cell in edit.cells if refusals else ():
        refusals.pop((grid, cell), None)
    refusals |= {(grid, cell): Refusal(edit.cells[cell], reason, work) for cell, reason in reasons.items()}


def _work_for(analysis: str) -> Work:
    """Return the state that an edit was made in. A slow server may get it only after another analysis was opened.

    A key that no state has is that of the work on show, from before a restart or a clash with another tab.
    """
    session = state.session()
    nearest_first = [
        session.work,
        *(work for steps in (session.history, session.future) for _, work in reversed(steps)),
    ]
    return next((work for work in nearest_first if work.key == analysis), session.work)


def _edit_out_of_sight(work: Work, changed: Decision) -> Work:
    """Give a state among the steps of Undo or Redo another decision, and return it."""
    edited = work.with_decision(with_completed_parts(changed), state.compared)
    session = state.session()
    for steps in (session.history, session.future):
        steps[:] = [(step, edited if one is work else one) for step, one in steps]
    return edited


def _as_far_as_accepted(accept: Accept, decision: Decision, edit: GridEdit, reasons: dict[CellKey, str]) -> Decision:
    """Return the decision with all of an edit but the cells that are refused, and add those to `reasons`."""
    try:
        return accept(decision, edit) or decision
    except SteadyrankError as error:
        cells = list(edit.cells.items())
        if not cells:
            raise
        if len(cells) == 1:
            reasons[cells[0][0]] = str(error)
            return decision
    half = len(cells) // 2
    decision = _as_far_as_accepted(accept, decision, replace(edit, cells=dict(cells[:half])), reasons)
    return _as_far_as_accepted(accept, decision, GridEdit(dict(cells[half:])), reasons)
