"""The one reader behind uploads, pasted text, the command line and the library.

bytes → cells (`formats`, `cells`) → readings (`search`, `choosing`) → plan (`layout`) → Decision (`stating`)
"""

from .candidates import arrivals_of, read_candidates
from .cells.ranges import parse_range
from .committee import score_form as form_labels
from .committee.person_files import with_person_files
from .examples import catalogue, example
from .formats.decoding import ENCODINGS, label_of
from .formats.source import Source, content_of, is_json
from .layout.columns import ESCAPED_NAME
from .layout.marks import MARK_WORDS, mark_of
from .layout.plan import EXPORT_LABELS, Role
from .layout.scale_offers import offer_of, scale_as_typed
from .layout.view import sheet_view
from .limits import check_decision
from .options import EVERY_COLUMN, MISSING, SEPARATORS, NamedFile, ReadError, ReadOptions, meanings_of
from .pairwise import judgements_in, with_judgement_files
from .reader import read_decision, read_for_scoring
from .saved_files import saved_decision
from .stating.directions import stated_directions
from .survey import Survey, survey_of
from .typed.cells import cell_as_typed, typed_cell, typed_meaning, typed_number
from .typed.edits import (
    DIRECTION_ROW,
    HEAD_ROWS,
    LOWER_ROW,
    NAME_COLUMN,
    NAME_ROW,
    SWITCH_COLUMN,
    SWITCH_TEXTS,
    UPPER_ROW,
    WEIGHT_ROW,
    GridEdit,
    Paste,
    criteria_with_edit,
    table_with_edit,
    typed_name,
)
from .typed.marks import cell_marks
from .typed.pasting import is_candidates_table, matrix_paste
from .upload import Upload
from .vocabulary import label_key
