"""A simulation as tables and as JSON."""

from dataclasses import asdict
from typing import Any

import pandas as pd

from ..simulation import StudyResult, paper
from .display import with_readable_headings
from .json_files import records

#: A correlation gets a star for each of these that its p-value is below, as `STARS` tells the reader.
_SIGNIFICANCE_LEVELS = (0.1, 0.05, 0.01)
STARS = "Significant at 10% (*), 5% (**) and 1% (***), over the cells."


def correlation_table(correlations: pd.DataFrame) -> pd.DataFrame:
    """Return the correlations as the paper prints them: a row for each test, and a column for each factor."""
    stars = ["*" * sum(p < limit for limit in _SIGNIFICANCE_LEVELS) for p in correlations["p_value"]]
    texts = [f"{value:.3f}{mark}" for value, mark in zip(correlations["coefficient"], stars, strict=True)]
    wide = correlations.assign(text=texts).pivot(index="test", columns="factor", values="text")
    return with_readable_headings(wide.loc[correlations["test"].unique(), correlations["factor"].unique()])


def study_document(result: StudyResult) -> dict[str, Any]:
    """Return the JSON document of `steadyrank simulate`. Its keys are a public contract."""
    compares_with_paper = result.complete and paper.on_paper_grid(result.study)
    return {
        "study": asdict(result.study),
        "summary": result.summary,
        "paper": records(paper.beside_paper(result), "figure") if compares_with_paper else None,
        "guards": records(result.by_guard),
        "correlations": records(result.correlations),
        "cells": records(result.cells),
    }
