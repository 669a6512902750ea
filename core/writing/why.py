"""A head-to-head as a table, as sentences and as JSON."""

import math
from collections.abc import Sequence
from typing import Any

import pandas as pd

from ..decision import Criterion
from ..model import counted, quoted, quoted_list
from ..results import (
    Comparison,
    HeadToHead,
    Ranking,
    ValueToWin,
    checked_count,
    criteria_of,
    direction_text,
    has_people,
    negotiability,
    point_gaps,
    points_of_pair,
    scope_phrase,
    stated_criteria,
    ties_for_first,
    uncertain_cells,
    value_ranges,
    value_texts,
    values_needed,
)
from .decimals import gap_places, gap_text, points_texts
from .section import Section

#: People are shown the criteria on which the alternative is furthest behind, up to this many.
_MAX_CRITERIA = 30


def why_document(why: HeadToHead) -> dict[str, Any]:
    """Return a head-to-head as a JSON object."""
    return {"name": why.name, "against": why.against, "parts": why.parts.to_dict(), "to_win": why.to_win}


def why_table(why: HeadToHead, *, gap: bool = True, to_win: bool = True) -> pd.DataFrame:
    """Return both alternatives' own values, from the winner's greatest lead to the other's.

    `gap` adds each criterion's part of the gap in points, and `to_win` the value at which the other would win.
    """
    names = why.parts.sort_values(kind="stable").index[:_MAX_CRITERIA]
    criteria, values = {one.name: one for one in criteria_of(why)}, why.values
    needs = values_needed(why, _MAX_CRITERIA) if to_win else dict.fromkeys(names, ValueToWin(None, None))
    rows = [_row_texts(criteria[name], values.loc[name], needs[name]) for name in names]
    winner, own, needed = zip(*rows, strict=True)
    columns: list[tuple[str, Sequence[object]]] = [
        ("Criterion", list(names)),
        ("Direction", [direction_text(criteria[name]) for name in names]),
        (why.against, winner),
        (why.name, own),
    ]
    if gap:
        gaps = point_gaps(why)[names]
        columns.append(("Gap in points", gaps.round(gap_places(gaps)).add(0.0).tolist()))
    if to_win:
        columns.append(("Would win at", needed))
    # An alternative may be named like another column, so the headings cannot be the keys of a dict.
    table = pd.DataFrame({j: cells for j, (_, cells) in enumerate(columns)})
    return table.set_axis([heading for heading, _ in columns], axis=1)


def _row_texts(criterion: Criterion, values: pd.Series, need: ValueToWin) -> tuple[str, str, str]:
    """Return the winner's value, the other's, and what the other would need, as texts."""
    tried = need.furthest if need.value is None else need.value
    winner, own, needed = value_texts(
        criterion, values["winner"], values["own"], values["own"] if tried is None else tried
    )
    if need.value is None:
        needed = "no room to improve" if tried is None else f"not even at {needed}"
    return winner, own, needed


def margin_sentence(why: HeadToHead) -> str:
    """Return a sentence on the winner's lead in points, or nothing if the two tie or there are no points."""
    points = points_of_pair(why)
    if points is None or ties_for_first(why):
        return ""
    winner, other = points_texts(points)
    return f"{quoted(why.against)} leads {quoted(why.name)} by {gap_text(points[0] - points[1])}, {winner} to {other}."


def to_win_sentence(why: HeadToHead) -> str:
    """Return a sentence on the change that would put the alternative first, or that none is enough.

    It leads with what can be negotiated, such as a price, and adds the smallest change for its criterion's range.
    """
    needs, values, count = values_needed(why, _MAX_CRITERIA), why.values["own"], len(criteria_of(why))
    spans = value_ranges(why)
    enough = {name: need.value for name, need in needs.items() if need.value is not None}
    cut = ""
    if len(needs) < count:
        cut = f" Only the {len(needs)} of {count:,} criteria where it is furthest behind were tried."
    first = "first on its own" if ties_for_first(why) else "first"
    if not enough:
        return f"No sensible change on one criterion alone puts {quoted(why.name)} {first}.{cut}"

    def relative_change(name: str) -> float:
        return abs(enough[name] - values[name]) / spans[name] if spans[name] else math.inf

    def change(name: str) -> str:
        needed, present = value_texts(criteria[name], enough[name], values[name])
        return f"{quoted(name)} at {needed} instead of {present}"

    criteria = {one.name: one for one in criteria_of(why)}
    smallest = min(enough, key=relative_change)
    leading = min(enough, key=lambda name: (-negotiability(criteria[name]), relative_change(name)))
    other = "" if leading == smallest else f" Having {change(smallest)} would also do."
    return f"{quoted(why.name)} would come {first} with {change(leading)}, and all else unchanged.{other}{cut}"


def means_sentence(comparison: Comparison) -> str:
    """Return a sentence that says so if the values of a head-to-head are means, and otherwise nothing."""
    if has_people(comparison.analysis):
        return "These values are the committee's means."
    return "A range counts as its mean here." if uncertain_cells(comparison.analysis.problem) else ""


def dominated_sentence(ranking: Ranking) -> str:
    """Return a sentence that names or counts the dominated alternatives, or nothing if there are none."""
    dominated = ranking.dominated
    if not dominated:
        return ""
    who = quoted_list(dominated) if len(dominated) <= 3 else counted(len(dominated), "alternative")
    checked = checked_count(len(ranking.order), len(stated_criteria(ranking)))
    if checked < len(ranking.order):
        who = f"Of the top {checked:,}, {who}"
    verb = "is" if len(dominated) == 1 else "are each"
    return f"{who} {verb} dominated: another is at least as good on every criterion, and better on some."


def head_to_head(ranking: Ranking, name: str | None) -> HeadToHead:
    """Return the named alternative against the winner. For no name, or the sole winner, the runner-up is taken."""
    why = ranking.why(name)
    return ranking.why() if why.name == why.against else why


def why_section(comparison: Comparison, ranking: Ranking, name: str | None = None) -> Section:
    """Return the section that sets an alternative against the winner. It is empty if there is only one."""
    if len(ranking.order) < 2:
        return Section("Why it wins")
    why = head_to_head(ranking, name)
    title = "Why they tie" if why.name in ranking.winners else "Why it wins"
    title += scope_phrase(comparison, ranking)
    sentences = list(
        filter(None, [margin_sentence(why), why.summary, to_win_sentence(why), means_sentence(comparison)])
    )
    return Section(
        title,
        sentences,
        {"Head to head": why_table(why)},
        terminal=[title, *sentences],
        terminal_tables=["Head to head"],
    )
