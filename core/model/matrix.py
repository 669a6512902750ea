"""The types that describe a decision matrix, and the checks of its values, directions, weights and bounds."""

import math
from collections.abc import Sequence
from typing import Literal, TypeAlias, get_args

import numpy as np
import pandas as pd

from .arrays import Floats, as_number, frozen
from .errors import SteadyrankError
from .phrases import counted, quoted, quoted_list

#: Whether higher or lower values of a criterion are better.
Direction: TypeAlias = Literal["benefit", "cost"]
#: A criterion's lower and upper bound. None stands for the alternatives' own minimum or maximum.
Bounds: TypeAlias = tuple[float | None, float | None]

#: The largest magnitude of a number that a user may state. Sums of larger numbers would overflow.
LARGEST = 1e300


def labelled(values: Floats, rows: Sequence[str], columns: Sequence[str]) -> pd.DataFrame:
    """Return a copy of a (rows, columns) array as a DataFrame whose index is named "alternative"."""
    return pd.DataFrame(values, index=pd.Index(rows, name="alternative"), columns=list(columns), copy=True)


def check_one_per_criterion(items: Sequence[object], criteria: Sequence[str], kind: str) -> None:
    """Refuse a list that is not as long as `criteria`. The message calls each item a `kind`, such as "weight"."""
    if len(items) != len(criteria):
        raise SteadyrankError(
            f"Got {counted(len(items), kind)} for {counted(len(criteria), 'criterion', 'criteria')} "
            f"({quoted_list(criteria)}). Give one for each."
        )


def checked_values(values: object, rows: Sequence[str], criteria: Sequence[str]) -> Floats:
    """Return a read-only (rows, criteria) array, or raise an error that names the first cell with no finite number."""
    cells = values if isinstance(values, np.ndarray) else np.array(values, dtype=object)
    if cells.shape != (len(rows), len(criteria)):
        raise SteadyrankError(
            f"The values must form {counted(len(rows), 'row')} of {counted(len(criteria), 'number')}: "
            "one row for each alternative, and one number for each criterion."
        )
    is_numeric = cells.dtype.kind in "biuf"
    numbers = frozen(cells if is_numeric else np.reshape([as_number(cell) for cell in cells.flat], cells.shape))
    if not -LARGEST <= numbers.min(initial=0) <= numbers.max(initial=0) <= LARGEST:
        faults = np.argwhere(~(np.abs(numbers) <= LARGEST))
        i, j = faults[0]
        others = f" The same goes for {counted(len(faults) - 1, 'other cell')}." if len(faults) > 1 else ""
        raise SteadyrankError(f"The value of {quoted(rows[i])} on {quoted(criteria[j])} {_fault(cells[i, j])}.{others}")
    return numbers


def checked_directions(directions: Sequence[Direction], criteria: Sequence[str]) -> tuple[Direction, ...]:
    """Return a direction for each criterion. If none is given, all are benefits."""
    if not len(directions):
        directions = ["benefit" for _ in criteria]
    check_one_per_criterion(directions, criteria, "direction")
    for name, direction in zip(criteria, directions, strict=True):
        if direction not in get_args(Direction):
            raise SteadyrankError(
                f"The direction of {quoted(name)} is {quoted(direction)}. It must be benefit or cost."
            )
    return tuple(directions)


def checked_weights(weights: Sequence[float], criteria: Sequence[str]) -> tuple[float, ...]:
    """Return a finite weight of 0 or more for each criterion."""
    check_one_per_criterion(weights, criteria, "weight")
    for name, weight in zip(criteria, weights, strict=True):
        if not _is_usable_number(weight):
            raise SteadyrankError(f"The weight of {quoted(name)} {_fault(weight)}.")
        if weight < 0:
            raise SteadyrankError(
                f"The weight of {quoted(name)} is {weight:g}. A weight cannot be negative: "
                "if lower is better, make the criterion a cost."
            )
    return tuple(float(weight) for weight in weights)


def checked_bounds(bounds: Sequence[Bounds], criteria: Sequence[str], values: Floats) -> tuple[Bounds, ...]:
    """Return a (lower, upper) pair for each criterion. If none is given, each is (None, None)."""
    if not len(bounds):
        return ((None, None),) * len(criteria)
    check_one_per_criterion(bounds, criteria, "bounds pair")
    return tuple(map(_checked_pair, bounds, criteria, values.T))


def _checked_pair(pair: Bounds, name: str, column: Floats) -> Bounds:
    """Return one criterion's bounds as floats. An open end is checked at the minimum or maximum of `column`."""
    if not isinstance(pair, tuple | list | np.ndarray) or len(pair) != 2:
        raise SteadyrankError(f"The bounds of {quoted(name)} must be a pair: lower, then upper.")
    for bound in pair:
        if bound is not None and not _is_usable_number(bound):
            raise SteadyrankError(f"A bound of {quoted(name)} {_fault(bound)}.")
    lower, upper = (None if bound is None else float(bound) for bound in pair)
    if lower is not None or upper is not None:
        low = column.min() if lower is None else lower
        high = column.max() if upper is None else upper
        if low >= high:
            raise SteadyrankError(
                f"The bounds of {quoted(name)} run from {low:g} to {high:g}. The lower bound must be below the upper."
            )
    return lower, upper


def _is_usable_number(cell: object) -> bool:
    return abs(as_number(cell)) <= LARGEST


def _fault(cell: object) -> str:
    """Say why a cell is no usable number, as the end of a sentence about it."""
    if cell is None or cell is pd.NA or (isinstance(cell, float | np.floating) and math.isnan(cell)):
        return "is blank"
    if math.isnan(as_number(cell)):
        return f"is {quoted(cell)}, which is not a number"
    return f"is too large: the limit is ±{LARGEST:g}"
