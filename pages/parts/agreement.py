"""Ranking's line on how far a committee agrees."""

from core import Comparison, compare_people
from core.results.committee import has_people
from core.results.committee_words import agreement_sentence
from pages.parts import show, state


def line(comparison: Comparison) -> None:
    if has_people(comparison.analysis):
        show.quiet(agreement_sentence(state.cached(compare_people, comparison.analysis)))
