"""Stress tests of one decision: can its winner be overturned, and what would prevent that?"""

from .checks import Check
from .newcomers import with_newcomer
from .options import RISKS, StressOptions
from .proof.advice import LevelAdvice, level_advice
from .proof.result import Finding, Proof, prove
from .proof.sentences import neighbours_scope, other_winners, reversal_words, rounded_down, within
from .result import StressTest, stress_test
from .risk import Risk
from .spoiler import Spoiler
from .uncertain import batch_sizes, first_place_share
from .what_if import MAX_WATCHED, Progress, WhatIfRunner
