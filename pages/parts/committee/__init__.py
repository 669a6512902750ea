"""The controls and lines that appear when several people give scores or weights."""
