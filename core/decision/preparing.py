"""The one step from what the user stated to the numbers that are ranked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..model import Analysis, Candidate, Floats, Notice, Problem, SteadyrankError, listed, lower_first, quoted
from .blanks import NumberTable, fill_blanks
from .committee.means import check_people, committee_notices, with_committee_means
from .ideals import distances, ranked_bounds
from .must_haves import apply_must_haves, must_have_text
from .record import Criterion, Decision
from .stated_weights.derivation import own_weights
from .table import Table


class TooEarlyError(SteadyrankError):
    """A matrix that is still being typed, and has too little to rank."""


@dataclass(frozen=True, eq=False)
class Origin:
    """What a problem was prepared from. It stays with the problem, so that any analysis of it can be saved whole."""

    decision: Decision
    #: The criteria that count, and the keys of the originals that do, in the problem's order.
    criteria: tuple[Criterion, ...]
    originals: tuple[str, ...]
    #: The candidates that count, by their keys.
    candidates: Mapping[str, Candidate]
    #: The originals that count, in the user's own values: means, with blanks filled, but no distances.
    values: Floats
    #: What preparing had to say.
    notices: tuple[Notice, ...] = ()
    #: Why each original or candidate that fails a must-have is set aside, by its name.
    screened: Mapping[str, str] = field(default_factory=dict)

    def adding(self, analysis: Analysis, rows: Sequence[Candidate]) -> Analysis | None:
        """With more candidates in the user's own values, or None if those are ranked just as they are."""
        if not any(criterion.ideal or criterion.require for criterion in self.criteria):
            return None
        # That module is built on this one.
        from .origins import with_own_candidates

        return with_own_candidates(analysis, rows)


def prepare(decision: Decision) -> Analysis:
    """The analysis of all that is finished: pooled, screened, filled, and with ideals turned into distances.

    Raises:
        SteadyrankError: if that cannot be ranked.
    """
    check_people(decision.people)
    committee = with_committee_means(decision)
    table = committee.originals
    block = NumberTable.of(table, [criterion for criterion in decision.criteria if not criterion.pending])
    block = block.rows([key not in table.pending for key in table.keys])
    if not block.criteria or (len(block.table) < 2 and table.pending):
        raise TooEarlyError("Type the values of at least two alternatives, and the ranking begins.")
    ready = [key for key in decision.candidates.keys if key not in decision.candidates.pending]
    omissions = tuple(committee_notices(decision, [*block.table.keys, *ready], block.criteria))
    block, aside = apply_must_haves(block)
    if aside and len(block.table) < 2:
        musts = listed(f"{quoted(one.name)} {must_have_text(one)}" for one in block.criteria if one.require)
        who = f"Only {quoted(block.table.names[0])} has" if block.table else "No alternative has"
        raise SteadyrankError(f"{who} {musts}, and a ranking needs two. Ease a must-have.")
    originals, notices = fill_blanks(block)
    criteria = originals.criteria
    problem = Problem(
        originals.table.names,
        tuple(criterion.name for criterion in criteria),
        distances(originals.values, criteria),
        tuple("cost" if criterion.ideal else criterion.direction or "benefit" for criterion in criteria),
        own_weights(decision, criteria),
        tuple(map(ranked_bounds, criteria, originals.values.T)),
    )
    candidates, remarks, refused = _candidates(committee.candidates, originals)
    own = originals.values if any(criterion.ideal for criterion in criteria) else problem.values
    origin = Origin(
        decision, criteria, originals.table.keys, candidates, own, omissions + notices + remarks, aside | refused
    )
    object.__setattr__(problem, "origin", origin)
    names = dict(zip(origin.originals, problem.alternatives, strict=True)) if table.off else {}
    return Analysis(
        problem,
        decision.settings,
        tuple(candidates.values()),
        tuple(names[key] for key in table.off if key in names),
        decision.title,
        tuple(notice.text for notice in (*decision.notices, *origin.notices)),
    )


def ready_candidates(table: Table, originals: NumberTable) -> tuple[NumberTable, tuple[Notice, ...], dict[str, str]]:
    """The candidates that count, in the user's own values. Without a policy for its blanks, a candidate waits."""
    block = NumberTable.of(table, originals.criteria)
    ready = np.array([key not in table.pending for key in table.keys], dtype=bool)
    if table.blanks is None:
        ready &= ~block.has_missing
    block, aside = apply_must_haves(block.rows(ready))
    return *fill_blanks(block, originals.values), aside


def _candidates(
    table: Table, originals: NumberTable
) -> tuple[dict[str, Candidate], tuple[Notice, ...], dict[str, str]]:
    block, notices, aside = ready_candidates(table, originals)
    rows = zip(block.table.keys, block.table.names, distances(block.values, block.criteria).tolist(), strict=True)
    off = set(table.off)
    candidates = {key: Candidate(name, tuple(values), key not in off) for key, name, values in rows}
    remarks = (replace(one, text=f"Among the candidates, {lower_first(one.text)}", ranking="after") for one in notices)
    return candidates, tuple(remarks), aside
