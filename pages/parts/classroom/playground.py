"""Move a newcomer, and watch the ranking and the reversal map respond."""

from functools import partial
from itertools import combinations

import streamlit as st

from core import SteadyrankError, compare
from core.classroom import reversal_map
from core.reading import catalogue
from core.results import comparison_sentences, guard_phrase, settings_sentence
from pages.charts import classroom
from pages.charts.base import enlarged
from pages.parts import show, state
from pages.parts.classroom import controls, slide
from pages.parts.classroom.lesson_state import (
    WHERE,
    change_lesson,
    current_lesson,
)

#: With more criteria than this, those that are not on the map move to a popover.
_MAX_SLIDERS = 5
#: A longer ranking needs more height than the screen has, so its chart is not fitted to the screen.
_MAX_SHORT_RANKING = 7


def view() -> None:
    """Draw the newcomer's sliders, the reversal map and the slope chart, side by side."""
    lesson = current_lesson()
    comparison = compare(lesson.analysis)
    show.lead(comparison_sentences(comparison, both=False)[0], context=settings_sentence(comparison.before))
    controls.example_and_settings()
    axes = lesson.axes[0] - 1, lesson.axes[1] - 1
    left, middle, right = st.columns([6, 10, 9])
    with left:
        _sliders(axes)
        _pickers()
        show.quiet(catalogue()[lesson.example]["credit"])
    with middle, st.container(border=True, gap="xsmall"):
        _reversal_map(axes)
    fits_screen = len(comparison.after.order) <= _MAX_SHORT_RANKING
    with right, st.container(key="playground-few" if fits_screen else "playground-many"):
        slide.slopes(comparison, "playground-slopes", size=slide.MEDIUM)


def _reversal_map(axes: tuple[int, int]) -> None:
    """Draw the map over two criteria, whose indices are `axes`."""
    lesson = current_lesson()
    problem = lesson.analysis.problem
    pair = [problem.alternatives[place - 1] for place in lesson.pair]
    try:
        found = reversal_map(lesson.analysis, lesson.ranges, lesson.newcomer, axes, pair)
    except SteadyrankError as error:
        show.heading("Reversal map")
        show.note(str(error))
        return
    show.heading("Reversal map", f"{found.summary} Click to place it.")
    figure = classroom.reversal_map(found, problem.to_frame().iloc[:, list(axes)], [lesson.newcomer[j] for j in axes])
    show.chart(
        enlarged(figure, slide.MEDIUM),
        "map",
        f"Reversal map {guard_phrase(lesson.settings)}",
        on_select=state.guarded(partial(_on_map_click, axes), WHERE),
        selection_mode="points",
    )


def _sliders(axes: tuple[int, int]) -> None:
    """Draw a slider for the newcomer's value on each criterion."""
    criteria = current_lesson().analysis.problem.criteria
    many = len(criteria) > _MAX_SLIDERS
    main, others = st.container(), st.popover("Other criteria") if many else st.container()
    for j in range(len(criteria)):
        with others if many and j not in axes else main:
            controls.newcomer_slider(j)


def _pickers() -> None:
    """Draw the choice of the map's two criteria, and of the pair that it watches."""
    lesson = current_lesson()
    problem = lesson.analysis.problem

    with st.container(horizontal=True):
        controls.pair_pickers("axes", lesson.axes, problem.criteria, ("Across the map", "Up the map"))
    st.selectbox(
        "Pair to watch",
        [(), *combinations(range(1, len(problem.alternatives) + 1), 2)],
        format_func=lambda pair: " and ".join(problem.alternatives[place - 1] for place in pair) or "Any pair",
        **state.bound(f"pair-{lesson.example}", tuple(sorted(lesson.pair)), lambda pair: change_lesson(pair=pair)),
    )


def _on_map_click(axes: tuple[int, int]) -> None:
    for point in state.value_of("map")["selection"]["points"][-1:]:
        controls.move_newcomer({axes[0]: point["x"], axes[1]: point["y"]})
