"""The errors that Steadyrank raises on purpose."""


class SteadyrankError(ValueError):
    """Input that cannot be used. The message names the cause and the place, in a user's words."""
