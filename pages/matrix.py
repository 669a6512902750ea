"""The matrix: where it comes from, and its cells, directions, weights and bounds."""

from dataclasses import replace

import streamlit as st

from core import example, export
from core.model import counted
from core.reading import catalogue
from core.writing import flat
from pages.parts import files, frame, grids, meanings, opening, pooled, review, show, state
from pages.parts.cautions import show_cautions

MAX_EDITED_CELLS = 200_000


def sources() -> None:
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
    opening.open_example(key)
    state.preset("examples", False)


def alternatives() -> None:
    decision = state.decision()
    if len(decision.originals) * len(decision.criteria) > MAX_EDITED_CELLS:
        show.heading("Alternatives", "The matrix is too large to edit here. Change the file, and upload it again.")
        show.table(flat(state.analysis().problem.to_frame().head(1_000)))
        return
    if decision.people:
        pooled.alternatives()
        return
    show.heading(
        "Alternatives",
        "Double-click a cell to edit it. Add a row at the bottom. To delete one, tick it at the left and press Delete.",
    )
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


frame.surround(editing=True)
work = state.session().work
count, width = work.analysis.problem.values.shape if work.analysis else (0, 0)
about = catalogue()[work.example] if work.example else {}
show.lead(
    "Type in your alternatives and their values."
    if work.analysis is None
    else f"{counted(count, 'alternative')} on {counted(width, 'criterion', 'criteria')}.",
    about.get("about", ""),
    context=work.decision.title,
)
with st.container():
    if work.analysis and not work.fault:
        show_cautions(state.comparison())
sources()
review.review("matrix", files.open_matrix)
alternatives()
with st.container():
    frame.unfinished()
    frame.blanks_policy()
meanings.panel()
criteria()
st.text_input(
    "Title",
    help="It heads the report.",
    width=420,
    **state.bound("title", work.decision.title, lambda title: state.choose(replace(state.decision(), title=title))),
)
show.quiet(about.get("credit", ""))
st.page_link("ranking.py", label="See the ranking", icon=":material/arrow_forward:")
