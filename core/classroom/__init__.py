"""What the classroom shows: the lesson, the story's ending, the reversal map, the worked formulas and the exercises."""

from .ending import (
    Challenge,
    Proved,
    challenge,
    challenge_sentences,
    late_offer,
    late_offer_sentences,
    lessons_learnt,
    lock_sentences,
    proof_sentences,
    proved,
)
from .exercise import MAX_NUMBER
from .lesson import CLASSICS, STEPS, STORIES, VIEWS, Lesson
from .reversal_map import PAIR, STEADY, WINNER, ReversalMap, reversal_map
from .sharing import link_warning
from .tasks import TASKS, Assignment
from .worked import worked_steps
from .worksheet import Box, Part, Table, worksheet
