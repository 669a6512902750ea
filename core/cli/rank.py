"""Rank a matrix, and compare the rankings before and after any changes."""

import argparse
from pathlib import Path

from ..methods import METHODS
from ..model import SteadyrankError, quoted
from ..results import Comparison, compare, conclusion, guard_phrase, settings_sentence
from ..writing import comparison_form, export, extra_sections, result_csv, tables, to_json
from .files import with_changes
from .inputs import add_analysis_arguments, idle_flags, original_decision
from .terminal import show_csv, show_notices, show_section, show_table, write_file

_SUFFIXES = (".csv", ".xlsx", ".html", ".tex", ".json")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_analysis_arguments(parser)
    output = parser.add_argument_group("output")
    output.add_argument("--format", choices=("table", "csv", "json"), default="table")
    output.add_argument(
        "--output", metavar=f"NAME{'|'.join(_SUFFIXES)}", help="also write a file; .json saves the analysis"
    )
    output.add_argument("--decimal-comma", action="store_true", help="write CSV with semicolons and decimal commas")


def run(flags: argparse.Namespace) -> None:
    suffix = Path(flags.output or "").suffix.lower()
    if flags.output is not None and suffix not in _SUFFIXES:
        raise SteadyrankError(f"The name {quoted(flags.output)} must end in one of {', '.join(_SUFFIXES)}.")
    analysis = with_changes(original_decision(flags), flags)
    comparison = compare(analysis)
    if flags.output:
        content = export(comparison.analysis, suffix[1:], decimal_comma=flags.decimal_comma)
        # Saving an analysis over itself loses nothing.
        write_file(flags.output, content, [] if suffix == ".json" else [flags.file, *flags.add])
    notices = [*comparison.notices, *idle_flags(flags, analysis.settings)]
    if flags.format == "json":
        extras = {key: value for section in extra_sections(comparison) for key, value in section.json.items()}
        print(to_json(comparison_form(comparison) | extras | {"notices": notices}), end="")
    elif flags.format == "csv":
        show_csv(result_csv(comparison, decimal_comma=flags.decimal_comma))
        show_notices(notices, aside=True)
    else:
        _show(comparison)
        for section in extra_sections(comparison):
            show_section(section)
        show_notices(notices)


def _show(comparison: Comparison) -> None:
    before, settings = comparison.before, comparison.analysis.settings
    print(*conclusion(comparison), sep="\n")
    print(f"\n{settings_sentence(before)} {METHODS[settings.method].formula(settings).note}".rstrip())
    show_table("Criteria", tables.headed(before.criteria))
    show_table("Before" if comparison.changed else "Ranking", tables.ranking_table(before))
    if comparison.changed:
        show_table("After", tables.ranking_table(comparison.after))
        if len(pairs := tables.pairs_table(comparison)):
            show_table("Reversed pairs", pairs)
        print()
        for side in tables.sides(comparison):
            print(f"Kendall's tau {guard_phrase(side.before.settings)}: {side.kendall_tau:.4f}")
