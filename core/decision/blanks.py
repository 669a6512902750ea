"""Cells without a number, whether blank or unreadable: naming them, and applying the user's policy for them."""

from typing import NamedTuple

import numpy as np

from ..model import MAX_NOTICE_CELLS, MAX_QUOTED, Floats, Notice, SteadyrankError, counted, listed, quoted, quoted_list
from .ideals import distances
from .number_table import NumberTable
from .record import Criterion
from .table import MissingValue, Table

#: How many cells a message names before it counts the rest.
_MAX_NAMED = 5


class MissingValueError(SteadyrankError):
    """Cells without a number, and no policy that can deal with them."""

    #: The field of `ReadOptions` that may help.
    option = "missing"


class MissingCell(NamedTuple):
    """A cell without a number. As a string, it reads like `B3 (“Elm” on “Price”) holds “n/a”`."""

    #: Such as `B3`, or empty for a cell that came from no file.
    address: str
    alternative: str
    criterion: str
    content: MissingValue

    def __str__(self) -> str:
        place = f"{quoted(self.alternative)} on {quoted(self.criterion)}"
        if self.address:
            place = f"{self.address} ({place})"
        content = f" holds {quoted(self.content.text[:MAX_QUOTED])}" if self.content.text else ""
        return f"{place}{content}{self.content.cause}"


def missing_cells(numbers: NumberTable) -> list[MissingCell]:
    """Return up to `MAX_NOTICE_CELLS` cells without a number. Unreadable ones come first, as they can be corrected."""
    table = numbers.table
    unreadable: list[MissingCell] = []
    blank: list[MissingCell] = []
    for i, j in np.argwhere(np.isnan(numbers.values)).tolist():
        criterion = numbers.criteria[j]
        content = _content(table, i, criterion)
        found = blank if content.blank else unreadable
        if len(found) < MAX_NOTICE_CELLS:
            found.append(MissingCell(_address(table.keys[i], criterion.key), table.names[i], criterion.name, content))
    return (unreadable + blank)[:MAX_NOTICE_CELLS]


def fill_blanks(numbers: NumberTable, originals: Floats | None = None) -> tuple[NumberTable, tuple[Notice, ...]]:
    """Apply the table's policy for blanks. Return numbers without NaN, and a notice if anything had to be done.

    For candidates, pass the values of the `originals` (rows, criteria). Worst values and medians then come from those.

    Raises:
        MissingValueError: if there is no policy, or it leaves too little to rank.
    """
    is_missing = np.isnan(numbers.values)
    if not is_missing.any():
        return numbers, ()
    cells, policy = missing_cells(numbers), numbers.table.blanks
    fault = _fault_text(cells, int(is_missing.sum()))
    are_candidates = originals is not None
    if policy is None:
        raise _no_policy_error(numbers, fault)
    if policy == "drop-rows":
        complete, remedy = _drop_rows(numbers, fault, are_candidates)
    elif policy == "drop-criteria":
        complete, remedy = _drop_criteria(numbers, fault, are_candidates)
    else:
        fill_values = _fill_values(numbers, numbers.values if originals is None else originals)
        complete = numbers._replace(values=np.where(is_missing, fill_values, numbers.values))
        remedy = f"Each is filled with its criterion's {'worst value' if policy == 'worst' else 'median'}."
    places = tuple((cell.alternative, cell.criterion) for cell in cells)
    return complete, (Notice("blanks", f"{fault} {remedy}", cells=places),)


def _content(table: Table, row: int, criterion: Criterion) -> MissingValue:
    """Return what a cell holds in place of a number."""
    cell = table.columns[criterion.key][row] if criterion.key in table.columns else None
    if isinstance(cell, MissingValue):
        return cell
    if not isinstance(cell, str):
        return MissingValue("")
    if criterion.words:
        return MissingValue(cell, ", a word that has been given no number", blank=False)
    return MissingValue(cell, f" among values in {criterion.unit}" if criterion.unit else "", blank=False)


def _address(row_key: str, criterion_key: str) -> str:
    """Return a cell's address in its file, such as `B3`, or an empty text if the keys come from no file."""
    # In a transposed table the row's key is the letter. Digits sort before letters.
    digits, letters = sorted((row_key, criterion_key))
    return letters + digits if digits.isdigit() and letters.isalpha() else ""


def _fault_text(cells: list[MissingCell], count: int) -> str:
    """Return a sentence that counts the cells without a number, and names the first few."""
    if all(cell.content.blank for cell in cells):
        state = "blank"
    elif any(cell.content.blank for cell in cells):
        state = "blank or unreadable"
    else:
        state = "unreadable"
    named = [str(cell) for cell in cells[:_MAX_NAMED]]
    if count > _MAX_NAMED:
        named.append(f"{count - _MAX_NAMED:,} more")
    return f"{counted(count, 'cell')} {'is' if count == 1 else 'are'} {state}: {listed(named, len(named))}."


def _no_policy_error(numbers: NumberTable, fault: str) -> MissingValueError:
    total, complete = len(numbers.table), int((~numbers.has_missing).sum())
    if total > 1:
        fault += f" {complete:,} of {total:,} alternatives {'is' if complete == 1 else 'are'} complete."
    return MissingValueError(
        f"{fault} Correct that, or choose what to do: leave out "
        "those alternatives or criteria, or fill the cells with the worst value or the median."
    )


def _drop_rows(numbers: NumberTable, fault: str, are_candidates: bool) -> tuple[NumberTable, str]:
    """Return the complete rows, and a sentence that names the others."""
    is_complete = ~numbers.has_missing
    if not are_candidates and is_complete.sum() < 2:
        raise MissingValueError(f"{fault} Leaving out those alternatives leaves too few to rank.")
    dropped = [numbers.table.names[i] for i in np.flatnonzero(~is_complete)]
    return numbers.rows(is_complete), f"This leaves out {counted(len(dropped), 'alternative')}: {quoted_list(dropped)}."


def _drop_criteria(numbers: NumberTable, fault: str, are_candidates: bool) -> tuple[NumberTable, str]:
    """Return the complete columns, and a sentence that names the others."""
    if are_candidates:
        raise MissingValueError(f"{fault} Candidates need every criterion: leave out their rows, or fill them.")
    is_complete = ~np.isnan(numbers.values).any(axis=0)
    if not is_complete.any():
        raise MissingValueError(f"{fault} Leaving out those criteria leaves none.")
    kept = [numbers.criteria[j] for j in np.flatnonzero(is_complete)]
    dropped = [numbers.criteria[j].name for j in np.flatnonzero(~is_complete)]
    remedy = f"This leaves out {counted(len(dropped), 'criterion', 'criteria')}: {quoted_list(dropped, 12)}."
    return NumberTable.of(numbers.table, kept), remedy


def _fill_values(numbers: NumberTable, source: Floats) -> Floats:
    """Return each criterion's median or worst value in `source` (rows, criteria), as the table's policy says."""
    is_empty = np.isnan(source).all(axis=0)
    if is_empty.any():
        name = quoted(numbers.criteria[int(is_empty.argmax())].name)
        raise MissingValueError(f"{name} has no number to fill its cells from. Leave that criterion out.")
    if numbers.table.blanks == "median":
        return np.asarray(np.nanmedian(source, axis=0))
    signs = [1 if criterion.ranked_direction == "cost" else -1 for criterion in numbers.criteria]
    worst_rows = np.nanargmax(distances(source, numbers.criteria) * signs, axis=0)
    return np.asarray(source[worst_rows, np.arange(len(signs))])
