"""Adding and removing alternatives, and the views of what that does."""
