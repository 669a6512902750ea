"""The grid of the Matrix page: the originals, with each criterion's name, direction, weight and bounds in its head."""

from collections.abc import Callable
from dataclasses import replace

from core.decision import Criterion, Decision, Table, committee_weights, ideal_text, origin_of, with_criteria
from core.model import Direction, percent
from core.reading import (
    DIRECTION_ROW,
    LOWER_ROW,
    NAME_ROW,
    UPPER_ROW,
    WEIGHT_ROW,
    GridEdit,
    cell_as_typed,
    criteria_with_edit,
    table_with_edit,
)
from core.results import direction_proposals
from pages.parts import state
from pages.parts.grid import grids
from pages.parts.grid.applying import ReadPaste
from pages.parts.grid.content import Column, Content, HeadCell, HeadRow
from pages.parts.grid.table_content import table_content

NAME = "originals"
#: How much is shown of a matrix that is too large to edit.
_MAX_READ_ONLY_ROWS, _MAX_READ_ONLY_CELLS = 1_000, 100_000
_DIRECTION_TEXTS = {"benefit": "higher", "cost": "lower"}
_BOUND_HELP = "Where the virtual alternatives {}. Empty means the {} value among the alternatives."
_LABELS = {
    DIRECTION_ROW: HeadCell(
        "Better is", help="Click a direction to flip it. One with a question mark is a suggestion."
    ),
    WEIGHT_ROW: HeadCell("Weight", help="Any numbers from 0 up, on any scale. In grey are the weights now in use."),
    LOWER_ROW: HeadCell("Lower bound", help=_BOUND_HELP.format("start", "lowest")),
    UPPER_ROW: HeadCell("Upper bound", help=_BOUND_HELP.format("end", "highest")),
}
_UNUSED_WEIGHT = HeadCell("Weight (unused)", help="The ranking has other weights. Change one of these to use them.")
_MEAN_WEIGHT = HeadCell("Mean weight", help="The mean of the people's weights. Change those on Committee.")


def matrix_grid(
    current: Callable[[Decision], Table], change: Callable[[Decision, Table], Decision], read_paste: ReadPaste
) -> None:
    """Draw the grid, with the arguments of `rows_grid`. If the matrix is too large, only the head can be edited."""
    is_editable = not grids.is_too_large(state.decision())

    def accept(decision: Decision, edit: GridEdit) -> Decision:
        criteria = criteria_with_edit(decision.criteria, edit)
        if criteria != decision.criteria:
            decision = with_criteria(decision, criteria)
        table = current(decision)
        edited = table_with_edit(table, criteria, edit, can_grow=True)
        return decision if edited is table else change(decision, edited)

    content = _content(current(state.decision()), is_editable=is_editable)
    grids.grid(NAME, content, accept, read_paste=read_paste if is_editable else None)


def _content(table: Table, *, is_editable: bool) -> Content:
    decision = state.decision()
    suggested, in_use, means = _suggested_directions(), _weights_in_use(), committee_weights(decision)
    # The best and the worst are marked by the direction that is shown.
    directed = [replace(one, direction=one.direction or suggested.get(one.key)) for one in decision.criteria]
    shown = table if is_editable else state.cached(_first_rows, table)
    content = table_content(NAME, "Alternative", shown, directed, switches=False, dynamic=is_editable)
    heads = [_head(one, suggested.get(one.key), in_use.get(one.key), means.get(one.key)) for one in decision.criteria]
    labels = _LABELS | {WEIGHT_ROW: _MEAN_WEIGHT} if means else _LABELS
    if _are_typed_weights_unused():
        labels = labels | {WEIGHT_ROW: _UNUSED_WEIGHT}
    columns = [replace(column, head=head) for column, head in zip(content.columns, [labels, *heads], strict=True)]
    new_head = {row: HeadCell(editable=True) for row in _LABELS} | {
        NAME_ROW: HeadCell(hint="+ New criterion", editable=True),
        DIRECTION_ROW: HeadCell(editable=True, choices=tuple(_DIRECTION_TEXTS.values())),
        WEIGHT_ROW: HeadCell(editable=not means),
    }
    return replace(
        content,
        columns=columns if is_editable else [replace(column, read_only=True, marks={}) for column in columns],
        new_column=Column("", "", numeric=True, head=new_head) if is_editable else None,
        deletes_columns=True,
        heads=[HeadRow(row, optional=row in (LOWER_ROW, UPPER_ROW)) for row in _LABELS],
        optional_label="bounds",
    )


def _first_rows(table: Table) -> Table:
    return table.rows(table.keys[: min(_MAX_READ_ONLY_ROWS, _MAX_READ_ONLY_CELLS // len(table.columns))])


def _head(
    criterion: Criterion, suggested: Direction | None, in_use: float | None, mean: float | None
) -> dict[str, HeadCell]:
    """Return a criterion's head, given its suggested direction, its weight in the ranking and its committee's mean."""
    direction = HeadCell(
        _DIRECTION_TEXTS.get(criterion.direction or "", ""),
        hint=f"{_DIRECTION_TEXTS[suggested or 'benefit']}?",
        editable=True,
        choices=tuple(_DIRECTION_TEXTS.values()),
    )
    if criterion.ideal:
        direction = HeadCell(f"near {ideal_text(criterion)}", help="Change the ideal on Weights.")
    weight = HeadCell(cell_as_typed(criterion.weight), hint="" if in_use is None else percent(in_use), editable=True)
    return {
        NAME_ROW: HeadCell(criterion.name, hint="Name it", editable=True),
        DIRECTION_ROW: direction,
        WEIGHT_ROW: weight if mean is None else HeadCell(f"{mean:.1%}"),
        LOWER_ROW: HeadCell(cell_as_typed(criterion.lower), editable=True),
        UPPER_ROW: HeadCell(cell_as_typed(criterion.upper), editable=True),
    }


def _suggested_directions() -> dict[str, Direction]:
    """Return the direction that accepting the matrix would give each ranked criterion, by its key."""
    work = state.session().work
    if not work.analysis or all(criterion.has_direction for criterion in work.decision.criteria):
        return {}
    return {one.criterion.key: one.direction for one in state.cached(direction_proposals, work.analysis.problem)}


def _weights_in_use() -> dict[str, float]:
    """Return each criterion's weight in the ranking of the originals, by its key, if that is up to date.

    Beside typed weights, which are on a scale of their own, these shares would mislead. So then there are none.
    """
    work = state.session().work
    if work.fault or not work.analysis or any(criterion.weight is not None for criterion in work.decision.criteria):
        return {}
    keys = (criterion.key for criterion in origin_of(work.analysis.problem).criteria)
    return dict(zip(keys, state.comparison().before.criteria["weight"], strict=True))


def _are_typed_weights_unused() -> bool:
    """Return whether every criterion has a typed weight, and the ranking still takes none of them."""
    decision = state.decision()
    is_complete = bool(decision.criteria) and all(criterion.weight is not None for criterion in decision.criteria)
    return is_complete and (decision.weighing != "numbers" or decision.settings.weights not in (None, "given"))
