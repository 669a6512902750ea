"""Edits. Each makes the next decision from the last, and may leave it unfinished."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any
from uuid import uuid4

import numpy as np

from ..model import Settings, about_file, index_of_name, is_about_file, quoted, quoted_list, unused_name
from .blanks import NumberTable, missing_cells
from .committee.edits import committee_weights, not_asking_for_weights, people_with_weights
from .committee.means import with_committee_means
from .record import Criterion, Decision
from .table import Table


def new_key() -> str:
    """A key for a row or a criterion that is typed in."""
    return f"+{uuid4().hex[:10]}"


def blank_decision(settings: Settings) -> Decision:
    criteria = tuple(Criterion(new_key(), f"Criterion {number}", pending=True) for number in (1, 2, 3))
    rows = {new_key(): name for name in "ABC"}
    return Decision(criteria, Table().rows(rows).with_names(rows), settings=settings, title="New matrix")


def with_criterion_fields(decision: Decision, name: str, /, **fields: Any) -> Decision:
    """With something else said of one criterion, such as `direction="cost"`."""
    criteria = list(decision.criteria)
    place = index_of_name(name, [criterion.name for criterion in criteria], "criterion")
    criteria[place] = replace(criteria[place], **fields)
    return with_criteria(decision, criteria)


def with_criteria(decision: Decision, criteria: Iterable[Criterion]) -> Decision:
    """With these criteria. Typing a weight is asking for the weights to be used, once each criterion has one."""
    edited = with_completed_parts(replace(decision, criteria=tuple(criteria)))
    was, now = ({one.key: one.weight for one in side.criteria if not one.pending} for side in (decision, edited))
    if now and None not in now.values() and any(was.get(key, weight) != weight for key, weight in now.items()):
        return replace(edited, settings=replace(edited.settings, weights="given"), weighing="numbers")
    otherwise = edited.weighing != "numbers" or edited.group_weights or any(one.weights for one in edited.people)
    if set(now.values()) <= {None} and not otherwise:
        return not_asking_for_weights(edited)
    return edited


def with_candidates_from_file(decision: Decision, arrivals: Decision, name: str, source: str) -> Decision:
    """With the candidates of the file `name`, in place of any from the same `source`. A taken name gets a number."""
    prefix, table = f"{source}:", arrivals.candidates
    kept = decision.candidates.rows(key for key in decision.candidates.keys if not key.startswith(prefix))
    taken, names = {*decision.originals.names, *kept.names}, []
    for wanted in table.names:
        names.append(unused_name(wanted, taken))
        taken.add(names[-1])
    table = replace(table, keys=tuple(prefix + key for key in table.keys), names=tuple(names))
    words = {criterion.key: criterion.words for criterion in arrivals.criteria}
    stale = len(kept) < len(decision.candidates)
    return replace(
        decision,
        criteria=tuple(replace(one, words={**words.get(one.key, {}), **one.words}) for one in decision.criteria),
        candidates=kept.joined(table),
        notices=(
            *(notice for notice in decision.notices if not (stale and is_about_file(notice, name))),
            *(about_file(notice, name) for notice in arrivals.notices),
        ),
    )


def with_completed_parts(decision: Decision) -> Decision:
    """With whatever is now complete no longer pending. From then on, a gap in it is a fault."""
    table, criteria = decision.originals, decision.criteria
    if not (table.pending or decision.candidates.pending or any(criterion.pending for criterion in criteria)):
        return decision
    committee = with_committee_means(decision)
    given = ~np.isnan(NumberTable.of(committee.originals, criteria).values)
    counting = [key not in table.pending for key in table.keys]
    # While nothing counts yet, the criteria in use are those with any value, and two whole rows start the ranking.
    valued = np.asarray(given[counting].all(axis=0) if any(counting) else given.any(axis=0))
    criteria = tuple(
        replace(one, pending=False)
        if one.pending and one.name.strip() and values and not (any(counting) and _lacks_weight(one, decision))
        else one
        for one, values in zip(criteria, valued, strict=True)
    )
    live = [criterion for criterion in criteria if not criterion.pending]
    originals, candidates = (
        replace(own, pending=_waiting(NumberTable.of(rows, live)))
        for own, rows in ((table, committee.originals), (decision.candidates, committee.candidates))
    )
    if not live or (not any(counting) and len(originals) - len(originals.pending) < 2):
        return decision
    return replace(decision, criteria=criteria, originals=originals, candidates=candidates)


def _lacks_weight(criterion: Criterion, decision: Decision) -> bool:
    """Whether the other criteria have weights, from the user or from a committee, and this one has none yet."""
    if committee_weights(decision):
        return any(criterion.key not in person.weights for person in people_with_weights(decision))
    return criterion.weight is None and all(one.weight is not None for one in decision.criteria if not one.pending)


def _waiting(block: NumberTable) -> frozenset[str]:
    table = block.table
    rows = zip(table.keys, table.names, block.has_missing, strict=True)
    return frozenset(key for key, name, gap in rows if key in table.pending and (gap or not name.strip()))


def unfinished_parts(decision: Decision) -> Iterator[str]:
    """What is typed but plays no part yet, and what it lacks."""
    committee = with_committee_means(decision)
    originals, candidates = committee.originals, committee.candidates
    live = [criterion for criterion in decision.criteria if not criterion.pending]
    for criterion in (criterion for criterion in decision.criteria if criterion.pending and live):
        block = NumberTable.of(originals, [criterion]).rows([key not in originals.pending for key in originals.keys])
        lacking = missing_cells(block)
        yield from (f"Cannot be read: {hole}." for hole in lacking if not hole.gap.blank)
        if criterion.name.strip():
            need = f"a value for {quoted_list((hole.alternative for hole in lacking), 3)}" if lacking else "a weight"
            yield f"The criterion {quoted(criterion.name)} counts once it has {need}."
        elif len(lacking) < len(block.table):
            yield "A new criterion counts once it has a name."
    for table, waiting in (
        (originals, originals.pending),
        (candidates, candidates.pending if candidates.blanks else candidates.keys),
    ):
        if not waiting:
            continue
        block = NumberTable.of(table.rows(key for key in table.keys if key in waiting), live or decision.criteria)
        yield from (f"Cannot be read: {hole}." for hole in missing_cells(block) if not hole.gap.blank)
        for name, gaps in zip(block.table.names, np.isnan(block.values), strict=True):
            if live and name.strip() and gaps.any():
                needed = quoted_list((live[j].name for j in np.flatnonzero(gaps)), 3)
                yield f"{quoted(name)} counts once it has a value on {needed}."
            elif not name.strip() and not gaps.all():
                yield "A new row counts once it has a name."
    if 0 < len(unweighted := [one.name for one in live if one.weight is None]) < len(live):
        yield f"Your weights count once there is one for {quoted_list(unweighted, 3)} too."
    for person in decision.people:
        if person.weights and (unweighted := [one.name for one in live if one.key not in person.weights]):
            yield f"The weights of {quoted(person.name)} count once there is one for {quoted_list(unweighted, 3)} too."
