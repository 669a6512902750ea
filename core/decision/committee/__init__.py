"""A committee: the means of its people's scores and weights, edits to it, and the decision as each person sees it."""
