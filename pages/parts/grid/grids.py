"""The grids in which the record is edited: alternatives, candidates and criteria."""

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
_BOUND = "Where the virtual alternatives {}. Empty means the {} value among the alternatives."
_DIRECTIONS: dict[Any, str] = {
    "benefit": "Benefit: higher is better",
    "cost": "Cost: lower is better",
    UNSTATED: "Not said: taken as a benefit",
}


@dataclass
class _Shown:
    """A grid's frame, and the part of the record that it shows. It is built anew only if that changes elsewhere."""

    source: object
    frame: pd.DataFrame
    #: The frame as far as the record has taken it, if it has refused some of what is typed there, and why.
    taken: pd.DataFrame | None = None
    refusal: str = ""


class _Grids(dict[str, _Shown]):
    """What each grid shows, by the grid's name."""


def is_too_large(decision: Decision) -> bool:
    """Whether its matrix has more cells than a grid can edit."""
    return len(decision.originals) * len(decision.criteria) > _MAX_EDITED_CELLS


def rows_grid(
    name: str,
    kind: str,
    current: Callable[[], Table],
    change: Callable[[Table], None],
    *,
    switches: bool = False,
    dynamic: bool = True,
) -> None:
    """Edit the table that `current` gives: its cells and, if `dynamic`, its rows. `switches` turn rows on and off."""
    criteria = {criterion.key: criterion for criterion in state.decision().criteria}

    def build() -> pd.DataFrame:
        table, off = current(), set(current().off)
        cells = {key: list(map(cell_as_typed, table.cells(key))) for key in criteria}
        frame = pd.DataFrame({"name": table.names} | cells, pd.Index(table.keys, dtype=object), dtype="string")
        if switches:
            frame.insert(0, "on", pd.Series([key not in off for key in table.keys], frame.index, dtype=bool))
        return frame

    def take(was: pd.DataFrame, now: pd.DataFrame) -> None:
        texts = _changes(was, now)
        names = {row: text for (row, key), text in texts.items() if key == "name"}
        cells = {(row, key): typed_cell(text, criteria[key]) for (row, key), text in texts.items() if key in criteria}
        table = current().rows(now.index).with_names(names).with_cells(cells)
        change(replace(table, off=tuple(now.index[~now["on"]])) if switches else table)

    columns: dict[str, Any] = (
        {"on": st.column_config.CheckboxColumn("On", default=True, pinned=True, width=50)} if switches else {}
    )
    columns["name"] = st.column_config.TextColumn(kind, pinned=True, disabled=not dynamic)
    columns |= {
        key: st.column_config.TextColumn(one.name or "(no name)", alignment="right") for key, one in criteria.items()
    }
    grid(name, lambda: (current(), tuple(criteria)), build, columns, take, dynamic=dynamic)


def criteria_grid() -> None:
    shares = {key: f"{share:.1%}" for key, share in committee_weights(state.decision()).items()}

    def build() -> pd.DataFrame:
        criteria = state.decision().criteria
        rows = [
            (one.name, one.direction or UNSTATED, *map(cell_as_typed, (one.weight, one.lower, one.upper)))
            for one in criteria
        ]
        frame = pd.DataFrame(rows, pd.Index([one.key for one in criteria], dtype=object), list(columns), dtype="string")
        return frame.assign(weight=pd.Series(shares, dtype="string")) if shares else frame

    def take(was: pd.DataFrame, now: pd.DataFrame) -> None:
        known = {criterion.key: criterion for criterion in state.decision().criteria}
        criteria = {key: known.get(key) or Criterion(key, "", pending=True) for key in now.index}
        for (key, field), text in _changes(was, now).items():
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
        "lower": st.column_config.TextColumn("Lower bound", alignment="right", help=_BOUND.format("start", "lowest")),
        "upper": st.column_config.TextColumn("Upper bound", alignment="right", help=_BOUND.format("end", "highest")),
    }
    if shares:
        about = "The mean of the people's weights. Change those on Committee."
        columns["weight"] = st.column_config.TextColumn("Mean weight", alignment="right", help=about, disabled=True)
    grid("criteria", lambda: (state.decision().criteria, shares), build, columns, take)


def grid(
    name: str,
    source: Callable[[], object],
    build: Callable[[], pd.DataFrame],
    columns: Mapping[str, Any],
    take: Callable[[pd.DataFrame, pd.DataFrame], None],
    *,
    dynamic: bool = True,
) -> None:
    """Edit the frame that `build` makes of `source`. `take` gets it as it was, and as it is after an edit."""
    grids = state.part(_Grids)
    if name not in grids or grids[name].source != source():
        grids[name] = _Shown(source(), build())

    def edited(frame: pd.DataFrame) -> None:
        shown = grids[name]
        taken = shown.frame if shown.taken is None else shown.taken
        try:
            take(taken, frame)
        except SteadyrankError as error:
            # What was refused earlier must not hold up an edit elsewhere.
            rest = frame.copy()
            for (row, column), text in _changes(shown.frame, taken).items():
                if row in rest.index:
                    rest.loc[row, column] = text
            with suppress(SteadyrankError):
                take(taken, rest)
                taken = rest
            grids[name] = _Shown(source(), frame, taken, str(error))
        else:
            grids[name] = _Shown(source(), frame)

    editor(name, grids[name].frame, columns, edited, dynamic=dynamic)
    with st.container():
        if refusal := grids[name].refusal:
            show.note(refusal, "Until that is mended, what stood there before counts.", kind="error")


def _changes(was: pd.DataFrame, now: pd.DataFrame) -> dict[tuple[str, str], str]:
    """The text of each cell that differs, by its row and its column."""
    old, new = (
        frame.drop(columns="on", errors="ignore").fillna("").to_numpy() for frame in (was.reindex(now.index), now)
    )
    columns = now.columns.drop("on", errors="ignore")
    return {(now.index[i], columns[j]): new[i, j] for i, j in zip(*(old != new).nonzero(), strict=True)}
