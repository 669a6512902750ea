"""The risk that plausible newcomers reverse a pair or change the winner, under every guard."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..engine import (
    TIE,
    CombinedRows,
    ExplicitRows,
    Guard,
    Reference,
    ReferenceBuilder,
    any_reversal,
    frozen_guards,
    reversed_pairs,
    wilson,
    winner_changed,
)
from ..model import Bools, Floats, GuardName, Ints, SteadyrankError, percent
from .options import RISKS, StressOptions
from .what_if import MIN_DRAWS, WhatIfRunner

LEVELS = (*range(2, 21), 25, 30, 40, 50, 75, 100, 150, 200, 300, 500, 1_000)
_FRAGILE_PAIRS = 10
#: The cells that all draws together may cost under one guard.
_MOST_CELLS = 30_000_000
#: A newcomer's cell, and a cell that is read anew for each draw, cost as much as this many watched cells.
_NEWCOMER_COST, _VISIT_COST = 15, 5
_MOST_LISTED_CELLS = 300_000


@dataclass(frozen=True, eq=False)
class Risk:
    #: A row for each guard and level: the probability of any `reversal` and of a new `winner`, each with
    #: its 95% interval in `_low` and `_high`, and that of a `newcomer_first`, alone or tied.
    table: pd.DataFrame
    #: The pairs most likely to reverse: `first`, `second`, and the probability `guarded` and `plain`.
    fragile_pairs: pd.DataFrame
    draws: int
    #: Empty, or ` among the top 30` if only those are watched.
    scope: str
    recommended_guard: GuardName
    recommended_level: int | None
    recommendation: str


def draws_made(runner: WhatIfRunner, options: StressOptions) -> int:
    """As many draws as were asked for, unless they would take too long."""
    return min(options.draws, max(MIN_DRAWS, _MOST_CELLS // _cost_of_a_draw(runner, options.newcomers)))


def check_affordable(runner: WhatIfRunner, options: StressOptions) -> None:
    """Refuse at once what would take too long even with the fewest draws."""
    criteria, level = len(runner.scorer.cost), runner.guard.level or 0
    if (runner.lists_virtual_rows or runner.moves_origin) and level * criteria > _MOST_LISTED_CELLS:
        cause = runner.scorer.weights_label if runner.lists_virtual_rows else "ranges that reach a new negative minimum"
        raise SteadyrankError(
            f"With {cause}, each what-if reads every virtual row anew, so a stress test at level {level:,} "
            f"would take too long. Choose a level up to {max(2, _MOST_LISTED_CELLS // criteria):,}."
        )
    most = max(1, _MOST_CELLS // (MIN_DRAWS * _NEWCOMER_COST * criteria))
    if options.newcomers > most:
        raise SteadyrankError(
            f"With {criteria:,} criteria, drawing {options.newcomers} newcomers at once would take too long. "
            f"Draw at most {most}."
        )


def _cost_of_a_draw(runner: WhatIfRunner, newcomers: int) -> int:
    """In cells, under an average guard."""
    criteria = len(runner.scorer.cost)
    listed = sum(LEVELS) // len(LEVELS) * criteria if runner.lists_virtual_rows else 0
    visits = _VISIT_COST if runner.cells_each > runner.values.size or listed else 1
    # Beyond the virtual rows, sums cannot be looked up in a table.
    beyond = 2 if runner.widen else 1
    return (runner.cells_each + listed) * visits + beyond * _NEWCOMER_COST * newcomers * criteria


def draw_newcomers(runner: WhatIfRunner, options: StressOptions) -> Floats:
    """Newcomers of shape (draws, newcomers, criteria), in the numbers that are ranked."""
    shape = draws_made(runner, options), options.newcomers, len(runner.scorer.cost)
    return runner.ranges.at(np.random.default_rng([options.seed, 1]).random(shape))


def _ranks_before(runner: WhatIfRunner, guard: Guard) -> Ints:
    return runner.scorer.score(runner.values, runner.context.basis(runner.context.before, guard)).ranks()


def _arrive(runner: WhatIfRunner, guard: Guard, newcomers: Floats, field: Reference) -> tuple[Ints, Bools]:
    """For each draw, the watched originals' ranks among themselves, and whether a newcomer comes first."""
    context, scorer = runner.context, runner.scorer
    basis = scorer.basis(context.reference_builder.reference(guard, field))
    after = scorer.score(runner.values, basis)
    # A reference_builder remembers its sums, and the newcomers' at every level would fill the memory.
    opponents = ReferenceBuilder(context.before.block, scorer.cost, context.bounds).reference(guard, field)
    own = scorer.score(newcomers, basis._replace(opponents=opponents))
    first = (own.total + TIE * own.size).max(axis=-1) >= after.total.max(axis=-1)
    return np.broadcast_to(after.ranks(), (len(newcomers), len(runner.names))), first


def assess_risk(runner: WhatIfRunner, options: StressOptions) -> Risk:
    levels = sorted({*LEVELS, runner.guard.level or 2})
    expanded = (Guard("expanded", level) for level in levels)
    guards = [Guard("none"), *expanded, *frozen_guards(runner.scorer.settings)]
    newcomers = runner.scorer.prepare(draw_newcomers(runner, options))
    first, second = np.triu_indices(len(runner.names), 1)
    hits, pair_hits = np.zeros((len(guards), 3)), np.zeros((2, len(first)))
    befores = [_ranks_before(runner, guard) for guard in guards]
    rows_each = _NEWCOMER_COST * options.newcomers + (LEVELS[-1] if runner.lists_virtual_rows else 0)
    for chunk in runner.tracked("Drawing newcomers", runner.in_chunks(newcomers, rows_each * newcomers.shape[-1])):
        field = CombinedRows(runner.context.before.block, ExplicitRows(chunk))
        for place, (guard, before) in enumerate(zip(guards, befores, strict=True)):
            after, wins = _arrive(runner, guard, chunk, field)
            hits[place] += any_reversal(before, after).sum(), winner_changed(before, after).sum(), wins.sum()
            if any(counted_for := [guard == runner.guard, guard.name == "none"]):
                pair_hits[counted_for] += reversed_pairs(before, after).sum(axis=0)

    draws = len(newcomers)
    table = pd.DataFrame(guards, columns=["guard", "level"]).astype({"level": "Int64"})
    for name, share in zip(RISKS, hits.T[:2] / draws, strict=True):
        table[name] = share
        table[f"{name}_low"], table[f"{name}_high"] = wilson(share, draws)
    table["newcomer_first"] = hits[:, 2] / draws

    guarded, plain = pair_hits / draws
    fragile = [k for k in np.lexsort((-plain, -guarded))[:_FRAGILE_PAIRS] if guarded[k] or plain[k]]
    pairs = pd.DataFrame(
        [(runner.names[first[k]], runner.names[second[k]], guarded[k], plain[k]) for k in fragile],
        columns=["first", "second", "guarded", "plain"],
    )
    scope = f" among the top {len(runner.names)}" if len(runner.names) < len(runner.order) else ""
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
