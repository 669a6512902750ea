"""Turning any table into one for people to read: its headings, its index and its cells as text."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..model import number_text, upper_first
from .decimals import column_texts

#: A share as `with_percentages` writes it.
_PERCENTAGE = re.compile(r"[-<]?\d+\.\d%")


def with_readable_headings(frame: pd.DataFrame) -> pd.DataFrame:
    """Return one of Steadyrank's own tables with headings for people: `rank_before` becomes `Rank before`.

    An index that has a name becomes the first column.
    """
    table = frame.reset_index() if frame.index.name else frame
    return table.rename(columns=lambda name: upper_first(str(name).replace("_", " ")))


def with_index_column(frame: pd.DataFrame) -> pd.DataFrame:
    """Return a table with its index as the first column. The other headings, the user's names, stay as they are."""
    return frame.reset_index(names=upper_first(str(frame.index.name)), allow_duplicates=True)


def cell_text(cell: object, digits: int = 6) -> str:
    """Return a cell as text for people to read, with a float cut to `digits` significant digits."""
    is_nan = cell is not pd.NA and cell != cell
    if cell is None or cell is pd.NA or is_nan:
        return ""
    if isinstance(cell, bool | np.bool_):
        return "yes" if cell else "no"
    return number_text(cell, digits) if isinstance(cell, float) else str(cell)


def with_percentages(frame: pd.DataFrame, headings: Sequence[str]) -> pd.DataFrame:
    """Return a table in which the shares under these headings are texts such as `12.5%`."""
    shown = frame.copy()
    for place, heading in enumerate(frame.columns):
        if heading in headings:
            shown.isetitem(place, np.array(list(map(_share_text, frame.iloc[:, place])), object))
    return shown


def _share_text(share: float) -> str:
    if pd.isna(share):
        return ""
    return "<0.1%" if 0 < share < 0.0005 else f"{share:.1%}"


def with_even_decimals(frame: pd.DataFrame, minus: str = "−") -> pd.DataFrame:
    """Return a table in which each column of floats is text with one number of decimals."""
    shown = frame.copy()
    for place, (_, column) in enumerate(frame.items()):
        if pd.api.types.is_float_dtype(column):
            texts = column_texts(column.to_numpy(dtype=float, na_value=np.nan))
            shown.isetitem(place, np.array([text.replace("−", minus) for text in texts], dtype=object))
    return shown


def numeric_columns(frame: pd.DataFrame) -> list[bool]:
    """Return whether each column holds numbers, and so is aligned right, judging by its first ten cells."""
    return [any(map(_is_number, column.head(10))) for _, column in frame.items()]


def _is_number(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(_PERCENTAGE.fullmatch(cell))
    return isinstance(cell, int | float | np.number) and not isinstance(cell, bool)
