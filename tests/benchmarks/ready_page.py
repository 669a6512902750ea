"""The yardstick for a click: a page that draws the dashboard's charts from results that are ready."""

import streamlit as st

from core import Analysis, Problem, Settings, compare, example
from core.decision import with_random_candidates
from pages.charts import changes, rankings, weights, why
from tests.support import large_frame


@st.cache_resource
def ready(large):
    own = Analysis(Problem.from_frame(large_frame()), Settings(variant="monotone"))
    analysis = with_random_candidates(own, 1, seed=0) if large else example()
    comparisons = {level: compare(analysis.using(level=level)) for level in range(8, 25)}
    # Results work out their tables when first asked, which must be before the clock runs.
    for comparison in comparisons.values():
        _ = comparison.table, comparison.plain.table, comparison.before.criteria, comparison.before.why()
    return comparisons


comparison = ready(bool(st.query_params.get("large")))[st.number_input("Level", 8, 24)]
if st.query_params.get("page") == "before-after":
    figures = [changes.slopes(comparison.plain), changes.slopes(comparison)]
else:
    ranking = comparison.before
    figures = [rankings.scores(ranking), weights.weights(ranking), why.gaps(ranking.why())]
st.title(f"At level {comparison.before.settings.level}")
for place, (column, figure) in enumerate(zip([*st.columns(2), st], figures, strict=False)):
    column.plotly_chart(figure, key=str(place), config={"displayModeBar": False})
