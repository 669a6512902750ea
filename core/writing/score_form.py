"""The score form: a workbook that one person of a committee fills in. `reading/committee/score_form.py` reads it."""

import io
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ..decision import Criterion, Decision, Table, ideal_text, mean_of, mean_table, score_ranges, with_score_ranges
from ..model import SteadyrankError, listed, number_text
from ..reading import cell_as_typed
from ..reading import form_labels as labels
from .sheets import write_cell

#: The name under which the dashboard offers it.
FORM_FILE_NAME = "score-form.xlsx"
#: The rows of the first sheet, from 0.
_NAME_ROW, _HEADER_ROW = 4, 6
#: Up to this many criteria every pair is asked for. Beyond it, the first is compared with each of the others.
_MAX_FOR_ALL_PAIRS = 6
#: Excel takes a list of choices, and the text of an error, only up to this many characters.
_MAX_VALIDATION_TEXT = 255


def score_form(decision: Decision) -> bytes:
    """Return the bytes of a form with the alternatives, the facts, and an empty cell for each score.

    Raises:
        SteadyrankError: if the decision has fewer than two named alternatives, or no named criterion.
    """
    # Imported here so that a command that writes no workbook starts sooner.
    import xlsxwriter

    decision = with_score_ranges(decision, score_ranges(decision))
    rows = mean_table(decision, "originals").joined(mean_table(decision, "candidates"))
    rows = rows.rows(key for key, name in zip(rows.keys, rows.names, strict=True) if name.strip())
    scored = [one for one in decision.criteria if one.score_range]
    facts = [one for one in decision.criteria if not one.score_range and one.name.strip() and rows.has_cells(one.key)]
    if len(rows) < 2 or not scored:
        raise SteadyrankError("A score form needs the names of two alternatives, and of a criterion to score them on.")
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as excel:
        styles = _styles(excel)
        _add_scores(excel.add_worksheet("Scores"), styles, decision.title, rows, [*facts, *scored])
        if len(facts) + len(scored) > 1:
            _add_pairs(excel.add_worksheet(labels.PAIRS), styles, [one.name for one in (*facts, *scored)])
    return output.getvalue()


def _styles(excel: Any) -> dict[str, Any]:
    cell = {"border": 1, "border_color": "#C8CED6", "valign": "top"}
    fact = cell | {"bg_color": "#F1F3F5", "font_color": "#444444", "align": "right"}
    entry = cell | {"bg_color": "#FFF9DB"}
    properties = {
        "title": {"bold": True, "font_size": 14},
        "label": {"bold": True, "valign": "top", "text_wrap": True},
        "plain": {},
        "header": cell | {"bold": True, "bg_color": "#E8EEF4", "text_wrap": True},
        "hint": cell | {"italic": True, "font_color": "#555555", "text_wrap": True},
        "name": cell | {"text_wrap": True},
        "fact": fact,
        "percentage": fact | {"num_format": "0.0#%"},
        "entry": entry,
        "text entry": entry | {"num_format": "@", "text_wrap": True},
    }
    return {name: excel.add_format(style) for name, style in properties.items()}


def _add_scores(sheet: Any, styles: dict[str, Any], title: str, rows: Table, criteria: Sequence[Criterion]) -> None:
    """Write the first sheet: the name, a row for each alternative, and the weights."""
    first, comments = _HEADER_ROW + 2, len(criteria) + 1
    last = first + len(rows) - 1
    weights = last + 2
    sheet.set_column(0, 0, min(max(18, *map(len, rows.names)) + 2, 45))
    sheet.set_column(1, comments - 1, 18)
    sheet.set_column(comments, comments, 45)
    sheet.set_row(_HEADER_ROW + 1, 32)
    sheet.freeze_panes(0, 1)
    _set_up_page(sheet)
    write_cell(sheet, 0, 0, labels.TITLE, styles["title"])
    write_cell(sheet, 1, 0, title, styles["plain"])
    write_cell(sheet, 2, 0, "Fill in the yellow cells, and leave empty what you cannot judge.", styles["plain"])
    write_cell(sheet, _NAME_ROW, 0, labels.NAME, styles["label"])
    sheet.write_blank(_NAME_ROW, 1, None, styles["text entry"])
    sheet.set_selection(_NAME_ROW, 1, _NAME_ROW, 1)
    headings = [labels.ALTERNATIVE, *(criterion.name for criterion in criteria), "Comments"]
    hints = [None, *map(_hint, criteria), f"{labels.COMMENT} in your own words, if you like"]
    for j, (heading, hint) in enumerate(zip(headings, hints, strict=True)):
        write_cell(sheet, _HEADER_ROW, j, heading, styles["header"])
        write_cell(sheet, _HEADER_ROW + 1, j, hint, styles["hint"])
    for i, name in enumerate(rows.names, first):
        write_cell(sheet, i, 0, name, styles["name"])
        sheet.write_blank(i, comments, None, styles["text entry"])
    for j, criterion in enumerate(criteria, 1):
        for i, cell in enumerate(rows.cells(criterion.key), first):
            if criterion.score_range:
                sheet.write_blank(i, j, None, styles["entry"])
            else:
                style = styles["percentage" if criterion.unit == "%" else "fact"]
                write_cell(sheet, i, j, cell if cell is None or isinstance(cell, float) else cell_as_typed(cell), style)
        if check := _check(criterion):
            sheet.data_validation(first, j, last, j, check)
        sheet.write_blank(weights, j, None, styles["entry"])
    write_cell(sheet, weights, 0, labels.WEIGHTS, styles["label"])
    about = "Optional: how much each criterion matters to you, on any scale. Give all of them or none."
    write_cell(sheet, weights + 1, 1, about, styles["plain"])
    check = {"validate": "decimal", "criteria": ">=", "value": 0, "error_message": "A weight is a number of 0 or more."}
    sheet.data_validation(weights, 1, weights, len(criteria), check)


def _hint(criterion: Criterion) -> str:
    """Return what a column holds, such as `Fact, in kg, lower is better` or `Score from 1 to 5, higher is better`."""
    kind = f"{labels.FACT}, in {criterion.unit}" if criterion.unit else labels.FACT
    direction = criterion.direction
    if criterion.score_range:
        low, high = (cell_as_typed(float(end)) for end in criterion.score_range)
        kind, direction = f"{labels.SCORE} from {low} to {high}", direction or "benefit"
    if criterion.ideal:
        return f"{kind}, best at {ideal_text(criterion)}"
    return f"{kind}, {labels.DIRECTIONS[direction]}" if direction else kind


def _check(criterion: Criterion) -> dict[str, Any] | None:
    """Return the validation of a criterion's scores: one of its words if they fit in a list, or else a number."""
    if criterion.score_range is None:
        return None
    words = sorted(criterion.words, key=lambda word: mean_of(criterion.words[word]))
    choices = f"Choose {listed(words, len(words), 'or')}." if words else ""
    # A spreadsheet would take a choice that begins with a sign for a formula.
    if (
        words
        and len(choices) <= _MAX_VALIDATION_TEXT
        and all(word[0].isalpha() and not {",", '"'} & set(word) for word in words)
    ):
        return {"validate": "list", "source": words, "error_message": choices}
    low, high = criterion.score_range
    message = f"Give a number from {number_text(low)} to {number_text(high)}."
    return {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high, "error_message": message}


def _add_pairs(sheet: Any, styles: dict[str, Any], names: Sequence[str]) -> None:
    """Write the sheet of pairwise questions."""
    pairs = combinations(names, 2) if len(names) <= _MAX_FOR_ALL_PAIRS else ((names[0], other) for other in names[1:])
    sheet.set_column(0, len(labels.PAIR_HEADINGS) - 1, 26)
    _set_up_page(sheet)
    write_cell(sheet, 0, 0, "Optional: compare the criteria in pairs, in place of giving weights.", styles["plain"])
    write_cell(
        sheet,
        1,
        0,
        "Answer 1 if two matter equally, 3 for moderately more, 5 for strongly and 9 for extremely.",
        styles["plain"],
    )
    for j, heading in enumerate(labels.PAIR_HEADINGS):
        write_cell(sheet, 3, j, heading, styles["header"])
    times = {"validate": "decimal", "criteria": "between", "minimum": 1, "maximum": 9}
    for i, pair in enumerate(pairs, 4):
        for j, name in enumerate(pair):
            write_cell(sheet, i, j, name, styles["name"])
        sheet.write_blank(i, 2, None, styles["text entry"])
        sheet.write_blank(i, 3, None, styles["entry"])
        sheet.data_validation(i, 2, i, 2, {"validate": "list", "source": f"=$A${i + 1}:$B${i + 1}"})
        sheet.data_validation(i, 3, i, 3, times | {"error_message": "Give a number from 1 to 9."})


def _set_up_page(sheet: Any) -> None:
    """Hide the grid, and have the sheet print one page wide."""
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
