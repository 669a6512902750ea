"""A committee: the mean of its people's scores, edits to it, and the decision as each person sees it."""
