"""The small decision that an exercise's number stands for.

A number must give the same exercise in every release, since sheets are printed and links are handed out. So matrices
are drawn from a hash, and the first is taken that meets the rules here. The rules look only at scores, with a margin
far above rounding error. Changing any constant or rule in this file would change the exercises.
"""

import hashlib
import itertools
import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from ..decision import Analysis, Problem
from ..engine import CombinedRows, ExplicitRows, Guard, Reference, ReferenceBuilder
from ..methods import Scorer
from ..model import Bools, Direction, Floats, Settings, checked_whole

Newcomer: TypeAlias = tuple[float, ...]


class _Criterion(NamedTuple):
    name: str
    direction: Direction
    #: The round figures that an original may have.
    figures: range
    #: The least and the greatest that a newcomer from beyond the ranges may have.
    limits: tuple[int, int]
    #: The decimal places of a newcomer's value, so −1 for steps of ten.
    decimals: int


CRITERIA = (
    _Criterion("Rent (€)", "cost", range(300, 1201, 50), (100, 2000), -1),
    _Criterion("Area (m²)", "benefit", range(20, 121, 5), (10, 200), 0),
    _Criterion("Commute (min)", "cost", range(10, 61, 5), (1, 120), 0),
)
SETTINGS = Settings(variant="monotone", guard="none", weights="entropy", exponent=0.88, theta=2.25)
MAX_NUMBER = 999
#: The worksheet's level, one that a newcomer within the ranges can beat, and one that it cannot.
SHEET_LEVEL, BEATEN_LEVEL, SAFE_LEVEL = 3, 8, 30

#: The matrices of one size are counted off, and dealt out in turn to this many hands. Each number draws from its own
#: hand, so no two share a matrix.
_HANDS = 503
_DRAWS_AT_ONCE = 500
#: Every gap that an answer rests on is at least this far from 0, so that rounding cannot change the answer.
_MARGIN = 0.03
#: At `SAFE_LEVEL`, newcomers on a grid of this many points a side must leave this gap, which allows for those between.
_GRID_POINTS, _SAFE_MARGIN = 7, 0.3
#: Every criterion has at least this weight and this diversity, so that it matters, and survives rounding.
_LEAST_WEIGHT, _LEAST_DIVERSITY = 0.15, 0.02


class Exercise(NamedTuple):
    """A choice of flat, with newcomers whose effects are known."""

    #: The originals, with no guard.
    analysis: Analysis
    #: A newcomer within the ranges that solves no task.
    harmless: Newcomer
    #: One within the ranges that reverses exactly one pair with no guard, and none at `SHEET_LEVEL`.
    on_sheet: Newcomer
    #: For each task but the last, a newcomer that solves it.
    solutions: tuple[Newcomer, ...]


@cache
def exercise(number: int) -> Exercise:
    """Return the exercise of a number: 3 flats on 2 criteria if it is odd, and 4 on 3 if it is even."""
    checked_whole("exercise's number", number, 1, MAX_NUMBER)
    return next(found for matrices in _draws(number) for found in _exercises_among(matrices))


def _draws(number: int) -> Iterator[Floats]:
    """Yield a number's matrices for ever, in batches of shape (matrices, alternatives, criteria).

    The rents always rise, so that no matrix is another with its rows in a different order.
    """
    count, (rent, *others) = (3, CRITERIA[:2]) if number % 2 else (4, CRITERIA)
    rents = np.array(list(itertools.combinations(rent.figures, count)), dtype=float)
    cells = [np.array(criterion.figures) for criterion in others] * count
    choices = [len(rents), *map(len, cells)]
    for batch in itertools.count():
        digest = hashlib.shake_128(f"exercise {number}, batch {batch}".encode()).digest(8 * _DRAWS_AT_ONCE)
        multiples = (np.frombuffer(digest, "<u8") % (math.prod(choices) // _HANDS)).astype(np.int64)
        rent_places, *places = np.unravel_index(multiples * _HANDS + number // 2, choices)
        values = np.column_stack([figures[place] for figures, place in zip(cells, places, strict=True)])
        yield np.dstack([rents[rent_places], values.reshape(-1, count, len(others))])


def _exercises_among(matrices: Floats) -> Iterator[Exercise]:
    """Yield an exercise for each matrix that meets all the rules. The cheaper rules come first."""
    for rule in (_has_distinct_values, _has_useful_criteria, _has_two_weak_pairs, _has_clear_orders):
        matrices = matrices[rule(matrices)]
        if not len(matrices):
            return
    yield from filter(None, map(_with_newcomers, matrices))


def _has_distinct_values(matrices: Floats) -> Bools:
    return np.asarray((np.diff(np.sort(matrices, axis=1), axis=1) > 0).all(axis=(1, 2)))


def _has_useful_criteria(matrices: Floats) -> Bools:
    """Return where each criterion counts, and one clearly weighs most."""
    diversities = ExplicitRows(matrices).divergence(0.0) / math.log(matrices.shape[1])
    weights = np.sort(diversities / diversities.sum(axis=1, keepdims=True))
    all_count = (diversities.min(axis=1) > _LEAST_DIVERSITY) & (weights[:, 0] > _LEAST_WEIGHT)
    return np.asarray(all_count & (weights[:, -1] - weights[:, -2] > _MARGIN))


def _has_clear_orders(matrices: Floats) -> Bools:
    """Return where no two originals are close to a tie, with no guard or at any of the levels."""
    plain = _gaps(matrices, None)[:, 0]
    guarded = [_gaps(matrices, level)[:, 0] for level in (SHEET_LEVEL, BEATEN_LEVEL, SAFE_LEVEL)]
    return np.asarray(np.min([plain, *guarded], axis=(0, 2)) > _MARGIN)


def _has_two_weak_pairs(matrices: Floats) -> Bools:
    """Return where, with no guard, one newcomer changes the winner and another reverses only a pair behind it."""
    gaps = _gaps(matrices, None, _mixes(matrices))
    return np.asarray(_changes_winner(gaps).any(axis=1) & _spares_winner(gaps).any(axis=1))


def _with_newcomers(matrix: Floats) -> Exercise | None:
    """Return the exercise on a matrix, or None if one of the newcomers that it needs is lacking."""
    count, criteria = len(matrix), CRITERIA[: matrix.shape[1]]
    within = _mixes(matrix)
    plain, sheet, beaten = (_gaps(matrix[None], level, within[None])[0] for level in (None, SHEET_LEVEL, BEATEN_LEVEL))
    is_no_copy = (within[:, None] != matrix).any(axis=2).all(axis=1)
    reverses_one_clearly = ((plain < 0).sum(axis=1) == 1) & _is_clear_of_ties(plain)
    wanted = [
        is_no_copy & _holds(plain) & _holds(beaten),
        is_no_copy & reverses_one_clearly & _holds(sheet),
        _spares_winner(plain),
        _changes_winner(plain),
        _reverses(beaten),
    ]
    if not (all(fits.any() for fits in wanted) and _is_safe_within_ranges(matrix)):
        return None
    beyond = _mixes(np.vstack([matrix, np.transpose([criterion.limits for criterion in criteria])]))
    beats_safe_level = _reverses(_gaps(matrix[None], SAFE_LEVEL, beyond[None])[0])
    if not beats_safe_level.any():
        return None
    firsts = [*(within[fits][0] for fits in wanted), beyond[beats_safe_level][0]]
    harmless, on_sheet, *solutions = (tuple(newcomer.tolist()) for newcomer in firsts)
    names, directions = zip(*((criterion.name, criterion.direction) for criterion in criteria), strict=True)
    problem = Problem(tuple("ABCD"[:count]), names, matrix, directions)
    return Exercise(Analysis(problem, SETTINGS), harmless, on_sheet, tuple(solutions))


def _is_safe_within_ranges(matrix: Floats) -> bool:
    """Return whether no newcomer on a grid within the ranges comes near to reversing a pair at `SAFE_LEVEL`."""
    grid = _mixes(np.vstack([matrix, np.linspace(matrix.min(axis=0), matrix.max(axis=0), _GRID_POINTS)[1:-1]]))
    return bool(_gaps(matrix[None], SAFE_LEVEL, grid[None]).min() > _SAFE_MARGIN)


def _mixes(rows: Floats) -> Floats:
    """Return every newcomer that takes each of its values from one of the rows, of shape (..., newcomers, criteria)."""
    count, criteria = rows.shape[-2:]
    return rows[..., list(itertools.product(range(count), repeat=criteria)), range(criteria)]


def _gaps(matrices: Floats, level: int | None, newcomers: Floats | None = None) -> Floats:
    """Return the gaps between neighbours in the originals' order, after each of a matrix's newcomers arrives alone.

    The shape is (matrices, newcomers, gaps), with one entry on the middle axis if nobody arrives. No level means no
    guard.
    """
    values = matrices[:, None]
    is_cost = np.array([criterion.direction == "cost" for criterion in CRITERIA[: values.shape[-1]]])
    scorer, originals = Scorer(SETTINGS, is_cost), ExplicitRows(values)
    builder, guard = ReferenceBuilder(originals, is_cost), Guard("expanded" if level else "none", level)

    def scores(present: Reference) -> Floats:
        return scorer.score(values, scorer.basis(builder.reference(guard, present))).total

    before = scores(originals)
    after = before if newcomers is None else scores(CombinedRows(originals, ExplicitRows(newcomers[:, :, None])))
    return -np.diff(np.take_along_axis(after, np.argsort(-before), axis=-1))


def _holds(gaps: Floats) -> Bools:
    return np.asarray(gaps.min(axis=-1) > _MARGIN)


def _reverses(gaps: Floats) -> Bools:
    return np.asarray(gaps.min(axis=-1) < -_MARGIN)


def _changes_winner(gaps: Floats) -> Bools:
    """Return where the runner-up has overtaken the winner."""
    return _reverses(gaps[..., :1])


def _spares_winner(gaps: Floats) -> Bools:
    """Return where a pair reverses although the winner keeps its lead over everyone."""
    return _reverses(gaps) & _holds(gaps.cumsum(axis=-1))


def _is_clear_of_ties(gaps: Floats) -> Bools:
    """Return where all neighbours are clearly apart, and everyone still clearly leads whoever was two places behind."""
    return _holds(np.abs(gaps)) & _holds(gaps[..., :-1] + gaps[..., 1:])
