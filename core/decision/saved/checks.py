"""Taking values out of a saved file, which may be damaged."""

from typing import Any

from ...model import UNPRINTABLE, SteadyrankError, quoted

_TYPE_WORDS = {
    str: "text",
    list: "a list",
    dict: "an object",
    bool: "true or false",
    int: "a number",
    float: "a number",
}


def damaged(fault: str) -> SteadyrankError:
    return SteadyrankError(f"The saved analysis is damaged: {fault}.")


def checked_item(holder: object, key: str, where: str, *types: type) -> Any:
    """Return `holder[key]`, which must exist and have one of the `types`. `where` names the holder in a message."""
    if not isinstance(holder, dict) or key not in holder:
        raise damaged(f"{where} has no {quoted(key)}")
    return checked_value(holder[key], key, where, *types)


def checked_value(value: object, key: str, where: str, *types: type) -> Any:
    """Return a value that was found under `key`. It must have one of the `types`, and text must be printable."""
    if type(value) not in types or (isinstance(value, str) and UNPRINTABLE.search(value)):
        raise damaged(f"{quoted(key)} in {where} must be {_TYPE_WORDS[types[0]]}")
    return value
