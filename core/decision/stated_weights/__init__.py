"""The weights that a user states: as numbers, as an order of importance, or by pairwise judgements."""
