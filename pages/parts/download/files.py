"""The download buttons: the three that most people need, and the rest behind a fold."""

import time
from functools import partial

import streamlit as st

from core import Comparison, compare, export
from core.cli import SHELLS, Shell, command_for
from core.writing import FORMATS, SAVED_FILE_NAME, ExportOptions, download_cards, tables, unranked_json
from pages.parts import show, state
from pages.parts.ranking.why import chosen_rival
from pages.parts.stress.verdict import stress_options

#: How long a download waits for a text that was typed beside its button.
_TYPED_TEXT_SECONDS = 0.7


def main_buttons(comparison: Comparison) -> None:
    """Draw the buttons for the report, the workbook and the final ranking."""
    cards = download_cards(leading=True)
    *columns, last = st.columns(len(cards) + 1)
    for column, (name, card) in zip(columns, cards.items(), strict=True):
        with column, st.container(gap="xsmall"):
            format_button(comparison, name, type="primary" if column is columns[0] else "secondary", width="stretch")
            show.quiet(card.description)
    with last, st.container(gap="xsmall"):
        name = "ranking-after.csv" if comparison.changed else "ranking.csv"
        show.download_table(
            "Ranking as CSV", name, comparison.after.table.reset_index, state.session().decimal_comma, width="stretch"
        )
        show.quiet("It leaves out the cautions above." if comparison.cautions else "With every digit.")


def saved_analysis_button() -> None:
    """Draw the one button that works while the latest edits cannot be ranked: they must still be saved."""
    show.download("Saved analysis", SAVED_FILE_NAME, partial(unranked_json, state.decision()), type="primary")


def more_files(comparison: Comparison) -> None:
    """Draw the fold with the other formats, the other tables, and the command that gives the same ranking."""
    with st.expander("More files, and the command line", key="more-files"):
        for name, card in download_cards(leading=False).items():
            with st.container(horizontal=True, vertical_alignment="center"):
                format_button(comparison, name, width=190)
                show.quiet(card.description)
        _other_tables(comparison)
        _command(comparison)


def format_button(comparison: Comparison, name: str, label: str = "", **options: object) -> None:
    """Draw the button that downloads one of the `FORMATS`, under its own title or, on another page, a `label`."""
    session, file_format = state.session(), FORMATS[name]
    export_options = ExportOptions(stress=stress_options(comparison), why=chosen_rival(comparison.after))
    drawn = session.work

    def content() -> bytes:
        # A click on the button also enters a text that was being typed for the report, and the file must have it.
        # That text can reach the server just after the click does.
        deadline = time.monotonic() + (0 if label else _TYPED_TEXT_SECONDS)
        written = file_format.write(comparison, export_options)
        time.sleep(max(deadline - time.monotonic(), 0))
        work = session.work
        if work.analysis and work is not drawn and work.decision.same_but_for_report(drawn.decision):
            return file_format.write(compare(work.analysis), export_options)
        return written

    if file_format.card:
        show.download(label or file_format.card.title, file_format.card.file_name, content, **options)


def _other_tables(comparison: Comparison) -> None:
    """Draw a button for each further table, and the switch for decimal commas."""
    session = state.session()
    comma = session.decimal_comma
    show.heading("Other tables as CSV", "If names look like numbers or dates, such as 007 or 1-2, take the workbook.")
    with st.container(horizontal=True):
        show.download("The matrix", "matrix.csv", partial(export, comparison.analysis, "matrix", decimal_comma=comma))
        if comparison.changed:
            show.download_table("Before the changes", "ranking.csv", comparison.before.table.reset_index, comma)
            show.download_table("Comparison", "comparison.csv", partial(tables.comparison_table, comparison), comma)
            show.download_table("Reversed pairs", "reversed-pairs.csv", partial(tables.pairs_table, comparison), comma)
        elif comparison.plain is not comparison:
            about = "The ranking with nothing done to prevent reversal."
            show.download_table(
                "Plain ranking", "ranking-plain.csv", comparison.plain.before.table.reset_index, comma, help=about
            )
    st.toggle(
        "Semicolons and decimal commas",
        help="For Excel in most of Europe and South America. It applies to the CSV buttons on every page.",
        **state.bound("decimal-comma", comma, partial(setattr, session, "decimal_comma")),
    )


def _command(comparison: Comparison) -> None:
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
