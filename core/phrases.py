"""Small pieces of English that messages and conclusions share."""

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


def named(names: Iterable[object], most: int = 5) -> str:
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
    return f"{share:.1%}" if 0 < share < 0.095 or 0.99 < share < 1 else f"{share:.0%}"
