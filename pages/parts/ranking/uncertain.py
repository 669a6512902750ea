"""Ranking's line on how often the winner stays first within the uncertain cells' ranges."""

from core import Comparison
from core.writing import steadiness_sentence
from pages.parts import show, state


def line(comparison: Comparison) -> None:
    show.quiet(state.cached(steadiness_sentence, comparison))
