"""The set-up, the summary and the tabs of the Simulation page."""
