"""The one piece of advice against reversal, which is to lock the order, with its drawback for these alternatives.

A lock keeps every original's score, and rules out every reversal. So, unlike another level, it cannot reorder the
originals or lose a proof.
"""

from typing import NamedTuple

import numpy as np

from ..engine import FROZEN_GUARDS, LOCKS, UNLOCKED, Guard, count_reversals
from ..methods import Scorer, Totals
from ..model import GuardName, SteadyrankError, counted, quoted_list
from .comparison import Comparison
from .internals import internals
from .ranking import ranks_by_name

_DRAWBACK = "The drawback is that late arrivals have no say in the scales and weights"
#: Of several winners or criteria, this many are named.
_NAMED = 3


class Advice(NamedTuple):
    text: str
    #: The guard to switch to, or None if there is nothing to do.
    guard: GuardName | None = None


def general_advice(scorer: Scorer) -> Advice:
    """Return the advice for a ranking to which nothing has been added, and from which nothing has been removed."""
    guard = scorer.settings.guard
    if guard not in LOCKS or scorer.scores_alone:
        return Advice("Your settings need no change: no arrival or withdrawal can reverse a pair.")
    return Advice(
        "Lock the order before you announce it. Every score stays as it is, and no arrival or withdrawal can then "
        f"reverse a pair. {_DRAWBACK}, so ranking everyone afresh can give another winner.",
        LOCKS[guard],
    )


def advice_for(comparison: Comparison) -> Advice:
    """Return the advice for a comparison. With candidates or removals, it says whether the lock decides first place."""
    advice = general_advice(internals(comparison).context.scorer)
    if not comparison.changed:
        return advice
    try:
        if advice.guard is None:
            return Advice(advice.text + _winner_if_unlocked(comparison))
        promise = "Lock the order to keep the originals as they were first ranked, whoever arrives or withdraws."
        return Advice(
            f"{promise} {_DRAWBACK}. {_winner_if_locked(comparison)}{_unseen_if_locked(comparison)}", advice.guard
        )
    except SteadyrankError as error:
        return advice if advice.guard is None else Advice(f"The order cannot be locked. {error}")


def relock_sentence(earlier: Comparison, later: Comparison) -> str:
    """Return a warning if a change of the originals has reversed pairs that a lock held, and otherwise ""."""
    one, other = earlier.analysis, later.analysis
    is_locked = one.settings.guard in FROZEN_GUARDS and one.settings == other.settings
    if not is_locked or set(one.problem.alternatives) == set(other.problem.alternatives):
        return ""
    was, now = ranks_by_name(earlier.after), ranks_by_name(later.after)
    staying = [name for name in was if name in now]
    if len(staying) < 2:
        return ""
    pairs = count_reversals(*(np.array([ranks[name] for name in staying]) for ranks in (was, now)))
    count = pairs.swapped + pairs.tie_formed + pairs.tie_broken
    if not count:
        return ""
    winners, new_winners = earlier.after.winners, later.after.winners
    first = ""
    if set(winners) != set(new_winners):
        first = f", and first place goes from {quoted_list(winners, _NAMED)} to {quoted_list(new_winners, _NAMED)}"
    return f"Changing the originals sets the lock anew. That reverses {counted(count, 'pair')}{first}."


def _winner_if_locked(comparison: Comparison) -> str:
    """Return a sentence on who would be first. The originals keep their scores, so only candidates are scored."""
    data = internals(comparison)
    before, context = data.before, data.context
    total, size = before.scores.total[context.kept], before.scores.size[context.kept]
    if comparison.analysis.added:
        candidates = context.scorer.score(context.after.values[len(context.kept) :], before.basis)
        total, size = np.append(total, candidates.total), np.append(size, candidates.size)
    winners = [context.after.names[i] for i in np.flatnonzero(Totals(total, size).ranks() == 1)]
    today = quoted_list(comparison.after.winners, _NAMED)
    if set(winners) == set(comparison.after.winners):
        return f"Here {today} would still be first."
    return f"Here first place would go to {quoted_list(winners, _NAMED)} instead of {today}."


def _unseen_if_locked(comparison: Comparison) -> str:
    """Return a sentence, after a space, on criteria that would stop counting, or "" if there are none."""
    data = internals(comparison)
    dropped = (data.after.basis.effective_weights > 0) & ~data.before.basis.scales.varies
    names = [data.before.criterion_names[j] for j in np.flatnonzero(dropped)]
    return f" {quoted_list(names, _NAMED)} would not count, since the originals are all alike there." if names else ""


def _winner_if_unlocked(comparison: Comparison) -> str:
    """Return a sentence, after a space, on who would be first without the lock, or "" if that makes no difference."""
    data = internals(comparison)
    context, guard = data.context, data.guard
    if guard.name not in UNLOCKED:
        return ""
    ranks = context.scores(context.after, Guard(UNLOCKED[guard.name], guard.level)).ranks()
    winners = [context.after.names[i] for i in np.flatnonzero(ranks == 1)]
    if set(winners) == set(comparison.after.winners):
        return ""
    return f" Unlocked, first place would go to {quoted_list(winners, _NAMED)}."
