"""Ranking's line on how far a committee agrees, and on whom first place depends."""

from core import Comparison, compare_people
from core.results import committee_summary, has_people
from pages.parts import show, state


def show_agreement(comparison: Comparison) -> None:
    """Draw the line, if the analysis has a committee."""
    if has_people(comparison.analysis):
        show.quiet(committee_summary(state.cached(compare_people, comparison.analysis)))
