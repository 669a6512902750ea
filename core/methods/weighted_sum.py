"""The weighted sum, or simple additive weighting (docs/other-methods.md).

    score(a) = Σ w·z      over the criteria

By `Settings.scale`, z is x / Σx, x / max x or (x − min x) / (max x − min x) over the reference rows. On the sum scale
a cost is first replaced by 1/x, and on the other two it counts 1 − z.
"""

import numpy as np

from ..model import Floats, Option, Settings, per_row
from .base import Formula, Method, Scores, ScoringBasis, on_scale


def score(values: Floats, basis: ScoringBasis, settings: Settings) -> Scores:
    share = on_scale(values, basis.scales, settings.scale)
    return Scores.summing(np.where(basis.cost, 1 - share, share) * per_row(basis.live_weights))


def formula(settings: Settings) -> Formula:
    top = "a_j - \\min_j" if settings.scale == "range" else "a_j"
    return Formula(
        f"Weighted sum, {settings.scale} scale",
        (
            "z is the value's place in the criterion's range over the reference rows, from 0 to 1."
            if settings.scale == "range"
            else f"z is the value divided by the criterion's {settings.scale} over the reference rows.",
            "A cost criterion is first replaced by 1/x."
            if settings.scale == "sum"
            else "A cost criterion counts 1 − z."
            + (" Other software often takes min / x instead." if settings.scale == "max" else ""),
            "The score is the sum of w·z over the criteria.",
        ),
        rf"s(a) = \sum_j w_j \frac{{{top}}}{{\mathrm{{{settings.scale}}}_j}}",
    )


METHOD = Method(
    label="Weighted sum",
    score=score,
    normalise=lambda values, reference, settings: on_scale(values, reference, settings.scale),
    formula=formula,
    options=(
        Option("scale", "Scale", "What each criterion is divided by.", {"sum": "Sum", "max": "Max", "range": "Range"}),
    ),
    strict=True,
    pace=lambda _: 5,
    inverts_costs=lambda settings: settings.scale == "sum",
)
