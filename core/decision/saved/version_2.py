"""What version 2 can hold. These lists never grow: any later field or choice makes a file version 3 by itself."""

from dataclasses import fields
from typing import TypeAlias

from ...model import Settings
from ..record import Criterion, Decision, Person
from ..table import Table
from .stated import default_of

_Record: TypeAlias = Decision | Criterion | Person | Table | Settings

_FIELDS = {
    Decision: "criteria originals candidates settings title notices weighing judgements group_weights people",
    Criterion: "key name direction weight lower upper unit words pending ideal require group place",
    Person: "name weight scores weights",
    Table: "keys names columns off pending blanks",
    Settings: "method variant guard level weights exponent theta scale preference threshold blend",
}
_CHOICES = {
    "method": ("todim", "topsis", "vikor", "promethee", "weighted-sum"),
    "variant": ("published", "appendix", "classic", "monotone"),
    "guard": ("none", "expanded", "limit", "anchored"),
    "weights": (None, "entropy", "equal", "given", "critic", "entropy-minmax"),
    "scale": ("sum", "max", "range"),
    "preference": ("usual", "linear"),
}


def settings_fit_version_2(settings: Settings) -> bool:
    has_known_choices = all(getattr(settings, name) in choices for name, choices in _CHOICES.items())
    return has_known_choices and _has_no_later_field(settings)


def statements_fit_version_2(decision: Decision) -> bool:
    tables = (decision.originals, decision.candidates, *(person.scores for person in decision.people))
    records: list[_Record] = [decision, *decision.criteria, *decision.people, *tables]
    return all(map(_has_no_later_field, records))


def _has_no_later_field(record: _Record) -> bool:
    """Return whether each field that version 2 lacks is at its default."""
    known = _FIELDS[type(record)].split()
    return all(getattr(record, field.name) == default_of(field) for field in fields(record) if field.name not in known)
