"""Results as files and tables. `formats.py` lists the file formats, and `tables.py` holds the tables they share."""

from . import colours, tables
from .committee import SHARE_OF_RANGE, comments_table, consistency_table, differences_table
from .csv_files import ENCODING, result_csv, table_csv
from .decimals import column_format, column_texts, gap_places, gap_text, gap_texts, points_texts, tau_text
from .display import (
    cell_text,
    numeric_columns,
    with_even_decimals,
    with_index_column,
    with_percentages,
    with_readable_headings,
)
from .extras import extra_sections
from .formats import FORMATS, SAVED_FILE_NAME, ExportOptions, download_cards
from .json_files import comparison_document, to_json, unranked_json
from .preferences import preference_document, set_aside_table
from .report import report_preview
from .score_form import FORM_FILE_NAME, score_form
from .section import Section
from .simulation import STARS, correlation_table, study_document
from .stress import (
    WEIGHT_RANGE_SHARES,
    checks_table,
    neighbours_table,
    newcomer_table,
    risk_table,
    spoiler_table,
    stress_document,
    weight_ranges_table,
)
from .tables import guard_labels, plain_and_guarded, sensitivity_table, slope_table
from .uncertain import stays_first_sentence
from .why import (
    dominated_sentence,
    margin_sentence,
    means_sentence,
    to_win_sentence,
    why_document,
    why_section,
    why_table,
)
