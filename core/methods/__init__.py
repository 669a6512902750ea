"""The ranking methods, one to a file. Each scores alternatives against reference rows."""

from . import promethee, todim, topsis, vikor, weighted_sum
from .base import Method

METHODS: dict[str, Method] = {
    "todim": todim.METHOD,
    "topsis": topsis.METHOD,
    "vikor": vikor.METHOD,
    "promethee": promethee.METHOD,
    "weighted-sum": weighted_sum.METHOD,
}
