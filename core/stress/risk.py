"""The risk that plausible newcomers reverse a pair or change the winner, under every guard."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..engine import Guard, any_reversal, guaranteed_guards, reversed_pairs, wilson, winner_changed
from ..model import Floats, GuardName, percent, ranges_of
from ..results import ranks_as_newcomers_arrive
from .options import RISKS, StressOptions
from .probe import Probe

LEVELS = (*range(2, 21), 25, 30, 40, 50, 75, 100, 150, 200, 300, 500, 1_000)
_FRAGILE_PAIRS = 10


@dataclass(frozen=True, eq=False)
class Risk:
    #: A row for each guard and level: the probability of any `reversal` and of a new `winner`, each with
    #: its 95% interval in `_low` and `_high`.
    table: pd.DataFrame
    #: The pairs most likely to reverse: `first`, `second`, and the probability `guarded` and `plain`.
    fragile_pairs: pd.DataFrame
    draws: int
    #: Empty, or ` among the top 30` if only those are watched.
    scope: str
    recommended_guard: GuardName
    recommended_level: int | None
    recommendation: str


def draw_newcomers(probe: Probe, options: StressOptions) -> Floats:
    """Newcomers of shape (draws, newcomers, criteria), in the user's units."""
    ranges = ranges_of(probe.analysis.problem, options.widen)
    shape = probe.affordable(options.draws), options.newcomers, len(ranges.low)
    return ranges.at(np.random.default_rng([options.seed, 1]).random(shape))


def assess_risk(probe: Probe, options: StressOptions) -> Risk:
    levels = sorted({*LEVELS, probe.guard.level or 2})
    expanded = (Guard("expanded", level) for level in levels)
    guards = [Guard("none"), *expanded, *guaranteed_guards(probe.scorer.settings)]
    own = guards.index(probe.guard)
    newcomers = probe.scorer.prepare(draw_newcomers(probe, options))
    first, second = np.triu_indices(len(probe.names), 1)
    hits, pair_hits = np.zeros((2, len(guards))), np.zeros((2, len(first)))
    for chunk in probe.in_chunks(newcomers):
        ranks = ranks_as_newcomers_arrive(
            probe.scorer, probe.stage.yardstick, probe.values, chunk, guards, [options.newcomers]
        )
        before, after = ranks[:, 0], ranks[:, 1]
        hits += [any_reversal(before, after).sum(axis=-1), winner_changed(before, after).sum(axis=-1)]
        pair_hits += reversed_pairs(before[[own, 0]], after[[own, 0]]).sum(axis=1)

    draws = len(newcomers)
    table = pd.DataFrame(guards, columns=["guard", "level"]).astype({"level": "Int64"})
    for name, share in zip(RISKS, hits / draws, strict=True):
        table[name] = share
        table[f"{name}_low"], table[f"{name}_high"] = wilson(share, draws)

    guarded, plain = pair_hits / draws
    fragile = [k for k in np.lexsort((-plain, -guarded))[:_FRAGILE_PAIRS] if guarded[k] or plain[k]]
    pairs = pd.DataFrame(
        [(probe.names[first[k]], probe.names[second[k]], guarded[k], plain[k]) for k in fragile],
        columns=["first", "second", "guarded", "plain"],
    )
    scope = f" among the top {len(probe.names)}" if len(probe.names) < len(probe.order) else ""
    guard, sentence = _recommend(guards, table[f"{options.risk}_high"].to_numpy(), draws, scope, options)
    return Risk(table, pairs, draws, scope, guard.name, guard.level, sentence)


def _recommend(
    guards: list[Guard], ceilings: Floats, draws: int, scope: str, options: StressOptions
) -> tuple[Guard, str]:
    """The lightest guard whose whole interval meets the target."""
    among = scope if options.risk == "reversal" else ""
    aim = f"the chance of {RISKS[options.risk]}{among} within {percent(options.target)}"
    failing = max(
        (guard.level or 0 for guard, top in zip(guards, ceilings, strict=True) if top > options.target), default=0
    )
    for guard, ceiling in zip(guards, ceilings, strict=True):
        if guard.name == "none" and ceiling <= options.target:
            return guard, f"The plain method already keeps {aim}, with 95% confidence."
        if guard.level and ceiling <= options.target:
            finding = f"Level {guard.level:,} is the smallest level tried that keeps {aim}, with 95% confidence"
            return guard, f"{finding}, though some higher levels do not." if failing > guard.level else f"{finding}."
    highest = max(guard.level or 0 for guard in guards)
    finding = f"No level tried, up to {highest:,}, is shown to keep {aim}: use"
    if 0 < options.target < wilson(np.zeros(1), draws)[1][0]:
        finding = f"{draws:,} draws are too few to show that any level keeps {aim}: make more, or use"
    return Guard("anchored"), f"{finding} the anchored guard, which rules reversal out."
