"""Keeping what was typed into a matrix when its file is read again."""

from dataclasses import replace

import pandas as pd

from .draft import Draft


def merged(read: Draft, edited: Draft, reread: Draft) -> Draft:
    """`edited`, following the new reading wherever the user left the old one alone.

    Rows and criteria are matched by their indexes, so that one which the user renamed still follows the file.
    """
    draft = edited.with_criteria(_table(read.criteria, edited.criteria, reread.criteria))
    originals = (side.originals.reindex(columns=draft.originals.columns) for side in (read, edited, reread))
    return replace(draft, originals=_table(*originals))


def _table(read: pd.DataFrame, edited: pd.DataFrame, reread: pd.DataFrame) -> pd.DataFrame:
    gone = read.index.difference(edited.index.intersection(reread.index))
    rows = reread.index.union(edited.index, sort=False).difference(gone, sort=False)
    was, typed, now = (table.reindex(rows) for table in (read, edited, reread))
    return now.where((typed == was) | (typed.isna() & was.isna()), typed)
