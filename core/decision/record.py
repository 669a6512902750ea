"""The one record of what the user has stated."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..model import Direction, Notice, Settings
from .table import Table


@dataclass(frozen=True)
class Criterion:
    key: str
    name: str
    #: None until someone states it. Higher is then taken as better.
    direction: Direction | None = None
    weight: float | None = None
    lower: float | None = None
    upper: float | None = None
    #: What its cells carried beside their numbers.
    unit: str = ""
    #: The number that each word stands for.
    words: Mapping[str, float] = field(default_factory=dict)
    #: Whether it is still being typed, and so waits.
    pending: bool = False


@dataclass(frozen=True, eq=False)
class Decision:
    """All that the user has stated, as they stated it. It may be unfinished, and nothing derived is kept in it."""

    criteria: tuple[Criterion, ...] = ()
    originals: Table = field(default_factory=Table)
    candidates: Table = field(default_factory=Table)
    settings: Settings = field(default_factory=Settings)
    title: str = ""
    #: How the files were read.
    notices: tuple[Notice, ...] = ()
