"""The Risk tab: how often random newcomers cause a reversal under each guard and level."""

import streamlit as st

from core import StressTest
from core.stress import RISKS, Verdict
from core.writing import colours, risk_table, tables
from pages.charts import curves
from pages.charts.curves import Curve
from pages.parts import show
from pages.parts.stress.assumptions import bound_to_option


def risk_tab(verdict: Verdict) -> None:
    test = verdict.test
    show.text(test.all_clear or verdict.target)
    _target_controls()
    _charts(test)
    show.quiet(
        "With the order locked, and under the limit, both chances are zero. A higher level is not always safer: it "
        "also changes the ranking itself, and can bring two alternatives close together."
    )
    if len(test.risk.fragile_pairs):
        show.heading("The most fragile pairs", "How often each reversed.")
        headings = ["First", "Second", "With your settings", "With the plain method"]
        show.table(test.risk.fragile_pairs.set_axis(headings, axis=1), percent=headings[2:])
    with st.expander("The figures for every level"):
        show.table(tables.in_everyday_words(risk_table(test.risk)))


def _target_controls() -> None:
    """Draw the choice of a risk and its target."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "Keep the chance of", list(RISKS), format_func=RISKS.__getitem__, width=190, **bound_to_option("risk")
        )
        about = "A level meets the target if its whole 95% interval does."
        st.number_input("within (%)", 0, 100, width=150, help=about, **bound_to_option("target", percentage=True))


def _charts(test: StressTest) -> None:
    """Draw each risk against the level, with the risk under no guard as a flat line."""
    risk, options = test.risk, test.options
    # The first row is for no guard, and the first two columns name the guard and the level.
    plain, measures = risk.table.iloc[0], risk.table.columns[2:]
    table = risk.table.assign(**{f"plain_{name}": plain[name] for name in measures})
    for column, (name, words) in zip(st.columns(2), RISKS.items(), strict=True):
        with column, st.container(border=True):
            title = f"The chance of {words}{risk.scope if name == 'reversal' else ' among the originals'}"
            show.heading(title, f"In {risk.draws:,} draws, with 95% intervals.")
            lines = [Curve(name, "Expanded matrix"), Curve(f"plain_{name}", "Plain method", colours.QUIET, "dash")]
            target = options.target if name == options.risk else None
            show.chart(curves.against_level(table, lines, target), name, title)
