"""Results as JSON. The keys are a public contract: add to them, and never change one."""

import json
import re
from dataclasses import asdict
from typing import Any

import pandas as pd

from ..decision import Decision, decision_of, saved_form
from ..results import Comparison, Ranking, cautions_of, context_of
from .preferences import preference_form


def to_json(document: dict[str, Any]) -> str:
    """Indented, except that a list of numbers stays on one line."""
    text = json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False)
    # JSON may leave these control characters as they are, but a terminal would obey them.
    text = re.sub(r"[\x7f-\x9f]", lambda match: f"\\u{ord(match[0]):04x}", text)
    return re.sub(r"\[\n[-+\d.e,\s]+\]", lambda match: f"[{' '.join(match[0][1:-1].split())}]", text) + "\n"


def records(frame: pd.DataFrame, index: str | None = None) -> list[dict[Any, Any]]:
    return (frame.reset_index(names=index) if index else frame).to_dict("records")


def comparison_form(comparison: Comparison) -> dict[str, Any]:
    def if_changed(ranking: Ranking, part: str) -> list[dict[Any, Any]] | None:
        return records(getattr(ranking, part), "name") if comparison.changed else None

    return {
        "settings": asdict(comparison.analysis.settings) | {"weights": comparison.before.weighting},
        "criteria": records(comparison.before.criteria, "name"),
        "criteria_after": if_changed(comparison.after, "criteria"),
        "before": records(comparison.before.table, "name"),
        "after": if_changed(comparison.after, "table"),
        "reversals": [reversal._asdict() for reversal in comparison.reversals],
        "reversal_count": comparison.reversal_count,
        "kendall_tau": comparison.kendall_tau,
        "winner_changed": comparison.winner_changed,
        **preference_form(context_of(comparison.before)),
        "dominated": comparison.after.dominated,
        "cautions": [{"code": caution.code, "text": caution.text} for caution in cautions_of(comparison)],
        "notices": list(comparison.notices),
    }


def saved_json(comparison: Comparison) -> bytes:
    """Return the saved analysis, with its results."""
    analysis = comparison.analysis
    return to_json(saved_form(decision_of(analysis), analysis) | comparison_form(comparison)).encode()


def unranked_json(decision: Decision) -> bytes:
    """Return the saved analysis of a decision that cannot be ranked yet."""
    return to_json(saved_form(decision, None)).encode()
