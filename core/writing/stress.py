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

#: How a table words each status of the proof, without a sign and with one.
_STATUS_WORDS = {"safe": "safe", "broken": "breakable", "undecided": "undecided"}
_STATUS_WITH_SIGN = {"safe": "✓ safe", "broken": "✕ breakable", "undecided": "? undecided"}
#: The columns of `weight_ranges_table` that hold shares.
WEIGHT_RANGE_SHARES = ["Weight", "Holds from", "Holds to"]


def checks_table(checks: Iterable[Check]) -> pd.DataFrame:
    rows = [(check.label, "passes" if check.passed else "fails", check.detail) for check in checks]
    return pd.DataFrame(rows, columns=["Check", "Result", "Detail"])


def weight_ranges_table(test: StressTest) -> pd.DataFrame:
    """Return how far each weight can move, and who wins beyond that, with headings for people."""
    headings = ["Criterion", *WEIGHT_RANGE_SHARES, "Winner below", "Winner above"]
    return test.weight_ranges.reset_index().set_axis(headings, axis=1)


def risk_table(risk: Risk) -> pd.DataFrame:
    """Return a row for each guard, with each probability and its 95% interval as text."""
    table = risk.table
    columns = {"Guard": guard_labels(table)}
    for name, words in RISKS.items():
        figures = zip(table[name], table[f"{name}_low"], table[f"{name}_high"], strict=True)
        columns[upper_first(words)] = [f"{share:.1%} ({low:.1%} to {high:.1%})" for share, low, high in figures]
    columns["A newcomer first"] = [f"{share:.1%}" for share in table["newcomer_first"]]
    return pd.DataFrame(columns)


def spoiler_table(spoiler: Spoiler) -> pd.DataFrame:
    """Return the spoiler beside the original that it is most like, with the criteria that differ first."""
    nearest = own_values(spoiler.analysis).loc[[spoiler.resembles]].iloc[0]
    own = spoiler.frame.iloc[0]
    columns = {"Criterion": own.index, "Spoiler": own, "Nearest original": nearest, "Differs": own != nearest}
    table = pd.DataFrame(columns)
    return table.sort_values("Differs", ascending=False, kind="stable")


def neighbours_table(proof: Proof, *, signs: bool = False) -> pd.DataFrame:
    """Return each pair of neighbours with its status, and its proved lead or the gap left, in today's points."""
    pairs = proof.neighbours_in_points
    status = pairs["status"].map(_STATUS_WITH_SIGN if signs else _STATUS_WORDS)
    return pd.DataFrame(
        {
            "Proof": status,
            "Ahead": pairs["first"],
            "Behind": pairs["second"],
            "Worst-case gap in points": pairs["points"],
        }
    )


def newcomer_table(finding: Finding) -> pd.DataFrame:
    """Return the worst newcomer of a broken claim, beside the pair that it reverses."""
    if finding.comparison is None or finding.pair is None:
        raise ValueError("Only a broken claim has a newcomer.")
    values = own_values(finding.comparison.analysis)
    rows = pd.concat([values.tail(1), values.loc[list(finding.pair)]])
    # As text, since each row has a unit of its own.
    return rows.map("{:.10g}".format).T.rename_axis("Criterion").reset_index(allow_duplicates=True)


def _finding_document(finding: Finding) -> dict[str, Any]:
    return {
        "status": finding.status,
        "margin": finding.margin,
        "newcomer": None if finding.newcomer is None else finding.newcomer.iloc[0].tolist(),
        "pair": finding.pair,
        "reason": finding.reason or None,
    }


def _spoiler_document(spoiler: Spoiler) -> dict[str, Any]:
    return {
        "name": spoiler.frame.index[0],
        "values": records(spoiler.frame)[0],
        "first": spoiler.first,
        "second": spoiler.second,
        "resembles": spoiler.resembles,
    }


def stress_document(test: StressTest) -> dict[str, Any]:
    """Return the JSON document of `steadyrank stress`. Its keys are a public contract."""
    risk, spoiler, proof = test.risk, test.spoiler, test.proof
    return {
        "options": asdict(test.options),
        "winners": test.winners,
        "headline": test.headline,
        "verdict": test.verdict,
        "cautions": [{"code": caution.code, "text": caution.text} for caution in test.cautions],
        "proof": {
            "winner": _finding_document(proof.winner),
            "order": _finding_document(proof.order),
            "safe_level": {"winner": proof.safe_level("winner"), "order": proof.safe_level("order")},
            "reach": test.reach._asdict(),
        },
        "draws": risk.draws,
        "risk": records(risk.table),
        "fragile_pairs": records(risk.fragile_pairs),
        "recommendation": {"guard": risk.recommended_guard, "level": risk.recommended_level},
        "spoiler": None if spoiler is None else _spoiler_document(spoiler),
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
