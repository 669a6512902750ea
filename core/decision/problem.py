"""The `Problem`: the decision matrix that is ranked, validated once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import InitVar, dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ..model import (
    Bools,
    Bounds,
    Direction,
    Floats,
    SteadyrankError,
    check_type,
    checked_bounds,
    checked_directions,
    checked_names,
    checked_values,
    checked_weights,
    index_of_name,
    labelled,
    quoted_list,
)
from .origin import Origin, RankedMatrix, origin_for_copy, plain_origin


@dataclass(frozen=True, eq=False)
class Problem:
    """Alternatives evaluated on criteria. Most programs make one with `Problem.from_frame`.

    `values` has the shape (alternatives, criteria). `weights` are the user's own, if any, on any scale. `bounds` hold
    a (lower, upper) pair for each criterion, where None stands for the alternatives' own minimum or maximum.

    `origin` holds the statements that the numbers were prepared from, such as words, ideals and a committee's scores.
    Its contents are no part of the public interface. `dataclasses.replace` keeps it if at most the weights change.
    After any other change, the copy stands for its numbers alone.
    """

    alternatives: tuple[str, ...]
    criteria: tuple[str, ...]
    values: Floats
    directions: tuple[Direction, ...] = ()
    weights: tuple[float, ...] | None = None
    bounds: tuple[Bounds, ...] = ()
    if TYPE_CHECKING:
        origin: Origin | None = field(default=None, kw_only=True)
    else:
        # As an InitVar it is carried over by `replace`, and yet is not among the fields of `asdict` and `astuple`.
        origin: InitVar[Origin | None] = field(default=None, kw_only=True)

    def __post_init__(self, origin: Origin | None = None) -> None:  # noqa: RUF033
        if isinstance(origin, Origin) and all(
            getattr(self, name) is value for name, value in origin.ranked._asdict().items()
        ):
            # These very objects have been checked, and are immutable. Checking a large matrix again would be slow.
            object.__setattr__(self, "origin", origin)
            return
        alternatives = checked_names(self.alternatives, "alternative")
        criteria = checked_names(self.criteria, "criterion")
        if len(alternatives) < 2:
            raise SteadyrankError(f"A ranking needs at least 2 alternatives, and the matrix has {len(alternatives)}.")
        if not criteria:
            raise SteadyrankError("A ranking needs at least 1 criterion, and the matrix has none.")
        values = checked_values(self.values, alternatives, criteria)
        matrix = RankedMatrix(
            alternatives,
            criteria,
            values,
            checked_directions(self.directions, criteria),
            None if self.weights is None else checked_weights(self.weights, criteria),
            checked_bounds(self.bounds, criteria, values),
        )
        for name, value in matrix._asdict().items():
            object.__setattr__(self, name, value)
        if origin is not None:
            check_type(origin, Origin, "Leave the origin out, or copy a problem with dataclasses.replace.")
            object.__setattr__(self, "origin", origin_for_copy(origin, matrix))

    @classmethod
    def from_frame(
        cls,
        frame: pd.DataFrame,
        *,
        cost: Iterable[str] = (),
        weights: Sequence[float] | Mapping[str, float] | None = None,
        bounds: Mapping[str, Bounds] | None = None,
    ) -> Problem:
        """Return the problem in a DataFrame whose rows are alternatives and whose columns are criteria.

        Args:
            frame: Numbers, with the alternatives' names as the index.
            cost: The names of the criteria that are better when lower.
            weights: One for each criterion, in order or by name, on any scale.
            bounds: A (lower, upper) pair by name, where the virtual rows should not span the values.

        Returns:
            The checked problem.

        Raises:
            SteadyrankError: if a name is unknown or repeated, or a cell is no finite number.
        """
        check_type(frame, pd.DataFrame, "Use pandas.DataFrame(values), or the problem of a reading or an analysis.")
        criteria = checked_names(frame.columns, "criterion")
        cost_names = [cost] if isinstance(cost, str) else cost
        cost_columns = {index_of_name(name, criteria, "criterion") for name in cost_names}
        bounds_by_column = {index_of_name(name, criteria, "criterion"): pair for name, pair in (bounds or {}).items()}
        if isinstance(weights, Mapping | pd.Series):
            by_column = {index_of_name(str(name), criteria, "criterion"): weight for name, weight in weights.items()}
            if lacking := [name for j, name in enumerate(criteria) if j not in by_column]:
                raise SteadyrankError(f"No weight is given for {quoted_list(lacking)}.")
            weights = [by_column[j] for j in range(len(criteria))]
        return cls(
            tuple(frame.index),
            criteria,
            frame.to_numpy(),
            tuple("cost" if j in cost_columns else "benefit" for j in range(len(criteria))),
            None if weights is None else tuple(weights),
            tuple(bounds_by_column.get(j, (None, None)) for j in range(len(criteria))),
        )

    def to_frame(self) -> pd.DataFrame:
        """Return a copy of the values, with a row for each alternative and a column for each criterion."""
        return labelled(self.values, self.alternatives, self.criteria)


def ranked_matrix(problem: Problem) -> RankedMatrix:
    return RankedMatrix(*(getattr(problem, name) for name in RankedMatrix._fields))


def origin_of(problem: Problem) -> Origin:
    """Return what a problem was prepared from. For one made from bare numbers, that is just those numbers."""
    if problem.origin is None:
        return plain_origin(ranked_matrix(problem))
    return problem.origin


def cost_mask(problem: Problem) -> Bools:
    """Return whether each criterion is a cost."""
    return np.array([direction == "cost" for direction in problem.directions])


def stated_bounds(problem: Problem) -> Floats:
    """Return the lower and the upper bounds as a (2, criteria) array, with NaN where the user states none."""
    return np.array(problem.bounds, dtype=float).T
