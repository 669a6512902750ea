"""The Risk tab: how often random newcomers cause a reversal under each guard and level."""

import streamlit as st

from core import StressTest
from core.engine import Guard
from core.stress import RISKS
from core.writing import colours, risk_table
from pages.charts import curves
from pages.charts.curves import Curve
from pages.parts import show, state
from pages.parts.stress.assumptions import bound_to_option


def risk_tab(test: StressTest) -> None:
    show.text(" ".join(filter(None, [test.all_clear, test.advice])))
    _target_controls(test)
    _charts(test)
    show.quiet(
        "Under the limit and anchored guards both chances are zero. A higher level is not always safer: it also "
        "changes the ranking itself, and can bring two alternatives close together."
    )
    if len(test.risk.fragile_pairs):
        show.heading("The most fragile pairs", "How often each reversed.")
        headings = ["First", "Second", "With your guard", "With no guard"]
        show.table(test.risk.fragile_pairs.set_axis(headings, axis=1), percent=headings[2:])
    with st.expander("Every guard and level"):
        show.table(risk_table(test.risk))


def _target_controls(test: StressTest) -> None:
    """Draw the choice of a risk and its target, and the button that applies the guard advised for them."""
    settings = state.analysis().settings
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "Keep the chance of", list(RISKS), format_func=RISKS.__getitem__, width=190, **bound_to_option("risk")
        )
        about = "The advice is the lightest guard whose whole 95% interval meets this."
        st.number_input("within (%)", 0, 100, width=150, help=about, **bound_to_option("target", percentage=True))
        advice = Guard(test.risk.recommended_guard, test.risk.recommended_level)
        advised = {"guard": advice.name, "level": advice.level or settings.level}
        st.button(
            f"Use the advice: {advice.label.lower()}",
            disabled=advice == Guard.of(settings),
            on_click=state.guarded(lambda: state.update(state.analysis().using(**advised))),
        )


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
            lines = [Curve(name, "Expanded matrix"), Curve(f"plain_{name}", "No guard", colours.QUIET, "dash")]
            target = options.target if name == options.risk else None
            show.chart(curves.against_level(table, lines, target), name, title)
