"""Notices about stated weights, ideals and must-haves."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...decision import (
    PairwiseResult,
    Table,
    ideal_text,
    inconsistency_advice,
    judgements_in_force,
    must_have_text,
    pairwise_weights,
    prepare,
    with_criterion_values,
)
from ...engine import Guard, count_reversals, top_reversals, winner_changed
from ...methods import RECOMMENDED_VARIANT, VARIANTS
from ...model import Ints, Notice, Settings, SteadyrankError, counted, listed, quoted, quoted_list
from ..context import GUARDS_WITH_BOUNDS, ScoringContext

#: The codes of the notices that the user should see while stating weights and preferences.
PREFERENCE_CODES = (
    "minmax-flattened",
    "blend-unused",
    "inconsistent-judgements",
    "unjudged-pairs",
    "ideal-excluded",
    "screening-reversal",
)


def paradox_warning(settings: Settings) -> tuple[str, Settings] | None:
    """Return a warning to show before weights are stated under the weight paradox, and settings without it.

    Return None if the settings have no paradox.
    """
    if settings.method != "todim" or not VARIANTS[settings.variant].paradox:
        return None
    warning = (
        f"Your weights will not act as you expect. The {settings.variant} variant divides losses by the weight, "
        "so a criterion can gain influence as you make it lighter."
    )
    return warning, replace(settings, variant=RECOMMENDED_VARIANT, exponent=None, theta=None)


def preference_notices(context: ScoringContext, guard: Guard) -> Iterator[Notice]:
    """Yield the notices about the weighting, pairwise judgements, ideals and must-haves."""
    yield from _weighting_notices(context, guard)
    yield from _pairwise_notices(context)
    yield from _ideal_notices(context)
    if aside := context.origin.screened:
        yield Notice("screened", f"Set aside by a must-have, before any ranking: {quoted_list(aside)}.")
        yield from _screening_reversals(context, guard)


def pairwise_result(context: ScoringContext) -> PairwiseResult | None:
    """Return the result of the pairwise judgements, if the weights in use come from them."""
    decision = context.origin.decision
    if context.scorer.weighting != "given" or decision.weighing != "pairs":
        return None
    return pairwise_weights(judgements_in_force(decision), context.criteria)


def _weighting_notices(context: ScoringContext, guard: Guard) -> Iterator[Notice]:
    """Yield notices if the guard flattens the weights, or the blend has no effect."""
    scorer = context.scorer
    if scorer.weighting == "entropy-minmax" and guard.name in GUARDS_WITH_BOUNDS:
        effect = (
            "under the limit guard all criteria that vary weigh the same"
            if guard.name == "limit"
            else "these weights flatten as the level rises"
        )
        yield Notice(
            "minmax-flattened",
            f"Virtual rows all look alike after min–max, so {effect}. "
            "For the weights as the literature has them, choose “Anchored” or the plain method.",
        )
    if scorer.settings.blend is not None and scorer.weighting != "given":
        yield Notice("blend-unused", f"The blend plays no part while {scorer.weights_label} are chosen.")


def _pairwise_notices(context: ScoringContext) -> Iterator[Notice]:
    """Yield notices if the pairwise judgements in use are inconsistent, or leave some pairs out."""
    result = pairwise_result(context)
    if result is None or context.scorer.weighting_inputs.blend == 0:
        return
    advice = inconsistency_advice(result, context.criteria)
    if advice and result.worst:
        names = tuple(criterion.name for criterion in context.criteria if criterion.key in result.worst[:2])
        yield Notice("inconsistent-judgements", advice, "caution", criteria=names)
    pairs = math.comb(len(context.criteria), 2)
    if len(result.judged) < pairs:
        yield Notice(
            "unjudged-pairs",
            f"{len(result.judged):,} of the {pairs:,} pairs of criteria are judged. The rest are taken to agree "
            "with those, which keeps the consistency ratio low.",
        )


def _ideal_notices(context: ScoringContext) -> Iterator[Notice]:
    """Yield a notice that names the ideals, and a caution for each that fails its own must-have."""
    ideals = [criterion for criterion in context.criteria if criterion.ideal]
    if ideals:
        named = listed(f"{quoted(criterion.name)} ({ideal_text(criterion)})" for criterion in ideals)
        text = f"Ranked by the distance from the ideal, as a cost: {named}."
        yield Notice("ideal", text, criteria=tuple(criterion.name for criterion in ideals))
    for criterion in ideals:
        if not (criterion.ideal and criterion.require):
            continue
        (low, high), (least, most) = criterion.ideal, criterion.require
        too_low = least is not None and high < least
        too_high = most is not None and low > most
        if too_low or too_high:
            yield Notice(
                "ideal-excluded",
                f"The ideal of {quoted(criterion.name)} is {ideal_text(criterion)}, "
                f"but it must be {must_have_text(criterion)}. "
                "An ideal alternative would be set aside, so check both statements.",
                "caution",
                criteria=(criterion.name,),
            )


def _ranks_without_must_haves(context: ScoringContext, guard: Guard) -> Ints | None:
    """Return the order that the originals who stay would have, as ranks among themselves, if nobody were set aside.

    Return None if the originals cannot be ranked then.
    """
    origin = context.origin
    no_must_haves = dict.fromkeys(criterion.key for criterion in origin.criteria)
    decision = with_criterion_values(origin.decision, "require", no_must_haves)
    originals = replace(decision.originals, off=())
    decision = replace(decision, originals=originals, candidates=Table(), settings=context.analysis.settings)
    try:
        everyone = ScoringContext(prepare(decision))
        scores = everyone.scores(everyone.before, guard)
    except SteadyrankError:
        return None
    index = {key: i for i, key in enumerate(everyone.origin.originals)}
    return scores.ranks(np.array([index[key] for key in origin.originals]))


def _screening_reversals(context: ScoringContext, guard: Guard) -> Iterator[Notice]:
    """Yield a notice if the must-haves reverse a pair, which is a caution if they change the winner.

    Setting an alternative aside is a removal that comes before the guard, so no guard can prevent this.
    """
    was = _ranks_without_must_haves(context, guard)
    if was is None:
        return
    now = context.scores(context.before, guard).ranks()
    counts = count_reversals(was, now)
    count = counts.swapped + counts.tie_formed + counts.tie_broken
    if not count:
        return
    names = context.before.names
    text = f"Setting aside those who fail a must-have reverses {counted(count, 'pair')} among the originals who stay."
    if winner_changed(was, now):
        leaders = quoted_list((names[i] for i in np.flatnonzero(was == 1)), 3)
        text += f" With everyone ranked, the best of them would be {leaders}."
        yield Notice("screening-reversal", text, "caution")
        return
    i, j, _ = next(iter(top_reversals(was, now, 1)))
    relation = "tie with" if was[i] == was[j] else "be ahead of"
    yield Notice(
        "screening-reversal", f"{text} With everyone ranked, {quoted(names[i])} would {relation} {quoted(names[j])}."
    )
