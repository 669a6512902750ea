"""Power sums against the rows 0, 1, 2, …, for many values that lie among them.

Only the two rows next to a value make its sums bend sharply. The terms of all the others add up to a smooth
function, and a table of its Taylor polynomials gives that to about 1e-15, in the same time at any level.
"""

from functools import lru_cache

import numpy as np

from ..model import Floats
from .multipole import powered
from .power_sums import PowerSums

#: Polynomials between one row and the next.
_PIECES = 256
_DEGREE = 4


def uniform_grid_sums(places: Floats, count: int, exponent: float, noise: Floats) -> PowerSums:
    """The sums for `places` from 0 to `count` − 1, where a gap up to `noise` counts as none."""
    # Transposed, replicates stay side by side in memory.
    places, noise = places.T, np.broadcast_to(noise, places.shape).T
    table = _table(count, exponent)
    offset = places * _PIECES
    piece = np.minimum(offset.astype(np.intp), table.shape[-1] - 1)
    offset -= piece + 0.5

    gaps = np.empty((2, *places.shape))
    np.subtract(places, piece // _PIECES, out=gaps[0])
    np.subtract(1, gaps[0], out=gaps[1])
    sums = table[_DEGREE].take(piece, axis=-1)
    for coefficients in table[_DEGREE - 1 :: -1]:
        sums *= offset
        sums += coefficients.take(piece, axis=-1)
    sums += powered(gaps, exponent, noise)
    return PowerSums(sums[0].T, sums[1].T)


@lru_cache(maxsize=32)
def _table(count: int, exponent: float) -> Floats:
    """Coefficients by power, by lead or shortfall, and by piece, in the offset from the piece's middle."""
    gaps = np.arange(1, count - 1)[:, None] + (np.arange(_PIECES) + 0.5) / _PIECES
    table = np.zeros((_DEGREE + 1, 2, (count - 1) * _PIECES))
    factor = 1.0
    for power, (lead, lag) in enumerate(table):
        lead[_PIECES:] = factor * np.cumsum(gaps ** (exponent - power), axis=0).ravel()
        lag[:] = (-1) ** power * lead[::-1]
        factor *= (exponent - power) / (power + 1) / _PIECES
    return table
