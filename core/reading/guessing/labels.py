"""What the label of a row or a column says that it is."""

import re
from collections.abc import Sequence

from ...model import Direction
from .. import vocabulary as words
from ..cells.parsing import direction_of
from ..layout.plan import Role
from ..vocabulary import label_key

_WEIGHTS_OF = re.compile(r"weights (?:of |by |from )?(.+)|weight ?[:-] (.+)|(?:weight|bobot) (\d+)|(.+)'s weights?")
_WEIGHT_WORD = re.compile(r"\b(weights?|bobot|importance|w)\b( (of|by|from)\b)?|['’]s\b", re.IGNORECASE)
_ALTERNATIVE_STEMS = (words.NAME_COLUMNS | {"alt", "site", "concept", "design", "bidder"}) - {"item", "label", "ad"}


def role_of(label: str) -> Role | None:
    word = label_key(label)
    if word in words.STATEMENT_ROWS:
        return Role(words.STATEMENT_ROWS[word])
    if word in words.DIRECTION_ROWS:
        return Role.DIRECTIONS
    if word in words.WEIGHT_ROWS or words.WEIGHT_LABEL.fullmatch(word) or _WEIGHTS_OF.fullmatch(word):
        return Role.WEIGHTS
    return Role.WEIGHTS if _WEIGHT_WORD.search(word) and is_person(word) else None


def is_person(name: str) -> bool:
    return bool(words.PERSON_NAME.search(label_key(name)))


def are_people(names: Sequence[str]) -> bool:
    distinct = set(names) - {""}
    return 1 < len(distinct) <= 1_000 and sum(map(is_person, distinct)) > len(distinct) * 0.6


def are_alternatives(headings: Sequence[str], names: Sequence[str]) -> bool:
    """Whether headings run like `Vendor A`, `Vendor B`, or like `A1`, `A2` above the names `C1`, `C2`."""
    matches = [re.fullmatch(r"(\D+?) ?(\d+|\b[a-z])", label_key(heading)) for heading in headings]
    stems = {match[1] if match else "" for match in matches}
    coded = stems == {"a"} and bool(names) and all(re.fullmatch(r"[CK]\d+", name) for name in names)
    return len(headings) > 1 and len(stems) == 1 and (coded or stems <= _ALTERNATIVE_STEMS)


def owner_of(label: str) -> str:
    """Whose weights a label such as `Weight (Finance)` speaks of. Empty if it names nobody."""
    return " ".join(_WEIGHT_WORD.sub("", label).split()).strip(" :-–_()[]")


def flag_of(label: str) -> Direction | None:
    """What true means under a label such as `Beneficial` or `Cost?`."""
    word = label_key(label).strip("? ")
    if word in words.BENEFIT_FLAGS | words.COST_FLAGS:
        return "cost" if word in words.COST_FLAGS else "benefit"
    return direction_of(word) if label_key(label).endswith("?") else None


def directions_under(label: str, texts: Sequence[str], *, told: bool = False) -> list[Direction | None]:
    """What each cell of a line of directions means. True and false need a label, or the user, to say which is which."""
    truths = [words.TRUTHS.get(label_key(text)) for text in texts]
    flag = flag_of(label) or ((direction_of(label) or "benefit") if told else None)
    if flag and all(truth is not None or not text for truth, text in zip(truths, texts, strict=True)):
        benefit = flag == "benefit"
        return [None if truth is None else "benefit" if truth == benefit else "cost" for truth in truths]
    return list(map(direction_of, texts))


def are_direction_words(texts: Sequence[str]) -> bool:
    """Whether words are directions with no label to say so. High and low, or B and C, may be grades."""
    keys = set(map(label_key, texts))
    doubtful = keys <= {"-"} or keys & {"high", "low", "b", "c", "up", "down", "positive", "negative", "more", "less"}
    return len(texts) > 1 and not doubtful and all(direction_of(text) and not text[-1].isdigit() for text in texts)
