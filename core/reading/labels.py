"""What the label of a row or a column says that it is."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ..model import Direction, Floats
from . import vocabulary as words
from .cells.parsing import direction_of
from .layout.plan import Role
from .limits import MAX_PEOPLE
from .vocabulary import label_key

_WEIGHTS_OF = re.compile(r"weights (?:of |by |from )?(.+)|weight ?[:-] (.+)|(?:weight|bobot) (\d+)|(.+)'s weights?")
_WEIGHT_WORD = re.compile(r"\b(weights?|bobot|importance|w)\b( (of|by|from)\b)?|['’]s\b", re.IGNORECASE)


@lru_cache(maxsize=2**12)
def role_of(label: str) -> Role | None:
    """Return what a line with this label says of the criteria, or None for any other label."""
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
    """Tell whether most of several names are like `Expert 1`."""
    distinct = set(names) - {""}
    return 1 < len(distinct) <= MAX_PEOPLE and sum(map(is_person, distinct)) > len(distinct) * 0.6


def series_stem(labels: Sequence[str]) -> str | None:
    """Return what numbered or lettered labels share, such as `vendor` for Vendor A and Vendor B. None for others."""
    matches = [re.match(r"(\D*?) ?(\d+|\b[a-z]$)", label_key(label)) for label in labels]
    stems = {match[1] if match else None for match in matches}
    return stems.pop() if len(stems) == 1 and len(set(labels)) > 1 else None


def owner_of(label: str) -> str:
    """Return whose weights a label such as `Weight (Finance)` speaks of. It is empty if the label names nobody."""
    return " ".join(_WEIGHT_WORD.sub("", label).split()).strip(" :-–_()[]")


def flag_of(label: str) -> Direction | None:
    """Return the direction that true stands for under a label such as `Beneficial` or `Cost?`."""
    word = label_key(label).strip("? ")
    if word in words.BENEFIT_FLAGS | words.COST_FLAGS:
        return "cost" if word in words.COST_FLAGS else "benefit"
    return direction_of(word) if label_key(label).endswith("?") else None


def directions_under(label: str, texts: Sequence[str], *, told: bool = False) -> list[Direction | None]:
    """Return what each cell of a line of directions means.

    True and false need a label that says which is which, unless the user has `told` us that they are directions.
    """
    truths = [words.TRUTHS.get(label_key(text)) for text in texts]
    flag = flag_of(label)
    if told and not flag:
        flag = direction_of(label) or "benefit"
    if flag and all(truth is not None or not text for truth, text in zip(truths, texts, strict=True)):
        benefit = flag == "benefit"
        return [None if truth is None else "benefit" if truth == benefit else "cost" for truth in truths]
    return list(map(direction_of, texts))


def are_direction_words(texts: Sequence[str]) -> bool:
    """Tell whether words are directions with no label to say so. High and low, or B and C, may be grades."""
    keys = set(map(label_key, texts))
    doubtful = keys <= {"-"} or keys & {"high", "low", "b", "c", "up", "down", "positive", "negative", "more", "less"}
    return len(texts) > 1 and not doubtful and all(direction_of(text) and not text[-1].isdigit() for text in texts)


def are_shares(numbers: Sequence[float] | Floats) -> bool:
    """Tell whether numbers sum to 1 or 100, as weights do, allowing for their rounding."""
    total = sum(numbers)
    return len(numbers) > 1 and min(numbers) >= 0 and bool(abs(total - 1) < 0.021 or abs(total - 100) < 0.5)
