"""What every other folder speaks of: the matrix, the settings, the analysis, notices and errors."""

from .analysis import Analysis, Candidate, candidate_frame, check_analysis, switched_on, unchanged, with_candidate
from .arrays import ROUNDING, Bools, Floats, Ints, as_number, collapsed, divide, per_row, shares
from .declarations import Option, StepTable
from .errors import SteadyrankError
from .newcomers import NewcomerRanges, ranges_of, with_clone, with_random_candidates
from .notice import Notice, WhichRanking
from .phrases import (
    counted,
    display_width,
    duration,
    listed,
    lower_first,
    number_text,
    percent,
    quoted,
    quoted_list,
    short_names,
    shortened,
    upper_first,
)
from .problem import (
    LARGEST,
    UNPRINTABLE,
    Bounds,
    Direction,
    Problem,
    cost_mask,
    index_of_name,
    labelled,
    name_key,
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
