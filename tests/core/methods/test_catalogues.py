"""A method or weighting that the settings accept is in its catalogue, and the other way round."""

from typing import get_args

from core.methods import METHODS
from core.model import MethodName, WeightingName
from core.weightings import WEIGHTINGS


def test_the_catalogues_have_every_name_in_the_order_of_the_settings():
    assert tuple(METHODS) == get_args(MethodName)
    assert tuple(WEIGHTINGS) == get_args(WeightingName)
