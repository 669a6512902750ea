"""LaTeX tables for a paper. They need only booktabs, and fit the text width of the article class."""

from collections.abc import Sequence

import pandas as pd

from ..model import display_width
from ..results import Comparison, Ranking, conclusion, featured_ranking, scope_phrase, settings_sentence
from . import tables
from .display import cell_text, numeric_columns, with_readable_headings
from .latex_text import escaped, fallback_definitions

#: About as many rows as fit on a page.
_MAX_ROWS = 40
#: In ems of the small font: the width of a line, of a wide letter and of a digit, and the space around a column.
_LINE, _LETTER, _DIGIT, _PADDING = 37, 0.6, 0.53, 0.9
#: In ems: the narrowest column of wrapped text.
_NARROWEST = 5


def latex(comparison: Comparison) -> str:
    """Return tables of the ranking, of the criteria and, if anything changes, of the comparison and its reversals."""
    ranking = featured_ranking(comparison)
    scope = scope_phrase(comparison, ranking)
    remarks = [escaped(conclusion(comparison)[0])]
    remarks += [rf"\textbf{{Caution.}} {escaped(caution)}" for caution in comparison.cautions]
    parts = [
        _table(_ranks(ranking), f"Ranking{scope}. {settings_sentence(ranking)}", "ranking", remarks=remarks),
        _table(tables.criteria_table(ranking), f"Weight and influence of each criterion{scope}.", "criteria"),
    ]
    if comparison.changed:
        for side in tables.plain_and_guarded(comparison):
            caption = f"Before and after the changes. {tables.guard_label(side)}. Bold rows are in a reversed pair."
            label = f"comparison-{side.before.settings.guard}"
            table = side.table
            shown = with_readable_headings(table[["rank_before", "rank_after", "score_before", "score_after"]])
            parts.append(_table(shown, caption, label, bold=table["reversed"].tolist()))
        if len(pairs := tables.pairs_table(comparison)):
            parts.append(_table(pairs[["Guard", "First", "Second", "Change"]], "Reversed pairs.", "reversals"))
    body = "\n\n".join(parts)
    head = "% Needs \\usepackage{booktabs}. For names in other scripts, use XeLaTeX or LuaLaTeX with a suitable font."
    return "\n".join([head, *fallback_definitions(body), "", body, ""])


def _ranks(ranking: Ranking) -> pd.DataFrame:
    return tables.ranking_table(ranking).drop(columns="Dominated by", errors="ignore")


def _cell(cell: object, column_spec: str, bold: bool) -> str:
    """Return one cell in LaTeX: a number in math mode, a text escaped, and a blank as a dash."""
    text, wraps = cell_text(cell), column_spec.startswith("p")
    if text and not isinstance(cell, str):
        digits, _, power = text.replace(",", "").partition("e")
        number = f"{digits} \\times 10^{{{int(power)}}}" if power else digits
        return f"$\\mathbf{{{number}}}$" if bold else f"${number}$"
    text = escaped(text, breakable=wraps)
    if not text:
        text = "--"
    elif bold:
        text = f"\\textbf{{{text}}}"
    return rf"\parbox[t]{{\linewidth}}{{\raggedright {text}\strut}}" if wraps else text


def _column_specs(frame: pd.DataFrame) -> list[str]:
    """Return `r` for each column of numbers and `l` for each of text, or `p{…}` for a text that must wrap.

    The text columns share what the numbers leave of the line. From the narrowest up, each takes what it needs, and
    at most an equal share of the rest.
    """
    numeric, widths = numeric_columns(frame), []
    for (heading, cells), is_number in zip(frame.items(), numeric, strict=True):
        texts = [*str(heading).split(), *map(cell_text, cells)]
        widths.append(
            _DIGIT * max(map(_number_length, texts)) if is_number else _LETTER * max(map(_text_length, texts))
        )
    specs = ["r" if is_number else "l" for is_number in numeric]
    numbers_width = sum(width for width, is_number in zip(widths, numeric, strict=True) if is_number)
    room = _LINE - _PADDING * len(widths) - numbers_width
    text_columns = sorted((j for j, is_number in enumerate(numeric) if not is_number), key=lambda j: widths[j])
    for done, j in enumerate(text_columns):
        share = room / (len(text_columns) - done)
        if widths[j] > share:
            specs[j] = f"p{{{max(share, _NARROWEST):.1f}em}}"
        room -= min(widths[j], share)
    return specs


def _number_length(text: str) -> int:
    """Return a number's width in digits, with one to spare, and three more where an exponent becomes `× 10`."""
    has_exponent = "e" in text[-5:-2]
    return len(text) + 1 + (3 if has_exponent else 0)


def _text_length(text: str) -> float:
    """Return a text's width in letters, where a capital counts 1.4."""
    return display_width(text) + 0.4 * sum(map(str.isupper, text))


def _heading(heading: str, column_spec: str) -> str:
    """Return a heading with each word on a line of its own."""
    if " " not in heading:
        return heading
    alignment = "r" if column_spec == "r" else "l"
    return rf"\shortstack[{alignment}]{{" + heading.replace(" ", r"\\") + "}"


def _table(
    frame: pd.DataFrame, caption: str, label: str, bold: Sequence[bool] = (), remarks: Sequence[str] = ()
) -> str:
    """Return a `table` environment. `bold` marks rows, and `remarks` are lines of LaTeX to set above the table."""
    if len(frame) > _MAX_ROWS:
        caption += f" The first {_MAX_ROWS} of {len(frame):,} rows."
    shown = frame.head(_MAX_ROWS)
    specs = _column_specs(shown)
    headings = [_heading(heading, spec) for heading, spec in zip(frame.columns, specs, strict=True)]
    rows = []
    for i, row in enumerate(shown.itertuples(index=False, name=None)):
        is_bold = bool(bold and bold[i])
        rows.append(" & ".join(_cell(cell, spec, is_bold) for cell, spec in zip(row, specs, strict=True)) + r" \\")
    return "\n".join(
        [
            r"\begin{table}[htbp]",
            r"\centering\small\setlength{\tabcolsep}{4pt}",
            rf"\caption{{{escaped(caption)}}}",
            rf"\label{{tab:{label}}}",
            *(rf"\smallskip\parbox{{\linewidth}}{{\raggedright {remark}}}\par\medskip" for remark in remarks),
            rf"\begin{{tabular}}{{{''.join(specs)}}}",
            r"\toprule",
            " & ".join(headings) + r" \\",
            r"\midrule",
            *rows,
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
        ]
    )
