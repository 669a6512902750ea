"""The tabs that show the results of a simulation in detail."""

import streamlit as st

from core import SteadyrankError, StudyResult
from core.engine import GUARDS
from core.simulation import guards_of, labels_of, live, paper
from core.writing import STARS, colours, correlation_table, tables, with_readable_headings
from pages.charts import curves, heat_maps
from pages.charts.curves import Curve
from pages.parts import frame, show, state
from pages.parts.simulation import form

#: The user can open the first reversing replicate, the second and so on, up to this one.
_MAX_REPLICATE_NUMBER = 1_000


def _by_level(result: StudyResult) -> None:
    """Draw four measures against the level."""
    table = result.by_guard
    for titles in (
        {"reversal": "Some pair reverses", "winner_change": "The winner changes"},
        {"consistency": "The guard keeps the plain ranking", "reversed_pairs": "Pairs that the guard reorders"},
    ):
        for column, (name, title) in zip(st.columns(2), titles.items(), strict=True):
            # Some measures compare the guard with the plain method, and the rest have a column for each.
            if name in table:
                lines = [Curve(name, title)]
            else:
                lines = [
                    Curve(f"{name}_guarded", "Expanded matrix"),
                    Curve(f"{name}_plain", "No guard", colours.QUIET, "dash"),
                ]
            with column, st.container(border=True):
                show.heading(title)
                show.chart(curves.against_level(table, lines), name, title)


def _by_size(result: StudyResult) -> None:
    """Draw how the results depend on the size of the matrix and on the number of newcomers."""
    labels = labels_of(result.study)
    left, right = st.columns(2)
    with left, st.container(border=True, height="stretch"):
        measure = st.selectbox(
            "By size of matrix",
            list(labels),
            index=5,
            format_func=labels.__getitem__,
            key="heat",
            persist_state="session",
        )
        show.chart(heat_maps.by_size(result.by_size, measure), "by-size", f"{labels[measure]}, by size of matrix")
    with right, st.container(border=True, height="stretch"):
        show.heading("The gap, by number added", "How much the guard lowers the chance of a reversal.")
        show.chart(
            curves.gap_by_added(result.by_added), "by-added", "How much the guard lowers the chance of a reversal"
        )
    if len(result.correlations):
        show.heading("Correlation of the gap with each factor", STARS)
        show.table(correlation_table(result.correlations))


def _promise_and_drawback(result: StudyResult) -> None:
    """Draw each guard's chance of a reversal against its agreement with the plain ranking."""
    kinds = {"consistency": "Same ranking as with no guard", "same_winner": "Same winner as with no guard"}
    measures_lock = "same_final_winner" in result.summary
    if measures_lock:
        kinds["same_final_winner"] = "Same final winner, newcomers included"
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
        curves.trade_off(result.by_guard, kind, kinds[kind]), "trade-off", "What each guard promises, and its drawback"
    )
    show.bullets(f"{guard.label}. {guard.promise} {guard.drawback}" for guard in GUARDS.values())
    if not measures_lock:
        show.quiet("To measure Locked and its drawback, choose it as the guard and run the study again.")


def _other_methods(run: live.LiveRun) -> None:
    """Draw every method's chance of a reversal, or offer the run that this needs."""
    studies = live.with_every_method(run.studies[0])
    if len(run.studies) > 1:
        table = live.by_method(run.results)
        show.heading("Reversal probability by method and guard", "On the same draws, with 95% intervals.")
        show.chart(curves.methods_by_level(table), "by-method", "Reversal probability by method and guard")
        wide = table.assign(guard=tables.guard_labels(table)).pivot_table(
            "reversal_guarded", "guard", "method", sort=False
        )
        show.table(with_readable_headings(wide), percent=list(wide.columns))
        return
    show.text("Does the expanded matrix help other methods too? Run the same draws under all five.")
    if not form.refuse_if_too_large(studies) and st.button("Run every method"):
        form.start(studies)
        st.rerun()


def _beside_paper(result: StudyResult) -> None:
    """Set the figures beside the published ones, if the study is the paper's own."""
    if not (result.complete and paper.on_paper_grid(result.study)):
        show.text("Run the paper's full grid, with TODIM, entropy weights and the expanded matrix, to compare with it.")
        return
    show.note(*paper.hypotheses(result))
    show.table(with_readable_headings(paper.beside_paper(result).round(4)))
    show.quiet(paper.NOTE)


def _open_replicate(result: StudyResult) -> None:
    """Let the user pick a replicate that reverses, and open it on Before and after."""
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
            _MAX_REPLICATE_NUMBER,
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


def show_tabs(run: live.LiveRun) -> None:
    """Draw the tabs and the download, once the run has results."""
    results = run.results
    if not results:
        return
    views = {
        "By level": lambda: _by_level(results[0]),
        "By size": lambda: _by_size(results[0]),
        "Promise and drawback": lambda: _promise_and_drawback(results[0]),
        "Other methods": lambda: _other_methods(run),
        "Beside the paper": lambda: _beside_paper(results[0]),
        "Open a replicate": lambda: _open_replicate(results[0]),
    }
    frame.tabs("study-view", views)
    show.download_table(
        "All cells as CSV", "simulation.csv", lambda: live.cells_of(results), state.session().decimal_comma
    )
