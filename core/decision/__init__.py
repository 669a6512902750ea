"""What the user has stated, its edits, the step that prepares it for ranking, and the saved format."""

from .edits import blank_decision, finished, new_key, stating, unfinished_parts, with_arrivals, with_criteria
from .gaps import Block, Hole, filled, holes
from .merging import merged
from .origins import decision_of, input_notices, made_final, origin_of
from .preparing import TooEarlyError, prepare
from .record import Criterion, Decision
from .saved import opened, saved_form
from .table import BlankPolicy, Cell, Gap, Table, column_of
