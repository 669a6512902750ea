"""The editable grids, with Undo and pasting."""
