"""Charts and tables at the size of a projector. `classroom.css` makes them fill the screen."""

import streamlit as st
from plotly.graph_objects import Figure

from core import Comparison, Problem
from core.writing import with_index_column
from pages.charts import changes
from pages.charts.base import enlarged
from pages.parts import show
from pages.parts.changes.views import slopes_title

#: The sizes of text in a saved picture, from a whole slide and from beside the playground's controls.
LARGE, MEDIUM = 15, 14


def chart(figure: Figure, key: str, title: str, saved_as: str = "", *, size: int = LARGE) -> None:
    """Draw a titled chart. `saved_as` is the title of a saved picture, if that needs more words than the page."""
    with st.container(border=True, gap="xsmall"):
        show.heading(title)
        show.chart(enlarged(figure, size), key, saved_as or title)


def slopes(comparison: Comparison, key: str, *, size: int = LARGE) -> None:
    chart(changes.slopes(comparison), key, slopes_title(comparison), size=size)


def matrix(problem: Problem, *, newcomers: int = 0) -> None:
    """Draw the matrix, and highlight its last `newcomers` rows."""
    count = len(problem.alternatives)
    show.large_table(with_index_column(problem.to_frame()), highlight=range(count - newcomers, count))
