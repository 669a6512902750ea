"""What the classroom shows, and the link that brings a student to the same view.

The link's parameters are a public contract: add to them, and never change one.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..decision import Analysis, NewcomerRanges, made_final, ranges_of, unchanged, with_candidate
from ..model import Settings, SteadyrankError, check_choice, checked_whole, quoted
from ..reading import example

VIEWS = ("story", "playground", "classics", "formulas")
#: The examples that the story can be told on. The classroom opens with the first.
STORIES = ("flats", "small_example")
#: What a link means if it names no example, whatever the classroom opens with.
_LINKED = "small_example"
CLASSICS = ("belton_gear", "garcia_cascales_lamata")
STEPS = 10

_NUMBERS: dict[str, Callable[[str], Any]] = {"level": int} | dict.fromkeys(
    ("exponent", "theta", "threshold", "blend"), float
)


@dataclass(frozen=True)
class Lesson:
    """Criteria and alternatives are given by their places in the example, counted from 1."""

    example: str
    settings: Settings
    newcomer: tuple[float, ...]
    view: str = "story"
    step: int = 1
    #: The criteria of the map. The first is also the one that the formulas work through.
    axes: tuple[int, ...] = (1, 2)
    #: The pair to watch, or nothing for any pair.
    pair: tuple[int, ...] = ()
    #: Whether the formulas are worked with the newcomer present.
    arrived: bool = False

    def __post_init__(self) -> None:
        count, criteria = example(self.example).problem.values.shape
        check_choice("view", self.view, VIEWS)
        checked_whole("step", self.step, 1, STEPS)
        for what, places, most in (("criteria of the map", self.axes, criteria), ("pair", self.pair or (1, 2), count)):
            if len(places) != 2 or places[0] == places[1] or not all(1 <= place <= most for place in places):
                raise SteadyrankError(f"The {what} must be two different numbers from 1 to {most}.")
        low, high = self.ranges[:2]
        if len(self.newcomer) != criteria or not ((low <= self.newcomer) & (self.newcomer <= high)).all():
            raise SteadyrankError(f"The newcomer needs {criteria} values within the sliders' ranges.")
        _ = self.analysis

    @classmethod
    def on(cls, key: str, **place: Any) -> Lesson:
        """An example with its own settings, and its first candidate as the newcomer."""
        analysis = example(key)
        return cls(key, analysis.settings, analysis.candidates[0].values, **place)

    @classmethod
    def from_link(cls, link: Mapping[str, str]) -> Lesson:
        def read(name: str, kind: Callable[[str], Any]) -> Any:
            try:
                return kind(link[name])
            except ValueError:
                raise SteadyrankError(f"The link's {name}, {quoted(link[name])}, cannot be read.") from None

        def several(kind: Callable[[str], Any]) -> Callable[[str], Any]:
            return lambda text: tuple(map(kind, text.split(",")))

        lesson = cls.on(link.get("example", CLASSICS[0] if link.get("view") == "classics" else _LINKED))
        kinds: dict[str, Callable[[str], Any]] = {
            "view": str,
            "step": int,
            "axes": several(int),
            "pair": several(int),
            "newcomer": several(float),
        }
        kinds["arrived"] = lambda text: bool(("False", "True").index(text))
        settings = {name: read(name, _NUMBERS.get(name, str)) for name in asdict(lesson.settings) if name in link}
        others = {name: read(name, kind) for name, kind in kinds.items() if name in link}
        if not (settings or others or "example" in link):
            return cls.on(STORIES[0])
        return replace(lesson, settings=replace(lesson.settings, **settings), **others)

    def to_link(self) -> dict[str, str]:
        """The view, the example, the step, and whatever differs from the example's own."""
        usual = Lesson.on(self.example)
        own, given = (asdict(lesson) | asdict(lesson.settings) for lesson in (self, usual))
        del own["settings"]
        link = {name: own[name] for name in ("view", "example", "step")}
        link |= {name: value for name, value in own.items() if value != given[name] and value is not None}
        return {
            name: ",".join(map(str, value)) if isinstance(value, tuple) else str(value) for name, value in link.items()
        }

    def viewing(self, view: str, left: Lesson | None = None) -> Lesson:
        """Go to another view, which comes back as it was `left`, or else takes this set-up if it can.

        The formulas always take the playground's numbers, and keep their own pair. Nothing flows back.
        """
        if (self.view, view) == ("playground", "formulas") and left and left.example == self.example:
            return replace(left, settings=self.settings, newcomer=self.newcomer)
        if left and (self.view, view) != ("playground", "formulas"):
            return left
        if view == "classics":
            return Lesson.on(CLASSICS[0], view=view)
        if self.view == "classics" or (view == "story" and self.example not in STORIES):
            return Lesson.on(STORIES[0], view=view)
        if self.view == "formulas":
            return Lesson.on(self.example, view=view)
        return replace(self, view=view)

    @property
    def story(self) -> str:
        """The example that the story is told on."""
        return self.example if self.example in STORIES else _LINKED

    @cached_property
    def ranges(self) -> NewcomerRanges:
        """How far the newcomer can be moved: well beyond the example's originals and candidates."""
        low, high, _ = ranges_of(made_final(example(self.example)).problem, 0.5)
        decimals = 2 - np.floor(np.log10(high - low)).astype(int)
        unit = 10.0**decimals
        return NewcomerRanges(np.ceil(low * unit) / unit, np.ceil(high * unit) / unit, tuple(decimals.tolist()))

    @cached_property
    def analysis(self) -> Analysis:
        """The example's originals and the newcomer."""
        return with_candidate(
            replace(unchanged(example(self.example)), settings=self.settings), "Newcomer", self.newcomer
        )
