"""A one-file HTML report that works offline and prints well."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

import pandas as pd

from ..decision import own_values
from ..methods import METHODS
from ..model import SteadyrankError, counted, quoted, quoted_list
from ..results import (
    Comparison,
    Ranking,
    by_group,
    conclusion,
    direction_mark,
    featured,
    gaps_to_chart,
    guard_phrase,
    guard_sentences,
    has_people,
    is_computed,
    marks_key,
    notes_of,
    scope_phrase,
    settings_sentence,
    stated_criteria,
    weighting_sentence,
)
from ..stress import StressOptions, StressTest, stress_test
from . import svg, tables
from .decimals import tau_text
from .extras import extra_sections
from .section import Section
from .stress import checks_table
from .tables import cell_text, flat, headed
from .why import dominated_sentence, rival, why_section

_CHART_ROWS, _TABLE_ROWS, _COLUMNS_ACROSS, _MAX_CRITERIA = 20, 100, 6, 60
_LONG_WORD = 18


def report(comparison: Comparison, options: StressOptions, explained: Ranking, rival_name: str | None) -> str:
    """The report sets the rival, or else the runner-up, against the winner of the ranking that is `explained`."""
    title = escape(comparison.analysis.title or "Ranking report")
    style = Path(__file__).with_name("report.css").read_text(encoding="utf-8")
    proved, stress = _robustness(comparison, options)
    sections = list(extra_sections(comparison))
    parts = [
        f"<h1>{title}</h1>",
        _quiet(f"Steadyrank report. {settings_sentence(comparison.before)}"),
        f'<div class="conclusion">{_paragraphs(conclusion(comparison))}</div>',
        *_cautions(comparison),
        proved,
        *_ranking(comparison),
        *_why(comparison, explained, rival_name),
        *(_changes(comparison) if comparison.changed else ()),
        *(part for section in sections for part in _section(section)),
        *stress,
        *_notices(comparison),
        *_method(comparison),
        *_input(comparison),
        *(part for section in sections for part in _tables(section, section.inputs)),
    ]
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
        f"<title>{title}</title><style>\n{style}</style></head><body>\n" + "\n".join(parts) + "\n</body></html>\n"
    )


def _cautions(comparison: Comparison) -> Iterator[str]:
    for caution in comparison.cautions:
        yield f'<p class="caution"><strong>Caution.</strong> {escape(caution)}</p>'


def _notices(comparison: Comparison) -> Iterator[str]:
    if notes := notes_of(comparison, without=["screened"]):
        yield "<h2>Notices</h2>"
        yield _list(notes)


def _ranking(comparison: Comparison) -> Iterator[str]:
    ranking = featured(comparison)
    scope = scope_phrase(comparison, ranking)
    yield f"<h2>Ranking{scope}</h2>"
    yield svg.bars(ranking.table[["scaled"]].head(_CHART_ROWS), "Scores, scaled from 0 to 1", ".3f")
    yield _table(tables.ranking_table(ranking))
    if beaten := dominated_sentence(ranking):
        yield _quiet(beaten)
    stated = stated_criteria(ranking)
    yield f"<h2>Weight and influence{scope}</h2>"
    yield _quiet(f"Influence is a criterion's share in setting the scores apart. {marks_key(stated)}")
    shares = ranking.criteria[["weight", "influence"]]
    marked = shares.set_axis([f"{direction_mark(one)} {one.name}" for one in stated])
    yield svg.bars(marked.nlargest(_CHART_ROWS, "weight"), "Weight and influence of each criterion", ".1%")
    yield _table(tables.with_percentages(tables.criteria_table(ranking), ["Weight", "Influence"]))
    if any(criterion.group for criterion in stated):
        yield "<h3>By group</h3>"
        yield svg.bars(by_group(shares, stated).nlargest(_CHART_ROWS, "weight"), "Weight of each group", ".1%")


def _why(comparison: Comparison, ranking: Ranking, name: str | None) -> Iterator[str]:
    if len(ranking.order) < 2:
        return
    section, why = why_section(comparison, ranking, name), rival(ranking, name)
    yield f"<h2>{escape(section.title)}</h2>"
    yield _paragraphs(section.sentences)
    yield svg.gaps(gaps_to_chart(why, _CHART_ROWS), why.name, why.against)
    yield from map(_table, section.tables.values())
    yield _quiet(
        f"The gap is the score of {quoted(why.name)} less the winner's. A winning value is given only if "
        "ranking again confirms it."
    )


def _changes(comparison: Comparison) -> Iterator[str]:
    yield "<h2>Before and after</h2>"
    for side in reversed(tables.sides(comparison)):
        yield f"<h3>{escape(tables.guard_label(side))}</h3>"
        count = f"{counted(side.reversal_count, 'reversed pair')}, marked ⇅" if side.reversal_count else "No reversal"
        yield _quiet(f"{count}. Kendall's tau is {tau_text(side.kendall_tau)}.")
        yield svg.slopes(side, _CHART_ROWS)
    yield f"<h3>Ranks and scores {escape(guard_phrase(comparison.analysis.settings))}</h3>"
    yield _table(headed(comparison.table), comparison.table["reversed"].tolist())
    if len(pairs := tables.pairs_table(comparison)):
        yield "<h3>Reversed pairs</h3>"
        yield _table(pairs, [True] * len(pairs))


def _section(section: Section) -> Iterator[str]:
    if section.sentences or section.tables:
        yield f"<h2>{escape(section.title)}</h2>"
        yield _paragraphs(section.sentences)
    yield from _tables(section, [title for title in section.tables if title not in section.inputs])


def _tables(section: Section, titles: Sequence[str]) -> Iterator[str]:
    for title in titles:
        if title != section.title:
            yield f"<h3>{escape(title)}</h3>"
        yield _table(tables.with_percentages(section.tables[title], section.percent))


def _robustness(comparison: Comparison, options: StressOptions) -> tuple[str, list[str]]:
    """What is proved, for the top of the report, and the whole stress test. One that is refused leaves its reason."""
    title = "Stress test of the originals alone" if comparison.changed else "Stress test"
    try:
        stress = stress_test(comparison.analysis, options)
        headline, parts = stress.headline, list(_stress(stress, title))
    except SteadyrankError as error:
        return "", ["<h2>Stress test</h2>", _paragraphs([f"The stress test is left out. {error}"])]
    return _paragraphs([f"{title}. {headline}"]), parts


def _stress(stress: StressTest, title: str) -> Iterator[str]:
    options = stress.options
    yield f"<h2>{title}</h2>"
    yield _paragraphs([stress.headline, *stress.findings])
    widened = f", widened by {options.widen:.0%}" if options.widen else ""
    draws = f"Newcomers are drawn evenly from the criteria's ranges{widened}, with seed {options.seed}."
    yield _quiet(" ".join([draws, stress.noise_summary, *stress.notices]))
    yield _table(checks_table(stress.checks))


def _method(comparison: Comparison) -> Iterator[str]:
    settings = comparison.analysis.settings
    formula = METHODS[settings.method].formula(settings)
    yield "<h2>Settings and formula</h2>"
    yield _table(tables.settings_table(comparison.before))
    yield _list([weighting_sentence(comparison.before), *formula.steps], "ol")
    yield _paragraphs(filter(None, [formula.note, " ".join(guard_sentences(settings))]))


def _input(comparison: Comparison) -> Iterator[str]:
    analysis = comparison.analysis
    problem = analysis.problem
    yield "<h2>Input</h2>"
    if has_people(analysis):
        yield _quiet("The committee's means, which are what is ranked. What each person gave follows.")
    marked = tables.matrix_rows(problem)
    about = pd.DataFrame([row[1:] for row in marked], [row[0] for row in marked], list(problem.criteria))
    own, count = own_values(analysis), len(problem.alternatives)
    # The marked rows are no alternatives, so the table is cut here and not by its number of rows.
    shown = max(_TABLE_ROWS - len(about), 0)
    yield from _wide(pd.concat([about, own.iloc[: min(shown, count)]]).rename_axis("alternative"))
    if count > shown:
        yield _quiet(f"The first {shown} of {count:,} alternatives. The workbook has the rest.")
    if analysis.added:
        yield "<h3>Candidates added</h3>"
        yield from _wide(own.loc[[candidate.name for candidate in analysis.added]])
    if analysis.removed:
        yield _paragraphs([f"Removed: {quoted_list(analysis.removed, _TABLE_ROWS)}."])


def _wide(frame: pd.DataFrame) -> Iterator[str]:
    """A matrix in slices that fit across a page."""
    for start in range(0, min(frame.shape[1], _MAX_CRITERIA), _COLUMNS_ACROSS):
        yield _table(flat(frame.iloc[:, start : start + _COLUMNS_ACROSS]), in_full=True)
    if frame.shape[1] > _MAX_CRITERIA:
        yield _quiet(f"The first {_MAX_CRITERIA} of {frame.shape[1]:,} criteria. The workbook has them all.")


def _table(frame: pd.DataFrame, marked: Sequence[bool] = (), *, in_full: bool = False) -> str:
    """Each column has one number of decimals, unless every number that was typed is to stand `in_full`."""
    kinds = [' class="number"' if numeric else "" for numeric in tables.numeric_columns(frame)]

    def text(cell: object) -> str:
        return cell_text(cell, 10 if isinstance(cell, float) and not is_computed(cell) else 6)

    def cells(tag: str, row: Iterable[object]) -> str:
        pairs = zip(kinds, row, strict=True)
        return "".join(f"<{tag}{kind}>{_breakable(text(cell))}</{tag}>" for kind, cell in pairs)

    shown = frame.head(_TABLE_ROWS) if in_full else tables.with_even_decimals(frame.head(_TABLE_ROWS))
    rows = (
        ('<tr class="reversed">' if marked and marked[i] else "<tr>") + cells("td", row) + "</tr>"
        for i, row in enumerate(shown.itertuples(index=False, name=None))
    )
    cut = _quiet(f"The first {_TABLE_ROWS} of {len(frame):,} rows. The workbook has the rest.")
    head = f"<thead><tr>{cells('th', frame.columns)}</tr></thead>"
    style = ' class="short"' if len(frame) <= _CHART_ROWS else ""
    table = f"<table{style}>{head}<tbody>{''.join(rows)}</tbody></table>"
    return f'<div class="scrolls">{table}</div>{cut if len(frame) > _TABLE_ROWS else ""}'


def _breakable(text: str) -> str:
    """A cell's text. Only a word that could push the table off the page may be broken."""
    long = any(len(word) > _LONG_WORD for word in text.split())
    return f'<span class="long">{escape(text)}</span>' if long else escape(text)


def _paragraphs(lines: Iterable[str]) -> str:
    return "".join(f"<p>{escape(line)}</p>" for line in lines)


def _quiet(line: str) -> str:
    return f'<p class="quiet">{escape(line)}</p>'


def _list(lines: Iterable[str], tag: str = "ul") -> str:
    return f"<{tag}>{''.join(f'<li>{escape(line)}</li>' for line in lines)}</{tag}>"
