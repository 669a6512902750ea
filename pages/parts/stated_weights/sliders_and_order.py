"""Stating weights with sliders or as an order, and blending them with entropy weights."""

from dataclasses import replace
from functools import partial

import streamlit as st

from core.decision import (
    Decision,
    swing_points,
    swings,
    with_criterion_values,
    with_stated_weights_in_use,
)
from core.results import blend_sweep
from core.weightings import WEIGHTINGS
from pages.charts.rankings import bump_chart
from pages.parts import show, state
from pages.parts.stated_weights.weight_rows import (
    criteria,
    criterion_rows,
    edit_arguments,
    edit_button,
    is_in_use,
    show_instructions,
    starting_weights,
    stated_weights_in_use,
)

#: More places than this do not fit in a row of buttons, and become a select box.
_MAX_PLACE_BUTTONS = 7
#: Where the sliders start, which leaves room to move each up and down.
_STARTING_WORTH = 50


def sliders_tab() -> None:
    """Draw the Sliders tab: swing weighting, with a worth from 0 to 100 for each criterion."""
    show_instructions("How much is each swing worth to you, from worst to best? Give the one that matters most 100.")
    shown, current = criteria(), starting_weights()
    stated = [one.weight for one in shown if one.weight is not None]
    all_stated = len(stated) == len(shown)

    def as_points(weights: list[float]) -> dict[str, float]:
        return dict(zip((one.key for one in shown), swing_points(weights), strict=True))

    if current and stated_weights_in_use() and not all_stated:
        points = as_points(list(current.values()))
    else:
        # A criterion without a weight starts as the equal of the heaviest.
        heaviest = max(stated, default=_STARTING_WORTH)
        points = as_points([heaviest if one.weight is None else one.weight for one in shown])

    def moved(key: str, decision: Decision, value: int) -> Decision:
        return _with_points(points | {key: float(value)}, decision)

    # Weights from the data would be misread beside sliders that have no part in them.
    from_data = bool(current) and not stated_weights_in_use()
    for number, criterion in criterion_rows(shown, state.cached(swings, state.decision()), with_weights=not from_data):
        value, edit = round(points[criterion.key]), partial(moved, criterion.key)
        control = edit_arguments(f"swing-{number}", value, edit, "the weight")
        st.slider(f"Worth of the swing on criterion {number}", 0, 100, **control)
    already_in_use = all_stated and is_in_use("numbers")
    if from_data:
        show.quiet(
            f"The ranking keeps its {WEIGHTINGS[state.comparison().after.weighting].label} until you move a slider."
        )
    if from_data or (stated and not already_in_use):
        with st.container(horizontal=True):
            use = partial(with_stated_weights_in_use, way="numbers") if all_stated else partial(_with_points, points)
            edit_button("Use these sliders", use, "the weights", type="primary")
            if current:
                reset = partial(_with_points, as_points(list(current.values())))
                edit_button("Set them to the weights in use", reset, "the weights")


def _with_points(points: dict[str, float], decision: Decision) -> Decision:
    """Return the decision with the sliders' points as its weights, and those in use."""
    return with_stated_weights_in_use(with_criterion_values(decision, "weight", points), "numbers")


def order_tab() -> None:
    """Draw the Order tab, in which each criterion gets a place. In the select boxes, 0 stands for no place."""
    show_instructions("Place 1 is the swing that matters most. Ties are fine, and the unplaced come last.")
    shown = criteria()
    places = sorted({*range(1, len(shown) + 1), *(one.place for one in shown if one.place is not None)})

    def placed(key: str, decision: Decision, place: int | None) -> Decision:
        return with_stated_weights_in_use(with_criterion_values(decision, "place", {key: place or None}), "order")

    for number, criterion in criterion_rows(shown, state.cached(swings, state.decision()), with_weights=True):
        label = f"Place of criterion {number}"
        key, edit = f"place-{number}", partial(placed, criterion.key)
        if len(places) <= _MAX_PLACE_BUTTONS:
            st.segmented_control(
                label, places, width="stretch", **edit_arguments(key, criterion.place, edit, "the order")
            )
        else:
            control = edit_arguments(key, criterion.place or 0, edit, "the order")
            st.selectbox(label, [*places, 0], format_func=lambda place: str(place or "No place"), **control)
    if any(one.place for one in shown) and not is_in_use("order"):
        edit_button("Use this order", partial(with_stated_weights_in_use, way="order"), "the weights", type="primary")


def blend_tab() -> None:
    """Draw the Blend tab, which mixes the stated weights with entropy weights."""
    work = state.session().work
    if work.fault or not work.analysis or not work.analysis.problem.weights:
        show.quiet(
            "A blend mixes your own weights with entropy weights. State yours first, in one of the first three tabs."
        )
        return

    def blended(decision: Decision, share: int) -> Decision:
        settings = replace(decision.settings, weights="given", blend=None if share == 100 else share / 100)
        return replace(decision, settings=settings)

    share = work.decision.settings.blend
    show.quiet("The share of your own weights. The rest is entropy weights, which favour criteria whose values vary.")
    control = edit_arguments("blend", 100 if share is None else round(100 * share), blended, "the blend")
    st.slider("Share of your own weights", 0, 100, format="%d%%", **control)
    if not stated_weights_in_use():
        edit_button(
            "Use this blend",
            partial(with_stated_weights_in_use, way=work.decision.weighing),
            "the blend",
            type="primary",
        )
    sweep = state.cached(blend_sweep, work.analysis)
    show.text(sweep.sentence)
    chart = bump_chart(sweep.ranks, state.comparison().after.order)
    show.chart(chart, "rank-by-blend", "Rank by the share of your own weights")
