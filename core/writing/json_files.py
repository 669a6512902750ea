"""Results as JSON. The keys are a public contract: add to them, and never change one."""

import json
import re
from dataclasses import asdict
from typing import Any

import pandas as pd

from ..decision import Decision, decision_of, saved_document
from ..results import Comparison, Ranking, cautions_of, context_of, has_points, out_of_range
from .preferences import preference_document


def to_json(document: dict[str, Any]) -> str:
    """Return a document as indented JSON, in which a list of numbers stays on one line."""
    text = json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False)
    # JSON may leave these control characters as they are, but a terminal would obey them.
    text = re.sub(r"[\x7f-\x9f]", lambda match: f"\\u{ord(match[0]):04x}", text)
    # Join the lines of each list that holds only numbers.
    return re.sub(r"\[\n[-+\d.e,\s]+\]", lambda match: f"[{' '.join(match[0][1:-1].split())}]", text) + "\n"


def records(frame: pd.DataFrame, index: str | None = None) -> list[dict[Any, Any]]:
    """Return a table's rows as dicts. The index is included, under the key `index`, only if that is given."""
    return (frame.reset_index(names=index) if index else frame).to_dict("records")


def _ranking_rows(ranking: Ranking) -> list[dict[Any, Any]]:
    return records(ranking.table if has_points(ranking) else ranking.table.assign(points=None), "name")


def comparison_document(comparison: Comparison) -> dict[str, Any]:
    """Return a comparison as a JSON object."""
    before, after, changed = comparison.before, comparison.after, comparison.changed
    return {
        "settings": asdict(comparison.analysis.settings) | {"weights": before.weighting},
        "criteria": records(before.criteria, "name"),
        "criteria_after": records(after.criteria, "name") if changed else None,
        "before": _ranking_rows(before),
        "after": _ranking_rows(after) if changed else None,
        "reversals": [reversal._asdict() for reversal in comparison.reversals],
        "reversal_count": comparison.reversal_count,
        "kendall_tau": comparison.kendall_tau,
        "winner_changed": comparison.winner_changed,
        "out_of_range": out_of_range(comparison.analysis),
        **preference_document(context_of(before)),
        "dominated": after.dominated,
        "cautions": [{"code": caution.code, "text": caution.text} for caution in cautions_of(comparison)],
        "notices": list(comparison.notices),
    }


def saved_json(comparison: Comparison) -> bytes:
    """Return the saved analysis, with its results."""
    analysis = comparison.analysis
    return to_json(saved_document(decision_of(analysis), analysis) | comparison_document(comparison)).encode()


def unranked_json(decision: Decision) -> bytes:
    """Return the saved analysis of a decision that cannot be ranked yet."""
    return to_json(saved_document(decision, None)).encode()
