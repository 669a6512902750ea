"""The one step from what the user stated to the numbers that are ranked."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..model import Analysis, Candidate, Notice, Problem, SteadyrankError, continued
from .gaps import Block, filled
from .record import Criterion, Decision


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
    #: What preparing had to say.
    notices: tuple[Notice, ...] = ()


def prepare(decision: Decision) -> Analysis:
    """The analysis of all that is finished.

    Raises:
        SteadyrankError: if that cannot be ranked.
    """
    table = decision.originals
    block = Block.of(table, [criterion for criterion in decision.criteria if not criterion.pending])
    block = block.rows([key not in table.pending for key in table.keys])
    if not block.criteria or (len(block.table) < 2 and table.pending):
        raise TooEarlyError("Type the values of at least two alternatives, and the ranking begins.")
    originals, notices = filled(block)
    criteria = originals.criteria
    weights = tuple(criterion.weight for criterion in criteria if criterion.weight is not None)
    # Weights wait until each criterion has one, unless they are asked for.
    if len(weights) < len(criteria) and weights and decision.settings.weights == "given":
        weights = tuple(np.nan if criterion.weight is None else criterion.weight for criterion in criteria)
    problem = Problem(
        originals.table.names,
        tuple(criterion.name for criterion in criteria),
        originals.values,
        tuple(criterion.direction or "benefit" for criterion in criteria),
        weights if len(weights) == len(criteria) else None,
        tuple((criterion.lower, criterion.upper) for criterion in criteria),
    )
    candidates, remarks = _candidates(decision, originals)
    origin = Origin(decision, criteria, originals.table.keys, candidates, notices + remarks)
    object.__setattr__(problem, "_origin", origin)
    names = dict(zip(origin.originals, problem.alternatives, strict=True)) if table.off else {}
    return Analysis(
        problem,
        decision.settings,
        tuple(candidates.values()),
        tuple(names[key] for key in table.off if key in names),
        decision.title,
        tuple(notice.text for notice in (*decision.notices, *origin.notices)),
    )


def _candidates(decision: Decision, originals: Block) -> tuple[dict[str, Candidate], tuple[Notice, ...]]:
    """Without a policy for its blanks, a candidate waits."""
    table = decision.candidates
    block = Block.of(table, originals.criteria)
    ready = np.array([key not in table.pending for key in table.keys], dtype=bool)
    if table.blanks is None:
        ready &= ~block.gapped
    block, notices = filled(block.rows(ready), originals.values)
    rows = zip(block.table.keys, block.table.names, block.values.tolist(), strict=True)
    off = set(table.off)
    candidates = {key: Candidate(name, tuple(values), key not in off) for key, name, values in rows}
    return candidates, tuple(
        replace(notice, text=f"Among the candidates, {continued(notice.text)}", ranking="after") for notice in notices
    )
