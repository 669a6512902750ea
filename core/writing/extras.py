"""The sections of the results that only some analyses have."""

from ..results import Comparison
from .committee import committee_sections
from .preferences import preference_sections
from .section import Section
from .uncertain import uncertain_sections


def extra_sections(comparison: Comparison) -> list[Section]:
    """Return the sections for the optional features that this analysis uses, in the order in which they are shown.

    A function that is called here must yield nothing, and cost nothing, for an analysis without its feature.
    """
    return [*preference_sections(comparison), *committee_sections(comparison), *uncertain_sections(comparison)]
