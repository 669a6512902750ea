"""Whether the winner changes when one loser withdraws. Each withdrawal is scored, so the answer is exact."""

import math
from typing import NamedTuple

import numpy as np

from ..engine import CombinedRows, ExplicitRows
from ..methods import Totals
from ..model import Ints
from .what_if import WhatIfRunner, rows_except

#: The most terms that all the withdrawals together may cost. That allows for some hundreds of alternatives.
_MAX_TERMS = 20_000_000


class Withdrawals(NamedTuple):
    """What withdrawing each loser in turn did to first place."""

    #: How many losers were tried, of how many.
    tried: int
    losers: int
    #: The best-ranked loser whose withdrawal changes the winner, and who is first without it.
    loser: str | None = None
    new_winners: tuple[str, ...] = ()


def try_withdrawals(runner: WhatIfRunner) -> Withdrawals:
    """Withdraw each loser in turn, or as many as is affordable, until the winner changes among the watched."""
    originals, scorer = runner.context.before, runner.scorer
    wins_today = runner.ranks == 1
    losers = runner.order[len(runner.winners) :]
    if scorer.rules_out_reversal(runner.guard) or not len(losers):
        return Withdrawals(len(losers), len(losers))

    tried = _worth_trying(runner, losers)
    # The rows that are never withdrawn form one block, whose sums all the withdrawals share. A winner stays among the
    # other rows, so that they are never empty.
    varied = np.append(tried, runner.order[0])
    shared = rows_except(originals.values, varied)
    staying = np.array([np.delete(varied, place) for place in range(len(tried))])
    done = 0
    for rows in runner.with_progress("Withdrawing each loser", runner.in_chunks(originals.values[staying])):
        present = ExplicitRows(rows) if shared is None else CombinedRows(shared, ExplicitRows(rows))
        scores = scorer.score(runner.values, runner.basis_of(present))
        has_left = tried[done : done + len(rows), None] == runner.watched
        wins = Totals(np.where(has_left, -np.inf, scores.total), scores.size).leaders()
        for place in np.flatnonzero((wins != wins_today).any(axis=1)):
            new_winners = tuple(runner.names[i] for i in np.flatnonzero(wins[place]))
            return Withdrawals(len(tried), len(losers), originals.names[tried[done + place]], new_winners)
        done += len(rows)
    return Withdrawals(len(tried), len(losers))


def _worth_trying(runner: WhatIfRunner, losers: Ints) -> Ints:
    """Return the rows of the losers to withdraw, best first.

    If not all are affordable, those with a criterion's least or greatest value are chosen first, since they set its
    range, and then the best.
    """
    # Each of k withdrawals scores the watched cells against the k rows that are withdrawn in turn, so it all costs k².
    most = max(1, math.isqrt(_MAX_TERMS // runner.values.size))
    affordable = runner.affordable_count(most, cells=_MAX_TERMS)
    all_values = runner.context.before.values
    sets_a_range = np.isin(losers, [all_values.argmin(axis=0), all_values.argmax(axis=0)])
    chosen = np.argsort(~sets_a_range, kind="stable")[:affordable]
    return losers[np.sort(chosen)]
