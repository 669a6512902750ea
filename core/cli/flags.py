"""Kinds of flag that several commands have."""

from typing import Any

from ..model import SteadyrankError, quoted


def many(group: Any, flag: str, metavar: str, text: str) -> None:
    group.add_argument(flag, action="append", default=[], metavar=metavar, help=f"{text}; may be repeated")


def number(text: str, flag: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise SteadyrankError(f"In {flag}, {quoted(text)} is not a number.") from None
