"""Points: scores on a scale from 0, for the worst value on every criterion, to 100, for the best on every one.

The worst and the best are the reference rows'. See "Points" in docs/method.md.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..engine import TIE
from ..methods import Scorer, ScoringBasis
from ..model import Floats

#: Points this close to an end of the scale differ from it only by rounding.
_END_NOISE = 1e-11


class PointScale(NamedTuple):
    """The linear map from scores to points."""

    #: The score of a row that is worst at everything.
    worst: float
    #: The score of a row that is best at everything, less `worst`. It is positive.
    span: float

    def points(self, scores: Floats) -> Floats:
        """Return 100·(score − worst) / (best − worst)."""
        points = self.gaps(scores - self.worst)
        for end in (0.0, 100.0):
            points[np.abs(points - end) < _END_NOISE] = end
        return points

    def gaps(self, score_gaps: Floats) -> Floats:
        """Return differences of scores as differences of points."""
        return 100 * (score_gaps / self.span)


def point_scale(scorer: Scorer, basis: ScoringBasis) -> PointScale | None:
    """Score the worst and the best row against the reference rows. None means that no criterion sets them apart."""
    ends = scorer.score(np.stack([basis.worst, basis.best]), basis)
    worst, best = ends.total.tolist()
    return PointScale(worst, best - worst) if best - worst > TIE * ends.size.max() else None


def points_key(shown: Iterable[float]) -> str:
    """Return a caption on what points mean, and on why some lie outside the scale if any of those `shown` do."""
    key = "0 points would be the worst value on every criterion, and 100 the best on every one."
    is_within = all(0 <= points <= 100 for points in shown)
    return key if is_within else f"{key} The scale is frozen, so values beyond its ends can pass 0 or 100."
