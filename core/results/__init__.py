"""Labelled results, and what they mean in words."""

from . import committee_words
from .blending import blend_sweep
from .committee import Committee, has_people
from .committee_words import agreement_sentence, brief, dependence_sentence, remarks, support_sentence
from .comparison import MAX_LISTED, Comparison, compare
from .conclusions import (
    KINDS,
    answer,
    cautions_of,
    comparison_sentences,
    conclusion,
    featured,
    guard_phrase,
    guard_sentences,
    lead_sentence,
    notes_of,
    order_text,
    orders_sentence,
    scope_phrase,
    settings_sentence,
    weighting_sentence,
    winner_sentence,
)
from .criteria import by_group, direction_mark, direction_text, is_computed, marks_key, value_texts
from .dominated import checked_count
from .head_to_head import HeadToHead, gaps_to_chart
from .preference_notices import OWN_CODES, judged_weights, paradox_ahead
from .ranking import Ranking, stated_criteria
from .stage import Stage
from .steps import steps_of
from .sweeps import compare_settings, every_method, every_variant, ranks_by_level, spread_levels
from .to_win import Need
from .trials import ranks_as_newcomers_arrive
from .uncertain import uncertain_cells
