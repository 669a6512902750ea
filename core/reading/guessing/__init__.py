"""From cells to a plan. Evidence comes before vocabulary, and where both are weak a line is kept, with a question."""
