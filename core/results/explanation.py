"""Why a pair's score gap changed: new opponents, changed scales or changed weights."""

from dataclasses import dataclass
from itertools import permutations, product

import numpy as np
import pandas as pd

from ..decision import Analysis
from ..engine import TIE
from ..methods import ScoringBasis
from ..model import SteadyrankError, index_of_name, quoted
from .context import ScoringContext

CAUSES = {
    "opponents": "the change of opponents",
    "scales": "the change in the criteria's scales",
    "weights": "the change in the criteria's weights",
}


@dataclass(frozen=True, eq=False)
class Explanation:
    """The gap is `first`'s score less `second`'s. `parts` sums to `gap_after - gap_before`."""

    first: str
    second: str
    gap_before: float
    gap_after: float
    #: A row for each criterion, and the columns `opponents`, `scales` and `weights`.
    parts: pd.DataFrame
    #: One sentence that names the main cause.
    summary: str


def explain(analysis: Analysis, first: str, second: str) -> Explanation:
    """Split the change in a pair's gap by cause and criterion.

    Each cause gets its Shapley value: its effect, averaged over all six orders in which the three could act.

    Args:
        analysis: The originals, the changes and the settings.
        first: The name of an original that stays.
        second: Another. The gap is the first's score less the second's.

    Returns:
        The gap before and after, and the parts of its change.

    Raises:
        SteadyrankError: if a name is unknown or removed.
    """
    context = ScoringContext(analysis)
    names = context.before.names
    pair = [index_of_name(name, names, "original alternative") for name in (first, second)]
    first, second = (names[i] for i in pair)
    for name in {first, second} & set(analysis.removed):
        raise SteadyrankError(f"{quoted(name)} is removed, so it has no score afterwards to explain.")
    values = context.before.values[pair]
    sides = context.basis(context.before, context.guard), context.basis(context.after, context.guard)

    gaps, noise = {}, 0.0
    for state in product((0, 1), repeat=3):
        opponents, scales, weights = (sides[changed] for changed in state)
        scores = context.scorer.score(
            values, ScoringBasis(opponents.opponents, scales.scales, weights.weights, context.scorer.cost)
        )
        gaps[state] = np.subtract(*scores.parts())
        noise = max(noise, TIE * scores.size.max())

    effects = np.zeros((values.shape[1], 3))
    for order in permutations(range(3)):
        done = [0, 0, 0]
        for cause in order:
            effects[:, cause] -= gaps[tuple(done)] / 6
            done[cause] = 1
            effects[:, cause] += gaps[tuple(done)] / 6
    effects[np.abs(effects) < noise / 1e3] = 0

    index = pd.Index(analysis.problem.criteria, name="criterion")
    parts = pd.DataFrame(effects, index=index, columns=list(CAUSES))
    before, after = float(gaps[0, 0, 0].sum()), float(gaps[1, 1, 1].sum())
    summary = _summary(first, second, parts, before, after, noise)
    return Explanation(first, second, before, after, parts, summary)


def _summary(first: str, second: str, parts: pd.DataFrame, before: float, after: float, noise: float) -> str:
    if abs(after - before) <= noise:
        return f"The gap between {quoted(first)} and {quoted(second)} did not change."
    sign = 1 if after > before else -1
    gainer, loser = (first, second) if sign > 0 else (second, first)
    towards = parts * sign
    cause = str(towards.sum().idxmax())
    if sign * after > noise:
        move = "overtook" if sign * before < -noise else "pulled ahead of"
    else:
        move = "drew level with" if sign * after >= -noise else "gained on"
    return (
        f"{quoted(gainer)} {move} {quoted(loser)} mainly through {CAUSES[cause]}, "
        f"and within that most of all on {quoted(towards[cause].idxmax())}."
    )
