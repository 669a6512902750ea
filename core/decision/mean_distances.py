"""The mean distance from an ideal, which is not the distance of the mean that is ranked.

Scores of 1 and 9 have a mean that meets an ideal of 5, though each of them is 4 away. So does a range from 1 to 9.
"""

from collections.abc import Sequence

import numpy as np

from ..model import ROUNDING, Floats
from .analysis import Analysis
from .committee.averaging import weighted_means
from .committee.means import people_with_scores
from .ideals import distances
from .origin import stated_keys
from .problem import origin_of
from .record import Criterion
from .table import Table

#: A range stands for this many values, at evenly spaced quantiles.
_QUANTILES = 64
#: An excess below this share of the values' size is rounding.
_NEGLIGIBLE = 1e3 * ROUNDING


def hidden_distances(analysis: Analysis) -> Floats:
    """Return by how much each cell's mean distance from the ideal exceeds the distance of its mean.

    The shape is (originals and then candidates, criteria). It is 0 wherever a cell is one number, or has no ideal.
    """
    origin = origin_of(analysis.problem)
    keys = (*origin.originals, *(key or "" for key in stated_keys(origin, analysis.candidates)))
    people, excess = people_with_scores(origin.decision), np.zeros((len(keys), len(origin.criteria)))
    matrix = origin.decision.originals.joined(origin.decision.candidates).rows(keys)
    tables, weights = [person.scores.rows(keys) for person in people], [person.weight for person in people]
    for j, criterion in enumerate(origin.criteria):
        if criterion.ideal:
            own = _excess([matrix], [1.0], criterion)
            of_people = _excess(tables, weights, criterion) if people else own
            excess[:, j] = np.nan_to_num(np.where(np.isnan(of_people), own, of_people))
    return excess


def _excess(tables: Sequence[Table], weights: Sequence[float], criterion: Criterion) -> Floats:
    """Return the mean distance less the distance of the mean, over the tables, with NaN where none has a value."""
    means, mean_distances = np.stack([_mean_and_distance(table, criterion) for table in tables], axis=1)
    mean, mean_distance = weighted_means(means, weights), weighted_means(mean_distances, weights)
    excess = mean_distance - distances(mean[:, None], [criterion])[:, 0]
    return np.asarray(excess * (excess > _NEGLIGIBLE * (np.abs(mean) + mean_distance)))


def _mean_and_distance(table: Table, criterion: Criterion) -> Floats:
    """Return the mean of each cell, and its mean distance from the ideal, as a (2, rows) array."""
    count = 1 if table.is_numeric(criterion.key) else _QUANTILES
    values = table.ranges(criterion.key, criterion.words).quantiles((np.arange(count)[:, None] + 0.5) / count)
    return np.array([values.mean(axis=0), distances(values[..., None], [criterion])[..., 0].mean(axis=0)])
