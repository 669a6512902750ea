"""Stating weights by pairwise comparison on Saaty's scale, as in AHP: in words, or from a file."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import combinations

import streamlit as st

from core import SteadyrankError
from core.decision import (
    MAX_INCONSISTENCY,
    SAATY_SCALE,
    Criterion,
    Decision,
    judgements_in_force,
    pairwise_weights,
    pools_judgements,
    ratio_text,
    swings,
    unlinked_criteria,
    with_judgement,
    with_stated_weights_in_use,
)
from core.model import counted, listed, number_text, percent, quoted, quoted_list, short_names, shortened
from core.reading import NamedFile, with_judgement_files
from core.results import inconsistent_people_sentence, own_pairwise_results
from pages.parts import show, state
from pages.parts.stated_weights.weight_rows import (
    WHERE,
    criteria,
    edit_arguments,
    edit_button,
    is_in_use,
    show_instructions,
)

#: All pairs are asked for up to six criteria. Beyond that, one criterion is compared with up to `_MAX_OTHERS`.
_MAX_PAIRS_AT_ONCE = 15
_MAX_OTHERS = 60


def pairs_tab() -> None:
    """Draw the Pairs tab."""
    shown = criteria()
    if len(shown) < 2:
        show.quiet("It takes two criteria to compare.")
        return
    show_instructions("Which of the two swings matters more to you, and how much more?")
    with st.container(gap="xxsmall"):
        to_revisit = _show_progress(shown)
    names = dict(zip((one.key for one in shown), short_names((one.name for one in shown), 22), strict=True))
    judgements = judgements_in_force(state.decision())
    ratios = {(b, a): 1 / ratio for a, b, ratio in judgements if ratio > 0}
    ratios |= {(a, b): ratio for a, b, ratio in judgements if ratio > 0}
    ranges = state.cached(swings, state.decision())
    for i, j in _pairs_to_ask(shown):
        first, second = shown[i].key, shown[j].key
        with st.container(horizontal=True, vertical_alignment="center", key=f"weight-row-{i + 1}-{j + 1}"):
            with st.container(width=230, gap=None):
                show.quiet(f"{names[first]} {ranges[first]},", f"or {names[second]} {ranges[second]}?")
                if {first, second} == to_revisit:
                    st.badge("Revisit this one", icon=":material/warning:", color="yellow")
            _question(f"{i + 1} against {j + 1}", (first, second), names, ratios.get((first, second)))
    _file_uploader()


def _show_progress(shown: Sequence[Criterion]) -> set[str]:
    """Say how far the answers go. Return the keys of the pair to revisit, if they are inconsistent."""
    judgements = judgements_in_force(state.decision())
    if not judgements:
        show.text(f"It takes {counted(len(shown) - 1, 'answer')} to get weights. More answers check each other.")
        return set()
    if unlinked := unlinked_criteria(judgements, shown):
        show.text(f"Your answers count once they link {quoted_list((one.name for one in unlinked), 3)} to the rest.")
        return set()
    try:
        found = pairwise_weights(judgements, shown)
    except SteadyrankError as error:
        show.text(str(error))
        return set()
    answered = f"{len(found.judged):,} of {math.comb(len(shown), 2):,} answered."
    if len(found.judged) >= len(shown):
        answered += f" The consistency ratio is {ratio_text(found)}, and up to {MAX_INCONSISTENCY} is fine."
    show.text(answered)
    heaviest = sorted(zip(shown, found.weights.tolist(), strict=True), key=lambda pair: -pair[1])
    show.quiet(f"They give {listed((f'{shortened(one.name, 22)} {percent(share)}' for one, share in heaviest), 7)}.")
    if pools_judgements(state.decision()):
        _show_people(shown)
    if not is_in_use("pairs"):
        edit_button(
            "Use these answers", partial(with_stated_weights_in_use, way="pairs"), "the weights", type="primary"
        )
    if found.worst and found.consistency_ratio > MAX_INCONSISTENCY:
        return set(found.worst[:2])
    return set()


def _show_people(shown: Sequence[Criterion]) -> None:
    """Say that the answers are several people's, and how consistent each of them is."""
    results = own_pairwise_results(state.decision().people, shown)
    ratios = listed((f"{quoted(name)} {ratio_text(result)}" for name, result in results.items()), 12)
    show.quiet(
        "Each answer is the geometric mean of the people's."
        + (f" Their own consistency ratios: {ratios}." if ratios else ""),
        inconsistent_people_sentence(results),
    )


def _pairs_to_ask(shown: Sequence[Criterion]) -> list[tuple[int, int]]:
    """Return all pairs of indices or, if they are many, those of one criterion, which suffice for weights."""
    places = range(len(shown))
    if math.comb(len(shown), 2) <= _MAX_PAIRS_AT_ONCE:
        return list(combinations(places, 2))
    i = st.selectbox(
        "Compare this criterion with the others",
        places,
        format_func=lambda place: shown[place].name,
        help="One criterion against all the others is enough for weights.",
    )
    others = [j for j in places if j != i]
    if len(others) > _MAX_OTHERS:
        show.quiet(f"The next {_MAX_OTHERS} criteria are asked here. A file can hold any pairs.")
        others = (others[i:] + others[:i])[:_MAX_OTHERS]
    return [(i, j) for j in others]


def _question(label: str, pair: tuple[str, str], names: dict[str, str], ratio: float | None) -> None:
    """Draw the select box for one pair of criteria, given by their keys.

    `ratio` is how many times as much the first matters as the second, if that is answered. Choice 0 is no answer.
    """
    choices = [*map(float, reversed(SAATY_SCALE)), *(1 / step for step in SAATY_SCALE if step > 1)]
    if ratio is not None:
        # A ratio from a file may lie between the steps of the scale, and then becomes a choice of its own.
        ratio = next((choice for choice in choices if math.isclose(choice, ratio)), ratio)
        choices = sorted({*choices, ratio}, reverse=True)

    def in_words(choice: float) -> str:
        if not choice:
            return "Not answered"
        if choice == 1:
            return "They matter equally"
        name, times = (names[pair[0]], choice) if choice > 1 else (names[pair[1]], 1 / choice)
        return f"{name}: {SAATY_SCALE.get(round(times, 9), 'more')} ({number_text(times, 3)}×)"

    def answered(decision: Decision, choice: float) -> Decision:
        changed = with_judgement(decision, *pair, choice or None)
        if unlinked_criteria(changed.judgements, criteria()):
            return changed
        return with_stated_weights_in_use(changed, "pairs")

    control = edit_arguments(f"pair-{label.replace(' ', '-')}", ratio or 0.0, answered, "the judgement")
    st.selectbox(f"Criterion {label}", [0.0, *choices], format_func=in_words, **control)


def _file_uploader() -> None:
    def take() -> None:
        if files := [NamedFile(file.name, file.getvalue()) for file in state.value_of("pairs-file") or ()]:
            state.edit(with_judgement_files(state.decision(), files), "the judgements")

    st.file_uploader(
        "Or read them from a square table with the criteria as headings",
        help="Each cell says how many times as much its row's criterion matters as its column's. "
        "Fractions such as 1/3 are fine, and the upper triangle is enough. It replaces the answers above. "
        "Several sheets or files are each a person's, and are pooled.",
        accept_multiple_files=True,
        key="pairs-file",
        on_change=state.guarded(take, WHERE),
    )
