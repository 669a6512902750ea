"""What a reader should know about stated weights, ideals and must-haves."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...decision import (
    PairwiseResult,
    Table,
    ideal_text,
    inconsistency_advice,
    must_have_text,
    origin_of,
    pairwise_weights,
    prepare,
    with_criterion_values,
)
from ...engine import Guard, count_reversals, top_reversals, winner_changed
from ...methods import RECOMMENDED_VARIANT, VARIANTS
from ...model import Notice, Settings, SteadyrankError, counted, listed, quoted, quoted_list
from ..context import ScoringContext

#: The notices that the user should see while stating what matters.
OWN_CODES = (
    "minmax-flattened",
    "blend-unused",
    "inconsistent-judgements",
    "unjudged-pairs",
    "ideal-excluded",
    "screening-reversal",
)


def paradox_ahead(settings: Settings) -> tuple[str, Settings] | None:
    """A warning for whoever is about to state weights under the weight paradox, and the settings without it."""
    if settings.method != "todim" or not VARIANTS[settings.variant].paradox:
        return None
    warning = (
        f"Your weights will not act as you expect. The {settings.variant} variant divides losses by the weight, "
        "so a criterion can gain influence as you make it lighter."
    )
    return warning, replace(settings, variant=RECOMMENDED_VARIANT, exponent=None, theta=None)


def preference_notices(context: ScoringContext, guard: Guard) -> Iterator[Notice]:
    yield from _about_weights(context, guard)
    yield from _about_ideals(context)
    if aside := origin_of(context.analysis.problem).screened:
        yield Notice("screened", f"Set aside by a must-have, before any ranking: {quoted_list(aside)}.")
        yield from _screening_reversals(context, guard)


def judged_weights(context: ScoringContext) -> PairwiseResult | None:
    """The pairwise judgements' result, if they are what the weights in use come from."""
    origin = origin_of(context.analysis.problem) if context.scorer.weighting == "given" else None
    if origin is None or origin.decision.weighing != "pairs":
        return None
    return pairwise_weights(origin.decision.judgements, origin.criteria)


def _about_weights(context: ScoringContext, guard: Guard) -> Iterator[Notice]:
    scorer = context.scorer
    if scorer.weighting == "entropy-minmax" and guard.name in ("expanded", "limit"):
        effect = (
            "under the limit guard all criteria that vary weigh the same"
            if guard.name == "limit"
            else "these weights flatten as the level rises"
        )
        yield Notice(
            "minmax-flattened",
            f"Virtual rows all look alike after min–max, so {effect}. "
            "For the weights as the literature has them, choose the anchored guard or none.",
        )
    if scorer.settings.blend is not None and scorer.weighting != "given":
        yield Notice("blend-unused", f"The blend plays no part while {scorer.weights_label} are chosen.")
    if (found := judged_weights(context)) is None or scorer.terms.blend == 0:
        return
    criteria = origin_of(context.analysis.problem).criteria
    if (advice := inconsistency_advice(found, criteria)) and found.worst:
        names = tuple(one.name for one in criteria if one.key in found.worst[:2])
        yield Notice("inconsistent-judgements", advice, "caution", criteria=names)
    if len(found.judged) < (pairs := math.comb(len(criteria), 2)):
        yield Notice(
            "unjudged-pairs",
            f"{len(found.judged):,} of the {pairs:,} pairs of criteria are judged. The rest are taken to agree "
            "with those, which keeps the consistency ratio low.",
        )


def _about_ideals(context: ScoringContext) -> Iterator[Notice]:
    ideals = [criterion for criterion in origin_of(context.analysis.problem).criteria if criterion.ideal]
    if ideals:
        ranges = listed(f"{quoted(one.name)} ({ideal_text(one)})" for one in ideals)
        text = f"Ranked by the distance from the ideal, as a cost: {ranges}."
        yield Notice("ideal", text, criteria=tuple(one.name for one in ideals))
    for one in ideals:
        (low, high), (least, most) = one.ideal or (0, 0), one.require or (None, None)
        if (least is not None and high < least) or (most is not None and low > most):
            yield Notice(
                "ideal-excluded",
                f"The ideal of {quoted(one.name)} is {ideal_text(one)}, but it must be {must_have_text(one)}. "
                "An ideal alternative would be set aside, so check both statements.",
                "caution",
                criteria=(one.name,),
            )


def _screening_reversals(context: ScoringContext, guard: Guard) -> Iterator[Notice]:
    """Screening is a removal that comes before the guard, so it can reverse a pair under any guard."""
    origin = origin_of(context.analysis.problem)
    decision = with_criterion_values(origin.decision, "require", dict.fromkeys(one.key for one in origin.criteria))
    originals = replace(decision.originals, off=())
    try:
        everyone = prepare(
            replace(decision, originals=originals, candidates=Table(), settings=context.analysis.settings)
        )
        whole = ScoringContext(everyone)
        scores = whole.scores(whole.before, guard)
    except SteadyrankError:
        # Without the must-haves there is no ranking, and so no pair to reverse.
        return
    place = {key: i for i, key in enumerate(origin_of(everyone.problem).originals)}
    was = scores.ranks(np.array([place[key] for key in origin.originals]))
    now = context.scores(context.before, guard).ranks()
    counts = count_reversals(was, now)
    if not (count := counts.swapped + counts.tie_formed + counts.tie_broken):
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
