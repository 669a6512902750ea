"""What the user has stated, its edits, the step that prepares it for ranking, and its saved form."""

from ..model import (
    Analysis,
    Candidate,
    NewcomerRanges,
    Problem,
    candidate_frame,
    check_analysis,
    cost_mask,
    ranges_of,
    stated_bounds,
    switched_on,
    unchanged,
    with_candidate,
    with_clone,
    with_random_candidates,
)
from .blanks import MissingCell, MissingValueError, NumberTable, fill_blanks, missing_cells
from .committee import edits as committee_edits
from .committee.edits import committee_weights, people_with_weights, table_of, with_committee_weights
from .committee.matrix_edits import mean_table, with_mean_table_edit
from .committee.means import with_committee_means
from .committee.per_person import PersonViews
from .edits import (
    blank_decision,
    new_key,
    unfinished_parts,
    with_candidates_from_file,
    with_completed_parts,
    with_criteria,
    with_criterion_fields,
)
from .ideals import distances, ideal_text
from .merging import carry_to_other_sheet, keep_edits
from .must_haves import must_have_text
from .origins import decision_of, input_notices, made_final, origin_of
from .own_values import ValueRanges, own_values, to_own, to_ranked, value_ranges_of
from .preparing import Origin, TooEarlyError, prepare
from .record import Criterion, Decision, Judgement, Person
from .saved import open_saved, saved_alike, saved_form, saved_settings
from .stated_weights.edits import (
    WeightStatementKind,
    ranked_criteria,
    with_criterion_values,
    with_group_weights,
    with_judgement,
    with_judgements,
    with_order,
    with_stated_weights_in_use,
    with_weights,
)
from .stated_weights.pairwise import (
    MAX_INCONSISTENCY,
    SAATY_SCALE,
    PairwiseResult,
    inconsistency_advice,
    pairwise_weights,
    ratio_text,
    unlinked_criteria,
    with_larger_first,
)
from .stated_weights.swings import extents, group_points, swing_points, swings
from .table import BlankPolicy, Cell, CellColumn, MissingValue, Table, Value, ValueRange, column_of, mean_of
from .words import Word, with_meaning, words_of
