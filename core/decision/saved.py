"""The saved analysis: one versioned JSON file. `docs/saved-analysis.md` describes the format.

Every version that was ever released must keep opening. To change the format, raise VERSION, add a step
from the old version to `_analysis_of`, and keep a file of the old version among the tests.
"""

import json
from dataclasses import asdict, fields
from typing import Any

from ..model import UNPRINTABLE, Analysis, Candidate, Problem, Settings, SteadyrankError, named, quoted

FORMAT = "steadyrank-analysis"
VERSION = 1

_NOTHING = type(None)
_KINDS = {
    str: "text",
    list: "a list",
    dict: "an object",
    bool: "true or false",
    int: "a number",
    float: "a number",
    _NOTHING: "null",
}


def saved_form(analysis: Analysis) -> dict[str, Any]:
    problem = analysis.problem
    weights = problem.weights or [None] * len(problem.criteria)
    criteria = zip(problem.criteria, problem.directions, weights, problem.bounds, strict=True)
    return {
        "format": FORMAT,
        "version": VERSION,
        "analysis": {
            "title": analysis.title,
            "settings": asdict(analysis.settings),
            "criteria": [
                {"name": name, "direction": direction, "weight": weight, "lower": lower, "upper": upper}
                for name, direction, weight, (lower, upper) in criteria
            ],
            "originals": [
                {"name": name, "values": values}
                for name, values in zip(problem.alternatives, problem.values.tolist(), strict=True)
            ],
            "candidates": [asdict(candidate) for candidate in analysis.candidates],
            "removed": analysis.removed,
            "notices": analysis.notices,
        },
    }


def opened(content: bytes) -> Analysis:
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
    version = _get(document, "version", "the file", int)
    if version != VERSION:
        advice = " Update Steadyrank to open it." * (version > VERSION)
        raise SteadyrankError(f"The analysis has format version {version}, and this release reads {VERSION}.{advice}")
    return _analysis_of(_get(document, "analysis", "the file", dict))


def _analysis_of(saved: dict[str, Any]) -> Analysis:
    def column(part: str, name: str, *kinds: type) -> tuple[Any, ...]:
        entries = enumerate(_get(saved, part, "the analysis", list), start=1)
        return tuple(_get(entry, name, f"entry {number} of {quoted(part)}", *kinds) for number, entry in entries)

    def texts(part: str) -> tuple[str, ...]:
        return tuple(_get({part: text}, part, "the analysis", str) for text in _get(saved, part, "the analysis", list))

    def rows(part: str) -> tuple[Any, ...]:
        values = column(part, "values", list)
        for name, row in zip(column(part, "name", str), values, strict=True):
            if len(row) != len(criteria) or any(isinstance(cell, list | dict | bool) for cell in row):
                raise SteadyrankError(f"In the saved analysis, {quoted(name)} needs {len(criteria)} numbers.")
        return values

    settings = _get(saved, "settings", "the analysis", dict)
    if unknown := settings.keys() - {field.name for field in fields(Settings)}:
        raise SteadyrankError(
            f"The saved analysis has settings that this release does not know: {named(sorted(unknown))}."
        )
    criteria = column("criteria", "name", str)
    weights, lower, upper = (column("criteria", name, float, int, _NOTHING) for name in ("weight", "lower", "upper"))
    problem = Problem(
        column("originals", "name", str),
        criteria,
        rows("originals"),  # type: ignore[arg-type]
        column("criteria", "direction", str),
        None if set(weights) == {None} else weights,
        tuple(zip(lower, upper, strict=True)),
    )
    candidates = map(
        Candidate, column("candidates", "name", str), rows("candidates"), column("candidates", "active", bool)
    )
    title = _get(saved, "title", "the analysis", str)
    return Analysis(problem, Settings(**settings), tuple(candidates), texts("removed"), title, texts("notices"))


def _get(holder: object, name: str, where: str, *kinds: type) -> Any:
    if not isinstance(holder, dict) or name not in holder:
        raise SteadyrankError(f"The saved analysis is damaged: {where} has no {quoted(name)}.")
    value = holder[name]
    if type(value) not in kinds or (isinstance(value, str) and UNPRINTABLE.search(value)):
        raise SteadyrankError(f"The saved analysis is damaged: {quoted(name)} in {where} must be {_KINDS[kinds[0]]}.")
    return value
