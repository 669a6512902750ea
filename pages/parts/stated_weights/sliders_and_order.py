"""Stating weights with sliders or as an order, and blending them with entropy weights."""

from dataclasses import replace
from functools import partial

import streamlit as st

from core.decision import (
    Decision,
    WeightStatementKind,
    swing_points,
    swings,
    with_criterion_values,
    with_stated_weights_in_use,
)
from pages.parts import show, state
from pages.parts.ranking.preferences import blend_chart
from pages.parts.stated_weights.weight_rows import criteria, edit_button, editing, own_in_use, rows, starting_weights

_MAX_PLACE_BUTTONS = 7


def in_use(way: WeightStatementKind) -> bool:
    return own_in_use() and state.decision().weighing == way


def about(sentence: str) -> None:
    """How to use a tab."""
    sentences, decision = [sentence], state.decision()
    if decision.group_weights:
        sentences.append("Your groups have weights, so this counts within each group.")
    if any(person.weights for person in decision.people):
        sentences.append("What you state here takes the place of the committee's weights.")
    show.quiet(" ".join(sentences))


def sliders() -> None:
    about("How much is each swing worth to you, from worst to best? Give the one that matters most 100.")
    shown, today = criteria(), starting_weights()
    typed = [one.weight for one in shown if one.weight is not None]
    keys = [one.key for one in shown]
    # With no ranking to start from, a criterion without a weight starts as the others' equal.
    lacking = max(typed, default=1)
    start = [lacking if one.weight is None else one.weight for one in shown]
    if today and len(typed) < len(shown):
        start = list(today.values())
    points = dict(zip(keys, swing_points(start), strict=True))

    def moved(key: str, decision: Decision, value: int) -> Decision:
        return with_stated_weights_in_use(
            with_criterion_values(decision, "weight", points | {key: float(value)}), "numbers"
        )

    for number, criterion in rows(shown, state.cached(swings, state.decision()), with_weights=True):
        control = editing(f"swing-{number}", round(points[criterion.key]), partial(moved, criterion.key), "the weight")
        st.slider(f"Worth of the swing on criterion {number}", 0, 100, **control)
    if typed and not (in_use("numbers") and len(typed) == len(shown)):
        with st.container(horizontal=True):
            use = (
                partial(_with_points, points)
                if len(typed) < len(shown)
                else partial(with_stated_weights_in_use, way="numbers")
            )
            edit_button("Use these sliders", use, "the weights", type="primary")
            if today:
                anew = dict(zip(keys, swing_points(list(today.values())), strict=True))
                edit_button("Set them to the weights in use", partial(_with_points, anew), "the weights")


def _with_points(points: dict[str, float], decision: Decision) -> Decision:
    return with_stated_weights_in_use(with_criterion_values(decision, "weight", points), "numbers")


def order() -> None:
    about("Place 1 is the swing that matters most. Ties are fine, and the unplaced come last.")
    shown = criteria()
    places = sorted({*range(1, len(shown) + 1), *(one.place for one in shown if one.place is not None)})

    def placed(key: str, decision: Decision, place: int | None) -> Decision:
        return with_stated_weights_in_use(with_criterion_values(decision, "place", {key: place or None}), "order")

    for number, criterion in rows(shown, state.cached(swings, state.decision()), with_weights=True):
        label = f"Place of criterion {number}"
        key, edit = f"place-{number}", partial(placed, criterion.key)
        if len(places) <= _MAX_PLACE_BUTTONS:
            st.segmented_control(label, places, width="stretch", **editing(key, criterion.place, edit, "the order"))
        else:
            control = editing(key, criterion.place or 0, edit, "the order")
            st.selectbox(label, [*places, 0], format_func=lambda place: str(place or "No place"), **control)
    if any(one.place for one in shown) and not in_use("order"):
        edit_button("Use this order", partial(with_stated_weights_in_use, way="order"), "the weights", type="primary")


def blend() -> None:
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
    control = editing("blend", 100 if share is None else round(100 * share), blended, "the blend")
    st.slider("Share of your own weights", 0, 100, format="%d%%", **control)
    if not own_in_use():
        edit_button(
            "Use this blend",
            partial(with_stated_weights_in_use, way=work.decision.weighing),
            "the blend",
            type="primary",
        )
    blend_chart(state.comparison())
