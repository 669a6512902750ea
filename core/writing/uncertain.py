"""The uncertain cells' part of the results: their ranges, and how often the winner stays first within them."""

from collections.abc import Iterator

import pandas as pd

from ..model import percent, quoted
from ..results import Comparison, context_of, has_people, uncertain_cells
from ..stress import MAX_WATCHED, StressOptions, batch_sizes, first_place_share
from .section import Section


def steadiness_sentence(comparison: Comparison) -> str:
    """How often the final winner stays first, or nothing if every cell that is ranked is certain."""
    if not uncertain_cells(comparison.analysis.problem):
        return ""
    share, final = first_place_share(comparison.analysis), comparison.after
    if share is None:
        return ""
    draws = sum(batch_sizes(context_of(final), StressOptions().draws))
    whose = f" of the top {MAX_WATCHED}" if len(final.order) > MAX_WATCHED else ""
    opening = "After the changes, with" if comparison.changed else "With"
    return (
        f"{opening} the uncertain cells{whose} drawn within their ranges, {quoted(final.winners[0])} stays first in "
        f"{'all' if share == 1 else percent(share) + ' of'} {draws:,} draws."
    )


def uncertain_sections(comparison: Comparison) -> Iterator[Section]:
    cells = uncertain_cells(comparison.analysis.problem)
    if not cells:
        return
    rows = [
        (name, criterion.name, word, spread.low, spread.likely, spread.high, spread.mean)
        for name, criterion, spread, word in cells
    ]
    table = pd.DataFrame(
        rows, columns=["Alternative", "Criterion", "Word", "Low", "Likely", "High", "Mean"], dtype=object
    )
    method = "A range ranks at its mean. It is drawn evenly or, if it has a likely value, from a triangle."
    if has_people(comparison.analysis):
        method += " The ends of the committee's range are the means of the ends that its people gave."
    finding = list(filter(None, [steadiness_sentence(comparison)]))
    yield Section(
        "Uncertain cells",
        [*finding, method],
        {"Uncertain cells": table if any(cell.word for cell in cells) else table.drop(columns="Word")},
        terminal=finding,
    )
