"""Data models: random evaluation matrices.

Each draws an array of shape (rows, criteria, replicates), row by row. So asking for more added
alternatives leaves the earlier rows as they were, and replicates lie side by side in memory, where NumPy
is quickest. It returns the replicates that are `kept`.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..model import Floats

Shape = tuple[int, int, int]


class DataModel(NamedTuple):
    label: str
    description: str
    draw: Callable[[np.random.Generator, Shape, slice], Floats]
    #: Roughly what drawing takes, to estimate a simulation's time.
    nanoseconds_per_value: float


def _correlated(generator: np.random.Generator, shape: Shape, kept: slice) -> Floats:
    """Return Φ(√0.6·common + √0.4·own), for a standard normal that a row's criteria share and one for each value."""
    from scipy.special import ndtr  # SciPy is slow to import, and few runs need it.

    rows, criteria, replicates = shape
    normal = generator.standard_normal((rows, criteria + 1, replicates))[..., kept]
    return np.asarray(ndtr(np.sqrt(0.6) * normal[:, :1] + np.sqrt(0.4) * normal[:, 1:]))


DATA_MODELS = {
    "uniform": DataModel(
        "Uniform",
        "The paper's model: independent values, uniform from 0 to 1.",
        lambda generator, shape, kept: generator.random(shape)[..., kept],
        nanoseconds_per_value=3,
    ),
    "correlated": DataModel(
        "Correlated",
        "Uniform values whose criteria tend to agree (a Gaussian copula with correlation 0.6).",
        _correlated,
        nanoseconds_per_value=20,
    ),
    "skewed": DataModel(
        "Skewed",
        "Many small values and a few large ones, like prices (log-normal with σ = 1).",
        lambda generator, shape, kept: generator.lognormal(size=shape)[..., kept],
        nanoseconds_per_value=18,
    ),
    "ratings": DataModel(
        "Ratings 1–5",
        "Whole numbers from 1 to 5, which bring ties and constant criteria.",
        lambda generator, shape, kept: np.floor(1 + 5 * generator.random(shape)[..., kept]),
        nanoseconds_per_value=3,
    ),
}
