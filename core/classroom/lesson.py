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
from .tasks import NEWCOMER, Assignment

VIEWS = ("story", "playground", "classics", "formulas", "worksheet")
#: The views that can show a numbered exercise in place of an example.
_EXERCISE_VIEWS = ("playground", "formulas", "worksheet")
#: The examples that the story can be told on. The classroom opens with the first.
STORIES = ("flats", "small_example")
#: What a link means if it names no example, whatever the classroom opens with.
_LINK_DEFAULT_EXAMPLE = "small_example"
#: The published examples of rank reversal.
CLASSICS = ("belton_gear", "garcia_cascales_lamata")
#: The steps of the story. Links hold their numbers, so a new step goes at the end.
STEPS = 12
#: The sliders go this share of a criterion's range beyond each of its ends.
_SLIDER_WIDENING = 0.5


def _whole_numbers(text: str) -> tuple[int, ...]:
    return tuple(map(int, text.split(",")))


def _numbers(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split(",")))


def _truth(text: str) -> bool:
    if text not in ("True", "False"):
        raise ValueError(text)
    return text == "True"


#: How a link's text is read, for the fields of `Lesson` and for the settings that are not text.
_FIELD_READERS: dict[str, Callable[[str], Any]] = {
    "view": str,
    "step": int,
    "axes": _whole_numbers,
    "pair": _whole_numbers,
    "newcomer": _numbers,
    "arrived": _truth,
    "key": _truth,
}
_SETTING_READERS: dict[str, Callable[[str], Any]] = {
    "level": int,
    "exponent": float,
    "theta": float,
    "threshold": float,
    "blend": float,
}


def _check_two_places(what: str, places: tuple[int, ...], most: int) -> None:
    if len(places) != 2 or places[0] == places[1] or not all(1 <= place <= most for place in places):
        raise SteadyrankError(f"The {what} must be two different numbers from 1 to {most}.")


@dataclass(frozen=True)
class Lesson:
    """The state of the classroom. Criteria and alternatives are given by their places in the example, from 1."""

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
    #: The exercise that is shown in place of the example, if any, and its task.
    number: int | None = None
    task: int = 1
    #: Whether the worksheet shows its answer key.
    key: bool = False

    def __post_init__(self) -> None:
        count, criteria = self._originals.problem.values.shape
        check_choice("view", self.view, VIEWS)
        checked_whole("step", self.step, 1, STEPS)
        _check_two_places("criteria of the map", self.axes, criteria)
        if self.pair:
            _check_two_places("pair", self.pair, count)
        low, high = self.ranges[:2]
        if len(self.newcomer) != criteria or not ((low <= self.newcomer) & (self.newcomer <= high)).all():
            raise SteadyrankError(f"The newcomer needs {criteria} values within the sliders' ranges.")
        _ = self.analysis  # Building it checks the settings against the example.

    @classmethod
    def on(cls, key: str, **fields: Any) -> Lesson:
        """Return the lesson on an example, with its own settings and its first candidate as the newcomer."""
        analysis = example(key)
        return cls(key, analysis.settings, analysis.candidates[0].values, **fields)

    @classmethod
    def on_exercise(cls, number: int, task: int = 1, view: str = "playground") -> Lesson:
        """Return the lesson at the start of an exercise's task, with that task's settings."""
        assignment = Assignment(number, task)
        return cls(STORIES[0], assignment.analysis.settings, assignment.start, view, number=number, task=task)

    @classmethod
    def from_link(cls, link: Mapping[str, str]) -> Lesson:
        """Return the lesson that a link's parameters describe, or the opening one if they say nothing about it."""

        def read(name: str, kind: Callable[[str], Any]) -> Any:
            try:
                return kind(link[name])
            except ValueError:
                raise SteadyrankError(f"The link's {name}, {quoted(link[name])}, cannot be read.") from None

        view = link.get("view", "worksheet" if "number" in link else "story")
        if view == "worksheet" or (view in _EXERCISE_VIEWS and "number" in link):
            number, task = (read(name, int) if name in link else 1 for name in ("number", "task"))
            lesson = cls.on_exercise(number, task, view)
        else:
            lesson = cls.on(link.get("example", CLASSICS[0] if view == "classics" else _LINK_DEFAULT_EXAMPLE))
        # A task's settings are its rules, so only the formulas may depart from them.
        takes_settings = lesson.number is None or view == "formulas"
        linked_settings = [name for name in asdict(lesson.settings) if name in link and takes_settings]
        settings = {name: read(name, _SETTING_READERS.get(name, str)) for name in linked_settings}
        others = {name: read(name, kind) for name, kind in _FIELD_READERS.items() if name in link}
        if not (settings or others or "example" in link or lesson.number):
            return cls.on(STORIES[0])
        return replace(lesson, settings=replace(lesson.settings, **settings), **others)

    def to_link(self) -> dict[str, str]:
        """Return the link's parameters: the view, the example and step or else the exercise, and what is unusual."""
        if self.number is None:
            usual, always = Lesson.on(self.example), ["view", "example", "step"]
        else:
            usual = Lesson.on_exercise(self.number, self.task)
            always = ["view", "number"] if self.task == 1 else ["view", "number", "task"]
        own, default = (asdict(lesson) | asdict(lesson.settings) for lesson in (self, usual))
        del own["settings"]
        link = {name: own[name] for name in always}
        link |= {name: value for name, value in own.items() if value != default[name] and value is not None}
        return {
            name: ",".join(map(str, value)) if isinstance(value, tuple) else str(value) for name, value in link.items()
        }

    def viewing(self, view: str, left: Lesson | None = None) -> Lesson:
        """Return the lesson after a switch to `view`. `left` is that view as the student last left it, if at all.

        A view comes back as it was left. On a first visit it takes over this example and these settings where it can.
        Coming from the playground, the formulas always take its settings and newcomer, and keep their own pair.
        What is changed in the formulas or the classics never carries over to another view.
        The worksheet and a playground that shows an exercise follow each other's number.
        """
        if view == "worksheet":
            return Lesson.on_exercise(self.number or (left and left.number) or 1, view=view)
        if self.view == "worksheet" and self.number and view in _EXERCISE_VIEWS:
            return left if left and left.number in (None, self.number) else Lesson.on_exercise(self.number, view=view)
        takes_numbers = (self.view, view) == ("playground", "formulas")
        if left and not takes_numbers:
            return left
        if left and (left.example, left.number) == (self.example, self.number):
            return replace(left, settings=self.settings, newcomer=self.newcomer, task=self.task)
        if view == "classics":
            return Lesson.on(CLASSICS[0], view=view)
        if self.view == "classics" or (view == "story" and (self.number or self.example not in STORIES)):
            return Lesson.on(STORIES[0], view=view)
        if self.view == "formulas":
            return Lesson.on_exercise(self.number, self.task) if self.number else Lesson.on(self.example, view=view)
        return replace(self, view=view)

    @property
    def story(self) -> str:
        """The example that the story is told on."""
        return self.example if self.example in STORIES else _LINK_DEFAULT_EXAMPLE

    @cached_property
    def assignment(self) -> Assignment | None:
        """The exercise's task, if an exercise is shown."""
        return None if self.number is None else Assignment(self.number, self.task)

    @cached_property
    def ranges(self) -> NewcomerRanges:
        """How far the newcomer can be moved: as the task allows, or well beyond the example's alternatives."""
        if self.assignment:
            return self.assignment.ranges
        low, high, _ = ranges_of(made_final(example(self.example)).problem, _SLIDER_WIDENING)
        # A slider shows three significant digits of its range.
        decimals = 2 - np.floor(np.log10(high - low)).astype(int)
        unit = 10.0**decimals
        return NewcomerRanges(np.ceil(low * unit) / unit, np.ceil(high * unit) / unit, tuple(decimals.tolist()))

    @cached_property
    def analysis(self) -> Analysis:
        """The originals and the newcomer."""
        return with_candidate(replace(self._originals, settings=self.settings), NEWCOMER, self.newcomer)

    @property
    def _originals(self) -> Analysis:
        return self.assignment.analysis if self.assignment else unchanged(example(self.example))
