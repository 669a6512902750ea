"""Stress tests of one decision: can its winner be overturned, and what would prevent that?"""

from .checks import Check
from .newcomers import with_newcomer
from .options import REALISTIC_WIDENING, RISKS, StressOptions
from .proof.finding import Finding
from .proof.result import Proof, prove
from .proof.sentences import lower_bound_text, neighbours_scope, other_winners_sentence, ranges_phrase, reversal_words
from .result import StressTest, stress_test
from .risk import Risk
from .sentences import WIDENING_LIMITS, widening_phrase
from .spoiler import Spoiler
from .uncertain import batch_sizes, first_place_share, uncertain_things
from .verdict import QUESTION, Verdict, VerdictLine, scale_of_offers
from .what_if import MAX_WATCHED, Progress, WhatIfRunner
