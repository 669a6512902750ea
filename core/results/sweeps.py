"""One analysis again and again: over levels, and over methods."""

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


def compare_levels(analysis: Analysis, levels: Iterable[int]) -> dict[int, Comparison]:
    """The paper's sensitivity analysis: the comparison under the expanded matrix at each level.

    Args:
        analysis: Its guard and level are passed over.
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
    """The ranks before or `after` the changes, with a column for no guard, a ladder of levels, and the limit."""
    context = ScoringContext(analysis)
    field = context.after if after else context.before
    levels = sorted({2, 4, 6, 8, 10, 15, 20, 50, 100, 1_000, analysis.settings.level})
    guards = {"No guard": Guard("none")} | {f"{level:,}": Guard("expanded", level) for level in levels}
    if Guard("limit") in frozen_guards(analysis.settings):
        guards["Limit"] = Guard("limit")
    columns = {label: context.scores(field, guard).ranks() for label, guard in guards.items()}
    return pd.DataFrame(columns, index=pd.Index(field.names, name="alternative"))


def spread_levels(first: int, last: int, most: int = 20) -> list[int]:
    """Every level from `first` to `last`, or up to `most` of them in growing steps when there are more."""
    if last - first < most:
        return list(range(first, last + 1))
    return sorted({round(level) for level in np.geomspace(first, last, most).tolist()})


def every_method(settings: Settings) -> dict[str, Settings]:
    """The settings once for each method, by the method's label."""
    return {method.label: replace(settings, method=name) for name, method in METHODS.items()}


def every_variant(settings: Settings) -> dict[str, Settings]:
    """TODIM's variants, by name. All but the one in use take their own exponent and loss factor."""
    todim = replace(settings, method="todim")
    return {
        name: todim if name == settings.variant else replace(todim, variant=name, exponent=None, theta=None)
        for name in VARIANTS
    }


def compare_settings(analysis: Analysis, choices: dict[str, Settings]) -> tuple[dict[str, Comparison], list[str]]:
    """The comparison under each choice of settings, and the reasons why any of them could not be used."""
    comparisons, refusals = {}, []
    for label, settings in choices.items():
        try:
            context = ScoringContext(replace(analysis, settings=settings))
            comparisons[label] = Comparison(context, context.guard)
        except SteadyrankError as error:
            refusals.append(f"{label} is left out. {error}")
    return comparisons, refusals
