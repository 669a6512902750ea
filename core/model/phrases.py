"""Small pieces of English that messages and conclusions share."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

#: The significant digits that survive the trip from a typed number to a float and back.
FLOAT_DIGITS = 15
#: The most characters of a cell that a message quotes.
MAX_QUOTED = 40


def quoted(name: object) -> str:
    return f"“{name}”"


def listed(items: Iterable[str], most: int = 5, joiner: str = "and") -> str:
    """Return `a, b and c`, or `a, b and 7 more` past `most` items."""
    words = list(items)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {joiner} {words[-1]}"


def quoted_list(names: Iterable[object], most: int = 5) -> str:
    """Return users' names as `listed` does, each in quotes."""
    return listed(map(quoted, names), most)


def counted(count: int, singular: str, plural: str = "") -> str:
    """Return a count with its noun, such as `1 pair` or `1,200 pairs`. The plural adds an s unless it is given."""
    if count == 1:
        return f"{count:,} {singular}"
    return f"{count:,} {plural or singular + 's'}"


def percent(share: float) -> str:
    """Return a share as a percentage, which reads 0% or 100% only if it is exactly that."""
    if 0 < share < 0.001:
        return "under 0.1%"
    if 0.999 < share < 1:
        return "over 99.9%"
    # A share that would round to one digit, or to nearly 100%, gets a decimal.
    decimals = 1 if share < 0.095 or share > 0.99 else 0
    return f"{share:.{decimals}%}".replace(".0%", "%")


def duration(seconds: float) -> str:
    """Return a time in the largest unit of which it has at least two, such as `0.3 seconds` or `4 minutes`."""
    for unit, length in (("day", 86_400), ("hour", 3_600), ("minute", 60)):
        if seconds >= 2 * length:
            return counted(round(seconds / length), unit)
    if seconds < 0.1:
        return f"{seconds:.2f} seconds"
    decimals = 1 if seconds < 10 else 0
    return f"{seconds:.{decimals}f} seconds"


def upper_first(text: str) -> str:
    """Return the text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def lower_first(sentence: str) -> str:
    """Return a sentence with a small first letter, to follow a colon."""
    return sentence[:1].lower() + sentence[1:]


def shortened(name: str, most: int, *, keep_end: bool = False) -> str:
    """Return a name on one line, cut to about `most` columns with an ellipsis at its end or, to keep that, inside."""
    line = " ".join(name.split())
    width = display_width(line)
    if width <= most:
        return line
    kept_length = (most - 1) * len(line) // width
    tail_length = kept_length // 2 if keep_end else 0
    head, tail = line[: kept_length - tail_length], line[len(line) - tail_length :]
    return f"{head.rstrip()}…{tail}"


def short_names(names: Iterable[object], most: int) -> list[str]:
    """Return the names `shortened`. Those that would then be alike are cut in the middle instead of at the end."""
    whole = list(map(str, names))
    cut = [shortened(name, most) for name in whole]
    counts = Counter(cut)
    return [shortened(name, most, keep_end=counts[short] > 1) for name, short in zip(whole, cut, strict=True)]


def display_width(text: str) -> int:
    """Return a text's width in a terminal, where a Chinese character takes two columns."""
    return sum(2 if unicodedata.east_asian_width(letter) in ("W", "F") else 1 for letter in text)


def number_text(value: float, digits: int = 6) -> str:
    """Return a number to some significant digits, with thousands separators.

    A larger number is written out whole, and not with an exponent, as long as a float holds all its digits.
    """
    if 10**digits <= abs(value) < 10**FLOAT_DIGITS:
        return f"{value:,.0f}"
    return f"{value:,.{digits}g}"
