"""Each person's ranking beside the committee's, and how far they agree."""
