"""The tables that every format shows. Each has its labels as ordinary columns, and no index to speak of."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice

import numpy as np
import pandas as pd

from ..decision import Analysis, Problem, origin_of, own_values
from ..engine import Guard
from ..methods import METHODS
from ..model import listed, number_text, upper_first
from ..reading import MARKS
from ..results import (
    REVERSAL_LABELS,
    Comparison,
    Ranking,
    context_of,
    direction_text,
    order_text,
    ranks_by_name,
    stated_criteria,
)
from .decimals import column_texts, tau_text

_MAX_IN_ORDER = 12
_PERCENTAGE = re.compile(r"[-<]?\d+\.\d%")


def headed(frame: pd.DataFrame) -> pd.DataFrame:
    """One of our own tables with headings for people: `rank_before` becomes `Rank before`."""
    flat = frame.reset_index() if frame.index.name else frame
    return flat.rename(columns=lambda name: upper_first(str(name).replace("_", " ")))


def flat(frame: pd.DataFrame) -> pd.DataFrame:
    """A table whose headings are the user's names, with its index as the first column."""
    return frame.reset_index(names=upper_first(str(frame.index.name)), allow_duplicates=True)


def sides(comparison: Comparison) -> list[Comparison]:
    """The comparison with no guard, and with the guard in use if there is one."""
    return list(dict.fromkeys([comparison.plain, comparison]))


def guard_label(comparison: Comparison) -> str:
    return Guard.of(comparison.before.settings).label


def ranking_table(ranking: Ranking) -> pd.DataFrame:
    table = headed(ranking.table)[["Rank", "Alternative", "Score", "Scaled"]]
    if beaten := ranking.dominated:
        table["Dominated by"] = [beaten.get(name, "") for name in ranking.order]
    return table


def criteria_table(ranking: Ranking) -> pd.DataFrame:
    """Each criterion's direction as the user stated it, its weight and its influence."""
    return headed(ranking.criteria).assign(Direction=list(map(direction_text, stated_criteria(ranking))))


def own_candidates(analysis: Analysis) -> pd.DataFrame:
    """All candidates, in the user's own values."""
    return own_values(analysis).iloc[len(analysis.problem.alternatives) :]


def pairs_table(comparison: Comparison, *, own_first: bool = False, most: int | None = None) -> pd.DataFrame:
    """The listed reversed pairs, up to `most` with no guard and with the guard, which is second unless `own_first`."""
    rows = []
    for side in sides(comparison)[:: -1 if own_first else 1]:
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
    """Before and after under the guard, then the same with no guard."""
    table = comparison.table
    if comparison.plain is not comparison:
        table = table.join(comparison.plain.table.drop(columns="status").add_prefix("plain_"))
    return table.reset_index()


def sensitivity_table(comparisons: Mapping[str, Comparison], heading: str) -> tuple[pd.DataFrame, dict[str, str]]:
    """The paper's sensitivity table, with a row for each comparison, and the label of each name in its orders.

    The orders follow the best originals that stay. As in the paper, a long name gives way to its row's number.
    """
    first = next(iter(comparisons.values()))
    originals, removed = first.analysis.problem.alternatives, set(first.analysis.removed)
    followed = set(islice((name for name in first.before.order if name not in removed), _MAX_IN_ORDER))
    brief = all(len(name) <= 4 for name in followed)
    labels = {name: name if brief else str(row) for row, name in enumerate(originals, start=1) if name in followed}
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
    if any(map(_new_face_leads, comparisons.values())):
        table = table.rename(columns={"Winner changes": "Winner among the originals changes"})
        table.insert(2, "Winner after", [listed(one.after.winners, 3) for one in comparisons.values()])
    return table, labels


def _new_face_leads(comparison: Comparison) -> bool:
    """Whether a candidate wins or a winner is removed, which the winner among the originals does not show."""
    analysis = comparison.analysis
    moved = {*analysis.removed, *(candidate.name for candidate in analysis.added)}
    return not moved.isdisjoint((*comparison.before.winners, *comparison.after.winners))


def slope_table(comparison: Comparison, most: int) -> pd.DataFrame:
    """Whoever is in the top `most` before or after, with a `place` on each side that no two share."""
    shown = {*comparison.before.order[:most], *comparison.after.order[:most]}
    table = comparison.table
    table = table[table.index.isin(shown)].copy()
    for side, ranking in (("before", comparison.before), ("after", comparison.after)):
        names = [name for name in ranking.order if name in shown]
        table[f"place_{side}"] = pd.Series(np.arange(len(names)), index=names, dtype=float)
    return table


def settings_table(ranking: Ranking) -> pd.DataFrame:
    """The settings that are in force, with the defaults filled in."""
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
    """The rows that say what the criteria are. They stand between the header and the alternatives."""
    criteria = origin_of(problem).criteria
    rows: dict[str, Sequence[object]] = {
        "direction": list(map(direction_text, criteria)),
        "weight": problem.weights or (),
        "lower": [criterion.lower for criterion in criteria],
        "upper": [criterion.upper for criterion in criteria],
    }
    return [[MARKS[role], *cells] for role, cells in rows.items() if any(cell is not None for cell in cells)]


def cell_text(cell: object, digits: int = 6) -> str:
    """A cell for people to read."""
    if cell is None or cell is pd.NA or cell != cell:
        return ""
    if isinstance(cell, bool | np.bool_):
        return "yes" if cell else "no"
    return number_text(cell, digits) if isinstance(cell, float) else str(cell)


def with_percentages(frame: pd.DataFrame, headings: Sequence[str]) -> pd.DataFrame:
    """A table to be read, with the shares under these headings as text."""
    shown = frame.copy()
    for place, heading in enumerate(frame.columns):
        if heading in headings:
            shown.isetitem(place, np.array(list(map(_share_text, frame.iloc[:, place])), object))
    return shown


def _share_text(share: float) -> str:
    if pd.isna(share):
        return ""
    return "<0.1%" if 0 < share < 0.0005 else f"{share:.1%}"


def with_even_decimals(frame: pd.DataFrame, minus: str = "−") -> pd.DataFrame:
    """A table to be read, with each column of floats as text with one number of decimals."""
    shown = frame.copy()
    for place, (_, column) in enumerate(frame.items()):
        if pd.api.types.is_float_dtype(column):
            texts = column_texts(column.to_numpy(dtype=float, na_value=np.nan))
            shown.isetitem(place, np.array([text.replace("−", minus) for text in texts], dtype=object))
    return shown


def numeric_columns(frame: pd.DataFrame) -> list[bool]:
    """Which columns are set to the right."""
    return [any(map(_is_number, column.head(10))) for _, column in frame.items()]


def _is_number(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(_PERCENTAGE.fullmatch(cell))
    return isinstance(cell, int | float | np.number) and not isinstance(cell, bool)


def guard_labels(table: pd.DataFrame) -> list[str]:
    """The label of each row of a table with the columns `guard` and `level`."""
    return [
        Guard(name, level or None).label for name, level in zip(table["guard"], table["level"].fillna(0), strict=True)
    ]
