"""The one record of what the user has stated."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Literal, NamedTuple

from ..model import Direction, Notice, Settings
from .table import Table, Value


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
    #: The figure that each word stands for.
    words: Mapping[str, Value] = field(default_factory=dict)
    #: Whether it is still being typed, and so waits.
    pending: bool = False
    #: The best values, from low to high. What is ranked is then the distance from them, as a cost.
    ideal: tuple[float, float] | None = None
    #: A must-have: the least and the most that is acceptable. Whoever fails it is set aside.
    require: tuple[float | None, float | None] | None = None
    group: str = ""
    #: Its place in the order of importance, from 1. Criteria may share a place, and those without one come last.
    place: int | None = None


class Judgement(NamedTuple):
    """The criterion with the key `first` matters `ratio` times as much as that with the key `second`."""

    first: str
    second: str
    ratio: float


@dataclass(frozen=True, eq=False)
class Person:
    """One member of a committee, who may give scores, weights or both."""

    name: str
    #: How much they count beside the others.
    weight: float = 1.0
    #: Their own cells, under the keys of the originals and the candidates. Any may be left out.
    scores: Table = field(default_factory=Table)
    #: Their own weight for each criterion, by its key.
    weights: Mapping[str, float] = field(default_factory=dict)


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
    #: Which statements the user's own weights come from: the criteria's weights, their places, or the judgements.
    weighing: Literal["numbers", "order", "pairs"] = "numbers"
    judgements: tuple[Judgement, ...] = ()
    #: By the group's name. A criterion's own weight is then its share within its group.
    group_weights: Mapping[str, float] = field(default_factory=dict)
    #: A cell that any of them gives is their weighted mean. Other cells are those of the tables.
    people: tuple[Person, ...] = ()

    def same_but_for_settings(self, other: "Decision") -> bool:
        """Whether the two share all else. It reads no cell, so a copy of a table counts as another table."""
        return all(
            getattr(self, one.name) is getattr(other, one.name) for one in fields(self) if one.name != "settings"
        )
