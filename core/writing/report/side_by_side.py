"""The summary's two tables: the alternatives in their own values, and the criteria with their weights."""

from collections.abc import Iterator, Sequence
from html import escape

import numpy as np

from ...decision import (
    Criterion,
    ValueRange,
    distances,
    ideal_text,
    origin_of,
    own_values,
    uses_peoples_weights,
    with_committee_means,
)
from ...model import Floats, percent
from ...results import Ranking, context_of, has_people, is_computed, points_key, points_of, ranks_by_name, value_texts
from ..decimals import points_texts
from .markup import cell_html, paragraphs, quiet_paragraph

#: The most alternatives and criteria in the table of values, and the most criteria in the table of weights.
_MAX_ROWS, _MAX_COLUMNS, _MAX_WEIGHTS = 10, 8, 12
_FROM_THE_FIGURES = "Nobody chose these weights. They come from the figures: a criterion counts for more where"
_WEIGHT_SOURCES = {
    "equal": "Every criterion counts the same.",
    "entropy": f"{_FROM_THE_FIGURES} its values differ more, in proportion to their size.",
    "entropy-minmax": f"{_FROM_THE_FIGURES} a few alternatives stand out on it.",
    "critic": f"{_FROM_THE_FIGURES} its values are spread out and disagree with the others.",
    "numbers": "The weights were chosen, and do not come from the figures.",
    "order": "The weights follow from an order of importance that was given.",
    "pairs": "The weights follow from comparing the criteria two at a time.",
}


def shows_all_values(ranking: Ranking) -> bool:
    """Return whether the table of values has room for every alternative and criterion."""
    return len(ranking.order) <= _MAX_ROWS and len(context_of(ranking).criteria) <= _MAX_COLUMNS


def alternatives_table(ranking: Ranking) -> Iterator[str]:
    """Yield the table of the leading alternatives' points and values, with the best of each criterion marked."""
    context = context_of(ranking)
    criteria, names = context.criteria, ranking.order[:_MAX_ROWS]
    columns = sorted(_heaviest(ranking)[:_MAX_COLUMNS])
    values = own_values(context.analysis).loc[list(ranking.order)].to_numpy()
    merits = distances(values, criteria) * [-1 if one.ranked_direction == "cost" else 1 for one in criteria]
    is_best = (merits == merits.max(axis=0)) & (merits.min(axis=0) < merits.max(axis=0))
    ranges = {j: list(map(_stated_ranges(ranking, criteria[j]).get, names)) for j in columns}
    texts = [_value_texts(criteria[j], values[: len(names), j], ranges[j]) for j in columns]
    ranks, points = ranks_by_name(ranking), list(points_of(ranking).values())[: len(names)]

    headings = ["<th></th><th>Alternative</th>", "<th>Points</th>" if points else ""]
    headings += (f'<th class="number">{cell_html(_heading(criteria[j]))}</th>' for j in columns)
    rows = []
    for i, name in enumerate(names):
        cells = [f"<td>{ranks[name]}</td><td>{cell_html(name)}</td>"]
        if points:
            cells.append(_bar_cell(points[i] / 100, points_texts(points)[i]))
        for j, column in zip(columns, texts, strict=True):
            cells.append(f'<td class="number{" best" if is_best[i, j] else ""}">{cell_html(column[i])}</td>')
        rows.append(f"<tr{' class=first' if ranks[name] == 1 else ''}>{''.join(cells)}</tr>")
    yield _table("".join(headings), rows)

    remarks = [
        points_key(points) if points else "",
        "★ marks the best value on each criterion." if is_best[: len(names), columns].any() else "",
    ]
    if has_people(context.analysis):
        remarks.append("Where people gave scores, the value is their average.")
    if any(map(any, ranges.values())):
        remarks.append("A range counts as its middle.")
    if len(names) < len(ranking.order):
        remarks.append(f"These are the first {len(names)} of {len(ranking.order):,} alternatives.")
    if len(columns) < len(criteria):
        remarks.append(f"These are the {len(columns)} weightiest of {len(criteria):,} criteria.")
    yield quiet_paragraph(" ".join(filter(None, remarks)))


def criteria_table(ranking: Ranking) -> Iterator[str]:
    """Yield where the weights come from, and a table of them with the user's reasons, the heaviest first."""
    criteria, weights = context_of(ranking).criteria, ranking.criteria["weight"].tolist()
    # A reason is never left out, however light its criterion.
    shown = [j for place, j in enumerate(_heaviest(ranking)) if place < _MAX_WEIGHTS or criteria[j].reason]
    has_reasons = any(criterion.reason for criterion in criteria)
    rows = (
        f"<tr><td>{cell_html(criteria[j].name)}</td><td>{escape(_better(criteria[j]))}</td>"
        f"{_bar_cell(weights[j], percent(weights[j]))}"
        f"{f'<td>{cell_html(criteria[j].reason)}</td>' if has_reasons else ''}</tr>"
        for j in shown
    )
    yield paragraphs([_weight_source(ranking)])
    yield _table(f"<th>Criterion</th><th>Better is</th><th>Weight</th>{'<th>Why</th>' * has_reasons}", list(rows))
    if len(shown) < len(criteria):
        yield quiet_paragraph(f"The appendix has the other {len(criteria) - len(shown):,} criteria.")


def _heaviest(ranking: Ranking) -> list[int]:
    """Return the criteria's indices, from the heaviest to the lightest."""
    return list(np.argsort(-ranking.criteria["weight"].to_numpy().round(12), kind="stable").tolist())


def _weight_source(ranking: Ranking) -> str:
    context = context_of(ranking)
    decision, blend = context.origin.decision, context.scorer.weighting_inputs.blend
    if ranking.weighting != "given":
        return _WEIGHT_SOURCES[ranking.weighting]
    if blend == 0:
        return _WEIGHT_SOURCES["entropy"]
    if blend < 1:
        return f"Of each weight, {percent(blend)} is a judgement of what matters. The rest comes from the figures."
    return (
        "The weights combine the judgements of the committee's people."
        if uses_peoples_weights(decision)
        else _WEIGHT_SOURCES[decision.weighing]
    )


def _better(criterion: Criterion) -> str:
    if criterion.ideal:
        return f"nearer to {ideal_text(criterion)}"
    return "lower" if criterion.direction == "cost" else "higher"


def _heading(criterion: Criterion) -> str:
    """Return a criterion's name, with the unit that its cells carried."""
    return (
        f"{criterion.name} ({criterion.unit})"
        if criterion.unit and criterion.unit not in criterion.name
        else criterion.name
    )


def _stated_ranges(ranking: Ranking, criterion: Criterion) -> dict[str, ValueRange]:
    """Return the plain ranges on a criterion by the alternatives' names, as they were typed."""
    means = with_committee_means(origin_of(context_of(ranking).analysis.problem).decision)
    table = means.originals.joined(means.candidates)
    cells = () if table.is_numeric(criterion.key) else zip(table.names, table.cells(criterion.key), strict=True)
    # The mean of several people's ranges has odd ends, and is better shown as one number.
    return {
        name: cell
        for name, cell in cells
        if isinstance(cell, ValueRange) and cell.likely is None and not any(map(is_computed, (cell.low, cell.high)))
    }


def _value_texts(criterion: Criterion, values: Floats, ranges: Sequence[ValueRange | None]) -> list[str]:
    """Return some `values` on a criterion as text, or in a value's place the range that was stated for it."""
    # Percentages are held as shares.
    factor = {"%": 100, "‰": 1_000}.get(criterion.unit, 1)
    return [
        " to ".join(value_texts(criterion, factor * span.low, factor * span.high)) if span else text
        for text, span in zip(value_texts(criterion, *(factor * values).tolist()), ranges, strict=True)
    ]


def _bar_cell(share: float, text: str) -> str:
    """Return a cell with a number, and a bar that fills `share` of its track."""
    bar = f'<span class="track"><span style="width:{100 * min(max(share, 0), 1):.1f}%"></span></span>'
    return f'<td class="bar"><span class="figure">{escape(text)}</span>{bar}</td>'


def _table(headings: str, rows: Sequence[str]) -> str:
    content = f"<thead><tr>{headings}</tr></thead><tbody>{''.join(rows)}</tbody>"
    return f'<div class="scrolls"><table class="short">{content}</table></div>'
