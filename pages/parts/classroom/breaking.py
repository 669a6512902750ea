"""Break the ranking: the playground with an exercise's tasks in place of an example."""

import streamlit as st

from core import compare
from core.classroom import STORIES, TASKS, Assignment, Lesson
from core.decision import made_final
from core.model import listed
from core.results import settings_sentence
from pages.parts import show, state
from pages.parts.classroom import controls, slide
from pages.parts.classroom.lesson_state import WHERE, change_lesson, current_lesson, keep_lesson, start_lesson


def switch() -> None:
    """Draw the playground's switch between free play and the tasks, and the exercise's number."""
    has_exercise = current_lesson().number is not None

    def change(wanted: bool) -> None:
        if wanted != (current_lesson().number is not None):
            start_lesson(Lesson.on_exercise(1) if wanted else Lesson.on(STORIES[0], view="playground"))

    st.toggle("Break the ranking", **state.bound("breaking", has_exercise, change, WHERE))
    if has_exercise:
        controls.exercise_picker()


def view(assignment: Assignment) -> None:
    """Draw the task, the matrix with the newcomer's sliders, the verdict on this try, and the slope chart."""
    lesson = current_lesson()
    comparison = compare(lesson.analysis)
    show.lead(assignment.task.goal, assignment.task.about, context=settings_sentence(comparison.before))
    st.segmented_control(
        "Task",
        range(1, len(TASKS) + 1),
        format_func=lambda task: f"{task} · {TASKS[task - 1].label}",
        required=True,
        label_visibility="collapsed",
        **state.bound("task", lesson.task, _open_task, WHERE),
    )
    left, middle, right = st.container(key="breaking-try").columns([9, 8, 8], gap="medium")
    with left:
        problem = lesson.analysis.problem
        slide.matrix(made_final(lesson.analysis).problem, newcomers=1)
        directions = zip(problem.criteria, problem.directions, strict=True)
        better = (f"{'lower' if way == 'cost' else 'higher'} {name}" for name, way in directions)
        show.quiet(f"Better is {listed(better)}.")
        for j in range(len(problem.criteria)):
            controls.newcomer_slider(j)
    with middle:
        feedback = assignment.feedback(comparison)
        with st.container(key="feedback-solved" if feedback.solved else "feedback-open"):
            show.note(feedback.verdict, *feedback.reasons)
        if feedback.solved:
            st.button("Next task", type="primary", on_click=_open_task, args=(lesson.task + 1,))
        elif assignment.is_solvable:
            _help(assignment)
    with right:
        slide.slopes(comparison, "breaking-slopes", size=slide.MEDIUM)


def _help(assignment: Assignment) -> None:
    """Offer a hint on this try, and after that a solution."""
    lesson = current_lesson()
    if st.toggle("Give me a hint", key=f"hint-{lesson.number}-{lesson.task}", on_change=keep_lesson):
        show.text(assignment.hint(lesson.newcomer))
        st.button("Show a solution", on_click=state.guarded(lambda: change_lesson(newcomer=assignment.solution), WHERE))


def _open_task(task: int) -> None:
    start_lesson(Lesson.on_exercise(current_lesson().number or 1, task))
