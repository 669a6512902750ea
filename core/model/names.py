"""Checking and matching the names of alternatives, criteria and people."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from typing import Any

import pandas as pd

from .errors import SteadyrankError
from .phrases import quoted, quoted_list

#: Characters that no spreadsheet or terminal can show as part of a name.
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def name_key(name: object) -> str:
    """Return a name without its letter case and extra spaces, for matching what people type."""
    return " ".join(str(name).split()).casefold()


def index_of_name(name: object, names: Sequence[str], kind: str) -> int:
    """Return the index of `name` in `names`: the exact match, or else the only one that differs by case or spacing.

    Raises:
        SteadyrankError: if there is none. The message calls the thing a `kind`, such as "criterion".
    """
    if str(name) in names:
        return names.index(str(name))
    near_matches = [index for index, other in enumerate(names) if name_key(other) == name_key(name)]
    if len(near_matches) == 1:
        return near_matches[0]
    raise SteadyrankError(f"There is no {kind} named {quoted(name)}. The choices are {quoted_list(names, 16)}.")


def unused_name(wanted: str, taken: Container[str]) -> str:
    """Return `wanted`, or `wanted (2)` and so on when that is taken."""
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted} ({number})"
    return name


def checked_names(names: Iterable[object], kind: str) -> tuple[str, ...]:
    """Return the names as text, and refuse one that is empty, unprintable or repeated."""
    texts: tuple[Any, ...] = tuple(names)
    if set(map(type, texts)) != {str}:
        texts = tuple(map(_name_text, texts))
    # Thousands of names are tested at once, and only a fault is looked for name by name.
    if not all(map(str.strip, texts)) or UNPRINTABLE.search("".join(texts)):
        for number, text in enumerate(texts, start=1):
            if not text.strip():
                raise SteadyrankError(f"{kind.capitalize()} number {number} has no name.")
            if UNPRINTABLE.search(text):
                raise SteadyrankError(f"The name of {kind} number {number} has a control character: {text!a}.")
    if len(set(texts)) < len(texts):
        repeated = [text for text, count in Counter(texts).items() if count > 1]
        raise SteadyrankError(f"Each {kind} needs a name of its own. Used more than once: {quoted_list(repeated)}.")
    return texts


def _name_text(name: object) -> str:
    """Return a label of a DataFrame as text, which is empty for None, NA and NaN."""
    is_missing = name is None or name is pd.NA or name != name
    return "" if is_missing else str(name)
