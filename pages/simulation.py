"""The paper's simulation study, live."""

import streamlit as st

from core import SteadyrankError, Study, StudyResult
from core.engine import GUARDS
from core.methods import METHODS
from core.model import counted, duration
from core.simulation import DATA_MODELS, LABELS, QUICK, guards_of, live, paper
from core.writing import STARS, colours, correlation_table, tables
from pages.charts import curves, heat_maps
from pages.charts.curves import Curve
from pages.parts import frame, show, state
from pages.parts.simulation import form

HEADLINES = {
    "reversal_plain": "Reversal, no guard",
    "reversal_guarded": "Reversal, guarded",
    "gap": "Gap",
    "winner_change_guarded": "Winner changes",
    "consistency": "Consistency",
    "reversed_pairs": "Pairs reordered",
}
MEANINGS = {
    "reversal_plain": "How often the newcomers reversed at least one pair of originals, with no guard.",
    "reversal_guarded": "The same with the guard.",
    "gap": "How much the guard lowers the chance of a reversal.",
    "winner_change_guarded": "How often the newcomers changed who is best among the originals, with the guard.",
    "consistency": "How often the guard left the plain ranking exactly as it was, before anything was added.",
    "reversed_pairs": "How many pairs the guard itself orders differently from the plain ranking, on average.",
}
MAX_WHICH = 1_000

session = state.session()


def headlines(result: StudyResult) -> None:
    with st.container(horizontal=True, key="headlines"):
        for name, label in HEADLINES.items():
            style = ".2f" if name == "reversed_pairs" else ".1%"
            mean, low, high = (format(result.summary[name + end], style) for end in ("", "_low", "_high"))
            interval = f"{low.removesuffix('%')} to {high}"
            st.metric(
                label, mean, delta_description=interval, delta="", delta_color="off", help=MEANINGS[name], width=140
            )


def overview(result: StudyResult) -> None:
    table = result.by_guard
    for titles in (
        {"reversal": "Some pair reverses", "winner_change": "The winner changes"},
        {"consistency": "The guard keeps the plain ranking", "reversed_pairs": "Pairs that the guard reorders"},
    ):
        for column, (name, title) in zip(st.columns(2), titles.items(), strict=True):
            lines = [
                Curve(f"{name}_guarded", "Expanded matrix"),
                Curve(f"{name}_plain", "No guard", colours.QUIET, "dash"),
            ]
            with column, st.container(border=True):
                show.heading(title)
                show.chart(curves.against_level(table, [Curve(name, title)] if name in LABELS else lines), name, title)


def factors(result: StudyResult) -> None:
    left, right = st.columns(2)
    with left, st.container(border=True, height="stretch"):
        measure = st.selectbox(
            "By size of matrix", list(LABELS), 5, LABELS.__getitem__, key="heat", persist_state="session"
        )
        show.chart(heat_maps.by_size(result.by_size, measure), "by-size", f"{LABELS[measure]}, by size of matrix")
    with right, st.container(border=True, height="stretch"):
        show.heading("The gap, by number added", "How much the guard lowers the chance of a reversal.")
        show.chart(
            curves.gap_by_added(result.by_added), "by-added", "How much the guard lowers the chance of a reversal"
        )
    if len(result.correlations):
        show.heading("Correlation of the gap with each factor", STARS)
        show.table(correlation_table(result.correlations))


def trade_off(result: StudyResult) -> None:
    kinds = {"consistency": "Same ranking as with no guard", "same_winner": "Same winner as with no guard"}
    kind = st.radio(
        "Agreement",
        list(kinds),
        format_func=kinds.__getitem__,
        horizontal=True,
        label_visibility="collapsed",
        key="agreement",
        persist_state="session",
    )
    show.chart(
        curves.trade_off(result.by_guard, kind, kinds[kind]), "trade-off", "What each guard promises, and its price"
    )
    show.bullets(f"{guard.label}. {guard.promise} {guard.price}" for guard in GUARDS.values())


def methods(run: live.LiveRun) -> None:
    studies = live.with_every_method(run.studies[0])
    if len(run.studies) > 1:
        table = live.by_method(run.results)
        show.heading("Reversal probability by method and guard", "On the same draws, with 95% intervals.")
        show.chart(curves.methods_by_level(table), "by-method", "Reversal probability by method and guard")
        wide = table.assign(guard=tables.guard_labels(table)).pivot_table(
            "reversal_guarded", "guard", "method", sort=False
        )
        show.table(tables.headed(wide), percent=list(wide.columns))
        return
    show.text("Does the expanded matrix help other methods too? Run the same draws under all five.")
    if not form.too_large(studies) and st.button("Run every method"):
        form.start(studies)
        st.rerun()


def beside_paper(result: StudyResult) -> None:
    if not (result.complete and paper.on_paper_grid(result.study)):
        show.text("Run the paper's full grid, with TODIM, entropy weights and the expanded matrix, to compare with it.")
        return
    show.note(*paper.hypotheses(result))
    show.table(tables.headed(paper.beside_paper(result).round(4)))
    show.quiet(paper.NOTE)


def replicate(result: StudyResult) -> None:
    study = result.study
    guards = [guard for guard in guards_of(study) if guard.name in ("none", "expanded")]
    with st.container(horizontal=True):
        count, criteria, added = (
            st.selectbox(label, values, width=130, key=f"open-{label}", persist_state="session")
            for label, values in (
                ("Alternatives", study.alternatives),
                ("Criteria", study.criteria),
                ("Added", study.added),
            )
        )
        guard = st.selectbox(
            "Reverses under",
            guards,
            format_func=lambda guard: guard.label,
            width=250,
            key="open-guard",
            persist_state="session",
        )
        number = st.number_input(
            "Which one",
            1,
            MAX_WHICH,
            width=130,
            help="The first, the second…",
            key="open-number",
            persist_state="session",
        )
    if st.button("Open it in Before and after", type="primary"):
        try:
            found = live.reversing_replicate(study, count, criteria, guard, added, number)
        except SteadyrankError as error:
            show.note(str(error))
        else:
            # Under the expanded matrix the page shows the plain method too.
            state.preview(found.using(guard="expanded"))
            st.switch_page("before_after.py")


def answer(run: live.LiveRun) -> None:
    """The finding so far, and how many replicates it rests on."""
    study, done = run.studies[0], run.results
    name = METHODS[study.settings.method].formula(study.settings).name
    fewest, most = done[0].replicates if done else (0, 0)
    replicates = counted(study.replicates, "replicate")
    if fewest < study.replicates:
        replicates = f"{fewest:,} of {replicates}" if fewest == most else f"{fewest:,} to {most:,} of {replicates}"
    context = f"Simulation · {name}; {DATA_MODELS[study.data].label.lower()} data; {replicates}; seed {study.seed}"
    if done:
        show.lead(done[0].conclusion, context=context)
    elif run.running:
        show.lead("The first figures come when every size of matrix has been tried.", context=context)
    else:
        show.lead("There are no figures: the run ended before every size of matrix was tried.", context=context)


def status(run: live.LiveRun) -> None:
    done, intervals = run.results, "Small figures and bands are 95% intervals."
    if run.running:
        left = run.seconds_left
        st.progress(run.progress, f"{run.progress:.0%} done" + (f", about {duration(left)} left" if left else ""))
    elif run.fault:
        show.note(run.fault, kind="error")
    elif len(done) == len(run.studies) and done[-1].complete:
        seconds = duration(sum(result.seconds for result in done))
        show.quiet(f"{counted(len(done[0].cells), 'cell')} in {seconds}. {intervals}")
    elif done:
        show.quiet(f"Stopped at {run.progress:.0%}. The figures are a fair sample of the whole grid. {intervals}")


def summary(run: live.LiveRun, polling: bool) -> None:
    # Only a run of the whole page can start or end the polling, or show another study in the details and the sidebar.
    if session.run is not run or run.running != polling:
        st.rerun()
    answer(run)
    form.buttons()
    status(run)
    if run.results:
        headlines(run.results[0])


def details(run: live.LiveRun) -> None:
    done = run.results
    if not done:
        return
    views = {
        "By level": lambda: overview(done[0]),
        "By size": lambda: factors(done[0]),
        "Promise and price": lambda: trade_off(done[0]),
        "Other methods": lambda: methods(run),
        "Beside the paper": lambda: beside_paper(done[0]),
        "Open a replicate": lambda: replicate(done[0]),
    }
    frame.tabs("study-view", views)
    show.download_table("All cells as CSV", "simulation.csv", lambda: live.cells_of(done), session.decimal_comma)


with st.sidebar:
    form.sidebar()
if session.run is None:
    form.start([Study(**QUICK)])
if session.run:
    polling = session.run.running
    st.fragment(summary, run_every=0.8 if polling else None)(session.run, polling)
    # Charts are slow to draw, and a click on Stop would wait behind them.
    st.fragment(details, run_every=4 if polling else None)(session.run)
