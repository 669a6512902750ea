"""From a plan to what the user stated."""
