"""What the server knows of the browser's storage, and the requests that it can make of it."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from core.decision import Decision, new_key
from core.reading import Upload
from pages.parts import state

#: The requests that `storage.js` answers. `hello` asks a new session's browser for the analysis to restore.
Action = Literal["hello", "list", "open", "rename", "duplicate", "download", "delete", "forget"]
#: Stands for a blank start, where the browser otherwise remembers the key of an untouched example.
BLANK_START = "(blank)"


class Card(NamedTuple):
    """What the list shows of a stored analysis."""

    key: str
    title: str
    size: str
    when: str
    #: Whether it was split off because another tab had changed the analysis, and has not been renamed since.
    copy: bool
    #: Whether an uploaded file is kept with it.
    has_files: bool


class SentState(NamedTuple):
    """The last state of one analysis that was sent to the browser."""

    decision: Decision
    serial: int
    #: The uploads that are kept with it, by slot, and the stamp under which their text was sent.
    uploads: dict[str, Upload]
    files_stamp: str | None
    awaits_acceptance: bool
    #: Why it was held back instead, as a sentence for the user.
    obstacle: str | None = None
    #: The last decision that was sent as a whole text, and its serial number.
    last_whole: tuple[Decision, int] | None = None


@dataclass
class Arrival:
    """A stored analysis on its way to the server. It comes in pieces, since one message can hold only so much."""

    #: The number of the request for it.
    number: int
    card: Card
    #: Its card's other fields, and the sizes in bytes of its text (`textSize`) and of that with its files (`size`).
    record: dict[str, Any]
    #: Whether it is what a new session opens, rather than one picked from the list.
    at_start: bool
    content: bytearray = field(default_factory=bytearray)


class Durability(NamedTuple):
    """What the browser says about how long it keeps things."""

    #: Whether it has promised to clear nothing by itself.
    is_lasting: bool = False
    #: Whether it is Safari, or has Safari's engine as all browsers on an iPhone do.
    is_safari: bool = False


@dataclass
class StorageState:
    """The server's side of the exchange with `storage.js`."""

    #: Tells replies to this session from those meant for an earlier one.
    session: str = field(default_factory=new_key)
    #: Whether what the browser had stored is on show, or has been given up. Until then there is nothing to show.
    restored: bool = False
    #: The request that the browser has yet to answer.
    question: dict[str, Any] | None = field(default_factory=lambda: {"action": "hello", "number": 0})
    arrival: Arrival | None = None
    #: The number of the last request whose analysis did open.
    opened: int | None = None
    #: The last number that was given to a request or to a sent state.
    last_serial: int = 0
    #: What was last sent of each analysis, by its key.
    sent: dict[str, SentState] = field(default_factory=dict)
    #: What the browser needs again, by key: the whole `text`, or that and the `files`.
    to_resend: dict[str, str] = field(default_factory=dict)
    #: The stored analyses, or None if the browser refuses to list them.
    cards: list[Card] | None = None
    durability: Durability = field(default_factory=Durability)
    #: Whether the user has yet to be told what Safari may clear, which is done when its first analysis is stored.
    owes_safari_notice: bool = False
    #: Why the browser could not store the analysis on show: `refused` or `full`.
    write_failure: str | None = None
    #: How often another tab has forgotten everything.
    times_forgotten: int = 0
    #: The message for a stored analysis that did not open, and its key.
    unopened: tuple[str, str] | None = None


def ask_browser(action: Action, **arguments: str) -> None:
    """Send a request with the next run of the page. It replaces any that is still unanswered."""
    storage = state.part(StorageState)
    storage.last_serial += 1
    storage.question = {"action": action, "number": storage.last_serial, **arguments}


def stop_opening() -> None:
    """Stop waiting for a stored analysis, and go on with what the session holds. The browser keeps it."""
    storage = state.part(StorageState)
    storage.question, storage.arrival, storage.restored = None, None, True


def forget_session() -> None:
    """Drop all that the server holds of the user's work."""
    state.forget_all(keep_part=StorageState)
    storage = state.part(StorageState)
    storage.sent, storage.unopened, storage.cards = {}, None, []
    stop_opening()
