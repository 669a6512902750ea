"""What preparing refuses in a committee, and the notices that it gives about the people's scores."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from ...model import (
    LARGEST,
    MAX_NOTICE_CELLS,
    MAX_QUOTED,
    Bools,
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
from .averaging import weighted_means
from .leniency import panels
from .matches import unmatched_names
from .means import people_with_scores, scores_of

#: How many omissions a notice describes before it says "and others".
_MAX_OMISSIONS = 4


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
    """Yield the notices about people's scores in the rows with these keys.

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
    own = NumberTable.of(rows, criteria).values
    means = weighted_means(scores, [person.weight for person in people])
    # Repeating the matrix's own value is no score, so whoever does not has left nothing out.
    is_opinion = ~((scores == own) | np.isnan(scores)).all(axis=(0, 1))
    is_given = ~np.isnan(scores) & is_opinion
    originals = set(decision.originals.keys)
    yield from _unmatched_names(decision)
    yield from _left_out_scores(people, rows, criteria, is_given)
    yield from _overruled_cells(rows, criteria, (own != means) & ~np.isnan(own + means))
    yield from _separate_panels(decision, people, criteria, is_given[:, [key in originals for key in keys]])
    if decision.even_judges:
        yield Notice("even-judges", "The committee's scores are corrected for harsh and lenient judges.")


def _unmatched_names(decision: Decision) -> Iterator[Notice]:
    """Yield a caution if some of a person's scores do not count, because the matrix lacks their row or column."""
    described = []
    for unmatched in unmatched_names(decision):
        whose, likely = quoted(decision.people[unmatched.place].name), unmatched.suggestion
        guess = "" if likely is None else f", which may be {quoted(unmatched.choices[likely])}"
        described.append(f"{whose} gave {quoted(unmatched.name)}{guess}")
    if described:
        text = f"Scores under a name that the matrix does not have are not counted yet: {_joined(iter(described))}."
        yield Notice("unmatched-name", text, "caution")


def _joined(parts: Iterator[str]) -> str:
    """Return the first few parts between semicolons, and say so if there are others."""
    first = list(islice(parts, _MAX_OMISSIONS + 1))
    return "; ".join([*first[:-1], "and others"] if len(first) > _MAX_OMISSIONS else first)


def _left_out_scores(
    people: Sequence[Person], rows: Table, criteria: Sequence[Criterion], is_given: Bools
) -> Iterator[Notice]:
    """Yield a notice if anyone left out a score that another gave. `is_given` is (people, rows, criteria)."""
    is_left_out = ~is_given & is_given.any(axis=0)
    if not is_left_out.any():
        return

    def omissions() -> Iterator[str]:
        for person, given, left_out in zip(people, is_given, is_left_out, strict=True):
            skipped_criteria = left_out.any(axis=0) & ~given.any(axis=0)
            skipped_rows = left_out[:, ~skipped_criteria].any(axis=1) & ~given.any(axis=1)
            who = f"by {quoted(person.name)}"
            if skipped_criteria.any():
                names = (criteria[j].name for j in np.flatnonzero(skipped_criteria).tolist())
                yield f"{who} on {quoted_list(names, 3)}"
            if skipped_rows.any():
                yield f"{who} for {quoted_list((rows.names[i] for i in np.flatnonzero(skipped_rows)), 3)}"
            single = left_out & ~skipped_criteria & ~skipped_rows[:, None]
            for j in np.flatnonzero(single.any(axis=0)).tolist():
                alternatives = quoted_list((rows.names[i] for i in np.flatnonzero(single[:, j])), 3)
                yield f"{who} for {alternatives} on {quoted(criteria[j].name)}"

    count = int(is_left_out.sum())
    text = (
        f"{counted(count, 'score')} {'is' if count == 1 else 'are'} left out, {_joined(omissions())}. "
        "Each mean is that of the people who gave a score."
    )
    yield Notice("left-out-scores", text, cells=_named_cells(rows, criteria, np.asarray(is_left_out.any(axis=0))))


def _overruled_cells(rows: Table, criteria: Sequence[Criterion], is_overruled: Bools) -> Iterator[Notice]:
    """Yield a caution if the people's means differ from values of the matrix's own, in the marked cells."""
    if is_overruled.any():
        cells = _named_cells(rows, criteria, is_overruled)
        where = listed((f"{quoted(name)} on {quoted(criterion)}" for name, criterion in cells), 3)
        count = counted(int(is_overruled.sum()), "cell")
        text = f"People's scores take the place of the matrix's own value in {count}: {where}."
        names = tuple(criteria[j].name for j in np.flatnonzero(is_overruled.any(axis=0)).tolist())
        yield Notice("overruled-cells", text, "caution", criteria=names, cells=cells)


def _separate_panels(
    decision: Decision, people: Sequence[Person], criteria: Sequence[Criterion], is_given: Bools
) -> Iterator[Notice]:
    """Yield a notice if some judges are not linked by any alternative. It is a caution if they are to be corrected."""
    apart: dict[str, tuple[str, str]] = {}
    for j, criterion in enumerate(criteria):
        judges = np.flatnonzero(is_given[..., j].any(axis=1))
        panel = panels(is_given[judges, :, j])
        if panel.any():
            apart[criterion.name] = people[judges[0]].name, people[judges[panel.argmax()]].name
    if not apart:
        return
    first, second = map(quoted, next(iter(apart.values())))
    text = (
        f"The judges share too little to be compared on {quoted_list(apart, 3)}: no alternative links {first} to "
        f"{second}, so nothing shows whether one of them is harsher. Let them score some of the same alternatives."
    )
    yield Notice("separate-judges", text, "caution" if decision.even_judges else "note", criteria=tuple(apart))


def _named_cells(rows: Table, criteria: Sequence[Criterion], marked: Bools) -> tuple[tuple[str, str], ...]:
    return tuple((rows.names[i], criteria[j].name) for i, j in np.argwhere(marked)[:MAX_NOTICE_CELLS])
