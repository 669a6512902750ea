"""The tabs of the Stress test page."""
