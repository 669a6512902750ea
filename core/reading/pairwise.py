"""Reads square tables of pairwise judgements: how many times as much a row's criterion matters as a column's."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import PurePath
from typing import NamedTuple, TypeAlias

from ..decision import Criterion, Decision, Judgement, with_judgements_by_name
from ..model import Notice, SteadyrankError, counted, index_of_name, name_key, quoted, quoted_list, unused_name
from .cells.parsing import text_of
from .committee.person_sheets import is_summary
from .formats.source import InputFile
from .options import FileNotes, NamedFile, ReadError, ReadOptions

_Rows: TypeAlias = Sequence[Sequence[str]]

_NUMBER = r"(\d+(?:\.\d*)?(?:e[-+]?\d+)?|\.\d+)"
_BLANK_MARKS = ("", "-", "–", "—")
_ZERO = re.compile(r"0([.,]0*)?")
#: The code of the notices about these files. Reading other judgements ends them.
_CODE = "pairwise-file"


class _Cell(NamedTuple):
    text: str
    ratio: float


def with_judgement_files(decision: Decision, files: Sequence[NamedFile]) -> Decision:
    """Return the decision with the judgements in these files in use. Several tables are each a person's.

    Either triangle of a table will do, and a pair may be left out.

    Raises:
        ReadError: if a heading is no criterion, a cell is no ratio, or two cells contradict each other.
    """
    by_name: dict[str, tuple[Judgement, ...]] = {}
    notices = [notice for notice in decision.notices if notice.code != _CODE]
    for file in files:
        notes, prefix = list[str](), f"{file.name}: " if file.name else ""
        try:
            tables = dict(_tables_in(file.data, decision.criteria, notes))
        except SteadyrankError as error:
            raise ReadError(f"{prefix}{error}") from None
        for sheet, judgements in tables.items():
            by_name[unused_name(sheet if len(tables) > 1 else PurePath(file.name).stem, by_name)] = judgements
        notices += (Notice(_CODE, prefix + note) for note in dict.fromkeys(notes))
    return with_judgements_by_name(replace(decision, notices=tuple(notices)), by_name)


def _tables_in(
    data: bytes, criteria: Sequence[Criterion], notes: list[str]
) -> Iterator[tuple[str, tuple[Judgement, ...]]]:
    """Yield the name and the judgements of each sheet that has some. `notes` gains what is assumed or left out."""
    sheets = InputFile(data, ReadOptions(), FileNotes()).choices()
    tables = {sheet.name: [list(map(text_of, row)) for row in sheet.cells] for sheet in sheets if sheet.filled.any()}
    if not tables:
        raise ReadError("The file is empty.")
    names = [criterion.name for criterion in criteria]
    squares = [sheet for sheet, rows in tables.items() if _is_square(rows, names)]
    squares = [sheet for sheet in squares if not is_summary(sheet)] or squares[:1]
    # Without any such sheet, the one that names the most criteria shows best what is wrong.
    chosen = squares or [max(tables, key=lambda sheet: max(_named_counts(tables[sheet], names)))]
    if others := [sheet for sheet in tables if sheet not in chosen]:
        notes.append(f"Not read as anybody's pairwise judgements: the sheets {quoted_list(others)}.")
    for sheet in chosen:
        try:
            yield sheet, judgements_in(tables[sheet], criteria, notes)
        except ReadError as error:
            raise ReadError(f"On the sheet {quoted(sheet)}: {error}" if len(tables) > 1 else str(error)) from None


def _named_counts(rows: _Rows, names: Sequence[str]) -> list[int]:
    """Return how many of the criteria each row names."""
    known = set(map(name_key, names))
    return [len(known.intersection(map(name_key, row))) for row in rows]


def _is_square(rows: _Rows, names: Sequence[str]) -> bool:
    """Return whether a sheet compares criteria with criteria, and holds no shares worked out from judgements."""
    try:
        texts = _texts(rows, names, [])
    except ReadError:
        # A table that names criteria both ways is meant as one, and its fault must be reported.
        return all(max(_named_counts(lines, names)) > 1 for lines in (rows, list(zip(*rows, strict=True))))
    diagonal = [text for (i, j), text in texts.items() if i == j]
    return not diagonal or any(re.fullmatch(r"1([.,]0*)?", text) for text in diagonal)


def judgements_in(rows: _Rows, criteria: Sequence[Criterion], notes: list[str] | None = None) -> tuple[Judgement, ...]:
    """Return the judgements in rows of text. `notes` gains a sentence for whatever is assumed or left out."""
    names = [criterion.name for criterion in criteria]
    cells = _cells(_texts(rows, names, [] if notes is None else notes), names)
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


def _cells(texts: dict[tuple[int, int], str], names: Sequence[str]) -> dict[tuple[int, int], _Cell]:
    """Return the ratio in each cell. A zero whose mirror cell holds the judgement only fills the other triangle."""
    cells = {}
    for (i, j), text in texts.items():
        is_filler = _ZERO.fullmatch(text) and not _ZERO.fullmatch(texts.get((j, i), "0"))
        if not is_filler:
            cells[i, j] = _Cell(text, _ratio(text, names[i], names[j]))
    return cells


def _texts(rows: _Rows, names: Sequence[str], notes: list[str]) -> dict[tuple[int, int], str]:
    """Return each filled cell of the table, by the indices of its row's and its column's criterion."""
    filled, known = [row for row in rows if any(row)], set(map(name_key, names))
    matches = _named_counts(filled, names)
    if max(matches, default=0) < min(2, len(names)):
        return _unlabelled_texts(filled, names, notes)
    # The header is the row that names the most criteria.
    top = matches.index(max(matches))
    header, body = filled[top], filled[top + 1 :]
    left = min(place for row in filled[top:] for place, text in enumerate(row) if text)
    has_row_names = name_key(header[left]) not in known
    last_heading = max(place for place, text in enumerate(header) if text)
    columns = [place for place in range(left + has_row_names, len(header)) if header[place]]
    if has_row_names and matches[top] == len(names):
        # Beside all the criteria, a line that has no counterpart the other way holds workings, such as sums or weights.
        compared = known | {name_key(row[left]) for row in body}.intersection(map(name_key, header)) - {""}
        workings = [header[place] for place in columns if name_key(header[place]) not in compared]
        columns = [place for place in columns if name_key(header[place]) in compared]
        if known <= {name_key(row[left]) for row in body}:
            workings += [row[left] or "a row without a label" for row in body if name_key(row[left]) not in compared]
            body = [row for row in body if name_key(row[left]) in compared]
        if workings:
            notes.append(f"Left out of the pairwise judgements, as no criterion: {quoted_list(workings)}.")
    column_criteria = _criterion_indices([header[place] for place in columns], names, "column")
    if has_row_names:
        row_criteria = _criterion_indices([row[left] for row in body], names, "row")
    elif len(body) in (len(column_criteria), len(column_criteria) - 1):
        row_criteria = column_criteria
    else:
        raise ReadError(
            f"The table of judgements has {counted(len(column_criteria), 'column')} and {counted(len(body), 'row')}. "
            "It must be square, or name each row's criterion in its first column."
        )
    texts: dict[tuple[int, int], str] = {}
    for i, row in zip(row_criteria, body, strict=False):
        if stray := next((text for text in row[last_heading + 1 :] if text), None):
            raise ReadError(f"The row of {quoted(names[i])} has {quoted(stray[:40])} under no heading.")
        texts |= {(i, j): row[place] for j, place in zip(column_criteria, columns, strict=True)}
    return {cell: text for cell, text in texts.items() if text not in _BLANK_MARKS}


def _unlabelled_texts(rows: _Rows, names: Sequence[str], notes: list[str]) -> dict[tuple[int, int], str]:
    """Return the cells of a bare square of numbers, which must have a row and a column for each criterion."""
    columns = [column for column in zip(*rows, strict=True) if any(column)]
    has_words = any(re.search(r"[^\W\de]", text, re.IGNORECASE) for row in rows for text in row)
    if has_words or not len(rows) == len(columns) == len(names):
        raise ReadError(f"The table of judgements needs the criteria as its headings: {quoted_list(names, 16)}.")
    notes.append(f"The judgements have no labels, so they are taken in the matrix's order: {quoted_list(names, 16)}.")
    return {
        (i, j): text for j, column in enumerate(columns) for i, text in enumerate(column) if text not in _BLANK_MARKS
    }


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
