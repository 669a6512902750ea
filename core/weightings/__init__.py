"""The ways to weigh criteria, one to a file."""

from .entropy import critic_weights, diversity, entropy_weights
