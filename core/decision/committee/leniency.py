"""How lenient or harsh each judge is on one criterion: the least-squares fit of score = alternative + judge.

See "Harsh and lenient judges" in docs/committees.md.
"""

from collections.abc import Sequence

import numpy as np

from ...model import Bools, Floats, Ints, without_rounding_errors

#: The fit's rounding error stays below this share of the largest score.
_FIT_ERROR = 1e-13


def leniency(scores: Floats, weights: Sequence[float]) -> Floats:
    """Return how much higher than the average judge each one scores. `scores` is (people, alternatives), with NaN.

    Each score counts in the fit as much as its person does. Judges can be compared only within their `panels`, so
    the weighted mean leniency is 0 in each panel.
    """
    counts = np.array(weights) / max(weights)
    is_given = ~np.isnan(scores) & (counts > 0)[:, None]
    judges, alternatives = np.flatnonzero(is_given.any(axis=1)), np.flatnonzero(is_given.any(axis=0))
    found, size = np.zeros(len(scores)), np.abs(np.nan_to_num(scores)).max(initial=0)
    if not size or len(judges) < 2:
        return found
    cells = np.ix_(judges, alternatives)
    given, cell_weights = np.nan_to_num(scores[cells]) / size, counts[judges, None] * is_given[cells]
    # The equations are solved for whichever of the two are fewer.
    if len(judges) <= len(alternatives):
        effects = _row_effects(given, cell_weights)
    else:
        residuals = given - _row_effects(given.T, cell_weights.T)
        effects = (cell_weights * residuals).sum(axis=1) / cell_weights.sum(axis=1)
    panel = panels(is_given[cells])
    panel_means = np.bincount(panel, counts[judges] * effects) / np.bincount(panel, counts[judges])
    found[judges] = (effects - panel_means[panel]) * size
    return without_rounding_errors(found, np.array(_FIT_ERROR * size))


def corrected(scores: Floats, leniencies: Floats) -> Floats:
    """Return `scores` (people, alternatives) less each person's leniency."""
    shifted = scores - leniencies[:, None]
    errors = _FIT_ERROR * (np.abs(scores) + np.abs(leniencies)[:, None]) * (leniencies != 0)[:, None]
    return without_rounding_errors(shifted, np.nan_to_num(errors))


def panels(is_given: Bools) -> Ints:
    """Number the panels from 0, and return each judge's. `is_given` is (people, alternatives).

    Judges are in one panel if they scored an alternative in common, or are linked by a chain of judges who did.
    """
    panel = np.arange(len(is_given))
    while True:
        # Each judge takes the lowest number among those with whom they share an alternative.
        lowest = np.where(is_given, panel[:, None], len(panel)).min(axis=0, initial=len(panel))
        merged = np.minimum(panel, np.where(is_given, lowest, len(panel)).min(axis=1, initial=len(panel)))
        if (merged == panel).all():
            return np.unique(panel, return_inverse=True)[1]
        panel = merged[merged]


def _row_effects(values: Floats, weights: Floats) -> Floats:
    """Return the r of the weighted least-squares fit of value = r(row) + c(column), up to a constant in each panel.

    For given r, the best c is a column's weighted mean of value − r. Putting that in leaves equations in r alone.
    """
    column_shares = weights / weights.sum(axis=0)
    deviations = values - (column_shares * values).sum(axis=0)
    # Each equation is divided by its row's weight, so that a judge who counts very little is fitted as well as any.
    row_shares = weights / weights.sum(axis=1, keepdims=True)
    equations = np.eye(len(values)) - row_shares @ column_shares.T
    # Adding the panels' own block of ones fixes the constant that the equations leave open.
    panel = panels(weights > 0)
    solution, *_ = np.linalg.lstsq(equations + (panel[:, None] == panel), (row_shares * deviations).sum(axis=1))
    return np.asarray(solution)
