"""LaTeX tables for a paper."""

from collections.abc import Sequence

import pandas as pd

from ..results import Comparison, settings_sentence
from . import tables
from .tables import cell_text, headed

_MAX_ROWS = 40
_ESCAPES = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # At the start of a row these would be taken as arguments of the line break before it.
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "`": r"\textasciigrave{}",
    }
)


def latex(comparison: Comparison) -> str:
    before = comparison.before
    parts = [
        "% Needs \\usepackage{booktabs}. For names in other scripts, use XeLaTeX or LuaLaTeX with a suitable font.",
        _table(tables.ranking_table(before), f"Ranking. {settings_sentence(before)}", "ranking"),
        _table(headed(before.criteria), "Weight and influence of each criterion.", "criteria"),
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
    return "\n\n".join(parts) + "\n"


def _escaped(text: str) -> str:
    return " ".join(text.split()).translate(_ESCAPES).replace("--", "-{}-")


def _cell(cell: object, bold: bool) -> str:
    text = cell_text(cell)
    if isinstance(cell, str):
        text = _escaped(text)
    elif text:
        digits, _, power = text.replace(",", "").partition("e")
        text = f"{digits} \\times 10^{{{int(power)}}}" if power else digits
        return f"$\\mathbf{{{text}}}$" if bold else f"${text}$"
    return f"\\textbf{{{text}}}" if bold and text else text or "--"


def _table(frame: pd.DataFrame, caption: str, label: str, bold: Sequence[bool] = ()) -> str:
    if len(frame) > _MAX_ROWS:
        caption += f" The first {_MAX_ROWS} of {len(frame):,} rows."
    rows = [
        " & ".join(_cell(cell, bool(bold and bold[i])) for cell in row) + r" \\"
        for i, row in enumerate(frame.head(_MAX_ROWS).itertuples(index=False, name=None))
    ]
    alignment = "".join("r" if numeric else "l" for numeric in tables.numeric_columns(frame))
    return "\n".join(
        [
            r"\begin{table}[htbp]",
            r"\centering\small",
            rf"\caption{{{_escaped(caption)}}}",
            rf"\label{{tab:{label}}}",
            rf"\begin{{tabular}}{{{alignment}}}",
            r"\toprule",
            " & ".join(frame.columns) + r" \\",
            r"\midrule",
            *rows,
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
        ]
    )
