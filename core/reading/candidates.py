"""Reading candidates for a matrix."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ..decision import (
    Criterion,
    Decision,
    NumberTable,
    Person,
    Problem,
    fill_blanks,
    missing_cells,
    origin_of,
    with_committee_means,
)
from ..model import Floats, counted, labelled, listed, name_key, quoted, quoted_list
from .cells.numbers import is_magnitude
from .cells.parsing import same_unit
from .choosing import plan_of_extra_file
from .formats.source import InputFile, Source, content_of
from .layout.columns import SheetColumn
from .layout.plan import STATEMENTS, Plan, Role, Why
from .layout.review import check, report
from .options import ReadError, ReadOptions
from .search.readings import FileSearch
from .stating.lines import criteria_of
from .stating.scores import scores_of
from .survey import Survey, Surveyed, surveyed

_FOREIGN = Why("not being criteria of the matrix", None)


@dataclass(frozen=True, eq=False)
class CandidateReading(Surveyed):
    #: Ready for `Analysis.adding`.
    frame: pd.DataFrame
    _arrivals: Decision = field(default_factory=Decision, repr=False)

    def __arrivals__(self) -> Decision:
        return self._arrivals


def arrivals_of(reading: CandidateReading) -> Decision:
    """Return what a file of candidates states: its rows, any more words for the criteria, and how it was read."""
    return reading.__arrivals__()


def read_candidates(
    source: Source, problem: Problem, options: ReadOptions | None = None, *, units: Mapping[str, str] | None = None
) -> CandidateReading:
    """Read more alternatives for `problem`. Their columns are matched to its criteria by name.

    Args:
        source: A path, bytes, or a file opened in binary mode.
        problem: The matrix that they join.
        options: Corrections to the reading.
        units: Each criterion's unit, if not those that `problem` was read with.

    Returns:
        A frame for `Analysis.adding`, and notices of what the reader decided.

    Raises:
        ReadError: if a criterion is lacking or in another unit, or the file cannot be read as it is.
    """
    options, origin = options or ReadOptions(), origin_of(problem)
    words = {one.name: {**one.words, **options.words.get(one.name, {})} for one in origin.criteria if one.words}
    options = replace(options, words={**options.words, **words})
    with surveyed() as survey:
        plan = _plan(InputFile(content_of(source), options, survey), problem, options, survey)
        report(plan, options, survey)
        matches = _matched(criteria_of(plan), plan, problem)
        check(plan, options, survey)
        if said := [] if plan.exact else plan.rows.of(*STATEMENTS):
            rows = listed(f"{plan.sheet.row_word} {mark}" for mark in plan.sheet.row_addresses(said))
            survey.note(f"Left out as directions, weights or bounds, which only the matrix can set: {rows}.")
        lenient = replace(options, decimal=None)
        scores = scores_of(
            plan, lenient, survey, stem="Candidate ", taken=problem.alternatives, fallback=options.decimal
        )
        by_name = {criterion.name: criterion for criterion in scores.criteria}
        pairs = [(one, by_name[name]) for one, name in zip(origin.criteria, matches, strict=True)]
        in_file = [replace(one, key=own.key, name=own.name, words={**one.words, **own.words}) for one, own in pairs]
        people = tuple(Person(name, scores=table) for name, table in scores.tables.items() if name)
        table = replace(scores.tables[""], blanks=options.missing)
        block = NumberTable.of(with_committee_means(Decision(tuple(in_file), table, people=people)).originals, in_file)
        if people:
            survey.note("Each candidate has the plain mean of these people's scores.")
        columns = {column.criterion: column for column in plan.having(Role.CRITERIA)}
        for j, (criterion, own) in enumerate(pairs):
            expected = (units or {}).get(criterion.name, criterion.unit)
            _check_unit(criterion, own.unit, expected, block.values[:, j], origin.values[:, j])
            if options.decimal is None and own.name in columns and not people:
                _check_size(columns[own.name], block.values[:, j], origin.values[:, j])
        survey.missing_cells, guesses = missing_cells(block), tuple(survey.notices)
        whole, notices = fill_blanks(block, origin.values)
        if not whole.table:
            raise ReadError(f"{notices[0].text} No candidate is left.", "missing")
        survey.notices += notices
        stated = list(zip(origin.criteria, in_file, strict=True))
        arrivals = Decision(
            tuple(replace(criterion, words=own.words) for criterion, own in stated),
            candidates=replace(block.table, columns={one.key: block.table.column(own.key) for one, own in stated}),
            notices=guesses,
        )
        return CandidateReading(survey, labelled(whole.values, whole.table.names, problem.criteria), arrivals)


def _plan(book: InputFile, problem: Problem, options: ReadOptions, survey: Survey) -> Plan:
    """Return the plan. The matrix's criteria show which way round the table is, and which of its columns count."""
    known = set(map(name_key, problem.criteria))
    plan = plan_of_extra_file(FileSearch(book, options, problem.criteria, with_tables=False), survey)
    if plan.sheet.transposed and not options.transpose:
        survey.note("The criteria are in rows, so the table is transposed.")
    if plan.having(Role.HEADINGS):
        plan.only = [name for name in criteria_of(plan) if name_key(name) in known]
    elif plan.header is not None:
        others = [one for one in plan.having(Role.CRITERIA) if name_key(one.criterion) not in known]
        others += [one for one in plan.having(Role.NOTHING) if one.index not in plan.columns.told]
        plan.columns.leave((column.index for column in others), _FOREIGN)
        first = [one.index for one in plan.filled_columns[:1] if one in others]
        if first and not plan.having(Role.NAMES) and options.names is None:
            plan.columns.tell(first, Role.NAMES)
            plan.notes = [note for note in plan.notes if note.option != "names"]
    elif len(numeric := [column for column in plan.filled_columns if column.is_numeric]) == len(known):
        plan.columns.tell((column.index for column in numeric), Role.CRITERIA)
        plan.note("With no header, the columns are matched to the criteria in order.")
    return plan


def _matched(names: Sequence[str], plan: Plan, problem: Problem) -> list[str]:
    """Return what the file calls each of the problem's criteria, and refuse a file that lacks one."""
    count = len(problem.criteria)
    if not len(plan.body):
        return []
    if plan.header is None and not plan.having(Role.HEADINGS):
        if len(names) != count:
            raise ReadError(
                f"The candidates have no header, and {counted(len(names), 'column')} of numbers where the "
                f"matrix has {count}: {quoted_list(problem.criteria, 16)}.",
                "header",
            )
        return list(names)
    loose = {name_key(name): name for name in names if name not in problem.criteria}
    matches = {name: name if name in names else loose.pop(name_key(name), None) for name in problem.criteria}
    if lacking := [name for name, found in matches.items() if found is None]:
        have = (
            plan.available_criteria if plan.having(Role.HEADINGS) else [column.name for column in plan.filled_columns]
        )
        raise ReadError(
            f"The candidates have no column for {quoted_list(lacking, 12)}. They have {quoted_list(have, 16)}."
        )
    return [found for found in matches.values() if found]


def _check_unit(criterion: Criterion, unit: str, expected: str, values: Floats, originals: Floats) -> None:
    """Refuse candidates whose unit is not the matrix's, or whose bare numbers are on another scale."""
    name, largest = criterion.name, np.abs(originals).max()
    if unit and expected:
        clash = not same_unit(unit, expected)
    elif unit == "%":
        clash = largest > 1.5
    else:
        clash = is_magnitude(expected) and (expected != "%" or bool((np.abs(values) > 2 * max(largest, 0.5)).any()))
    if clash:
        raise ReadError(
            f"The candidates give {quoted(name)} in {unit or 'plain numbers'}, but the matrix has it in "
            f"{expected or 'plain numbers'}. Write both the same way."
        )


def _check_size(column: SheetColumn, values: Floats, originals: Floats) -> None:
    """Ask about a cell such as 1.100 if the decimal mark that was not chosen fits the originals far better."""
    sizes = np.abs(originals[originals != 0])
    if any(column.parsed.evidence) or not len(sizes) or column.lowest is not None:
        return
    for i in column.parsed.ambiguous:
        readings = column.parsed.point[i], column.parsed.comma[i]
        fitting = [value for value in readings if sizes.min() / 10 <= abs(value) <= sizes.max() * 10]
        if fitting and values[i] not in fitting:
            cell = column.rows[i], column.index
            raise ReadError(
                f"{quoted(column.sheet.text(*cell))} in {column.sheet.place(*cell)} ({quoted(column.name)}) reads as "
                f"{values[i]:.15g}, but the matrix suggests {fitting[0]:.15g}. "
                "Say whether the decimal mark is a point or a comma.",
                "decimal",
            )
