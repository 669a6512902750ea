"""The cells of a committee's matrix, which are means of what people gave, as a grid shows and edits them.

`part` names the table of the decision, and its grid: `originals` or `candidates`. Without people, it is that table.
"""

from dataclasses import replace
from typing import Any

from core.decision import Decision, Table, mean_table, with_mean_table_edit
from core.model import listed, quoted
from pages.parts import state
from pages.parts.grid import grids


def shown_table(part: str, decision: Decision) -> Table:
    """Return the table for the grid of one part."""
    return state.cached(mean_table, decision, part) if decision.people else getattr(decision, part)


def with_edited_table(part: str, decision: Decision, table: Table) -> Decision:
    """Return the decision with an edited `shown_table`. Say where a mean stays, because people's scores differ."""
    if not decision.people:
        changes: dict[str, Any] = {part: table}
        return replace(decision, **changes)
    edit = with_mean_table_edit(decision, part, table)
    if edit.refused:
        cells = listed((f"{quoted(name)} on {quoted(criterion)}" for name, criterion in edit.refused), 3)
        cause = "The matrix shows corrected scores for" if decision.even_judges else "People gave different scores to"
        message = f"{cause} {cells}, so the mean stays. Change their scores on Committee."
        state.tell(message, kind="warning", where=grids.message_place(part))
    return edit.decision if edit.changed else decision
