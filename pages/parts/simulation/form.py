"""The simulation's set-up, and the buttons that start and stop it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core import Study
from core.model import duration
from core.simulation import AXES, DATA_MODELS, QUICK, command_line, live, whole_numbers
from pages.parts import show, state
from pages.parts.settings_form import SettingsForm

_AXIS_LABELS = {
    "alternatives": ("Alternatives", "How many rows each random matrix has. Give several numbers to try each."),
    "criteria": ("Criteria", "How many columns each random matrix has."),
    "added": ("Added alternatives", "How many newcomers arrive."),
    "levels": ("Levels", "How many virtual rows the expanded matrix has."),
}
#: A run that ends this soon is shown finished, with no flash of a progress bar.
_INSTANT_SECONDS = 0.6
#: The time that a run will take is mentioned only if it is longer than this.
_MIN_SECONDS_TO_MENTION = 3


def start(studies: Sequence[Study]) -> None:
    """Start the studies in place of any earlier run, unless they are too large for a live run."""
    session = state.session()
    if not live.refusal(studies):
        if session.run:
            session.run.stop()
        session.run = live.LiveRun(studies)
        session.run.wait(_INSTANT_SECONDS if live.total_seconds(studies) < 1 else 0)


def refuse_if_too_large(studies: Sequence[Study]) -> bool:
    """Return whether the studies are too large for a live run. If so, show the command that runs them."""
    reason = live.refusal(studies)
    if reason:
        show.note(f"{reason} Ask for less, or run it in a terminal:", kind="warning")
        st.code("\n".join(map(command_line, studies)), language=None, wrap_lines=True)
    return reason is not None


def buttons() -> None:
    """Draw Run or Stop and the two presets, and say if the set-up has changed since the last run."""
    session = state.session()
    running = bool(session.run and session.run.running)
    row, warning = st.container(horizontal=True, vertical_alignment="center"), st.container()
    with warning:
        refused = refuse_if_too_large([session.study])
    with row:
        if running:
            st.button("Stop", icon=":material/stop:", type="primary", on_click=_stop)
        else:
            run = partial(start, [session.study])
            st.button("Run", icon=":material/play_arrow:", type="primary", on_click=run, disabled=refused)
        st.button("Quick run", on_click=_run_preset, args=(QUICK,), help="A small grid that is done at once.")
        st.button("The paper's full grid", on_click=_run_preset, args=({},), help="875 cells of 500 replicates.")
        is_out_of_date = session.run is not None and session.run.studies[0] != session.study
        if is_out_of_date and not refused and not running:
            seconds = live.total_seconds([session.study])
            estimate = f" It takes about {duration(seconds)} on one core." if seconds > _MIN_SECONDS_TO_MENTION else ""
            show.quiet(f"The set-up has changed since this run. Press Run.{estimate}")


def sidebar() -> None:
    """Draw the controls for the study's grid, its data and its settings."""
    study = state.session().study
    state.show_message("study")
    for axis, (label, about) in _AXIS_LABELS.items():
        typed = ", ".join(map(str, getattr(study, axis)))
        st.text_input(label, help=about, **state.bound(f"study-{axis}", typed, partial(_change_study, axis), "study"))
    st.number_input("Replicates", 1, 10**8, help="Random matrices of each size.", **_bound_to_study("replicates"))
    st.number_input("Seed", 0, 2**31, help="The same seed gives the same result.", **_bound_to_study("seed"))
    st.selectbox(
        "Data",
        list(DATA_MODELS),
        format_func=lambda name: DATA_MODELS[name].label,
        help="\n\n".join(f"**{model.label}.** {model.description}" for model in DATA_MODELS.values()),
        **_bound_to_study("data"),
    )
    form = SettingsForm(study.settings, partial(_change_study, "settings"), "study-settings")
    state.show_message(form.where)
    form.guard()
    form.weights(has_stated=False)
    form.method()
    form.variant()
    form.parameters()


def _bound_to_study(name: str) -> dict[str, Any]:
    return state.bound(f"study-{name}", getattr(state.session().study, name), partial(_change_study, name), "study")


def _change_study(name: str, value: Any) -> None:
    """Set one field of the study. The axes of the grid arrive as typed text, such as "2, 4, 8"."""
    session = state.session()
    changes: dict[str, Any] = {name: whole_numbers(name, value) if name in AXES else value}
    session.study = replace(session.study, **changes)


def _run_preset(grid: dict[str, Any]) -> None:
    """Run a preset grid with the user's seed and settings. An empty `grid` is the paper's, with the paper's data."""
    session = state.session()
    study = session.study
    data = study.data if grid else Study.data
    session.study = Study(**grid, seed=study.seed, settings=study.settings, data=data)
    start([session.study])


def _stop() -> None:
    if run := state.session().run:
        run.stop()
