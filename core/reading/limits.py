"""The limits on the size of a file and its matrix."""

from ..decision import Decision
from .options import ReadError, RemediableError, Remedy

MAX_BYTES = 50 * 2**20
#: Enough for the largest matrix with every number written to 17 digits.
MAX_SAVED_BYTES = 250 * 2**20
MAX_ALTERNATIVES = 200_000
MAX_CRITERIA = 1_000
MAX_CELLS = 5_000_000
MAX_PEOPLE = 1_000
#: A sheet may be a little larger than its matrix: it also has names, headers and notes.
MAX_SHEET_CELLS = 6_000_000
MAX_SHEET_COLUMNS = MAX_CRITERIA + 100


def _check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise ReadError(f"The matrix has {count:,} {what}, which is past the limit of {limit:,}.")


def too_many_criteria(count: int) -> ReadError:
    return RemediableError(
        f"The matrix has {count:,} criteria, which is past the limit of {MAX_CRITERIA:,}.",
        Remedy("If the criteria are in rows, transpose it.", "transpose", True),
    )


def check_matrix(alternatives: int, criteria: int, people: int = 0) -> None:
    _check_count(alternatives, MAX_ALTERNATIVES, "alternatives")
    _check_count(criteria, MAX_CRITERIA, "criteria")
    _check_count(people, MAX_PEOPLE, "people")
    _check_count(alternatives * criteria * max(people, 1), MAX_CELLS, "cells")


def check_decision(decision: Decision) -> None:
    """Refuse a decision whose originals or candidates are past a limit."""
    for table in (decision.originals, decision.candidates):
        check_matrix(len(table), len(decision.criteria), len(decision.people))


def too_many_cells(height: int, width: int) -> str:
    return too_large(f"reaches row {height:,} and column {width:,}")


def too_large(extent: str) -> str:
    """Return the words of a refusal that follow its subject, such as "The file"."""
    return (
        f"{extent}, which is past the limit of {MAX_CELLS:,} cells. "
        "Look for a stray cell far from the table, or copy the table to a new file."
    )
