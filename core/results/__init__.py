"""Labelled results, and what they mean in words."""

from .comparison import MAX_LISTED, Comparison, compare
from .conclusions import (
    KINDS,
    cautions_of,
    comparison_sentences,
    conclusion,
    guard_phrase,
    guard_sentences,
    lead_sentence,
    order_text,
    orders_sentence,
    settings_sentence,
    weighting_sentence,
    winner_sentence,
)
from .ranking import Ranking
from .stage import Stage
from .steps import steps_of
from .sweeps import compare_settings, every_method, every_variant, ranks_by_level, spread_levels
from .trials import ranks_as_newcomers_arrive
