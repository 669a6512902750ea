"""LaTeX tables for a paper. They need only booktabs, and fit the text width of the article class."""

from collections.abc import Sequence

import pandas as pd

from ..model import display_width
from ..results import Comparison, Ranking, conclusion, featured, scope_phrase, settings_sentence
from . import tables
from .latex_text import escaped, stand_ins
from .tables import cell_text, headed

_MAX_ROWS = 40
#: In ems of the small font: the width of a line, of a wide letter and of a digit, and the space around a column.
_LINE, _LETTER, _DIGIT, _PADDING = 37, 0.6, 0.53, 0.9


def latex(comparison: Comparison) -> str:
    ranking = featured(comparison)
    scope = scope_phrase(comparison, ranking)
    remarks = [escaped(conclusion(comparison)[0])]
    remarks += [rf"\textbf{{Caution.}} {escaped(caution)}" for caution in comparison.cautions]
    parts = [
        _table(_ranks(ranking), f"Ranking{scope}. {settings_sentence(ranking)}", "ranking", remarks=remarks),
        _table(tables.criteria_table(ranking), f"Weight and influence of each criterion{scope}.", "criteria"),
    ]
    if comparison.changed:
        for side in tables.sides(comparison):
            caption = f"Before and after the changes. {tables.guard_label(side)}. Bold rows are in a reversed pair."
            table = side.table
            label = f"comparison-{side.before.settings.guard}"
            parts.append(
                _table(headed(table.drop(columns=["status", "reversed"])), caption, label, table["reversed"].tolist())
            )
        if len(pairs := tables.pairs_table(comparison)):
            parts.append(_table(pairs.iloc[:, :4], "Reversed pairs.", "reversals"))
    body = "\n\n".join(parts)
    head = "% Needs \\usepackage{booktabs}. For names in other scripts, use XeLaTeX or LuaLaTeX with a suitable font."
    return "\n".join([head, *stand_ins(body), "", body, ""])


def _ranks(ranking: Ranking) -> pd.DataFrame:
    return tables.ranking_table(ranking)[["Rank", "Alternative", "Score", "Scaled"]]


def _cell(cell: object, kind: str, bold: bool) -> str:
    text, wraps = cell_text(cell), kind.startswith("p")
    if isinstance(cell, str):
        text = escaped(text, breakable=wraps)
    elif text:
        digits, _, power = text.replace(",", "").partition("e")
        text = f"{digits} \\times 10^{{{int(power)}}}" if power else digits
        return f"$\\mathbf{{{text}}}$" if bold else f"${text}$"
    text = f"\\textbf{{{text}}}" if bold and text else text or "--"
    return rf"\parbox[t]{{\linewidth}}{{\raggedright {text}\strut}}" if wraps else text


def _columns(frame: pd.DataFrame) -> list[str]:
    """`r` for numbers and `l` for text, except that the longest texts share what is left of the line, and wrap."""
    numeric, widths = tables.numeric_columns(frame), []
    for (heading, cells), is_number in zip(frame.items(), numeric, strict=True):
        texts = [*str(heading).split(), *map(cell_text, cells)]
        if is_number:
            widths.append(_DIGIT * max(len(text) + 1 + 3 * ("e" in text[-5:-2]) for text in texts))
        else:
            widths.append(_LETTER * max(display_width(text) + 0.4 * sum(map(str.isupper, text)) for text in texts))
    kinds = ["r" if is_number else "l" for is_number in numeric]
    room = _LINE - _PADDING * len(widths) - sum(width for width, kind in zip(widths, kinds, strict=True) if kind == "r")
    texts_left = sorted((j for j, kind in enumerate(kinds) if kind == "l"), key=widths.__getitem__)
    for done, j in enumerate(texts_left):
        share = room / (len(texts_left) - done)
        if widths[j] > share:
            kinds[j] = f"p{{{max(share, 5):.1f}em}}"
        room -= min(widths[j], share)
    return kinds


def _table(
    frame: pd.DataFrame, caption: str, label: str, bold: Sequence[bool] = (), remarks: Sequence[str] = ()
) -> str:
    if len(frame) > _MAX_ROWS:
        caption += f" The first {_MAX_ROWS} of {len(frame):,} rows."
    shown = frame.head(_MAX_ROWS)
    kinds = _columns(shown)

    headings = [
        rf"\shortstack[{kind[0].replace('p', 'l')}]{{" + heading.replace(" ", r"\\") + "}"
        if " " in heading
        else heading
        for kind, heading in zip(kinds, frame.columns, strict=True)
    ]
    rows = [
        " & ".join(_cell(cell, kind, bool(bold and bold[i])) for cell, kind in zip(row, kinds, strict=True)) + r" \\"
        for i, row in enumerate(shown.itertuples(index=False, name=None))
    ]
    return "\n".join(
        [
            r"\begin{table}[htbp]",
            r"\centering\small\setlength{\tabcolsep}{4pt}",
            rf"\caption{{{escaped(caption)}}}",
            rf"\label{{tab:{label}}}",
            *(rf"\smallskip\parbox{{\linewidth}}{{\raggedright {remark}}}\par\medskip" for remark in remarks),
            rf"\begin{{tabular}}{{{''.join(kinds)}}}",
            r"\toprule",
            " & ".join(headings) + r" \\",
            r"\midrule",
            *rows,
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
        ]
    )
