"""Opening a file, showing how it was read, and correcting that."""
