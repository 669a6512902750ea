"""Opening a saved analysis."""

from ..decision import Analysis, Decision, open_saved, prepare
from .formats.source import Source, content_of
from .limits import check_decision


def load_analysis(source: Source) -> Analysis:
    """Open a saved analysis of any release.

    Args:
        source: A path, bytes, or a file opened in binary mode.

    Returns:
        The analysis of all that is finished. Exporting it as JSON saves the rest again too.

    Raises:
        SteadyrankError: if the file is damaged, too large, from a later release, or has nothing to rank yet.
    """
    return prepare(saved_decision(source))


def saved_decision(source: Source) -> Decision:
    """What a saved analysis states, within the limits that hold for any matrix."""
    decision = open_saved(content_of(source))
    check_decision(decision)
    return decision
