"""Switching the settings to and from the stated weights."""

from dataclasses import replace

from ..record import Decision, WeightStatementKind


def with_stated_weights_in_use(decision: Decision, way: WeightStatementKind) -> Decision:
    """Return the decision set to rank by the stated weights, from the statements made in this way."""
    return replace(decision, weighing=way, settings=replace(decision.settings, weights="given"))


def without_stated_weights_in_use(decision: Decision) -> Decision:
    """Return the decision with settings that need no stated weights. A chosen weighting stays chosen."""
    weighting = None if decision.settings.weights == "given" else decision.settings.weights
    return replace(decision, settings=replace(decision.settings, weights=weighting, blend=None))
