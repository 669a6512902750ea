"""What a paste into the matrix or the candidates does: it changes cells, or it is read as a file would be."""

from core.decision import Decision
from core.model import counted
from core.reading import NAME_COLUMN, GridEdit, Paste, is_candidates_table, matrix_paste
from pages.parts import state
from pages.parts.grid import grids, matrix_grid
from pages.parts.reading import files, opening


def into_matrix(decision: Decision, paste: Paste, laid: GridEdit) -> GridEdit | None:
    """Return the edit that a paste stands for, and say if it adds criteria. A whole table is opened instead."""
    edit = matrix_paste(decision, paste, laid)
    if edit is None:
        files.open_matrix(opening.pasted(paste.text))
        return None
    known = {NAME_COLUMN, *(criterion.key for criterion in decision.criteria)}
    if added := len({column for _, column in edit.cells} - known):
        message = f"The paste has added {counted(added, 'criterion', 'criteria')}."
        state.tell(message, where=grids.message_place(matrix_grid.NAME))
    return edit


def into_candidates(decision: Decision, paste: Paste, laid: GridEdit) -> GridEdit | None:
    """Return the edit as the browser laid it. A table with headings is added as a file of candidates instead."""
    if not is_candidates_table(decision, paste):
        return laid
    files.add_candidates(opening.pasted(paste.text))
    return None
