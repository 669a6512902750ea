"""The grids of a committee's matrix, whose cells are means of what people gave."""

from dataclasses import replace

from core import SteadyrankError
from core.decision import Table
from core.decision.pooled_edits import shown_table, with_pooled_edit
from core.model import counted, listed, quoted
from pages.parts import grids, show, state


def alternatives() -> None:
    people = counted(len(state.decision().people), "person", "people")
    show.heading(
        "Alternatives",
        f"The weighted means of the scores of {people}. Where their scores differ, edit them on Committee.",
    )
    grids.rows_grid("originals", "Alternative", lambda: _shown("originals"), lambda table: _take("originals", table))


def candidates() -> None:
    """The candidates' grid, with or without a committee."""

    def current() -> Table:
        return _shown("candidates") if state.decision().people else state.decision().candidates

    def change(table: Table) -> None:
        if state.decision().people:
            _take("candidates", table)
        else:
            state.edit(replace(state.decision(), candidates=table))

    grids.rows_grid("candidates", "Candidate", current, change, switches=True)


def _shown(part: str) -> Table:
    return state.cached(shown_table, state.decision(), part)


def _take(part: str, table: Table) -> None:
    edit = with_pooled_edit(state.decision(), part, table)
    if edit.changed:
        state.edit(edit.decision)
    if edit.refused:
        cells = listed((f"{quoted(name)} on {quoted(criterion)}" for name, criterion in edit.refused), 3)
        # A refusal also makes the grid show the means again.
        raise SteadyrankError(
            f"People gave different scores to {cells}, so the mean stays. Change theirs on Committee."
        )
