"""What preparing refuses in a committee, and the notices that it gives about the people's scores."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ...model import (
    LARGEST,
    MAX_NOTICE_CELLS,
    MAX_QUOTED,
    Floats,
    Notice,
    SteadyrankError,
    counted,
    listed,
    quoted,
    quoted_list,
)
from ..number_table import NumberTable
from ..record import Criterion, Decision, Person
from ..table import MissingValue, Table
from .means import people_with_scores, scores_of, weighted_means

#: How many omissions a notice describes before it says "and others".
_MAX_OMISSIONS = 4
#: A mean this close to the matrix's own value, relative to its size, differs from it by rounding alone.
_MEAN_ROUNDING = 1e-14


def check_people(people: Sequence[Person]) -> None:
    """Refuse a name that is blank or repeated, a negative weight, and a committee in which nobody counts."""
    for number, person in enumerate(people, start=1):
        if not person.name.strip():
            raise SteadyrankError(f"Person number {number} has no name.")
        if not 0 <= person.weight <= LARGEST:
            raise SteadyrankError(f"{quoted(person.name)} counts {person.weight:g} times. That must be 0 or more.")
    if repeated := [name for name, count in Counter(person.name for person in people).items() if count > 1]:
        raise SteadyrankError(f"Each person needs a name of their own. Used more than once: {quoted_list(repeated)}.")
    if people and not any(person.weight for person in people):
        raise SteadyrankError("Every person counts 0 times. Let at least one of them count.")


def check_readable(person: Person, rows: Table, criteria: Sequence[Criterion]) -> None:
    """Refuse a person's score in these rows that is neither a value nor blank."""
    scores = person.scores.rows(rows.keys)
    for criterion in criteria:
        if scores.is_numeric(criterion.key):
            continue
        cells, values = scores.cells(criterion.key), scores.values_of(criterion.key, criterion.words)
        for name, cell, value in zip(rows.names, cells, values, strict=True):
            if value is not None:
                continue
            score = f"The score that {quoted(person.name)} gives {quoted(name)} on {quoted(criterion.name)}"
            if isinstance(cell, str):
                raise SteadyrankError(
                    f"{score} is {quoted(cell[:MAX_QUOTED])}, which cannot be read. "
                    "Correct it, or give the word a number."
                )
            if isinstance(cell, MissingValue) and not cell.blank:
                cause = cell.cause or ", which cannot be read"
                raise SteadyrankError(f"{score} is {quoted(cell.text[:MAX_QUOTED])}{cause}. Correct it.")


def committee_notices(decision: Decision, keys: Sequence[str], criteria: Sequence[Criterion]) -> Iterator[Notice]:
    """Yield notices about the rows with these keys: scores that someone left out, and cells that a mean replaces.

    Raises:
        SteadyrankError: for an unreadable score. Once the user has a policy for blanks, it counts as left out instead.
    """
    people = people_with_scores(decision)
    if not people:
        return
    rows = decision.originals.joined(decision.candidates).rows(keys)
    if decision.originals.blanks is None:
        for person in people:
            check_readable(person, rows, criteria)
    scores = scores_of(people, keys, criteria)
    yield from _left_out_scores(people, rows, criteria, scores)
    yield from _overruled_cells(rows, criteria, weighted_means(scores, [person.weight for person in people]))


def _left_out_scores(
    people: Sequence[Person], rows: Table, criteria: Sequence[Criterion], scores: Floats
) -> Iterator[Notice]:
    """Yield a notice if anyone left out a score that another gave. `scores` is (people, rows, criteria)."""
    is_left_out = np.isnan(scores) & ~np.isnan(scores).all(axis=0)
    if not is_left_out.any():
        return
    omissions = []
    for person, own_scores, left_out in zip(people, scores, is_left_out, strict=True):
        has_omission = left_out.any(axis=0)
        is_skipped_whole = has_omission & np.isnan(own_scores).all(axis=0)
        if is_skipped_whole.any():
            names = [criteria[j].name for j in np.flatnonzero(is_skipped_whole).tolist()]
            omissions.append(f"{quoted(person.name)} on {quoted_list(names, 3)}")
        for j in np.flatnonzero(has_omission & ~is_skipped_whole).tolist():
            alternatives = quoted_list((rows.names[i] for i in np.flatnonzero(left_out[:, j])), 3)
            omissions.append(f"{quoted(person.name)} for {alternatives} on {quoted(criteria[j].name)}")
    described = "; by ".join(omissions[:_MAX_OMISSIONS])
    if len(omissions) > _MAX_OMISSIONS:
        described += "; and others"
    count = int(is_left_out.sum())
    text = (
        f"{counted(count, 'score')} {'is' if count == 1 else 'are'} left out, by {described}. "
        f"{'It' if count == 1 else 'Each'} is taken as the mean of the others'."
    )
    indices = np.argwhere(is_left_out.any(axis=0))[:MAX_NOTICE_CELLS]
    yield Notice("left-out-scores", text, cells=tuple((rows.names[i], criteria[j].name) for i, j in indices))


def _overruled_cells(rows: Table, criteria: Sequence[Criterion], means: Floats) -> Iterator[Notice]:
    """Yield a notice if the matrix has values of its own that differ from the people's `means` (rows, criteria)."""
    own = NumberTable.of(rows, criteria).values
    indices = np.argwhere(np.abs(own - means) > _MEAN_ROUNDING * np.abs(own))
    if len(indices):
        cells = tuple((rows.names[i], criteria[j].name) for i, j in indices[:MAX_NOTICE_CELLS])
        where = listed((f"{quoted(name)} on {quoted(criterion)}" for name, criterion in cells), 3)
        text = f"People's scores take the place of the matrix's own value in {counted(len(indices), 'cell')}: {where}."
        yield Notice("overruled-cells", text, cells=cells)
