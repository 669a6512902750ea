"""The table in which a word is given its number, range or triple. It is there only if some cell holds a word."""

import pandas as pd
import streamlit as st

from core import SteadyrankError
from core.decision import Criterion, MissingValue, Word, with_meaning, words_of
from core.model import quoted
from core.reading import cell_as_typed, typed_cell
from pages.parts import show, state
from pages.parts.grid import grids

_MAX_WORDS = 1_000


def panel() -> None:
    """Draw the expander that holds the table."""
    with st.container():
        if not _words():
            return
        state.remember_panel("meanings-open", False)
        box = st.expander("What the words stand for", key="meanings-open", on_change="rerun")
        with box:
            if box.open:
                show.quiet("A number, a range such as 7 to 9, or a low, likely and high value such as (5, 7, 9).")
                _grid()


def _words() -> list[Word]:
    return state.cached(words_of, state.decision())[:_MAX_WORDS]


def _grid() -> None:
    def build() -> pd.DataFrame:
        rows = [(word.criterion.name, word.text, cell_as_typed(word.meaning)) for word in _words()]
        return pd.DataFrame(rows, columns=list(columns), dtype="string")

    def accept_edit(before: pd.DataFrame, after: pd.DataFrame) -> None:
        decision = state.decision()
        for word, old, typed in zip(_words(), before["meaning"].fillna(""), after["meaning"].fillna(""), strict=False):
            if typed == old:
                continue
            meaning = typed_cell(typed, Criterion("", "", unit=word.criterion.unit))
            if isinstance(meaning, str | MissingValue):
                cause = ", which is no number or range"
                if isinstance(meaning, MissingValue) and meaning.cause:
                    cause = meaning.cause
                raise SteadyrankError(f"{quoted(word.text)} cannot stand for {quoted(typed)}{cause}.")
            decision = with_meaning(decision, word.criterion.key, word.text, meaning)
        state.edit(decision)

    columns = {
        "criterion": st.column_config.TextColumn("Criterion", disabled=True),
        "word": st.column_config.TextColumn("Word", disabled=True),
        "meaning": st.column_config.TextColumn("Stands for", alignment="right"),
    }
    grids.grid("meanings", _words, build, columns, accept_edit, dynamic=False)
