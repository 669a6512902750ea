"""What a paste into a grid does, when it is more than the grid can take by itself."""

from dataclasses import replace

from core.decision import Decision, mean_table, with_mean_table_edit
from core.model import counted
from core.reading import is_block, with_block, with_criteria_block
from pages.parts import state
from pages.parts.grid.editing import Paste
from pages.parts.reading import files, opening


def apply_paste(paste: Paste) -> None:
    """Write a block of cells into the grid at the selected cell, or read a whole table as if it were a file."""
    grid, text, row, column, headed = paste
    decision = state.decision()
    shown = replace(decision, originals=mean_table(decision, "originals")) if decision.people else decision
    if grid == "candidates":
        files.add_candidates(opening.pasted(text))
    elif grid == "criteria":
        state.edit(with_criteria_block(decision, text, row, column, headed=headed), "the paste")
    elif is_block(shown, text, row, column, headed=headed):
        _accept_block(with_block(shown, text, row, column, headed=headed))
    else:
        files.open_matrix(opening.pasted(text))


def _accept_block(changed: Decision) -> None:
    """Accept a matrix with pasted cells. Say if it gained criteria, or if some of a committee's means had to stay."""
    decision, remarks = state.decision(), []
    if added := len(changed.criteria) - len(decision.criteria):
        remarks.append(f"The paste has added {counted(added, 'criterion', 'criteria')}.")
    if decision.people:
        edit = with_mean_table_edit(replace(decision, criteria=changed.criteria), "originals", changed.originals)
        changed = edit.decision
        if edit.refused:
            remarks.append(f"In {counted(len(edit.refused), 'cell')} people's scores differ, so the mean stays.")
    state.edit(changed, "the paste")
    if remarks:
        state.tell(" ".join(remarks), where="matrix")
