"""How a file was read, with a control for each of the reader's guesses."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from core import ReadOptions
from core.decision import with_criteria
from core.model import capital, counted, listed, quoted
from core.reading import ENCODINGS, MISSING, SEPARATORS, Upload, column_letters, label_of
from pages.parts import show, state
from pages.parts.editor import editor

_MAX_ROW_CHOICES = 500
_DECIMALS = {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}
_GUESS = "guess"


def review(slot: str, read: Callable[[Upload], None]) -> None:
    state.show_message(slot)
    with st.container():
        if upload := state.session().work.uploads.get(slot):
            with st.container(border=True):
                _Review(slot, upload, read).draw()


@dataclass(frozen=True)
class _Review:
    slot: str
    upload: Upload
    read: Callable[[Upload], None]

    def draw(self) -> None:
        upload, survey = self.upload, self.upload.survey
        with st.container():
            if upload.fault:
                show.note(
                    f"{quoted(upload.name)} is not read yet, and the analysis is as it was.", upload.fault, kind="error"
                )
            else:
                show.heading(f"How {quoted(upload.name)} was read", self._summary())
            if survey.guesses:
                show.bullets(guess.text for guess in survey.guesses)
        with st.container():
            if survey.gaps or upload.options.missing:
                self._gaps()
        with st.container():
            if self.slot == "matrix" and not survey.has_directions and not upload.fault:
                self._costs()
        key = f"{self.slot}-corrections"
        if upload.fault and upload.remedy != "missing":
            state.preset(key, True)
        with st.expander("Correct the reading", icon=":material/tune:", key=key, on_change="rerun"):
            self._corrections()

    def _costs(self) -> None:
        criteria = state.decision().criteria

        def change(chosen: list[str]) -> None:
            stated = (replace(one, direction="cost" if one.name in chosen else "benefit") for one in criteria)
            state.choose(with_criteria(state.decision(), stated))

        self._several(
            "cost",
            "Which criteria are better when lower?",
            [criterion.name for criterion in criteria],
            [criterion.name for criterion in criteria if criterion.direction == "cost"],
            change,
            "The file gives no directions, so every other criterion is better when higher.",
        )

    def _summary(self) -> str:
        survey = self.upload.survey
        size = counted(len(self.upload.names), "alternative" if self.slot == "matrix" else "candidate")
        criteria = counted(len(self.upload.columns("criterion")), "criterion", "criteria")
        if survey.sheet:
            return f"{size} on {criteria}, from the sheet {quoted(survey.sheet)}."
        encoding = label_of(str(survey.encoding))
        return f"{size} on {criteria}, from {survey.separator}-separated text in {encoding}."

    def _gaps(self) -> None:
        policies = {name: words for name, words in MISSING.items() if self.slot == "matrix" or name != "drop-criteria"}
        st.radio(
            "What should happen where a cell is blank or unreadable?",
            list(policies),
            index=None,
            format_func=policies.__getitem__,
            horizontal=True,
            **self._bound("missing"),
        )
        with st.expander("The cells"):
            show.table(
                pd.DataFrame(
                    [(*hole[:3], hole.gap.text[:40]) for hole in self.upload.survey.gaps],
                    columns=["Cell", "Alternative", "Criterion", "Content"],
                )
            )

    def _corrections(self) -> None:
        upload, survey = self.upload, self.upload.survey
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if survey.sheets:
                self._one("sheet", "Sheet", {name: name for name in survey.sheets}, "Which sheet holds the matrix.")
            else:
                self._one("encoding", "Encoding", ENCODINGS, "Change it if names are misspelled.")
                self._one(
                    "separator", "Separator", {name: capital(name) for name in SEPARATORS}, "What stands between cells."
                )
            self._one(
                "decimal", "Decimal mark", _DECIMALS, "It decides whether 1,234 is above a thousand or below two."
            )
            self._one(
                "header", "Headings", {True: "In the first row", False: "None"}, "Whether a row names the criteria."
            )
            columns = {name: name for name in survey.roles} | {"none": "No column: number them"}
            self._one("names", "Names", columns, "The column that names the alternatives.")
            st.text_input(
                "Cells",
                placeholder="such as B3:H20",
                help="Where the table is, with its headings and names.",
                width=170,
                **state.bound(
                    f"{self.slot}-cells",
                    upload.options.cells or "",
                    lambda area: self.read(upload.corrected(cells=area.strip() or None)),
                    self.slot,
                ),
            )
            st.toggle("Criteria are in rows", help="Transpose the table.", **self._bound("transpose"))
        if self.slot == "matrix":
            self._columns_and_rows()
        if any(survey.roles.get(name) != "names" for name in survey.words):
            self._words()
        if survey.preview:
            show.heading("The top of the file")
            preview = pd.DataFrame(survey.preview).rename(columns=column_letters)
            preview.insert(0, "Row", range(1, len(preview) + 1))
            show.table(preview)
        with st.container(horizontal=True):
            guess = state.guarded(lambda: self.read(replace(upload, options=ReadOptions())), self.slot)
            st.button(
                "Drop my corrections",
                on_click=guess,
                disabled=upload.options == ReadOptions(),
                key=f"{self.slot}-reset",
            )
            if upload.fault:
                st.button(
                    "Go back to the last reading" if upload.before else "Discard the file",
                    on_click=self._discard,
                    key=f"{self.slot}-discard",
                )

    def _columns_and_rows(self) -> None:
        upload = self.upload
        criteria = upload.columns("criterion")
        if criteria or upload.remedy == "keep":
            self._several(
                "criteria",
                "Columns that are criteria",
                upload.columns("criterion", "left out"),
                criteria,
                lambda chosen: self.read(
                    upload.choosing(keep=set(chosen) - set(criteria), ignore=set(criteria) - set(chosen))
                ),
                "Take out an ID or a total, or bring back a column that was left out.",
            )
        columns, special = set(upload.survey.roles), upload.survey.special_rows
        rows = [*special, *upload.names[:_MAX_ROW_CHOICES], *upload.names[-20:]]
        choices = {
            "ignore": (
                "Rows to leave out",
                rows,
                "A row that is no alternative, or a row of weights that you do not want.",
            ),
            "keep": (
                "Rows that are alternatives after all",
                special,
                "A row that was taken for weights or a statistic.",
            ),
        }
        for place, (option, (label, names, about)) in zip(st.columns(2), choices.items(), strict=True):
            current = getattr(upload.options, option)

            def change(chosen: list[str], option: str = option, current: tuple[str, ...] = current) -> None:
                cleared = upload.corrected(**{option: [name for name in current if name in columns]})
                self.read(cleared.choosing(**{option: chosen}))

            with place:
                self._several(option, label, names, [name for name in current if name not in columns], change, about)

    def _words(self) -> None:
        upload = self.upload
        show.heading("Words as numbers", "Give every word in a column a number, and the column becomes a criterion.")
        columns = sorted(upload.survey.words, key=lambda name: upload.survey.roles.get(name) == "names")
        column = st.selectbox("Column of words", columns, key=f"{self.slot}-word-column", width=320)
        tables = state.cached(_word_tables, self.slot, upload.data, upload.survey.sheet, upload.survey.words)
        if column not in tables:
            words, known = upload.survey.words[column], upload.options.words.get(column, {})
            tables[column] = pd.DataFrame({"word": words, "number": [known.get(word, np.nan) for word in words]})

        def change(table: pd.DataFrame) -> None:
            tables[column] = table
            others = {name: meanings for name, meanings in upload.options.words.items() if name != column}
            if table["number"].notna().all():
                self.read(
                    upload.corrected(words=others | {column: dict(zip(table["word"], table["number"], strict=True))})
                )
            elif column in upload.options.words:
                self.read(upload.corrected(words=others))

        layout = {
            "word": st.column_config.TextColumn("Word", disabled=True),
            "number": st.column_config.NumberColumn("Number", format="plain"),
        }
        with st.container(width=420):
            editor(f"{self.slot}-words", tables[column], layout, change, dynamic=False)

    def _one(self, option: str, label: str, choices: Mapping[Any, str], about: str) -> None:
        current = getattr(self.upload.options, option)
        found = getattr(self.upload.survey, option, None) if option != "names" else listed(self.upload.columns("names"))
        guess = f"Guessed: {choices.get(found, found)}" if found and current is None else "Let Steadyrank guess"
        labels = {_GUESS: guess} | {(value,): words for value, words in choices.items()}
        shown = _GUESS if current is None else (current,)
        labels.setdefault(shown, str(current))

        def change(picked: Any) -> None:
            self.read(self.upload.corrected(**{option: None if picked == _GUESS else picked[0]}))

        bound = state.bound(f"{self.slot}-{option}", shown, change, self.slot)
        st.selectbox(label, list(labels), format_func=labels.__getitem__, help=about, width=200, **bound)

    def _several(
        self, name: str, label: str, choices: list[str], chosen: Any, change: Callable[[list[str]], None], about: str
    ) -> None:
        bound = state.bound(f"{self.slot}-{name}", list(chosen), change, self.slot)
        st.multiselect(
            label, list(dict.fromkeys([*choices, *chosen])), placeholder="None", help=about, wrap=True, **bound
        )

    def _bound(self, option: str) -> dict[str, Any]:
        def change(value: object) -> None:
            self.read(self.upload.corrected(**{option: value}))

        return state.bound(f"{self.slot}-{option}", getattr(self.upload.options, option), change, self.slot)

    def _discard(self) -> None:
        uploads = state.session().work.uploads | {self.slot: self.upload.before}
        state.amend(uploads={slot: file for slot, file in uploads.items() if file})


def _word_tables(*_: object) -> dict[str, pd.DataFrame]:
    """A home for half-typed tables of words, which is emptied when the file or its words change."""
    return {}
