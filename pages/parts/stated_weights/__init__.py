"""The tabs of the Weights page."""
