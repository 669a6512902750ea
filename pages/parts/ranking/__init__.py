"""The panels of the Ranking page."""
