"""Reading a filled score form. `writing/score_form.py` makes the form, from the labels that are defined here.

The first sheet has `TITLE` in its first cell, the person's name beside `NAME`, a row of headings that begins with
`ALTERNATIVE`, a row that says what each column is, the alternatives, and a row of `WEIGHTS`. Forms that have been
handed out must stay readable, so none of these labels may change.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...decision import (
    Cell,
    CellColumn,
    Criterion,
    Decision,
    Judgement,
    MissingValue,
    Person,
    Table,
    ValueRange,
    column_of,
)
from ...model import Direction, number_text, quoted
from ..cells.sheet import Sheet
from ..formats.source import InputFile
from ..options import ReadError, ReadOptions
from ..typed.cells import typed_cell, typed_number
from .answers import words_for

TITLE, NAME, ALTERNATIVE, WEIGHTS = "Steadyrank score form", "Your name", "Alternative", "Your weights"
#: What the row below the headings begins with, in each kind of column.
FACT, SCORE, COMMENT = "Fact", "Score", "Comment"
DIRECTIONS: dict[Direction, str] = {"benefit": "higher is better", "cost": "lower is better"}
#: The sheet of pairwise questions, and its headings.
PAIRS, PAIR_HEADINGS = "Pairs", ("Criterion", "Other criterion", "Which matters more?", "How many times as much?")


def is_score_form(sheet: Sheet) -> bool:
    return sheet.cells.size > 0 and sheet.text(0, 0) == TITLE


def read_score_form(book: InputFile, sheet: Sheet, options: ReadOptions) -> Decision:
    """Return the form's facts, and one person with what they filled in. Their name is empty if they gave none."""
    labels = [sheet.text(i, 0) for i in range(len(sheet.cells))]
    if lacking := [label for label in (NAME, ALTERNATIVE, WEIGHTS) if label not in labels]:
        raise ReadError(f"The score form has lost its label {quoted(lacking[0])} in column A. Put it back.")
    header, weights_row = labels.index(ALTERNATIVE), len(labels) - 1 - labels[::-1].index(WEIGHTS)
    rows = [i for i in range(header + 2, weights_row) if sheet.filled[i].any()]
    if nameless := [i for i in rows if not labels[i]]:
        raise ReadError(f"Row {sheet.row_address(nameless[0])} of the score form has no alternative's name.")
    keys, names = tuple(sheet.row_addresses(rows)), tuple(labels[i] for i in rows)
    criteria, weights, comments = list[Criterion](), dict[str, float](), dict[str, str]()
    facts, scores = dict[str, CellColumn](), dict[str, CellColumn]()
    for j in range(1, sheet.cells.shape[1]):
        heading, kind = sheet.text(header, j), sheet.text(header + 1, j)
        if kind.startswith(COMMENT):
            comments = {key: text for key, i in zip(keys, rows, strict=True) if (text := sheet.text(i, j))}
        elif heading:
            criterion = _criterion(sheet.column_address(j), heading, kind, options)
            cells = [_on_scale(typed_cell(sheet.text(i, j), criterion), sheet.text(i, j), criterion) for i in rows]
            (facts if kind.startswith(FACT) else scores)[criterion.key] = column_of(cells)
            weight = typed_number(sheet.text(weights_row, j), f"The weight in {sheet.place(weights_row, j)}")
            weights |= {} if weight is None else {criterion.key: weight}
            criteria.append(criterion)
    name = next(filter(None, (sheet.text(labels.index(NAME), j) for j in range(1, sheet.cells.shape[1]))), "")
    judgements = tuple(_judgements(book, criteria))
    person = Person(name, scores=Table(keys, names, scores), weights=weights, judgements=judgements, comments=comments)
    if not (weights or judgements or any(map(person.scores.has_cells, scores))):
        raise ReadError("Nothing is filled in on this score form.")
    return Decision(tuple(criteria), Table(keys, names, facts), people=(person,))


def _criterion(key: str, heading: str, kind: str, options: ReadOptions) -> Criterion:
    """Return the criterion of a column, whose `kind` is a text such as `Score from 1 to 5, higher is better`."""
    direction = next((direction for direction, phrase in DIRECTIONS.items() if phrase in kind), None)
    criterion = Criterion(key, heading, direction, words=words_for(heading, options))
    if ends := re.match(rf"{SCORE} from (-?[\d.]+(?:e[-+]\d+)?) to (-?[\d.]+(?:e[-+]\d+)?)", kind):
        return replace(criterion, score_range=(float(ends[1]), float(ends[2])))
    return criterion


def _on_scale(cell: Cell, text: str, criterion: Criterion) -> Cell:
    """Return a cell, marked as unreadable if it is off its scale. A pasted value passes the form's own check."""
    if criterion.score_range is None or not isinstance(cell, float | ValueRange):
        return cell
    low, high = criterion.score_range
    least, most = (cell, cell) if isinstance(cell, float) else cell[:2]
    if low <= least and most <= high:
        return cell
    return MissingValue(text, f", which is off the scale from {number_text(low)} to {number_text(high)}", blank=False)


def _judgements(book: InputFile, criteria: list[Criterion]) -> Iterator[Judgement]:
    """Yield the answers on the sheet of pairwise questions, if the form has one."""
    if book.workbook is None or PAIRS not in book.workbook.names:
        return
    sheet, keys = book.sheet(PAIRS), {criterion.name: criterion.key for criterion in criteria}
    for i in range(len(sheet.cells) if sheet.cells.shape[1] >= len(PAIR_HEADINGS) else 0):
        first, second, heavier, times = (sheet.text(i, j) for j in range(len(PAIR_HEADINGS)))
        if not (heavier or times) or times == PAIR_HEADINGS[-1]:
            continue
        place = f"row {sheet.row_address(i)} of the sheet {quoted(PAIRS)}"
        ratio = typed_number(times, f"The number in {place}")
        if unknown := [name for name in (first, second) if name not in keys]:
            raise ReadError(f"{quoted(unknown[0])} in {place} is not a heading of the scores. Spell the two alike.")
        if ratio is None or not 1 <= ratio <= 9 or (ratio > 1 and heavier not in (first, second)):
            raise ReadError(
                f"In {place}, say whether {quoted(first)} or {quoted(second)} matters more, and how many times as "
                "much, from 1 to 9."
            )
        yield (
            Judgement(keys[second], keys[first], ratio)
            if heavier == second
            else Judgement(keys[first], keys[second], ratio)
        )
