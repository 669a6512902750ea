"""The yardstick for a click: a page that draws the dashboard's charts from results that are ready."""

import streamlit as st

from core import compare, example
from pages.charts import changes, gaps, rankings, weights


@st.cache_resource
def ready():
    return {level: compare(example().using(level=level)) for level in range(8, 41)}


comparison = ready()[st.number_input("Level", 8, 40)]
if st.query_params.get("page") == "before-after":
    figures = [changes.slopes(comparison.plain), changes.slopes(comparison)]
else:
    ranking = comparison.before
    figures = [rankings.scores(ranking), weights.weights(ranking), gaps.gaps(ranking.why())]
st.title(f"At level {comparison.before.settings.level}")
for place, (column, figure) in enumerate(zip([*st.columns(2), st], figures, strict=False)):
    column.plotly_chart(figure, key=str(place), config={"displayModeBar": False})
