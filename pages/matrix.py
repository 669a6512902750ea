"""The Matrix page: where the matrix comes from, and its cells, directions, weights and bounds."""

from dataclasses import replace

import streamlit as st

from core import example, export
from core.decision import origin_of
from core.engine import FROZEN_GUARDS
from core.model import counted
from core.reading import catalogue
from core.results import cautions_of
from core.writing import with_index_column
from pages.parts import frame, show, state
from pages.parts.cautions import show_with_remedies
from pages.parts.committee import mean_grids
from pages.parts.grid import grids, meanings
from pages.parts.reading import confirming, files, opening, review
from pages.parts.unfinished import blank_policy_picker, needs_mending, show_unfinished

#: A matrix that is too large to edit is shown up to this many rows.
MAX_READ_ONLY_ROWS = 1_000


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


def alternatives() -> None:
    """Draw the originals: in a grid, as a committee's means, or read-only if there are too many."""
    decision = state.decision()
    if grids.is_too_large(decision):
        show.heading("Alternatives", "The matrix is too large to edit here. Change the file, and upload it again.")
        if analysis := state.session().work.analysis:
            show.table(with_index_column(analysis.problem.to_frame().head(MAX_READ_ONLY_ROWS)))
        return
    if decision.people:
        mean_grids.alternatives()
        return
    show.heading(
        "Alternatives",
        "Click a cell, and type or paste. Add a row at the bottom. To delete one, tick it and press Delete.",
    )
    if decision.settings.guard in FROZEN_GUARDS:
        show.quiet("The order is locked to these rows. Add a late offer on Before and after, or the lock is set anew.")
    grids.rows_grid(
        "originals",
        "Alternative",
        lambda: state.decision().originals,
        lambda table: state.edit(replace(state.decision(), originals=table)),
    )


def criteria() -> None:
    show.heading("Criteria", "Rename, add and delete them here. Leave the weights empty to have them worked out.")
    grids.criteria_grid()
    with st.container(horizontal=True):
        st.page_link("weights.py", label="Weights, must-haves and ideal values", icon=":material/tune:")
        st.page_link("committee.py", label="Scores from several people", icon=":material/groups:")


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


frame.draw(editing=True)
work = state.session().work
about = catalogue()[work.example] if work.example else {}
show.lead(headline(), about["about"] if is_the_example() else "", context=work.decision.title)
is_confirming = confirming.is_open()
with st.container(gap="small"):
    if work.analysis and not work.fault:
        taken_up = confirming.CODES_TAKEN_UP if is_confirming else ()
        show_with_remedies(caution for caution in cautions_of(state.comparison()) if caution.code not in taken_up)
sources()
# For a matrix that is being typed, the step comes last, so that it cannot push the tables away.
review.review("matrix", files.open_matrix, is_confirming=is_confirming and not work.is_typed)
alternatives()
with st.container():
    show_unfinished()
    blank_policy_picker()
meanings.panel()
criteria()
st.text_input(
    "Title",
    help="It heads the report.",
    width=420,
    **state.bound("title", work.decision.title, lambda title: state.choose(replace(state.decision(), title=title))),
)
show.quiet(about.get("credit", ""))
if not is_confirming:
    st.page_link("ranking.py", label="See the ranking", icon=":material/arrow_forward:")
elif work.is_typed:
    with st.container(border=True, gap="small"):
        confirming.questions()
