"""The grids in which the decision is edited: alternatives, candidates and criteria."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
import streamlit as st

from core import SteadyrankError
from core.decision import Criterion, Decision, Table, committee_weights, with_criteria
from core.reading import UNSTATED, cell_as_typed, restated, typed_cell
from pages.parts import show, state
from pages.parts.grid.editor import editor

_MAX_EDITED_CELLS = 200_000
_BOUND_HELP = "Where the virtual alternatives {}. Empty means the {} value among the alternatives."
_DIRECTIONS: dict[Any, str] = {
    "benefit": "Benefit: higher is better",
    "cost": "Cost: lower is better",
    UNSTATED: "Not said: taken as a benefit",
}


@dataclass
class _GridState:
    """A grid's frame, and the part of the decision that it shows. It is rebuilt only if that changes elsewhere."""

    source: object
    frame: pd.DataFrame
    #: If some of what is typed in `frame` was refused: the frame as far as it was accepted, and the reason.
    accepted: pd.DataFrame | None = None
    refusal: str = ""


class _GridStates(dict[str, _GridState]):
    """Each grid's state, by the grid's name."""


def is_too_large(decision: Decision) -> bool:
    """Return whether the matrix has more cells than a grid can edit."""
    return len(decision.originals) * len(decision.criteria) > _MAX_EDITED_CELLS


def rows_grid(
    name: str,
    row_heading: str,
    current: Callable[[], Table],
    change: Callable[[Table], None],
    *,
    switches: bool = False,
    dynamic: bool = True,
) -> None:
    """Draw a grid of alternatives by criteria for the table that `current` returns. `change` gets the edited table.

    If `dynamic`, rows can be added, renamed and deleted. `switches` adds a column that turns rows on and off.
    """
    criteria = {criterion.key: criterion for criterion in state.decision().criteria}

    def build() -> pd.DataFrame:
        table, off = current(), set(current().off)
        cells = {key: list(map(cell_as_typed, table.cells(key))) for key in criteria}
        frame = pd.DataFrame({"name": table.names} | cells, pd.Index(table.keys, dtype=object), dtype="string")
        if switches:
            frame.insert(0, "on", pd.Series([key not in off for key in table.keys], frame.index, dtype=bool))
        return frame

    def accept_edit(before: pd.DataFrame, after: pd.DataFrame) -> None:
        texts = _changed_cells(before, after)
        names = {row: text for (row, key), text in texts.items() if key == "name"}
        cells = {(row, key): typed_cell(text, criteria[key]) for (row, key), text in texts.items() if key in criteria}
        table = current().rows(after.index).with_names(names).with_cells(cells)
        change(replace(table, off=tuple(after.index[~after["on"]])) if switches else table)

    columns: dict[str, Any] = {}
    if switches:
        columns["on"] = st.column_config.CheckboxColumn("On", default=True, pinned=True, width=50)
    columns["name"] = st.column_config.TextColumn(row_heading, pinned=True, disabled=not dynamic)
    columns |= {
        key: st.column_config.TextColumn(one.name or "(no name)", alignment="right") for key, one in criteria.items()
    }
    grid(name, lambda: (current(), tuple(criteria)), build, columns, accept_edit, dynamic=dynamic)


def criteria_grid() -> None:
    """Draw the grid of the criteria's names, directions, weights and bounds."""
    shares = {key: f"{share:.1%}" for key, share in committee_weights(state.decision()).items()}

    def build() -> pd.DataFrame:
        criteria = state.decision().criteria
        rows = [
            (one.name, one.direction or UNSTATED, *map(cell_as_typed, (one.weight, one.lower, one.upper)))
            for one in criteria
        ]
        frame = pd.DataFrame(rows, pd.Index([one.key for one in criteria], dtype=object), list(columns), dtype="string")
        return frame.assign(weight=pd.Series(shares, dtype="string")) if shares else frame

    def accept_edit(before: pd.DataFrame, after: pd.DataFrame) -> None:
        known = {criterion.key: criterion for criterion in state.decision().criteria}
        criteria = {key: known.get(key) or Criterion(key, "", pending=True) for key in after.index}
        for (key, field), text in _changed_cells(before, after).items():
            criteria[key] = restated(criteria[key], field, text)
        state.edit(with_criteria(state.decision(), criteria.values()))

    columns = {
        "name": st.column_config.TextColumn("Criterion"),
        "direction": st.column_config.SelectboxColumn(
            "Direction",
            width=200,
            default=UNSTATED,
            options=list(_DIRECTIONS),
            format_func=_DIRECTIONS.__getitem__,
        ),
        "weight": st.column_config.TextColumn("Weight", alignment="right", help="Any numbers from 0 up, on any scale."),
        "lower": st.column_config.TextColumn(
            "Lower bound", alignment="right", help=_BOUND_HELP.format("start", "lowest")
        ),
        "upper": st.column_config.TextColumn(
            "Upper bound", alignment="right", help=_BOUND_HELP.format("end", "highest")
        ),
    }
    if shares:
        about = "The mean of the people's weights. Change those on Committee."
        columns["weight"] = st.column_config.TextColumn("Mean weight", alignment="right", help=about, disabled=True)
    grid("criteria", lambda: (state.decision().criteria, shares), build, columns, accept_edit)


def grid(
    name: str,
    source: Callable[[], object],
    build: Callable[[], pd.DataFrame],
    columns: Mapping[str, Any],
    accept_edit: Callable[[pd.DataFrame, pd.DataFrame], None],
    *,
    dynamic: bool = True,
) -> None:
    """Draw a grid for the frame that `build` returns, which is rebuilt whenever `source()` changes elsewhere.

    `accept_edit` gets the frame before and after an edit, and changes the decision. If it raises a `SteadyrankError`,
    what was typed stays in the grid, with the message below it.
    """
    grids = state.part(_GridStates)
    if name not in grids or grids[name].source != source():
        grids[name] = _GridState(source(), build())

    def edited(frame: pd.DataFrame) -> None:
        shown = grids[name]
        accepted = shown.frame if shown.accepted is None else shown.accepted
        try:
            accept_edit(accepted, frame)
        except SteadyrankError as error:
            # What was refused earlier must not hold up an edit elsewhere, so try again with those cells put back.
            without_refused = frame.copy()
            for (row, column), text in _changed_cells(shown.frame, accepted).items():
                if row in without_refused.index:
                    without_refused.loc[row, column] = text
            with suppress(SteadyrankError):
                accept_edit(accepted, without_refused)
                accepted = without_refused
            grids[name] = _GridState(source(), frame, accepted, str(error))
        else:
            grids[name] = _GridState(source(), frame)

    editor(name, grids[name].frame, columns, edited, dynamic=dynamic)
    with st.container():
        if refusal := grids[name].refusal:
            show.note(refusal, "Until that is mended, what stood there before counts.", kind="error")


def _changed_cells(before: pd.DataFrame, after: pd.DataFrame) -> dict[tuple[str, str], str]:
    """Return the new text of each cell that differs, by its row and its column."""
    old, new = (
        frame.drop(columns="on", errors="ignore").fillna("").to_numpy()
        for frame in (before.reindex(after.index), after)
    )
    columns = after.columns.drop("on", errors="ignore")
    return {(after.index[i], columns[j]): new[i, j] for i, j in zip(*(old != new).nonzero(), strict=True)}
