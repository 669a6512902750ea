"""Numbers for a file's words: a proposed scale to accept, or a table to fill in."""

from collections.abc import Callable

import streamlit as st

from core.decision import Decision, Value
from core.model import listed, quoted
from core.reading import EVERY_COLUMN, Upload, cell_as_typed, meanings_of, typed_meaning
from pages.parts import show, state
from pages.parts.grid import grids
from pages.parts.grid.content import Column


def scale_offer(slot: str, upload: Upload, read: Callable[[Upload], None]) -> None:
    """Propose numbers for the file's words, if the reader has found a scale for them, with a button that accepts it."""
    survey = upload.survey
    if not survey.scales:
        return
    whose = "The file's own" if survey.own_scales else "A usual"
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="content"):
            for column, scale in survey.scales.items():
                steps = listed((f"{word} = {cell_as_typed(figure)}" for word, figure in scale.items()), 12)
                show.text(
                    f"{whose} scale for {'these words' if column == EVERY_COLUMN else quoted(column)} is {steps}."
                )
        accept = state.guarded(lambda: read(upload.corrected(words={**upload.options.words, **survey.scales})), slot)
        st.button("Use these numbers", on_click=accept, type="primary" if upload.remedy == "words" else "secondary")


def word_table(slot: str, upload: Upload, read: Callable[[Upload], None]) -> None:
    """Draw a table in which each word of a column gets a number. The file is read again once all have one."""
    columns = dict(upload.survey.words)
    if len(columns) > 1:
        everything = {EVERY_COLUMN: list(dict.fromkeys(word for words in columns.values() for word in words))}
        columns = everything | columns if upload.remedy == "words" else columns | everything
    show.heading("Words as numbers", "Give every word a number or a range, and its column becomes a criterion.")
    column = st.selectbox(
        "Column of words",
        list(columns),
        format_func=lambda name: "All columns of words" if name == EVERY_COLUMN else name,
        key=f"{slot}-word-column",
        width=320,
    )
    given = meanings_of(upload.options)
    known = {**given.get(EVERY_COLUMN, {}), **given.get(column, {})}
    tables = state.cached(_half_typed, slot, upload.data, upload.survey.sheet, columns, given)
    typed = tables.setdefault(column, {word: known.get(word) for word in columns[column]})

    def accept(_decision: Decision, word: str, _column: str, text: str) -> None:
        typed[word] = typed_meaning(text, word)
        others = {name: scale for name, scale in upload.options.words.items() if name != column}
        figures = {word: figure for word, figure in typed.items() if figure is not None}
        if len(figures) == len(typed):
            read(upload.corrected(words=others | {column: figures}))
        elif column in given:
            read(upload.corrected(words=others))

    layout = Column("word", "Word", read_only=True), Column("number", "Number", numeric=True)
    rows = {word: (word, cell_as_typed(figure)) for word, figure in typed.items()}
    grids.small_grid(f"{slot}-words", "Words as numbers", layout, rows, accept, subject=column)


def _half_typed(*_: object) -> dict[str, dict[str, Value | None]]:
    """Return an empty store for half-typed tables. Through `cached`, it lasts until the arguments change."""
    return {}
