"""The paper's simulation study, on any grid, data model, method and guard."""

from . import live, paper
from .draws import DATA_MODELS
from .live import LiveRun
from .results import StudyResult, labels_of
from .run import partial_results
from .study import AXES, QUICK, Study, cell_count, command_line, guards_of, whole_numbers
from .work import estimated_seconds, seconds_left
