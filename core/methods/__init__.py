"""The ranking methods, one to a file. Each scores alternatives against reference rows."""

from .base import Scores, ScoringBasis, Totals
from .catalogue import METHODS
from .scorer import Scorer
from .todim import RECOMMENDED_VARIANT, VARIANTS, relative_weights, todim_parameters
