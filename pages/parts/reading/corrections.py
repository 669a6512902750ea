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
#: The options that pointing cannot set. A refusal that names one of them opens the fold that holds it.
_OPTIONS_IN_FOLD = {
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
    """The controls that correct the reading of one upload. `read` reads the file again with the changed options."""

    slot: str
    upload: Upload
    read: Callable[[Upload], None]

    def draw(self) -> None:
        """Draw the sheet to point at, the table of words, and a fold with a control for every other option."""
        upload = self.upload
        with st.container():
            pointing_sheet(self.slot, upload, self.read)
        with st.container():
            if upload.survey.words:
                scales.word_table(self.slot, upload, self.read)
        key = f"{self.slot}-more-corrections"
        if upload.fault and upload.remedy in _OPTIONS_IN_FOLD:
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
        """Draw the choices of the sheet, or of the encoding and the separator, and of the decimal mark."""
        survey = self.upload.survey
        if len(survey.sheets) > 1:
            self._select_one(
                "sheet", "Sheet", _as_they_are(survey.sheets), "Which sheet holds the matrix.", survey.sheet
            )
        elif not survey.sheets:
            separators = {name: upper_first(name) for name in SEPARATORS}
            encoding = survey.encoding and survey.encoding.removesuffix("-sig")
            self._select_one("encoding", "Encoding", ENCODINGS, "Change it if names are misspelled.", encoding)
            self._select_one("separator", "Separator", separators, "What stands between cells.", survey.separator)
        self._select_one(
            "decimal", "Decimal mark", _DECIMALS, "It decides whether 1,234 is above a thousand or below two."
        )

    def _layout(self) -> None:
        """Draw the choices of the headings, the names, the people, the table's cells and which way round it is."""
        upload, survey = self.upload, self.upload.survey
        columns = _as_they_are(upload.columns())
        self._select_one(
            "header", "Headings", {True: "In the first row", False: "None"}, "Whether a row names the criteria."
        )
        names = columns | {"none": "No column: number them"}
        self._select_one(
            "names", "Names", names, "The column that names the alternatives.", listed(upload.columns(Role.NAMES))
        )
        if self.slot == "matrix":
            layouts = {"none": "Nobody in particular", "blocks": "A block for each"}
            layouts |= {"sheets": "A sheet for each"} if len(survey.sheets) > 1 else {}
            about = "If several people gave scores: the column that names them, or how else they are told apart."
            self._select_one("people", "Scored by", layouts | columns, about, listed(upload.columns(Role.PEOPLE)))
            if len(survey.sheets) > 1 or upload.options.criteria_sheet or (survey.plan and survey.plan.outside):
                places = _as_they_are(survey.sheets) | {"none": "No table outside the matrix"}
                self._select_one(
                    "criteria_sheet", "Weights and directions", places, "The sheet with a table of the criteria."
                )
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
        """Draw the lists of the columns that are criteria, and of the rows to leave out."""
        upload, plan = self.upload, self.upload.survey.plan
        left, right = st.columns([3, 2])
        with left:
            if plan and upload.columns(Role.HEADINGS):
                about = "Choose a few, or none for all."
                self._select_several(
                    "only",
                    "Only these criteria",
                    plan.available_criteria,
                    upload.options.only,
                    self._setter("only"),
                    about,
                )
            elif plan:
                criteria = upload.columns(Role.CRITERIA)

                def change(chosen: list[str]) -> None:
                    kept = [name for name in chosen if name not in criteria]
                    ignored = [name for name in criteria if name not in chosen]
                    self.read(upload.choosing(keep=kept, ignore=ignored))

                about = "Take out an ID or a total, or bring back a column that was left out."
                choices = upload.columns(Role.CRITERIA, Role.NOTHING)
                self._select_several("criteria", "Columns that are criteria", choices, criteria, change, about)
        columns = [name for name in upload.options.ignore if name in upload.columns()]
        with right:
            self._select_several(
                "ignore",
                "Rows to leave out",
                [*upload.names[:_MAX_ROW_CHOICES], *upload.names[-20:]],
                [name for name in upload.options.ignore if name not in columns],
                lambda chosen: self.read(upload.corrected(ignore=columns).choosing(ignore=chosen)),
                "Rows that are no alternatives.",
            )

    def _criteria_file(self) -> None:
        """Draw the uploader for a second file that holds the weights and the directions."""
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

    def _select_one(
        self, option: str, label: str, choices: Mapping[Any, str], about: str, found: str | None = None
    ) -> None:
        """Draw a select box for one of the `ReadOptions`. Its first choice is the reader's guess, `found`."""
        current = getattr(self.upload.options, option)
        guess = f"Guessed: {choices.get(found, found)}" if found and current is None else "Let Steadyrank guess"
        labels = {_GUESS: guess} | {(value,): words for value, words in choices.items()}
        shown = _GUESS if current is None else (current,)
        labels.setdefault(shown, str(current))

        def change(picked: Any) -> None:
            self._setter(option)(None if picked == _GUESS else picked[0])

        bound = state.bound(f"{self.slot}-{option}", shown, change, self.slot)
        st.selectbox(label, list(labels), format_func=labels.__getitem__, help=about, width=200, **bound)

    def _select_several(
        self,
        name: str,
        label: str,
        choices: Iterable[str],
        chosen: Iterable[str],
        change: Callable[[list[str]], None],
        about: str,
    ) -> None:
        """Draw a multiselect that shows `chosen`, and calls `change` with new ones."""
        chosen = list(chosen)
        bound = state.bound(f"{self.slot}-{name}", chosen, change, self.slot)
        st.multiselect(
            label, list(dict.fromkeys([*choices, *chosen])), placeholder="None", help=about, wrap=True, **bound
        )

    def bound(self, option: str) -> dict[str, Any]:
        """Return the arguments that tie a widget to one of the `ReadOptions`."""
        return state.bound(
            f"{self.slot}-{option}", getattr(self.upload.options, option), self._setter(option), self.slot
        )


def _as_they_are(names: Iterable[str]) -> dict[str, str]:
    return {name: name for name in names}
