"""Results as files to hand on. `export` chooses among the formats, and `tables` is what they share."""
