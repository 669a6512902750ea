"""One analysis repeated at several levels, or under several methods or variants."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from ..decision import Analysis
from ..engine import Guard, frozen_guards
from ..methods import METHODS, VARIANTS
from ..model import Settings, SteadyrankError
from .comparison import Comparison
from .context import ScoringContext

#: The levels that `ranks_by_level` tries, beside the one in use.
_SAMPLE_LEVELS = (2, 4, 6, 8, 10, 15, 20, 50, 100, 1_000)


def compare_levels(analysis: Analysis, levels: Iterable[int]) -> dict[int, Comparison]:
    """Compare under the expanded matrix at each level, as in the paper's sensitivity analysis.

    Args:
        analysis: What to compare. Its own guard and level are ignored.
        levels: Whole numbers from 2 to 100,000.

    Returns:
        The comparison at each level.

    Raises:
        SteadyrankError: if a level is out of range.
    """
    context = ScoringContext(analysis)
    guards = (Guard.of(replace(analysis.settings, guard="expanded", level=level)) for level in levels)
    return {guard.level: Comparison(context, guard) for guard in guards if guard.level}


def ranks_by_level(analysis: Analysis, after: bool = False) -> pd.DataFrame:
    """Return the ranks before or `after` the changes, with columns for no guard, some levels, and the limit."""
    context = ScoringContext(analysis)
    alternatives = context.after if after else context.before
    levels = sorted({*_SAMPLE_LEVELS, analysis.settings.level})
    guards = {"Plain": Guard("none")} | {f"{level:,}": Guard("expanded", level) for level in levels}
    if Guard("limit") in frozen_guards(analysis.settings):
        guards["Limit"] = Guard("limit")
    columns = {label: context.scores(alternatives, guard).ranks() for label, guard in guards.items()}
    return pd.DataFrame(columns, index=pd.Index(alternatives.names, name="alternative"))


def spread_levels(first: int, last: int, most: int = 20) -> list[int]:
    """Return every level from `first` to `last` or, if there are more, up to `most` in geometric steps."""
    if last - first < most:
        return list(range(first, last + 1))
    return sorted({round(level) for level in np.geomspace(first, last, most).tolist()})


def every_method(settings: Settings) -> dict[str, Settings]:
    """Return the settings once for each method, by the method's label."""
    return {method.label: replace(settings, method=name) for name, method in METHODS.items()}


def every_variant(settings: Settings) -> dict[str, Settings]:
    """Return the settings for each variant of TODIM. All but the one in use take their default exponent and θ."""
    todim = replace(settings, method="todim")
    return {
        name: todim if name == settings.variant else replace(todim, variant=name, exponent=None, theta=None)
        for name in VARIANTS
    }


def compare_settings(analysis: Analysis, choices: dict[str, Settings]) -> tuple[dict[str, Comparison], list[str]]:
    """Return the comparison under each choice of settings, and a sentence for each that could not be used."""
    comparisons, refusals = {}, []
    for label, settings in choices.items():
        try:
            context = ScoringContext(replace(analysis, settings=settings))
            comparisons[label] = Comparison(context, context.guard)
        except SteadyrankError as error:
            refusals.append(f"{label} is left out. {error}")
    return comparisons, refusals
