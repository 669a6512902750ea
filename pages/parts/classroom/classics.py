"""Two published reversals, in other methods."""

from dataclasses import replace

import streamlit as st

from core import compare, example
from core.classroom import CLASSICS
from core.decision import made_final
from core.reading import catalogue
from core.results import comparison_sentences, orders_sentence, settings_sentence
from core.writing import with_readable_headings
from pages.parts import show
from pages.parts.classroom import controls, slide
from pages.parts.classroom.lesson_state import (
    current_lesson,
)


def view() -> None:
    """Draw one published example: its matrix, its scores before and after, and the slope chart."""
    lesson = current_lesson()
    entry, analysis = catalogue()[lesson.example], replace(example(lesson.example), settings=lesson.settings)
    comparison = compare(analysis)
    detail = orders_sentence(comparison)
    show.lead(comparison_sentences(comparison, both=False)[0], detail, context=settings_sentence(comparison.before))
    form = controls.settings_form()
    with st.container(horizontal=True):
        controls.example_picker(list(dict.fromkeys([*CLASSICS, lesson.example])))
        form.guard()
        form.level()
    left, right = st.container(key="classic").columns(2, gap="large")
    with left:
        slide.matrix(made_final(analysis).problem, newcomers=len(analysis.added))
        scores = comparison.table[["score_before", "score_after"]].round(3)
        added = [place for place, status in enumerate(comparison.table["status"]) if status == "added"]
        show.large_table(with_readable_headings(scores), highlight=added)
    with right:
        slide.slopes(comparison, "classic-slopes")
        show.quiet(f"{entry['about']} {entry['credit']}")
