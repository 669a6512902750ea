"""The parts of the Download page."""
