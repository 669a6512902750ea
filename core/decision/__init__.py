"""What the user has stated, its edits, the step that prepares it for ranking, and its saved form."""

from .blanks import Block, GapError, Hole, filled, holes
from .committee import edits as committee_edits
from .committee.edits import pooled_weights, table_of, weighers, with_weights_pooled
from .committee.matrix_edits import shown_table, with_pooled_edit
from .committee.means import pooled
from .committee.per_person import Members
from .edits import blank_decision, finished, new_key, stating, unfinished_parts, with_arrivals, with_criteria
from .ideals import distances, ideal_text
from .merging import carried, merged
from .must_haves import requirement
from .origins import decision_of, input_notices, made_final, origin_of
from .own_values import Spreads, own_values, spreads_of, to_own, to_ranked
from .preparing import Origin, TooEarlyError, prepare
from .record import Criterion, Decision, Judgement, Person
from .saved import opened, saved_alike, saved_form, saved_settings
from .stated_weights.edits import (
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
from .stated_weights.pairwise import (
    MAX_INCONSISTENCY,
    SCALE,
    Pairwise,
    pairwise,
    ratio_text,
    revisiting,
    unlinked,
    upright,
)
from .stated_weights.swings import extents, group_points, swing_points, swings
from .table import BlankPolicy, Cell, Column, Figure, Gap, Spread, Table, column_of, mean_of
from .words import Word, with_meaning, words_of
