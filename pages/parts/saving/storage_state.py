"""What the server knows of the browser's storage, and the requests that it can make of it."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from core.decision import Decision, new_key
from pages.parts import state

#: The requests that `storage.js` answers. `hello` asks a new session's browser for the analysis to restore.
Action = Literal["hello", "list", "open", "rename", "duplicate", "delete", "forget"]
#: Stands for a blank start, where the browser otherwise remembers the key of an untouched example.
BLANK_START = "(blank)"


class Card(NamedTuple):
    """What the list shows of a stored analysis."""

    key: str
    title: str
    size: str
    when: str
    #: Whether it was split off because another tab had changed the analysis.
    copy: bool


class SentState(NamedTuple):
    """The last state of one analysis that was sent to the browser."""

    decision: Decision
    serial: int
    too_large: bool = False
    #: The last decision that was sent as a whole text, and its serial number, if it could be ranked.
    last_whole: tuple[Decision, int] | None = None


@dataclass
class StorageState:
    """The server's side of the exchange with `storage.js`."""

    #: Tells replies to this session from those meant for an earlier one.
    session: str = field(default_factory=new_key)
    #: Whether the browser has answered `hello`. Until then there is nothing to show.
    restored: bool = False
    #: The request that the browser has yet to answer.
    question: dict[str, Any] | None = field(default_factory=lambda: {"action": "hello", "number": 0})
    #: The last number that was given to a request or to a sent state.
    last_serial: int = 0
    #: What was last sent of each analysis, by its key.
    sent: dict[str, SentState] = field(default_factory=dict)
    #: The keys of the analyses whose whole text the browser needs again.
    to_resend: set[str] = field(default_factory=set)
    #: The stored analyses, or None if the browser refuses to list them.
    cards: list[Card] | None = None
    #: Why the browser could not store the analysis on show: `refused` or `full`.
    write_failure: str | None = None
    #: How often another tab has forgotten everything.
    times_forgotten: int = 0
    #: The message for a stored analysis that did not open, and its text.
    unopened: tuple[str, str] | None = None


def ask_browser(action: Action, **arguments: str) -> None:
    """Send a request with the next run of the page. It replaces any that is still unanswered."""
    storage = state.part(StorageState)
    storage.last_serial += 1
    storage.question = {"action": action, "number": storage.last_serial, **arguments}


def forget_session() -> None:
    """Drop all that the server holds of the user's work."""
    state.forget_all(keep_part=StorageState)
    storage = state.part(StorageState)
    storage.sent, storage.unopened, storage.cards = {}, None, []
