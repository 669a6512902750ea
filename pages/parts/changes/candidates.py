"""The controls that add candidates, switch them on and off, and remove originals."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from core import Analysis, Comparison
from core.decision import decision_of, made_final, switched_on, with_clone, with_random_candidates
from pages.parts import alternative_pickers, pasting, show, state
from pages.parts.committee import mean_grids
from pages.parts.grid import grids
from pages.parts.reading import files, opening, review
from pages.parts.unfinished import show_unfinished

_MAX_LISTED_AT_ONCE = 1_000


def switches(comparison: Comparison) -> None:
    """Draw the lists in which candidates are switched on and off, and originals are removed."""
    analysis = comparison.analysis
    left, right = st.columns(2, vertical_alignment="bottom")
    added = [candidate.name for candidate in analysis.added]
    left.multiselect(
        "Candidates added",
        [candidate.name for candidate in analysis.candidates],
        placeholder="None",
        help="Switch each candidate on or off.",
        **state.bound("added", added, _updating(switched_on), default=added),
    )
    with right:
        _removals(comparison)


def _removals(comparison: Comparison) -> None:
    """Draw the list of removed originals. A list of thousands slows every click, so it waits behind a button."""
    removed, panels = comparison.analysis.removed, state.session().panels
    if len(comparison.before.order) > _MAX_LISTED_AT_ONCE and not (removed or panels.get("removals")):
        st.button(
            "Remove originals…", icon=":material/playlist_remove:", on_click=panels.update, kwargs={"removals": True}
        )
        return
    alternative_pickers.pick_several(
        "Originals removed",
        alternative_pickers.originals(comparison),
        "removed",
        removed,
        _updating(lambda analysis, picked: replace(analysis, removed=tuple(picked))),
        placeholder="None",
        help="An alternative that leaves can reverse a pair too.",
    )


def panel(comparison: Comparison) -> None:
    """Draw the expander for adding and editing candidates. It starts open while nothing is added or removed."""
    key = "candidates-open"
    if not comparison.changed and state.value_of(key) is None:
        state.preset(key, True)
    state.remember_panel(key, False)
    box = st.expander("Add or edit candidates", icon=":material/edit:", key=key, on_change="rerun")
    with box:
        if box.open:
            _sources(comparison)
            review.review("candidates", files.add_candidates)
            _editor()
    with st.container():
        show_unfinished()


def _sources(comparison: Comparison) -> None:
    """Draw the ways to add a candidate: from a file, at random, by pasting, and as a clone."""
    left, right = st.columns([4, 5], vertical_alignment="center")
    with left:
        opening.file_picker("Upload candidates", "candidates", files.add_candidates)
    with right, st.container(horizontal=True):
        st.button(
            "Draw at random",
            icon=":material/casino:",
            help="Add a candidate drawn evenly from the criteria's ranges.",
            on_click=state.guarded(lambda: state.update(with_random_candidates(state.analysis(), 1, seed=0))),
        )
        opening.paste_box("candidates", files.add_candidates)
        alternative_pickers.pick_one(
            "Clone an original",
            alternative_pickers.originals(comparison),
            "clone",
            None,
            _updating(with_clone),
            placeholder="Clone an original",
            label_visibility="collapsed",
        )


def _editor() -> None:
    """Draw the candidates' grid, and the button that turns the candidates into originals."""
    show.quiet("Or type one into the last row. It counts as soon as it has a name and all its values.")
    grids.rows_grid(
        "candidates",
        "Candidate",
        partial(mean_grids.shown_table, "candidates"),
        partial(mean_grids.with_edited_table, "candidates"),
        switches=True,
        read_paste=pasting.into_candidates,
    )
    with st.container(horizontal=True):
        st.button(
            "Make the changes final",
            help="Whoever is present afterwards becomes an original, and the bounds and any lock are set anew. "
            "That can change the order.",
            disabled=not state.comparison().changed or bool(state.session().work.fault),
            on_click=state.guarded(
                lambda: state.choose(decision_of(made_final(state.analysis())), "making the changes final")
            ),
        )


def _updating(change: Callable[..., Analysis]) -> Callable[[object], None]:
    """Return a widget's callback that replaces the analysis with `change(analysis, picked)`."""
    return lambda picked: state.update(change(state.analysis(), picked))
