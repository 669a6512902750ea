"""What the cells of a sheet hold: numbers, units, ranges and words."""
