"""What the classroom shows: the lesson, the story's ending, the reversal map and the worked formulas."""

from .ending import Challenge, Proved, challenge, challenge_sentences, lessons_learnt, proof_sentences, proved
from .lesson import CLASSICS, STEPS, STORIES, VIEWS, Lesson
from .reversal_map import PAIR, STEADY, WINNER, ReversalMap, reversal_map
from .sharing import link_warning
from .worked import worked_steps
