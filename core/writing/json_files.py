"""Results as JSON. The keys are a public contract: add to them, and never change one."""

import json
import re
from dataclasses import asdict
from typing import Any

import pandas as pd

from ..results import Comparison, Ranking
from ..simulation import StudyResult, paper
from ..stress import StressTest


def to_json(document: dict[str, Any]) -> str:
    """Indented, except that a list of numbers stays on one line."""
    text = json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False)
    return re.sub(r"\[\n[-+\d.e,\s]+\]", lambda match: f"[{' '.join(match[0][1:-1].split())}]", text) + "\n"


def _records(frame: pd.DataFrame, index: str | None = None) -> list[dict[Any, Any]]:
    return (frame.reset_index(names=index) if index else frame).to_dict("records")


def comparison_form(comparison: Comparison) -> dict[str, Any]:
    def if_changed(ranking: Ranking, part: str) -> list[dict[Any, Any]] | None:
        return _records(getattr(ranking, part), "name") if comparison.changed else None

    return {
        "settings": asdict(comparison.analysis.settings) | {"weights": comparison.before.weighting},
        "criteria": _records(comparison.before.criteria, "name"),
        "criteria_after": if_changed(comparison.after, "criteria"),
        "before": _records(comparison.before.table, "name"),
        "after": if_changed(comparison.after, "table"),
        "reversals": [reversal._asdict() for reversal in comparison.reversals],
        "reversal_count": comparison.reversal_count,
        "kendall_tau": comparison.kendall_tau,
        "winner_changed": comparison.winner_changed,
        "notices": list(comparison.notices),
    }


def study_form(result: StudyResult) -> dict[str, Any]:
    beside = result.complete and paper.on_paper_grid(result.study)
    return {
        "study": asdict(result.study),
        "summary": result.summary,
        "paper": _records(paper.beside_paper(result), "figure") if beside else None,
        "guards": _records(result.by_guard),
        "correlations": _records(result.correlations),
        "cells": _records(result.cells),
    }


def stress_form(test: StressTest) -> dict[str, Any]:
    risk, spoiler = test.risk, test.spoiler
    return {
        "options": asdict(test.options),
        "winners": test.winners,
        "verdict": test.verdict,
        "draws": risk.draws,
        "risk": _records(risk.table),
        "fragile_pairs": _records(risk.fragile_pairs),
        "recommendation": {"guard": risk.recommended_guard, "level": risk.recommended_level},
        "spoiler": spoiler
        and {
            "name": spoiler.frame.index[0],
            "values": _records(spoiler.frame)[0],
            "first": spoiler.first,
            "second": spoiler.second,
            "resembles": spoiler.resembles,
        },
        "checks": [{"name": check.name, "passed": check.passed, "detail": check.detail} for check in test.checks],
        "weight_ranges": _records(test.weight_ranges, "criterion"),
        "variants": [
            {"variant": variant, "theta": theta, "winner": winner}
            for variant, row in test.variants.iterrows()
            for theta, winner in row.items()
        ],
        "acceptability": [{"name": name, "ranks": row.tolist()} for name, row in test.acceptability.iterrows()],
        "notices": list(test.notices),
    }
