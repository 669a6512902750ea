"""Reads a square table of pairwise judgements: how many times as much a row's criterion matters as a column's."""

import math
import re
import unicodedata
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from ..decision import Criterion, Judgement
from ..model import SteadyrankError, counted, index_of_name, name_key, quoted, quoted_list
from .formats.source import Source, sheet_rows
from .options import ReadError

_NUMBER = r"(\d+(?:\.\d*)?(?:e[-+]?\d+)?|\.\d+)"
_BLANK_MARKS = ("", "-", "–", "—")


class _Cell(NamedTuple):
    text: str
    ratio: float


def read_judgements(source: Source, criteria: Sequence[Criterion]) -> tuple[Judgement, ...]:
    """Return the judgements in a file. Either triangle will do, and a pair may be left out.

    Raises:
        ReadError: if a heading is no criterion, a cell is no ratio, or two cells contradict each other.
    """
    return judgements_in(sheet_rows(source), criteria)


def judgements_in(rows: Sequence[Sequence[str]], criteria: Sequence[Criterion]) -> tuple[Judgement, ...]:
    """Return the judgements in rows of text, below the row that names the criteria."""
    names = [criterion.name for criterion in criteria]
    cells = _cells(rows, names)
    judgements = []
    for i, j in combinations(range(len(names)), 2):
        above, below = cells.get((i, j)), cells.get((j, i))
        if above and below and not _reciprocal(above, below):
            raise ReadError(
                f"Two judgements contradict each other: {quoted(names[i])} against {quoted(names[j])} is {above.text}, "
                f"and {quoted(names[j])} against {quoted(names[i])} is {below.text}. "
                "One must be 1 divided by the other, or be left empty."
            )
        # Of 3 and 0.33, the larger is the one that is not rounded.
        if above and not (below and below.ratio > above.ratio):
            judgements.append(Judgement(criteria[i].key, criteria[j].key, above.ratio))
        elif below:
            judgements.append(Judgement(criteria[j].key, criteria[i].key, below.ratio))
    if not judgements and len(names) > 1:
        raise ReadError("The table of judgements compares no two criteria. Fill in the cells above its diagonal.")
    return tuple(judgements)


def _cells(rows: Sequence[Sequence[str]], names: Sequence[str]) -> dict[tuple[int, int], _Cell]:
    """Return each ratio of the table, by the indices of its row's and its column's criterion."""
    known = set(map(name_key, names))
    filled = [row for row in rows if any(row)]
    matches = [len(known.intersection(map(name_key, row))) for row in filled]
    if max(matches, default=0) < min(2, len(names)):
        raise ReadError(f"The table of judgements needs the criteria as its headings: {quoted_list(names, 16)}.")
    # The header is the row that names the most criteria.
    top = matches.index(max(matches))
    header, body = filled[top], filled[top + 1 :]
    left = min(place for row in filled[top:] for place, text in enumerate(row) if text)
    has_row_names = name_key(header[left]) not in known
    headed_columns = [place for place in range(left + has_row_names, len(header)) if header[place]]
    column_criteria = _criterion_indices([header[place] for place in headed_columns], names, "column")
    if has_row_names:
        row_criteria = _criterion_indices([row[left] for row in body], names, "row")
    elif len(body) in (len(column_criteria), len(column_criteria) - 1):
        row_criteria = column_criteria
    else:
        raise ReadError(
            f"The table of judgements has {counted(len(column_criteria), 'column')} and {counted(len(body), 'row')}. "
            "It must be square, or name each row's criterion in its first column."
        )
    cells = {}
    for i, row in zip(row_criteria, body, strict=False):
        if stray := next((text for text in row[headed_columns[-1] + 1 :] if text), None):
            raise ReadError(f"The row of {quoted(names[i])} has {quoted(stray[:40])} under no heading.")
        for j, text in zip(column_criteria, (row[place] for place in headed_columns), strict=True):
            if text not in _BLANK_MARKS:
                cells[i, j] = _Cell(text, _ratio(text, names[i], names[j]))
    return cells


def _criterion_indices(labels: Sequence[str], names: Sequence[str], kind: str) -> list[int]:
    try:
        places = [index_of_name(label, names, "criterion") for label in labels]
    except SteadyrankError as error:
        raise ReadError(f"A {kind} of the judgements does not fit the matrix. {error}") from None
    if repeated := [names[place] for place in dict.fromkeys(places) if places.count(place) > 1]:
        raise ReadError(f"The table of judgements has more than one {kind} for {quoted_list(repeated)}.")
    return places


def _ratio(text: str, first: str, second: str) -> float:
    """Return the number or fraction that compares the criterion `first` with `second`."""
    plain = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace(",", ".").lower()
    match = re.fullmatch(rf"[='+]?\s*{_NUMBER}(?:\s*/\s*{_NUMBER})?", plain)
    numerator, denominator = (float(match[1]), float(match[2] or 1)) if match else (0, 0)
    if first == second and not numerator == denominator > 0:
        raise ReadError(f"{quoted(first)} against itself is {quoted(text[:40])}. It must be 1, or be left empty.")
    if not (0 < numerator < math.inf and 0 < denominator < math.inf):
        like_a_date = re.match(r"\d{4}-\d\d-\d\d|\d+-[^\W\d]{3}|[^\W\d]{3}-\d", text)
        raise ReadError(
            f"{quoted(first)} against {quoted(second)} is {quoted(text[:40])}. "
            "A judgement is a number above 0, or a fraction such as 1/3."
            + (" A spreadsheet turns 1/3 into a date: type =1/3 there." if like_a_date else "")
        )
    return numerator / denominator


def _reciprocal(first: _Cell, second: _Cell) -> bool:
    """Return whether the smaller is 1 divided by the larger, as far as its decimals go."""
    small, large = sorted((first, second), key=lambda cell: cell.ratio)
    decimals = re.fullmatch(r"0?[.,](\d+)", small.text)
    digits = len(decimals[1]) if decimals else 15
    # One unit of the last place allows for cutting off, as in 0.16 for 1/6. A single decimal must be rounded.
    slack = 0.05 if digits == 1 else 10.0**-digits
    return abs(small.ratio - 1 / large.ratio) < slack or math.isclose(small.ratio * large.ratio, 1, rel_tol=0.005)
