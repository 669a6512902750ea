"""How far the winner depends on TODIM's variant and loss factor."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..model import SteadyrankError, listed
from ..results import ScoringContext, every_variant
from .what_if import WhatIfRunner

_LOSS_FACTORS = (0.5, 1.0, 1.5, 2.25, 3.0, 5.0)


def winners_by_variant(runner: WhatIfRunner) -> pd.DataFrame:
    """Return the winner for each variant (rows) and loss factor (columns), among the variants that take the values."""
    rows: dict[str, list[str]] = {}
    for variant, settings in every_variant(runner.scorer.settings).items():
        try:
            context = ScoringContext(replace(runner.analysis, settings=settings))
        except SteadyrankError:
            continue
        scorer = context.scorer
        # Variants that prepare the values alike share the costly sums.
        if np.array_equal(scorer.inverted, runner.scorer.inverted):
            context = runner.context
        originals = context.before
        basis = scorer.basis(context.reference_builder.reference(context.guard, originals.block))
        rows[variant] = []
        for theta in _LOSS_FACTORS:
            scores = replace(scorer, settings=replace(settings, theta=theta)).score(originals.values, basis)
            winners = [originals.names[i] for i in np.flatnonzero(scores.leaders())]
            rows[variant].append(listed(winners, 3))
    return pd.DataFrame.from_dict(rows, orient="index", columns=list(_LOSS_FACTORS)).rename_axis("variant")
