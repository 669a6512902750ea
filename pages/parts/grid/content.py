"""What a grid shows. Every cell is a text, and rows and columns are known by their keys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


class HeadRow(NamedTuple):
    """A row of the head, below the titles."""

    key: str
    #: Whether it stays folded away while it is empty.
    optional: bool = False


class HeadCell(NamedTuple):
    """A cell of a column's head."""

    text: str = ""
    #: What shows in grey while it is empty.
    hint: str = ""
    editable: bool = False
    #: The two texts between which a click flips it, if any.
    choices: Sequence[str] = ()
    help: str = ""


@dataclass(frozen=True)
class Column:
    """One column, apart from its cells."""

    key: str
    title: str
    #: Whether its cells are aligned on the right.
    numeric: bool = False
    read_only: bool = False
    help: str = ""
    #: Whether it stays in view. Pinned columns come first, and the last of them names the rows.
    pinned: bool = False
    #: For a column of switches, the texts for on and for off.
    choices: Sequence[str] = ()
    #: `best`, `worst` or `unreadable`, by the text of the cells that carry this mark.
    marks: Mapping[str, str] = field(default_factory=dict)
    #: Its cells in the head, by their rows' keys. One for `NAME_ROW` takes the place of `title` and `help`.
    head: Mapping[str, HeadCell] = field(default_factory=dict)


@dataclass(frozen=True)
class Content:
    """All that one grid shows."""

    #: What a screen reader calls the grid.
    label: str
    columns: Sequence[Column]
    rows: Sequence[str]
    #: Each column's cells in the order of `rows`, by its key. A sequence that is reused need not be compared.
    texts: Mapping[str, Sequence[str]]
    #: What a row is, such as "candidate", if rows can be added and deleted.
    row_noun: str = ""
    #: What a column starts as, if columns can be added.
    new_column: Column | None = None
    deletes_columns: bool = False
    heads: Sequence[HeadRow] = ()
    #: What the button that unfolds the optional rows of the head calls them.
    optional_label: str = ""

    def text_at(self, row: str, column: str) -> str | None:
        """Return the text of a cell of the head or the body, or None if there is no such cell."""
        found = next((one for one in self.columns if one.key == column), None)
        if found and row in found.head:
            return found.head[row].text
        return self.texts[column][self.rows.index(row)] if found and row in self.rows else None
