"""The ranking of the originals, and every step behind it."""

import pandas as pd
import streamlit as st

from core import Analysis, Comparison
from core.methods import METHODS
from core.model import named
from core.results import compare_settings, every_method, ranks_by_level, steps_of, weighting_sentence, winner_sentence
from core.writing import tables
from pages.charts import rankings as charts
from pages.charts.base import TOP, height_for
from pages.charts.weights import weights
from pages.parts import changes, frame, show, state
from pages.parts.extras import extra_tabs, show_extra_lines

MAX_DOMINANCE = 60

comparison = frame.open_page()
analysis, ranking = comparison.analysis, comparison.before


def top_of(count: int) -> str:
    return f" The top {TOP} of {count:,}." if count > TOP else ""


def overview() -> None:
    count, criteria = analysis.problem.values.shape
    height = height_for(min(max(count, criteria), TOP), 40)
    left, right = st.columns(2)
    with left, st.container(border=True):
        show.heading("Scores", f"Higher is better.{top_of(count)}")
        show.chart(charts.scores(ranking, height=height), "scores")
    with right, st.container(border=True):
        show.heading(
            "Weight and influence", f"Influence is a criterion's share in setting the scores apart.{top_of(criteria)}"
        )
        show.chart(weights(ranking, height), "weights")


def paradox(warning: str) -> None:
    left, right = st.columns([4, 1], vertical_alignment="center")
    with left:
        show.note(warning, kind="warning")
    with right:
        switch = state.guarded(lambda: state.update(analysis.using(variant="monotone", exponent=None, theta=None)))
        st.button("Switch to monotone", on_click=switch)


def table() -> None:
    show.table(tables.ranking_table(ranking))
    show.download_table("Ranking as CSV", "ranking.csv", ranking.table.reset_index, state.session().decimal_comma)


def by_level() -> None:
    show.quiet(
        "Each alternative's rank as the expanded matrix gets more virtual rows. Flat lines mean a steady ranking."
    )
    show.chart(charts.bumps(state.cached(ranks_by_level, analysis), ranking.order), "levels")


def under_every_method(analysis: Analysis) -> tuple[dict[str, Comparison], list[str]]:
    return compare_settings(analysis, every_method(analysis.settings))


def by_method() -> None:
    comparisons, refusals = state.cached(under_every_method, analysis)
    winners = dict.fromkeys(name for other in comparisons.values() for name in other.before.winners)
    verdict = "Every method puts {} first." if len(winners) == 1 else "The methods disagree: {} each come first."
    show.text(f"{verdict.format(named(winners))} All use your guard and your choice of weights.")
    ranks = pd.DataFrame({label: other.before.table["rank"] for label, other in comparisons.items()})
    show.chart(charts.bumps(ranks, ranking.order), "methods")
    if comparison.changed:
        show.heading("What your candidates and removals do under each")
        changes.sensitivity(comparisons, "Method")
    show.quiet(*refusals)


def steps() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        titles = list(steps_of(ranking, MAX_DOMINANCE))
        title = st.segmented_control(
            "Step",
            titles,
            default=titles[0],
            required=True,
            label_visibility="collapsed",
            key=f"step-of-{'-'.join(titles)}",
            persist_state="session",
        )
        after = comparison.changed and st.toggle(
            "After the changes",
            help="With candidates added and removals made.",
            key="step-after",
            persist_state="session",
        )
    shown = comparison.after if after else ranking
    about, build = steps_of(shown, MAX_DOMINANCE)[title]
    if title == "Dominance":
        criterion = st.selectbox("On one criterion", analysis.problem.criteria, None, placeholder="All", width=320)
        if criterion:
            about, build = (
                "One criterion's part of it.",
                lambda: shown.dominance(criterion, top=MAX_DOMINANCE),
            )
    show.quiet(about)
    show.table(tables.flat(build()))


def formula() -> None:
    described = METHODS[analysis.settings.method].formula(analysis.settings)
    st.latex(described.latex)
    show.bullets([weighting_sentence(ranking), *described.steps])
    show.quiet(described.note)


show.lead(winner_sentence(ranking), context=frame.context())
with st.container():
    show_extra_lines(comparison)
overview()
with st.container():
    if ranking.paradox:
        paradox(ranking.paradox)
    show.notices([notice for notice in (*analysis.notices, *ranking.notices) if notice != ranking.paradox])
frame.tabs(
    "ranking-view",
    {"Table": table}
    | extra_tabs(comparison)
    | {"Rank by level": by_level, "Every method": by_method, "Step by step": steps, "Formula": formula},
)
st.page_link("before_after.py", label="See what a newcomer does to it", icon=":material/arrow_forward:")
