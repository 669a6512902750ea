"""Opening a saved analysis."""

from ..decision import opened, prepare
from ..model import Analysis
from .source import Source, content_of


def load_analysis(source: Source) -> Analysis:
    """Open a saved analysis of any release.

    Args:
        source: A path, bytes, or a file opened in binary mode.

    Returns:
        The analysis of all that is finished. Exporting it as JSON saves the rest again too.

    Raises:
        SteadyrankError: if the file is damaged, comes from a later release, or has nothing to rank yet.
    """
    return prepare(opened(content_of(source)))
