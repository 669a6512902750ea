"""What the user has stated, its edits, the step that prepares it for ranking, and its saved form."""

from .edits import blank_decision, finished, new_key, stating, unfinished_parts, with_arrivals, with_criteria
from .gaps import Block, Hole, filled, holes
from .merging import carried, merged
from .origins import decision_of, input_notices, made_final, origin_of
from .pooling import pooled
from .preparing import TooEarlyError, prepare
from .record import Criterion, Decision, Judgement, Person
from .saved import NewerFormatError, opened, saved_form
from .screening import requirement
from .table import BlankPolicy, Cell, Figure, Gap, Spread, Table, column_of, mean_of
from .values import Spreads, own_values, spreads_of, to_own, to_ranked
from .weighing import centroid_weights, pairwise
