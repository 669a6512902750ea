"""Candidates that lie outside the originals' ranges. See "Late offers" in docs/method.md."""

from collections.abc import Iterator

import numpy as np

from ..decision import Analysis, newcomer_ranges
from ..engine import FROZEN_GUARDS, Guard
from ..methods import VARIANTS, Scorer
from ..model import ROUNDING, Notice, quoted_list

#: Of several candidates or criteria, this many are named.
_NAMED = 3


def out_of_range(analysis: Analysis) -> dict[str, list[str]]:
    """Return each added candidate that lies outside the ranges, with the criteria on which it does.

    The ranges are those that the proof assumes: the originals' least and greatest values, and any stated bounds.
    """
    if not analysis.added:
        return {}
    low, high, _ = newcomer_ranges(analysis.problem, widen=0)
    noise = ROUNDING * np.maximum(np.abs(low), np.abs(high))
    values = np.array([candidate.values for candidate in analysis.added])
    outside = (values < low - noise) | (values > high + noise)
    return {
        candidate.name: [analysis.problem.criteria[j] for j in np.flatnonzero(row)]
        for candidate, row in zip(analysis.added, outside, strict=True)
        if row.any()
    }


def out_of_range_notices(analysis: Analysis, scorer: Scorer, guard: Guard) -> Iterator[Notice]:
    """Yield a notice on which candidates are out of range, where, and what that does under this guard."""
    found = out_of_range(analysis)
    if not found:
        return
    anywhere = set().union(*found.values())
    criteria = tuple(name for name in analysis.problem.criteria if name in anywhere)
    where = quoted_list(criteria, _NAMED + 1)
    if len(found) == 1:
        fact = f"{quoted_list(found)} lies outside the originals' range on {where}."
    else:
        fact = f"{quoted_list(found, _NAMED)} lie outside the originals' ranges, between them on {where}."

    if scorer.scores_alone:
        effect = "That moves nobody else's score, since the values are added up as they are."
    elif guard.name in FROZEN_GUARDS:
        effect = "That would move the scale, but your settings keep it frozen."
    else:
        despite = ", in spite of the virtual rows" if guard.level else ""
        settings = analysis.settings
        # A scale such as the column's maximum moves at one end only, and some methods have no scale.
        always_moves = settings.method == "todim" and VARIANTS[settings.variant].scale != "max"
        effect = (
            f"That {'moves' if always_moves else 'can move'} the scale for everyone{despite}. "
            "A proof for offers within the ranges does not cover it."
        )
    yield Notice("out-of-range", f"{fact} {effect}", ranking="after", criteria=criteria)
