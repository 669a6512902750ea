"""Every weighting, by its name. `WeightingName` lists the names, and each has the file of that name here."""

from importlib import import_module
from typing import get_args

from ..model import WeightingName
from .base import Weighting

WEIGHTINGS: dict[WeightingName, Weighting] = {
    name: import_module(f".{name.replace('-', '_')}", __package__).WEIGHTING for name in get_args(WeightingName)
}
