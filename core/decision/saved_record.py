"""The whole record as JSON, led by the types of its fields.

A field at its default is left out, and an unknown one is refused. So the names of the record's fields are part of
the saved format: they may be added to, and never changed.
"""

from collections.abc import Mapping
from dataclasses import MISSING, fields, is_dataclass, replace
from functools import cache
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from ..model import LARGEST, UNPRINTABLE, SteadyrankError, quoted
from .record import Criterion, Decision
from .table import Cell, CellColumn, Table, ValueRange, column_of

_KINDS = {str: "text", list: "a list", dict: "an object", bool: "true or false", int: "a number", float: "a number"}
_hints = cache(get_type_hints)


def stated_form(decision: Decision) -> dict[str, Any]:
    """Without the title and the settings, which every version keeps in one place."""
    return {name: value for name, value in _form(decision).items() if name not in ("title", "settings")}


def record_of(form: dict[str, Any]) -> Decision:
    decision: Decision = _value(form, Decision, "“stated”")
    if len({criterion.key for criterion in decision.criteria}) < len(decision.criteria):
        raise _damaged("each criterion needs a key of its own")
    return decision


def is_plain(decision: Decision) -> bool:
    """Whether the prepared numbers, with their directions, weights and bounds, say all that is stated."""
    criteria = decision.criteria
    bare = (Criterion(one.key, one.name, one.direction, one.weight, one.lower, one.upper, one.unit) for one in criteria)
    return (
        not _form(replace(decision, criteria=(), originals=Table(), candidates=Table(), notices=())).keys()
        - {"title", "settings"}
        and tuple(bare) == criteria
        and len({criterion.weight is None for criterion in criteria}) == 1
        and all(notice.severity == "note" for notice in decision.notices)
        and all(
            not table.pending and (not table or all(isinstance(cell, float) for cell in table.cells(criterion.key)))
            for table in (decision.originals, decision.candidates)
            for criterion in criteria
        )
    )


def get(holder: object, name: str, where: str, *kinds: type) -> Any:
    if not isinstance(holder, dict) or name not in holder:
        raise _damaged(f"{where} has no {quoted(name)}")
    value = holder[name]
    if type(value) not in kinds or (isinstance(value, str) and UNPRINTABLE.search(value)):
        raise _damaged(f"{quoted(name)} in {where} must be {_KINDS[kinds[0]]}")
    return value


def _damaged(fault: str) -> SteadyrankError:
    return SteadyrankError(f"The saved analysis is damaged: {fault}.")


def _form(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return [None if cell != cell else _form(cell) for cell in value.tolist()]
    if isinstance(value, float | str):
        return UNPRINTABLE.sub(" ", value) if isinstance(value, str) else value
    if is_dataclass(value):
        forms = ((field, _form(getattr(value, field.name))) for field in fields(value))
        return {
            field.name: form
            for field, form in forms
            if form != _form(field.default if field.default_factory is MISSING else field.default_factory())
        }
    if hasattr(value, "_asdict"):
        return _form(value._asdict())
    if isinstance(value, Mapping):
        return {_form(key): _form(item) for key, item in value.items()}
    if isinstance(value, tuple | frozenset):
        return list(map(_form, value if isinstance(value, tuple) else sorted(value)))
    return value


def _value(form: Any, kind: Any, where: str) -> Any:
    """`form` as a value of the type `kind`."""
    shape, parts = get_origin(kind), get_args(kind)
    if kind == CellColumn and isinstance(form, list):
        return column_of(
            [cell if type(cell) is float and abs(cell) <= LARGEST else _value(cell, Cell, where) for cell in form]
        )
    if shape in (Union, UnionType):
        return _value(form, next((part for part in parts if _fits(form, part)), parts[0]), where)
    if not _fits(form, kind):
        raise _damaged(f"{where} cannot be {quoted(str(form)[:40])}")
    if shape is Mapping:
        return {
            _value(key, str, where): _value(item, parts[1], f"{quoted(key)} in {where}") for key, item in form.items()
        }
    if shape in (tuple, frozenset):
        kinds = parts if shape is tuple and ... not in parts else [parts[0]] * len(form)
        return shape(_value(item, part, where) for item, part in zip(form, kinds, strict=True))
    return _record(form, kind, where) if isinstance(form, dict) else float(form) if kind is float else form


def _fits(form: Any, kind: Any) -> bool:
    shape, parts = get_origin(kind), get_args(kind)
    if shape is Literal:
        return isinstance(form, str) and form in parts
    if shape in (tuple, frozenset):
        return isinstance(form, list) and (shape is frozenset or ... in parts or len(form) == len(parts))
    if hasattr(kind, "_fields"):
        return isinstance(form, dict) and kind._fields[0] in form
    if shape is Mapping or is_dataclass(kind):
        return isinstance(form, dict)
    if kind is float:
        return type(form) in (int, float) and abs(form) <= LARGEST
    return type(form) is kind and not (isinstance(form, str) and UNPRINTABLE.search(form))


def _record(form: dict[str, Any], kind: Any, where: str) -> Any:
    hints = _hints(kind)
    for name in form.keys() - hints.keys():
        raise SteadyrankError(
            f"The saved analysis states {quoted(name)}, which this release does not know. Update Steadyrank."
        )
    values = {name: _value(item, hints[name], f"{quoted(name)} in {where}") for name, item in form.items()}
    try:
        record = kind(**values)
    except TypeError:
        raise _damaged(f"an entry of {where} is incomplete") from None
    if isinstance(record, ValueRange) and not record.is_ordered:
        raise _damaged(f"a range in {where} must run from low to high")
    if isinstance(record, Table):
        lengths = {len(set(record.keys)), len(record), len(record.names), *map(len, record.columns.values())}
        if len(lengths) > 1:
            raise _damaged(f"each row of {where} needs a key of its own, a name, and one cell in each column")
    return record
