"""The views of the classroom."""
