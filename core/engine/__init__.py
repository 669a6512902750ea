"""The arithmetic, on bare arrays.

Evaluations have the shape (..., rows, criteria). Any leading axes are replicates, so that a single
ranking, the stress test and the simulation all run the same code.
"""

from .divergence import divergence_term
from .guards import FROZEN_GUARDS, GUARDS, GUARDS_WITH_LEVEL, LOCKS, UNLOCKED, Guard, ReferenceBuilder, frozen_guards
from .intervals import Z_95, wilson
from .ranks import (
    TIE,
    any_reversal,
    count_reversals,
    in_reversal,
    rank_scores,
    reversed_pairs,
    top_reversals,
    winner_changed,
)
from .reference import CombinedRows, ExplicitRows, Reference
from .stack import StackedReferences
from .virtual import COSTLIEST_LEVEL, InfiniteVirtualRows
