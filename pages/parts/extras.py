"""The catalogue of panels that Ranking shows for some analyses only.

To add one, write a file in this folder and put its name in one of the lists, or in both.

- For `LINES`, it has `line(comparison: Comparison) -> None`, which draws a quiet line under the headline and the
  cautions, or nothing.
- For `TABS`, it has `tabs(comparison: Comparison) -> dict[str, Callable[[], None]]`: what draws each tab, by its
  label, or an empty dict. It is called on every run, and only the open tab is drawn, so do the work in there.
"""

from collections.abc import Callable
from importlib import import_module

from core import Comparison

# fmt: off
LINES: list[str] = [
    "ranking.preferences",
    "committee.agreement",
    "ranking.uncertain",
]

TABS: list[str] = [
    "ranking.preferences",
]
# fmt: on


def show_extra_lines(comparison: Comparison) -> None:
    for name in LINES:
        import_module(f"pages.parts.{name}").line(comparison)


def extra_tabs(comparison: Comparison) -> dict[str, Callable[[], None]]:
    found = (import_module(f"pages.parts.{name}").tabs(comparison) for name in TABS)
    return {label: draw for tabs in found for label, draw in tabs.items()}
