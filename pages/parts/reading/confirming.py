"""The step between a new matrix and its ranking: which way is better, how much each criterion matters, and Accept."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from core import Problem, SteadyrankError
from core.decision import Decision, ideal_text, origin_of, people_with_weights, with_criterion_values, with_weights
from core.model import number_text, percent, upper_first
from core.results import (
    DirectionProposal,
    accepted,
    as_ratings,
    cautions_of,
    direction_proposals,
    rating_scale,
    reading_caution,
)
from core.weightings import WEIGHTINGS
from pages.parts import show, state

#: The codes of the cautions that this step takes up, so that its page need not repeat them.
CODES_TAKEN_UP = ("check-reading", "likely-cost", "dominant-weight")
_WHERE = "confirming"
#: With more criteria than this, a row of controls for each would slow every click, so there is one list instead.
_MAX_ROWS = 40
#: What each criterion's importance starts at, which leaves room to step up and down.
_STARTING_IMPORTANCE = 5.0
_DIRECTION_LABELS = {"benefit": "Higher is better", "cost": "Lower is better"}
#: What is said of a criterion whose heading looks like a cost's, by the direction that is proposed for it.
_COST_HINTS = {"cost": " · it looks like a cost", "benefit": " · taken as a rating, not as an amount"}
_WEIGHTING_LABELS = {"entropy": "From the data", "equal": "Equal"}


def is_open() -> bool:
    """Return whether the step is due: a new matrix is not accepted yet, or a direction or the reading is in doubt."""
    work = state.session().work
    if work.fault or not work.analysis:
        return False
    has_directions = all(criterion.has_direction for criterion in origin_of(work.analysis.problem).criteria)
    return work.awaits_acceptance or not has_directions or reading_caution(work.decision) is not None


def questions() -> None:
    """Draw the criteria with their directions and weights, and the button that accepts them."""
    problem = state.analysis().problem
    proposals = state.cached(direction_proposals, problem)
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="stretch"):
            has_new_costs = any(one.direction != one.criterion.ranked_direction for one in proposals)
            show.heading("Which way is better?", "Suggested costs count once you accept." if has_new_costs else "")
        _ratings_offer(problem)
    state.show_message(_WHERE)
    with st.container(gap="xsmall"):
        if len(proposals) > _MAX_ROWS:
            _list_of_costs(proposals)
        else:
            weights = state.comparison().before.criteria["weight"]
            for number, (proposal, weight) in enumerate(zip(proposals, weights, strict=True), start=1):
                _criterion_row(number, proposal, weight)
    _importance(problem, has_rows=len(proposals) <= _MAX_ROWS)
    with st.container(horizontal_alignment="right", key="accept-bar"):
        accept_button()


def accept_button() -> None:
    """Draw the button that states the directions as they are proposed, and goes to the ranking."""
    if st.button("Accept and see the ranking", type="primary", icon=":material/arrow_forward:"):
        _accept()


def _change(edit: Callable[[Decision], Decision], step: str) -> None:
    """Apply an edit that Undo calls `step`. The questions stay open, even if it has answered the last of them."""
    state.choose(edit(state.decision()), step)
    state.amend(awaits_acceptance=True)


def _criterion_row(number: int, proposal: DirectionProposal, weight: float) -> None:
    criterion = proposal.criterion

    def flip(direction: str) -> None:
        _change(partial(with_criterion_values, field="direction", values={criterion.key: direction}), "the direction")

    def weigh(importance: float) -> None:
        _change(partial(with_criterion_values, field="weight", values={criterion.key: importance}), "the weight")

    with st.container(horizontal=True, vertical_alignment="center", key=f"criterion-row-{number}"):
        hint = _COST_HINTS[proposal.direction] if proposal.looks_like_cost else ""
        if criterion.ideal:
            hint = f" · nearest to the ideal, {ideal_text(criterion)}"
        show.labelled(criterion.name, proposal.best + hint)
        if not criterion.ideal:
            st.segmented_control(
                f"Direction of criterion {number}",
                list(_DIRECTION_LABELS),
                format_func=_DIRECTION_LABELS.__getitem__,
                required=True,
                label_visibility="collapsed",
                **state.bound(f"direction-{number}", proposal.direction, flip, _WHERE),
            )
        if _has_plain_weights_in_use():
            st.number_input(
                f"Importance of criterion {number}",
                min_value=0.0,
                step=1.0 if criterion.weight is not None and criterion.weight >= 1 else 0.05,
                format="%g",
                width=130,
                label_visibility="collapsed",
                **state.bound(f"importance-{number}", criterion.weight, weigh, _WHERE),
            )
        with st.container(width=112):
            show.quiet(f"weight {percent(weight)}")


def _has_plain_weights_in_use() -> bool:
    """Return whether the ranking uses one stated number for each criterion, which a box beside it can change."""
    decision, ranking = state.decision(), state.comparison().before
    has_numbers = all(criterion.weight is not None for criterion in origin_of(state.analysis().problem).criteria)
    return ranking.weighting == "given" and decision.weighing == "numbers" and has_numbers


def _list_of_costs(proposals: list[DirectionProposal]) -> None:
    directed = {one.criterion.name: one for one in proposals if not one.criterion.ideal}

    def change(costs: list[str]) -> None:
        values = {one.criterion.key: "cost" if name in costs else "benefit" for name, one in directed.items()}
        _change(partial(with_criterion_values, field="direction", values=values), "the directions")

    costs = [name for name, one in directed.items() if one.direction == "cost"]
    st.multiselect(
        "Lower is better on these, and higher on all others",
        list(directed),
        placeholder="None",
        wrap=True,
        **state.bound("costs", costs, change, _WHERE),
    )


def _ratings_offer(problem: Problem) -> None:
    """Draw the button that makes every criterion a rating on one scale, if the values allow that."""
    scale = rating_scale(problem)
    if scale is None:
        return

    def use(lower: float, upper: float) -> None:
        _change(partial(as_ratings, problem=problem, lower=lower, upper=upper), "the ratings")

    criteria = origin_of(problem).criteria
    is_in_use = all((one.direction, one.lower, one.upper) == ("benefit", *scale) for one in criteria)
    st.button(
        f"These are all ratings from {number_text(scale[0])} to {number_text(scale[1])}",
        icon=":material/check:" if is_in_use else None,
        disabled=is_in_use,
        help="Higher is then better on every criterion, and the ends of the scale are its bounds.",
        on_click=state.guarded(partial(use, *scale), _WHERE),
    )
    with st.popover("Another scale", type="tertiary", key="other-scale", on_change="rerun"):

        def use_typed() -> None:
            state.preset("other-scale", False)
            use(state.value_of("lowest-rating"), state.value_of("highest-rating"))

        with st.form("rating-scale", border=False):
            st.number_input("Lowest rating", value=float(scale[0]), step=1.0, format="%g", key="lowest-rating")
            st.number_input("Highest rating", value=float(scale[1]), step=1.0, format="%g", key="highest-rating")
            st.form_submit_button("Use this scale", on_click=state.guarded(use_typed, _WHERE))


def _importance(problem: Problem, *, has_rows: bool) -> None:
    """Draw the choice of weights, with a line on where they come from. `has_rows` says if each criterion has a row."""
    comparison = state.comparison()
    weighting = comparison.before.weighting

    def with_weighting(decision: Decision, name: str) -> Decision:
        if name == "given" and problem.weights is None:
            return with_weights(decision, [_STARTING_IMPORTANCE] * len(problem.criteria))
        return replace(decision, settings=replace(decision.settings, weights=name, blend=None))  # type: ignore[arg-type]

    labels = _WEIGHTING_LABELS | {"given": _stated_weights_label(problem)}
    labels.setdefault(weighting, upper_first(WEIGHTINGS[weighting].label))
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="stretch"):
            about = "Entropy gives more weight where the values differ more." if weighting == "entropy" else ""
            if has_rows and _has_plain_weights_in_use():
                about = "Change the numbers above. Only their proportions count."
            show.heading("How much does each matter?", about)
        st.segmented_control(
            "Weights of the criteria",
            list(labels),
            format_func=labels.__getitem__,
            required=True,
            label_visibility="collapsed",
            **state.bound(
                "weighting", weighting, lambda name: _change(partial(with_weighting, name=name), "the weights"), _WHERE
            ),
        )
    with st.container():
        for caution in cautions_of(comparison):
            if caution.code == "dominant-weight":
                show.note(caution.text, kind="warning")


def _stated_weights_label(problem: Problem) -> str:
    """Return whose the stated weights are: the file's while nobody has changed them, a committee's, or the user's."""
    work, criteria = state.session().work, origin_of(problem).criteria
    if problem.weights is None or work.decision.weighing != "numbers":
        return "My own"
    weights = {criterion.key: criterion.weight for criterion in criteria}
    if None in weights.values():
        return "The committee's" if people_with_weights(work.decision) else "My own"
    upload = work.last_read("matrix")
    in_file = {one.key: one.weight for one in upload.read.criteria} if upload and upload.read else {}
    if weights.items() <= in_file.items():
        return "The file's"
    # Work that was restored has no file to tell its weights from the user's.
    return "My own" if upload or work.is_typed else "As stated"


def _accept() -> None:
    """State the proposed directions, settle on the reading that is shown, and go to the ranking."""
    work = state.session().work
    try:
        state.choose(accepted(work.decision, state.analysis().problem), "accepting the matrix")
    except SteadyrankError as error:
        state.tell(str(error), kind="error", where=_WHERE)
        st.rerun()
    state.amend(awaits_acceptance=False)
    upload = work.uploads.get("matrix")
    if upload and not upload.fault and reading_caution(work.decision):
        # A later correction reads the file again, and must not bring the doubt back.
        state.amend(uploads=work.uploads | {"matrix": upload.corrected(reading=upload.survey.chosen)})
    st.switch_page("ranking.py")
