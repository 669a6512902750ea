"""The uncertain cells' part of the results: their ranges, and how often the winner stays first within them."""

from collections.abc import Iterator

import pandas as pd

from ..model import percent, quoted
from ..results import Comparison, context_of, has_people, uncertain_cells, uncertain_weights
from ..stress import MAX_WATCHED, StressOptions, batch_sizes, first_place_share, uncertain_things
from .section import Section


def stays_first_sentence(comparison: Comparison, *, with_scope: bool = True) -> str:
    """Return how often the final winner stays first, in a sentence, or nothing if all that is ranked is certain."""
    final = comparison.after
    things = uncertain_things(context_of(final))
    share = first_place_share(comparison.analysis) if things else None
    if share is None:
        return ""
    draws = sum(batch_sizes(context_of(final), StressOptions().draws))
    whose = f" of the top {MAX_WATCHED}" if len(final.order) > MAX_WATCHED else ""
    what = " and ".join(f"figures{whose}" if thing == "cell" else "weights" for thing in things)
    opening = "After the changes, with" if comparison.changed and with_scope else "With"
    how_many = "all" if share == 1 else f"{percent(share)} of"
    return (
        f"{opening} the uncertain {what} picked at random within their ranges, "
        f"{quoted(final.winners[0])} stays first in {how_many} {draws:,} tries."
    )


def uncertain_sections(comparison: Comparison) -> Iterator[Section]:
    """Yield the section on the uncertain cells and weights, if there are any."""
    cells, weights = uncertain_cells(comparison.analysis.problem), uncertain_weights(context_of(comparison.after))
    if not cells and not weights:
        return
    rows = [
        (name, criterion.name, word, span.low, span.likely, span.high, span.mean)
        for name, criterion, span, word in cells
    ]
    rows += [("(weight)", name, "", span.low, span.likely, span.high, span.mean) for name, span in weights.items()]
    table = pd.DataFrame(
        rows, columns=["Alternative", "Criterion", "Word", "Low", "Likely", "High", "Mean"], dtype=object
    )
    method = "A range ranks at its mean. It is drawn evenly or, if it has a likely value, from a triangle."
    if has_people(comparison.analysis):
        method += " The ends of the committee's range are the means of the ends that its people gave."
    if not any(cell.word for cell in cells):
        table = table.drop(columns="Word")
    sentence = stays_first_sentence(comparison)
    finding = [sentence] if sentence else []
    yield Section(
        "Uncertain cells",
        [*finding, method],
        {"Uncertain cells": table},
        terminal=finding,
    )
