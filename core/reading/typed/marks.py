"""Which cells of a grid's column are marked: the best, the worst, and those that cannot be read."""

from collections.abc import Sequence

import numpy as np

from ...decision import Criterion, MissingValue, Table, distances

#: A column with more different texts of one kind than this has only the first of them marked.
_MAX_MARKED = 200


def cell_marks(table: Table, criterion: Criterion, texts: Sequence[str]) -> dict[str, str]:
    """Return `best`, `worst` or `unreadable` by a cell's text, given the `texts` of a criterion's column.

    A range counts as its mean, and a word as its meaning. If all values are alike, none is the best.
    """
    numbers = table.numbers(criterion.key, criterion.words)
    is_missing = np.isnan(numbers)
    marked = {}
    if not table.is_numeric(criterion.key):
        cells = table.cells(criterion.key)
        is_blank = [cell is None or (isinstance(cell, MissingValue) and cell.blank) for cell in cells]
        marked["unreadable"] = is_missing & ~np.array(is_blank, dtype=bool)
    has_sound_ideal = not criterion.ideal or criterion.ideal[0] <= criterion.ideal[1]
    if has_sound_ideal and not is_missing.all():
        merits = distances(numbers[:, None], [criterion])[:, 0] * (-1 if criterion.ranked_direction == "cost" else 1)
        best, worst = np.nanmax(merits), np.nanmin(merits)
        if best > worst:
            marked |= {"best": merits == best, "worst": merits == worst}
    return {
        text: mark
        for mark, is_marked in marked.items()
        for text in list(dict.fromkeys(texts[index] for index in np.flatnonzero(is_marked).tolist()))[:_MAX_MARKED]
    }
