"""The columns that a chair has headed and left empty, for people to score."""

import re

import numpy as np

from ...decision import Criterion, Decision, Table
from ...model import name_key
from ..cells.parsing import NUMBER
from ..cells.sheet import Sheet
from ..vocabulary import label_key

#: An empty column with one of these headings is kept for remarks or results, and not for scores.
_NO_CRITERION = re.compile(r"(comment|note|remark|total|sum|score|rank|result)s?")


def empty_headings(sheet: Sheet, decision: Decision) -> list[str]:
    """Return the headings beside those of the decision's criteria under which no alternative has anything."""
    criteria = {name_key(criterion.name) for criterion in decision.criteria}
    alternatives = set(map(name_key, decision.originals.names))
    for table in (sheet, sheet.flipped()):
        height, width = table.cells.shape
        header = next(
            (i for i in range(height) if criteria <= {name_key(table.text(i, j)) for j in range(width)}), None
        )
        if header is not None:
            rows = [i for i in range(height) if any(name_key(table.text(i, j)) in alternatives for j in range(width))]
            headings = (table.text(header, int(j)) for j in np.flatnonzero(~table.filled[rows].any(axis=0)))
            return [heading for heading in headings if rows and _is_criterion(heading)]
    return []


def bare_table(sheet: Sheet) -> Decision | None:
    """Return the decision of a sheet that has only headings in its first row and names below, or else None."""
    rows, columns = (np.flatnonzero(sheet.filled.any(axis=axis)).tolist() for axis in (1, 0))
    if (
        len(rows) < 3
        or len(columns) < 2
        or (sheet.kinds >= NUMBER).any()
        or sheet.filled[rows[1] :, columns[1] :].any()
    ):
        return None
    headings = {sheet.column_address(j): sheet.text(rows[0], j) for j in columns[1:]}
    criteria = tuple(Criterion(key, name, pending=True) for key, name in headings.items() if _is_criterion(name))
    names = tuple(sheet.text(i, columns[0]) for i in rows[1:])
    return Decision(criteria, Table(tuple(sheet.row_addresses(rows[1:])), names))


def _is_criterion(heading: str) -> bool:
    return bool(heading) and not _NO_CRITERION.fullmatch(label_key(heading))
