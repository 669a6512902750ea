"""The cells of a plan's alternatives, as the file gives them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...decision import Cell, Criterion, MissingValue, Table, ValueRange, column_of
from ...decision import CellColumn as Cells
from ...model import Floats, Ints, listed, name_key, quoted, quoted_list
from ..cells.numbers import DecimalMarks, parse_cells
from ..cells.parsing import BLANK, EMPTY, RANGE, cause_of, same_unit
from ..cells.ranges import parse_range, range_unit
from ..cells.sheet import Sheet
from ..layout.columns import numbered
from ..layout.plan import Plan, Role
from ..limits import check_matrix
from ..options import EVERY_COLUMN, ReadError, ReadOptions, meanings_of
from ..survey import Survey
from .lines import Series, alike, series_of


@dataclass
class ScoreTables:
    marks: DecimalMarks
    criteria: list[Criterion] = field(default_factory=list)
    #: Every alternative and candidate, by the person who gave the cells. Those of nobody in particular are under "".
    tables: dict[str, Table] = field(default_factory=dict)


def scores_of(
    plan: Plan,
    options: ReadOptions,
    survey: Survey,
    *,
    stem: str = "A",
    taken: Iterable[str] = (),
    fallback: str | None = None,
) -> ScoreTables:
    """Return the criteria, and the cells that each person gave, as the file has them.

    `stem` and a number name a row that has no name, and no name in `taken` is used. `fallback` is the decimal mark if
    nothing else settles it.
    """
    sheet, body, series = plan.sheet, plan.body, series_of(plan)
    names, owners = _alternatives(plan, series, survey, stem, taken)
    criteria, people = (list(dict.fromkeys(one[part] for one in series)) for part in (0, 1))
    check_matrix(len(names), len(criteria), len(people))
    keys = tuple(
        sheet.row_addresses(body if len(names) == len(body) else body[np.unique(owners, return_index=True)[1]])
    )
    parsed = [[parse_cells(sheet, body[one.places], column.index) for column in one.columns] for one in series]
    witnesses = [part for parts in parsed for part in parts]
    columns = [column.index for column in plan.having(Role.CRITERIA)]
    witnesses += [parse_cells(sheet, row, columns) for row in plan.rows.of(Role.WEIGHTS, Role.LOWER, Role.UPPER)]
    if plan.exact:
        fallback = "comma" if sheet.separator == "semicolon" else "point"
    scores = ScoreTables(DecimalMarks(witnesses, sheet.separator, options.decimal, fallback))
    long, meanings = bool(plan.having(Role.HEADINGS)), {name_key(k): v for k, v in meanings_of(options).items()}
    stated: dict[str, Criterion] = {}
    given: dict[str, dict[str, Cells]] = {"": {}} | {str(person): {} for person in people}
    for one, parts in zip(series, parsed, strict=True):
        rows, first = body[one.places], one.columns[0]
        words = {**(first.words or {}), **meanings.get(name_key(one.criterion), {})}
        if long and not first.words and not first.is_numeric:
            words = {**meanings.get(EVERY_COLUMN, {}), **words}
        key = f"#{one.criterion}" if long else sheet.column_address(first.index)
        criterion = stated.setdefault(
            one.criterion, Criterion(key, one.criterion, unit=parts[0].unit, words=words, group=first.group)
        )
        pieces = []
        for column, part in zip(one.columns, parts, strict=True):
            reader = _Cells(
                sheet, rows, column.index, survey, addressed=not long and not one.person and len(parts) == 1
            )
            pieces.append(
                reader.given(scores.marks.settle(part, one.criterion, reader.shown), criterion, scores.marks.usual)
            )
        cells = pieces[0] if len(pieces) == 1 else _joined(pieces, one, rows, survey)
        given[one.person][criterion.key] = _placed(cells, owners[one.places], names, one, rows, survey)
    scores.criteria = list(stated.values())
    scores.tables = {person: Table(keys, tuple(names), cells) for person, cells in given.items()}
    if not plan.exact:
        scores.marks.report(survey)
    survey.units = {criterion.name: criterion.unit for criterion in scores.criteria}
    if units := [f"{quoted(name)} in {unit}" for name, unit in survey.units.items() if unit]:
        percent = " 40% is read as 0.4." if "%" in survey.units.values() else ""
        survey.note(f"Read without the unit: {listed(units, 8)}.{percent}")
    return scores


def _alternatives(
    plan: Plan, series: Sequence[Series], survey: Survey, stem: str, taken: Iterable[str]
) -> tuple[list[str], Ints]:
    """Return a unique name for each alternative, and the alternative that each row of the body is about."""
    sheet, body = plan.sheet, plan.body
    # A year follows the place that it belongs to.
    columns = sorted(plan.having(Role.NAMES), key=lambda column: column.is_numeric)
    parts = [column.labels(exact=plan.exact) for column in columns]
    if plan.block_role is Role.NAMES:
        parts.insert(0, [plan.blocks.get(row, "") for row in body.tolist()])
    keyed = any(len(one.places) < len(body) for one in series) or plan.block_role is Role.NAMES
    if not parts:
        owners = np.arange(len(body))
        for one in series if keyed else ():
            owners[one.places] = np.arange(len(one.places))
        return numbered((f"{stem}{number}" for number in range(1, owners.max() + 2)), taken)[0], owners
    names = parts[0] if len(parts) == 1 else [" ".join(filter(None, cells)) for cells in zip(*parts, strict=True)]
    if not all(map(str.strip, names)):
        nameless = [i for i, name in enumerate(names) if not name.strip()]
        for i in nameless:
            names[i] = f"{sheet.row_word.capitalize()} {sheet.row_address(body[i])}"
        survey.note(f"Named after their place, as the file gives no name: {quoted_list(names[i] for i in nameless)}.")
    owners = np.arange(len(body))
    if keyed:
        spelled = alike(names)
        places = {name: place for place, name in enumerate(dict.fromkeys(spelled))}
        names, owners = list(places), np.array([places[name] for name in spelled])
    names, repeated = numbered(names, taken)
    if repeated:
        survey.note(f"Repeated names are numbered: {quoted_list(repeated)}.")
    return names, owners


@dataclass
class _Cells:
    """Some cells of one column."""

    sheet: Sheet
    rows: Ints
    column: int
    survey: Survey
    #: Whether the keys of the alternative and the criterion give a cell's address. If not, a gap must carry it.
    addressed: bool

    def shown(self, place: int) -> tuple[str, str]:
        return self.sheet.text(self.rows[place], self.column), self.sheet.place(self.rows[place], self.column)

    def given(self, values: Floats, criterion: Criterion, decimal: str | None) -> Cells:
        """Return the `values`, with words, ranges and unreadable cells as they stand in the file."""
        words = criterion.words
        odd = np.arange(len(values)) if words else np.flatnonzero(np.isnan(values))
        if not len(odd):
            return values
        known, sheet = set(map(name_key, words)), self.sheet
        cells: list[Cell] = values.tolist()
        for i in odd.tolist():
            place = self.rows[i], self.column
            text, kind = sheet.text(*place), sheet.kinds[place]
            if name_key(text) in known:
                cells[i] = text
            elif values[i] != values[i]:
                spread = (parse_range(text, decimal) or parse_range(text)) if kind == RANGE else None
                unit = range_unit(text) if spread else ""
                if unit and criterion.unit and not same_unit(unit, criterion.unit):
                    spread = None
                if spread and spread.is_ordered:
                    cells[i] = spread
                    continue
                self.survey.faults.add(sheet.in_file(*place))
                address = "" if self.addressed else f" in {sheet.place(*place)}"
                if spread:
                    cells[i] = MissingValue(text, f"{address}, which does not run from low to high", blank=False)
                elif kind == BLANK:
                    cells[i] = MissingValue(text, address + cause_of(sheet.cells[place]))
                else:
                    cells[i] = None if kind == EMPTY else text
        return column_of(cells)


def _joined(pieces: list[Cells], series: Series, rows: Ints, survey: Survey) -> Cells:
    """Return uncertain figures from the columns of their low, likely and high values, or of two of those."""
    sheet, cells = series.columns[0].sheet, list[Cell]()
    for row, ends in zip(rows.tolist(), zip(*(piece.tolist() for piece in pieces), strict=True), strict=True):
        numbers = [end for end in ends if isinstance(end, float) and end == end]
        if len(numbers) == len(ends) and numbers == sorted(numbers):
            spread = ValueRange(numbers[0], numbers[-1], numbers[1] if len(numbers) == 3 else None)
            cells.append(spread if spread.low < spread.high else spread.low)
            continue
        texts = [sheet.text(row, column.index) for column in series.columns]
        survey.faults.update(sheet.in_file(row, column.index) for column in series.columns)
        fault = "does not run from low to high" if len(numbers) == len(ends) else "lacks a number"
        cells.append(MissingValue(f"({', '.join(texts)})", f", which {fault}", blank=False) if any(texts) else None)
    return column_of(cells)


def _placed(cells: Cells, owners: Ints, names: list[str], series: Series, rows: Ints, survey: Survey) -> Cells:
    """Return the cells in the order of the alternatives, and refuse an alternative that has two."""
    counts = np.bincount(owners, minlength=len(names))
    if counts.max() > 1:
        owner, column = int(counts.argmax()), series.columns[0]
        places = [(row, column.index) for row in rows[owners == owner].tolist()]
        survey.faults.update(column.sheet.in_file(*place) for place in places)
        whose = f" from {quoted(series.person)}" if series.person else ""
        raise ReadError(
            f"{quoted(names[owner])} has {len(places)} values on {quoted(series.criterion)}{whose}: in "
            f"{listed(column.sheet.place(*place) for place in places)}. Each may have only one.",
        )
    placed = np.full(len(names), None if cells.dtype == object else np.nan, dtype=cells.dtype)
    placed[owners] = cells
    return placed
