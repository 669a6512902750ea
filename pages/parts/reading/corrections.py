"""A control for each of the reader's guesses."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from core import ReadOptions
from core.model import listed, quoted, upper_first
from core.reading import ENCODINGS, SEPARATORS, NamedFile, Role, Upload
from pages.parts import show, state
from pages.parts.reading import opening, scales
from pages.parts.reading.sheet import pointing_sheet

_MAX_ROW_CHOICES = 500
_DECIMALS = {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}
_GUESS = "guess"
#: The remedies that pointing cannot give.
_FROM_A_LIST = {
    "sheet",
    "encoding",
    "separator",
    "decimal",
    "header",
    "cells",
    "people",
    "criteria_sheet",
    "criteria_file",
}


@dataclass(frozen=True)
class Corrections:
    slot: str
    upload: Upload
    read: Callable[[Upload], None]

    def draw(self) -> None:
        upload = self.upload
        with st.container():
            pointing_sheet(self.slot, upload, self.read)
        with st.container():
            if upload.survey.words:
                scales.word_table(self.slot, upload, self.read)
        key = f"{self.slot}-more-corrections"
        if upload.fault and upload.remedy in _FROM_A_LIST:
            state.preset(key, True)
        with st.expander("Sheet, format, names and more", key=key, on_change="rerun"):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                self._format()
                self._layout()
            if self.slot == "matrix":
                self._columns_and_rows()
                self._criteria_file()
        if upload.options != ReadOptions():
            st.button(
                "Drop my corrections",
                on_click=state.guarded(lambda: self.read(replace(upload, options=ReadOptions())), self.slot),
                key=f"{self.slot}-reset",
            )

    def _format(self) -> None:
        survey = self.upload.survey
        if len(survey.sheets) > 1:
            self._one("sheet", "Sheet", _as_they_are(survey.sheets), "Which sheet holds the matrix.", survey.sheet)
        elif not survey.sheets:
            separators = {name: upper_first(name) for name in SEPARATORS}
            encoding = survey.encoding and survey.encoding.removesuffix("-sig")
            self._one("encoding", "Encoding", ENCODINGS, "Change it if names are misspelled.", encoding)
            self._one("separator", "Separator", separators, "What stands between cells.", survey.separator)
        self._one("decimal", "Decimal mark", _DECIMALS, "It decides whether 1,234 is above a thousand or below two.")

    def _layout(self) -> None:
        upload, survey = self.upload, self.upload.survey
        columns = _as_they_are(upload.columns())
        self._one("header", "Headings", {True: "In the first row", False: "None"}, "Whether a row names the criteria.")
        names = columns | {"none": "No column: number them"}
        self._one(
            "names", "Names", names, "The column that names the alternatives.", listed(upload.columns(Role.NAMES))
        )
        if self.slot == "matrix":
            layouts = {"none": "Nobody in particular", "blocks": "A block for each"}
            layouts |= {"sheets": "A sheet for each"} if len(survey.sheets) > 1 else {}
            about = "If several people gave scores: the column that names them, or how else they are told apart."
            self._one("people", "Scored by", layouts | columns, about, listed(upload.columns(Role.PEOPLE)))
            if len(survey.sheets) > 1 or upload.options.criteria_sheet or (survey.plan and survey.plan.outside):
                places = _as_they_are(survey.sheets) | {"none": "No table outside the matrix"}
                self._one("criteria_sheet", "Weights and directions", places, "The sheet with a table of the criteria.")
        area = state.bound(
            f"{self.slot}-cells",
            upload.options.cells or "",
            lambda cells: self.read(upload.corrected(cells=cells.strip() or None)),
            self.slot,
        )
        about = "Where the table is, with its headings and names."
        st.text_input("Cells", placeholder="such as B3:H20", help=about, width=150, **area)
        turn = state.bound(
            f"{self.slot}-transpose", upload.transposed, lambda on: self.read(upload.turned(on)), self.slot
        )
        st.toggle("Criteria are in rows", help="Transpose the table.", **turn)

    def _columns_and_rows(self) -> None:
        upload, plan = self.upload, self.upload.survey.plan
        left, right = st.columns([3, 2])
        with left:
            if plan and upload.columns(Role.HEADINGS):
                about = "Choose a few, or none for all."
                self.several(
                    "only", "Only these criteria", plan.offered, upload.options.only, self._setter("only"), about
                )
            elif plan:
                criteria = upload.columns(Role.CRITERIA)

                def change(chosen: list[str]) -> None:
                    kept, ignored = (
                        [one for one in a if one not in b] for a, b in ((chosen, criteria), (criteria, chosen))
                    )
                    self.read(upload.choosing(keep=kept, ignore=ignored))

                about = "Take out an ID or a total, or bring back a column that was left out."
                choices = upload.columns(Role.CRITERIA, Role.NOTHING)
                self.several("criteria", "Columns that are criteria", choices, criteria, change, about)
        columns = [name for name in upload.options.ignore if name in upload.columns()]
        with right:
            self.several(
                "ignore",
                "Rows to leave out",
                [*upload.names[:_MAX_ROW_CHOICES], *upload.names[-20:]],
                [name for name in upload.options.ignore if name not in columns],
                lambda chosen: self.read(upload.corrected(ignore=columns).choosing(ignore=chosen)),
                "Rows that are no alternatives.",
            )

    def _criteria_file(self) -> None:
        key, given = f"{self.slot}-criteria-box", self.upload.options.criteria_file

        def take(file: Upload | None) -> None:
            state.preset(key, False)
            self.read(self.upload.corrected(criteria_file=file and NamedFile(file.name, file.data)))

        box = st.popover("Weights from another file", icon=":material/upload_file:", key=key, on_change="rerun")
        with box:
            if box.open:
                show.quiet("A line for each criterion, with its name, its weight and its direction.")
                opening.file_picker("Upload a table of criteria", "criteria", take)
                if isinstance(given, NamedFile):
                    show.quiet(f"In use: {quoted(given.name)}.")
                    st.button("Stop using it", on_click=state.guarded(lambda: take(None), self.slot))

    def _setter(self, option: str) -> Callable[[Any], None]:
        return lambda value: self.read(self.upload.corrected(**{option: value}))

    def _one(self, option: str, label: str, choices: Mapping[Any, str], about: str, found: str | None = None) -> None:
        current = getattr(self.upload.options, option)
        guess = f"Guessed: {choices.get(found, found)}" if found and current is None else "Let Steadyrank guess"
        labels = {_GUESS: guess} | {(value,): words for value, words in choices.items()}
        shown = _GUESS if current is None else (current,)
        labels.setdefault(shown, str(current))

        def change(picked: Any) -> None:
            self._setter(option)(None if picked == _GUESS else picked[0])

        bound = state.bound(f"{self.slot}-{option}", shown, change, self.slot)
        st.selectbox(label, list(labels), format_func=labels.__getitem__, help=about, width=200, **bound)

    def several(
        self,
        name: str,
        label: str,
        choices: Iterable[str],
        chosen: Iterable[str],
        change: Callable[[list[str]], None],
        about: str,
    ) -> None:
        chosen = list(chosen)
        bound = state.bound(f"{self.slot}-{name}", chosen, change, self.slot)
        st.multiselect(
            label, list(dict.fromkeys([*choices, *chosen])), placeholder="None", help=about, wrap=True, **bound
        )

    def bound(self, option: str) -> dict[str, Any]:
        return state.bound(
            f"{self.slot}-{option}", getattr(self.upload.options, option), self._setter(option), self.slot
        )


def _as_they_are(names: Iterable[str]) -> dict[str, str]:
    return {name: name for name in names}
