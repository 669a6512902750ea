"""Why a pair's score gap changed: new opponents, changed scales or changed weights."""

from dataclasses import dataclass
from itertools import permutations, product
from typing import TypeAlias

import numpy as np
import pandas as pd

from ..decision import Analysis
from ..engine import TIE
from ..methods import ScoringBasis
from ..model import Floats, SteadyrankError, index_of_name, quoted
from .context import ScoringContext
from .points import point_scale

#: The three things that a change can alter, in words.
CAUSES = {
    "opponents": "the change of opponents",
    "scales": "the change in the criteria's scales",
    "weights": "the change in the criteria's weights",
}
#: For each cause, 0 if it is as before the changes, and 1 if it is as after them.
_State: TypeAlias = tuple[int, ...]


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
    #: Whether the gaps and the parts are in points, and not in raw scores.
    in_points: bool = False


def explain(analysis: Analysis, first: str, second: str, *, in_points: bool = False) -> Explanation:
    """Split the change in a pair's gap by cause and criterion.

    Each cause gets its Shapley value: its effect, averaged over all six orders in which the three could act.
    See "Why a pair flipped" in docs/method.md.

    Args:
        analysis: The originals, the changes and the settings.
        first: The name of an original that stays.
        second: Another. The gap is the first's score less the second's.
        in_points: Measure the gap in points, each time on the scale that then holds, if there are points.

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
    bases = _bases_by_state(context)
    scales = {state: point_scale(context.scorer, basis) for state, basis in bases.items()} if in_points else {}
    per_score = {state: 100 / scale.span for state, scale in scales.items() if scale}
    in_points = len(per_score) == len(bases)
    gaps, noise = {}, 0.0
    for state, basis in bases.items():
        scores, unit = context.scorer.score(context.before.values[pair], basis), per_score[state] if in_points else 1
        gaps[state] = unit * scores.gap_parts(0, 1)
        noise = max(noise, unit * TIE * scores.size.max())
    effects = _shapley_values(gaps)
    # The limit is far below the noise of a whole gap, since the effects on many criteria add up.
    effects[np.abs(effects) < noise / 1e3] = 0

    index = pd.Index(analysis.problem.criteria, name="criterion")
    parts = pd.DataFrame(effects, index=index, columns=list(CAUSES))
    before, after = float(gaps[0, 0, 0].sum()), float(gaps[1, 1, 1].sum())
    summary = _summary(first, second, parts, before, after, noise)
    return Explanation(first, second, before, after, parts, summary, in_points)


def _bases_by_state(context: ScoringContext) -> dict[_State, ScoringBasis]:
    """Return the opponents, the scales and the weights in each of the eight states."""
    sides = context.basis(context.before, context.guard), context.basis(context.after, context.guard)
    bases = {}
    for state in product((0, 1), repeat=len(CAUSES)):
        opponents, scales, weights = (sides[side] for side in state)
        bases[state] = ScoringBasis(opponents.opponents, scales.scales, weights.weights, context.scorer.cost)
    return bases


def _shapley_values(gaps: dict[_State, Floats]) -> Floats:
    """Return each cause's effect on the gap, as a mean over all orders of the causes, of shape (criteria, causes)."""
    orders = list(permutations(range(len(CAUSES))))
    effects = np.zeros((len(gaps[0, 0, 0]), len(CAUSES)))
    for order in orders:
        state = [0] * len(CAUSES)
        for cause in order:
            effects[:, cause] -= gaps[tuple(state)] / len(orders)
            state[cause] = 1
            effects[:, cause] += gaps[tuple(state)] / len(orders)
    return effects


def _summary(first: str, second: str, parts: pd.DataFrame, before: float, after: float, noise: float) -> str:
    """Return a sentence on who gained, and mainly through which cause and on which criterion."""
    if abs(after - before) <= noise:
        return f"The gap between {quoted(first)} and {quoted(second)} did not change."
    sign = 1 if after > before else -1
    gainer, loser = (first, second) if sign > 0 else (second, first)
    gains = parts * sign
    cause = str(gains.sum().idxmax())
    lead_before, lead_after = sign * before, sign * after
    if lead_after > noise:
        move = "overtook" if lead_before < -noise else "pulled ahead of"
    else:
        move = "drew level with" if lead_after >= -noise else "gained on"
    return (
        f"{quoted(gainer)} {move} {quoted(loser)} mainly through {CAUSES[cause]}, "
        f"and within that most of all on {quoted(gains[cause].idxmax())}."
    )
