"""Reading a matrix, and reading candidates for one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ..decision import Block, Criterion, Decision, filled, holes, mean_of, origin_of, prepare
from ..model import Floats, Problem, SteadyrankError, counted, folded, labelled, listed, named, quoted
from .cells import direction_of
from .columns import Column
from .directions import directions_of
from .numbers import is_magnitude, same_unit
from .options import ReadError, ReadOptions, Survey
from .roles import choose_criteria
from .rows import are_shares
from .source import Source, content_of, sheet_of
from .table import Table
from .vocabulary import CRITERIA_CORNERS, WEIGHT_ROWS


@dataclass(frozen=True, eq=False)
class _Read:
    _survey: Survey = field(repr=False)

    @property
    def notices(self) -> tuple[str, ...]:
        """Each guess that the reader made."""
        return tuple(guess.text for guess in self._survey.guesses)


@dataclass(frozen=True, eq=False)
class Reading(_Read):
    problem: Problem

    @property
    def units(self) -> dict[str, str]:
        """The unit that each criterion's cells carried, or an empty text."""
        return dict(self._survey.units)


@dataclass(frozen=True, eq=False)
class CandidateReading(_Read):
    #: Ready for `Analysis.adding`.
    frame: pd.DataFrame
    _arrivals: Decision = field(default_factory=Decision, repr=False)


def survey_of(outcome: _Read | ReadError) -> Survey:
    return outcome._survey


@contextmanager
def _surveyed() -> Iterator[Survey]:
    survey = Survey()
    try:
        yield survey
    except SteadyrankError as error:
        failure = error if isinstance(error, ReadError) else ReadError(str(error), getattr(error, "option", None))
        failure._survey = survey
        raise failure from None


def read_matrix(source: Source, options: ReadOptions | None = None) -> Reading:
    """Read a decision matrix from a CSV, TSV, TXT, xlsx, xls or ods file, given as a path or as bytes.

    Args:
        source: A path, bytes, or a file opened in binary mode.
        options: Corrections to the reader's guesses.

    Returns:
        The problem, and a notice for each guess.

    Raises:
        ReadError: if the file cannot be read as it is. Its `option` names the correction that may help.
    """
    options = options or ReadOptions()
    with _surveyed() as survey:
        table = Table(sheet_of(content_of(source), options, survey), options, survey)
        _check_named_things(table)
        ignored = [table.pick(name) for name in options.ignore]
        columns = [column for column in table.columns if column not in ignored]
        kept = [column for name in options.keep if (column := table.pick(name))]
        name_columns = table.name_columns([column for column in columns if column not in kept])
        names = table.names(name_columns, "A")
        criteria = choose_criteria(columns, name_columns, kept, table.layout, survey)
        if not criteria:
            raise ReadError("The file has no column of numbers to serve as a criterion.", "keep")

        keys = {table.sheet.column_mark(column.index): column for column in criteria}
        originals = table.stated(names, keys)
        block = Block.of(
            originals,
            [
                Criterion(key, column.name, unit=column.parsed.unit, words=column.words or {})
                for key, column in keys.items()
            ],
        )
        _suggest_transposing(table, criteria, block.values)
        directions = directions_of(table, criteria)
        survey.gaps = holes(block)
        counting = [keys[criterion.key] for criterion in filled(block)[0].criteria]
        weights, lower, upper = (table.special_numbers(role, counting) for role in ("weight", "lower", "upper"))
        stated = (
            Criterion(
                key,
                column.name,
                directions.get(column),
                weights.get(column),
                lower.get(column),
                upper.get(column),
                column.parsed.unit,
                column.words or {},
            )
            for key, column in keys.items()
        )
        analysis = prepare(Decision(tuple(stated), originals, notices=tuple(survey.guesses)))
        survey.guesses += origin_of(analysis.problem).notices
        return Reading(survey, analysis.problem)


def read_candidates(
    source: Source, problem: Problem, options: ReadOptions | None = None, *, units: Mapping[str, str] | None = None
) -> CandidateReading:
    """Read more alternatives for `problem`. Their columns are matched to its criteria by name.

    Args:
        source: A path, bytes, or a file opened in binary mode.
        problem: The matrix that they join.
        options: Corrections to the reader's guesses.
        units: Each criterion's unit, if not those that `problem` was read with.

    Returns:
        A frame for `Analysis.adding`, and a notice for each guess.

    Raises:
        ReadError: if a criterion is lacking or in another unit, or the file cannot be read as it is.
    """
    options = options or ReadOptions()
    with _surveyed() as survey:
        sheet = sheet_of(content_of(source), options, survey)
        known = set(map(folded, problem.criteria))
        down, across = (
            max(len(known.intersection(map(folded, line))) for line in cells[:20, :2000])
            for cells in (sheet.cells.T, sheet.cells)
        )
        if down > max(across, 1) and not options.transpose:
            survey.note("The criteria are in rows, so the table is transposed.")
            sheet = sheet.flipped()
        if options.header is None and max(down, across) == len(known):
            options = replace(options, header=True)
        table = Table(sheet, replace(options, decimal=None), survey)
        criteria = _matched(table, problem)
        others = [column for column in table.columns if column not in criteria]
        numbered = others[:1] == table.columns[:1] and all(column.is_numeric for column in others)
        name_columns = others[:1] if numbered and options.names is None else table.name_columns(others)
        if special := [row for rows in table.layout.special.values() for row in rows if not table.layout.marked]:
            rows = listed(f"{sheet.row_word} {sheet.row_mark(row)}" for row in sorted(special))
            survey.note(f"Left out as directions, weights or bounds, which only the matrix can set: {rows}.")
        names = table.names(name_columns, "Candidate ", problem.alternatives)
        if extra := [column.name for column in others if column not in name_columns]:
            survey.note(f"Left out as not being criteria of the matrix: {named(extra)}.")

        keys = {table.sheet.column_mark(column.index): column for column in criteria}
        known_criteria = origin_of(problem).criteria
        for criterion, column in zip(known_criteria, criteria, strict=True):
            if criterion.words or column.words:
                column.words = {word: mean_of(one) for word, one in criterion.words.items()} | (column.words or {})
        in_file = [
            replace(criterion, key=key, name=column.name, words=column.words or {})
            for criterion, (key, column) in zip(known_criteria, keys.items(), strict=True)
        ]
        block = Block.of(table.stated(names, keys, options.decimal), in_file)
        for j, (criterion, column) in enumerate(zip(known_criteria, criteria, strict=True)):
            _check_unit(criterion.name, column, (units or {}).get(criterion.name, criterion.unit), problem)
            if options.decimal is None:
                _check_size(table, column, block.values[:, j], problem.values[:, j])
        survey.gaps, guesses = holes(block), tuple(survey.guesses)
        whole, notices = filled(block, problem.values)
        if not whole.table:
            raise ReadError(f"{notices[0].text} No candidate is left.", "missing")
        survey.guesses += notices
        pairs = list(zip(known_criteria, in_file, strict=True))
        arrivals = Decision(
            tuple(replace(criterion, words=own.words) for criterion, own in pairs),
            candidates=replace(block.table, columns={one.key: block.table.column(own.key) for one, own in pairs}),
            notices=guesses,
        )
        return CandidateReading(survey, labelled(whole.values, whole.table.names, problem.criteria), arrivals)


def read_decision(source: Source, options: ReadOptions | None = None) -> tuple[Decision, Survey]:
    """What a file states, and how it was read."""
    reading = read_matrix(source, options)
    return origin_of(reading.problem).decision, survey_of(reading)


def arrivals_of(reading: CandidateReading) -> Decision:
    """What a file of candidates states: its rows, any more words for the criteria, and how it was read."""
    return reading._arrivals


def _matched(table: Table, problem: Problem) -> list[Column]:
    """The file's column for each of the problem's criteria."""
    count = len(problem.criteria)
    if table.layout.header is None:
        numeric = [column for column in table.columns if column.is_numeric]
        if len(numeric) != count:
            raise ReadError(
                f"The candidates have no header, and {counted(len(numeric), 'column')} of numbers where the "
                f"matrix has {count}: {named(problem.criteria, 16)}.",
                "header",
            )
        table.survey.note("With no header, the columns are matched to the criteria in order.")
        return numeric
    exact = {column.name: column for column in table.columns}
    loose = {folded(column.name): column for column in table.columns if column.name not in problem.criteria}
    matches = {name: exact.get(name) or loose.pop(folded(name), None) for name in problem.criteria}
    if lacking := [name for name, column in matches.items() if column is None]:
        raise ReadError(f"The candidates have no column for {named(lacking, 12)}. They have {named(exact, 16)}.")
    return [column for column in matches.values() if column]


def _check_unit(name: str, column: Column, expected: str, problem: Problem) -> None:
    unit = column.parsed.unit
    largest = np.abs(problem.values[:, problem.criteria.index(name)]).max()
    if unit and expected:
        clash = not same_unit(unit, expected)
    elif unit == "%":
        clash = largest > 1.5
    else:
        clash = is_magnitude(expected) and (
            expected != "%" or bool((np.abs(column.parsed.point) > 2 * max(largest, 0.5)).any())
        )
    if clash:
        raise ReadError(
            f"The candidates give {quoted(name)} in {unit or 'plain numbers'}, but the matrix has it in "
            f"{expected or 'plain numbers'}. Write both the same way."
        )


def _check_size(table: Table, column: Column, values: Floats, originals: Floats) -> None:
    """Ask about a cell such as 1.100 if the decimal mark that was not chosen fits the originals far better."""
    sizes = np.abs(originals[originals != 0])
    if any(column.parsed.evidence) or not len(sizes):
        return
    for i in column.parsed.ambiguous:
        readings = column.parsed.point[i], column.parsed.comma[i]
        fitting = [value for value in readings if sizes.min() / 10 <= abs(value) <= sizes.max() * 10]
        if fitting and values[i] not in fitting:
            cell = table.layout.body[i], column.index
            raise ReadError(
                f"{quoted(table.sheet.text(*cell))} in {table.sheet.place(*cell)} ({quoted(column.name)}) reads as "
                f"{values[i]:.15g}, but the matrix suggests {fitting[0]:.15g}. "
                "Say whether the decimal mark is a point or a comma.",
                "decimal",
            )


def _check_named_things(table: Table) -> None:
    """A correction that names nothing in the file is a slip, and must not pass in silence."""
    options = table.options
    for name in options.words:
        table.required(name, "words")
    for option, names in (("keep", options.keep), ("ignore", options.ignore)):
        for name in names:
            labels = (folded(cell) for cell in table.sheet.cells[:, table.layout.columns[:3]].flat)
            if not table.pick(name) and folded(name) not in labels:
                raise ReadError(f"There is no column or row named {quoted(name)}.", option)


def _suggest_transposing(table: Table, columns: list[Column], values: Floats) -> None:
    if table.sheet.transposed or table.layout.marked:
        return
    count, criteria = values.shape
    # Each criterion has its own order of magnitude, so sizes should differ across columns, not down them.
    sizes = np.log10(np.abs(values[:, (np.abs(values) > 0).all(axis=0)]))
    down, across = (sizes.mean(axis=axis).var() if sizes.size else 0 for axis in (1, 0))
    has_direction_column = any(
        all(map(direction_of, map(str, column.cells))) and len(column.texts[0]) > 2
        for column in table.columns
        if not column.is_numeric
    )
    if (
        criteria >= max(3 * count, 12)
        or (criteria > 1 and count <= 30 and down > 0.3 and down > 10 * across)
        or has_direction_column
        or any(column.key in WEIGHT_ROWS and are_shares(column.parsed.point.tolist()) for column in columns)
        or (table.columns[0].key in CRITERIA_CORNERS and not table.columns[0].is_numeric)
    ):
        table.survey.note(
            f"The file is read as {counted(count, 'alternative')} and {counted(criteria, 'criterion', 'criteria')}, "
            "but its rows look like criteria. If they are, transpose it.",
            "transpose",
        )
