"""Every weighting, under its name in `WeightingName`."""

from ..model import WeightingName
from . import critic, entropy, entropy_minmax, equal, given
from .base import Weighting

WEIGHTINGS: dict[WeightingName, Weighting] = {
    "entropy": entropy.WEIGHTING,
    "equal": equal.WEIGHTING,
    "given": given.WEIGHTING,
    "critic": critic.WEIGHTING,
    "entropy-minmax": entropy_minmax.WEIGHTING,
}
