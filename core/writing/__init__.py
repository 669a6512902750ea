"""Results as files to hand on. `export` chooses among the formats, and `tables` is what they share."""

from . import colours, sheets, tables
from .committee import GAP, differences_table
from .csv_files import ENCODING, result_csv, table_csv
from .decimals import bar_labels, column_format, column_texts, tau_text
from .extras import extra_sections
from .formats import FORMATS, SAVED_FILE_NAME, ExportOptions, download_cards
from .json_files import comparison_form, to_json, unranked_json
from .preferences import preference_form, set_aside_table
from .section import Section
from .simulation import STARS, correlation_table, study_form
from .stress import checks_table, neighbours_table, newcomer_table, risk_table, spoiler_table, stress_form
from .tables import (
    cell_text,
    flat,
    guard_label,
    guard_labels,
    headed,
    numeric_columns,
    sensitivity_table,
    sides,
    slope_table,
)
from .uncertain import steadiness_sentence
from .why import dominated_sentence, means_sentence, to_win_sentence, why_form, why_section, why_table
