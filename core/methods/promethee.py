"""PROMETHEE II (Brans and Vincke 1985; docs/other-methods.md). The score is the net flow:

    score(a) = Σ w·(P(a − b) − P(b − a)) / (N − 1)      over the N reference rows b and the criteria

The usual preference P(d) is 1 for any d > 0. The linear one is min(d / p, 1), where p is `Settings.threshold` times
the criterion's range. Both are 0 for d ≤ 0, and on a cost criterion the sign of d is reversed.
"""

import numpy as np

from ..model import Floats, Option, Settings, collapsed, divide, per_row
from .base import Formula, Method, Scores, ScoringBasis, on_scale


def score(values: Floats, basis: ScoringBasis, settings: Settings) -> Scores:
    """Return the net flow s(a) = Σ_b Σ_j w_j·[P(a_j − b_j) − P(b_j − a_j)] / (N − 1), over the N reference rows b."""
    opponents = basis.opponents
    if settings.preference == "usual":
        wins, defeats = opponents.power_sums(values, 0)
        net: Floats = wins - defeats
    else:
        # min(d, p) = d − max(d − p, 0), so the preferences follow from power sums with the exponent 1.
        span, low, high = (per_row(collapsed(x)) for x in (basis.scales.span, opponents.low, opponents.high))
        threshold = settings.threshold * span
        # Further than p beyond the extremes every preference is complete. Clipping there avoids cancellation.
        clipped = np.clip(values, low - threshold, high + threshold)
        lead, lag = opponents.power_sums(clipped, 1, derived=True)
        excess_lead = opponents.power_sums(clipped - threshold, 1, derived=True).lead
        excess_lag = opponents.power_sums(clipped + threshold, 1, derived=True).lag
        net = divide(lead - lag - (excess_lead - excess_lag), threshold)
    signed = np.where(basis.cost, -basis.effective_weights, basis.effective_weights)
    return Scores.summing(net * per_row(signed / np.maximum(basis.scales.count - 1, 1)), least_size=1)


def formula(settings: Settings) -> Formula:
    usual = settings.preference == "usual"
    return Formula(
        f"PROMETHEE II, {settings.preference} preference",
        (
            "Any lead over a reference row on a criterion is a preference of 1."
            if usual
            else f"A lead of d over a reference row is a preference of min(d / p, 1), where p is "
            f"{settings.threshold:g} × the criterion's range over the reference rows.",
            "The score is the net flow: weighted preferences for the alternative less those against it, "
            "divided by one less than the number of reference rows.",
        ),
        r"s(a) = \frac{1}{N - 1} \sum_b \sum_j w_j \left[P(a_j - b_j) - P(b_j - a_j)\right] \qquad P(d) = "
        + (r"[d > 0]" if usual else r"\min(\max(d, 0) / p_j, 1)"),
    )


METHOD = Method(
    label="PROMETHEE II",
    score=score,
    normalise=lambda values, basis, _: on_scale(values, basis.scales, "range"),
    formula=formula,
    options=(
        Option(
            "preference",
            "Preference",
            "Usual: any lead counts in full. Linear: a lead counts by its size, up to a threshold.",
            {"usual": "Usual", "linear": "Linear"},
        ),
        Option(
            "threshold",
            "Threshold",
            "The share of a criterion's range at which a lead counts in full.",
            suffix=" of the range (linear preference only)",
            applies=lambda settings: settings.preference == "linear",
        ),
    ),
    pairwise=True,
    nanoseconds_per_cell=lambda settings: 10 if settings.preference == "usual" else 160,
)
