"""Every method, under its name in `MethodName`."""

from ..model import MethodName
from . import promethee, todim, topsis, vikor, weighted_sum
from .base import Method

METHODS: dict[MethodName, Method] = {
    "todim": todim.METHOD,
    "topsis": topsis.METHOD,
    "vikor": vikor.METHOD,
    "promethee": promethee.METHOD,
    "weighted-sum": weighted_sum.METHOD,
}
