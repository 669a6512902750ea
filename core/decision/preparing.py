"""The one step from what the user stated to the numbers that are ranked.

In order, preparing takes the committee's means, leaves out what is still being typed, sets aside whoever fails a
must-have, deals with blanks, turns values into distances from their ideals, and derives the stated weights.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..model import Notice, SteadyrankError, listed, lower_first, quoted
from .blanks import fill_blanks
from .candidates import Candidate
from .committee.checks import check_people, committee_notices
from .committee.means import with_committee_means
from .committee.weights import check_weights_are_complete
from .ideals import distances, ranked_bounds
from .must_haves import apply_must_haves, must_have_text
from .number_table import NumberTable
from .origin import Origin
from .problem import Problem, ranked_matrix
from .record import Decision
from .stated_weights.derivation import derive_weights
from .table import Table


class TooEarlyError(SteadyrankError):
    """A matrix that is still being typed, and has too little to rank."""


class PreparedRows(NamedTuple):
    """Originals or candidates after the must-haves and the policy for blanks, still in the user's own values."""

    numbers: NumberTable
    notices: tuple[Notice, ...]
    #: Why each row that fails a must-have is set aside, by its name.
    screened: dict[str, str]


def prepare_problem(decision: Decision) -> Problem:
    """Return the problem of all that is finished in a decision. Its origin holds the prepared candidates.

    Raises:
        SteadyrankError: if that cannot be ranked.
    """
    check_people(decision.people)
    means = with_committee_means(decision)
    finished = NumberTable.of(means.originals, decision.finished_criteria).without_pending_rows()
    if not finished.criteria or (len(finished.table) < 2 and means.originals.pending):
        raise TooEarlyError("Type the values of at least two alternatives, and the ranking begins.")
    check_weights_are_complete(decision, finished.criteria)
    finished_candidates = [key for key in decision.candidates.keys if key not in decision.candidates.pending]
    about_people = tuple(committee_notices(decision, [*finished.table.keys, *finished_candidates], finished.criteria))

    originals = _prepare_originals(finished)
    table, criteria, own_values = originals.numbers
    problem = Problem(
        alternatives=table.names,
        criteria=tuple(criterion.name for criterion in criteria),
        values=distances(own_values, criteria),
        directions=tuple(criterion.ranked_direction for criterion in criteria),
        weights=derive_weights(decision, criteria),
        bounds=tuple(map(ranked_bounds, criteria, own_values.T)),
    )
    candidates = prepare_candidates(means.candidates, originals.numbers)
    origin = Origin(
        decision=decision,
        ranked=ranked_matrix(problem),
        criteria=criteria,
        originals=table.keys,
        values=own_values if any(criterion.ideal for criterion in criteria) else problem.values,
        candidates=_ranked_candidates(candidates.numbers),
        notices=(*about_people, *originals.notices, *map(_about_candidates, candidates.notices)),
        screened=originals.screened | candidates.screened,
    )
    return replace(problem, origin=origin)


def prepare_candidates(table: Table, originals: NumberTable) -> PreparedRows:
    """Return the candidates that can be ranked. Their blanks are filled from the prepared `originals`.

    Without a policy for blanks, a candidate that has one is left out as unfinished.
    """
    numbers = NumberTable.of(table, originals.criteria)
    is_finished = np.array([key not in table.pending for key in table.keys], dtype=bool)
    if table.blanks is None:
        is_finished &= ~numbers.has_missing
    numbers, screened = apply_must_haves(numbers.rows(is_finished))
    numbers, notices = fill_blanks(numbers, originals.values)
    return PreparedRows(numbers, notices, screened)


def _prepare_originals(numbers: NumberTable) -> PreparedRows:
    """Return the originals that can be ranked, and refuse must-haves that leave fewer than two."""
    numbers, screened = apply_must_haves(numbers)
    if screened and len(numbers.table) < 2:
        must_haves = listed(f"{quoted(one.name)} {must_have_text(one)}" for one in numbers.criteria if one.require)
        who = f"Only {quoted(numbers.table.names[0])} has" if numbers.table else "No alternative has"
        raise SteadyrankError(f"{who} {must_haves}, and a ranking needs two. Ease a must-have.")
    numbers, notices = fill_blanks(numbers)
    return PreparedRows(numbers, notices, screened)


def _ranked_candidates(numbers: NumberTable) -> dict[str, Candidate]:
    """Return the rows as candidates by their keys, with distances in place of values where there is an ideal."""
    table, switched_off = numbers.table, set(numbers.table.off)
    rows = zip(table.keys, table.names, distances(numbers.values, numbers.criteria).tolist(), strict=True)
    return {key: Candidate(name, tuple(values), active=key not in switched_off) for key, name, values in rows}


def _about_candidates(notice: Notice) -> Notice:
    return replace(notice, text=f"Among the candidates, {lower_first(notice.text)}", ranking="after")
