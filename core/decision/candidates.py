"""Candidates: real alternatives that the user adds after the first ranking."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..model import Floats, SteadyrankError, checked_names, checked_values, quoted


@dataclass(frozen=True)
class Candidate:
    """An alternative that arrives after the originals. `values` follow the problem's criteria."""

    name: str
    values: tuple[float, ...]
    active: bool = True


def candidate_values(candidates: Sequence[Candidate], criterion_count: int) -> Floats:
    """Return the values as a (candidates, criteria) array, which has that shape even if there is no candidate."""
    values = np.array([candidate.values for candidate in candidates], dtype=float)
    return values.reshape(len(candidates), criterion_count)


def checked_candidates(
    candidates: Iterable[Candidate], originals: Sequence[str], criteria: Sequence[str]
) -> tuple[Candidate, ...]:
    """Return the candidates with their values as floats, and refuse a name that is taken or a value that is none."""
    rows = tuple(candidates)
    if not rows:
        return ()
    names = checked_names((row.name for row in rows), "candidate")
    taken = set(originals)
    for name in names:
        if name in taken:
            raise SteadyrankError(
                f"The candidate {quoted(name)} has the name of an original alternative. Give it another."
            )
    values = checked_values([row.values for row in rows], names, criteria)
    return tuple(
        Candidate(name, tuple(numbers), bool(row.active))
        for name, numbers, row in zip(names, values.tolist(), rows, strict=True)
    )
