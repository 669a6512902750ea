"""Keeping what was typed into a matrix when its file is read again."""

from collections.abc import Sequence

import pandas as pd

from .errors import SteadyrankError
from .problem import Problem, criteria_frame


def merged(read: Problem, edited: Problem, reread: Problem) -> Problem | None:
    """`reread` with the edits that were made to `read`, or None if some of them no longer fit."""
    sides = read, edited, reread
    rows, criteria = (_names(*(getattr(side, part) for side in sides)) for part in ("alternatives", "criteria"))
    values = _cells(*(side.to_frame().reindex(index=rows, columns=criteria) for side in sides))
    about = _cells(*(criteria_frame(side).reindex(criteria) for side in sides))
    try:
        return Problem(
            tuple(rows),
            tuple(criteria),
            values.to_numpy(),
            tuple(about["direction"]),
            None if about["weight"].isna().all() else tuple(about["weight"]),
            tuple(
                (None if pd.isna(lower) else lower, None if pd.isna(upper) else upper)
                for lower, upper in zip(about["lower"], about["upper"], strict=True)
            ),
        )
    except SteadyrankError:
        return None


def _names(read: Sequence[str], edited: Sequence[str], reread: Sequence[str]) -> list[str]:
    """Without those that the user or the new reading took away, and with those that either brought."""
    gone = set(read) - (set(edited) & set(reread))
    return [name for name in dict.fromkeys([*edited, *reread]) if name not in gone]


def _cells(read: pd.DataFrame, edited: pd.DataFrame, reread: pd.DataFrame) -> pd.DataFrame:
    return reread.where((edited == read) | (edited.isna() & read.isna()), edited)
