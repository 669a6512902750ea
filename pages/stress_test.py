"""Can the winner be overturned, how, and what prevents it?"""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from core import Analysis, Problem, Settings, StressOptions, StressTest, explain, stress_test
from core.engine import Guard
from core.model import capital, percent, switched_on, with_candidates
from core.stress import RISKS, Check, Spoiler
from core.writing import colours, risk_table, spoiler_table, tables
from pages.charts import curves, grids
from pages.charts.curves import Curve
from pages.parts import candidates, frame, show, state

comparison = frame.open_page()
analysis, session = comparison.analysis, state.session()
if not set(session.stress.pair or ()) <= set(analysis.problem.alternatives):
    session.stress = replace(session.stress, pair=None)
options = session.stress


@dataclass
class _Aim:
    """The names picked for the spoiler to overturn, even while there is only one."""

    picked: list[str] = field(default_factory=list)


def run(problem: Problem, settings: Settings, options: StressOptions) -> StressTest:
    return stress_test(Analysis(problem, settings), options)


test = state.cached(run, analysis.problem, analysis.settings, options)


def bound(name: str, *, percentage: bool = False) -> dict[str, Any]:
    def change(value: Any) -> None:
        session.stress = replace(session.stress, **{name: value / 100 if percentage else value})

    value = getattr(options, name)
    return state.bound(f"stress-{name}", round(100 * value) if percentage else value, change)


def assumptions() -> None:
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
            st.number_input(label, 0, most, step=5, help=about, **bound(name, percentage=True), **number)
        st.number_input(
            "Draws", 100, 10_000, step=500, help="More draws give narrower intervals.", **bound("draws"), **number
        )
        st.number_input("Seed", 0, 2**31, help="The same seed gives the same result.", **bound("seed"), **number)


def risk() -> None:
    found = test.risk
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
            show.heading(
                f"The chance of {words}{found.scope if name == 'reversal' else ''}",
                f"In {found.draws:,} draws, with 95% intervals.",
            )
            lines = [Curve(name, "Expanded matrix"), Curve(f"plain_{name}", "No guard", colours.QUIET, "dash")]
            show.chart(curves.against_level(table, lines, options.target if name == options.risk else None), name)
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


def add_spoiler(found: Spoiler) -> None:
    """The spoiler works alone, so the user's other changes are put aside."""
    now = state.analysis()
    state.update(with_candidates(replace(switched_on(now, ()), removed=()), found.frame), "adding the spoiler")
    aside = " So that the spoiler acts alone, your other changes are switched off."
    explain_on_next_page((found.first, found.second), aside if now.added or now.removed else "")


def explain_on_next_page(pair: tuple[str, str] | None, aside: str = "") -> None:
    session.pair = pair = pair or next((flip[:2] for flip in state.comparison().reversals), None)
    if pair:
        state.tell(f"{explain(state.analysis(), *pair).summary} See “Why did it flip?” at the foot of the page.{aside}")
    state.preset("changes-view", "Why did it flip?")
    st.switch_page("before_after.py")


def spoiler() -> None:
    def aim(pair: list[str]) -> None:
        state.part(_Aim).picked = pair
        session.stress = replace(options, pair=(pair[0], pair[1]) if len(pair) == 2 else None)

    names = candidates.best_names(comparison)
    chosen = list(options.pair or [name for name in state.part(_Aim).picked[:1] if name in names])
    st.multiselect(
        "Pair to overturn",
        list(dict.fromkeys([*names, *chosen])),
        max_selections=2,
        placeholder="The winner and any rival",
        help="A spoiler is one newcomer, within the ranges, that overturns the pair without itself coming first.",
        **state.bound("stress-pair", chosen, aim),
    )
    show.note(test.spoiler_summary)
    if found := test.spoiler:
        if st.button("Add it as a candidate, and see why", type="primary"):
            add_spoiler(found)
        show.table(spoiler_table(found))
    elif analysis.settings.guard == "expanded":
        show.quiet("Widen the ranges under Assumptions, or choose no guard, to search where spoilers are more common.")


def check_row(check: Check) -> None:
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        if check.passed:
            st.badge("Passes", icon=":material/check:", color="green", width=90)
        else:
            st.badge("Fails", icon=":material/swap_vert:", color="orange", width=90)
        with st.container(key=f"verdict-{check.name}"):
            show.heading(check.label, check.detail)
        if check.example and st.button("Show me", key=f"check-{check.name}"):
            state.visit(replace(check.example, title=f"Counter-example to “{check.label}”"))
            explain_on_next_page(None)


def checks() -> None:
    for check in test.checks:
        check_row(check)
    show.quiet("The last three are the tests of Wang and Triantaphyllou.")


def weights_and_data() -> None:
    ranges = test.weight_ranges
    show.heading("How far each weight can move", "One weight moves, and the others keep their proportions.")
    show.chart(grids.weight_ranges(ranges), "weight-ranges")
    with st.expander("The ranges in figures, and who wins beyond them"):
        headings = ["Criterion", "Weight", "Holds from", "Holds to", "Winner below", "Winner above"]
        show.table(ranges.reset_index().set_axis(headings, axis=1), percent=headings[1:4])
    show.heading("TODIM's winner under each variant", "For each loss factor θ.")
    show.table(tables.flat(test.variants.rename(index=capital).T.rename_axis("loss factor")))
    show.heading(
        "How often each alternative takes each rank",
        f"Weights vary by up to {percent(options.weight_noise)}, and values by up to "
        f"{percent(options.value_noise)} of their range.",
    )
    show.chart(grids.acceptability(test.acceptability), "acceptability")


with st.container():
    with st.spinner("Testing the ranking"):
        verdict = test.verdict
    show.lead(test.headline, context=f"Stress test · {frame.context()}")
    show.bullets(verdict)
    show.quiet(*test.notices, "Your candidates and removals play no part here." if comparison.changed else "")
assumptions()
frame.tabs(
    "stress-view", {"Risk": risk, "Spoiler": spoiler, "Standard checks": checks, "Weights and data": weights_and_data}
)
