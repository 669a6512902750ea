"""What every other folder speaks of: the matrix, the settings, the analysis, notices and errors."""

from .analysis import Analysis, Candidate, candidate_frame, check_analysis, switched_on, unchanged, with_candidate
from .arrays import ROUNDING, Bools, Floats, Ints, as_number, collapsed, divide, per_row, shares
from .declarations import Option, StepTable
from .errors import SteadyrankError
from .newcomers import Ranges, ranges_of, with_clone, with_random_candidates
from .notice import Notice, Side
from .phrases import (
    capital,
    columns_wide,
    continued,
    counted,
    duration,
    figure,
    listed,
    named,
    percent,
    quoted,
    short_names,
    shortened,
)
from .problem import (
    LARGEST,
    UNPRINTABLE,
    Bounds,
    Direction,
    Problem,
    cost_mask,
    find,
    folded,
    labelled,
    stated_bounds,
    unused_name,
)
from .settings import (
    CHOICES,
    MAX_LEVEL,
    GuardName,
    MethodName,
    ScaleName,
    Settings,
    VariantName,
    WeightingName,
    check_choice,
    checked_number,
    checked_seed,
    checked_whole,
)
