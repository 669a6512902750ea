"""The errors that Steadyrank raises on purpose."""


class SteadyrankError(ValueError):
    """Input that cannot be used. The message names the cause and the place, in a user's words."""


def check_type(value: object, kind: type, hint: str) -> None:
    """Refuse a library argument of the wrong type, with a `hint` at how to get one of the right type."""
    if not isinstance(value, kind):
        raise SteadyrankError(f"Expected {kind.__name__}, not {type(value).__name__}. {hint}")
