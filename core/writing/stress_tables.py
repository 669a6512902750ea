"""A stress test as tables and as JSON."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

import pandas as pd

from ..model import capital
from ..stress import RISKS, Check, Risk, Spoiler, StressTest
from .json_files import records
from .tables import guard_labels


def checks_table(checks: Iterable[Check]) -> pd.DataFrame:
    rows = [(check.label, "passes" if check.passed else "fails", check.detail) for check in checks]
    return pd.DataFrame(rows, columns=["Check", "Result", "Detail"])


def risk_table(risk: Risk) -> pd.DataFrame:
    table = risk.table
    columns = {"Guard": guard_labels(table)}
    for name, words in RISKS.items():
        figures = zip(table[name], table[f"{name}_low"], table[f"{name}_high"], strict=True)
        columns[capital(words)] = [f"{share:.1%} ({low:.1%} to {high:.1%})" for share, low, high in figures]
    return pd.DataFrame(columns)


def spoiler_table(spoiler: Spoiler) -> pd.DataFrame:
    """The spoiler beside the original that it is most like, with the criteria that differ first."""
    model, own = spoiler.analysis.problem.to_frame().loc[[spoiler.resembles]].iloc[0], spoiler.frame.iloc[0]
    table = pd.DataFrame({"Criterion": own.index, "Spoiler": own, "Nearest original": model, "Differs": own != model})
    return table.sort_values("Differs", ascending=False, kind="stable")


def stress_form(test: StressTest) -> dict[str, Any]:
    risk, spoiler = test.risk, test.spoiler
    return {
        "options": asdict(test.options),
        "winners": test.winners,
        "verdict": test.verdict,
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
