"""The report's first pages: the recommendation and its grounds, in words that need no training."""

from collections.abc import Iterator
from datetime import date
from html import escape

from ...decision import Analysis, origin_of
from ...engine import FROZEN_GUARDS
from ...model import counted, listed, quoted, quoted_list
from ...results import (
    REVERSAL_LABELS,
    UNDER_HEADLINE,
    Comparison,
    Ranking,
    context_of,
    gaps_to_chart,
    has_points,
    notices_of,
    points_of_pair,
    ranks_by_name,
    winner_sentence,
)
from ...stress import Verdict
from ..decimals import points_texts
from ..why import head_to_head, to_win_sentence
from . import svg
from .firmness import firmness, firmness_sentence
from .markup import html_list, paragraphs, quiet_paragraph
from .side_by_side import alternatives_table, criteria_table

#: The most bars in the chart of the gap, and the most names or pairs in a list.
_MAX_BARS, MAX_LISTED = 8, 5


def heading_of(analysis: Analysis) -> str:
    """Return the question that the report answers or, without one, its title."""
    return origin_of(analysis.problem).decision.question or analysis.title or "Ranking report"


def summary(
    comparison: Comparison, verdict: Verdict | None, rival_name: str | None, *, with_links: bool = True
) -> Iterator[str]:
    """Yield the HTML of the first pages, which are all about the final ranking."""
    yield from _opening(comparison, verdict)
    yield "<h2>The alternatives side by side</h2>"
    yield from alternatives_table(comparison.after)
    yield from _set_aside(comparison)
    yield "<h2>What mattered, and how much</h2>"
    yield from criteria_table(comparison.after)
    yield from _why(comparison, rival_name)
    yield from firmness(comparison, verdict, with_links=with_links)
    yield from _changes(comparison)


def _opening(comparison: Comparison, verdict: Verdict | None) -> Iterator[str]:
    """Yield the question, the author and the date, the recommendation, any cautions, and the author's notes."""
    analysis, ranking, today = comparison.analysis, comparison.after, date.today()
    decision = origin_of(analysis.problem).decision
    yield f"<h1>{escape(heading_of(analysis))}</h1>"
    byline = analysis.title if decision.question else "", decision.author, f"{today.day} {today:%B %Y}"
    yield quiet_paragraph(" · ".join(filter(None, byline)))
    choice = ranking.winners[0] if len(ranking.winners) == 1 else "No single winner"
    yield (
        f'<div class="conclusion"><p class="label">Recommendation</p><p class="choice">{escape(choice)}</p>'
        f"{paragraphs([_standing(ranking, verdict)])}</div>"
    )
    for caution in comparison.cautions:
        yield f'<p class="caution"><strong>Caution.</strong> {escape(caution)}</p>'
    yield paragraphs(notice.text for notice in notices_of(comparison) if notice.code in UNDER_HEADLINE)
    yield paragraphs(filter(str.strip, decision.notes.splitlines()))


def _standing(ranking: Ranking, verdict: Verdict | None) -> str:
    """Return the sentences under the winner's name: its lead, and how firm that is."""
    if len(ranking.order) < 2 or len(ranking.winners) > 1:
        return winner_sentence(ranking)
    why, lead = ranking.why(), f"It ranks first of {len(ranking.order):,}"
    if points := points_of_pair(why):
        own, rivals = points_texts(points)
        lead += f", with {own} points against {rivals} for {quoted(why.name)}"
    return f"{lead}. {firmness_sentence(verdict) if verdict else ''}".rstrip()


def _set_aside(comparison: Comparison) -> Iterator[str]:
    reasons = list(origin_of(comparison.analysis.problem).screened.items())
    if reasons:
        lines = [f"{quoted(name)} was set aside: {reason}" for name, reason in reasons[:MAX_LISTED]]
        more = [f"The appendix names {len(reasons) - MAX_LISTED:,} more."] if len(reasons) > MAX_LISTED else []
        yield paragraphs([" ".join([*lines, *more])])


def _why(comparison: Comparison, rival_name: str | None) -> Iterator[str]:
    """Yield what decides between the winner and its rival, and what the rival would need."""
    ranking = comparison.after
    if len(ranking.order) < 2:
        return
    why = head_to_head(ranking, rival_name)
    yield f"<section><h2>{'Why they tie' if why.name in ranking.winners else 'Why it wins'}</h2>"
    yield paragraphs([why.summary])
    if has_points(ranking):
        yield svg.gap_chart(gaps_to_chart(why, _MAX_BARS), why.name, why.against)
    yield paragraphs([to_win_sentence(why)]) + "</section>"


def _moved_scale(comparison: Comparison) -> Iterator[str]:
    """Yield a sentence if a late offer lies outside the earlier values, and these settings let that matter to all."""
    context = context_of(comparison.after)
    if context.guard.name in FROZEN_GUARDS or context.scorer.scores_alone:
        return
    for notice in notices_of(comparison):
        if notice.code == "out-of-range":
            where = quoted_list(notice.criteria, 3)
            yield f"The new figures go beyond the earlier ones on {where}, which can shift everyone's points."


def _changes(comparison: Comparison) -> Iterator[str]:
    """Yield who came late or withdrew, and what that did to first place and to the order of the others."""
    if not comparison.changed:
        return
    analysis, before, after = comparison.analysis, comparison.before, comparison.after
    ranks, late = ranks_by_name(after), [candidate.name for candidate in analysis.added]
    sentences = []
    if late:
        places = listed(
            (f"{quoted(name)}, now in place {ranks[name]:,}" for name in sorted(late, key=ranks.__getitem__)),
            MAX_LISTED,
        )
        sentences.append(f"Added late: {places}.")
        sentences += _moved_scale(comparison)
    if analysis.removed:
        sentences.append(f"Withdrawn: {quoted_list(analysis.removed, MAX_LISTED)}.")
    already = "already " if before.winners == after.winners else ""
    verb = "was" if len(before.winners) == 1 else "were"
    sentences.append(f"In the first ranking, {quoted_list(before.winners, 3)} {verb} {already}first.")
    count = comparison.reversal_count
    if count:
        sentences.append(
            f"The change also reordered {counted(count, 'pair')} of the others, whose own values stayed the same:"
        )
    else:
        sentences.append("The others kept their order among themselves.")
    title = "What the late offers did" if len(late) > 1 else "What the late offer did"
    yield f"<section><h2>{'What changed after the first ranking' if analysis.removed else title}</h2>"
    yield paragraphs([" ".join(sentences)])
    if count:
        pairs = [
            f"{quoted(a)} and {quoted(b)}: {REVERSAL_LABELS[kind]}" for a, b, kind in comparison.reversals[:MAX_LISTED]
        ]
        yield html_list([*pairs, *(["The appendix lists more."] if count > MAX_LISTED else [])])
    yield "</section>"
