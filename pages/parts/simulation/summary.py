"""The top of the Simulation page: the conclusion, the progress and the headline figures."""

import streamlit as st

from core import StudyResult
from core.methods import METHODS
from core.model import counted, duration
from core.simulation import DATA_MODELS, live
from pages.parts import show, state
from pages.parts.simulation import form

_HEADLINE_LABELS = {
    "reversal_plain": "Reversal, no guard",
    "reversal_guarded": "Reversal, guarded",
    "gap": "Gap",
    "winner_change_guarded": "Winner changes",
    "consistency": "Consistency",
    "reversed_pairs": "Pairs reordered",
}

_HEADLINE_HELP = {
    "reversal_plain": "How often the newcomers reversed at least one pair of originals, with no guard.",
    "reversal_guarded": "The same with the guard.",
    "gap": "How much the guard lowers the chance of a reversal.",
    "winner_change_guarded": "How often the newcomers changed who is best among the originals, with the guard.",
    "consistency": "How often the guard left the plain ranking exactly as it was, before anything was added.",
    "reversed_pairs": "How many pairs the guard itself orders differently from the plain ranking, on average.",
}


def _headline_figures(result: StudyResult) -> None:
    """Draw each measure's mean over the whole grid, with its 95% interval."""
    with st.container(horizontal=True, key="headlines"):
        for name, label in _HEADLINE_LABELS.items():
            style = ".2f" if name == "reversed_pairs" else ".1%"
            mean, low, high = (format(result.summary[name + end], style) for end in ("", "_low", "_high"))
            interval = f"{low.removesuffix('%')} to {high}"
            st.metric(
                label,
                mean,
                delta_description=interval,
                delta="",
                delta_color="off",
                help=_HEADLINE_HELP[name],
                width=140,
            )


def _conclusion(run: live.LiveRun) -> None:
    """Draw the conclusion so far, and say how many replicates it rests on."""
    study, results = run.studies[0], run.results
    name = METHODS[study.settings.method].formula(study.settings).name
    fewest, most = results[0].replicates if results else (0, 0)
    replicates = counted(study.replicates, "replicate")
    if fewest < study.replicates:
        replicates = f"{fewest:,} of {replicates}" if fewest == most else f"{fewest:,} to {most:,} of {replicates}"
    context = f"Simulation · {name}; {DATA_MODELS[study.data].label.lower()} data; {replicates}; seed {study.seed}"
    if results:
        show.lead(results[0].conclusion, context=context)
    elif run.running:
        show.lead("The first figures come when every size of matrix has been tried.", context=context)
    else:
        show.lead("There are no figures: the run ended before every size of matrix was tried.", context=context)


def _status(run: live.LiveRun) -> None:
    """Draw the progress of a run or, once it is over, say how it ended."""
    results, intervals = run.results, "Small figures and bands are 95% intervals."
    if run.running:
        left = run.seconds_left
        st.progress(run.progress, f"{run.progress:.0%} done" + (f", about {duration(left)} left" if left else ""))
    elif run.fault:
        show.note(run.fault, kind="error")
    elif len(results) == len(run.studies) and results[-1].complete:
        seconds = duration(sum(result.seconds for result in results))
        show.quiet(f"{counted(len(results[0].cells), 'cell')} in {seconds}. {intervals}")
    elif results:
        show.quiet(f"Stopped at {run.progress:.0%}. The figures are a fair sample of the whole grid. {intervals}")


def show_summary(run: live.LiveRun, polling: bool) -> None:
    """Draw the summary. `polling` is whether the run was under way when the whole page was last drawn."""
    # Only a run of the whole page can start or end the polling, or show another study in the tabs and the sidebar.
    if state.session().run is not run or run.running != polling:
        st.rerun()
    _conclusion(run)
    form.buttons()
    _status(run)
    if run.results:
        _headline_figures(run.results[0])
