"""The Download page: the results in every format, and the command that gives the same ranking."""

from functools import partial

import streamlit as st

from core import Comparison, export
from core.cli import SHELLS, Shell, command_for
from core.writing import FORMATS, ExportOptions, download_cards, tables, unranked_json
from pages.parts import frame, show, state
from pages.parts.cautions import beside_csv, show_cautions
from pages.parts.ranking.why import chosen_rival
from pages.parts.stress.verdict import stress_options
from pages.parts.unfinished import are_results_outdated


def show_format_cards(comparison: Comparison) -> None:
    """Show a card with a download button for each format but CSV, two to a row."""
    session, cards = state.session(), download_cards()
    options = ExportOptions(stress=stress_options(comparison), why=chosen_rival(comparison.after))
    columns = [column for _ in range(0, len(cards), 2) for column in st.columns(2)]
    for column, (name, card) in zip(columns, cards, strict=False):
        content = partial(FORMATS[name].write, comparison, options)
        if name == "json" and session.work.fault:
            # The latest edits cannot be ranked, but they must still be saved.
            content = partial(unranked_json, session.work.decision)
        with column, st.container(border=True, height="stretch"):
            show.heading(card.title, card.description)
            kind = "primary" if card.position == 1 else "secondary"
            show.download(
                card.title, card.file_name, content, type=kind, disabled=name != "json" and are_results_outdated()
            )


def show_csv_buttons(comparison: Comparison) -> None:
    """Show a download button for each table, and the switch for decimal commas."""
    session = state.session()
    show.heading("CSV", "Every digit is kept. If names look like numbers or dates (007, 1-2), take the workbook.")
    comma = st.toggle(
        "Semicolons and decimal commas",
        help="For Excel in most of Europe and South America. It applies to the CSV buttons on every page.",
        **state.bound("decimal-comma", session.decimal_comma, partial(setattr, session, "decimal_comma")),
    )
    for side in reversed(tables.plain_and_guarded(comparison)):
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
        show.download("The matrix", "matrix.csv", partial(export, comparison.analysis, "matrix", decimal_comma=comma))
    beside_csv(comparison)


def show_command(comparison: Comparison) -> None:
    """Show the command that gives the same ranking in a terminal."""
    command = state.cached(command_for, comparison.analysis, state.session().work.last_read("matrix"))
    where = "the saved analysis from above" if command.needs_saved else "your file"
    show.heading("The same ranking on the command line", f"Run it in the folder that holds {where}.")
    shell: Shell = "powershell" if "Windows" in st.context.headers.get("User-Agent", "") else "posix"
    if len(set(map(command.text_for, SHELLS))) > 1:
        shell = st.radio(
            "Quoted for", list(SHELLS), list(SHELLS).index(shell), format_func=SHELLS.__getitem__, horizontal=True
        )
    st.code(command.text_for(shell), language=None, wrap_lines=True)


comparison = frame.open_page()
is_outdated = are_results_outdated()
show.lead(
    "The results can be downloaded once the matrix is mended."
    if is_outdated
    else "Hand the results on, or keep the analysis for later.",
    "Nothing is stored on the server. To take your work to another browser, download the saved analysis.",
    context=frame.context(),
)
show_cautions(comparison)
show_format_cards(comparison)
if not is_outdated:
    with st.container(border=True):
        show_csv_buttons(comparison)
    with st.container(border=True):
        show_command(comparison)
