"""Edits of a decision's criteria and candidates. Each returns the next decision, which may be unfinished."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any
from uuid import uuid4

from ..model import Settings, about_file, index_of_name, is_about_file, unused_name
from .pending import with_completed_parts
from .record import Criterion, Decision
from .stated_weights.in_use import with_stated_weights_in_use, without_stated_weights_in_use
from .table import Table


def new_key() -> str:
    """Return a key for a row or a criterion that is typed in. The plus sign sets it apart from a file's keys."""
    return f"+{uuid4().hex[:10]}"


def is_typed_key(key: str) -> bool:
    """Return whether a key is one that `new_key` made."""
    return key.startswith("+")


def blank_decision(settings: Settings) -> Decision:
    """Return an empty matrix of three alternatives and three criteria, all pending."""
    criteria = tuple(Criterion(new_key(), f"Criterion {number}", pending=True) for number in (1, 2, 3))
    names = {new_key(): name for name in "ABC"}
    return Decision(criteria, Table().rows(names).with_names(names), settings=settings, title="New matrix")


def with_criterion_fields(decision: Decision, name: str, /, **fields: Any) -> Decision:
    """Return the decision with some fields of the criterion `name` changed, such as `direction="cost"`."""
    criteria = list(decision.criteria)
    index = index_of_name(name, [criterion.name for criterion in criteria], "criterion")
    criteria[index] = replace(criteria[index], **fields)
    return with_criteria(decision, criteria)


def with_criteria(decision: Decision, criteria: Iterable[Criterion]) -> Decision:
    """Return the decision with these criteria, and with settings that follow any change to their weights.

    Changing a weight puts the stated weights in use, once every criterion has one. Deleting the last stated weight
    takes them out of use.
    """
    edited = with_completed_parts(replace(decision, criteria=tuple(criteria)))
    before = {criterion.key: criterion.weight for criterion in decision.finished_criteria}
    after = {criterion.key: criterion.weight for criterion in edited.finished_criteria}
    has_changed_weight = any(key in before and before[key] != weight for key, weight in after.items())
    if has_changed_weight and None not in after.values():
        return with_stated_weights_in_use(edited, "numbers")
    has_stated_weights = (
        any(weight is not None for weight in after.values())
        or edited.weighing != "numbers"
        or edited.group_weights
        or any(person.weights or person.judgements for person in edited.people)
    )
    return edited if has_stated_weights else without_stated_weights_in_use(edited)


def with_candidates_from_file(decision: Decision, arrivals: Decision, name: str, source: str) -> Decision:
    """Return the decision with a file's candidates, words and notices. A name that is taken gets a number.

    Args:
        decision: What the candidates join.
        arrivals: What the file states.
        name: The file's name, which leads each of its notices.
        source: What tells this upload from others. Candidates that came from it earlier are replaced.
    """
    prefix = f"{source}:"
    kept = decision.candidates.rows(key for key in decision.candidates.keys if not key.startswith(prefix))
    taken = {*decision.originals.names, *kept.names}
    names = []
    for wanted in arrivals.candidates.names:
        names.append(unused_name(wanted, taken))
        taken.add(names[-1])
    keys = tuple(prefix + key for key in arrivals.candidates.keys)
    added = replace(arrivals.candidates, keys=keys, names=tuple(names))

    new_words = {criterion.key: criterion.words for criterion in arrivals.criteria}
    criteria = tuple(replace(one, words={**new_words.get(one.key, {}), **one.words}) for one in decision.criteria)

    notices = list(decision.notices)
    replaces_earlier_reading = len(kept) < len(decision.candidates)
    if replaces_earlier_reading:
        notices = [notice for notice in notices if not is_about_file(notice, name)]
    notices += [about_file(notice, name) for notice in arrivals.notices]
    return replace(decision, criteria=criteria, candidates=kept.joined(added), notices=tuple(notices))
