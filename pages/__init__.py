"""The dashboard. Pages lay things out, and `core` computes them."""
