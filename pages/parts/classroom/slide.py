"""Charts at the size of a projector. `classroom.css` makes them fill the screen."""

import streamlit as st
from plotly.graph_objects import Figure

from core import Comparison
from core.model import counted
from core.writing import guard_label
from pages.charts import changes
from pages.charts.base import enlarged
from pages.parts import show

#: The sizes of text in a saved picture, from a whole slide and from beside the playground's controls.
LARGE, MEDIUM = 15, 14


def chart(figure: Figure, key: str, title: str, saved_as: str = "", *, size: int = LARGE) -> None:
    """`saved_as` is the title of a saved picture, if it needs more words than the page does."""
    with st.container(border=True, gap="xsmall"):
        show.heading(title)
        show.chart(enlarged(figure, size), key, saved_as or title)


def slopes(comparison: Comparison, key: str, *, size: int = LARGE) -> None:
    pairs = counted(comparison.reversal_count, "reversed pair") if comparison.reversal_count else "no reversal"
    chart(changes.slopes(comparison), key, f"{guard_label(comparison)}: {pairs}", size=size)
