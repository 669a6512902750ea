"""The editable grid. `grids.py` draws one, and `channel.py` brings its edits back."""
