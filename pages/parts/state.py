"""The one owner of session state. Nothing here is shared between visitors."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, cast

import streamlit as st

from core import Analysis, Comparison, SteadyrankError, StressOptions, Study, compare, example
from core.decision import Decision, decision_of, with_completed_parts
from core.model import VariantName
from core.simulation import QUICK, LiveRun
from pages.parts import show
from pages.parts.work import Work

T = TypeVar("T")

OPENING_EXAMPLE = "energy_storage"
_MAX_UNDO = 100

Steps = list[tuple[str, Work]]


def _opening_work() -> Work:
    return Work.of(example(OPENING_EXAMPLE), OPENING_EXAMPLE)


@dataclass
class Session:
    work: Work = field(default_factory=_opening_work)
    #: What Undo goes back to, each with the name of the step that ended it.
    history: Steps = field(default_factory=list)
    #: What Redo goes forward to.
    future: Steps = field(default_factory=list)
    #: The user's own work and history, put aside while a replicate or a counter-example is on show.
    home: tuple[Work, Steps, Steps] | None = None
    #: The last variant that the user picked, if they have picked one.
    variant: VariantName | None = None
    #: The pair that Before and after explains first.
    pair: tuple[str, str] | None = None
    decimal_comma: bool = False
    stress: StressOptions = field(default_factory=StressOptions)
    study: Study = field(default_factory=lambda: Study(**QUICK))
    run: LiveRun | None = None
    #: A message waiting for each place on the page: its kind and its text.
    messages: dict[str, tuple[str, str]] = field(default_factory=dict)
    #: Which tab or panel is open, by its key.
    panels: dict[str, str | bool] = field(default_factory=dict)
    #: The latest arguments and result of each costly function. Use `cached`.
    results: dict[str, tuple[tuple[object, ...], object]] = field(default_factory=dict)
    #: What parts of pages keep for themselves. Use `part`.
    parts: dict[str, object] = field(default_factory=dict)


def session() -> Session:
    if "steadyrank" not in st.session_state:
        st.session_state["steadyrank"] = Session()
    current: Session = st.session_state["steadyrank"]
    return current


def decision() -> Decision:
    return session().work.decision


def analysis() -> Analysis:
    work = session().work
    if work.analysis is None:
        raise SteadyrankError(str(work.fault))
    return work.analysis


def comparison() -> Comparison:
    return compared(analysis())


def compared(analysis: Analysis) -> Comparison:
    return cached(compare, analysis)


def cached(function: Callable[..., T], *arguments: object) -> T:
    """`function(*arguments)`, worked out again only when the arguments change."""
    results, name = session().results, _name_of(function)
    if name not in results or results[name][0] != arguments:
        results[name] = arguments, function(*arguments)
    return cast(T, results[name][1])


def part(kind: type[T]) -> T:
    """This visitor's one instance of a class, in which a part of a page keeps its own state."""
    parts, name = session().parts, _name_of(kind)
    if name not in parts:
        parts[name] = kind()
    return cast(T, parts[name])


def _name_of(thing: Callable[..., object]) -> str:
    """A page's functions and classes are defined anew on each run, and so are known by name."""
    return f"{thing.__module__}.{thing.__qualname__}"


def amend(**changes: Any) -> None:
    session().work = replace(session().work, **changes)


def edit(changed: Decision, step: str = "the edit") -> None:
    """Keep what was typed in any case, and let the analysis follow if it can."""
    checkpoint(step)
    session().work = session().work.stating(with_completed_parts(changed), compared)


def choose(changed: Decision, step: str = "the change") -> None:
    """Take what was picked with a control, unless it would stop the ranking."""
    work = session().work.stating(changed, compared)
    if work.fault and not session().work.fault:
        raise work.fault
    if changed.settings.variant != decision().settings.variant:
        session().variant = changed.settings.variant
    checkpoint(step)
    session().work = work


def update(changed: Analysis, step: str = "the change") -> None:
    """Take the settings, candidates and removals of a changed `analysis()`."""
    choose(decision_of(changed, decision()), step)


def checkpoint(step: str) -> None:
    """Let Undo come back to this moment. `step` is our own word for what is about to happen."""
    current = session()
    current.history = [*current.history[1 - _MAX_UNDO :], (step, current.work)]
    current.future = []


def begin(work: Work, step: str) -> None:
    """Replace the user's own work, so that it can be undone."""
    go_home()
    checkpoint(step)
    session().work = work


def undo() -> None:
    _travel(session().history, session().future)


def redo() -> None:
    _travel(session().future, session().history)


def _travel(source: Steps, target: Steps) -> None:
    if source:
        step, work = source.pop()
        target.append((step, session().work))
        session().work = work


def visit(other: Analysis) -> None:
    """Show another analysis for a while. The user's own waits at home."""
    current = session()
    current.home = current.home or (current.work, current.history, current.future)
    current.work, current.history, current.future = Work.of(other), [], []


def go_home() -> None:
    current = session()
    if current.home:
        (current.work, current.history, current.future), current.home = current.home, None


def own_work() -> Work:
    """The user's own work, even while another analysis is on show."""
    current = session()
    return current.home[0] if current.home else current.work


def restore(work: Work) -> None:
    """Put what the browser had kept in the place of the opening example."""
    current = session()
    if current.home:
        current.home = work, [], []
    else:
        current.work = work


def rekey(old: str, new: str) -> None:
    """Let every state of an analysis be stored under another key."""
    _map_works(lambda work: replace(work, key=new) if work.key == old else work)


def retitle(key: str, title: str) -> None:
    """Give every state of an analysis another title."""

    def titled(work: Work) -> Work:
        analysis = work.analysis and replace(work.analysis, title=title)
        return replace(work, decision=replace(work.decision, title=title), analysis=analysis)

    _map_works(lambda work: titled(work) if work.key == key else work)


def drop(key: str) -> None:
    """Let go of every state of an analysis. If it is on show, the opening example takes its place."""
    _map_works(lambda work: None if work.key == key else work)


def _map_works(change: Callable[[Work], Work | None]) -> None:
    def steps(known: Steps) -> Steps:
        return [(step, changed) for step, work in known if (changed := change(work))]

    def place(work: Work, history: Steps, future: Steps) -> tuple[Work, Steps, Steps]:
        return change(work) or _opening_work(), steps(history), steps(future)

    current = session()
    current.work, current.history, current.future = place(current.work, current.history, current.future)
    current.home = current.home and place(*current.home)


def forget(*, but: type) -> None:
    """Begin anew, with nothing left of the user's data but one part of a page."""
    if run := session().run:
        run.stop()
    kept: object = part(but)
    st.session_state.clear()
    session().parts[_name_of(but)] = kept


def tell(text: str, *, kind: str = "info", where: str = "page") -> None:
    session().messages[where] = kind, text


def show_message(where: str = "page") -> None:
    """The place for a message. It is always there, so that the controls below it keep their state."""
    with st.container():
        if message := session().messages.pop(where, None):
            show.note(message[1], kind=message[0])


def guarded(action: Callable[[], object], where: str = "page") -> Callable[[], None]:
    """A callback whose refusal becomes a message, and leaves everything as it was."""

    def callback() -> None:
        try:
            action()
        except SteadyrankError as error:
            tell(str(error), kind="error", where=where)

    return callback


def bound(
    key: str, value: object, change: Callable[[Any], object], where: str = "page", **default: object
) -> dict[str, Any]:
    """The arguments that make a control show `value`, and call `change` with what the user picks.

    The value is set on every run. After a page switch or an interrupted run, Streamlit may still hold it
    while the browser has gone back to the control's default. But setting it makes the browser build the control anew.
    So one that holds the value already is spared that, if `default` has the argument that makes the value its default.
    """
    arguments = {"key": key, "on_change": guarded(lambda: change(value_of(key)), where)}
    if default and key in st.session_state and value_of(key) == value:
        return arguments | default
    preset(key, value)
    # Streamlit complains of a default beside a value that is set, unless it is to be no choice at all.
    return arguments | (default if value is None else {})


def remembered(key: str, default: str | bool) -> None:
    """Which tab or panel is open. It is the same when the user comes back to the page."""
    panels = session().panels
    panels[key] = value_of(key) if key in st.session_state else panels.get(key, default)
    preset(key, panels[key])


def preset(key: str, value: object) -> None:
    st.session_state[key] = value


def value_of(key: str) -> Any:
    """A control's value, or None if it is not on the page."""
    return st.session_state.get(key)
