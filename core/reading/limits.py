"""How large a file and its matrix may be."""

from ..decision import Decision
from .options import ReadError

MAX_BYTES = 50 * 2**20
#: Enough for the largest matrix with every number written to 17 digits.
MAX_SAVED_BYTES = 250 * 2**20
MAX_ALTERNATIVES = 200_000
MAX_CRITERIA = 1_000
MAX_CELLS = 5_000_000
MAX_PEOPLE = 1_000
#: A sheet may be a little larger than its matrix: it also has names, headers and notes.
MAX_SHEET_CELLS = 6_000_000
MAX_SHEET_ROWS = MAX_ALTERNATIVES + 1_000
MAX_SHEET_COLUMNS = MAX_CRITERIA + 100


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise ReadError(f"The matrix has {count:,} {what}, which is past the limit of {limit:,}.")


def too_many_criteria(count: int) -> ReadError:
    return ReadError(
        f"The matrix has {count:,} criteria, which is past the limit of {MAX_CRITERIA:,}. "
        "If the criteria are in rows, transpose it.",
        "transpose",
    )


def check_matrix(alternatives: int, criteria: int, people: int = 0) -> None:
    check_count(alternatives, MAX_ALTERNATIVES, "alternatives")
    check_count(criteria, MAX_CRITERIA, "criteria")
    check_count(people, MAX_PEOPLE, "people")
    check_count(alternatives * criteria * max(people, 1), MAX_CELLS, "cells")


def check_decision(decision: Decision) -> None:
    for table in (decision.originals, decision.candidates):
        check_matrix(len(table), len(decision.criteria), len(decision.people))


def size_fault(height: int, width: int, *, in_part: bool = False) -> str | None:
    """Why a sheet of at least this size cannot be read. Of a longer one, a part may be taken."""
    if height * width > MAX_SHEET_CELLS:
        return too_large(f"reaches row {height:,} and column {width:,}")
    if in_part:
        return None
    if height > MAX_SHEET_ROWS:
        return (
            f"reaches row {height:,}, which is past the limit of {MAX_ALTERNATIVES:,} alternatives. "
            "Look for a stray cell far from the table, or say which cells hold a part of it."
        )
    if min(height, width) > MAX_SHEET_COLUMNS:
        return f"has {width:,} columns, which is past the limit of {MAX_CRITERIA:,} criteria."
    return None


def too_large(extent: str) -> str:
    return (
        f"{extent}, which is past the limit of {MAX_CELLS:,} cells. "
        "Look for a stray cell far from the table, or copy the table to a new file."
    )
