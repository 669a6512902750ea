"""The tab on how the winner depends on the weights, the variant and noise in the values."""

import streamlit as st

from core import StressTest
from core.model import upper_first
from core.writing import with_index_column
from pages.charts import heat_maps
from pages.charts.weights import weight_ranges
from pages.parts import show


def weights_and_data_tab(test: StressTest) -> None:
    ranges, title = test.weight_ranges, "How far each weight can move"
    show.heading(title, "One weight moves, and the others keep their proportions.")
    show.chart(weight_ranges(ranges), "weight-ranges", title)
    with st.expander("The ranges in figures, and who wins beyond them"):
        headings = ["Criterion", "Weight", "Holds from", "Holds to", "Winner below", "Winner above"]
        show.table(ranges.reset_index().set_axis(headings, axis=1), percent=headings[1:4])
    show.heading("TODIM's winner under each variant", "For each loss factor θ.")
    show.table(with_index_column(test.variants.rename(index=upper_first).T.rename_axis("loss factor")))
    title = "How often each alternative takes each rank"
    show.heading(title, test.noise_summary)
    show.chart(heat_maps.acceptability(test.acceptability), "acceptability", title)
