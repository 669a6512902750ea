"""Which rows and columns of a sheet hold what, and the user's corrections to that."""
