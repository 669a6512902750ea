"""The ranking methods, one to a file. Each scores alternatives against reference rows."""

from .base import Basis, Scores, Totals
from .catalogue import METHODS
from .scorer import Scorer
from .todim import SOUND_START, SOUND_VARIANT, VARIANTS, parameters, relative
