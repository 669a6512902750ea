"""The numbers that are ranked, which every version writes under the key `analysis`, and which are all of version 1."""

from dataclasses import asdict, replace
from types import NoneType
from typing import Any

from ...model import Settings, SteadyrankError, quoted
from ..analysis import Analysis, decision_of
from ..candidates import Candidate
from ..problem import Problem, origin_of
from ..record import Criterion, Decision
from ..table import Table
from .checks import checked_item, checked_value
from .stated import stated_fields
from .version_2 import settings_fit_version_2

# What version 1 can hold. Any other field that is not at its default, a new one included, calls for a later one.
_DECISION_FIELDS = {"criteria", "originals", "candidates", "settings", "title", "notices"}
_CRITERION_FIELDS = {"key", "name", "direction", "weight", "lower", "upper", "unit"}
_WEIGHTINGS = (None, "entropy", "equal", "given", "critic")


def settings_fit_version_1(settings: Settings) -> bool:
    return settings_fit_version_2(settings) and settings.blend is None and settings.weights in _WEIGHTINGS


def statements_fit_version_1(decision: Decision) -> bool:
    """Return whether the prepared numbers, with their directions, weights and bounds, say all that is stated."""
    criteria = decision.criteria
    without_tables = replace(decision, criteria=(), originals=Table(), candidates=Table(), notices=())
    all_or_none_weighted = len({criterion.weight is None for criterion in criteria}) == 1
    return (
        stated_fields(without_tables).keys() <= _DECISION_FIELDS
        and all(stated_fields(criterion).keys() <= _CRITERION_FIELDS for criterion in criteria)
        and all_or_none_weighted
        and all(notice.severity == "note" for notice in decision.notices)
        and _holds_only_numbers(decision.originals, criteria)
        and _holds_only_numbers(decision.candidates, criteria)
    )


def numbers_document(analysis: Analysis | None) -> dict[str, Any]:
    """Return the lists under the key `analysis`. They are empty if nothing can be ranked."""
    if analysis is None:
        return {key: [] for key in ("criteria", "originals", "candidates", "removed", "notices")}
    problem = analysis.problem
    originals = zip(problem.alternatives, problem.values.tolist(), strict=True)
    return {
        "criteria": [_criterion_document(problem, j, stated) for j, stated in enumerate(origin_of(problem).criteria)],
        "originals": [{"name": name, "values": values} for name, values in originals],
        "candidates": [asdict(candidate) for candidate in analysis.candidates],
        "removed": analysis.removed,
        "notices": analysis.notices,
    }


def decision_from_numbers(document: dict[str, Any]) -> Decision:
    """Return the decision that the key `analysis` of a version 1 file states, without its settings and title."""
    criteria = _each(document, "criteria", "name", str)
    weights, lower, upper = (
        _each(document, "criteria", key, float, int, NoneType) for key in ("weight", "lower", "upper")
    )
    problem = Problem(
        alternatives=_each(document, "originals", "name", str),
        criteria=criteria,
        values=_rows(document, "originals", len(criteria)),
        directions=_each(document, "criteria", "direction", str),
        weights=None if set(weights) == {None} else weights,
        bounds=tuple(zip(lower, upper, strict=True)),
    )
    names, rows = _each(document, "candidates", "name", str), _rows(document, "candidates", len(criteria))
    candidates = tuple(map(Candidate, names, rows, _each(document, "candidates", "active", bool)))
    removed, notices = _texts(document, "removed"), _texts(document, "notices")
    decision = decision_of(Analysis(problem, candidates=candidates, removed=removed, notices=notices))
    return replace(decision, criteria=tuple(map(_with_optional_keys, decision.criteria, document["criteria"])))


def _holds_only_numbers(table: Table, criteria: tuple[Criterion, ...]) -> bool:
    if table.pending:
        return False
    return all(isinstance(cell, float) for criterion in criteria for cell in table.cells(criterion.key))


def _criterion_document(problem: Problem, j: int, stated: Criterion) -> dict[str, Any]:
    """Return the criterion in column `j` as version 1 saves it."""
    lower, upper = problem.bounds[j]
    weight = None if problem.weights is None else problem.weights[j]
    document: dict[str, Any] = {
        "name": stated.name,
        "direction": problem.directions[j],
        "weight": weight,
        "lower": lower,
        "upper": upper,
    }
    # These two keys change no number, so a release that does not know them loses nothing by passing them over.
    if not stated.has_direction:
        document["assumed"] = True
    if stated.unit:
        document["unit"] = stated.unit
    return document


def _with_optional_keys(criterion: Criterion, document: dict[str, Any]) -> Criterion:
    """Return a criterion with what the keys `assumed` and `unit` say of it."""
    if document.get("assumed") is True and criterion.direction == "benefit":
        criterion = replace(criterion, direction=None)
    return replace(criterion, unit=checked_value(document.get("unit", ""), "unit", quoted(criterion.name), str))


def _each(document: dict[str, Any], part: str, key: str, *types: type) -> tuple[Any, ...]:
    """Return the value of `key` in each entry of the list `document[part]`."""
    entries = enumerate(checked_item(document, part, "the analysis", list), start=1)
    return tuple(checked_item(entry, key, f"entry {number} of {quoted(part)}", *types) for number, entry in entries)


def _texts(document: dict[str, Any], part: str) -> tuple[str, ...]:
    texts = checked_item(document, part, "the analysis", list)
    return tuple(checked_value(text, part, "the analysis", str) for text in texts)


def _rows(document: dict[str, Any], part: str, length: int) -> Any:
    """Return the values of the originals or the candidates, as one flat list of `length` cells for each."""
    rows = _each(document, part, "values", list)
    for name, row in zip(_each(document, part, "name", str), rows, strict=True):
        if len(row) != length or not {list, dict, bool}.isdisjoint(map(type, row)):
            raise SteadyrankError(f"In the saved analysis, {quoted(name)} needs {length} numbers.")
    return rows
