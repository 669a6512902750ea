"""What the user has stated (`Decision`), its edits and its saved form, and the `Analysis` that is prepared from it.

The central files build on each other in this order: table, record, origin, problem, preparing, analysis.
"""

from .analysis import Analysis, check_analysis, decision_of, input_notices, prepare
from .blanks import MissingCell, MissingValueError, fill_blanks, missing_cells
from .candidates import Candidate
from .changes import made_final, switched_on, unchanged, with_candidate, with_clone
from .committee import edits as committee_edits
from .committee.edits import table_of, with_committee_weights
from .committee.facts import (
    as_facts,
    score_ranges,
    with_matrix_as_person,
    with_score_ranges,
    with_scored_criteria,
    without_matrix_values,
)
from .committee.judgements import judgements_in_force, pools_judgements, with_judgements_by_name
from .committee.matches import UnmatchedName, nearest_name, unmatched_key, unmatched_names, with_match
from .committee.matrix_edits import mean_table, with_mean_table_edit
from .committee.means import scores_unevenly, with_committee_means
from .committee.per_person import PersonViews
from .committee.weights import committee_weights, people_with_weights, uses_peoples_weights
from .differences import difference_sentence
from .edits import (
    blank_decision,
    is_typed_key,
    new_key,
    with_candidates_from_file,
    with_criteria,
    with_criterion_fields,
)
from .file_result import matrix_checksum, with_file_result
from .final_field import final_field
from .ideals import distance_decimals, distances, ideal_text
from .mean_distances import hidden_distances
from .merging import carry_to_other_sheet, is_same_table, keep_edits
from .must_haves import must_have_text
from .newcomers import (
    NewcomerRanges,
    newcomer_ranges,
    own_range,
    ranges_of,
    widening_is_cut_short,
    with_random_candidates,
)
from .number_table import NumberTable
from .origin import Origin
from .own_values import own_values, to_own, value_ranges_of
from .pending import unfinished_parts, with_completed_parts
from .preparing import TooEarlyError
from .problem import Problem, cost_mask, origin_of, stated_bounds
from .record import Criterion, Decision, FileResult, Judgement, Person, WeightStatementKind
from .saved.document import differ_only_in_saved_settings, open_saved, saved_document, saved_settings
from .stated_weights.edits import (
    ranked_criteria,
    with_criterion_values,
    with_group_weights,
    with_judgement,
    with_judgements,
    with_order,
    with_weights,
)
from .stated_weights.in_use import with_stated_weights_in_use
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
from .table import (
    BlankPolicy,
    Cell,
    CellColumn,
    CellKey,
    MissingValue,
    Table,
    Value,
    ValueRange,
    ValueRanges,
    column_of,
    mean_of,
)
from .words import Word, with_meaning, words_of
