"""The texts that the user adds to the report, beside a preview of its first pages."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from core import Comparison, SteadyrankError, StressOptions
from core.decision import Decision, with_criterion_values
from core.model import UNPRINTABLE, percent, shortened
from core.results import stated_criteria
from core.stress import Verdict
from core.writing import report_preview
from pages.parts import show, state
from pages.parts.ranking.why import chosen_rival
from pages.parts.stress.verdict import stress_options, verdict_of

#: Of more criteria than this, only the heaviest are asked for a reason.
_MAX_REASONS = 12
_PREVIEW_HEIGHT = 720


@dataclass
class _LastVerdict:
    """The verdict in the preview, and what it was worked out for. Typing a text does not change it."""

    decision: Decision | None = None
    options: StressOptions | None = None
    verdict: Verdict | None = None


def report_fields(comparison: Comparison) -> None:
    """Draw the boxes for the question, the author, the notes and each weight's reason."""
    decision = state.decision()

    def set_text(field: str, text: str) -> None:
        changes: dict[str, Any] = {field: _printable(text)}
        state.edit(replace(state.decision(), **changes), "the text for the report")

    def set_reason(key: str, text: str) -> None:
        state.edit(with_criterion_values(state.decision(), "reason", {key: _printable(text)}), "the reason")

    def bound(field: str) -> dict[str, Any]:
        return state.bound(
            f"report-{field}", getattr(decision, field), partial(set_text, field), value=getattr(decision, field)
        )

    show.heading("Add to the report", "All of this is optional, and is saved with the analysis.")
    st.text_input("The question", placeholder="Which offer should we take?", **bound("question"))
    st.text_input("Author", **bound("author"))
    st.text_area("Notes", height=90, **bound("notes"))
    with st.expander("Why each criterion weighs what it does", key="report-reasons"):
        weighted = zip(stated_criteria(comparison.after), comparison.after.criteria["weight"], strict=True)
        heaviest = sorted(enumerate(weighted, 1), key=lambda entry: -entry[1][1])
        for place, (number, (criterion, weight)) in enumerate(heaviest):
            if place < _MAX_REASONS or criterion.reason:
                with st.container(gap=None):
                    show.labelled(shortened(criterion.name, 60), percent(weight))
                    box = state.bound(
                        f"reason-{number}", criterion.reason, partial(set_reason, criterion.key), value=criterion.reason
                    )
                    st.text_input(f"The reason for criterion {number}", label_visibility="collapsed", **box)


def preview(comparison: Comparison) -> None:
    """Draw the report's first pages. All users' text in them is escaped, and their policy lets no script run."""
    page = report_preview(comparison, _verdict(comparison), chosen_rival(comparison.after))
    with st.container(border=True, key="report-preview"):
        st.iframe(page, height=_PREVIEW_HEIGHT, alt="A preview of the report, without its appendix")


def _printable(text: str) -> str:
    return UNPRINTABLE.sub(" ", text).strip()


def _verdict(comparison: Comparison) -> Verdict | None:
    """Return the verdict with its lines worked out, or None if the stress test cannot be run."""
    last, decision, options = state.part(_LastVerdict), state.decision(), stress_options(comparison)
    if not (last.decision and last.decision.same_but_for_report(decision) and last.options == options):
        try:
            verdict = verdict_of(comparison)
            # Reading the session lets Streamlit stop this work as soon as the user clicks something.
            with verdict.test.followed_by(lambda *_: state.session()):
                last.verdict = verdict if verdict.lines else None
        except SteadyrankError:
            last.verdict = None
        last.decision, last.options = decision, options
    return last.verdict
