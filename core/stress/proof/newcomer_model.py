"""What one newcomer's value does to each criterion, and the settings for which that is known.

`docs/proof.md` gives the argument. Everything here is in prepared values.
"""

from typing import Literal, TypeAlias

import numpy as np

from ...engine import CombinedRows, ExplicitRows, Guard
from ...methods import VARIANTS, Scorer, parameters, relative
from ...model import Floats, divide, quoted_list, shares
from ...weightings import diversity
from ..what_if import WhatIfRunner

#: How the weights tie the criteria together: not at all, through the `largest` diversity or their `total`, or
#: through the total in such a way that the gap is a weighted `mean`.
Coupling: TypeAlias = Literal["fixed", "largest", "total", "mean"]

#: All that the bound has been worked out for. Whatever is not listed is never called safe.
_WITH_FIXED_WEIGHTS: dict[str, Coupling] = dict.fromkeys(("published", "monotone", "classic", "appendix"), "fixed")
_WITH_BLENDS: dict[str, Coupling] = dict.fromkeys(("monotone", "classic", "appendix"), "total")
_WITH_ENTROPY: dict[str, Coupling] = _WITH_BLENDS | {"published": "largest", "monotone": "mean"}
#: The share of every sum that is set aside for rounding. It is a thousand times the width of a tie.
_ROOM = 1e-9
_MAX_CRITERIA = 2_000
_CELLS_AT_ONCE = 1_000_000


def _given_share(scorer: Scorer) -> float | None:
    """The share of the weights that no newcomer moves, where entropy makes up the rest. None for other weightings."""
    return {"equal": 1.0, "given": scorer.terms.blend, "entropy": 0.0}.get(scorer.weighting)


def _couplings(scorer: Scorer) -> dict[str, Coupling]:
    """The variants that are covered with these weights."""
    share = _given_share(scorer)
    return {} if share is None else {1.0: _WITH_FIXED_WEIGHTS, 0.0: _WITH_ENTROPY}.get(share, _WITH_BLENDS)


def uncovered(scorer: Scorer) -> str:
    """Why there is no bound for these settings, or nothing if there is one."""
    settings = scorer.settings
    if settings.method != "todim":
        return "The proof covers TODIM alone."
    if not _couplings(scorer):
        return f"The proof does not cover {scorer.weights_label}."
    if settings.variant not in _couplings(scorer):
        return f"The proof does not cover the {settings.variant} variant with {scorer.weights_label}."
    return ""


class NewcomerModel:
    """The reference rows under one guard, and the box from `low` to `high` in which a newcomer may lie."""

    def __init__(self, runner: WhatIfRunner, guard: Guard, low: Floats, high: Floats) -> None:
        self.scorer = scorer = runner.scorer
        self.criteria = runner.analysis.problem.criteria
        self.values, self.low, self.high = runner.context.before.values, low, high
        self.variant = VARIANTS[scorer.settings.variant]
        self.alpha, self.theta = parameters(scorer.settings)
        self.base = base = runner.context.reference_builder.reference(guard, runner.context.before.block)
        self.weights = scorer.weights(base)
        self.coupling = _couplings(scorer)[scorer.settings.variant]
        fixed = self.coupling == "fixed"
        self._blend = 0.0 if fixed else _given_share(scorer) or 0.0
        self._given = shares(np.array(scorer.given)) if self._blend else 0.0
        #: The criteria that can count, wherever the newcomer lies.
        self.counts = CombinedRows(base, ExplicitRows(np.stack([low, high]))).varies & (
            (self.weights > 0) | (not fixed)
        )
        #: Those that can add to a gap. One on which all originals are equal can only move the weights.
        self.live = self.counts & (runner.context.before.block.low < runner.context.before.block.high)
        #: The room for rounding. It grows where values differ only in their last digits.
        self.room = _ROOM + 1e-14 * divide(np.maximum(base.high, -base.low), base.span)
        self._moves_origin = not fixed and bool((low < base.origin).any())
        #: The cells that one place of the newcomer costs. A new origin changes every row's share.
        self.cells_each = len(low) * (int(base.count) if self._moves_origin else 1)

    def obstacle(self) -> str:
        """What in the values puts them beyond the bound, if anything."""
        if len(self.criteria) > _MAX_CRITERIA:
            return f"The proof does not cover more than {_MAX_CRITERIA:,} criteria."
        if self.cells_each > _CELLS_AT_ONCE:
            return "The proof does not cover this many reference rows when a newcomer can set a new negative minimum."
        flat = (self.live & ~self.base.varies) | (self.counts & (self.room > 1e-3))
        if flat.any():
            names = quoted_list(self.criteria[j] for j in np.flatnonzero(flat))
            return f"The proof does not cover {names}, on which the originals are all but equal."
        if self._moves_origin and self.scorer.terms.entropy == "printed":
            return "The proof does not cover this variant's entropy when a newcomer can set a new negative minimum."
        return ""

    def edges(self, cells: int) -> Floats:
        """Ascending values for each criterion, between which its scale and its diversity are monotone."""
        base, origin = self.base, self.base.origin + np.zeros_like(self.low)
        cuts = [base.low, base.high, origin]
        if self.coupling != "fixed":
            # exp(Σ x ln x / Σ x), at which the Shannon diversity is least.
            calmest = (base.mean - origin) * np.exp(base.divergence(base.origin))
            peaks = (
                [calmest] if self.scorer.terms.entropy == "shannon" else [calmest * np.e, (base.high - origin) / np.e]
            )
            cuts += [origin + peak for peak in peaks]
        even = np.linspace(self.low, self.high, cells + 1)
        return np.sort(np.clip(np.concatenate([even, cuts]), self.low, self.high), axis=0)

    def at(self, places: Floats) -> tuple[Floats, Floats]:
        """1 / scale^α and the diversity of each criterion, with the newcomer at each row of `places`."""
        units, diversities = [], []
        step = max(1, _CELLS_AT_ONCE // self.cells_each)
        for start in range(0, len(places), step):
            field = CombinedRows(self.base, ExplicitRows(places[start : start + step, None]))
            units.append(divide(1.0, field.scale(self.variant.scale)) ** self.alpha)
            fixed = self.coupling == "fixed"
            diversities.append(np.ones_like(field.low) if fixed else diversity(field, self.scorer.terms))
        return np.concatenate(units) * self.live, np.concatenate(diversities)

    def sums(self) -> tuple[Floats, Floats]:
        """Each original's powered leads and shortfalls over the reference rows, before the newcomer."""
        return self.oriented(*self.base.power_sums(self.values, self.alpha))

    def oriented(self, above: Floats, below: Floats) -> tuple[Floats, Floats]:
        cost = self.scorer.cost
        return (np.where(cost, below, above), np.where(cost, above, below)) if cost.any() else (above, below)

    def normaliser(self, diversities: Floats) -> Floats:
        """What diversities are divided by. It never falls when one of them rises."""
        if self.coupling == "largest":
            return np.asarray(diversities.max(axis=-1))
        return np.asarray(diversities.sum(axis=-1))

    def factors(self, share: Floats) -> tuple[Floats, Floats]:
        """The factors of gains and losses, each monotone in a criterion's `share` of the normaliser."""
        if self.coupling == "fixed":
            return self.variant.factors(self.weights, relative(self.weights), self.alpha, self.theta)
        weights = self._blend * self._given + (1 - self._blend) * share if self._blend else share
        # Each variant reads only one of the two: the weight, or its ratio to the largest.
        return self.variant.factors(weights, weights, self.alpha, self.theta)
