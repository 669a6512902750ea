"""The one reader behind uploads, pasted text, the command line and the library.

bytes → Sheet (`source`) → Layout (`layout`) → columns and their roles (`columns`) → Problem (`reader`)
"""

from .columns import SHIELDED
from .decoding import ENCODINGS, label_of
from .directions import stated_directions
from .examples import catalogue, example
from .layout import MARKS
from .options import MISSING, SEPARATORS, ReadError, ReadOptions
from .reader import arrivals_of, read_candidates, read_decision, survey_of
from .sheet import column_letters
from .source import content_of, is_json
from .typed import cell_as_typed, typed_cell, typed_number
from .upload import Upload
