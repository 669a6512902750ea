"""The final field: everyone who is present after the changes, with the values by which they are ranked."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..model import SteadyrankError
from .analysis import Analysis, decision_of, prepare
from .changes import made_final, unchanged
from .own_values import own_values
from .problem import origin_of
from .record import Criterion, Decision
from .table import Table


def final_field(analysis: Analysis) -> Analysis:
    """Return the analysis whose originals are those of the second ranking, with the same values and bounds.

    Making the changes final would fill blanks anew, and could so give another winner. In that case the field has
    today's numbers in place of the stated cells.
    """
    removed = set(analysis.removed)
    names = [name for name in analysis.problem.alternatives if name not in removed]
    names += [candidate.name for candidate in analysis.added]
    values = own_values(analysis).loc[names].to_numpy()
    decision, bounded = decision_of(analysis), _with_original_bounds(analysis)
    criteria = tuple(bounded.get(criterion.key, criterion) for criterion in decision.criteria)
    with suppress(SteadyrankError):
        field = unchanged(made_final(prepare(replace(decision, criteria=criteria))))
        if field.problem.alternatives == tuple(names) and np.array_equal(origin_of(field.problem).values, values):
            return field

    weights = analysis.problem.weights or [None] * len(bounded)
    criteria = tuple(
        replace(criterion, weight=weight, group="") for criterion, weight in zip(bounded.values(), weights, strict=True)
    )
    table = Table.of(names, names, bounded, values)
    return prepare(Decision(criteria, table, settings=analysis.settings, title=analysis.title))


def _with_original_bounds(analysis: Analysis) -> dict[str, Criterion]:
    """Return the ranked criteria by their keys, with the originals' ranges stated as the virtual rows' bounds.

    Criteria with an ideal are left as they are, and so are all under a guard without virtual rows.
    """
    origin, criteria = origin_of(analysis.problem), {}
    has_virtual_rows = analysis.settings.guard not in ("none", "anchored")
    for criterion, values in zip(origin.criteria, origin.values.T, strict=True):
        lower = float(values.min()) if criterion.lower is None else criterion.lower
        upper = float(values.max()) if criterion.upper is None else criterion.upper
        is_bounded = has_virtual_rows and lower < upper and not criterion.ideal
        criteria[criterion.key] = replace(criterion, lower=lower, upper=upper) if is_bounded else criterion
    return criteria
