"""The tabs of Ranking that show how the scores come about."""

import streamlit as st

from core import Ranking
from core.methods import METHODS
from core.results import weighting_sentence, working_tables
from core.writing import tables
from pages.parts import show

MAX_DOMINANCE = 60


def steps(ranking: Ranking) -> None:
    found = working_tables(ranking, MAX_DOMINANCE)
    title = st.segmented_control(
        "Step",
        list(found),
        default=next(iter(found)),
        required=True,
        label_visibility="collapsed",
        key=f"step-of-{'-'.join(found)}",
        persist_state="session",
    )
    criterion = None
    if title == "Dominance":
        criterion = st.selectbox("On one criterion", list(ranking.criteria.index), None, placeholder="All", width=320)
    if criterion:
        show.quiet("One criterion's part of it.")
        show.table(tables.flat(ranking.dominance(criterion, top=MAX_DOMINANCE)))
    else:
        show.quiet(found[title].about)
        show.table(tables.flat(found[title].build()))


def formula(ranking: Ranking) -> None:
    described = METHODS[ranking.settings.method].formula(ranking.settings)
    st.latex(described.latex)
    show.bullets([weighting_sentence(ranking), *described.steps])
    show.quiet(described.note)
