"""The Committee page: several people's scores and weights, and how far their rankings agree."""

import streamlit as st

from core import Committee, compare_people
from core.decision import scores_unevenly, with_committee_weights
from core.model import counted
from core.results import (
    cautions_of,
    everyone_ranks_all,
    has_people,
    inconsistent_people_sentence,
    own_pairwise_results,
    stated_criteria,
)
from core.results import committee_sentences as sentences
from core.writing import SHARE_OF_RANGE, comments_table, consistency_table, differences_table, with_index_column
from pages.charts.committee import MAX_LINES, MAX_PEOPLE, ranks_by_person
from pages.parts import frame, show, state
from pages.parts.cautions import show_each
from pages.parts.committee import collecting, people, questions
from pages.parts.grid import meanings
from pages.parts.unfinished import show_unfinished


def results() -> Committee | None:
    """Return each person's ranking beside the committee's, or None while there is no ranking with people in it."""
    analysis = state.session().work.analysis
    return state.cached(compare_people, analysis) if analysis and has_people(analysis) else None


def invitation() -> None:
    """Draw the page as it is before anybody has been added."""
    show.lead(
        "Let several people score the alternatives.",
        "Facts such as a price stay in the matrix. Scores are averaged, and this page shows how far people agree.",
        context=state.decision().title,
    )
    state.show_message(collecting.WHERE)
    collect_tab()


def collect_tab() -> None:
    collecting.show_collecting()
    people.add_person_button()


def headline(committee: Committee | None) -> None:
    """Say who supports the winner and how far people agree, with any cautions."""
    with st.container(key="committee-answer"):
        if committee:
            details = [sentences.agreement_sentence(committee), sentences.dependence_sentence(committee)]
            if not any(details):
                details = ["Once two people who count have given scores or weights, their rankings are compared."]
            show.lead(sentences.support_sentence(committee), *details, context=frame.context())
        else:
            count = counted(len(state.decision().people), "person", "people")
            show.lead(f"A committee of {count}, with no ranking yet.", context=state.decision().title)
    with st.container():
        questions.show_unmatched_names()
        if committee:
            show_each(caution for caution in cautions_of(state.comparison()) if caution.code != "unmatched-name")
    state.show_message(collecting.WHERE)


def results_tab() -> None:
    show_unfinished()
    if committee := results():
        rankings(committee)
        differences(committee)
        consistency(committee)
    if len(comments := comments_table(state.decision())):
        show.heading("Comments")
        show.table(comments)


def rankings(committee: Committee) -> None:
    """Draw each person's ranking as a chart, and as a table where the chart cannot show everything."""
    count, columns = committee.table.shape
    # The first column is the committee's own ranking. Ranks among different alternatives do not fit one axis.
    charted = 1 <= columns - 1 <= MAX_PEOPLE and everyone_ranks_all(committee)
    if charted:
        show.chart(ranks_by_person(committee), "people", "Each person's ranking beside the committee's")
    if not charted or count > MAX_LINES:
        show.table(with_index_column(committee.table))
    show.quiet(*sentences.remarks(committee))


def differences(committee: Committee) -> None:
    """Draw the table of the cells on which people's scores differ most."""
    if len(table := differences_table(committee)):
        about = "By the gap from lowest to highest, as a share of the range of all scores on the criterion."
        show.heading("Where they differ most", about)
        show.table(table, percent=[SHARE_OF_RANGE])


def consistency(committee: Committee) -> None:
    """Draw the consistency of each person's pairwise judgements, if anybody gave some."""
    if pairwise := own_pairwise_results(state.decision().people, stated_criteria(committee.ranking)):
        show.heading("Pairwise judgements", inconsistent_people_sentence(pairwise))
        show.table(consistency_table(pairwise))


def people_tab() -> None:
    """Draw the list of people, and the grids of one person's scores and weights."""
    left, right = st.columns([2, 3])
    with left:
        people.people_grid()
    with right:
        people.add_person_button()
        even_judges_switch()
    people.person_picker()
    people.scores_grid()
    people.weights_grid()
    meanings.panel()
    with st.container():
        show_unfinished()
        if results() and not state.session().work.fault:
            committee_notices()


def even_judges_switch() -> None:
    """Draw the switch for the correction, if it is on or could make a difference."""
    decision = state.decision()
    if decision.even_judges or state.cached(scores_unevenly, decision):
        st.toggle(
            "Correct for harsh and lenient judges",
            help="The alternatives that people have in common show who scores higher than others.",
            **state.bound("even-judges", decision.even_judges, questions.set_even_judges),
        )


def committee_notices() -> None:
    """Draw the notices about the people's scores and weights."""
    for notice in sentences.people_notices(state.comparison()):
        if notice.code == "unused-weights":
            show.note(notice.text, kind="warning")
            st.button(
                "Use the people's weights",
                help="They take the place of any weights that were stated for the whole committee.",
                on_click=lambda: state.edit(with_committee_weights(state.decision()), "the change of weights"),
            )
        else:
            show.quiet(notice.text)


frame.draw(editing=True)
if state.decision().people:
    headline(results())
    frame.tabs("committee-view", {"Results": results_tab, people.TAB: people_tab, "Collect scores": collect_tab})
else:
    invitation()
st.page_link("ranking.py", label="See the ranking", icon=":material/arrow_forward:")
