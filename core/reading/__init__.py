"""The one reader behind uploads, pasted text, the command line and the library.

bytes → cells (`source`, `formats`) → plan (`guessing`, `corrections`) → Decision (`stating`)
"""

from . import limits
from .candidates import arrivals_of, read_candidates
from .columns import SHIELDED
from .examples import catalogue, example
from .formats.decoding import ENCODINGS, label_of
from .judgements import judgements_in, read_judgements
from .marks import MARK_WORDS, mark_of
from .options import EVERY_COLUMN, MISSING, SEPARATORS, NamedFile, ReadError, ReadOptions, meanings_of
from .pasting import UNSTATED, is_block, restated, with_block, with_criteria_block
from .people import with_person_file
from .plan import MARKS, Role
from .proposals import offer_of, scale_as_typed
from .reader import read_decision, survey_of
from .saved_files import saved_decision
from .sheet import column_letters
from .source import Source, content_of, is_json
from .spreads import spread_of
from .stating.directions import stated_directions
from .typed import cell_as_typed, typed_cell, typed_number
from .upload import Upload
from .view import sheet_view
from .vocabulary import key
