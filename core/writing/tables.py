"""The tables that the exports, the pages and the command line share. Their labels are ordinary columns."""

from collections.abc import Mapping, Sequence
from itertools import islice

import numpy as np
import pandas as pd

from ..decision import Analysis, Problem, origin_of, own_values
from ..engine import Guard
from ..methods import METHODS
from ..model import listed, upper_first
from ..reading import EXPORT_LABELS
from ..results import (
    REVERSAL_LABELS,
    Comparison,
    Ranking,
    context_of,
    direction_text,
    has_points,
    order_text,
    ranks_by_name,
    stated_criteria,
)
from .decimals import points_places, tau_text
from .display import cell_text, with_readable_headings

#: The sensitivity table spells out the order of this many alternatives, by name if no name is longer than this.
_MAX_IN_ORDER, _SHORT_NAME = 12, 4
#: Points get the decimals that tell this many of the leading alternatives apart.
_TOLD_APART = 20


def plain_and_guarded(comparison: Comparison) -> list[Comparison]:
    """Return the comparison with no guard, followed by that with the guard in use if there is one."""
    return list(dict.fromkeys([comparison.plain, comparison]))


def guard_label(comparison: Comparison) -> str:
    return Guard.of(comparison.before.settings).label


def in_everyday_words(table: pd.DataFrame) -> pd.DataFrame:
    """Return a table for a reader who has not opened the method: it does not speak of guards or of Kendall's tau."""
    plain = Guard("none")
    shown = table.replace({"Guard": {plain.label: plain.everyday_label}})
    return shown.drop(columns="Kendall's tau", errors="ignore").rename(columns={"Guard": "Ranked with"})


def moves_table(comparison: Comparison) -> pd.DataFrame:
    """Return `comparison_table` for reading: with rounded points in place of the scores, beside the ranks."""
    table = comparison_table(comparison)
    names = ["alternative", "status", "rank_before", "rank_after", "points_before", "points_after", "reversed"]
    names += [f"plain_{name}" for name in names if f"plain_{name}" in table]
    points = [name for name in names if "points" in name]
    places = max(points_places(table[name].dropna().head(_TOLD_APART)) for name in points)
    return with_readable_headings(table[names].round(places))


def ranking_table(ranking: Ranking) -> pd.DataFrame:
    """Return each alternative's rank and scores, best first, who dominates it if anybody does, and its points."""
    table = with_readable_headings(ranking.table)[["Rank", "Alternative", "Score", "Scaled"]]
    if dominated := ranking.dominated:
        table["Dominated by"] = [dominated.get(name, "") for name in ranking.order]
    if has_points(ranking):
        table["Points"] = ranking.table["points"].to_numpy()
    return table


def points_table(ranking: Ranking) -> pd.DataFrame:
    """Return `ranking_table` for reading: the points, rounded, come before the score, and nothing is scaled."""
    table = ranking_table(ranking).drop(columns="Scaled")
    if has_points(ranking):
        points = table.pop("Points")
        table.insert(2, "Points", points.round(points_places(points.head(_TOLD_APART))))
    return table


def criteria_table(ranking: Ranking) -> pd.DataFrame:
    """Return each criterion's direction as the user stated it, its weight and its influence."""
    return with_readable_headings(ranking.criteria).assign(
        Direction=list(map(direction_text, stated_criteria(ranking)))
    )


def own_candidates(analysis: Analysis) -> pd.DataFrame:
    """Return all candidates, even those that are switched off, in the user's own values."""
    return own_values(analysis).iloc[len(analysis.problem.alternatives) :]


def pairs_table(comparison: Comparison, *, own_first: bool = False, most: int | None = None) -> pd.DataFrame:
    """Return up to `most` reversed pairs with no guard, and as many with the guard in use.

    Those with no guard come first, unless `own_first` is set.
    """
    rows = []
    for side in reversed(plain_and_guarded(comparison)) if own_first else plain_and_guarded(comparison):
        guard = guard_label(side)
        was, now = ranks_by_name(side.before), ranks_by_name(side.after)
        rows += [
            (
                guard,
                first,
                second,
                REVERSAL_LABELS[kind],
                f"{was[first]} and {was[second]}",
                f"{now[first]} and {now[second]}",
            )
            for first, second, kind in side.reversals[:most]
        ]
    return pd.DataFrame(rows, columns=["Guard", "First", "Second", "Change", "Ranks before", "Ranks after"])


def comparison_table(comparison: Comparison) -> pd.DataFrame:
    """Return `Comparison.table`, followed by the same columns with no guard, whose names start with `plain_`.

    All points come last, since the positions of the other columns are a public contract.
    """
    table = comparison.table
    if comparison.plain is not comparison:
        table = table.join(comparison.plain.table.drop(columns="status").add_prefix("plain_"))
    return table[sorted(table, key=lambda name: "points" in str(name))].reset_index()


def sensitivity_table(comparisons: Mapping[str, Comparison], heading: str) -> tuple[pd.DataFrame, dict[str, str]]:
    """Return the paper's sensitivity table, with a row for each comparison, and the label of each name in it.

    The orders follow the best originals that stay. As in the paper, a long name gives way to its row's number.
    """
    first = next(iter(comparisons.values()))
    originals, removed = first.analysis.problem.alternatives, set(first.analysis.removed)
    followed = set(islice((name for name in first.before.order if name not in removed), _MAX_IN_ORDER))
    use_names = all(len(name) <= _SHORT_NAME for name in followed)
    rows_by_name = {name: row for row, name in enumerate(originals, start=1) if name in followed}
    labels = {name: name if use_names else str(row) for name, row in rows_by_name.items()}
    rows = [
        (
            label,
            comparison.reversal_count,
            comparison.winner_changed,
            float(tau_text(comparison.kendall_tau, 4)),
            *(order_text(ranking, labels) for ranking in (comparison.before, comparison.after)),
        )
        for label, comparison in comparisons.items()
    ]
    columns = [heading, "Reversed pairs", "Winner changes", "Kendall's tau", "Order before", "Order after"]
    table = pd.DataFrame(rows, columns=columns)
    if any(map(_winner_is_added_or_removed, comparisons.values())):
        table = table.rename(columns={"Winner changes": "Winner among the originals changes"})
        table.insert(2, "Winner after", [listed(one.after.winners, 3) for one in comparisons.values()])
    return table, labels


def _winner_is_added_or_removed(comparison: Comparison) -> bool:
    """Return whether a candidate wins or a winner is removed, which the winner among the originals does not show."""
    analysis = comparison.analysis
    moved = {*analysis.removed, *(candidate.name for candidate in analysis.added)}
    return not moved.isdisjoint((*comparison.before.winners, *comparison.after.winners))


def slope_table(comparison: Comparison, most: int) -> pd.DataFrame:
    """Return the rows of `Comparison.table` that are in the top `most` before or after, for a slope chart.

    `place_before` and `place_after` number them from 0. Unlike ranks, no two are the same.
    """
    shown = {*comparison.before.order[:most], *comparison.after.order[:most]}
    table = comparison.table
    table = table[table.index.isin(shown)].copy()
    for side, ranking in (("before", comparison.before), ("after", comparison.after)):
        names = [name for name in ranking.order if name in shown]
        table[f"place_{side}"] = pd.Series(np.arange(len(names)), index=names, dtype=float)
    return table


def settings_table(ranking: Ranking) -> pd.DataFrame:
    """Return the settings that are in force, with the defaults filled in."""
    settings = ranking.settings
    method = METHODS[settings.method]
    rows = [
        ("Method", method.label),
        *(
            (option.label, cell_text(option.value(settings), 15).replace(",", "") + option.suffix)
            for option in method.options
        ),
        ("Weights", upper_first(context_of(ranking).scorer.weights_label)),
        ("Guard", Guard.of(settings).label),
    ]
    return pd.DataFrame(rows, columns=["Setting", "Value"])


def matrix_rows(problem: Problem) -> list[list[object]]:
    """Return the rows of directions, weights and bounds that the report shows above the alternatives."""
    criteria = origin_of(problem).criteria
    rows: dict[str, Sequence[object]] = {
        "direction": list(map(direction_text, criteria)),
        "weight": problem.weights or (),
        "lower": [criterion.lower for criterion in criteria],
        "upper": [criterion.upper for criterion in criteria],
    }
    return [[EXPORT_LABELS[role], *cells] for role, cells in rows.items() if any(cell is not None for cell in cells)]


def guard_labels(table: pd.DataFrame) -> list[str]:
    """Return the guard's label for each row of a table with the columns `guard` and `level`."""
    return [
        Guard(name, level or None).label for name, level in zip(table["guard"], table["level"].fillna(0), strict=True)
    ]
