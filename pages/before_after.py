"""The Before and after page: what adding and removing alternatives does, with and without the guard."""

import streamlit as st

from core.results import comparison_sentences, lead_sentence, notes_of, out_of_range_text
from core.writing import tables
from pages.parts import frame, show
from pages.parts.answer_row import answer_row
from pages.parts.cautions import beside_csv, show_cautions
from pages.parts.changes import candidates, views
from pages.parts.changes.tabs import show_tabs
from pages.parts.stress.verdict import show_advice
from pages.parts.unfinished import download_results

comparison = frame.open_page(editing=True)
analysis = comparison.analysis


answer, *rest = comparison_sentences(comparison, own_first=True)
if comparison.changed:
    answer_row(comparison, answer, " ".join([lead_sentence(comparison), *rest]), context=analysis.title)
else:
    with st.container():
        show.lead("Add a late offer or remove an original, to see whether any pair reverses.", context=analysis.title)
show_cautions(comparison)
# The container is always there, so that the grid below keeps its place while someone types into it.
with st.container(gap="small"):
    if outside := out_of_range_text(comparison):
        show.text(outside)
    if comparison.reversal_count:
        show_advice(comparison)
candidates.switches(comparison)
candidates.panel(comparison)
if comparison.changed:
    views.side_by_side(comparison)
    show_tabs(comparison)
    download_results("Comparison as CSV", "comparison.csv", lambda: tables.comparison_table(comparison))
    beside_csv(comparison)
    show.notices(notes_of(comparison, of_changes=True, without=["many-pairs", "out-of-range"]))
