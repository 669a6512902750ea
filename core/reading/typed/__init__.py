"""Text that is typed or pasted into a grid, read as the cells of a file are."""
