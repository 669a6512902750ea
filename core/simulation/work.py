"""How a study is cut into parts of bounded time and memory, and how long they take."""

import heapq
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ..methods import METHODS
from ..weightings import WEIGHTINGS
from .draws import DATA_MODELS
from .study import Batch, Study, batch_size, replicates_in

#: The most values that a part keeps of its draws, and the most that are ranked in one pass.
_VALUES_KEPT, VALUES_AT_ONCE = 8_000_000, 2_000_000
#: What one part should take at most, and one part of every size together.
_PART_SECONDS, _ROUND_SECONDS = 0.25, 5.0
#: Fresh memory, ties and tallies add this much to the operations that are counted.
_UPKEEP = 1.3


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

    #: Seconds for each part however small, and for each replicate.
    fixed: float
    each: float
    #: The values that ranking one replicate holds in memory.
    values: int
    #: The replicates in a full part.
    length: int

    @property
    def part_seconds(self) -> float:
        return self.fixed + self.each * self.length


def sizes_of(study: Study) -> list[tuple[int, int]]:
    """Each number of alternatives and criteria. Small sizes come last, so that workers end together."""
    return sorted(product(study.alternatives, study.criteria), key=math.prod, reverse=True)


def parts(study: Study) -> Iterator[Part]:
    """All the work, in an order that begins with every matrix size and fills them evenly."""
    return heapq.merge(*(parts_of_size(study, *size) for size in sizes_of(study)), key=lambda part: part.before)


def parts_of_size(study: Study, alternatives: int, criteria: int) -> Iterator[Part]:
    length = costs(study)[alternatives, criteria].length
    for number in range(math.ceil(study.replicates / batch_size(alternatives, criteria))):
        batch = Batch(alternatives, criteria, number)
        count = replicates_in(study, batch)
        yield from (Part(batch, start, min(start + length, count)) for start in range(0, count, length))


def seconds_for(study: Study, size: tuple[int, int], replicates: int) -> float:
    """The estimate for the first `replicates` of one size."""
    cost, full = costs(study)[size], batch_size(*size)
    batches, rest = divmod(replicates, full)
    count = batches * math.ceil(full / cost.length) + math.ceil(rest / cost.length)
    return count * cost.fixed + replicates * cost.each


@lru_cache(maxsize=32)
def estimated_seconds(study: Study) -> float:
    return sum(seconds_for(study, size, study.replicates) for size in costs(study))


def seconds_left(elapsed: float, progress: float) -> float | None:
    """At the pace so far, or None while it is too early to tell."""
    return elapsed * (1 - progress) / progress if progress > 0 and elapsed > 2 else None


@lru_cache(maxsize=32)
def costs(study: Study) -> dict[tuple[int, int], Cost]:
    sizes = sizes_of(study)
    return {size: _cost(study, *size, min(_PART_SECONDS, _ROUND_SECONDS / len(sizes))) for size in sizes}


def _cost(study: Study, alternatives: int, criteria: int, seconds: float) -> Cost:
    full, drawn = batch_size(alternatives, criteria), (alternatives + study.added[-1]) * criteria
    rankings = (len(study.levels) + 1) * (len(study.added) + 1)
    listed = study.levels[-1] * WEIGHTINGS[study.settings.weights or "entropy"].visits_rows
    values = drawn + criteria * (listed + alternatives * (len(study.levels) + len(study.added)))
    # A part can reach its own draws only by drawing all those of its batch.
    fixed = 1e-9 * DATA_MODELS[study.data].pace * drawn * full + 1e-3 + 1.7e-4 * rankings
    each = 1e-9 * _UPKEEP * sum(pace * count for pace, count in _operations(study, alternatives, criteria))
    length = min(full, study.replicates, _VALUES_KEPT // drawn, int(max(seconds, 2 * fixed) / each))
    return Cost(fixed, each, values, max(length, 1))


def _operations(study: Study, alternatives: int, criteria: int) -> list[tuple[float, float]]:
    """Each kind of step in one replicate: its nanoseconds, as measured, and how often it is done."""
    settings, cells = study.settings, alternatives * criteria
    method, weighting = METHODS[settings.method], settings.weights or "entropy"
    guards, fields = len(study.levels) + 1, len(study.added) + 1
    rankings = guards * fields
    # Rows of all the rankings together. Long blocks are summed by a tree or a formula, and cost no more.
    real = guards * (fields * alternatives + sum(study.added))
    opponents = min(alternatives, 300) + min(study.added[-1], 300 + 300 * study.added[-1] // alternatives)
    ladder = sum(min(level, 40) for level in study.levels)
    # Under the linear preference each ranking has its own thresholds, so that none shares its sums.
    anew = (settings.method, settings.preference) == ("promethee", "linear")
    return [
        (8, criteria * (alternatives + study.added[-1])),
        (5, method.pairwise * cells * (opponents + ladder)),
        (1, anew * cells * rankings * opponents),
        (10, anew * cells * fields * ladder),
        (5, (weighting == "entropy") * criteria * sum(study.levels)),
        (12, WEIGHTINGS[weighting].visits_rows * criteria * (real + fields * sum(study.levels))),
        (7, method.visits_rows * criteria * real),
        (0.5, rankings * cells * method.pace(settings)),
        (10, rankings * (criteria + alternatives)),
        (4, (guards + 2) * alternatives**2),
    ]
