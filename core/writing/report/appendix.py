"""The report's appendix: the method, the scores, the checks and the settings, by which to verify the summary."""

from collections.abc import Collection, Iterator, Sequence
from html import escape

import pandas as pd

from ...decision import own_values
from ...methods import METHODS
from ...model import counted, listed, quoted
from ...reading import EXPORT_LABELS
from ...results import (
    UNDER_HEADLINE,
    Comparison,
    advice_for,
    context_of,
    guard_phrase,
    guard_sentences,
    has_people,
    notes_of,
    scope_phrase,
    weighting_sentence,
)
from ...stress import WIDENING_LIMITS, Verdict, uncertain_things
from .. import tables
from ..decimals import tau_text
from ..display import with_index_column, with_percentages, with_readable_headings
from ..extras import extra_sections
from ..section import Section
from ..stress import WEIGHT_RANGE_SHARES, checks_table, weight_ranges_table
from ..why import dominated_sentence, head_to_head, why_table
from . import svg
from .firmness import DETAIL_ANCHORS
from .markup import MAX_TABLE_ROWS, html_list, html_table, paragraphs, quiet_paragraph
from .side_by_side import shows_all_values
from .summary import MAX_LISTED

#: The most lines in a chart.
_CHART_ROWS = 20
#: The matrix is shown in slices of this many criteria, which fit across a page, up to `_MAX_CRITERIA` in all.
_COLUMNS_ACROSS, _MAX_CRITERIA = 6, 60
_STATED_IN_SUMMARY = EXPORT_LABELS["direction"], EXPORT_LABELS["weight"]


def appendix(
    comparison: Comparison, stress: Sequence[str], rival_name: str | None, said: Collection[str]
) -> Iterator[str]:
    """Yield the HTML of the appendix, with that of the `stress` test in it, and without what the summary has `said`."""
    sections = [
        one for one in extra_sections(comparison) if one.title != "Set aside" or len(one.tables[one.title]) > MAX_LISTED
    ]
    yield '<h1 class="appendix">Appendix: the method and the checks</h1>'
    yield from _method(comparison)
    yield from _scores(comparison)
    yield from _values_to_win(comparison, rival_name)
    yield from _changes(comparison) if comparison.changed else ()
    for section in sections:
        yield from _section(section, said)
    yield from stress
    if notes := notes_of(comparison, without=["screened", *UNDER_HEADLINE]):
        yield "<h2>Notices</h2>" + html_list(notes)
    inputs = [*_input(comparison), *(part for section in sections for part in _section_tables(section, section.inputs))]
    yield from ["<h2>Input</h2>", *inputs] if inputs else ()


def _scores(comparison: Comparison) -> Iterator[str]:
    """Yield the final ranking's raw scores, and each criterion's weight and influence."""
    ranking = comparison.after
    scope = scope_phrase(comparison, ranking)
    if not comparison.changed:
        yield "<h2>Scores</h2>"
        yield html_table(tables.ranking_table(ranking))
    yield f"<h2>Weight and influence{scope}</h2>"
    yield quiet_paragraph("Influence is a criterion's share in setting the scores apart.")
    criteria = tables.criteria_table(ranking)
    yield html_table(with_percentages(criteria, ["Weight", "Influence"]))
    yield paragraphs(filter(None, [dominated_sentence(ranking)]))


def _values_to_win(comparison: Comparison, rival_name: str | None) -> Iterator[str]:
    """Yield what the rival would need on each criterion, if there is a rival."""
    if len(comparison.after.order) > 1:
        why = head_to_head(comparison.after, rival_name)
        yield f"<h2>What {escape(quoted(why.name))} would need</h2>"
        yield quiet_paragraph(
            "Each value would be enough alone. It is given only if ranking everyone again confirms it."
        )
        yield html_table(why_table(why, gap=False))


def _changes(comparison: Comparison) -> Iterator[str]:
    """Yield the rankings before and after the changes, with and without the guard, and the reversed pairs."""
    yield "<h2>Before and after</h2>"
    for side in reversed(tables.plain_and_guarded(comparison)):
        yield f"<h3>{escape(tables.guard_label(side))}</h3>"
        count = f"{counted(side.reversal_count, 'reversed pair')}, marked ⇅" if side.reversal_count else "No reversal"
        yield quiet_paragraph(f"{count}. Kendall's tau is {tau_text(side.kendall_tau)}.")
        yield svg.slope_chart(side, _CHART_ROWS)
    yield f"<h3>Ranks and scores {escape(guard_phrase(comparison.analysis.settings))}</h3>"
    yield html_table(with_readable_headings(comparison.table), comparison.table["reversed"].tolist())
    if len(pairs := tables.pairs_table(comparison)):
        yield "<h3>Reversed pairs</h3>"
        yield html_table(pairs, [True] * len(pairs))


def _section(section: Section, said: Collection[str]) -> Iterator[str]:
    """Yield a section without the sentences that are `said`, and without its input tables, which go to the end."""
    if section.sentences or section.tables:
        yield f"<h2>{escape(section.title)}</h2>"
        yield paragraphs(sentence for sentence in section.sentences if sentence not in said)
    yield from _section_tables(section, [title for title in section.tables if title not in section.inputs])


def _section_tables(section: Section, titles: Sequence[str]) -> Iterator[str]:
    for title in titles:
        if title != section.title:
            yield f"<h3>{escape(title)}</h3>"
        yield html_table(with_percentages(section.tables[title], section.percent))


def stress_details(comparison: Comparison, verdict: Verdict) -> Iterator[str]:
    """Yield the stress test's section, with a heading for each of the verdict's lines."""
    stress, options = verdict.test, verdict.test.options
    offer, withdrawal, weights, methods = DETAIL_ANCHORS
    yield f'<h2 id="{offer}">Stress test{" after the changes" if verdict.changed else ""}</h2>'
    if verdict.changed:
        yield quiet_paragraph(verdict.detail_scope)
    # The last finding says how often the winner is first. For uncertain figures, the summary has said that.
    findings = stress.summary[:-1] if uncertain_things(context_of(comparison.after)) else stress.summary
    yield paragraphs(filter(None, [stress.headline, *findings, stress.safe_levels, advice_for(comparison).text]))
    widened = f", widened by {options.widen:.0%}" if options.widen else ""
    draws = f"Newcomers are drawn evenly from the criteria's ranges{widened}, with seed {options.seed}."
    yield quiet_paragraph(" ".join([draws, WIDENING_LIMITS, stress.noise_summary, *stress.notices]))
    yield f'<h3 id="{withdrawal}">Standard checks</h3>'
    yield html_table(checks_table(stress.checks))
    yield f'<h3 id="{weights}">How far each weight can move</h3>'
    ranges = weight_ranges_table(stress)
    yield html_table(with_percentages(ranges, WEIGHT_RANGE_SHARES))
    yield f'<h3 id="{methods}">Other methods</h3>'
    firsts = [(label, listed(winners) or "cannot be used") for label, winners in verdict.winners_by_method.items()]
    yield html_table(pd.DataFrame(firsts, columns=["Method", "First"]))


def _method(comparison: Comparison) -> Iterator[str]:
    """Yield the settings and the formula."""
    settings = comparison.analysis.settings
    formula = METHODS[settings.method].formula(settings)
    yield "<h2>Settings and formula</h2>"
    yield html_table(tables.settings_table(comparison.before))
    yield html_list([weighting_sentence(comparison.before), *formula.steps], "ol")
    yield paragraphs(filter(None, [formula.note, " ".join(guard_sentences(settings))]))


def _input(comparison: Comparison) -> Iterator[str]:
    """Yield what the summary's tables do not show of the input: bounds, and the values that they have no room for."""
    analysis = comparison.analysis
    problem, own = analysis.problem, own_values(analysis)
    names = [*problem.alternatives, *(candidate.name for candidate in analysis.added)]
    if shows_all_values(comparison.after):
        names = list(analysis.removed)
    rows = [row for row in tables.matrix_rows(problem) if names or row[0] not in _STATED_IN_SUMMARY]
    if not (rows or names):
        return
    if names and has_people(analysis):
        yield quiet_paragraph("Where people gave scores, these are their means. What each person gave follows.")
    statements = pd.DataFrame([row[1:] for row in rows], [row[0] for row in rows], list(problem.criteria), dtype=object)
    # The table is cut here and not by `html_table`, which would count the statements as alternatives.
    shown = names[: max(MAX_TABLE_ROWS - len(statements), 0)]
    yield from _matrix_slices(pd.concat([statements, own.loc[shown].astype(object)]).rename_axis("alternative"))
    if len(shown) < len(names):
        yield quiet_paragraph(f"The first {len(shown)} of {len(names):,} alternatives. The workbook has the rest.")


def _matrix_slices(frame: pd.DataFrame) -> Iterator[str]:
    """Yield a matrix as tables that each fit across a page."""
    for start in range(0, min(frame.shape[1], _MAX_CRITERIA), _COLUMNS_ACROSS):
        yield html_table(with_index_column(frame.iloc[:, start : start + _COLUMNS_ACROSS]), in_full=True)
    if frame.shape[1] > _MAX_CRITERIA:
        yield quiet_paragraph(f"The first {_MAX_CRITERIA} of {frame.shape[1]:,} criteria. The workbook has them all.")
