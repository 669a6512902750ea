"""Declaring and parsing the kinds of flag that several commands have."""

from typing import Any

from ..model import LARGEST, SteadyrankError, quoted


def add_repeatable(group: Any, flag: str, metavar: str, text: str) -> None:
    """Add a flag whose values are collected in a list, to a parser or a group of its flags."""
    group.add_argument(flag, action="append", default=[], metavar=metavar, help=f"{text}; may be repeated")


def parse_number(text: str, flag: str) -> float:
    """Return `text` as a number, or raise an error that names the `flag`."""
    try:
        return float(text)
    except ValueError:
        raise SteadyrankError(f"In {flag}, {quoted(text)} is not a number.") from None


def parse_named_range(
    text: str, flag: str, example: str, *, single: bool = False
) -> tuple[str, float | None, float | None]:
    """Return the parts of `NAME=LOW:HIGH`, with None for an empty end. With `single`, one value may stand for both."""
    name, _, ends = text.rpartition("=")
    parts = ends.split(":")
    is_one_value = len(parts) == 1 and ends != ""
    has_ends = len(parts) == 2 or (single and is_one_value)
    if not name or not has_ends:
        raise SteadyrankError(f"{flag} must look like {example}, not {quoted(text)}.")
    low, high = (parse_number(end, flag) if end else None for end in (parts[0], parts[-1]))
    if not all(end is None or abs(end) <= LARGEST for end in (low, high)):
        raise SteadyrankError(f"In {flag}, each end of {quoted(text)} must be a number within ±{LARGEST:g}.")
    return name, low, high
