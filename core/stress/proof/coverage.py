"""The settings for which the proof has a bound. Whatever is not listed here is never called safe."""

from typing import Literal, TypeAlias

from ...methods import Scorer

#: How the weights tie the criteria together. Each has its bound in `gap_bounds.py`. D is a criterion's diversity, to
#: which its entropy weight is proportional.
#:
#: - `fixed`: not at all, since no newcomer moves the weights.
#: - `mean`: through Σ D, in such a way that the gap is a mean weighted by the diversities.
#: - `largest`: through max D.
#: - `total`: through Σ D, in any other way.
Coupling: TypeAlias = Literal["fixed", "mean", "largest", "total"]

#: The coupling of each variant of TODIM that is covered, for each kind of weights.
_WITH_FIXED_WEIGHTS: dict[str, Coupling] = dict.fromkeys(("published", "monotone", "classic", "appendix"), "fixed")
_WITH_BLENDS: dict[str, Coupling] = dict.fromkeys(("monotone", "classic", "appendix"), "total")
_WITH_ENTROPY: dict[str, Coupling] = _WITH_BLENDS | {"published": "largest", "monotone": "mean"}


def uncovered_reason(scorer: Scorer) -> str:
    """Return why there is no bound for these settings, or "" if there is one."""
    settings = scorer.settings
    if settings.method != "todim":
        return "The proof covers TODIM alone."
    covered = _coupling_by_variant(scorer)
    if not covered:
        return f"The proof does not cover {scorer.weights_label}."
    if settings.variant not in covered:
        return f"The proof does not cover the {settings.variant} variant with {scorer.weights_label}."
    return ""


def coupling_of(scorer: Scorer) -> Coupling:
    """Return the coupling of settings that are covered."""
    return _coupling_by_variant(scorer)[scorer.settings.variant]


def fixed_share(scorer: Scorer) -> float | None:
    """Return the share of the weights that no newcomer moves, where entropy weights make up the rest.

    That is 1 for stated or equal weights, 0 for entropy weights, and in between for a blend. Any other weighting
    gives None.
    """
    return {"equal": 1.0, "given": scorer.weighting_inputs.blend, "entropy": 0.0}.get(scorer.weighting)


def _coupling_by_variant(scorer: Scorer) -> dict[str, Coupling]:
    """Return the coupling of each variant that the proof covers under this weighting. There may be none."""
    share = fixed_share(scorer)
    if share is None:
        return {}
    if share == 1:
        return _WITH_FIXED_WEIGHTS
    return _WITH_ENTROPY if share == 0 else _WITH_BLENDS
