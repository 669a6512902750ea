"""Kinds of flag that several commands have."""

from typing import Any

from ..model import LARGEST, SteadyrankError, quoted


def many(group: Any, flag: str, metavar: str, text: str) -> None:
    group.add_argument(flag, action="append", default=[], metavar=metavar, help=f"{text}; may be repeated")


def number(text: str, flag: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise SteadyrankError(f"In {flag}, {quoted(text)} is not a number.") from None


def named_ends(text: str, flag: str, example: str, *, single: bool = False) -> tuple[str, float | None, float | None]:
    """The parts of `NAME=LOW:HIGH`, with None for an empty end. With `single`, one value may stand for both."""
    name, _, ends = text.rpartition("=")
    parts = ends.split(":")
    if not name or not (len(parts) == 2 or (single and len(parts) == 1 and ends)):
        raise SteadyrankError(f"{flag} must look like {example}, not {quoted(text)}.")
    low, high = (number(end, flag) if end else None for end in (parts[0], parts[-1]))
    if not all(end is None or abs(end) <= LARGEST for end in (low, high)):
        raise SteadyrankError(f"In {flag}, each end of {quoted(text)} must be a number within ±{LARGEST:g}.")
    return name, low, high
