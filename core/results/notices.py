"""What a reader should know about a ranking: edge cases, and the weight paradox."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..engine import Guard
from ..methods import VARIANTS, Basis
from ..model import Bools, Ints, Notice, named, percent, quoted, stated_bounds
from .stage import Field, Stage


def ranking_notices(stage: Stage, field: Field, guard: Guard, basis: Basis) -> Iterator[Notice]:
    problem, scorer, reference = stage.analysis.problem, stage.scorer, basis.scales

    def about(code: str, criteria: Bools, message: str) -> Iterator[Notice]:
        if names := tuple(problem.criteria[j] for j in np.flatnonzero(criteria)):
            yield Notice(code, message.format(named(names)), criteria=names)

    if scorer.settings.weights is None and scorer.weighting == "given":
        yield Notice("own-weights", "The weights that came with the matrix are used, not entropy weights.")
    yield from about(
        "constant", ~reference.varies, "Left out of the scores, because all reference values are the same: {}."
    )
    if scorer.settings.method == "todim" and scorer.settings.variant != "monotone" and basis.live_weights.any():
        yield from about(
            "constant-weighted",
            ~reference.varies & (basis.weights > 0),
            "The weight of {} still counts in the total, which shifts the balance of gains and losses. "
            "To take a criterion out altogether, give it weight 0.",
        )
    yield from about(
        "zero-weight", reference.varies & (basis.weights == 0), "Left out of the scores, with weight 0: {}."
    )
    if not basis.live_weights.any():
        yield Notice("all-tie", "No criterion sets the alternatives apart, so they all tie.")
    yield from about(
        "shifted",
        reference.varies & (reference.low < 0),
        "Shifted to start at 0 wherever a sum, maximum or entropy is taken, because of negative values: {}.",
    )
    yield from about(
        "inverted", scorer.inverted, "Replaced by 1/x before anything else, as this formula does with costs: {}."
    )
    if guard.name == "limit" and scorer.weighting == "entropy":
        yield Notice(
            "limit-weights",
            "Under the limit guard, entropy weights depend on each criterion's bounds alone. "
            "Criteria with equal bounds get equal weights.",
        )
    lower, upper = stated_bounds(problem)
    if guard.name in ("expanded", "limit"):
        outside = (problem.values.min(axis=0) < lower) | (problem.values.max(axis=0) > upper)
        yield from about(
            "outside-bounds", outside, "Some originals lie outside the stated bounds, and count in full, on {}."
        )


def paradox_warning(stage: Stage, field: Field, guard: Guard, ranks: Ints, criteria: pd.DataFrame) -> Iterator[Notice]:
    """A warning if light criteria have the most say, or if the `monotone` variant picks another winner."""
    settings = stage.scorer.settings
    if settings.method != "todim" or not VARIANTS[settings.variant].paradox:
        return
    other = Stage(stage.analysis.using(variant="monotone", exponent=None, theta=None))
    leaders = other.scores(other.before if field is stage.before else other.after, guard).ranks() == 1
    live = criteria[criteria["influence"] > 0]
    weight, influence = live["weight"].to_numpy(), live["influence"].to_numpy()
    places = live[["weight", "influence"]].round(9).rank().to_numpy() - (len(live) + 1) / 2
    inverse = places[:, 0] @ places[:, 1] < 0
    same_winner = np.array_equal(leaders, ranks == 1)
    if same_winner and not inverse:
        return
    warning = "Weight paradox: this variant divides losses by the weight, so light criteria gain influence."
    culprits: tuple[str, ...] = ()
    if inverse:
        most = int(np.argmax(influence - weight))
        culprits = (live.index[most],)
        warning += (
            f" {quoted(live.index[most])} has {percent(weight[most])} of the weight "
            f"and {percent(influence[most])} of the influence."
        )
    winners = named(field.names[i] for i in np.flatnonzero(leaders))
    verdict = "picks the same winner" if same_winner else f"would put {winners} first"
    warning += f" The monotone variant, which has no such paradox, {verdict}."
    yield Notice("weight-paradox", warning, "caution", criteria=culprits)
