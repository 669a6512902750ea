"""The controls that add, rename, weigh and remove people, and edit what each of them gave."""

from dataclasses import dataclass

import streamlit as st

from core import SteadyrankError
from core.decision import Decision, Person, Table
from core.decision import committee_edits as edits
from core.model import quoted
from core.reading import NAME_COLUMN, cell_as_typed, typed_name, typed_number
from pages.parts import show, state
from pages.parts.grid import grids
from pages.parts.grid.content import Column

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


def _person_at(decision: Decision, place: int) -> Person:
    """Return the person whose grid was edited. They may have been removed while the edit was on its way."""
    if place >= len(decision.people):
        raise SteadyrankError("That person has been removed.")
    return decision.people[place]


def add_person_button() -> None:
    """Draw the button that adds a person whose scores are typed in, and shows their table."""

    def add() -> None:
        state.edit(edits.with_new_person(state.decision()), "adding the person")
        state.part(_SelectedPerson).place = len(state.decision().people) - 1
        state.preset("committee-view", TAB)

    st.button("Add a person", icon=":material/person_add:", help="To type their scores here.", on_click=add)


def people_grid() -> None:
    """Draw the grid of each person's name, and how much they count."""

    def accept(decision: Decision, row: str, column: str, text: str) -> Decision:
        place = int(row)
        if place >= len(decision.people):
            return decision
        if column == "name":
            return edits.with_person(decision, place, name=typed_name(text))
        name = quoted(decision.people[place].name)
        weight = typed_number(text, f"How much {name} counts")
        if weight is None:
            raise SteadyrankError(f"Say how much {name} counts. With 0, they are left out of the means.")
        return edits.with_person(decision, place, weight=weight)

    about = "A person with 2 counts as two people with 1. With 0, they are left out of the means."
    columns = Column("name", "Person"), Column("weight", "Counts", numeric=True, help=about)
    people = enumerate(state.decision().people)
    rows = {str(place): (person.name, cell_as_typed(float(person.weight))) for place, person in people}
    grids.small_grid("people", "People", columns, rows, accept)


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

    about = "Their scores go with them. A fact that nobody else gave stays in the matrix."
    with st.container(horizontal=True, vertical_alignment="bottom"):
        names = [person.name for person in people]
        st.selectbox(
            "Scores and weights of", names, width=320, **state.bound("person", _selected_person().name, choose)
        )
        st.button("Remove this person", icon=":material/person_remove:", help=about, on_click=state.guarded(remove))


def scores_grid() -> None:
    """Draw the grid of the selected person's scores."""
    decision = state.decision()
    if grids.is_too_large(decision):
        show.quiet("The table is too large to edit here. Change the file, and upload it again.")
        return

    place = _selected_index()

    def current(decision: Decision) -> Table:
        return state.cached(edits.table_with_facts, decision, _person_at(decision, place))

    def change(decision: Decision, table: Table) -> Decision:
        return edits.with_person_scores(decision, place, table)

    facts = edits.fact_keys(decision, decision.people[place])
    grids.rows_grid("scores", "Alternative", current, change, subject=str(place), dynamic=False, read_only=facts)
    about_facts = " The grey columns are facts, which are changed on Matrix." if facts else ""
    show.quiet(f"Leave empty what this person has not scored. A cell may hold a range, such as 7 to 9.{about_facts}")


def weights_grid() -> None:
    """Draw the one-row grid of the selected person's weights."""
    names = {criterion.key: criterion.name or "(no name)" for criterion in state.decision().criteria}
    place, own = _selected_index(), _selected_person().weights

    def accept(decision: Decision, _row: str, key: str, text: str) -> Decision:
        weights = {
            **_person_at(decision, place).weights,
            key: typed_number(text, f"The weight of {quoted(names[key])}"),
        }
        given = {key: weight for key, weight in weights.items() if weight is not None}
        return edits.with_person_weights(decision, place, given)

    columns = [Column(NAME_COLUMN, "Criterion", read_only=True)]
    columns += [Column(key, name, numeric=True) for key, name in names.items()]
    row = ["Weight", *(cell_as_typed(float(own[key])) if key in own else "" for key in names)]
    grids.small_grid("own-weights", "Weights", columns, {"weight": row}, accept, subject=str(place))
    show.quiet("Weights may be on any scale. Leave them all empty to go by the committee's.")
