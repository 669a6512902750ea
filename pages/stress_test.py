"""Can the winner be overturned, how, and what prevents it?"""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core import Analysis, Problem, Settings, SteadyrankError, StressOptions, StressTest, stress_test
from core.engine import Guard
from core.model import upper_first
from core.stress import RISKS, Progress
from core.writing import colours, risk_table, tables
from pages.charts import curves, heat_maps
from pages.charts.curves import Curve
from pages.charts.weights import weight_ranges
from pages.parts import frame, show, state
from pages.parts.cautions import show_each
from pages.parts.stress import findings

#: Work that takes longer than this many seconds shows its progress.
_PATIENCE = 0.7

comparison = frame.open_page()
analysis, session = comparison.analysis, state.session()
if not set(session.stress.pair or ()) <= set(analysis.problem.alternatives):
    session.stress = replace(session.stress, pair=None)
options = session.stress


def run(problem: Problem, settings: Settings, options: StressOptions) -> StressTest:
    return stress_test(Analysis(problem, settings), options)


def progress_in(place: Any) -> Progress:
    start = time.monotonic()

    def tell(task: str, done: float) -> None:
        if time.monotonic() - start > _PATIENCE:
            place.progress(done, task)

    return tell


def bound(name: str, *, percentage: bool = False) -> dict[str, Any]:
    def change(value: Any) -> None:
        session.stress = replace(session.stress, **{name: value / 100 if percentage else value})

    value = getattr(options, name)
    return state.bound(f"stress-{name}", round(100 * value) if percentage else value, change)


def assumptions(*, with_noise: bool = True) -> None:
    number: dict[str, Any] = {"width": 190}
    with st.expander("Assumptions", icon=":material/tune:"), st.container(horizontal=True):
        st.number_input(
            "Newcomers at once", 1, 100, help="How many arrive together in a draw.", **bound("newcomers"), **number
        )
        for name, label, most, about in (
            (
                "widen",
                "Widen the ranges (%)",
                1_000,
                "How far a newcomer may go beyond each end of a criterion's range.",
            ),
            ("weight_noise", "Doubt in the weights (%)", 100, "Each weight may be this much higher or lower."),
            (
                "value_noise",
                "Noise in the values (%)",
                100,
                "Each value may be off by this share of its criterion's range.",
            ),
        ):
            if with_noise or name == "widen":
                st.number_input(label, 0, most, step=5, help=about, **bound(name, percentage=True), **number)
        st.number_input(
            "Draws", 100, 10_000, step=500, help="More draws give narrower intervals.", **bound("draws"), **number
        )
        st.number_input("Seed", 0, 2**31, help="The same seed gives the same result.", **bound("seed"), **number)


def risk(test: StressTest) -> None:
    found = test.risk
    show.text(" ".join(filter(None, [test.all_clear, test.advice])))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox("Keep the chance of", list(RISKS), format_func=RISKS.__getitem__, width=190, **bound("risk"))
        about = "The advice is the lightest guard whose whole 95% interval meets this."
        st.number_input("within (%)", 0, 100, width=150, help=about, **bound("target", percentage=True))
        advice = Guard(found.recommended_guard, found.recommended_level)
        advised = {"guard": advice.name, "level": advice.level or analysis.settings.level}
        st.button(
            f"Use the advice: {advice.label.lower()}",
            disabled=advice == Guard.of(analysis.settings),
            on_click=state.guarded(lambda: state.update(state.analysis().using(**advised))),
        )
    plain = found.table.iloc[0]
    table = found.table.assign(**{f"plain_{name}": plain[name] for name in found.table.columns[2:]})
    for column, (name, words) in zip(st.columns(2), RISKS.items(), strict=True):
        with column, st.container(border=True):
            title = f"The chance of {words}{found.scope if name == 'reversal' else ' among the originals'}"
            show.heading(title, f"In {found.draws:,} draws, with 95% intervals.")
            lines = [Curve(name, "Expanded matrix"), Curve(f"plain_{name}", "No guard", colours.QUIET, "dash")]
            target = options.target if name == options.risk else None
            show.chart(curves.against_level(table, lines, target), name, title)
    show.quiet(
        "Under the limit and anchored guards both chances are zero. A higher level is not always safer: it also "
        "changes the ranking itself, and can bring two alternatives close together."
    )
    if len(found.fragile_pairs):
        show.heading("The most fragile pairs", "How often each reversed.")
        headings = ["First", "Second", "With your guard", "With no guard"]
        show.table(found.fragile_pairs.set_axis(headings, axis=1), percent=headings[2:])
    with st.expander("Every guard and level"):
        show.table(risk_table(found))


def weights_and_data(test: StressTest) -> None:
    ranges, title = test.weight_ranges, "How far each weight can move"
    show.heading(title, "One weight moves, and the others keep their proportions.")
    show.chart(weight_ranges(ranges), "weight-ranges", title)
    with st.expander("The ranges in figures, and who wins beyond them"):
        headings = ["Criterion", "Weight", "Holds from", "Holds to", "Winner below", "Winner above"]
        show.table(ranges.reset_index().set_axis(headings, axis=1), percent=headings[1:4])
    show.heading("TODIM's winner under each variant", "For each loss factor θ.")
    show.table(tables.flat(test.variants.rename(index=upper_first).T.rename_axis("loss factor")))
    title = "How often each alternative takes each rank"
    show.heading(title, test.noise_summary)
    show.chart(heat_maps.acceptability(test.acceptability), "acceptability", title)


def answer(test: StressTest) -> None:
    with st.container():
        bar = st.empty()
        with test.followed_by(progress_in(bar)):
            summary, headline = test.summary, test.headline
        with bar.container():
            show.lead(headline, context=f"Stress test · {frame.context()}")
        show_each(test.cautions)
        show.bullets(summary)
        show.quiet(*test.notices, "Your candidates and removals play no part here." if comparison.changed else "")


def view(tab: Callable[[StressTest], None], test: StressTest) -> None:
    bar = st.empty()
    with test.followed_by(progress_in(bar)):
        tab(test)
    bar.empty()


TABS = {
    "Proof": findings.proof,
    "Risk": risk,
    "Spoiler": findings.spoiler,
    "Standard checks": findings.checks,
    "Weights and data": weights_and_data,
}

try:
    result = state.cached(run, analysis.problem, analysis.settings, options)
    answer(result)
except SteadyrankError as error:
    # The assumptions stay within reach, since one of them may be the cause.
    show.lead("This stress test cannot be run.", str(error), context=f"Stress test · {frame.context()}")
    assumptions()
else:
    assumptions(with_noise=not result.has_uncertain_cells)
    frame.tabs("stress-view", {name: partial(view, tab, result) for name, tab in TABS.items()})
