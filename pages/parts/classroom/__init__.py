"""The views of the Classroom page, and what they share."""
