"""A one-file HTML report that works offline and prints well."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape

import pandas as pd

from ..decision import own_values
from ..methods import METHODS
from ..model import SteadyrankError, counted, listed, quoted, quoted_list
from ..results import (
    UNDER_HEADLINE,
    Comparison,
    Ranking,
    advice_for,
    by_group,
    conclusion,
    direction_mark,
    featured_ranking,
    gaps_to_chart,
    guard_phrase,
    guard_sentences,
    has_people,
    marks_key,
    notes_of,
    notices_of,
    out_of_range_text,
    scope_phrase,
    settings_sentence,
    stated_criteria,
    weighting_sentence,
)
from ..stress import QUESTION, WIDENING_LIMITS, StressOptions, Verdict
from . import svg, tables
from .decimals import tau_text
from .display import with_index_column, with_percentages, with_readable_headings
from .extras import extra_sections
from .markup import MAX_TABLE_ROWS, html_list, html_page, html_table, paragraphs, quiet_paragraph
from .section import Section
from .stress import WEIGHT_RANGE_SHARES, checks_table, weight_ranges_table
from .why import dominated_sentence, head_to_head, why_section

#: The most bars or lines in a chart.
_CHART_ROWS = 20
#: The matrix is shown in slices of this many criteria, which fit across a page, up to `_MAX_CRITERIA` in all.
_COLUMNS_ACROSS, _MAX_CRITERIA = 6, 60
#: The id of the heading that has the detail, for each of the verdict's lines in turn.
_DETAIL_ANCHORS = "stress-test", "standard-checks", "weight-ranges", "other-methods"


def report(comparison: Comparison, options: StressOptions, explained: Ranking, rival_name: str | None) -> str:
    """Return the report as an HTML page.

    Its head-to-head is about the ranking `explained`, and sets `rival_name`, or else the runner-up, against the winner.
    """
    title = comparison.analysis.title or "Ranking report"
    verdict, stress = _stress_test_parts(comparison, options)
    sections = extra_sections(comparison)
    opening = filter(None, [*conclusion(comparison), out_of_range_text(comparison)])
    parts = [
        f"<h1>{escape(title)}</h1>",
        quiet_paragraph(f"Steadyrank report. {settings_sentence(comparison.before)}"),
        f'<div class="conclusion">{paragraphs(opening)}</div>',
        *_under_headline(comparison),
        *verdict,
        *_ranking(comparison),
        *_why(comparison, explained, rival_name),
        *(_changes(comparison) if comparison.changed else ()),
        *(part for section in sections for part in _section(section)),
        *stress,
        *_notices(comparison),
        *_method(comparison),
        *_input(comparison),
        *(part for section in sections for part in _section_tables(section, section.inputs)),
    ]
    return html_page(title, parts)


def _under_headline(comparison: Comparison) -> Iterator[str]:
    """Yield the cautions, any assumed directions, and how the file's own result compares."""
    for caution in comparison.cautions:
        yield f'<p class="caution"><strong>Caution.</strong> {escape(caution)}</p>'
    yield paragraphs(notice.text for notice in notices_of(comparison) if notice.code in UNDER_HEADLINE)


def _notices(comparison: Comparison) -> Iterator[str]:
    if notes := notes_of(comparison, without=["screened", *UNDER_HEADLINE]):
        yield "<h2>Notices</h2>"
        yield html_list(notes)


def _ranking(comparison: Comparison) -> Iterator[str]:
    """Yield the featured ranking, and the weight and influence of each criterion and group."""
    ranking = featured_ranking(comparison)
    scope = scope_phrase(comparison, ranking)
    yield f"<h2>Ranking{scope}</h2>"
    yield svg.bar_chart(ranking.table[["scaled"]].head(_CHART_ROWS), "Scores, scaled from 0 to 1", ".3f")
    yield html_table(tables.ranking_table(ranking))
    if dominated := dominated_sentence(ranking):
        yield quiet_paragraph(dominated)
    stated = stated_criteria(ranking)
    yield f"<h2>Weight and influence{scope}</h2>"
    yield quiet_paragraph(f"Influence is a criterion's share in setting the scores apart. {marks_key(stated)}")
    shares = ranking.criteria[["weight", "influence"]]
    marked = shares.set_axis([f"{direction_mark(one)} {one.name}" for one in stated])
    yield svg.bar_chart(marked.nlargest(_CHART_ROWS, "weight"), "Weight and influence of each criterion", ".1%")
    yield html_table(with_percentages(tables.criteria_table(ranking), ["Weight", "Influence"]))
    if any(criterion.group for criterion in stated):
        yield "<h3>By group</h3>"
        yield svg.bar_chart(by_group(shares, stated).nlargest(_CHART_ROWS, "weight"), "Weight of each group", ".1%")


def _why(comparison: Comparison, ranking: Ranking, name: str | None) -> Iterator[str]:
    """Yield the head-to-head, if there are two alternatives to compare."""
    if len(ranking.order) < 2:
        return
    section, why = why_section(comparison, ranking, name), head_to_head(ranking, name)
    yield f"<h2>{escape(section.title)}</h2>"
    yield paragraphs(section.sentences)
    yield svg.gap_chart(gaps_to_chart(why, _CHART_ROWS), why.name, why.against)
    yield from map(html_table, section.tables.values())
    yield quiet_paragraph(
        f"The gap is the score of {quoted(why.name)} less the winner's. A winning value is given only if "
        "ranking again confirms it."
    )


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


def _section(section: Section) -> Iterator[str]:
    """Yield a section without its input tables, which go to the end of the report."""
    if section.sentences or section.tables:
        yield f"<h2>{escape(section.title)}</h2>"
        yield paragraphs(section.sentences)
    yield from _section_tables(section, [title for title in section.tables if title not in section.inputs])


def _section_tables(section: Section, titles: Sequence[str]) -> Iterator[str]:
    for title in titles:
        if title != section.title:
            yield f"<h3>{escape(title)}</h3>"
        yield html_table(with_percentages(section.tables[title], section.percent))


def _stress_test_parts(comparison: Comparison, options: StressOptions) -> tuple[list[str], list[str]]:
    """Return the verdict, for the top of the report, and the stress test's whole section.

    If the test cannot be run, the section gives the reason.
    """
    if options.pair and set(options.pair) & set(comparison.analysis.removed):
        options = replace(options, pair=None)
    try:
        verdict = Verdict(comparison.analysis, options)
        return list(_verdict(comparison, verdict)), list(_stress_details(verdict))
    except SteadyrankError as error:
        return [], ["<h2>Stress test</h2>", paragraphs([f"The stress test is left out. {error}"])]


def _verdict(comparison: Comparison, verdict: Verdict) -> Iterator[str]:
    """Yield the four lines, each with a link to its detail, and the advice."""
    yield f"<h2>{QUESTION}</h2>"
    yield quiet_paragraph(verdict.scope)
    rows = (
        f'<li><a href="#{anchor}">{line.against}</a>: <strong>{line.answer.lower()}.</strong> {escape(line.text)}</li>'
        for line, anchor in zip(verdict.lines, _DETAIL_ANCHORS, strict=True)
    )
    yield f"<ul>{''.join(rows)}</ul>"
    yield paragraphs([advice_for(comparison).text])


def _stress_details(verdict: Verdict) -> Iterator[str]:
    stress, options = verdict.test, verdict.test.options
    offer, withdrawal, weights, methods = _DETAIL_ANCHORS
    yield f'<h2 id="{offer}">Stress test{" after the changes" if verdict.changed else ""}</h2>'
    if verdict.changed:
        yield quiet_paragraph(verdict.detail_scope)
    yield paragraphs(filter(None, [stress.headline, *stress.summary, stress.safe_levels]))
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
    """Yield the matrix in the user's own values, the candidates and the removals."""
    analysis = comparison.analysis
    problem = analysis.problem
    yield "<h2>Input</h2>"
    if has_people(analysis):
        yield quiet_paragraph("The committee's means, which are what is ranked. What each person gave follows.")
    rows = tables.matrix_rows(problem)
    statements = pd.DataFrame([row[1:] for row in rows], [row[0] for row in rows], list(problem.criteria))
    own, count = own_values(analysis), len(problem.alternatives)
    # The table is cut here and not by `html_table`, which would count the statements as alternatives.
    shown = max(MAX_TABLE_ROWS - len(statements), 0)
    yield from _matrix_slices(pd.concat([statements, own.iloc[: min(shown, count)]]).rename_axis("alternative"))
    if count > shown:
        yield quiet_paragraph(f"The first {shown} of {count:,} alternatives. The workbook has the rest.")
    if analysis.added:
        yield "<h3>Candidates added</h3>"
        yield from _matrix_slices(own.loc[[candidate.name for candidate in analysis.added]])
    if analysis.removed:
        yield paragraphs([f"Removed: {quoted_list(analysis.removed, MAX_TABLE_ROWS)}."])


def _matrix_slices(frame: pd.DataFrame) -> Iterator[str]:
    """Yield a matrix as tables that each fit across a page."""
    for start in range(0, min(frame.shape[1], _MAX_CRITERIA), _COLUMNS_ACROSS):
        yield html_table(with_index_column(frame.iloc[:, start : start + _COLUMNS_ACROSS]), in_full=True)
    if frame.shape[1] > _MAX_CRITERIA:
        yield quiet_paragraph(f"The first {_MAX_CRITERIA} of {frame.shape[1]:,} criteria. The workbook has them all.")
