"""The criteria as the user stated them: which way is better, their groups, and their values in words."""

import math
from collections.abc import Sequence

import pandas as pd

from ..decision import Criterion, mean_of
from ..model import number_text

#: Significant digits: the fewest that a computed number is shown with, and the most that a typed one is taken to have.
_COMPUTED_DIGITS, _TYPED_DIGITS = 4, 10


def direction_text(criterion: Criterion) -> str:
    """Return a text such as `benefit`, `cost` or `ideal 6.5 to 7.5`."""
    if criterion.ideal:
        return "ideal " + " to ".join(dict.fromkeys(number_text(end, 12) for end in criterion.ideal))
    return criterion.direction or "benefit"


def direction_mark(criterion: Criterion) -> str:
    """Return ↑ for a benefit, ↓ for a cost, and ◎ for a criterion with an ideal."""
    if criterion.ideal:
        return "◎"
    return "↓" if criterion.direction == "cost" else "↑"


def marks_key(criteria: Sequence[Criterion]) -> str:
    """Return a legend for the direction marks that these criteria have."""
    meanings = {"↑": "higher is better", "↓": "lower is better", "◎": "nearer the ideal is better"}
    used = set(map(direction_mark, criteria))
    return ", ".join(f"{mark} {meaning}" for mark, meaning in meanings.items() if mark in used) + "."


def value_texts(criterion: Criterion, *values: float) -> list[str]:
    """Return some of the user's own values as text, each with the word that stands for it if there is one.

    A value as people type them is shown in full. A computed one, such as a mean, is rounded as far as different
    values still look different.
    """
    distinct = len({number_text(value, _TYPED_DIGITS) for value in values})
    for digits in range(_COMPUTED_DIGITS, _TYPED_DIGITS + 1):
        numbers = [_number_text(value, digits) for value in values]
        if len(set(numbers)) == distinct:
            break
    # Of two words with the same meaning, the first is used.
    words = {mean_of(meaning): word for word, meaning in reversed(list(criterion.words.items()))}
    return [f"{words[x]} ({number})" if x in words else number for x, number in zip(values, numbers, strict=True)]


def _number_text(value: float, digits: int) -> str:
    text = number_text(value, digits if is_computed(value) else _TYPED_DIGITS)
    # A number of four digits may be a year, which takes no comma.
    return text if abs(value) >= 10_000 else text.replace(",", "")


def is_computed(value: float) -> bool:
    """Return whether a number has more digits than people type."""
    return not math.isclose(float(f"{value:.{_TYPED_DIGITS}g}"), value, rel_tol=1e-14)


def by_group(table: pd.DataFrame, criteria: Sequence[Criterion]) -> pd.DataFrame:
    """Sum a table with a row for each criterion by group. A criterion that has no group keeps its row."""
    return table.groupby([criterion.group or criterion.name for criterion in criteria], sort=False).sum()
