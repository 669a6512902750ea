"""All the notices about one ranking."""

from dataclasses import replace

from ...model import Notice
from ..scored_set import ScoredSet
from .bounds import bounds_notices
from .copies import copied_criteria
from .directions import direction_notices
from .edge_cases import edge_case_notices
from .unseen_difference import unseen_difference
from .weights import dominant_weight, weight_paradox


def ranking_notices(scored: ScoredSet) -> tuple[Notice, ...]:
    """Return the notices about one ranking in the order in which they are shown, each marked with its side."""
    notices = (
        *direction_notices(scored.context),
        *unseen_difference(scored),
        *weight_paradox(scored),
        *dominant_weight(scored),
        *edge_case_notices(scored),
        *copied_criteria(scored),
        *bounds_notices(scored),
    )
    return tuple(replace(notice, ranking=scored.side) for notice in notices)
