"""What the server holds for one visitor."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar, cast

import streamlit as st

from core import StressOptions, Study, example
from core.decision import Decision
from core.model import VariantName
from core.simulation import QUICK, LiveRun
from core.stress import REALISTIC_WIDENING
from pages.parts.work import Work

T = TypeVar("T")

#: The example that a new visitor sees.
OPENING_EXAMPLE = "energy_storage"

#: States for Undo or Redo, the nearest last. Each has the name of the step that Undo or Redo would take.
Steps = list[tuple[str, Work]]


class Timeline(NamedTuple):
    """A state of the work, with the states that Undo and Redo lead to."""

    work: Work
    history: Steps
    future: Steps


def opening_work() -> Work:
    return Work.of(example(OPENING_EXAMPLE), OPENING_EXAMPLE)


@dataclass
class Session:
    """Everything that outlasts one run of a page."""

    work: Work = field(default_factory=opening_work)
    #: The states that Undo goes back to.
    history: Steps = field(default_factory=list)
    #: The states that Redo goes forward to.
    future: Steps = field(default_factory=list)
    #: The user's own work, while a replicate or a counter-example is previewed in its place.
    suspended: Timeline | None = None
    #: The last variant that the user picked, if they have picked one.
    variant: VariantName | None = None
    #: The reversed pair that Before and after explains first.
    pair_to_explain: tuple[str, str] | None = None
    #: Whether CSV downloads have semicolons and decimal commas.
    decimal_comma: bool = False
    #: Whether the page is in another site's frame, and the browser withholds the cookie that an upload needs.
    lacks_upload_cookie: bool = False
    stress: StressOptions = field(default_factory=lambda: StressOptions(widen=REALISTIC_WIDENING))
    #: The set-up of the simulation, and its latest run.
    study: Study = field(default_factory=lambda: Study(**QUICK))
    run: LiveRun | None = None
    #: The kind and the text of the message that waits for each place on the page.
    messages: dict[str, tuple[str, str]] = field(default_factory=dict)
    #: News that stays in view, however the page is scrolled, until it is dismissed.
    announcements: list[str] = field(default_factory=list)
    #: The words for the last Undo or Redo, and the state that it replaced, until the next run has shown them.
    step_taken: tuple[str, Work] | None = None
    #: Which tab or panel is open, by its key.
    panels: dict[str, str | bool] = field(default_factory=dict)
    #: The latest arguments and result of each costly function. Use `cached`.
    results: dict[str, tuple[tuple[object, ...], object]] = field(default_factory=dict)
    #: What parts of pages keep for themselves. Use `part`.
    parts: dict[str, object] = field(default_factory=dict)


def session() -> Session:
    """Return this visitor's session, which is created on first use."""
    if "steadyrank" not in st.session_state:
        st.session_state["steadyrank"] = Session()
    current: Session = st.session_state["steadyrank"]
    return current


def decision() -> Decision:
    """Return the decision on show, which may be unfinished."""
    return session().work.decision


def part(kind: type[T]) -> T:
    """Return this visitor's one instance of `kind`, a class in which a part of a page keeps its own state."""
    parts, name = session().parts, qualified_name(kind)
    if name not in parts:
        parts[name] = kind()
    return cast(T, parts[name])


def qualified_name(definition: Callable[..., object]) -> str:
    """Return a key for a function or class. A page defines its own anew on each run, so identity would not do."""
    return f"{definition.__module__}.{definition.__qualname__}"
