"""The saved analysis: one versioned JSON file. `docs/saved-analysis.md` describes the format.

Every version that was ever released must keep opening. Version 1 is `analysis`, the numbers that are ranked.
Version 2 adds `stated`, the whole record, and is written only if the numbers do not say everything.
"""

import json
from dataclasses import asdict, fields, replace
from typing import Any

from ..model import Settings, SteadyrankError, quoted, quoted_list
from .analysis import Analysis, decision_of
from .candidates import Candidate
from .problem import Problem, origin_of
from .record import Decision
from .saved_record import get, is_plain, record_of, stated_form

FORMAT = "steadyrank-analysis"
VERSION = 2

_NOTHING = type(None)
_WEIGHTS_OF_VERSION_1 = (None, "entropy", "equal", "given", "critic")


class NewerFormatError(SteadyrankError):
    """A file that a later release saved."""


def saved_form(decision: Decision, analysis: Analysis | None) -> dict[str, Any]:
    """`analysis` is what `decision` prepares to, or None if it cannot be ranked yet."""
    numbers: dict[str, Any] = {"title": decision.title, "settings": saved_settings(decision.settings)}
    numbers |= (
        _numbers(analysis)
        if analysis
        else {key: [] for key in ("criteria", "originals", "candidates", "removed", "notices")}
    )
    if analysis and _fit_version_1(decision.settings) and is_plain(decision):
        return {"format": FORMAT, "version": 1, "analysis": numbers}
    return {"format": FORMAT, "version": VERSION, "analysis": numbers, "stated": stated_form(decision)}


def saved_settings(settings: Settings) -> dict[str, Any]:
    return {name: value for name, value in asdict(settings).items() if name != "blend" or value is not None}


def saved_alike(one: Decision, other: Decision) -> bool:
    """Whether the two are sure to have the same saved form but for `saved_settings`, if both can be ranked."""
    return one.same_but_for_settings(other) and _fit_version_1(one.settings) == _fit_version_1(other.settings)


def _fit_version_1(settings: Settings) -> bool:
    return settings.blend is None and settings.weights in _WEIGHTS_OF_VERSION_1


def _numbers(analysis: Analysis) -> dict[str, Any]:
    problem = analysis.problem
    weights = problem.weights or [None] * len(problem.criteria)
    criteria = zip(origin_of(problem).criteria, problem.directions, weights, problem.bounds, strict=True)
    return {
        "criteria": [
            {"name": stated.name, "direction": direction, "weight": weight, "lower": lower, "upper": upper}
            # These two change no number, so a release that does not know them loses nothing by passing them over.
            | ({} if stated.direction or stated.ideal else {"assumed": True})
            | ({"unit": stated.unit} if stated.unit else {})
            for stated, direction, weight, (lower, upper) in criteria
        ],
        "originals": [
            {"name": name, "values": values}
            for name, values in zip(problem.alternatives, problem.values.tolist(), strict=True)
        ],
        "candidates": [asdict(candidate) for candidate in analysis.candidates],
        "removed": analysis.removed,
        "notices": analysis.notices,
    }


def open_saved(content: bytes | str) -> Decision:
    """The decision in a saved analysis of any version."""
    try:
        document = json.loads(content)
    except json.JSONDecodeError as error:
        raise SteadyrankError(
            f"The saved analysis is damaged at line {error.lineno}, column {error.colno}: it is not valid JSON."
        ) from None
    except (ValueError, RecursionError):
        raise SteadyrankError("The saved analysis is damaged: it is not valid JSON.") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise SteadyrankError(f'This JSON file is not a saved analysis: it lacks "format": "{FORMAT}".')
    version = get(document, "version", "the file", int)
    unknown = f"The analysis has format version {version}, and this release reads 1 to {VERSION}."
    if version > VERSION:
        raise NewerFormatError(f"{unknown} Update Steadyrank to open it.")
    if version < 1:
        raise SteadyrankError(unknown)
    saved = get(document, "analysis", "the file", dict)
    settings = get(saved, "settings", "the analysis", dict)
    if strange := settings.keys() - {field.name for field in fields(Settings)}:
        raise SteadyrankError(
            f"The saved analysis has settings that this release does not know: {quoted_list(sorted(strange))}."
        )
    decision = _version_1(saved) if version == 1 else record_of(get(document, "stated", "the file", dict))
    return replace(decision, settings=Settings(**settings), title=get(saved, "title", "the analysis", str))


def _version_1(saved: dict[str, Any]) -> Decision:
    def column(part: str, name: str, *kinds: type) -> tuple[Any, ...]:
        entries = enumerate(get(saved, part, "the analysis", list), start=1)
        return tuple(get(entry, name, f"entry {number} of {quoted(part)}", *kinds) for number, entry in entries)

    def texts(part: str) -> tuple[str, ...]:
        return tuple(get({part: text}, part, "the analysis", str) for text in get(saved, part, "the analysis", list))

    def rows(part: str) -> Any:
        values = column(part, "values", list)
        for name, row in zip(column(part, "name", str), values, strict=True):
            if len(row) != len(names) or not {list, dict, bool}.isdisjoint(map(type, row)):
                raise SteadyrankError(f"In the saved analysis, {quoted(name)} needs {len(names)} numbers.")
        return values

    names = column("criteria", "name", str)
    weights, lower, upper = (column("criteria", name, float, int, _NOTHING) for name in ("weight", "lower", "upper"))
    problem = Problem(
        column("originals", "name", str),
        names,
        rows("originals"),
        column("criteria", "direction", str),
        None if set(weights) == {None} else weights,
        tuple(zip(lower, upper, strict=True)),
    )
    candidates = map(
        Candidate, column("candidates", "name", str), rows("candidates"), column("candidates", "active", bool)
    )
    decision = decision_of(Analysis(problem, Settings(), tuple(candidates), texts("removed"), "", texts("notices")))
    criteria = (
        replace(
            criterion,
            direction=None
            if entry.get("assumed") is True and criterion.direction == "benefit"
            else criterion.direction,
            unit=get({"unit": ""} | entry, "unit", quoted(criterion.name), str),
        )
        for criterion, entry in zip(decision.criteria, saved["criteria"], strict=True)
    )
    return replace(decision, criteria=tuple(criteria))
