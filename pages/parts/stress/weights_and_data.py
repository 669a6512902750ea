"""The tab on how the winner depends on the weights and on noise in the values."""

import streamlit as st

from core.stress import Verdict
from core.writing import WEIGHT_RANGE_SHARES, weight_ranges_table
from pages.charts import heat_maps
from pages.charts.weights import weight_ranges
from pages.parts import show


def weights_and_data_tab(verdict: Verdict) -> None:
    test = verdict.test
    ranges, title = test.weight_ranges, "How far each weight can move"
    show.heading(title, "One weight moves, and the others keep their proportions.")
    show.chart(weight_ranges(ranges), "weight-ranges", title)
    with st.expander("The ranges in figures, and who wins beyond them"):
        show.table(weight_ranges_table(test), percent=WEIGHT_RANGE_SHARES)
    title = "How often each alternative takes each rank"
    show.heading(title, test.noise_summary)
    show.chart(heat_maps.acceptability(test.acceptability), "acceptability", title)
