"""Steadyrank: rank alternatives, and show, measure and prevent rank reversal.

The names here are the whole public interface. The modules beneath them may change in any release.
"""

from .analysis import Analysis, Candidate
from .comparison import Comparison, Reversal, compare
from .errors import SteadyrankError
from .examples import example
from .explanation import Explanation, explain
from .problem import Problem
from .ranking import Ranking, rank
from .reading.options import ReadError, ReadOptions
from .reading.reader import CandidateReading, Reading, read_candidates, read_matrix
from .saved import load_analysis
from .settings import Settings
from .simulation.results import StudyResult
from .simulation.run import simulate
from .simulation.study import Study
from .stress.options import StressOptions
from .stress.result import StressTest, stress_test
from .sweeps import compare_levels
from .writing.export import export

__all__ = [
    "Analysis",
    "Candidate",
    "CandidateReading",
    "Comparison",
    "Explanation",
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
    "example",
    "explain",
    "export",
    "load_analysis",
    "rank",
    "read_candidates",
    "read_matrix",
    "simulate",
    "stress_test",
]
