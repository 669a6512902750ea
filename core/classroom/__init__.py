"""What the classroom shows: the lesson, the reversal map and the worked formulas."""

from .lesson import CLASSICS, STEPS, STORY, VIEWS, Lesson
from .reversal_map import PAIR, STEADY, WINNER, ReversalMap, reversal_map
from .worked import worked_steps
