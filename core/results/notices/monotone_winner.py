"""Who would win under the monotone variant, without ranking a large matrix all over again."""

from dataclasses import replace

import numpy as np

from ...engine import TIE, Guard
from ...methods import RECOMMENDED_VARIANT, Scorer, ScoringBasis, parameters
from ...model import Bools, Floats, Ints
from ..context import AlternativeSet, ScoringContext

#: From this many alternatives on, all are first bracketed by the scores of a few marks on each criterion.
_LARGE, _MARKS = 2_000, 24


def monotone_leaders(context: ScoringContext, field: AlternativeSet, guard: Guard) -> Bools:
    settings = replace(context.scorer.settings, variant=RECOMMENDED_VARIANT, exponent=None, theta=None)
    # With the same values and exponent, the rows remember their power sums, which are nearly all the work.
    remembered = parameters(settings)[0] == parameters(context.scorer.settings)[0] and not context.scorer.inverted.any()
    if context.scorer.inverted.any():
        after = field is not context.before
        context = ScoringContext(replace(context.analysis, settings=settings))
        field = context.after if after else context.before
    scorer = replace(context.scorer, settings=settings)
    basis, values = scorer.basis(context.reference_builder.reference(guard, field.block)), field.values
    if remembered or len(values) < _LARGE:
        return scorer.score(values, basis).leaders()
    leaders, contenders = np.zeros(len(values), dtype=bool), _contenders(scorer, basis, values)
    leaders[contenders] = scorer.score(values[contenders], basis).leaders()
    return leaders


def _contenders(scorer: Scorer, basis: ScoringBasis, values: Floats) -> Ints:
    """Whoever could be first. A criterion's part of a score lies between those of the marks on either side."""
    marks = np.sort(values, axis=0)[np.linspace(0, len(values) - 1, _MARKS).astype(int)]
    scores = scorer.score(marks, basis)
    least, most = np.zeros((2, len(values)))
    for column, own_marks, parts in zip(values.T, marks.T, scores.parts().T, strict=True):
        above = np.searchsorted(own_marks, column)
        below = above - (own_marks[above] > column)
        least += np.minimum(parts[below], parts[above])
        most += np.maximum(parts[below], parts[above])
    return np.flatnonzero(most >= least.max() - 10 * TIE * scores.size.max())
