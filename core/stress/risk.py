"""The risk that random newcomers reverse a pair or change the winner, under every guard.

See "Risk" in `docs/stress-test.md`.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..engine import (
    TIE,
    CombinedRows,
    ExplicitRows,
    Guard,
    Reference,
    any_reversal,
    frozen_guards,
    reversed_pairs,
    wilson,
    winner_changed,
)
from ..model import Bools, Floats, GuardName, Ints, SteadyrankError, percent
from .options import RISKS, RandomStream, StressOptions, random_generator
from .what_if import MIN_DRAWS, WhatIfRunner

#: The risk is measured at these levels, and at the user's own.
_LEVELS = (*range(2, 21), 25, 30, 40, 50, 75, 100, 150, 200, 300, 500, 1_000)
_MAX_FRAGILE_PAIRS = 10
#: The cells that all draws together may cost under one guard.
_MAX_CELLS = 30_000_000
#: A newcomer's cell, and a cell that is read anew for each draw, cost as much as this many watched cells.
_NEWCOMER_COST, _REREAD_COST = 15, 5
#: The most cells that the virtual rows may have, where each what-if reads them anew.
_MAX_VIRTUAL_CELLS = 300_000


@dataclass(frozen=True, eq=False)
class Risk:
    """What random newcomers did under each guard, and the lightest guard that meets the target."""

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
    #: The recommendation as a sentence.
    recommendation: str


class _Counts(NamedTuple):
    """In how many draws each thing happened."""

    #: For each guard: any reversal, a new winner among the originals, and a newcomer in first place.
    reversal: Floats
    winner: Floats
    newcomer_first: Floats
    #: For each watched pair, in the order of `np.triu_indices`: its reversal under the user's guard, and with none.
    pair_guarded: Floats
    pair_plain: Floats


def assess_risk(runner: WhatIfRunner, options: StressOptions) -> Risk:
    """Return the risk under every guard and level. All of them meet the same draws of newcomers."""
    levels = sorted({*_LEVELS, runner.guard.level or _LEVELS[0]})
    guards = [Guard("none"), *(Guard("expanded", level) for level in levels), *frozen_guards(runner.scorer.settings)]
    if runner.guard.name == "locked":
        guards.append(runner.guard)
    newcomers = runner.scorer.prepare(draw_newcomers(runner, options))
    counts, draws = _count_events(runner, guards, newcomers), len(newcomers)

    table = pd.DataFrame(guards, columns=["guard", "level"]).astype({"level": "Int64"})
    for name, count in (("reversal", counts.reversal), ("winner", counts.winner)):
        table[name] = count / draws
        table[f"{name}_low"], table[f"{name}_high"] = wilson(count / draws, draws)
    table["newcomer_first"] = counts.newcomer_first / draws

    pairs = _fragile_pairs(runner.names, counts.pair_guarded / draws, counts.pair_plain / draws)
    scope = f" among the top {len(runner.names)}" if len(runner.names) < len(runner.order) else ""
    guard, sentence = _recommend(guards, table[f"{options.risk}_high"].to_numpy(), draws, scope, options)
    return Risk(table, pairs, draws, scope, guard.name, guard.level, sentence)


def draw_newcomers(runner: WhatIfRunner, options: StressOptions) -> Floats:
    """Return newcomers drawn evenly from the ranges, in ranked numbers, of shape (draws, newcomers, criteria)."""
    shape = affordable_draws(runner, options), options.newcomers, len(runner.scorer.cost)
    return runner.ranges.at(random_generator(options, RandomStream.NEWCOMERS).random(shape))


def affordable_draws(runner: WhatIfRunner, options: StressOptions) -> int:
    """Return as many draws as were asked for, or fewer if they would take too long."""
    return min(options.draws, max(MIN_DRAWS, _MAX_CELLS // _cost_of_a_draw(runner, options.newcomers)))


def check_affordable(runner: WhatIfRunner, options: StressOptions) -> None:
    """Refuse at once what would take too long even with the fewest draws."""
    criteria, level = len(runner.scorer.cost), runner.guard.level or 0
    rereads_virtual_rows = runner.lists_virtual_rows or runner.moves_origin
    if rereads_virtual_rows and level * criteria > _MAX_VIRTUAL_CELLS:
        cause = runner.scorer.weights_label if runner.lists_virtual_rows else "ranges that reach a new negative minimum"
        raise SteadyrankError(
            f"With {cause}, each what-if reads every virtual row anew, so a stress test at level {level:,} "
            f"would take too long. Choose a level up to {max(2, _MAX_VIRTUAL_CELLS // criteria):,}."
        )
    max_newcomers = max(1, _MAX_CELLS // (MIN_DRAWS * _NEWCOMER_COST * criteria))
    if options.newcomers > max_newcomers:
        raise SteadyrankError(
            f"With {criteria:,} criteria, drawing {options.newcomers} newcomers at once would take too long. "
            f"Draw at most {max_newcomers}."
        )


def _cost_of_a_draw(runner: WhatIfRunner, newcomers: int) -> int:
    """Return the cost of one draw at an average level, in cells."""
    criteria, average_level = len(runner.scorer.cost), sum(_LEVELS) // len(_LEVELS)
    reference_cost = runner.cells_per_what_if
    if runner.lists_virtual_rows:
        reference_cost += average_level * criteria
    if reference_cost > runner.values.size:
        reference_cost *= _REREAD_COST
    newcomer_cost = _NEWCOMER_COST * newcomers * criteria
    if runner.widen:
        # Beyond the virtual rows, sums cannot be looked up in a table.
        newcomer_cost *= 2
    return reference_cost + newcomer_cost


def _count_events(runner: WhatIfRunner, guards: list[Guard], newcomers: Floats) -> _Counts:
    """Count what the prepared `newcomers`, of shape (draws, newcomers, criteria), do under each guard."""
    originals = runner.context.before
    pair_count = len(runner.names) * (len(runner.names) - 1) // 2
    reversal, winner, newcomer_first = np.zeros((3, len(guards)))
    pair_guarded, pair_plain = np.zeros((2, pair_count))
    ranks_before = [runner.scorer.score(runner.values, runner.context.basis(originals, g)).ranks() for g in guards]

    _, newcomer_count, criteria = newcomers.shape
    virtual_rows = _LEVELS[-1] if runner.lists_virtual_rows else 0
    chunks = runner.in_chunks(newcomers, cells_each=(_NEWCOMER_COST * newcomer_count + virtual_rows) * criteria)
    for chunk in runner.with_progress("Drawing newcomers", chunks):
        present = CombinedRows(originals.block, ExplicitRows(chunk))
        for k, (guard, before) in enumerate(zip(guards, ranks_before, strict=True)):
            after, comes_first = _ranks_after_arrival(runner, guard, chunk, present)
            reversal[k] += any_reversal(before, after).sum()
            winner[k] += winner_changed(before, after).sum()
            newcomer_first[k] += comes_first.sum()
            if guard == runner.guard:
                pair_guarded += reversed_pairs(before, after).sum(axis=0)
            if guard.name == "none":
                pair_plain += reversed_pairs(before, after).sum(axis=0)
    return _Counts(reversal, winner, newcomer_first, pair_guarded, pair_plain)


def _ranks_after_arrival(
    runner: WhatIfRunner, guard: Guard, newcomers: Floats, present: Reference
) -> tuple[Ints, Bools]:
    """Return, for each draw, the watched originals' ranks among themselves, and whether a newcomer comes first."""
    context, scorer = runner.context, runner.scorer
    basis = scorer.basis(context.reference_builder.reference(guard, present))
    watched_scores = scorer.score(runner.values, basis)
    # The shared builder's virtual rows remember their sums, and the newcomers' at every level would fill the memory.
    opponents = context.reference_builder.without_caches().reference(guard, present)
    newcomer_scores = scorer.score(newcomers, basis._replace(opponents=opponents))
    best_newcomer = (newcomer_scores.total + TIE * newcomer_scores.size).max(axis=-1)
    comes_first = best_newcomer >= watched_scores.total.max(axis=-1)
    return np.broadcast_to(watched_scores.ranks(), (len(newcomers), len(runner.names))), comes_first


def _fragile_pairs(names: tuple[str, ...], guarded: Floats, plain: Floats) -> pd.DataFrame:
    """Return the pairs that reversed most often under the user's guard, and then with no guard."""
    first, second = np.triu_indices(len(names), 1)
    most_fragile = np.lexsort((-plain, -guarded))[:_MAX_FRAGILE_PAIRS]
    rows = [(names[first[k]], names[second[k]], guarded[k], plain[k]) for k in most_fragile if guarded[k] or plain[k]]
    return pd.DataFrame(rows, columns=["first", "second", "guarded", "plain"])


def _recommend(
    guards: list[Guard], upper_ends: Floats, draws: int, scope: str, options: StressOptions
) -> tuple[Guard, str]:
    """Return the lightest guard whose 95% interval ends within the target, and a sentence that says so.

    `guards` run from none through the ascending levels. If none of these will do, the answer is `anchored`.
    """
    among = scope if options.risk == "reversal" else ""
    aim = f"the chance of {RISKS[options.risk]}{among} within {percent(options.target)}"
    passing = [guard for guard, end in zip(guards, upper_ends, strict=True) if end <= options.target]
    highest_failing_level = max((guard.level or 0 for guard in guards if guard not in passing), default=0)
    for guard in passing:
        if guard.name == "none":
            return guard, f"The plain method already keeps {aim}, with 95% confidence."
        if guard.name == "expanded" and guard.level:
            caveat = ", though some higher levels do not" if highest_failing_level > guard.level else ""
            sentence = f"Level {guard.level:,} is the smallest level tried that keeps {aim}, with 95% confidence"
            return guard, f"{sentence}{caveat}."

    _, upper_end_without_events = wilson(np.zeros(1), draws)
    if 0 < options.target < upper_end_without_events[0]:
        start = f"{draws:,} draws are too few to show that any level keeps {aim}."
    else:
        highest = max(guard.level or 0 for guard in guards)
        start = f"No level tried, up to {highest:,}, is shown to keep {aim}."
    return Guard("anchored"), f"{start} Locking the order rules reversal out."
