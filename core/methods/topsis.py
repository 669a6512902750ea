"""TOPSIS (Hwang and Yoon 1981; docs/other-methods.md) with vector normalisation.

    v        = w·x / √Σb²       over the reference rows b
    score(a) = D⁻ / (D⁺ + D⁻)

D⁺ and D⁻ are the Euclidean distances, in v, from the reference rows' best and worst values. A value beyond either
point counts as no distance from it. If both distances are 0, the score is ½.
"""

from collections.abc import Iterator

import numpy as np

from ..model import Floats, Settings, StepTable, divide, per_row
from .base import Formula, Method, Scores, ScoringBasis


def _distances(values: Floats, basis: ScoringBasis) -> tuple[Floats, Floats]:
    """Return, on each criterion, how far short of the ideal and how far clear of the anti-ideal each value is."""
    norm = basis.scales.norm()
    # Passing the ideal is no distance from it, or a better value could lower the score.
    short = np.maximum(-basis.lead(values, basis.best, norm), 0)
    return short, np.maximum(basis.lead(values, basis.worst, norm), 0)


def score(values: Floats, basis: ScoringBasis, settings: Settings) -> Scores:
    """Return s(a) = D⁻ / (D⁺ + D⁻), from the distances D⁺ to the ideal point and D⁻ to the anti-ideal one."""
    short, clear = _distances(values, basis)
    # Dividing by the longest distance keeps the squares in range, and leaves the score as it is.
    longest = np.maximum(short, clear).max(axis=-1, keepdims=True)
    short, clear = np.square(divide(short, longest)), np.square(divide(clear, longest))
    to_ideal, to_worst = np.sqrt(short.sum(axis=-1)), np.sqrt(clear.sum(axis=-1))
    both = to_ideal + to_worst
    total = np.where(both > 0, divide(to_worst, both), 0.5)

    def parts() -> Floats:
        # The score less ½ equals (D⁻² − D⁺²) / 2(D⁺ + D⁻)², whose numerator is a sum over criteria.
        return np.asarray(divide(clear - short, 2 * np.square(both)[..., None]) + 0.5 / values.shape[-1])

    def split_gap(first: int, second: int) -> Floats:
        # The gap is (ΔD⁻ · mean D⁺ − ΔD⁺ · mean D⁻) over the product of the two D⁺ + D⁻, and each ΔD is a sum over
        # criteria: the difference of the squares, divided by the sum of the two distances.
        pair = [first, second]
        scale = divide(longest[pair], longest[pair].max())
        plus, minus = to_ideal[pair] * scale[:, 0], to_worst[pair] * scale[:, 0]
        more_short = divide(np.subtract(*short[pair] * scale**2), plus.sum())
        more_clear = divide(np.subtract(*clear[pair] * scale**2), minus.sum())
        return divide(more_clear * plus.mean() - more_short * minus.mean(), (plus + minus).prod())

    return Scores(total, 1 + total, parts, split_gap)


def steps(values: Floats, basis: ScoringBasis, settings: Settings) -> Iterator[StepTable]:
    points = {"ideal": basis.best, "anti-ideal": basis.worst}
    points |= {
        f"weighted {name}": divide(basis.effective_weights * row, basis.scales.norm()) for name, row in points.items()
    }
    about = "The best and the worst reference value of each criterion, as given and on the weighted scale."
    yield StepTable("Ideal points", about, "criterion", points)
    to_ideal, to_worst = (np.hypot.reduce(distances, axis=-1) for distances in _distances(values, basis))
    yield StepTable("Distances", "The score is D⁻ / (D⁺ + D⁻).", "alternative", {"D⁺": to_ideal, "D⁻": to_worst})


METHOD = Method(
    label="TOPSIS",
    score=score,
    steps=steps,
    normalise=lambda values, basis, _: divide(values, per_row(basis.scales.norm())),
    formula=lambda _: Formula(
        "TOPSIS",
        (
            "Each criterion is divided by the root of its sum of squares over the reference rows, and weighted.",
            "D⁺ is the distance short of the reference rows' best values, and D⁻ the distance clear of their worst.",
            "The score is D⁻ / (D⁺ + D⁻).",
        ),
        r"s(a) = \frac{D^-}{D^+ + D^-} \qquad D^\pm = \sqrt{\sum_j \left(w_j"
        r" \frac{a_j - x^\pm_j}{\sqrt{\sum_b b_j^2}}\right)^2}",
    ),
)
