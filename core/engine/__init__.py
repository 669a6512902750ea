"""The arithmetic, on bare arrays.

Evaluations have the shape (..., rows, criteria). Any leading axes are replicates, so that a single
ranking, the stress test and the simulation all run the same code.
"""
