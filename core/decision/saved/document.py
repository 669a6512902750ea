"""Writing and opening the whole file: its format name, its version, its title and its settings."""

import json
from dataclasses import asdict, fields, replace
from typing import Any

from ...model import Settings, SteadyrankError, quoted_list
from ..analysis import Analysis
from ..record import Decision
from .checks import checked_item
from .stated import decision_from_stated, stated_document
from .version_1 import decision_from_numbers, numbers_document, settings_fit_version_1, statements_fit_version_1
from .version_2 import settings_fit_version_2, statements_fit_version_2

FORMAT = "steadyrank-analysis"
VERSION = 3
_ALWAYS_SAVED_SETTINGS = (
    "method",
    "variant",
    "guard",
    "level",
    "weights",
    "exponent",
    "theta",
    "scale",
    "preference",
    "threshold",
)


def saved_document(decision: Decision, analysis: Analysis | None) -> dict[str, Any]:
    """Return the file's content, ready for `json.dumps`, in the oldest version that can hold it.

    `analysis` is what `decision` prepares to, or None if it cannot be ranked yet.
    """
    numbers = {"title": decision.title, "settings": saved_settings(decision.settings), **numbers_document(analysis)}
    if analysis is not None and settings_fit_version_1(decision.settings) and statements_fit_version_1(decision):
        return {"format": FORMAT, "version": 1, "analysis": numbers}
    version = 2 if settings_fit_version_2(decision.settings) and statements_fit_version_2(decision) else VERSION
    return {"format": FORMAT, "version": version, "analysis": numbers, "stated": stated_document(decision)}


def saved_settings(settings: Settings) -> dict[str, Any]:
    """Return the settings as they are saved. One that version 1 has no key for is left out at its default."""
    return {
        name: value
        for name, value in asdict(settings).items()
        if name in _ALWAYS_SAVED_SETTINGS or value != getattr(Settings, name)
    }


def differ_only_in_saved_settings(one: Decision, other: Decision) -> bool:
    """Return whether two decisions that can be ranked are sure to be saved alike, apart from `saved_settings`."""
    checks = settings_fit_version_1, settings_fit_version_2
    same_version = all(fits(one.settings) == fits(other.settings) for fits in checks)
    return same_version and one.same_but_for_settings(other)


def open_saved(content: bytes | str) -> Decision:
    """Return the decision in a saved analysis of any version.

    Raises:
        SteadyrankError: if the file is damaged, or holds anything that this release does not know.
    """
    document = _parse(content)
    version = _checked_version(document)
    numbers = checked_item(document, "analysis", "the file", dict)
    settings = checked_item(numbers, "settings", "the analysis", dict)
    if unknown := settings.keys() - {field.name for field in fields(Settings)}:
        raise SteadyrankError(
            f"The saved analysis has settings that this release does not know: {quoted_list(sorted(unknown))}. "
            "Update Steadyrank."
        )
    if version == 1:
        decision = decision_from_numbers(numbers)
    else:
        decision = decision_from_stated(checked_item(document, "stated", "the file", dict))
    return replace(decision, settings=Settings(**settings), title=checked_item(numbers, "title", "the analysis", str))


def _parse(content: bytes | str) -> dict[str, Any]:
    """Return the JSON object in `content`, which must name this format."""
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
    return document


def _checked_version(document: dict[str, Any]) -> int:
    version: int = checked_item(document, "version", "the file", int)
    fault = f"The analysis has format version {version}, and this release reads 1 to {VERSION}."
    if version > VERSION:
        raise SteadyrankError(f"{fault} Update Steadyrank to open it.")
    if version < 1:
        raise SteadyrankError(fault)
    return version
