"""The table in which a word is given its number, range or triple. It is there only if some cell holds a word."""

import json

import streamlit as st

from core.decision import Decision, Word, with_meaning, words_of
from core.reading import cell_as_typed, typed_meaning
from pages.parts import show, state
from pages.parts.grid import grids
from pages.parts.grid.content import Column

_MAX_WORDS = 1_000
_COLUMNS = (
    Column("criterion", "Criterion", read_only=True),
    Column("word", "Word", read_only=True),
    Column("meaning", "Stands for", numeric=True),
)


def panel() -> None:
    """Draw the expander that holds the table."""
    with st.container():
        words = state.cached(words_of, state.decision())[:_MAX_WORDS]
        if not words:
            return
        state.remember_panel("meanings-open", False)
        box = st.expander("What the words stand for", key="meanings-open", on_change="rerun")
        with box:
            if box.open:
                show.quiet("A number, a range such as 7 to 9, or a low, likely and high value such as (5, 7, 9).")
                rows = {_row_key(word): (word.criterion.name, word.text, cell_as_typed(word.meaning)) for word in words}
                grids.small_grid("meanings", "What the words stand for", _COLUMNS, rows, _with_typed_meaning)


def _row_key(word: Word) -> str:
    return json.dumps([word.criterion.key, word.text])


def _with_typed_meaning(decision: Decision, row: str, _column: str, typed: str) -> Decision:
    key, word = json.loads(row)
    unit = next((criterion.unit for criterion in decision.criteria if criterion.key == key), "")
    return with_meaning(decision, key, word, typed_meaning(typed, word, unit))
