"""Labelled results, and what they mean in words."""

from .advice import advice_for, general_advice, relock_sentence
from .blend import blend_sweep
from .committee import sentences as committee_sentences
from .committee.agreement import Committee, everyone_ranks_all, has_people
from .committee.consistency import inconsistent_people_sentence, own_pairwise_results
from .committee.sentences import agreement_sentence, committee_summary, dependence_sentence, remarks, support_sentence
from .comparison import (
    Comparison,
    cautions_of,
    compare,
    file_result_of,
    notes_of,
    notices_of,
    out_of_range_text,
    same_ranks,
)
from .conclusions import (
    REVERSAL_LABELS,
    answer,
    comparison_sentences,
    conclusion,
    featured_ranking,
    guard_phrase,
    guard_sentences,
    lead_sentence,
    level_sentence,
    order_text,
    orders_sentence,
    scope_phrase,
    settings_sentence,
    weighting_sentence,
    winner_sentence,
)
from .context import ScoringContext
from .criteria import by_group, direction_mark, direction_text, is_computed, marks_key, value_texts
from .explanation import explain
from .file_result import Recipe, with_recipe
from .name_hints import negotiability
from .newcomer_ranks import ranks_as_newcomers_arrive
from .notices.comparison import MAX_LISTED, UNDER_HEADLINE
from .notices.directions import assumed_directions
from .notices.preferences import PREFERENCE_CODES, pairwise_result, paradox_warning
from .out_of_range import out_of_range
from .points import points_key
from .proposals import (
    DirectionProposal,
    accepted,
    as_ratings,
    direction_proposals,
    rating_scale,
    reading_caution,
    stated_scale,
)
from .ranking import Ranking, context_of, has_points, points_of, ranks_by_name, stated_criteria
from .sweeps import compare_settings, every_method, every_variant, ranks_by_level, spread_levels
from .uncertain import uncertain_cells, uncertain_weights
from .why.dominated import checked_count
from .why.head_to_head import (
    HeadToHead,
    criteria_of,
    gaps_to_chart,
    point_gaps,
    points_of_pair,
    ties_for_first,
    value_ranges,
    values_needed,
)
from .why.to_win import ValueToWin
from .working_tables import working_tables
