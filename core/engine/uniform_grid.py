"""Power sums against the rows 0, 1, 2, …, for many values that lie among them.

Only the two rows next to a value make its sums bend sharply. The terms of all the others add up to a smooth
function, and a table of its Taylor polynomials gives that to about 1e-15, in the same time at any level.
"""

from functools import lru_cache

import numpy as np

from ..model import Floats
from .multipole import powered
from .power_sums import PowerSums

#: The number of polynomials between one row and the next, and their degree.
_PIECES = 256
_DEGREE = 4


def uniform_grid_sums(positions: Floats, count: int, exponent: float, noise: Floats) -> PowerSums:
    """Return the power sums of `positions` from 0 to `count` − 1. A difference up to `noise` counts as none."""
    # Transposed, replicates stay side by side in memory.
    positions, noise = positions.T, np.broadcast_to(noise, positions.shape).T
    table = _table(count, exponent)
    offset = positions * _PIECES
    piece = np.minimum(offset.astype(np.intp), table.shape[-1] - 1)
    offset -= piece + 0.5

    # The differences from the row below and the row above, whose terms are not in the table.
    differences = np.empty((2, *positions.shape))
    np.subtract(positions, piece // _PIECES, out=differences[0])
    np.subtract(1, differences[0], out=differences[1])
    sums = table[_DEGREE].take(piece, axis=-1)
    for coefficients in table[_DEGREE - 1 :: -1]:  # Horner's rule.
        sums *= offset
        sums += coefficients.take(piece, axis=-1)
    sums += powered(differences, exponent, noise)
    return PowerSums(sums[0].T, sums[1].T)


@lru_cache(maxsize=32)
def _table(count: int, exponent: float) -> Floats:
    """Return Taylor coefficients of shape (powers, 2, pieces), for leads and then shortfalls.

    The variable is the offset from the middle of a piece, in units of its width.
    """
    differences = np.arange(1, count - 1)[:, None] + (np.arange(_PIECES) + 0.5) / _PIECES
    table = np.zeros((_DEGREE + 1, 2, (count - 1) * _PIECES))
    factor = 1.0
    for power, (lead, lag) in enumerate(table):
        lead[_PIECES:] = factor * np.cumsum(differences ** (exponent - power), axis=0).ravel()
        lag[:] = (-1) ** power * lead[::-1]
        factor *= (exponent - power) / (power + 1) / _PIECES
    return table
