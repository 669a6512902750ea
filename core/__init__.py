"""Steadyrank: rank alternatives, and show, measure and prevent rank reversal.

The names here are the whole public interface. The modules beneath them may change in any release.
"""

from .decision.analysis import Analysis
from .decision.candidates import Candidate
from .decision.problem import Problem
from .model.errors import SteadyrankError
from .model.settings import Settings
from .reading.candidates import CandidateReading, read_candidates
from .reading.examples import example
from .reading.options import ReadError, ReadOptions
from .reading.reader import Reading, read_matrix
from .reading.saved_files import load_analysis
from .results.committee.agreement import Committee, compare_people
from .results.comparison import Comparison, Reversal, compare
from .results.explanation import Explanation, explain
from .results.preferences import Preferences, preferences_of, with_preferences
from .results.ranking import Ranking, rank
from .results.sweeps import compare_levels
from .simulation.results import StudyResult
from .simulation.run import simulate
from .simulation.study import Study
from .stress.options import StressOptions
from .stress.result import StressTest, stress_test
from .writing.export import export

__all__ = [
    "Analysis",
    "Candidate",
    "CandidateReading",
    "Committee",
    "Comparison",
    "Explanation",
    "Preferences",
    "Problem",
    "Ranking",
    "ReadError",
    "ReadOptions",
    "Reading",
    "Reversal",
    "Settings",
    "SteadyrankError",
    "StressOptions",
    "StressTest",
    "Study",
    "StudyResult",
    "compare",
    "compare_levels",
    "compare_people",
    "example",
    "explain",
    "export",
    "load_analysis",
    "preferences_of",
    "rank",
    "read_candidates",
    "read_matrix",
    "simulate",
    "stress_test",
    "with_preferences",
]
