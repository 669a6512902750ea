"""Stress tests of one decision: can its winner be overturned, and what would prevent that?"""

from .advice import LevelAdvice, level_advice
from .arrivals import with_newcomer
from .checks import Check
from .options import RISKS, StressOptions
from .probe import MAX_WATCHED, Probe, Progress
from .proof import Finding, Proof, prove
from .proof_words import neighbours_scope, other_winners, reversal_words, rounded_down, within
from .result import StressTest, stress_test
from .risk import Risk
from .spoiler import Spoiler
from .uncertain import batch_sizes, first_place_share
