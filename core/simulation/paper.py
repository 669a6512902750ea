"""A study beside the figures that Jiang, Zhang, Yan and Fang report for theirs."""

from dataclasses import replace

import pandas as pd

from ..model import percent
from .results import LABELS, StudyResult
from .study import Study

#: The paper's figures.
_SUMMARY = {"consistency": 0.469, "reversed_pairs": 0.81, "reversal_plain": 0.5311, "gap": 0.1032}
_POSITIVE_GAPS = 875
_GAP_BY_ADDED = {1: 0.1159, 3: 0.118, 5: 0.1027, 7: 0.0934, 9: 0.086}
_CORRELATIONS = {
    "Pearson": {"alternatives": 0.26, "level": 0.7207, "added": -0.1978},
    "Spearman": {"alternatives": 0.26, "level": 0.7601, "added": -0.1742},
    "Kendall": {"alternatives": 0.1979, "level": 0.6044, "added": -0.1285},
}
NOTE = (
    "Nothing here is tuned to the paper's figures. Its reversal probability of 0.5311 equals 1 − 0.469, "
    "so it may be the inconsistency rate under another name."
)


def on_paper_grid(study: Study) -> bool:
    """Return whether a study repeats the paper's, whatever its seed, replicates and variant."""
    settings = study.settings
    as_in_paper = (settings.method, settings.guard) == ("todim", "expanded") and settings.weights in (None, "entropy")
    return as_in_paper and study == replace(Study(), seed=study.seed, replicates=study.replicates, settings=settings)


def beside_paper(result: StudyResult) -> pd.DataFrame:
    """Return the columns `paper`, `ours` and `difference`, for a complete run on the paper's grid."""
    rows = {LABELS[name]: (figure, result.summary[name]) for name, figure in _SUMMARY.items()}
    rows["Positive gaps, of 875"] = _POSITIVE_GAPS, result.summary["positive_gaps"]
    for added, gap in zip(result.by_added["added"], result.by_added["gap"], strict=True):
        rows[f"Gap with {added} added"] = _GAP_BY_ADDED[added], gap
    for factor, test, coefficient, _ in result.correlations.itertuples(index=False):
        if factor in _CORRELATIONS[test]:
            rows[f"{test}: gap with {factor}"] = _CORRELATIONS[test][factor], coefficient
    table = pd.DataFrame.from_dict(rows, orient="index", columns=["paper", "ours"])
    return table.assign(difference=table["ours"] - table["paper"]).rename_axis("figure")


def hypotheses(result: StudyResult) -> tuple[str, str]:
    """Return a verdict on each of the paper's two hypotheses."""
    summary = result.summary
    kept = f"the order stayed the same in {percent(summary['consistency'])} of replicates"
    first = f"holds here: {kept}" if summary["consistency"] == 1 else f"is rejected, as in the paper: {kept}"
    change = (
        f"the chance of a reversal goes from {percent(summary['reversal_plain'])} "
        f"to {percent(summary['reversal_guarded'])}, and is lower in "
        f"{summary['positive_gaps']:,} of {summary['cells']:,} cells"
    )
    if summary["gap_low"] <= 0:
        second = f"is not supported: {change}"
    elif summary["reversal_guarded"] > 0:
        second = f"holds only in the weak sense that reversal becomes rarer: {change}"
    else:
        second = f"holds here: {change}"
    return (
        f"Hypothesis 1, that the expanded matrix leaves the ranking as it is, {first}.",
        f"Hypothesis 2, that the expanded matrix avoids reversal, {second}.",
    )
