"""The Matrix page: where the matrix comes from, and its cells, directions, weights and bounds."""

from dataclasses import replace
from functools import partial

import streamlit as st

from core import example, export
from core.decision import origin_of
from core.engine import FROZEN_GUARDS
from core.model import counted
from core.reading import catalogue
from core.results import cautions_of
from pages.parts import frame, pasting, show, state
from pages.parts.cautions import show_with_remedies
from pages.parts.committee import mean_grids
from pages.parts.grid import grids, meanings
from pages.parts.grid.matrix_grid import matrix_grid
from pages.parts.reading import confirming, files, opening, review
from pages.parts.unfinished import blank_policy_picker, needs_mending, show_unfinished


def sources() -> None:
    """Draw the ways to get a matrix: a file, an example, pasted text, a blank start and a template."""
    left, right = st.columns([4, 5], vertical_alignment="center")
    with left:
        opening.file_picker("Upload a matrix or a saved analysis", "matrix", files.open_matrix)
    with right, st.container(horizontal=True):
        with st.popover("Examples", icon=":material/lightbulb:", key="examples", on_change="rerun"):
            for key, entry in catalogue().items():
                st.button(entry["title"], on_click=open_example, args=(key,), help=entry["about"], type="tertiary")
        opening.paste_box("matrix", files.open_matrix)
        st.button("Start blank", icon=":material/add:", on_click=opening.open_blank)
        template, comma = example("e_bikes"), state.session().decimal_comma
        show.download(
            "Template",
            "template.csv",
            lambda: export(template, "matrix", decimal_comma=comma),
            help="A small matrix with directions and weights, to type over in a spreadsheet.",
        )


def open_example(key: str) -> None:
    """Open an example, and close the popover that lists them."""
    opening.open_example(key)
    state.preset("examples", False)


def table_heading(*, is_confirming: bool) -> None:
    """Say how the table is used and, beside that, lead on to the ranking.

    If `is_confirming`, the directions in the table's head are still to be accepted.
    """
    decision = state.decision()
    about = "Click a cell, and type or paste. Each criterion’s name, direction and weight are at the top of its column."
    if grids.is_too_large(decision):
        about = "These are the first rows. The values are too many to edit here: change the file, and upload it again."
    elif is_confirming:
        about = "Check which way is better at the top of each column. Those with a question mark count once you accept."
    elif decision.people:
        people = counted(len(decision.people), "person", "people")
        about = f"The weighted means of the scores of {people}. Where their scores differ, edit them on Committee."
    with st.container(horizontal=True, vertical_alignment="center", key="table-heading"):
        show.heading("Alternatives and criteria", about)
        if is_confirming:
            confirming.accept_button()
        elif not (state.session().work.fault or confirming.is_open()):
            st.page_link("ranking.py", label="See the ranking", icon=":material/arrow_forward:")


def headline() -> str:
    """Return the size of the matrix, or a sentence on why it is not ranked."""
    if analysis := state.session().work.analysis:
        count, width = analysis.problem.values.shape
        origin = origin_of(analysis.problem)
        size = f"{counted(count, 'alternative')} on {counted(width, 'criterion', 'criteria')}"
        if aside := len(origin.screened.keys() & origin.decision.originals.names):
            return f"{size}, and {aside:,} more set aside by a must-have."
        return f"{size}."
    if needs_mending():
        return "The matrix cannot be ranked as it stands. The cause is named below it."
    return "Type in your alternatives and their values."


def is_the_example() -> bool:
    """Return whether the matrix is still the one that its example's description speaks of."""
    work = state.session().work
    if not (work.example and work.analysis):
        return False
    return work.analysis.problem.to_frame().equals(example(work.example).problem.to_frame())


frame.draw(editing=True, shows_matrix=True)
work = state.session().work
about = catalogue()[work.example] if work.example else {}
show.lead(headline(), about["about"] if is_the_example() else "", context=work.decision.title)
# A typed matrix is confirmed in the head of its table, and an uploaded one in the box about its file.
confirms_in_table = confirming.is_open() and work.is_typed
confirms_in_box = confirming.is_open() and not work.is_typed
with st.container(gap="small"):
    if work.analysis and not work.fault:
        # The table's head suggests the likely costs.
        taken_up = ("likely-cost",) if confirms_in_table else confirming.CODES_TAKEN_UP if confirms_in_box else ()
        show_with_remedies(caution for caution in cautions_of(state.comparison()) if caution.code not in taken_up)
sources()
review.review("matrix", files.open_matrix, is_confirming=confirms_in_box)
table_heading(is_confirming=confirms_in_table)
with st.container(gap="small"):
    matrix_grid(
        partial(mean_grids.shown_table, "originals"),
        partial(mean_grids.with_edited_table, "originals"),
        pasting.into_matrix,
    )
    if work.decision.settings.guard in FROZEN_GUARDS:
        show.quiet("The order is locked to these rows. Add a late offer on Before and after, or the lock is set anew.")
with st.container():
    show_unfinished(below_matrix=True)
    blank_policy_picker()
meanings.panel()
with st.container(horizontal=True):
    st.page_link("weights.py", label="Weights, must-haves and ideal values", icon=":material/tune:")
    st.page_link("committee.py", label="Scores from several people", icon=":material/groups:")
st.text_input(
    "Title",
    help="It heads the report.",
    width=420,
    **state.bound("title", work.decision.title, lambda title: state.choose(replace(state.decision(), title=title))),
)
show.quiet(about.get("credit", ""))
