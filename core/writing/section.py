"""A part of the results that is written once, for every format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd


@dataclass(frozen=True, eq=False)
class Section:
    """A title, sentences and tables, with what each format should take of them.

    The report and the workbook leave out a section that has neither sentences nor tables.
    """

    title: str
    sentences: Sequence[str] = ()
    #: By their titles, which also name their sheets. Labels are ordinary columns: the index is not written.
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    #: The titles of the tables that only record what was stated. The report has them with the rest of the input.
    inputs: Sequence[str] = ()
    #: The headings of the columns that hold shares, which people read as percentages.
    percent: Sequence[str] = ()
    #: Top-level keys for `rank --format json`.
    json: Mapping[str, Any] = field(default_factory=dict)
    #: Lines for `rank` to print below its tables.
    terminal: Sequence[str] = ()
    #: The titles of the tables that `rank` prints too.
    terminal_tables: Sequence[str] = ()
