"""Small pieces of English that messages and conclusions share."""

import unicodedata
from collections import Counter
from collections.abc import Iterable


def quoted(name: object) -> str:
    return f"“{name}”"


def listed(items: Iterable[str], most: int = 5, joiner: str = "and") -> str:
    """`a, b and c`, or `a, b and 7 more` past `most` items."""
    words = list(items)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {joiner} {words[-1]}"


def quoted_list(names: Iterable[object], most: int = 5) -> str:
    """A list of users' names, each in quotes."""
    return listed(map(quoted, names), most)


def counted(count: int, singular: str, plural: str = "") -> str:
    """`1 pair`, `1,200 pairs`."""
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def percent(share: float) -> str:
    """A percentage that never rounds something to nothing, or nearly all to all."""
    if 0 < share < 0.001:
        return "under 0.1%"
    if 0.999 < share < 1:
        return "over 99.9%"
    return (f"{share:.1%}" if share < 0.095 or share > 0.99 else f"{share:.0%}").replace(".0%", "%")


def duration(seconds: float) -> str:
    """`0.3 seconds`, `4 minutes`, `2 days`."""
    for unit, length in (("day", 86_400), ("hour", 3_600), ("minute", 60)):
        if seconds >= 2 * length:
            return counted(round(seconds / length), unit)
    decimals = 2 if seconds < 0.1 else 1 if seconds < 10 else 0
    return f"{seconds:.{decimals}f} seconds"


def upper_first(text: str) -> str:
    """With a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def lower_first(sentence: str) -> str:
    """A sentence with a small first letter, to follow a colon."""
    return sentence[:1].lower() + sentence[1:]


def shortened(name: str, most: int, *, keep_end: bool = False) -> str:
    """A name on one line and at most `most` columns wide."""
    line = " ".join(name.split())
    width = display_width(line)
    if width <= most:
        return line
    keep = (most - 1) * len(line) // width
    end = keep // 2 if keep_end else 0
    return f"{line[: keep - end].rstrip()}…{line[len(line) - end :]}"


def short_names(names: Iterable[object], most: int) -> list[str]:
    """Names cut at the end, or in the middle where that alone tells them apart."""
    whole = list(map(str, names))
    cut = [shortened(name, most) for name in whole]
    counts = Counter(cut)
    return [shortened(name, most, keep_end=counts[short] > 1) for name, short in zip(whole, cut, strict=True)]


def display_width(text: str) -> int:
    """A text's width in a terminal, where a Chinese character takes two columns."""
    return sum(2 if unicodedata.east_asian_width(letter) in ("W", "F") else 1 for letter in text)


def number_text(value: float, digits: int = 6) -> str:
    """A number for reading, to some significant digits."""
    return f"{value:,.0f}" if 10**digits <= abs(value) < 1e15 else f"{value:,.{digits}g}"
