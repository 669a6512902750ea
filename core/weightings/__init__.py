"""The ways to weigh criteria, one to a file."""

from .base import EntropyFormula, WeightingInputs
from .catalogue import WEIGHTINGS
from .entropy import diversity, entropies
from .given import blend_parts
