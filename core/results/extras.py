"""The catalogue of notices that only some analyses have.

To add a source, write a file in this folder with a function `notices(comparison: Comparison) -> Iterable[Notice]`,
and put the file's name in `SOURCES`. A notice of the severity `caution` then stands wherever cautions do, and any
other among the quiet notices. Its text is shown as it is, so it must say which ranking it is about. The function
runs once for each comparison whose notices are shown, and must not ask that comparison for its notices.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from ..model import Notice

if TYPE_CHECKING:
    from .comparison import Comparison

# fmt: off
SOURCES: list[str] = [
    "notices.preferences",
    "committee.sentences",
    "uncertain",
]
# fmt: on


def extra_notices(comparison: Comparison) -> list[Notice]:
    return [notice for name in SOURCES for notice in import_module(f".{name}", __package__).notices(comparison)]
