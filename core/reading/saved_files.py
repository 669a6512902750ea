"""Opening a saved analysis."""

from ..decision import opened
from ..model import Analysis
from .source import Source, content_of


def load_analysis(source: Source) -> Analysis:
    """Open a saved analysis, given as a path or as bytes."""
    return opened(content_of(source))
