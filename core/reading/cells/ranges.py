"""Reads uncertain figures in one cell: `7..9`, `7 to 9`, `[7, 9]`, `8±1` and `(5, 7, 9)`."""

import re
from decimal import Decimal

from ...decision import ValueRange
from ...model import LARGEST
from .parsing import Number, parse, same_unit

_RANGE = re.compile(r"\s*(?:\.\.\.?|…)\s*|\s+to\s+", re.IGNORECASE)
#: 5, 7, 9 without brackets. Its numbers are too short to be groups of thousands.
_BARE_TRIPLE = re.compile(r"((?:\d{1,2}(?:\.\d+)?[,;] ?){2}\d{1,2}(?:\.\d+)?)")
_MARGIN = re.compile(r"\s*(?:±|\+/-|\+-)\s*")
_LONGEST_RANGE = 200


def parse_range(text: str, decimal: str | None = None) -> ValueRange | None:
    """Return the range that a text stands for, even with its ends out of order. `decimal` is `point` or `comma`."""
    return _read(text, decimal)[0]


def range_unit(text: str, decimal: str | None = None) -> str:
    """Return the unit that the numbers of a range carry."""
    return _read(text, decimal)[1]


def _read(text: str, decimal: str | None) -> tuple[ValueRange | None, str]:
    """Return the range that a text states, or None, and its unit. It may be `(5, 7, 9)`, `[5, 9]` or `5 to 9`."""
    text = text.strip()
    if len(text) > _LONGEST_RANGE:
        return None, ""
    if bracketed := re.fullmatch(r"[(\[](.*)[)\]]", text) or _BARE_TRIPLE.fullmatch(text):
        inside = bracketed[1]
        comma = r",\s+" if ", " in inside else ","
        ends, unit = _numbers(re.split(";" if ";" in inside else comma, inside), decimal)
        if len(ends) == 3:
            return ValueRange(ends[0], ends[2], ends[1]), unit
        if len(ends) == 2 and text[0] == "[":
            return ValueRange(ends[0], ends[1]), unit
    ends, unit = _numbers(_RANGE.split(text), decimal)
    if len(ends) == 2:
        return ValueRange(ends[0], ends[1]), unit
    return _read_margin(text, decimal)


def _read_margin(text: str, decimal: str | None) -> tuple[ValueRange | None, str]:
    """Return the range that a text such as `200 ± 10` states, or None, and its unit."""
    parts = _MARGIN.split(text)
    # "200 ± 5%" is a share of the 200, and "20% ± 5%" is five points.
    relative = text.endswith("%") and "%" not in parts[0]
    ends, unit = _numbers([*parts[:-1], parts[-1].removesuffix("%")] if relative else parts, decimal)
    if len(ends) != 2:
        return None, ""
    centre, margin = (Decimal(repr(end)) for end in ends)
    if relative:
        margin *= abs(centre) / 100
    if abs(centre) + abs(margin) > LARGEST:
        return None, ""
    return ValueRange(float(centre - margin), float(centre + margin)), unit


def _numbers(texts: list[str], decimal: str | None) -> tuple[list[float], str]:
    """Return the numbers of all the texts, under one decimal mark and in one unit, or else no number."""
    numbers = _parsed(texts) if len(texts) > 1 else []
    unit = next((number.unit for number in numbers if number.unit), "")
    # In "5 to 10%" the sign is meant for both.
    if unit in ("%", "‰"):
        numbers = _parsed([text if number.unit else text + unit for text, number in zip(texts, numbers, strict=True)])
    if not numbers or not all(same_unit(number.unit, unit) for number in numbers if number.unit):
        return [], ""
    readings = {"point": [number.point for number in numbers], "comma": [number.comma for number in numbers]}
    fitting = {mark: values for mark, values in readings.items() if None not in values and decimal in (None, mark)}
    if len({tuple(values) for values in fitting.values()}) > 1 and any("," in text for text in texts):
        return [], ""
    return [value for value in next(iter(fitting.values()), []) if value is not None], unit


def _parsed(texts: list[str]) -> list[Number]:
    """Return the numbers of all the texts, or an empty list if any is no number."""
    numbers = [number for text in texts if (number := parse(text.strip()))]
    return numbers if len(numbers) == len(texts) else []
