"""The examples in `data/`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from ..decision import Analysis
from ..model import Settings, check_choice
from .candidates import read_candidates
from .reader import read_matrix

_DATA = Path(__file__).parents[2] / "data"


@cache
def catalogue() -> dict[str, dict[str, Any]]:
    """Each example's `title`, `about`, `credit` and `settings`, by its key."""
    return tomllib.loads((_DATA / "examples.toml").read_text(encoding="utf-8"))


@cache
def example(key: str = "energy_storage") -> Analysis:
    """A bundled example, with its own settings and candidates.

    The keys are `energy_storage`, `small_example`, `flats`, `e_bikes`, `belton_gear`, `garcia_cascales_lamata` and
    `tender`.

    Args:
        key: Which one.

    Returns:
        An analysis, ready for `compare`.

    Raises:
        SteadyrankError: if there is no such example.
    """
    check_choice("example", key, catalogue())
    entry = catalogue()[key]
    problem = read_matrix(_DATA / f"{key}.csv").problem
    candidates = read_candidates(_DATA / f"{key}_candidates.csv", problem).frame
    return Analysis(problem, Settings(**entry["settings"]), title=entry["title"]).adding(candidates)
