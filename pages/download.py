"""Every file that an analysis can become."""

from functools import partial

import streamlit as st

from core import export
from core.cli import SAVED, command_for
from core.writing import export_comparison, tables, unranked_json
from pages.parts import frame, show, state
from pages.parts.cautions import beside_csv, show_cautions
from pages.parts.ranking.why import chosen_rival

FILES = {
    "html": ("Report", "report.html", "The answer, why it wins, the stress test and the formula, ready to print."),
    "xlsx": ("Excel workbook", "workbook.xlsx", "The input and every intermediate table, for a reviewer to check."),
    "json": ("Saved analysis", SAVED, "Everything you entered. Upload it on the Matrix page to go on."),
    "tex": ("LaTeX tables", "tables.tex", "The ranking, the weights and the comparison, for a paper."),
}

comparison = frame.open_page()
analysis, session = comparison.analysis, state.session()
show.lead(
    "Hand the results on, or keep the analysis for later.",
    "Nothing is stored on the server. To take your work to another browser, download the saved analysis.",
    context=frame.context(),
)
show_cautions(comparison)
for column, (kind, (title, name, about)) in zip([*st.columns(2), *st.columns(2)], FILES.items(), strict=True):
    with column, st.container(border=True, height="stretch"):
        show.heading(title, about)
        content = partial(
            export_comparison, comparison, kind, stress=session.stress, why=chosen_rival(comparison.after)
        )
        if kind == "json" and session.work.fault:
            content = partial(unranked_json, session.work.decision)
        show.download(title, name, content, type="primary" if kind == "html" else "secondary")

with st.container(border=True):
    show.heading(
        "CSV",
        "Every digit is kept. If names look like numbers or dates (007, 1-2), take the workbook.",
    )
    comma = st.toggle(
        "Semicolons and decimal commas",
        help="For Excel in most of Europe and South America. It applies to the CSV buttons on every page.",
        **state.bound("decimal-comma", session.decimal_comma, partial(setattr, session, "decimal_comma")),
    )
    for side in reversed(tables.sides(comparison)):
        plain = "" if side is comparison else "-plain"
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.container(width=200):
                show.text(tables.guard_label(side))
            show.download_table("Ranking", f"ranking{plain}.csv", side.before.table.reset_index, comma)
            if comparison.changed:
                show.download_table(
                    "Ranking after the changes", f"ranking-after{plain}.csv", side.after.table.reset_index, comma
                )
    with st.container(horizontal=True):
        if comparison.changed:
            show.download_table("Comparison", "comparison.csv", partial(tables.comparison_table, comparison), comma)
            show.download_table("Reversed pairs", "reversed-pairs.csv", partial(tables.pairs_table, comparison), comma)
        show.download("The matrix", "matrix.csv", partial(export, analysis, "matrix", decimal_comma=comma))
    beside_csv(comparison)

with st.container(border=True):
    command = state.cached(command_for, analysis, session.work.last_read("matrix"))
    where = "the saved analysis from above" if command.needs_saved else "your file"
    show.heading("The same ranking on the command line", f"Run it in the folder that holds {where}.")
    st.code(command.text, language=None, wrap_lines=True)
