"""The yardstick for a click: a page that draws the dashboard's charts from results that are ready."""

import streamlit as st

from core import compare, example
from pages.charts import changes, rankings


@st.cache_resource
def ready():
    return {level: compare(example().using(level=level)) for level in range(8, 41)}


comparison = ready()[st.number_input("Level", 8, 40)]
if st.query_params.get("page") == "before-after":
    figures = [changes.slopes(comparison.plain), changes.slopes(comparison)]
else:
    figures = [rankings.scores(comparison.before), rankings.weights(comparison.before)]
st.title(f"At level {comparison.before.settings.level}")
for place, (column, figure) in enumerate(zip(st.columns(2), figures, strict=True)):
    column.plotly_chart(figure, key=str(place), config={"displayModeBar": False})
