"""A stress test as tables and as JSON."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

import pandas as pd

from ..decision import own_values
from ..model import upper_first
from ..stress import RISKS, Check, Finding, Proof, Risk, Spoiler, StressTest
from .json_files import records
from .tables import guard_labels

_MARKS = {"safe": "safe", "broken": "breakable", "undecided": "undecided"}
_SIGNS = {"safe": "✓ safe", "broken": "✕ breakable", "undecided": "? undecided"}


def checks_table(checks: Iterable[Check]) -> pd.DataFrame:
    rows = [(check.label, "passes" if check.passed else "fails", check.detail) for check in checks]
    return pd.DataFrame(rows, columns=["Check", "Result", "Detail"])


def risk_table(risk: Risk) -> pd.DataFrame:
    table = risk.table
    columns = {"Guard": guard_labels(table)}
    for name, words in RISKS.items():
        figures = zip(table[name], table[f"{name}_low"], table[f"{name}_high"], strict=True)
        columns[upper_first(words)] = [f"{share:.1%} ({low:.1%} to {high:.1%})" for share, low, high in figures]
    columns["A newcomer first"] = [f"{share:.1%}" for share in table["newcomer_first"]]
    return pd.DataFrame(columns)


def spoiler_table(spoiler: Spoiler) -> pd.DataFrame:
    """The spoiler beside the original that it is most like, with the criteria that differ first."""
    model, own = own_values(spoiler.analysis).loc[[spoiler.resembles]].iloc[0], spoiler.frame.iloc[0]
    table = pd.DataFrame({"Criterion": own.index, "Spoiler": own, "Nearest original": model, "Differs": own != model})
    return table.sort_values("Differs", ascending=False, kind="stable")


def neighbours_table(proof: Proof, *, signs: bool = False) -> pd.DataFrame:
    """Each pair of neighbours, marked as safe or breakable, with its proved lead or the gap that a newcomer leaves."""
    pairs = proof.neighbours
    columns = pairs["status"].map(_SIGNS if signs else _MARKS), pairs["first"], pairs["second"], pairs["margin"]
    return pd.DataFrame(dict(zip(("Proof", "Ahead", "Behind", "Worst-case margin"), columns, strict=True)))


def newcomer_table(finding: Finding) -> pd.DataFrame:
    """The worst newcomer of a broken claim, beside the pair that it reverses."""
    if finding.comparison is None or finding.pair is None:
        raise ValueError("Only a broken claim has a newcomer.")
    values = own_values(finding.comparison.analysis)
    rows = pd.concat([values.tail(1), values.loc[list(finding.pair)]])
    # As text, since each row has a unit of its own.
    return rows.map("{:.10g}".format).T.rename_axis("Criterion").reset_index(allow_duplicates=True)


def _finding_form(finding: Finding) -> dict[str, Any]:
    return {
        "status": finding.status,
        "margin": finding.margin,
        "newcomer": None if finding.newcomer is None else finding.newcomer.iloc[0].tolist(),
        "pair": finding.pair,
        "reason": finding.reason or None,
    }


def stress_form(test: StressTest) -> dict[str, Any]:
    risk, spoiler, proof = test.risk, test.spoiler, test.proof
    return {
        "options": asdict(test.options),
        "winners": test.winners,
        "headline": test.headline,
        "verdict": test.verdict,
        "cautions": [{"code": caution.code, "text": caution.text} for caution in test.cautions],
        "proof": {
            "winner": _finding_form(proof.winner),
            "order": _finding_form(proof.order),
            "safe_level": {"winner": proof.safe_level("winner"), "order": proof.safe_level("order")},
        },
        "draws": risk.draws,
        "risk": records(risk.table),
        "fragile_pairs": records(risk.fragile_pairs),
        "recommendation": {"guard": risk.recommended_guard, "level": risk.recommended_level},
        "spoiler": spoiler
        and {
            "name": spoiler.frame.index[0],
            "values": records(spoiler.frame)[0],
            "first": spoiler.first,
            "second": spoiler.second,
            "resembles": spoiler.resembles,
        },
        "checks": [{"name": check.name, "passed": check.passed, "detail": check.detail} for check in test.checks],
        "weight_ranges": records(test.weight_ranges, "criterion"),
        "variants": [
            {"variant": variant, "theta": theta, "winner": winner}
            for variant, row in test.variants.iterrows()
            for theta, winner in row.items()
        ],
        "acceptability": [{"name": name, "ranks": row.tolist()} for name, row in test.acceptability.iterrows()],
        "notices": list(test.notices),
    }
