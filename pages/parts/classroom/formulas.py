"""The formulas, with the current numbers put in."""

import streamlit as st

from core.classroom import worked_steps
from core.decision import unchanged
from core.methods import METHODS
from core.model import quoted
from pages.parts import show
from pages.parts.classroom import controls
from pages.parts.classroom.lesson_state import (
    current_lesson,
)


def view() -> None:
    """Draw the method's formula, and work it through for one pair of alternatives on one criterion."""
    lesson = current_lesson()
    problem, pair = lesson.analysis.problem, lesson.pair or (1, 2)
    first, second = (problem.alternatives[place - 1] for place in pair)
    formula = METHODS[lesson.settings.method].formula(lesson.settings)
    show.lead(f"How {quoted(first)} fares against {quoted(second)}, step by step.", context=formula.name)
    controls.example_and_settings()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        controls.pair_pickers("pair", pair, problem.alternatives, ("Alternative a", "Alternative b"))
        controls.pair_pickers("axes", lesson.axes, problem.criteria, ("Criterion j",))
        arrived = st.toggle(
            "With the newcomer",
            help="The playground's newcomer joins the alternatives.",
            **controls.bound_to_lesson("arrived"),
        )
    analysis = lesson.analysis if arrived else unchanged(lesson.analysis)
    with st.container(border=True):
        show.quiet(" ".join([*formula.steps, formula.note]))
        st.latex(formula.latex)
    criterion = problem.criteria[lesson.axes[0] - 1]
    for number, step in enumerate(worked_steps(analysis, first, second, criterion), start=1):
        with st.container(border=True):
            show.text(f"{number}. {step.words}")
            st.latex(step.latex)
