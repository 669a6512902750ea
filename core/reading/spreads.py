"""Uncertain figures in one cell: `7..9`, `7 to 9`, `8±1` and `(5, 7, 9)`."""

import re
from decimal import Decimal

from ..decision.table import Spread
from .cells import parse

_RANGE = re.compile(r"\s*(?:\.\.\.?|…)\s*|\s+to\s+", re.IGNORECASE)
_MARGIN = re.compile(r"\s*(?:±|\+/-|\+-)\s*")


def spread_of(text: str, decimal: str | None = None) -> Spread | None:
    """The range that a text stands for, even one whose ends are out of order. `decimal` is `point` or `comma`."""
    if len(text) > 200:
        return None
    if bracketed := re.fullmatch(r"[(\[](.*)[)\]]", text.strip()):
        inside = bracketed[1]
        parts = inside.split(";") if ";" in inside else re.split(r",\s+" if ", " in inside else ",", inside)
        if len(ends := _numbers(parts, decimal)) == 3:
            return Spread(ends[0], ends[2], ends[1])
    parts = _RANGE.split(text)
    # In "5 to 10%" the sign is meant for both ends.
    if parts[-1].endswith("%") and "%" not in parts[0]:
        parts[0] += "%"
    if len(ends := _numbers(parts, decimal)) == 2:
        return Spread(ends[0], ends[1])
    parts = _MARGIN.split(text)
    if len(ends := _numbers(parts, decimal)) == 2:
        centre, margin = (Decimal(repr(end)) for end in ends)
        if parts[1].endswith("%") and not parts[0].endswith("%"):
            margin *= abs(centre)
        return Spread(float(centre - margin), float(centre + margin))
    return None


def _numbers(texts: list[str], decimal: str | None) -> list[float]:
    """All of them under one decimal mark, or none."""
    numbers = [number for text in texts if (number := parse(text.strip()))]
    if len(numbers) < max(len(texts), 2):
        return []
    readings = {"point": [number.point for number in numbers], "comma": [number.comma for number in numbers]}
    fitting = {mark: values for mark, values in readings.items() if None not in values and decimal in (None, mark)}
    doubtful = len({tuple(values) for values in fitting.values()}) > 1 and any("," in text for text in texts)
    return [] if doubtful else [value for value in next(iter(fitting.values()), []) if value is not None]
