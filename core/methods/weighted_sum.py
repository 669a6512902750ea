"""The weighted sum, or simple additive weighting (docs/other-methods.md).

    score(a) = Σ w·z      over the criteria

`Settings.scale` chooses z. Sums and extremes are taken over the reference rows.

    scale    benefit                          cost
    sum      x / Σx                           the same, after replacing x by 1/x
    max      x / max x                        1 − x / max x
    range    (x − min x) / (max x − min x)    (max x − x) / (max x − min x)
    ratio    x / max x                        min x / x
    none     x                                −x

The last two are what people compute in a spreadsheet. So that their totals come out, a criterion on which all
reference rows are alike still counts there, where every other formula leaves it out.
"""

import numpy as np

from ..model import Floats, Option, ScaleName, Settings, divide, per_row
from .base import Formula, Method, Scores, ScoringBasis, on_scale

_SPREADSHEET_SCALES = ("ratio", "none")

#: For each scale: what z is, what happens to a cost, and z in LaTeX.
_DESCRIPTIONS: dict[ScaleName, tuple[str, str, str]] = {
    "sum": (
        "z is the value divided by the criterion's sum over the reference rows.",
        "A cost criterion is first replaced by 1/x.",
        r"\frac{a_j}{\mathrm{sum}_j}",
    ),
    "max": (
        "z is the value divided by the criterion's max over the reference rows.",
        "A cost criterion counts 1 − z. Other software often takes min / x instead, as the ratio scale does.",
        r"\frac{a_j}{\mathrm{max}_j}",
    ),
    "range": (
        "z is the value's place in the criterion's range over the reference rows, from 0 to 1.",
        "A cost criterion counts 1 − z.",
        r"\frac{a_j - \min_j}{\mathrm{range}_j}",
    ),
    "ratio": (
        "z is the value divided by the criterion's max over the reference rows.",
        "On a cost criterion, z is the min divided by the value.",
        r"z_j \qquad z_j = \frac{a_j}{\max_j} \text{, or for a cost } \frac{\min_j}{a_j}",
    ),
    "none": (
        "z is the value as it is, so the criteria need a common unit, such as ratings from 1 to 5.",
        "A cost criterion is subtracted.",
        r"z_j \qquad z_j = a_j \text{, or for a cost } {-a_j}",
    ),
}


def normalise(values: Floats, basis: ScoringBasis, settings: Settings) -> Floats:
    """Return the values on the chosen scale. Only `ratio` treats a cost differently at this stage."""
    reference, cost = basis.scales, basis.cost
    if settings.scale == "none":
        # Adding zeros gives the result an axis for any replicates of the reference rows.
        return np.asarray(values + np.zeros_like(per_row(reference.low)))
    if settings.scale == "ratio":
        origin = per_row(np.minimum(reference.low, 0))
        of_max = divide(values - origin, per_row(reference.high) - origin)
        return np.where(cost, per_row(reference.low) / np.where(cost, values, 1), of_max)
    return on_scale(values, reference, settings.scale)


def score(values: Floats, basis: ScoringBasis, settings: Settings) -> Scores:
    z = normalise(values, basis, settings)
    if settings.scale == "none":
        z = np.where(basis.cost, -z, z)
    elif settings.scale != "ratio":
        z = np.where(basis.cost, 1 - z, z)
    weights = basis.weights if settings.scale in _SPREADSHEET_SCALES else basis.effective_weights
    return Scores.summing(z * per_row(weights))


def formula(settings: Settings) -> Formula:
    meaning, costs, latex = _DESCRIPTIONS[settings.scale]
    return Formula(
        "Weighted sum, unscaled" if settings.scale == "none" else f"Weighted sum, {settings.scale} scale",
        (meaning, costs, "The score is the sum of w·z over the criteria."),
        rf"s(a) = \sum_j w_j {latex}",
    )


METHOD = Method(
    label="Weighted sum",
    score=score,
    normalise=normalise,
    formula=formula,
    options=(
        Option(
            "scale",
            "Scale",
            "What each criterion is divided by. Ratio takes x / max, and min / x for a cost. None adds the values up "
            "as they are, like a scorecard.",
            {"sum": "Sum", "max": "Max", "range": "Range", "ratio": "Ratio", "none": "None"},
        ),
    ),
    strict=True,
    nanoseconds_per_cell=lambda _: 5,
    inverts_costs=lambda settings: settings.scale == "sum",
    divides_by_costs=lambda settings: settings.scale == "ratio",
    counts_constants=lambda settings: settings.scale in _SPREADSHEET_SCALES,
    scores_alone=lambda settings: settings.scale == "none",
)
