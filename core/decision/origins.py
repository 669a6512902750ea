"""From an analysis back to what was stated."""

from collections.abc import Sequence
from dataclasses import replace

from ..model import (
    UNPRINTABLE,
    Analysis,
    Candidate,
    Notice,
    Problem,
    SteadyrankError,
    candidate_frame,
    quoted,
    unused_name,
)
from .ideals import from_distances
from .preparing import Origin, prepare
from .record import Criterion, Decision
from .table import Table


def origin_of(problem: Problem) -> Origin:
    """A problem that was made from bare numbers states just those, directions and all."""
    if isinstance(problem.origin, Origin):
        return problem.origin
    weights = problem.weights or [None] * len(problem.criteria)
    stated = zip(problem.criteria, problem.directions, weights, problem.bounds, strict=True)
    criteria = tuple(
        Criterion(f"c{j}", name, direction, weight, *bounds)
        for j, (name, direction, weight, bounds) in enumerate(stated, 1)
    )
    keys = (f"r{i}" for i in range(1, len(problem.alternatives) + 1))
    originals = Table.of(keys, problem.alternatives, (criterion.key for criterion in criteria), problem.values)
    return Origin(Decision(criteria, originals), criteria, originals.keys, {}, problem.values)


def decision_of(analysis: Analysis, latest: Decision | None = None) -> Decision:
    """What `analysis` was prepared from, with the settings, candidates, removals and title that it has now.

    Given a `latest` state of that decision, with edits that could not be prepared, those are kept too.
    """
    origin = origin_of(analysis.problem)
    decision = latest or origin.decision
    keys = dict(zip(analysis.problem.alternatives, origin.originals, strict=True)) if analysis.removed else {}
    # A removal outlasts a must-have that sets the same original aside for a while.
    dormant = [key for key in decision.originals.off if key not in origin.originals]
    derived = {notice.text for notice in origin.notices}
    return replace(
        decision,
        originals=replace(decision.originals, off=(*(keys[name] for name in analysis.removed), *dormant)),
        candidates=_candidates(analysis, origin, decision.candidates),
        settings=analysis.settings,
        title=analysis.title,
        notices=tuple(notice for notice in input_notices(analysis) if notice.text not in derived),
    )


def with_own_candidates(analysis: Analysis, rows: Sequence[Candidate]) -> Analysis:
    """With more candidates in the user's own values, which are prepared as the originals were."""
    decision, criteria = decision_of(analysis), origin_of(analysis.problem).criteria
    aside = origin_of(analysis.problem).screened
    if taken := next((row.name for row in rows if row.name in aside), None):
        raise SteadyrankError(f"The candidate {quoted(taken)} has the name of one that is set aside. Give it another.")
    keys = (unused_name(f"+{row.name}", decision.candidates.keys) for row in rows)
    frame = candidate_frame(rows, analysis.problem)
    table = Table.of(keys, frame.index, (criterion.key for criterion in criteria), frame.to_numpy())
    return prepare(replace(decision, candidates=decision.candidates.joined(table)))


def made_final(analysis: Analysis) -> Analysis:
    """With the changes made for good: whoever is present afterwards becomes an original."""
    if not (analysis.added or analysis.removed):
        return analysis
    decision = decision_of(analysis)
    originals, candidates = decision.originals, decision.candidates
    gone, ready = set(originals.off), origin_of(prepare(decision).problem).candidates
    arrived = [key for key, row in ready.items() if row.active]
    present = originals.rows(key for key in originals.keys if key not in gone).joined(candidates.rows(arrived))
    waiting = candidates.rows(key for key in candidates.keys if key not in ready or not ready[key].active)
    present = replace(present, blanks=originals.blanks or present.blanks)
    return prepare(replace(decision, originals=present, candidates=waiting))


def input_notices(analysis: Analysis) -> list[Notice]:
    """The record behind each of an analysis's notices."""
    origin = origin_of(analysis.problem)
    known = {UNPRINTABLE.sub(" ", notice.text): notice for notice in (*origin.decision.notices, *origin.notices)}
    return [replace(known.get(text, Notice("input", text)), text=text) for text in analysis.notices]


def _candidates(analysis: Analysis, origin: Origin, table: Table) -> Table:
    """The analysis's candidates, each as it was stated if it is unchanged, and those that still wait."""
    stated = {(row.name, row.values): key for key, row in origin.candidates.items()}
    keys = [
        stated.get((row.name, row.values)) or unused_name(f"+{row.name}", table.keys) for row in analysis.candidates
    ]
    rows = dict(zip(keys, analysis.candidates, strict=True))
    new = {key: row for key, row in rows.items() if key not in origin.candidates}
    frame = candidate_frame(new.values(), analysis.problem)
    values = from_distances(frame.to_numpy(), origin.criteria, origin.values)
    table = table.rows(key for key in table.keys if key in rows or key not in origin.candidates)
    table = table.joined(Table.of(new, frame.index, (criterion.key for criterion in origin.criteria), values))
    return replace(
        table, off=tuple(key for key in table.keys if (not rows[key].active if key in rows else key in table.off))
    )
