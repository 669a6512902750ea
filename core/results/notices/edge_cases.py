"""Notices about criteria that are left out or transformed. See "Edge cases" in docs/method.md."""

from collections.abc import Iterator

import numpy as np

from ...engine import FROZEN_GUARDS
from ...model import Bools, Notice, quoted_list
from ..scored_set import ScoredSet


def edge_case_notices(scored: ScoredSet) -> Iterator[Notice]:
    """Yield a notice for each way in which the formula departs from what a reader would assume."""
    scorer, basis, reference = scored.scorer, scored.basis, scored.basis.scales
    settings, any_counts = scorer.settings, basis.effective_weights.any()
    if settings.weights is None and scorer.weighting == "given" and scorer.weighting_inputs.blend == 1:
        yield Notice("own-weights", "The weights that came with the matrix are used, not entropy weights.")

    if scorer.method.counts_constants(settings):
        any_counts = scored.ranks.max() > 1 or any_counts
    else:
        who = "the originals" if scored.guard.name in FROZEN_GUARDS else "the alternatives"
        text = f"Left out of the scores, because {who} all have the same value there: {{}}."
        yield from notice_naming(scored, "constant", ~reference.varies, text)
    if settings.method == "todim" and settings.variant != "monotone" and any_counts:
        text = (
            "The weight of {} still counts in the total, which shifts the balance of gains and losses. "
            "To take a criterion out altogether, give it weight 0."
        )
        yield from notice_naming(scored, "constant-weighted", ~reference.varies & (basis.weights > 0), text)
    text = "Left out of the scores, with weight 0: {}."
    yield from notice_naming(scored, "zero-weight", reference.varies & (basis.weights == 0), text)
    if not any_counts:
        yield Notice("all-tie", "No criterion sets the alternatives apart, so they all tie.")

    uses_entropy = scorer.weighting == "entropy" or scorer.weighting_inputs.blend < 1
    is_unscaled = settings.method == "weighted-sum" and settings.scale == "none"
    if uses_entropy or not is_unscaled:
        text = "Shifted to start at 0 wherever a sum, maximum or entropy is taken, because of negative values: {}."
        yield from notice_naming(scored, "shifted", reference.varies & (reference.low < 0), text)
    text = "Replaced by 1/x before anything else, as this formula does with costs: {}."
    yield from notice_naming(scored, "inverted", scorer.inverted, text)

    if scored.guard.name == "limit" and uses_entropy:
        yield Notice(
            "limit-weights",
            "Under the limit guard, entropy weights depend on each criterion's bounds alone. "
            "Criteria with equal bounds get equal weights.",
        )


def notice_naming(scored: ScoredSet, code: str, criteria: Bools, template: str) -> Iterator[Notice]:
    """Yield a notice with the names of the marked `criteria` in place of the template's `{}`, if any is marked."""
    if names := tuple(scored.criterion_names[j] for j in np.flatnonzero(criteria)):
        yield Notice(code, template.format(quoted_list(names)), criteria=names)
