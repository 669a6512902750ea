"""The paper's simulation study, on any grid, data model, method and guard."""

from . import live, paper
from .batch import reversing_replicates
from .draws import DATA_MODELS
from .live import LiveRun
from .results import LABELS, StudyResult
from .run import simulate
from .study import AXES, QUICK, Study, command_line, guards_of, whole_numbers
