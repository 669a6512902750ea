"""The Download page: the report with a preview, the workbook and the ranking, and further files behind a fold."""

import streamlit as st

from pages.parts import frame, show
from pages.parts.cautions import show_cautions
from pages.parts.download import files, report
from pages.parts.unfinished import are_results_outdated

comparison = frame.open_page()
if are_results_outdated():
    show.lead(
        "The results can be downloaded once the matrix is mended.",
        "Until then, you can save all that you have entered.",
        context=frame.context(),
    )
    files.saved_analysis_button()
else:
    show.lead("Hand the results on.", context=frame.context())
    show_cautions(comparison)
    files.main_buttons(comparison)
    files.more_files(comparison)
    fields, preview = st.columns([1, 2])
    with fields:
        report.report_fields(comparison)
    with preview:
        report.preview(comparison)
