"""The notes and cautions about a ranking, one kind to a file."""
