"""How a study is cut into parts of bounded time and memory, and how long they take.

A size is a number of alternatives and of criteria. Its replicates come in batches, each with its own random
stream, and a batch is cut into parts, which are what a worker runs.
"""

import heapq
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ..engine import COSTLIEST_LEVEL
from ..methods import METHODS
from ..weightings import WEIGHTINGS
from .draws import DATA_MODELS
from .study import Batch, Study, batch_size, measures_lock, replicates_in

#: The most values that a part keeps of its draws, and the most that are ranked in one pass.
_VALUES_KEPT, VALUES_AT_ONCE = 8_000_000, 2_000_000
#: What one part should take at most, and one part of every size together.
_PART_SECONDS, _ROUND_SECONDS = 0.25, 5.0
#: Fresh memory, ties and tallies add this much to the operations that are counted.
_OVERHEAD = 1.3
#: Seconds that a part takes to start, and that each of its rankings takes however few the replicates.
_PART_START_SECONDS, _RANKING_START_SECONDS = 1e-3, 1.7e-4
#: Past about this many rows the multipole method takes over, and the cost for each value hardly grows.
_COSTLIEST_ROWS = 300
#: The time left is not estimated before this many seconds have passed.
_WARM_UP_SECONDS = 2


class Part(NamedTuple):
    """The replicates from `start` to `stop` of a batch. How a batch is cut has no effect on the result."""

    batch: Batch
    start: int
    stop: int

    @property
    def before(self) -> int:
        """How many replicates of its size come before it."""
        return self.batch.number * batch_size(self.batch.alternatives, self.batch.criteria) + self.start


class Cost(NamedTuple):
    """What one matrix size costs. Seconds are rough, and on one core."""

    #: Seconds for each part, however small.
    fixed: float
    #: Seconds for each replicate.
    each: float
    #: The values that ranking one replicate holds in memory.
    values: int
    #: The replicates in a full part.
    part_replicates: int

    @property
    def part_seconds(self) -> float:
        return self.fixed + self.each * self.part_replicates


def sizes_of(study: Study) -> list[tuple[int, int]]:
    """Return each number of alternatives and criteria. Small sizes come last, so that workers end together."""
    return sorted(product(study.alternatives, study.criteria), key=math.prod, reverse=True)


def parts(study: Study) -> Iterator[Part]:
    """Yield all the work, in an order that begins with every matrix size and fills them evenly."""
    return heapq.merge(*(parts_of_size(study, *size) for size in sizes_of(study)), key=lambda part: part.before)


def parts_of_size(study: Study, alternatives: int, criteria: int) -> Iterator[Part]:
    """Yield the parts of one matrix size, in the order of their replicates."""
    length = costs(study)[alternatives, criteria].part_replicates
    for number in range(math.ceil(study.replicates / batch_size(alternatives, criteria))):
        batch = Batch(alternatives, criteria, number)
        count = replicates_in(study, batch)
        yield from (Part(batch, start, min(start + length, count)) for start in range(0, count, length))


def seconds_for(study: Study, size: tuple[int, int], replicates: int) -> float:
    """Return the estimated seconds for the first `replicates` of one size."""
    cost, full = costs(study)[size], batch_size(*size)
    batches, rest = divmod(replicates, full)
    count = batches * math.ceil(full / cost.part_replicates) + math.ceil(rest / cost.part_replicates)
    return count * cost.fixed + replicates * cost.each


@lru_cache(maxsize=32)
def estimated_seconds(study: Study) -> float:
    """Return roughly how many seconds the whole study takes on one core."""
    return sum(seconds_for(study, size, study.replicates) for size in costs(study))


def seconds_left(elapsed: float, progress: float) -> float | None:
    """Return the time left at the speed so far, or None while it is too early to tell."""
    return elapsed * (1 - progress) / progress if progress > 0 and elapsed > _WARM_UP_SECONDS else None


@lru_cache(maxsize=32)
def costs(study: Study) -> dict[tuple[int, int], Cost]:
    """Return the cost of each matrix size."""
    sizes = sizes_of(study)
    return {size: _cost(study, *size, min(_PART_SECONDS, _ROUND_SECONDS / len(sizes))) for size in sizes}


def _cost(study: Study, alternatives: int, criteria: int, seconds: float) -> Cost:
    """Return the cost of one size, with parts that are meant to take about `seconds` each."""
    full, drawn = batch_size(alternatives, criteria), (alternatives + study.added[-1]) * criteria
    rankings = (len(study.levels) + 1) * (len(study.added) + 1)
    # Virtual rows take memory only if the weighting has them written out.
    listed = study.levels[-1] * WEIGHTINGS[study.settings.weights or "entropy"].visits_rows
    values = drawn + criteria * (listed + alternatives * (len(study.levels) + len(study.added)))
    # A part can reach its own draws only by drawing all those of its batch.
    drawing = 1e-9 * DATA_MODELS[study.data].nanoseconds_per_value * drawn * full
    fixed = drawing + _PART_START_SECONDS + _RANKING_START_SECONDS * rankings
    operations = _operations(study, alternatives, criteria)
    if measures_lock(study):
        # A second pass ranks the newcomers with the originals.
        operations += _operations(study, alternatives + study.added[-1], criteria)
        values += drawn * (len(study.levels) + len(study.added))
        fixed += _RANKING_START_SECONDS * rankings
    each = 1e-9 * _OVERHEAD * sum(nanoseconds * count for nanoseconds, count in operations)
    length = min(full, study.replicates, _VALUES_KEPT // drawn, int(max(seconds, 2 * fixed) / each))
    return Cost(fixed, each, values, max(length, 1))


def _operations(study: Study, alternatives: int, criteria: int) -> list[tuple[float, float]]:
    """Return, for each kind of step in one replicate, its measured nanoseconds and how often it is done."""
    settings, cells = study.settings, alternatives * criteria
    method, weighting = METHODS[settings.method], settings.weights or "entropy"
    guards, stages = len(study.levels) + 1, len(study.added) + 1
    rankings = guards * stages
    # The real rows of all the rankings together.
    real = guards * (stages * alternatives + sum(study.added))
    most_added = study.added[-1]
    newcomers = min(most_added, _COSTLIEST_ROWS + _COSTLIEST_ROWS * most_added // alternatives)
    opponents = min(alternatives, _COSTLIEST_ROWS) + newcomers
    virtual = sum(min(level, COSTLIEST_LEVEL) for level in study.levels)
    # Under the linear preference each ranking has its own thresholds, so that none shares its sums.
    unshared = (settings.method, settings.preference) == ("promethee", "linear")
    return [
        (8, criteria * (alternatives + most_added)),  # The blocks' statistics.
        (5, method.pairwise * cells * (opponents + virtual)),  # Power sums.
        (1, unshared * cells * rankings * opponents),
        (10, unshared * cells * stages * virtual),
        (5, (weighting == "entropy") * criteria * sum(study.levels)),  # The virtual rows' entropy.
        (12, WEIGHTINGS[weighting].visits_rows * criteria * (real + stages * sum(study.levels))),
        (7, method.visits_rows * criteria * real),
        (0.5, rankings * cells * method.nanoseconds_per_cell(settings)),  # Scores.
        (10, rankings * (criteria + alternatives)),  # Weights and ranks.
        (4, (guards + 2) * alternatives**2),  # Reversed pairs.
    ]
