"""What every other folder shares: arrays, names, settings, notices, errors and phrases."""

from .arrays import ROUNDING, Bools, Floats, Ints, as_number, collapsed, divide, per_row, shares
from .declarations import Option, StepTable
from .errors import SteadyrankError, check_type
from .matrix import (
    LARGEST,
    Bounds,
    Direction,
    check_one_per_criterion,
    checked_bounds,
    checked_directions,
    checked_values,
    checked_weights,
    labelled,
)
from .names import UNPRINTABLE, checked_names, index_of_name, name_key, unused_name
from .notice import MAX_NOTICE_CELLS, Notice, NoticeText, WhichRanking, about_file, is_about_file, notice_of
from .phrases import (
    FLOAT_DIGITS,
    MAX_QUOTED,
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
from .rounding import without_rounding_error, without_rounding_errors
from .settings import (
    CHOICES,
    MAX_LEVEL,
    DivisorName,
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
