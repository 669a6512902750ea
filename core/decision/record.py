"""The `Decision`: the one record of all that the user has stated.

Saving (`saved/stated.py`), keeping edits when a file is read again (`merging.py`) and `with_criterion_fields` all
follow the fields that are declared here, so a new field of `Criterion` needs only a type and a default. The names of
the fields are part of the saved format, and may never change.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Literal, NamedTuple, TypeAlias

from ..model import Direction, Notice, Settings
from .table import Table, Value, ValueRange

#: The ways to state weights: a number for each criterion, an order of importance, or pairwise judgements.
WeightStatementKind: TypeAlias = Literal["numbers", "order", "pairs"]


@dataclass(frozen=True)
class Criterion:
    """All that the user has stated about one criterion, apart from its cells."""

    #: What tables, judgements and people's weights know it by. It outlasts a new name.
    key: str
    name: str
    #: None until someone states it. Until then, higher is taken as better.
    direction: Direction | None = None
    weight: float | None = None
    #: The bounds of the virtual rows. None stands for the originals' own minimum or maximum.
    lower: float | None = None
    upper: float | None = None
    #: What its cells carried beside their numbers, such as "kg".
    unit: str = ""
    #: The value that each word in its cells stands for.
    words: Mapping[str, Value] = field(default_factory=dict)
    #: Whether it is still being typed, and so is not ranked yet.
    pending: bool = False
    #: The best values, from low to high. What is ranked is then the distance from them, as a cost.
    ideal: tuple[float, float] | None = None
    #: A must-have: the least and the most that is acceptable. Whoever fails it is set aside.
    require: tuple[float | None, float | None] | None = None
    group: str = ""
    #: Its place in the order of importance, from 1. Criteria may share a place, and those without one come last.
    place: int | None = None
    #: The range that its weight was given as. It holds only as long as `weight` is its mean.
    weight_range: ValueRange | None = None
    #: The lowest and the highest score, if it is known that people score it. Its values then belong to them.
    score_range: tuple[float, float] | None = None
    #: Why it weighs what it does, in the user's words. The report gives it.
    reason: str = ""

    @property
    def uncertain_weight(self) -> ValueRange | None:
        """The range of its weight, unless the weight has been changed since."""
        return self.weight_range if self.weight_range and self.weight_range.mean == self.weight else None

    @property
    def has_direction(self) -> bool:
        """Whether anyone has stated which values are better, by a direction or an ideal."""
        return bool(self.direction or self.ideal)

    @property
    def ranked_direction(self) -> Direction:
        """The direction of the numbers that are ranked. A distance from an ideal is a cost."""
        if self.ideal:
            return "cost"
        return self.direction or "benefit"

    @property
    def acceptable_range(self) -> tuple[float, float]:
        """The least and the most that meets the must-have, with an infinity for an open end."""
        least, most = self.require or (None, None)
        return -math.inf if least is None else least, math.inf if most is None else most

    @property
    def has_ideal_or_must_have(self) -> bool:
        """Whether a candidate's value must be prepared before it can be ranked."""
        return bool(self.ideal or self.require)


class Judgement(NamedTuple):
    """The criterion with the key `first` matters `ratio` times as much as that with the key `second`."""

    first: str
    second: str
    ratio: float


@dataclass(frozen=True, eq=False)
class Person:
    """One person of a committee, who may give scores, weights, pairwise judgements and comments."""

    name: str
    #: How much they count beside the others.
    weight: float = 1.0
    #: Their own cells, under the keys of the originals and the candidates. Any may be left out. A row or a column
    #: that is not matched to the matrix yet waits here too: see `committee/matches.py`.
    scores: Table = field(default_factory=Table)
    #: Their own weight for each criterion, by its key.
    weights: Mapping[str, float] = field(default_factory=dict)
    judgements: tuple[Judgement, ...] = ()
    #: What they wrote about an alternative, by its key.
    comments: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class FileResult:
    """The totals or the ranks that the author of the matrix's file worked out. They are compared, and never ranked."""

    #: Their heading in the file, such as "Total".
    label: str
    is_rank: bool = False
    #: By the key of an original.
    values: Mapping[str, float] = field(default_factory=dict)
    #: The file's weights by the key of a criterion, which outlast the user's own. Empty if it gave none.
    weights: Mapping[str, float] = field(default_factory=dict)
    #: The `matrix_checksum` of the decision as it was read, which tells whether its numbers have been edited since.
    checksum: int = 0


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
    #: Which statements the stated weights come from: the criteria's weights, their places, or the judgements.
    weighing: WeightStatementKind = "numbers"
    #: Without any, the people's are pooled.
    judgements: tuple[Judgement, ...] = ()
    #: By the group's name. A criterion's own weight is then its share within its group.
    group_weights: Mapping[str, float] = field(default_factory=dict)
    #: The committee. A cell that any of them gives is their weighted mean. Other cells are those of the tables.
    people: tuple[Person, ...] = ()
    file_result: FileResult | None = None
    #: Whether the committee's means are corrected for harsh and lenient judges.
    even_judges: bool = False
    #: For the report: what is to be decided, who answers for it, and anything else that they have to say.
    question: str = ""
    author: str = ""
    notes: str = ""

    @property
    def finished_criteria(self) -> list[Criterion]:
        """The criteria that are not pending."""
        return [criterion for criterion in self.criteria if not criterion.pending]

    def same_but_for_report(self, other: "Decision") -> bool:
        """Return whether the two differ at most in the texts for the report. Like the next, it reads no cell."""
        names = (
            one.name for one in fields(self) if one.name not in ("criteria", "title", "question", "author", "notes")
        )
        mine, theirs = ([replace(one, reason="") for one in decision.criteria] for decision in (self, other))
        return mine == theirs and all(getattr(self, name) == getattr(other, name) for name in names)

    def same_but_for_settings(self, other: "Decision") -> bool:
        """Return whether all fields but `settings` are the very same objects, as after `replace(…, settings=…)`.

        This is a quick test that reads no cell. True proves that the two are equal, and False proves nothing.
        """
        names = (one.name for one in fields(self) if one.name != "settings")
        return all(getattr(self, name) is getattr(other, name) for name in names)
