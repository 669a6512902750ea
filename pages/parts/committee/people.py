"""The controls that add, rename, weigh and remove people, and edit what each of them gave."""

from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from core import SteadyrankError
from core.decision import Decision, Person, Table
from core.decision import committee_edits as edits
from core.model import UNPRINTABLE, quoted
from core.reading import Upload, cell_as_typed, typed_number, with_person_file
from pages.parts import show, state
from pages.parts.grid import grids
from pages.parts.reading import opening

#: The label of the tab that holds these controls.
TAB = "People and their scores"


@dataclass
class _SelectedPerson:
    """Whose table is on show."""

    place: int = 0


def _selected_index() -> int:
    """Return the index of the person on show. It stays in range when people are removed."""
    return min(state.part(_SelectedPerson).place, len(state.decision().people) - 1)


def _selected_person() -> Person:
    return state.decision().people[_selected_index()]


def _accept_new_person(decision: Decision, step: str) -> None:
    """Accept a decision whose last person is new, and show their table."""
    state.edit(decision, step)
    state.part(_SelectedPerson).place = len(decision.people) - 1
    state.preset("committee-view", TAB)


def add_person_controls() -> None:
    """Draw the button and the uploader that add a person."""
    st.button(
        "Add a person",
        icon=":material/person_add:",
        type="secondary" if state.decision().people else "primary",
        on_click=lambda: _accept_new_person(edits.with_new_person(state.decision()), "adding the person"),
    )
    show.quiet("Or add one from a file of their scores, their weights or both. The file's name becomes theirs.")
    opening.file_picker("Add a person from a file", "person", _add_from_file)
    state.show_message("person")


def _add_from_file(upload: Upload) -> None:
    """Add a person from a file, read with the matrix's own options, and say what had to be guessed."""
    work = state.session().work
    matrix = work.last_read("matrix")
    committee = edits.as_committee(work.decision)
    joined = with_person_file(committee, upload.name, upload.data, matrix.options if matrix else None)
    _accept_new_person(edits.with_completed_weights_in_use(committee, joined), "adding the person")
    if guesses := joined.notices[len(committee.notices) :]:
        state.tell(" ".join(notice.text for notice in guesses), where="person")


def people_grid() -> None:
    """Draw the grid of each person's name, and how much they count."""

    def build() -> pd.DataFrame:
        rows = [(person.name, cell_as_typed(float(person.weight))) for person in state.decision().people]
        return pd.DataFrame(rows, columns=["name", "weight"], dtype="string")

    def accept_edit(before: pd.DataFrame, after: pd.DataFrame) -> None:
        decision = state.decision()
        for place, (typed, counts) in enumerate(after.fillna("").to_numpy().tolist()):
            name = UNPRINTABLE.sub(" ", typed).strip()
            weight = typed_number(counts, f"How much {quoted(name)} counts")
            if weight is None:
                raise SteadyrankError(f"Say how much {quoted(name)} counts. With 0, they are left out of the means.")
            if [typed, counts] != before.iloc[place].tolist():
                decision = edits.with_person(decision, place, name=name, weight=weight)
        state.edit(decision)

    about = "A person with 2 counts as two people with 1. With 0, they are left out of the means."
    columns = {
        "name": st.column_config.TextColumn("Person"),
        "weight": st.column_config.TextColumn("Counts", alignment="right", help=about),
    }

    def source() -> object:
        return [(person.name, person.weight) for person in state.decision().people]

    grids.grid("people", source, build, columns, accept_edit, dynamic=False)


def person_picker() -> None:
    """Draw the choice of whose scores and weights are shown, and the button that removes that person."""
    people = state.decision().people

    # A click can come from a page that still shows someone who has just been removed.
    def choose(name: str) -> None:
        if name in (present := [person.name for person in state.decision().people]):
            state.part(_SelectedPerson).place = present.index(name)

    def remove() -> None:
        if state.decision().people:
            state.edit(edits.without_person(state.decision(), _selected_index()), "removing the person")

    last = "Their scores and weights become those of a plain matrix." if len(people) == 1 else None
    with st.container(horizontal=True, vertical_alignment="bottom"):
        names = [person.name for person in people]
        st.selectbox(
            "Scores and weights of", names, width=320, **state.bound("person", _selected_person().name, choose)
        )
        st.button("Remove this person", icon=":material/person_remove:", help=last, on_click=state.guarded(remove))


def scores_grid() -> None:
    """Draw the grid of the selected person's scores."""
    decision = state.decision()
    if grids.is_too_large(decision):
        show.quiet("The table is too large to edit here. Change the file, and upload it again.")
        return

    def current() -> Table:
        return state.cached(edits.table_of, state.decision(), _selected_person())

    def change(table: Table) -> None:
        state.edit(edits.with_person(state.decision(), _selected_index(), scores=table))

    grids.rows_grid("scores", "Alternative", current, change, dynamic=False)
    show.quiet("An empty cell takes the mean of the others' scores. A cell may hold a range, such as 7 to 9.")


def weights_grid() -> None:
    """Draw the one-row grid of the selected person's weights."""
    criteria = {criterion.key: criterion.name or "(no name)" for criterion in state.decision().criteria}

    def build() -> pd.DataFrame:
        own = _selected_person().weights
        row = {"name": "Weight"} | {key: cell_as_typed(float(own[key])) if key in own else "" for key in criteria}
        return pd.DataFrame([row], dtype="string")

    def accept_edit(_: pd.DataFrame, after: pd.DataFrame) -> None:
        row = after.fillna("").iloc[0]
        typed = {key: typed_number(row[key], f"The weight of {quoted(name)}") for key, name in criteria.items()}
        given = {key: weight for key, weight in typed.items() if weight is not None}
        state.edit(edits.with_person_weights(state.decision(), _selected_index(), given))

    columns: dict[str, Any] = {"name": st.column_config.TextColumn("Criterion", pinned=True, disabled=True)}
    columns |= {key: st.column_config.TextColumn(name, alignment="right") for key, name in criteria.items()}
    grids.grid(
        "own-weights",
        lambda: (_selected_index(), _selected_person().weights, criteria),
        build,
        columns,
        accept_edit,
        dynamic=False,
    )
    show.quiet("Weights may be on any scale. Leave them all empty to go by the committee's.")
