"""A sheet looked at one way round, in the search for lines that speak of the criteria."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from ...model import name_key
from ..cells.parsing import BLANK, NUMBER, TEXT
from ..cells.sheet import Sheet
from ..layout.plan import Role, Statement
from ..vocabulary import CRITERIA_CORNERS, PERSON_WEIGHT_COLUMN, TRUTHS, label_key
from .labels import are_direction_words, directions_under, flag_of, is_person, role_of


@dataclass
class Search:
    """What is looked for."""

    names: Sequence[str]
    #: Lists of names that a table without any may follow, the likeliest first.
    orders: Sequence[Sequence[str]] = ()
    #: The alternatives, whose own figures say nothing of criteria, and the people, whose figures are weights.
    alternatives: Collection[str] = ()
    people: Collection[str] = ()
    #: Roles that the user gave, by the mark of the line.
    pointed: Mapping[str, Role] = field(default_factory=dict)
    #: Whether the user said that the weights or directions are here.
    expected: bool = False


def _forms(name: str) -> set[str]:
    """`C1 Price (€)` is also known as `C1` and as `Price`."""
    plain = label_key(name)
    coded = re.fullmatch(r"([a-z]{1,2}\d+)\W+(.+)", plain)
    return {
        plain,
        plain.replace(" ", ""),
        *(coded.groups() if coded else ()),
        *re.findall(r"\(([a-z]\d+)\)", name_key(name)),
    }


class Side:
    """A sheet looked at one way round, so that the lines are rows."""

    def __init__(self, sheet: Sheet, search: Search, source: str) -> None:
        self.sheet, self.search, self.source = sheet, search, source
        self._exact = {name_key(name): name for name in search.names}
        forms = [(form, name) for name in search.names for form in _forms(name) if form]
        self._loose = (
            dict(forms) | {form: "" for form, name in forms if dict(forms)[form] != name} if len(forms) < 400 else {}
        )
        self._alternatives = set(map(name_key, search.alternatives))
        self._titled = (
            search.expected or role_of(sheet.name) is Role.WEIGHTS or label_key(sheet.name) in CRITERIA_CORNERS
        )
        self._numbered = any(name[:1].isdigit() for name in search.names)

    def _name(self, row: int, column: int) -> str:
        if self.sheet.kinds[row, column] <= BLANK or (self.sheet.kinds[row, column] == NUMBER and not self._numbered):
            return ""
        text = self.sheet.text(row, column)
        return self._exact.get(name_key(text)) or next(filter(None, map(self._loose.get, sorted(_forms(text)))), "")

    def _label(self, row: int, columns: Sequence[int]) -> str:
        nearby = (j for j in (min(columns) - 1, min(columns) - 2) if j >= 0 and self.sheet.kinds[row, j] >= TEXT)
        return next((self.sheet.text(row, j) for j in nearby), "")

    def _statement(self, role: Role, row: int, columns: Mapping[str, int], label: str, table: int) -> Statement:
        sheet = self.sheet
        places = {name: [(row, j)] for name, j in columns.items()}
        person = label if is_person(label) or label in self.search.people else ""
        return Statement(
            role, sheet, places, sheet.row_mark(row), label, person, self.source, (self.source, sheet.transposed, table)
        )

    def _role(self, row: int, label: str, texts: list[str]) -> Role | None:
        if told := self.search.pointed.get(self.sheet.row_mark(row)):
            return told
        role = (
            Role.WEIGHTS
            if PERSON_WEIGHT_COLUMN.fullmatch(label_key(label)) and not self.search.orders
            else role_of(label)
        )
        if role is Role.DIRECTIONS or flag_of(label):
            # "Type" may as well be "quantitative".
            known = sum(map(bool, directions_under(label, texts))) > len(texts) / 2
            return Role.DIRECTIONS if known or all(label_key(text) in TRUTHS for text in texts) else None
        return Role.DIRECTIONS if role is None and are_direction_words(texts) else role
