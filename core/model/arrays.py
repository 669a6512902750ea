"""Array types, and the few helpers that all numerical code shares."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.signedinteger[Any]]
Bools: TypeAlias = NDArray[np.bool_]

#: Two values this close, relative to their size, are one number rounded in two ways.
ROUNDING = 1e-15


def as_number(cell: Any) -> float:
    """Return a real number as a float, and anything else as NaN. That includes text, which only the reader parses."""
    if isinstance(cell, str | bytes | complex | np.datetime64 | np.timedelta64):
        return math.nan
    try:
        return float(cell)
    except OverflowError:
        return math.inf
    except (TypeError, ValueError):
        return math.nan


def frozen(values: ArrayLike) -> Floats:
    """Return a read-only copy, as floats."""
    array = np.array(values, dtype=np.float64, order="C")
    array.setflags(write=False)
    return array


def divide(top: Floats | float, bottom: Floats) -> Floats:
    """Return `top / bottom`, and 0 wherever `bottom` is not positive."""
    positive = bottom > 0
    return top / (bottom if np.all(positive) else np.where(positive, bottom, np.inf))


def shares(amounts: Floats) -> Floats:
    """Return non-negative amounts as shares of their total on the last axis. All zeros stay zeros."""
    return divide(amounts, amounts.sum(axis=-1, keepdims=True))


def collapsed(by_criterion: Floats) -> Floats:
    """Return a (..., criteria) array as one (criteria,) array if all its replicates are equal, and else unchanged.

    What is computed from the result is then computed once, and not for each replicate.
    """
    first: Floats = by_criterion[(0,) * (by_criterion.ndim - 1)]
    return first if (by_criterion == first).all() else by_criterion


def per_row(by_criterion: NDArray[Any]) -> NDArray[Any]:
    """Return a (..., criteria) array as (..., 1, criteria), so that it broadcasts against (..., rows, criteria)."""
    return by_criterion[..., None, :]
