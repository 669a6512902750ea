"""The catalogue of sections that only some analyses have.

To add one, write a file in this folder with a function `sections(comparison: Comparison) -> Iterable[Section]`,
and put the file's name in `SECTIONS`. The function yields nothing, and costs nothing, for an analysis that does not
use its feature. `section.py` says which part of a section goes to the report, the workbook, JSON and the terminal.
"""

from importlib import import_module

from ..results import Comparison
from .section import Section

# fmt: off
SECTIONS: list[str] = [
    "preferences",
    "committee",
    "uncertain",
]
# fmt: on


def extra_sections(comparison: Comparison) -> list[Section]:
    return [section for name in SECTIONS for section in import_module(f".{name}", __package__).sections(comparison)]
