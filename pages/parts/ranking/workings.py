"""The tabs of Ranking that show how the scores come about."""

import streamlit as st

from core import Ranking
from core.methods import METHODS
from core.results import weighting_sentence, working_tables
from core.writing import with_index_column
from pages.parts import show

#: The dominance table has a cell for each pair, so it covers only this many of the leading alternatives.
_MAX_DOMINANCE_ROWS = 60


def steps(ranking: Ranking) -> None:
    """Draw a choice of the method's intermediate tables, and the chosen one."""
    steps_by_title = working_tables(ranking, _MAX_DOMINANCE_ROWS)
    title = st.segmented_control(
        "Step",
        list(steps_by_title),
        default=next(iter(steps_by_title)),
        required=True,
        label_visibility="collapsed",
        key=f"step-of-{'-'.join(steps_by_title)}",
        persist_state="session",
    )
    criterion = None
    if title == "Dominance":
        criterion = st.selectbox("On one criterion", list(ranking.criteria.index), None, placeholder="All", width=320)
    if criterion:
        show.quiet("One criterion's part of it.")
        show.table(with_index_column(ranking.dominance(criterion, top=_MAX_DOMINANCE_ROWS)))
    else:
        show.quiet(steps_by_title[title].about)
        show.table(with_index_column(steps_by_title[title].build()))


def formula(ranking: Ranking) -> None:
    """Draw the method's formula, with its steps in words."""
    described = METHODS[ranking.settings.method].formula(ranking.settings)
    st.latex(described.latex)
    show.bullets([weighting_sentence(ranking), *described.steps])
    show.quiet(described.note)
