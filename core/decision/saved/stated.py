"""The whole `Decision` as JSON, which versions 2 and 3 write under the key `stated`.

Both directions follow the fields and the type hints of the records, so a new field needs no code here. A field at its
default is left out, and an unknown one is refused. `data` is always a value as the `json` module reads and writes it.
"""

from collections.abc import Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from functools import cache
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from ...model import LARGEST, MAX_QUOTED, UNPRINTABLE, SteadyrankError, quoted
from ..record import Decision
from ..table import Cell, CellColumn, Table, ValueRange, column_of
from .checks import damaged

_type_hints = cache(get_type_hints)


def stated_document(decision: Decision) -> dict[str, Any]:
    """Return a decision as JSON, without the title and the settings, which every version keeps under `analysis`."""
    return {name: data for name, data in stated_fields(decision).items() if name not in ("title", "settings")}


def decision_from_stated(data: dict[str, Any]) -> Decision:
    """Return the decision that `stated_document` wrote, and refuse any that it could not have written."""
    decision: Decision = _from_json_value(data, Decision, "“stated”")
    if len({criterion.key for criterion in decision.criteria}) < len(decision.criteria):
        raise damaged("each criterion needs a key of its own")
    return decision


def stated_fields(record: Any) -> dict[str, Any]:
    """Return each field of a dataclass that is not at its default as JSON, by the field's name."""
    stated = {}
    for field in fields(record):
        data = _to_json_value(getattr(record, field.name))
        if data != _to_json_value(default_of(field)):
            stated[field.name] = data
    return stated


def default_of(field: Field[Any]) -> Any:
    """Return the default of a dataclass's field, or `MISSING` if it has none."""
    return field.default if field.default_factory is MISSING else field.default_factory()


def _to_json_value(value: Any) -> Any:
    """Return a value as the numbers, texts, lists and objects that JSON has."""
    if isinstance(value, float):
        return value
    if isinstance(value, str):
        return UNPRINTABLE.sub(" ", value)
    if isinstance(value, np.ndarray):
        # Only NaN, which is a blank, differs from itself.
        return [None if cell != cell else _to_json_value(cell) for cell in value.tolist()]
    if is_dataclass(value):
        return stated_fields(value)
    if _is_named_tuple(type(value)):
        return _to_json_value(value._asdict())
    if isinstance(value, Mapping):
        return {_to_json_value(key): _to_json_value(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return [_to_json_value(item) for item in value]
    if isinstance(value, frozenset):
        return [_to_json_value(item) for item in sorted(value)]
    return value


def _from_json_value(data: Any, hint: Any, where: str) -> Any:
    """Return `data` as a value of the type `hint`. `where` names its place in the file, for a message."""
    generic, arguments = get_origin(hint), get_args(hint)
    if hint == CellColumn and isinstance(data, list):
        return _column_from_json(data, where)
    if generic in (Union, UnionType):
        # If no member of the union fits, the first one reports the fault.
        fitting = next((member for member in arguments if _fits(data, member)), arguments[0])
        return _from_json_value(data, fitting, where)
    if not _fits(data, hint):
        raise damaged(f"{where} cannot be {quoted(str(data)[:MAX_QUOTED])}")
    if generic is Mapping:
        return {
            _from_json_value(key, str, where): _from_json_value(item, arguments[1], f"{quoted(key)} in {where}")
            for key, item in data.items()
        }
    if generic in (tuple, frozenset):
        hints = arguments if _has_fixed_length(hint) else [arguments[0]] * len(data)
        return generic(_from_json_value(item, item_hint, where) for item, item_hint in zip(data, hints, strict=True))
    if isinstance(data, dict):
        return _record_from_json(data, hint, where)
    return float(data) if hint is float else data


def _column_from_json(data: list[Any], where: str) -> CellColumn:
    """Return a column of cells. Plain numbers, which most cells are, skip the slow search through the type hints."""
    return column_of(
        [cell if type(cell) is float and abs(cell) <= LARGEST else _from_json_value(cell, Cell, where) for cell in data]
    )


def _record_from_json(data: dict[str, Any], record_type: Any, where: str) -> Any:
    """Return the dataclass or named tuple whose fields are in `data`."""
    hints = _type_hints(record_type)
    for name in data:
        if name not in hints:
            raise SteadyrankError(
                f"The saved analysis states {quoted(name)}, which this release does not know. Update Steadyrank."
            )
    values = {name: _from_json_value(item, hints[name], f"{quoted(name)} in {where}") for name, item in data.items()}
    try:
        record = record_type(**values)
    except TypeError:
        raise damaged(f"an entry of {where} is incomplete") from None
    if isinstance(record, ValueRange) and not record.is_ordered:
        raise damaged(f"a range in {where} must run from low to high")
    if isinstance(record, Table):
        lengths = {len(set(record.keys)), len(record), len(record.names), *map(len, record.columns.values())}
        if len(lengths) > 1:
            raise damaged(f"each row of {where} needs a key of its own, a name, and one cell in each column")
    return record


def _fits(data: Any, hint: Any) -> bool:
    """Return whether `data` has the right JSON type for `hint`. The items inside it are not looked at."""
    generic, arguments = get_origin(hint), get_args(hint)
    if generic is Literal:
        return isinstance(data, str) and data in arguments
    if generic in (tuple, frozenset):
        return isinstance(data, list) and (not _has_fixed_length(hint) or len(data) == len(arguments))
    if _is_named_tuple(hint):
        # A cell may be one of two named tuples, and the first field tells which.
        return isinstance(data, dict) and hint._fields[0] in data
    if generic is Mapping or is_dataclass(hint):
        return isinstance(data, dict)
    if hint is float:
        return type(data) in (int, float) and abs(data) <= LARGEST
    return type(data) is hint and not (isinstance(data, str) and UNPRINTABLE.search(data))


def _has_fixed_length(hint: Any) -> bool:
    """Return whether `hint` is like `tuple[float, float]`, rather than `tuple[float, ...]` or a set."""
    return get_origin(hint) is tuple and ... not in get_args(hint)


def _is_named_tuple(hint: Any) -> bool:
    return hasattr(hint, "_fields")
