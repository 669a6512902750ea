"""What the user has stated, its edits, the step that prepares it for ranking, and its saved form."""

from . import people
from .edits import blank_decision, finished, new_key, stating, unfinished_parts, with_arrivals, with_criteria
from .gaps import Block, GapError, Hole, filled, holes
from .ideals import distances, ideal_text
from .judging import MAX_INCONSISTENCY, SCALE, Pairwise, pairwise, ratio_text, revisiting, unlinked, upright
from .members import Members
from .merging import carried, merged
from .origins import decision_of, input_notices, made_final, origin_of
from .people import pooled_weights, table_of, weighers, with_weights_pooled
from .pooled_edits import shown_table, with_pooled_edit
from .pooling import pooled
from .preparing import Origin, TooEarlyError, prepare
from .record import Criterion, Decision, Judgement, Person
from .saved import opened, saved_alike, saved_form, saved_settings
from .screening import requirement
from .statements import (
    Way,
    counting,
    weighed_by,
    with_each,
    with_group_weights,
    with_judgement,
    with_judgements,
    with_numbers,
    with_order,
)
from .swings import extents, group_points, swing_points, swings
from .table import BlankPolicy, Cell, Column, Figure, Gap, Spread, Table, column_of, mean_of
from .values import Spreads, own_values, spreads_of, to_own, to_ranked
from .words import Word, with_meaning, words_of
