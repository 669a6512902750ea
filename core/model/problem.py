"""The decision matrix, validated once."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, TypeAlias, get_args

import numpy as np
import pandas as pd

from .arrays import Bools, Floats, as_number, frozen
from .errors import SteadyrankError, check_type
from .phrases import counted, quoted, quoted_list

Direction: TypeAlias = Literal["benefit", "cost"]
Bounds: TypeAlias = tuple[float | None, float | None]

#: Sums of larger numbers would overflow.
LARGEST = 1e300
#: Characters that no spreadsheet or terminal can show as part of a name.
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, eq=False)
class Problem:
    """Alternatives evaluated on criteria. Most programs make one with `Problem.from_frame`.

    `weights` are the user's own, if any, on any scale. `bounds` hold a (lower, upper) pair for each
    criterion, where None stands for the alternatives' own minimum or maximum.
    """

    alternatives: tuple[str, ...]
    criteria: tuple[str, ...]
    values: Floats
    directions: tuple[Direction, ...] = ()
    weights: tuple[float, ...] | None = None
    bounds: tuple[Bounds, ...] = ()
    #: What it was prepared from, if anything. This is no field, so a changed copy is rid of it.
    origin: ClassVar[Any] = None

    def __post_init__(self) -> None:
        alternatives = checked_names(self.alternatives, "alternative")
        criteria = checked_names(self.criteria, "criterion")
        if len(alternatives) < 2:
            raise SteadyrankError(f"A ranking needs at least 2 alternatives, and the matrix has {len(alternatives)}.")
        if not criteria:
            raise SteadyrankError("A ranking needs at least 1 criterion, and the matrix has none.")
        values = checked_values(self.values, alternatives, criteria)
        fields = {
            "alternatives": alternatives,
            "criteria": criteria,
            "values": values,
            "directions": _checked_directions(self.directions, criteria),
            "weights": None if self.weights is None else _checked_weights(self.weights, criteria),
            "bounds": _checked_bounds(self.bounds, criteria, values),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)

    @classmethod
    def from_frame(
        cls,
        frame: pd.DataFrame,
        *,
        cost: Iterable[str] = (),
        weights: Sequence[float] | Mapping[str, float] | None = None,
        bounds: Mapping[str, Bounds] | None = None,
    ) -> Problem:
        """Rows are alternatives and columns are criteria. Those named in `cost` are better when lower.

        Args:
            frame: Numbers, with the alternatives' names as the index.
            cost: Names of criteria.
            weights: One for each criterion, in order or by name, on any scale.
            bounds: A (lower, upper) pair by name, where the virtual rows should not span the values.

        Returns:
            The checked problem.

        Raises:
            SteadyrankError: if a name is unknown or repeated, or a cell is no finite number.
        """
        check_type(frame, pd.DataFrame, "Use pandas.DataFrame(values), or the problem of a reading or an analysis.")
        criteria = checked_names(frame.columns, "criterion")
        costs = {index_of_name(name, criteria, "criterion") for name in ([cost] if isinstance(cost, str) else cost)}
        stated = {index_of_name(name, criteria, "criterion"): pair for name, pair in (bounds or {}).items()}
        if isinstance(weights, Mapping | pd.Series):
            by_place = {index_of_name(str(name), criteria, "criterion"): weight for name, weight in weights.items()}
            if lacking := [name for j, name in enumerate(criteria) if j not in by_place]:
                raise SteadyrankError(f"No weight is given for {quoted_list(lacking)}.")
            weights = [by_place[j] for j in range(len(criteria))]
        return cls(
            tuple(frame.index),
            criteria,
            frame.to_numpy(),
            tuple("cost" if j in costs else "benefit" for j in range(len(criteria))),
            None if weights is None else tuple(weights),
            tuple(stated.get(j, (None, None)) for j in range(len(criteria))),
        )

    def to_frame(self) -> pd.DataFrame:
        return labelled(self.values, self.alternatives, self.criteria)


def cost_mask(problem: Problem) -> Bools:
    return np.array([direction == "cost" for direction in problem.directions])


def stated_bounds(problem: Problem) -> Floats:
    """A row of lower and a row of upper bounds, NaN where the user states none."""
    return np.array(problem.bounds, dtype=float).T


def labelled(values: Floats, rows: Sequence[str], columns: Sequence[str]) -> pd.DataFrame:
    return pd.DataFrame(values, index=pd.Index(rows, name="alternative"), columns=list(columns), copy=True)


def name_key(name: object) -> str:
    """A name without its letter case and spacing, for matching what people type."""
    return " ".join(str(name).split()).casefold()


def index_of_name(name: object, names: Sequence[str], kind: str) -> int:
    """The place of a name: exactly as written, or else the only one that differs by case or spacing."""
    if str(name) in names:
        return names.index(str(name))
    near = [place for place, other in enumerate(names) if name_key(other) == name_key(name)]
    if len(near) == 1:
        return near[0]
    raise SteadyrankError(f"There is no {kind} named {quoted(name)}. The choices are {quoted_list(names, 16)}.")


def unused_name(wanted: str, taken: Container[str]) -> str:
    """`wanted`, or `wanted (2)` and so on when that is taken."""
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted} ({number})"
    return name


def checked_names(names: Iterable[object], kind: str) -> tuple[str, ...]:
    """Names as text: none empty and none repeated."""
    texts: tuple[Any, ...] = tuple(names)
    if set(map(type, texts)) != {str}:
        texts = tuple("" if name is None or name is pd.NA or name != name else str(name) for name in texts)
    faulty = not all(map(str.strip, texts)) or UNPRINTABLE.search("".join(texts))
    for place, text in enumerate(texts if faulty else (), start=1):
        if not text.strip():
            raise SteadyrankError(f"{kind.capitalize()} number {place} has no name.")
        if UNPRINTABLE.search(text):
            raise SteadyrankError(f"The name of {kind} number {place} has a control character: {text!a}.")
    if len(set(texts)) < len(texts):
        repeated = [text for text, count in Counter(texts).items() if count > 1]
        raise SteadyrankError(f"Each {kind} needs a name of its own. Used more than once: {quoted_list(repeated)}.")
    return texts


def checked_values(values: object, rows: Sequence[str], criteria: Sequence[str]) -> Floats:
    """A read-only matrix of finite numbers, or an error that names the first cell that is not one."""
    cells = values if isinstance(values, np.ndarray) else np.array(values, dtype=object)
    if cells.shape != (len(rows), len(criteria)):
        raise SteadyrankError(
            f"The values must form {counted(len(rows), 'row')} of {counted(len(criteria), 'number')}: "
            "one row for each alternative, and one number for each criterion."
        )
    if cells.dtype.kind in "biuf":
        numbers = frozen(cells)
    else:
        numbers = frozen(np.reshape([as_number(cell) for cell in cells.flat], cells.shape))
    faults = np.argwhere(~(np.abs(numbers) <= LARGEST))
    if len(faults):
        i, j = faults[0]
        others = f" The same goes for {counted(len(faults) - 1, 'other cell')}." if len(faults) > 1 else ""
        raise SteadyrankError(f"The value of {quoted(rows[i])} on {quoted(criteria[j])} {_fault(cells[i, j])}.{others}")
    return numbers


def _fault(cell: object) -> str:
    if cell is None or cell is pd.NA or (isinstance(cell, float | np.floating) and math.isnan(cell)):
        return "is blank"
    if math.isnan(as_number(cell)):
        return f"is {quoted(cell)}, which is not a number"
    return f"is too large: the limit is ±{LARGEST:g}"


def _one_each(items: Sequence[object], criteria: Sequence[str], kind: str) -> None:
    if len(items) != len(criteria):
        raise SteadyrankError(
            f"Got {counted(len(items), kind)} for {counted(len(criteria), 'criterion', 'criteria')} "
            f"({quoted_list(criteria)}). Give one for each."
        )


def _checked_directions(directions: Sequence[Direction], criteria: Sequence[str]) -> tuple[Direction, ...]:
    if not len(directions):
        directions = ["benefit" for _ in criteria]
    _one_each(directions, criteria, "direction")
    for name, direction in zip(criteria, directions, strict=True):
        if direction not in get_args(Direction):
            raise SteadyrankError(
                f"The direction of {quoted(name)} is {quoted(direction)}. It must be benefit or cost."
            )
    return tuple(directions)


def _checked_weights(weights: Sequence[float], criteria: Sequence[str]) -> tuple[float, ...]:
    _one_each(weights, criteria, "weight")
    for name, weight in zip(criteria, weights, strict=True):
        if not abs(as_number(weight)) <= LARGEST:
            raise SteadyrankError(f"The weight of {quoted(name)} {_fault(weight)}.")
        if weight < 0:
            raise SteadyrankError(
                f"The weight of {quoted(name)} is {weight:g}. A weight cannot be negative: "
                "if lower is better, make the criterion a cost."
            )
    return tuple(float(weight) for weight in weights)


def _checked_bounds(bounds: Sequence[Bounds], criteria: Sequence[str], values: Floats) -> tuple[Bounds, ...]:
    if not len(bounds):
        return ((None, None),) * len(criteria)
    _one_each(bounds, criteria, "bounds pair")
    checked: list[Bounds] = []
    for name, pair, column in zip(criteria, bounds, values.T, strict=True):
        if not isinstance(pair, tuple | list | np.ndarray) or len(pair) != 2:
            raise SteadyrankError(f"The bounds of {quoted(name)} must be a pair: lower, then upper.")
        for bound in pair:
            if bound is not None and not abs(as_number(bound)) <= LARGEST:
                raise SteadyrankError(f"A bound of {quoted(name)} {_fault(bound)}.")
        lower, upper = (None if bound is None else float(bound) for bound in pair)
        if lower is not None or upper is not None:
            low = column.min() if lower is None else lower
            high = column.max() if upper is None else upper
            if low >= high:
                raise SteadyrankError(
                    f"The bounds of {quoted(name)} run from {low:g} to {high:g}. "
                    "The lower bound must be below the upper."
                )
        checked.append((lower, upper))
    return tuple(checked)
